/** A set of whole cells, held as runs along rows so that it can reach past any raster. */
import { BorderGraph } from '../geometry/faces/graph.js';
import { traceFaces } from '../geometry/faces/trace.js';
import type { Region } from '../geometry/types.js';
import { axisOf, rowOffset, type GridSpec, type Raster } from './spec.js';

export interface CellRuns {
  /** The grid's row, from the south, of the first of `rows`. */
  firstRow: number;
  /** For each row, the rising columns at which it goes into the set and out again. */
  rows: number[][];
}

export function cellsAtLeast({ grid, values }: Raster<Int32Array>, least: number): CellRuns {
  const rows = Array.from({ length: grid.rows }, (_, row) => {
    const [start, turns]: [number, number[]] = [rowOffset(grid, row), []];
    let isIn = false;
    for (let column = 0; column < grid.columns; column++) {
      if (values[start + column] >= least === isIn) continue;
      turns.push(column);
      isIn = !isIn;
    }
    if (isIn) turns.push(grid.columns);
    return turns;
  });
  return { firstRow: 0, rows };
}

/** The cells whose centres are within the root of `squared` cells of one in the set. */
export function widened({ firstRow, rows }: CellRuns, squared: number): CellRuns {
  const reach = Math.floor(Math.sqrt(squared));
  const widths = Int32Array.from({ length: reach + 1 }, (_, rise) => Math.sqrt(squared - rise * rise));
  const filled = rows.flatMap((turns, row) => (turns.length > 0 ? [row] : []));
  let next = 0;
  const wider = Array.from({ length: rows.length + 2 * reach }, (_, i) => {
    const row = i - reach;
    const turns: number[] = [];
    while (filled[next] < row - reach) next++;
    for (let k = next; k < filled.length && filled[k] <= row + reach; k++) {
      const own = rows[filled[k]];
      const width = widths[Math.abs(filled[k] - row)];
      for (let j = 0; j < own.length; j += 2) addRun(turns, own[j] - width, own[j + 1] + width);
    }
    return turns;
  });
  return { firstRow: firstRow - reach, rows: wider };
}

function addRun(turns: number[], from: number, to: number): void {
  let first = 0;
  while (first < turns.length && turns[first + 1] < from) first += 2;
  let end = first;
  while (end < turns.length && turns[end] <= to) end += 2;
  if (end === first) turns.splice(first, 0, from, to);
  else {
    turns[first] = Math.min(from, turns[first]);
    turns[first + 1] = Math.max(to, turns[end - 1]);
    if (end > first + 2) turns.splice(first + 2, end - first - 2);
  }
}

/** The union of the cells, as valid polygons with a vertex at each corner. */
export function regionOfCells({ firstRow, rows }: CellRuns, { minX, minY, cellSize }: GridSpec): Region {
  const graph = new BorderGraph();
  const [xOf, yOf] = [axisOf(minX, cellSize), axisOf(minY, cellSize)];
  const corner = (column: number, row: number): number => graph.nodeAt(xOf(column - 0.5), yOf(firstRow + row - 0.5));
  for (let row = 0; row <= rows.length; row++) {
    const [below, above] = [row > 0 ? rows[row - 1] : [], rows.at(row) ?? []];
    above.forEach((column, i) => graph.add(corner(column, row), corner(column, row + 1), i % 2, 1 - (i % 2)));
    for (let b = 0, a = 0, last = 0; b < below.length || a < above.length;) {
      const column = Math.min(below.at(b) ?? Infinity, above.at(a) ?? Infinity);
      if (a % 2 !== b % 2) graph.add(corner(last, row), corner(column, row), a % 2, b % 2);
      if (below[b] === column) b++;
      if (above[a] === column) a++;
      last = column;
    }
  }
  return traceFaces(graph)
    .filter(({ band }) => band === 1)
    .map(({ shell, holes }) => [shell, ...holes].map(cornersOf));
}

function cornersOf(ring: Float64Array): Float64Array {
  const corners: number[] = [];
  for (let before = ring.length - 2, i = 0; i < ring.length; before = i, i += 2) {
    const after = (i + 2) % ring.length;
    if (ring[before] !== ring[after] && ring[before + 1] !== ring[after + 1]) corners.push(ring[i], ring[i + 1]);
  }
  return Float64Array.from(corners);
}
