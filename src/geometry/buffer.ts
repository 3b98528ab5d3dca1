/**
 * Widening by a distance. Each ring is replaced by its offset curve, which winds once round the ring's inside,
 * round a strip along each edge and round a sector at each corner. The union of all that is the buffer.
 */
import { unite } from './overlay/overlay.js';
import { orientPoints } from './predicates.js';
import { squaredSpan } from './segment.js';
import type { Region, Ring } from './types.js';

/** A whole circle has 64 sides. */
const ARC_STEP = Math.PI / 32;
/** How far the buffer's edge may be from the true one, either way, as a share of the distance: ARC_STEP² / 8, rounded up. */
export const BUFFER_ERROR = 0.00125;

/** `rings` are those of valid polygons, or single points, or lines followed there and back. Neighbouring vertices must differ. */
export function buffer(rings: readonly Ring[], distance: number): Region {
  return unite(rings.map((ring) => offsetCurve(withoutNotches(ring, ARC_STEP * distance), distance)));
}

/**
 * Bridges the notches whose mouths are at most `width`, which the buffer would fill to within its error anyway.
 * Each would otherwise send the offset curve back across all its neighbours.
 */
function withoutNotches(ring: Ring, width: number): Ring {
  const count = ring.length / 2;
  const kept: number[] = [];
  for (let next = 0; next <= count; next++) {
    while (kept.length >= 2 && kept.length + count - next > 3) {
      const before = kept[kept.length - 2];
      const mouth = squaredSpan(ring, before, next % count);
      if (mouth === 0 || mouth > width * width || orientPoints(ring, before, kept[kept.length - 1], next % count) >= 0)
        break;
      kept.pop();
    }
    if (next < count) kept.push(next);
  }
  return new Float64Array(2 * kept.length).map((_, i) => ring[2 * kept[i >> 1] + (i & 1)]);
}

function offsetCurve(ring: Ring, distance: number): Ring {
  const count = ring.length / 2;
  const curve: number[] = [];
  const arc = (vertex: number, from: number, turn: number): void => {
    const steps = Math.max(1, Math.ceil(turn / ARC_STEP));
    for (let step = 0; step <= steps; step++) reach(vertex, from + (turn * step) / steps);
  };
  const reach = (vertex: number, angle: number): number =>
    curve.push(ring[2 * vertex] + distance * Math.cos(angle), ring[2 * vertex + 1] + distance * Math.sin(angle));
  if (count === 1) {
    arc(0, 0, 2 * Math.PI);
    return Float64Array.from(curve.slice(0, -2));
  }
  for (let a = count - 1, b = 0; b < count; a = b++) {
    const c = (b + 1) % count;
    const [ux, uy] = [ring[2 * b] - ring[2 * a], ring[2 * b + 1] - ring[2 * a + 1]];
    const [vx, vy] = [ring[2 * c] - ring[2 * b], ring[2 * c + 1] - ring[2 * b + 1]];
    const outward = Math.atan2(-ux, uy);
    const turn = Math.atan2(Math.abs(ux * vy - uy * vx), ux * vx + uy * vy);
    if (orientPoints(ring, a, b, c) >= 0) {
      arc(b, outward, turn);
    } else {
      reach(b, outward);
      curve.push(ring[2 * b], ring[2 * b + 1]);
      reach(b, outward - turn);
    }
  }
  return Float64Array.from(curve);
}
