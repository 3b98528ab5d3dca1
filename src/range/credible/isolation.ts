/** The scores of sets that have cells to themselves: minus the squared distance, in cells, from the farthest of those to any other set. */
import { rowOffset, type Raster } from '../../grid/spec.js';

/** The signature of cells that several sets touch. */
const SHARED = 1;

/** Cells of one row, from `first` to `last`, that the same set touches alone, or that are all shared. */
interface Run {
  row: number;
  first: number;
  last: number;
  signature: number;
}

/** Takes the signatures out of the depths. Returns each row's runs. */
export function takeSignatures({ grid, values }: Raster<Int32Array>): Run[][] {
  return Array.from({ length: grid.rows }, (_, row) => {
    const start = rowOffset(grid, row);
    const runs: Run[] = [];
    for (let column = 0, first = 0, signature = 0; column < grid.columns; column++) {
      const own = Math.min(values[start + column], SHARED);
      if (own < 0) values[start + column] = 1;
      if (own === signature) continue;
      if (signature !== 0) runs.push({ row, first, last: column - 1, signature });
      first = column;
      signature = own;
    }
    return runs;
  });
}

export function scoreLoneSets(rows: Run[][], scores: Float64Array): void {
  const bySet = new Map<number, Run[]>();
  for (const run of rows.flat()) {
    if (run.signature === SHARED) continue;
    const own = bySet.get(run.signature);
    if (own) own.push(run);
    else bySet.set(run.signature, [run]);
  }
  for (const [signature, own] of bySet) scores[-1 - signature] = -farthest(own, rows);
}

function farthest(own: Run[], rows: Run[][]): number {
  let most = 0;
  const measure = (run: Run, column: number): number => {
    const squared = nearestOther(rows, run, column);
    most = Math.max(most, squared);
    return Math.sqrt(squared);
  };
  // The distance changes by at most 1 from cell to cell, which bounds it between two cells that were measured.
  const search = (run: Run, west: number, atWest: number, east: number, atEast: number): void => {
    if (east - west < 2 || most === Infinity || ((atWest + atEast + east - west) / 2) ** 2 < most + 0.5) return;
    const middle = (west + east) >> 1;
    const atMiddle = measure(run, middle);
    search(run, west, atWest, middle, atMiddle);
    search(run, middle, atMiddle, east, atEast);
  };
  const ends = own.map((run) => [measure(run, run.first), measure(run, run.last)]);
  own.forEach((run, i) => search(run, run.first, ends[i][0], run.last, ends[i][1]));
  return most;
}

function nearestOther(rows: Run[][], { row, signature }: Run, column: number): number {
  let best = Infinity;
  for (let rise = 0; rise * rise < best && (rise <= row || row + rise < rows.length); rise++) {
    const south = rise <= row ? gapInRow(rows[row - rise], column, signature) : Infinity;
    const north = row + rise < rows.length ? gapInRow(rows[row + rise], column, signature) : Infinity;
    best = Math.min(best, rise * rise + Math.min(south, north) ** 2);
  }
  return best;
}

function gapInRow(runs: Run[], column: number, signature: number): number {
  let east = 0;
  for (let end = runs.length; east < end;) {
    const middle = (east + end) >> 1;
    if (runs[middle].last < column) east = middle + 1;
    else end = middle;
  }
  let west = east - 1;
  while (east < runs.length && runs[east].signature === signature) east++;
  while (west >= 0 && runs[west].signature === signature) west--;
  return Math.min(
    east < runs.length ? Math.max(0, runs[east].first - column) : Infinity,
    west >= 0 ? column - runs[west].last : Infinity,
  );
}
