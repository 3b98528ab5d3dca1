/**
 * Counts as a page holds them: row by row from the south, each as its step from the one before.
 * A step is folded to be positive (0, -1, 1, -2 as 0, 1, 2, 3) and written seven bits to a byte, the lowest first.
 */
import { withCapacity } from '../base/buffers.js';
import { rowOffset, type GridSpec, type Raster } from '../grid/spec.js';
import { everyNthNode } from '../range/coarsen.js';

/** As many as a phone can hold, and as a grid with the default cell can have. */
const MAX_NODES = 25_000_000;
const MAX_STEP_BYTES = 5;
/** In place of the count of a node that is clipped. */
export const CLIPPED = -1;

/** The counts of every node; or past `maxNodes`, of every `stride`-th each way, which make up `grid`. */
export function packCounts(
  counts: Raster<Int32Array>,
  maxNodes = MAX_NODES,
): { grid: GridSpec; stride: number; bytes: Uint8Array } {
  const { columns, rows } = counts.grid;
  let stride = 1;
  while (Math.ceil(columns / stride) * Math.ceil(rows / stride) > maxNodes) stride++;
  const grid = everyNthNode(counts.grid, stride);
  let bytes = new Uint8Array((grid.rows + MAX_STEP_BYTES) * grid.columns);
  let size = 0;
  for (let row = 0; row < rows; row += stride) {
    const start = rowOffset(counts.grid, row);
    bytes = withCapacity(bytes, size + MAX_STEP_BYTES * grid.columns, size);
    size = packRow(counts.values.subarray(start, start + columns), stride, bytes, size);
  }
  return { grid, stride, bytes: bytes.subarray(0, size) };
}

function packRow(values: Int32Array, stride: number, bytes: Uint8Array, start: number): number {
  let end = start;
  for (let i = 0, last = 0; i < values.length; last = values[i], i += stride) {
    const step = values[i] - last;
    let folded = (step << 1) ^ (step >> 31);
    for (; folded >>> 7 !== 0; folded >>>= 7) bytes[end++] = folded | 0x80;
    bytes[end++] = folded;
  }
  return end;
}

/** `most` is a bound on the counts. */
export function unpackCounts(bytes: Uint8Array, grid: GridSpec, most: number): Raster {
  const values = new (most < 2 ** 15 ? Int16Array : Int32Array)(grid.columns * grid.rows);
  for (let row = 0, next = 0; row < grid.rows; row++) {
    const start = rowOffset(grid, row);
    for (let i = start, count = 0; i < start + grid.columns; i++) {
      let folded = 0;
      for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) folded |= ((byte = bytes[next++]) & 0x7f) << shift;
      values[i] = count += (folded >>> 1) ^ -(folded & 1);
    }
  }
  return { grid, values };
}
