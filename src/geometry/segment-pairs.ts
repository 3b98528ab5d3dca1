import { boundsOf } from './bounds.js';

/**
 * Calls `visit` once for each pair of segments that may meet, among them all that do.
 * `ends` holds ax, ay, bx, by for each segment.
 */
export function forEachNearPair(ends: Float64Array, visit: (first: number, second: number) => void): void {
  const count = ends.length / 4;
  const low = (segment: number, axis: number): number =>
    Math.min(ends[4 * segment + axis], ends[4 * segment + 2 + axis]);
  const high = (segment: number, axis: number): number =>
    Math.max(ends[4 * segment + axis], ends[4 * segment + 2 + axis]);

  // Strips across y keep a long north-south run of short segments from making the sweep along x quadratic.
  const [, minY, , maxY] = boundsOf(ends);
  const strips: number[][] = Array.from({ length: Math.ceil(Math.sqrt(count)) + 1 }, () => []);
  const stripOf = (y: number): number => Math.floor(((y - minY) / (maxY - minY || 1)) * (strips.length - 1));
  const west = new Float64Array(count).map((_, segment) => low(segment, 0));
  for (const segment of new Uint32Array(count).map((_, i) => i).sort((a, b) => west[a] - west[b])) {
    const last = stripOf(high(segment, 1));
    for (let strip = stripOf(low(segment, 1)); strip <= last; strip++) strips[strip].push(segment);
  }
  strips.forEach((members, strip) => {
    members.forEach((first, i) => {
      const east = high(first, 0);
      const south = low(first, 1);
      const north = high(first, 1);
      for (let j = i + 1; j < members.length && west[members[j]] <= east; j++) {
        const second = members[j];
        const sharedSouth = Math.max(south, low(second, 1));
        if (sharedSouth <= Math.min(north, high(second, 1)) && stripOf(sharedSouth) === strip) visit(first, second);
      }
    });
  });
}
