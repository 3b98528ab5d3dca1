/**
 * The cells that a figure touches, as runs along rows, at the cost of its perimeter.
 *
 * In each row an edge touches one stretch of cells. Between stretches there is no boundary, so a gap is
 * all inside or all outside, as the edges that cross the row's middle to the west of it say.
 */
import { withCapacity } from '../base/buffers.js';
import type { Band } from './coverage.js';
import type { GridSpec } from './spec.js';

/** A stretch is packed into a double for sorting, which leaves this much room for a column. */
export const MAX_COLUMNS = 2 ** 24;
const EDGE_NUMBERS = 7;
const SHORT_ROW = 24;
/** Steeper than this, in columns to a row, an edge counts as level. */
const LEVEL_SLOPE = 1e12;

export class TouchScanner {
  /** After `scan`: the row from the south, the first column and the one past the last, of each run. */
  runs = new Int32Array(0);
  /** Cells are closed, and wider by this share of one, which is more than rounding can hide. */
  private readonly slack: number;
  /** West, south, east and north in cells; the slope; the x at `south`; and the step of the winding number. */
  private edges = new Float64Array(0);
  private edgeEnd = 0;
  /** Pairs: a stretch's first column; and its last, times 4, plus 1 and its step. */
  private stretches = new Int32Array(0);
  private readonly ends: Int32Array;

  /** Every figure must keep off the outermost cells of `grid`. */
  constructor(private readonly grid: GridSpec) {
    const reach = (Math.abs(grid.minX) + Math.abs(grid.minY)) / grid.cellSize + grid.columns + grid.rows;
    this.slack = 2 ** -30 + 2 ** -48 * reach;
    this.ends = new Int32Array(grid.rows + 1);
  }

  /** An outer ring, or a hole that runs the other way. */
  addRing(xy: Float64Array, from: number, to: number): void {
    for (let a = to - 2, b = from; b < to; a = b, b += 2) this.addEdge(xy, a, b, 1);
  }

  addLine(xy: Float64Array, from: number, to: number): void {
    for (let b = from + 2; b < to; b += 2) this.addEdge(xy, b - 2, b, 0);
  }

  addPoints(xy: Float64Array, from: number, to: number): void {
    for (let i = from; i < to; i += 2) this.addEdge(xy, i, i, 0);
  }

  /** Finds the runs within `band` of what has been added, and returns how much of `runs` they fill. */
  scan(band: Band): number {
    const { from, to } = this.countStretches(band);
    if (from >= to) return 0;
    for (let edge = 0; edge < this.edgeEnd; edge += EDGE_NUMBERS) this.placeStretches(edge, from, to);
    return this.joinStretches(from, to);
  }

  clear(): void {
    this.edgeEnd = 0;
  }

  private addEdge(xy: Float64Array, a: number, b: number, weight: number): void {
    const { minX, minY, cellSize } = this.grid;
    const isRising = xy[a + 1] < xy[b + 1];
    const low = isRising ? a : b;
    const high = isRising ? b : a;
    const lowX = (xy[low] - minX) / cellSize + 0.5;
    const highX = (xy[high] - minX) / cellSize + 0.5;
    const south = (xy[low + 1] - minY) / cellSize + 0.5;
    const north = (xy[high + 1] - minY) / cellSize + 0.5;
    const at = this.edgeEnd;
    const edges = (this.edges = withCapacity(this.edges, (this.edgeEnd += EDGE_NUMBERS), at));
    edges[at] = Math.min(lowX, highX) - this.slack;
    edges[at + 1] = south;
    edges[at + 2] = Math.max(lowX, highX) + this.slack;
    edges[at + 3] = north;
    edges[at + 4] = (highX - lowX) / (north - south);
    edges[at + 5] = lowX;
    edges[at + 6] = isRising ? -weight : weight;
  }

  /** Makes room for each row's stretches, and leaves in `ends` where it starts. Returns the rows that have any. */
  private countStretches(band: Band): Band {
    const { edges, ends, slack } = this;
    let [from, to] = [band.to, band.from];
    for (let edge = 0; edge < this.edgeEnd; edge += EDGE_NUMBERS) {
      const first = Math.max(band.from, (edges[edge + 1] - slack) | 0);
      const end = Math.min(band.to, ((edges[edge + 3] + slack) | 0) + 1);
      if (first >= end) continue;
      ends[first] += 2;
      ends[end] -= 2;
      from = Math.min(from, first);
      to = Math.max(to, end);
    }
    let total = 0;
    for (let row = from, own = 0; row < to; row++, total += own) {
      own += ends[row];
      ends[row] = total;
    }
    ends[to] = 0;
    this.stretches = withCapacity(this.stretches, total);
    this.runs = withCapacity(this.runs, 2 * total);
    return { from, to };
  }

  private placeStretches(edge: number, fromRow: number, toRow: number): void {
    const { edges, ends, stretches, slack } = this;
    const west = edges[edge] | 0;
    const south = edges[edge + 1];
    const east = edges[edge + 2] | 0;
    const north = edges[edge + 3];
    const isLevel = !(Math.abs(edges[edge + 4]) < LEVEL_SLOPE);
    const slope = isLevel ? 0 : edges[edge + 4];
    const margin = isLevel ? MAX_COLUMNS : slack * (1 + Math.abs(slope));
    const before = edges[edge + 5] + Math.min(0, slope) - margin;
    const after = edges[edge + 5] + Math.max(0, slope) + margin;
    const step = edges[edge + 6] | 0;
    // The rows whose middles it crosses.
    const crossedFrom = Math.ceil(south - 0.5) | 0;
    const crossedTo = Math.ceil(north - 0.5) | 0;
    const end = Math.min(toRow, ((north + slack) | 0) + 1);
    for (let row = Math.max(fromRow, (south - slack) | 0); row < end; row++) {
      const shift = (row - south) * slope;
      const first = before + shift;
      const last = after + shift;
      const at = ends[row];
      ends[row] = at + 2;
      stretches[at] = first > west ? first | 0 : west;
      stretches[at + 1] =
        ((last < east ? last | 0 : east) << 2) + 1 + (row >= crossedFrom && row < crossedTo ? step : 0);
    }
  }

  private joinStretches(fromRow: number, toRow: number): number {
    const { ends, stretches, runs } = this;
    let size = 0;
    for (let row = fromRow, at = 0; row < toRow; row++) {
      const end = ends[row];
      ends[row] = 0;
      sortPairs(stretches, at, end);
      while (at < end) {
        const first = stretches[at];
        let past = first;
        let winding = 0;
        do {
          const packed = stretches[at + 1];
          if (packed >> 2 >= past) past = (packed >> 2) + 1;
          winding += (packed & 3) - 1;
          at += 2;
        } while (at < end && (winding !== 0 || stretches[at] <= past));
        runs[size++] = row;
        runs[size++] = first;
        runs[size++] = past;
      }
    }
    return size;
  }
}

function sortPairs(pairs: Int32Array, from: number, to: number): void {
  if (to - from > 2 * SHORT_ROW) return sortManyPairs(pairs.subarray(from, to));
  for (let i = from + 2; i < to; i += 2) {
    const key = pairs[i];
    if (pairs[i - 2] <= key) continue;
    const value = pairs[i + 1];
    let j = i;
    for (; j > from && pairs[j - 2] > key; j -= 2) {
      pairs[j] = pairs[j - 2];
      pairs[j + 1] = pairs[j - 1];
    }
    pairs[j] = key;
    pairs[j + 1] = value;
  }
}

function sortManyPairs(pairs: Int32Array): void {
  const scale = 4 * MAX_COLUMNS;
  const packed = new Float64Array(pairs.length / 2).map((_, i) => pairs[2 * i] * scale + pairs[2 * i + 1]);
  packed.sort().forEach((both, i) => {
    pairs[2 * i] = Math.floor(both / scale);
    pairs[2 * i + 1] = both % scale;
  });
}
