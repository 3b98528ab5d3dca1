import type { Raster } from '../grid/spec.js';

/** How a raster's values are to be stored. */
export interface RasterOptions {
  /** Store each value divided by this, in single precision: the number of sets turns counts into probabilities. */
  divisor?: number;
}

/** Whether the values are stored as whole numbers. All others are stored in single precision. */
export function storesIntegers({ values }: Raster, { divisor }: RasterOptions): boolean {
  return divisor === undefined && values instanceof Int32Array;
}
