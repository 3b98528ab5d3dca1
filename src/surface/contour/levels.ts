import { decimalFloorQuotient, decimalStep } from '../../base/decimal.js';
import { usageError } from '../../base/errors.js';
import { grouped } from '../../base/wording.js';

const MAX_LEVELS = 10_000;

/** The heights to contour. Give either `levels` or `interval`, for up to 10,000 levels. */
export interface ContourLevels {
  /** The heights, in any order. */
  levels?: ArrayLike<number>;
  /**
   * Puts a level at every multiple of this, from the last at or below the least height to the first above the greatest.
   */
  interval?: number;
}

export function checkLevels({ levels, interval }: ContourLevels = {}): void {
  const choose = { cure: 'Give either --levels a,b,... or --interval D.', option: 'levels' };
  if (levels === undefined && interval === undefined)
    throw usageError({ code: 'missing_option', problem: 'There are no levels to contour.', ...choose });
  if (levels !== undefined && interval !== undefined)
    throw usageError({
      code: 'conflicting_options',
      problem: '--levels and --interval cannot go together.',
      ...choose,
    });
  if (interval !== undefined && !(Number.isFinite(interval) && interval > 0))
    throw usageError({
      code: 'bad_option',
      problem: `--interval cannot be ${interval}.`,
      cure: 'Give a number above 0, in the unit of the heights.',
      option: 'interval',
    });
  if (
    levels !== undefined &&
    !(levels.length > 0 && levels.length <= MAX_LEVELS && Array.from(levels).every(Number.isFinite))
  )
    throw usageError({
      code: 'bad_option',
      problem: '--levels is not a list of heights.',
      cure: `Give from 1 to ${grouped(MAX_LEVELS)} finite numbers.`,
      option: 'levels',
    });
}

/** Rising, each once. Those of an interval enclose the heights, so that every band is as wide as the rest. */
export function levelsFor({ levels = [], interval }: ContourLevels, [least, greatest]: [number, number]): Float64Array {
  if (interval === undefined || least > greatest) return Float64Array.from(new Set(Array.from(levels))).sort();
  if ((greatest - least) / interval > MAX_LEVELS)
    throw usageError({
      code: 'past_limit',
      problem: `--interval ${interval} makes more than ${grouped(MAX_LEVELS)} levels of heights from ${least} to ${greatest}.`,
      cure: 'Give a wider interval, or --levels. If one of those heights stands for no data, mark it so in the input.',
      option: 'interval',
    });
  const [first, last] = [least, greatest].map((z) => decimalFloorQuotient(z, interval));
  const multiples = Array.from({ length: last - first + 2 }, (_, i) => decimalStep(0, first + i, interval));
  return Float64Array.from(new Set(multiples));
}
