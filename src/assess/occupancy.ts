/**
 * The fewest cells that hold the points, over origins of the grid.
 *
 * The count changes only when a grid line passes a point. So the points' offsets within a cell cut
 * its side into gaps, and one origin in each gap stands for all. For one x origin, a single pass
 * gives the count for every gap in y.
 */
import type { Coordinates, Position } from '../geometry/types.js';

/** Evenly spaced origins along each axis. */
const EVEN_ORIGINS = 10;
/** The widest gaps in x that are tried. With no more points than this, the search misses nothing. */
const ANCHORED_ORIGINS = 32;

export interface Occupancy {
  least: number;
  greatest: number;
  /** Over the evenly spaced origins. */
  mean: number;
  /** A corner of the grid that gave the least, within one cell of (0, 0). */
  origin: Position;
}

/** The points along one axis. Gap g follows the g-th offset, and the last gap wraps round. */
class Axis {
  readonly cells: Float64Array;
  readonly ranks: Int32Array;
  /** The points in rising order. */
  readonly order: Int32Array;
  private readonly offsets: Float64Array;

  constructor(
    xy: Coordinates,
    axis: number,
    private readonly size: number,
  ) {
    const count = xy.length / 2;
    const own = new Float64Array(count);
    this.cells = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      this.cells[i] = Math.floor(xy[2 * i + axis] / size);
      own[i] = xy[2 * i + axis] - size * this.cells[i];
    }
    this.offsets = own.toSorted().filter((offset, i, all) => i === 0 || offset !== all[i - 1]);
    this.ranks = new Int32Array(count);
    const keys = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      this.ranks[i] = countBelow(this.offsets, own[i]);
      keys[i] = xy[2 * i + axis];
    }
    // Sorting the numbers and looking each up is several times quicker than sorting with a comparison.
    const sorted = keys.toSorted();
    const ties = new Int32Array(count);
    this.order = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      const place = countBelow(sorted, keys[i]);
      this.order[place + ties[place]++] = i;
    }
  }

  get gaps(): number {
    return this.offsets.length;
  }

  width(gap: number): number {
    return (gap + 1 < this.gaps ? this.offsets[gap + 1] : this.offsets[0] + this.size) - this.offsets[gap];
  }

  /** An origin as far as can be from the points on either side, so that rounding moves none across. */
  middle(gap: number): number {
    return (this.offsets[gap] + this.width(gap) / 2) % this.size;
  }

  evenGaps(): number[] {
    const gapOf = (origin: number): number => (countBelow(this.offsets, origin) + this.gaps - 1) % this.gaps;
    return Array.from({ length: EVEN_ORIGINS }, (_, i) => gapOf(((i + 0.5) * this.size) / EVEN_ORIGINS));
  }

  widestGaps(): number[] {
    const widths = this.offsets.map((_, gap) => this.width(gap));
    const least = widths.toSorted()[Math.max(0, this.gaps - ANCHORED_ORIGINS)];
    const gaps: number[] = [];
    for (let gap = 0; gap < this.gaps; gap++) if (widths[gap] >= least) gaps.push(gap);
    return gaps.sort((a, b) => widths[b] - widths[a]).slice(0, ANCHORED_ORIGINS);
  }
}

function countBelow(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** There must be a point. */
export function searchOccupancy(xy: Coordinates, size: number): Occupancy {
  const [x, y] = [new Axis(xy, 0, size), new Axis(xy, 1, size)];
  const [evenX, evenY] = [x.evenGaps(), y.evenGaps()];
  const [columns, latest] = [new Int32Array(xy.length / 2), new Int32Array(xy.length / 2)];
  const counts = new Int32Array(y.gaps + 1);
  let [least, greatest, sum, bestX, bestY] = [Infinity, 0, 0, 0, 0];
  for (const gapX of new Set([...x.widestGaps(), ...evenX])) {
    latest.fill(-1, 0, numberColumns(x, gapX, columns));
    countByGap(y, columns, latest, counts);
    for (let gapY = 0; gapY < counts.length - 1; gapY++) {
      const count = counts[gapY];
      if (count > greatest) greatest = count;
      if (count > least || (count === least && (gapX !== bestX || y.width(gapY) <= y.width(bestY)))) continue;
      [least, bestX, bestY] = [count, gapX, gapY];
    }
    for (const gap of evenX) if (gap === gapX) for (const gapY of evenY) sum += counts[gapY];
  }
  return { least, greatest, mean: sum / EVEN_ORIGINS ** 2, origin: [x.middle(bestX), y.middle(bestY)] };
}

/** Gives each point the number of its column among the occupied ones, and returns their count. */
function numberColumns({ order, cells, ranks }: Axis, gap: number, columns: Int32Array): number {
  let count = 0;
  for (let i = 0, previous = -Infinity; i < order.length; i++) {
    const point = order[i];
    const column = cells[point] - +(ranks[point] <= gap);
    count += +(column !== previous);
    previous = column;
    columns[point] = count - 1;
  }
  return count;
}

/** A column has a cell for its lowest point, and one more wherever a grid line parts a point from the one below. */
function countByGap({ order, cells, ranks }: Axis, columns: Int32Array, latest: Int32Array, counts: Int32Array): void {
  counts.fill(0);
  for (const point of order) {
    const below = latest[columns[point]];
    latest[columns[point]] = point;
    const rise = below < 0 ? Infinity : cells[point] - cells[below];
    if (rise > 0) counts[0]++;
    if (rise > 1 || (rise === 1 && ranks[below] <= ranks[point])) continue;
    counts[ranks[below]]++;
    counts[ranks[point]]--;
  }
  for (let gap = 1; gap < counts.length; gap++) counts[gap] += counts[gap - 1];
}

/** The column and row of each occupied cell, with its count of points, from the south-west. */
export function occupiedCells(
  xy: Coordinates,
  size: number,
  origin: Position,
): [column: number, row: number, points: number][] {
  const cells = new Map<string, [number, number, number]>();
  for (let i = 0; i < xy.length; i += 2) {
    const [column, row] = [Math.floor((xy[i] - origin[0]) / size), Math.floor((xy[i + 1] - origin[1]) / size)];
    const key = `${column},${row}`;
    cells.set(key, [column, row, 1 + (cells.get(key)?.[2] ?? 0)]);
  }
  return [...cells.values()].sort((a, b) => a[1] - b[1] || a[0] - b[0]);
}
