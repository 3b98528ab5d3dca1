/** Points of any dimension: checking them, scaling them and shaking them. */
import { dataError, usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { Random } from '../base/random.js';
import { isCoordinate } from '../geometry/points.js';

export const MAX_DIMENSION = 8;

/** Points of any dimension: rows of numbers, or a flat array with its `dimension` given beside it. */
export type Samples = readonly ArrayLike<number>[] | ArrayLike<number>;

export function checkDimension(dimension: number): void {
  if (Number.isInteger(dimension) && dimension >= 2 && dimension <= MAX_DIMENSION) return;
  throw dataError({
    code: 'bad_argument',
    problem: `The points have ${dimension} ${dimension === 1 ? 'coordinate' : 'coordinates'} each.`,
    cure: `Give from 2 to ${MAX_DIMENSION}: past that, even a few hundred points make more simplices than memory holds.`,
  });
}

/** A checked, flat copy, with -0 as 0. */
export function flatten(samples: Samples, given?: number): { points: Float64Array; dimension: number } {
  const cure = 'Pass rows of numbers, or a flat array and its `dimension`.';
  if (typeof (samples as Samples | undefined)?.length !== 'number')
    throw usageError({ code: 'bad_argument', problem: 'These are not points.', cure });
  if (samples.length === 0) throw dataError({ code: 'bad_argument', problem: 'There are no points.', cure });
  const isFlat = typeof samples[0] === 'number';
  const rows = samples as readonly (ArrayLike<unknown> | undefined)[];
  const dimension = given ?? (isFlat ? undefined : rows[0]?.length);
  if (dimension === undefined)
    throw usageError({ code: 'bad_argument', problem: 'The dimension of the points is not known.', cure });
  checkDimension(dimension);
  if (isFlat && samples.length % dimension !== 0)
    throw dataError({
      code: 'bad_argument',
      problem: `${samples.length} numbers do not make points of ${dimension} each.`,
      cure,
    });
  const points = new Float64Array(isFlat ? samples.length : samples.length * dimension);
  for (let point = 0; point < points.length / dimension; point++) {
    if (!isFlat && rows[point]?.length !== dimension)
      throw dataError({
        code: 'bad_argument',
        problem: `The point at index ${point} has ${rows[point]?.length ?? 'no'} coordinates, and not ${dimension}.`,
        cure: 'Give every point as many.',
      });
    for (let axis = 0; axis < dimension; axis++) {
      const value = isFlat ? samples[point * dimension + axis] : rows[point]?.[axis];
      if (!isCoordinate(value))
        throw dataError({
          code: 'bad_argument',
          problem: `The point at index ${point} has the coordinate ${String(value)}.`,
          cure: 'Give numbers between -1e15 and 1e15.',
        });
      points[point * dimension + axis] = value + 0;
    }
  }
  return { points, dimension };
}

export function rowsOf(flat: ArrayLike<number>, width: number): number[][] {
  return Array.from({ length: flat.length / width }, (_, row) =>
    Array.from({ length: width }, (_, i) => flat[row * width + i]),
  );
}

/** @inline */
type Row = number[] | Float64Array | Float32Array;
/** @inline */
export type EditableSamples = Row | Row[];

/** @inline */
export interface EditOptions {
  /** Whether to change the samples themselves, and not a copy. */
  inPlace?: boolean;
}

function edit<T extends EditableSamples>(
  samples: T,
  { inPlace }: EditOptions,
  change: (value: number, i: number) => number,
): T {
  const isFlat = typeof samples[0] === 'number';
  const given = (isFlat ? [samples] : samples) as Row[];
  const rows = inPlace ? given : given.map((row) => row.slice());
  for (const row of rows) for (let i = 0; i < row.length; i++) row[i] = change(row[i], i);
  return (isFlat ? rows[0] : rows) as T;
}

/**
 * The samples with their coordinates multiplied by one factor, or by one for each axis, such as the metres that a day
 * is worth. The result is a copy unless `inPlace` is set.
 */
export function scaleSamples<T extends EditableSamples>(
  samples: T,
  factor: number | readonly number[],
  options: EditOptions = {},
): T {
  vetOptions(options, { inPlace: 'boolean' });
  const factors = [factor].flat();
  if (factors.length === 0 || !factors.every(Number.isFinite))
    throw usageError({
      code: 'bad_argument',
      problem: `The factor is ${String(factor)}.`,
      cure: 'Give a number, or one for each axis.',
    });
  const first = samples[0] as number | Row | undefined;
  const fits = typeof first === 'object' ? first.length === factors.length : samples.length % factors.length === 0;
  if (factors.length > 1 && !fits)
    throw usageError({
      code: 'bad_argument',
      problem: `${factors.length} factors do not fit the points.`,
      cure: 'Give one for each axis.',
    });
  return edit(samples, options, (value, i) => value * factors[i % factors.length]);
}

/**
 * The samples with each coordinate moved by up to `amount` either way. The same `seed`, 1 by default, gives the same
 * moves. The result is a copy unless `inPlace` is set.
 */
export function perturbSamples<T extends EditableSamples>(
  samples: T,
  amount: number,
  options: EditOptions & { seed?: number } = {},
): T {
  vetOptions(options, { inPlace: 'boolean', seed: 'integer' });
  const { seed = 1 } = options;
  if (!(Number.isFinite(amount) && amount >= 0))
    throw usageError({
      code: 'bad_argument',
      problem: `The amount is ${amount}.`,
      cure: 'Give a distance of 0 or more.',
    });
  if (!Number.isSafeInteger(seed))
    throw usageError({ code: 'bad_argument', problem: `The seed is ${seed}.`, cure: 'Give a whole number.' });
  const random = new Random(seed);
  return edit(samples, options, (value) => value + amount * (2 * random.uniform() - 1));
}
