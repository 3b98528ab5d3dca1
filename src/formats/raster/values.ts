/** How a raster's values are stored, in any format: the type of number, and what stands for no data. */
import { checkChoice, usageError } from '../../base/errors.js';
import { checkRaster, valueRange, type ValueRange } from '../../grid/raster.js';
import type { Raster } from '../../grid/spec.js';

export const SAMPLE_ARRAYS = { int32: Int32Array, float32: Float32Array, float64: Float64Array };
export type SampleType = keyof typeof SAMPLE_ARRAYS;

/** How {@link writeGeoTiff} and {@link writeEsriAscii} store the values. */
export interface RasterOptions {
  /** Divides each value; by default 1. The number of sets turns counts into probabilities. */
  divisor?: number;
  /**
   * By default `int32` for an `Int32Array` without a divisor, and else `float32`, or `float64` where the values are too
   * large or too small for that. `int32` rounds.
   */
  type?: SampleType;
  /**
   * The number written for no data. It is an error if a value is written as the same. By default it is NaN in a GeoTIFF
   * of floats, and else -9999, or a lower number where the values reach that.
   */
  noData?: number;
}

export interface Storage extends ValueRange {
  type: SampleType;
  /** A value as it is stored; NaN for no data. */
  stored: (value: number) => number;
}

const USUAL_NO_DATA = -9999;
const INT32_MAX = 2 ** 31 - 1;
const LEAST_NORMAL_SINGLE = 2 ** -126;
const ROUNDINGS = { int32: Math.round, float32: Math.fround, float64: (value: number): number => value };

export function holds(type: SampleType, value: number): boolean {
  const rounded = ROUNDINGS[type](value);
  return type === 'int32' ? rounded >= -INT32_MAX - 1 && rounded <= INT32_MAX : Number.isFinite(rounded);
}

export function storageOf(raster: Raster, options: RasterOptions): Storage {
  checkRaster(raster);
  checkChoice(options.type, 'type', Object.keys(SAMPLE_ARRAYS));
  const { divisor = 1, noData } = options;
  if (!Number.isFinite(divisor) || divisor === 0)
    throw usageError({
      code: 'bad_option',
      problem: `divisor is ${divisor}.`,
      cure: 'Give a number other than 0.',
      option: 'divisor',
    });
  const range = valueRange(raster.values);
  const [min, max] = range.min > range.max ? [0, 0] : [range.min / divisor, range.max / divisor].sort((a, b) => a - b);
  const largest = Math.max(-min, max);
  const isWhole = options.divisor === undefined && raster.values instanceof Int32Array;
  const suitsSingle = largest === 0 || (largest >= LEAST_NORMAL_SINGLE && holds('float32', largest));
  const type = options.type ?? (isWhole ? 'int32' : suitsSingle ? 'float32' : 'float64');
  if (!holds(type, min) || !holds(type, max))
    throw usageError({
      code: 'bad_option',
      problem: `The values, from ${min} to ${max}, do not fit in ${type}.`,
      cure: 'Store them as float64.',
      option: 'type',
    });
  const round = ROUNDINGS[type];
  const stored = (value: number): number => (Number.isFinite(value) ? round(value / divisor) : NaN);
  const storage = { type, stored, min: round(min), max: round(max), missing: range.missing };
  if (noData === undefined) return storage;
  if (
    type === 'int32'
      ? !(Number.isInteger(noData) && holds(type, noData))
      : !Number.isNaN(noData) && !holds(type, noData)
  )
    throw usageError({
      code: 'bad_option',
      problem: `noData is ${noData}, which ${type} cannot hold.`,
      cure: 'Give another, or leave it out.',
    });
  if (isAmong(raster, storage, round(noData))) throw noDataTaken(noData);
  return storage;
}

export function noDataTaken(noData: number): Error {
  return usageError({
    code: 'bad_option',
    problem: `noData is ${noData}, which is also one of the values.`,
    cure: 'Give another, or leave it out.',
  });
}

function isAmong({ values }: Raster, { min, max, stored }: Storage, value: number): boolean {
  if (!(value >= min && value <= max)) return false;
  for (let i = 0; i < values.length; i++) if (stored(values[i]) === value) return true;
  return false;
}

/** -9999, or more nines until it is well below every value, so that it stays apart in a reader of less precision. */
export function spareValue(raster: Raster, storage: Storage): number {
  const { type, min, max } = storage;
  // GDAL reads text in single precision unless the no-data value is past that.
  const ceiling = holds('float32', max) ? Math.min(min - 1, min * 1.001) : Math.min(min, -max) * 1.001;
  let spare = USUAL_NO_DATA;
  for (let digits = 5; spare >= ceiling && spare > -Infinity; digits++)
    spare = (digits <= 7 ? 1 : 0) - Number(`1e${digits}`);
  if (holds(type, spare)) return spare;
  for (spare = USUAL_NO_DATA; isAmong(raster, storage, spare);) spare--;
  return spare;
}

/** How many values in a row, from `start` and before `end`, equal the first. A NaN is alone. */
export function runLength(values: ArrayLike<number>, start: number, end: number): number {
  const value = values[start];
  let i = start + 1;
  while (i < end && values[i] === value) i++;
  return i - start;
}
