import { decimalStep } from '../base/decimal.js';
import type { GridSpec } from '../grid/spec.js';

/** Every `stride`-th node of a grid each way, from its south-west one. */
export function everyNthNode(grid: GridSpec, stride: number): GridSpec {
  return {
    minX: grid.minX,
    minY: grid.minY,
    cellSize: decimalStep(0, stride, grid.cellSize),
    columns: Math.ceil(grid.columns / stride),
    rows: Math.ceil(grid.rows / stride),
  };
}
