import type { Ring } from './types.js';

const NONE: readonly number[] = [];

/** The rings' edges, as ax, ay, bx, by. */
export function edgesOf(rings: readonly Ring[]): Float64Array {
  const ends = new Float64Array(rings.reduce((sum, ring) => sum + 2 * ring.length, 0));
  let i = 0;
  for (const ring of rings) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      ends[i++] = ring[a];
      ends[i++] = ring[a + 1];
      ends[i++] = ring[b];
      ends[i++] = ring[b + 1];
    }
  }
  return ends;
}

/** Files edges, given as ax, ay, bx, by, by the strips of y that they reach. */
export class EdgeStrips {
  private readonly strips: number[][];
  private readonly minY: number = Infinity;
  private readonly stripsPerUnit: number;

  constructor(ends: Float64Array) {
    const count = ends.length / 4;
    let [climb, maxY] = [0, -Infinity];
    for (let i = 0; i < ends.length; i += 4) {
      climb += Math.abs(ends[i + 3] - ends[i + 1]);
      this.minY = Math.min(this.minY, ends[i + 1], ends[i + 3]);
      maxY = Math.max(maxY, ends[i + 1], ends[i + 3]);
    }
    // A strip is as high as the mean edge, so that an edge is in two on average; but specks far apart get no more strips than edges.
    const perUnit = count / Math.max(climb, maxY - this.minY);
    this.stripsPerUnit = Number.isFinite(perUnit) ? perUnit : 0;
    this.strips = Array.from({ length: count > 0 ? this.stripOf(maxY) + 1 : 0 }, () => []);
    for (let edge = 0; edge < count; edge++) {
      const from = this.stripOf(ends[4 * edge + 1]);
      const to = this.stripOf(ends[4 * edge + 3]);
      for (let strip = Math.min(from, to); strip <= Math.max(from, to); strip++) this.strips[strip].push(edge);
    }
  }

  /** The numbers of some edges, rising, among them all that reach `y`. */
  at(y: number): readonly number[] {
    const strip = this.stripOf(y);
    return strip >= 0 && strip < this.strips.length ? this.strips[strip] : NONE;
  }

  private stripOf(y: number): number {
    return Math.floor((y - this.minY) * this.stripsPerUnit);
  }
}
