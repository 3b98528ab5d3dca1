import { vetOptions } from '../base/option-types.js';
import { MONITOR_TYPES, report, type Monitor } from '../base/progress.js';
import { axisOf, cellHeightOf, rowOffset, type GridSpec, type Raster } from '../grid/spec.js';
import type { Tin } from '../tin/tin.js';
import { Interpolator, INTERPOLATOR_TYPES, type InterpolatorOptions } from './interpolator.js';

/** What {@link interpolateGrid} passes to `onProgress`. */
export interface GridProgress {
  stage: 'interpolate';
  /** The share of the nodes that is done, from 0 to 1. */
  fraction: number;
}

/** Bands of so many rows are swept column by column, which keeps the triangles in use few and cached. */
const BAND_ROWS = 16;

/** A raster of the TIN's surface at each node of the grid, with NaN where it has no value. */
export function interpolateGrid(
  tin: Tin,
  grid: GridSpec,
  options: InterpolatorOptions & Monitor<GridProgress> = {},
): Raster<Float64Array> {
  vetOptions(options, { ...INTERPOLATOR_TYPES, ...MONITOR_TYPES });
  const { method, value, extend, regionsOnly } = options;
  const interpolator = new Interpolator(tin, { method, value, extend, regionsOnly });
  const { columns, rows, cellSize } = grid;
  const [xOf, yOf] = [axisOf(grid.minX, cellSize), axisOf(grid.minY, cellHeightOf(grid))];
  const values = new Float64Array(columns * rows);
  for (let south = 0; south < rows; south += BAND_ROWS) {
    report(options, { stage: 'interpolate', fraction: south / rows });
    const height = Math.min(BAND_ROWS, rows - south);
    for (let column = 0; column < columns; column++) {
      const x = xOf(column);
      for (let i = 0; i < height; i++) {
        const row = south + (column % 2 === 0 ? i : height - 1 - i);
        values[rowOffset(grid, row) + column] = interpolator.valueAt(x, yOf(row));
      }
    }
  }
  options.onProgress?.({ stage: 'interpolate', fraction: 1 });
  return { grid, values };
}
