import { orient } from './predicates.js';
import type { Region } from './types.js';

/** Tells exactly whether a region holds a point, looking only at the edges in the point's strip of y. */
export class RegionIndex {
  /** Each strip's edges, as ax, ay, bx, by. */
  private readonly strips: number[][];
  private readonly minY: number = Infinity;
  private readonly stripsPerUnit: number;

  constructor(region: Region) {
    const rings = region.flat();
    let [edges, climb, maxY] = [0, 0, -Infinity];
    for (const ring of rings) {
      for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2, edges++) {
        climb += Math.abs(ring[b + 1] - ring[a + 1]);
        this.minY = Math.min(this.minY, ring[b + 1]);
        maxY = Math.max(maxY, ring[b + 1]);
      }
    }
    // A strip is as high as the mean edge, so that an edge is in two on average.
    this.stripsPerUnit = Number.isFinite(edges / climb) ? edges / climb : 0;
    this.strips = Array.from({ length: edges > 0 ? this.stripOf(maxY) + 1 : 0 }, () => []);
    for (const ring of rings) {
      for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
        const [from, to] = [this.stripOf(ring[a + 1]), this.stripOf(ring[b + 1])];
        for (let strip = Math.min(from, to); strip <= Math.max(from, to); strip++)
          this.strips[strip].push(ring[a], ring[a + 1], ring[b], ring[b + 1]);
      }
    }
  }

  /** Whether the point is inside or on a border. */
  covers(x: number, y: number): boolean {
    const strip = this.stripOf(y);
    if (!(strip >= 0 && strip < this.strips.length)) return false;
    const edges = this.strips[strip];
    let inside = false;
    for (let i = 0; i < edges.length; i += 4) {
      const ay = edges[i + 1];
      const by = edges[i + 3];
      if ((ay < y && by < y) || (ay > y && by > y) || x > Math.max(edges[i], edges[i + 2])) continue;
      const side = orient(edges[i], ay, edges[i + 2], by, x, y);
      if (side === 0 && x >= Math.min(edges[i], edges[i + 2])) return true;
      if (ay > y !== by > y && side > 0 === by > ay) inside = !inside;
    }
    return inside;
  }

  private stripOf(y: number): number {
    return Math.floor((y - this.minY) * this.stripsPerUnit);
  }
}
