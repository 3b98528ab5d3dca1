import { BorderGraph, NO_DATA } from '../../geometry/faces/graph.js';

/** As a share of a coordinate: a length that rounding, here or in a reprojection, cannot close up. */
export const RESOLUTION = 2 ** -42;
/** The same, as a share of an edge, for coordinates near 0. */
const LEAST_SHARE = 2 ** -30;

/**
 * Cuts the convex cells of a surface at rising levels. Band k holds the heights from level k − 1 up to,
 * but without, level k; so a corner at a level is above it, and the contour passes exactly through it.
 */
export class Cutter {
  readonly graph = new BorderGraph();
  /** The corners of the cell in hand, counter-clockwise. */
  private readonly x = new Float64Array(4);
  private readonly y = new Float64Array(4);
  private readonly z = new Float64Array(4);
  private readonly bands = new Int32Array(4);

  constructor(readonly levels: Float64Array) {}

  bandOf(z: number): number {
    const { levels } = this;
    let low = 0;
    for (let high = levels.length; low < high;) {
      const middle = (low + high) >> 1;
      if (levels[middle] <= z) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  setCorner(corner: number, x: number, y: number, z: number, band = this.bandOf(z)): void {
    this.x[corner] = x;
    this.y[corner] = y;
    this.z[corner] = z;
    this.bands[corner] = band;
  }

  /** Adds the contours across the cell of the first 3 or 4 corners. The mean of the corners decides a saddle. */
  cut(corners: number): void {
    const { bands, z, graph } = this;
    for (let from = 0; from < corners; from++) {
      const to = (from + 1) % corners;
      // A contour, with the high ground on its left, starts on each side that falls through its level.
      for (let level = bands[to]; level < bands[from]; level++) {
        let low = to;
        while (bands[(low + 1) % corners] <= level) low = (low + 1) % corners;
        const isSaddle = corners === 4 && low === to && bands[(from + 3) % 4] <= level;
        if (isSaddle && z[0] / 4 + z[1] / 4 + z[2] / 4 + z[3] / 4 < this.levels[level]) low = (from + 3) % 4;
        graph.add(this.crossing(to, from, level), this.crossing(low, (low + 1) % corners, level), level + 1, level);
      }
    }
  }

  /** Adds a side of the cell beyond which there are no data. */
  addRim(from: number, to: number): void {
    const { bands, graph } = this;
    let node = graph.nodeAt(this.x[from], this.y[from]);
    const step = bands[to] > bands[from] ? 1 : -1;
    for (let band = bands[from]; band !== bands[to]; band += step) {
      const next = step > 0 ? this.crossing(from, to, band) : this.crossing(to, from, band - 1);
      graph.add(node, next, band, NO_DATA);
      node = next;
    }
    graph.add(node, graph.nodeAt(this.x[to], this.y[to]), bands[to], NO_DATA);
  }

  /**
   * The node where a side rises through a level; the same from the cells on both sides. Unless it is
   * the corner itself, it keeps clear of the corners, and of the other levels that crowd there.
   */
  private crossing(low: number, high: number, level: number): number {
    const { x, y, z, bands } = this;
    if (z[high] === this.levels[level]) return this.graph.nodeAt(x[high], y[high]);
    const dx = x[high] - x[low];
    const dy = y[high] - y[low];
    const size = Math.max(Math.abs(x[low]), Math.abs(y[low]));
    const [first, last] = [bands[low], bands[high] - 1];
    let gap = Math.max(LEAST_SHARE, (RESOLUTION * size) / Math.max(Math.abs(dx), Math.abs(dy)));
    if (last > first) {
      // Contours that crowd at a cliff may also leave it at a glancing angle, which squares the gap between them.
      const wide = Math.sqrt(gap);
      if (this.shareAt(low, high, first + 1) < wide || this.shareAt(low, high, last - 1) > 1 - wide) gap = wide;
    }
    gap = Math.min(gap, 1 / (last - first + 2));
    const exact = this.shareAt(low, high, level);
    const share = Math.min(Math.max(exact, gap * (level - first + 1)), 1 - gap * (last - level + 1));
    return this.graph.nodeAt(x[low] + share * dx, y[low] + share * dy);
  }

  /** Halves cannot overflow. */
  private shareAt(low: number, high: number, level: number): number {
    const { z } = this;
    return (this.levels[level] / 2 - z[low] / 2) / (z[high] / 2 - z[low] / 2) || 0;
  }
}
