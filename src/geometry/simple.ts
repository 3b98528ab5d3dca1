import { comparePoints, orientPoints } from './predicates.js';
import { forEachNearPair } from './segment-pairs.js';
import { pointAlong, twiceArea } from './segment.js';
import type { Coordinates, Position, Ring } from './types.js';

const FOUND = new Error('The search is over.');

/** Whether the points, of which the first two differ, are not all on one line. */
export function spansArea(xy: Coordinates): boolean {
  for (let i = 2; i < xy.length / 2; i++) if (orientPoints(xy, 0, 1, i) !== 0) return true;
  return false;
}

/** Whether a simple ring runs counter-clockwise, exactly. */
export function turnsLeft(ring: Ring): boolean {
  const count = ring.length / 2;
  let least = 0;
  for (let i = 1; i < count; i++) if (comparePoints(ring, i, least) < 0) least = i;
  return orientPoints(ring, (least + count - 1) % count, least, (least + 1) % count) > 0;
}

/** Where the segments a-b and c-d, which are known to cross, do so. */
export function crossingPoint(xy: Coordinates, a: number, b: number, c: number, d: number): Position {
  const before = Math.abs(twiceArea(xy, c, d, xy[2 * a], xy[2 * a + 1]));
  const after = Math.abs(twiceArea(xy, c, d, xy[2 * b], xy[2 * b + 1]));
  const point = pointAlong(xy, a, b, before + after > 0 ? before / (before + after) : 0.5);
  for (const axis of [0, 1]) if (xy[2 * c + axis] === xy[2 * d + axis]) point[axis] = xy[2 * c + axis];
  return point;
}

/** A place where the ring crosses or touches itself, if there is one. Neighbouring vertices must differ. */
export function selfContact(ring: Ring): Position | undefined {
  const count = ring.length / 2;
  const ends = new Float64Array(4 * count).map((_, i) => ring[(2 * (i >> 2) + (i & 3)) % ring.length]);
  const isOn = (a: number, b: number, p: number): boolean =>
    p !== a && p !== b && orientPoints(ring, a, b, p) === 0 && isBetween(ring, a, b, p);
  const separates = (a: number, b: number, c: number, d: number): boolean =>
    Math.sign(orientPoints(ring, a, b, c)) * Math.sign(orientPoints(ring, a, b, d)) < 0;
  let found: Position | undefined;

  try {
    forEachNearPair(ends, (a, c) => {
      const b = (a + 1) % count;
      const d = (c + 1) % count;
      const touching = isOn(a, b, c) ? c : isOn(a, b, d) ? d : isOn(c, d, a) ? a : isOn(c, d, b) ? b : -1;
      if (touching >= 0) found = [ring[2 * touching], ring[2 * touching + 1]];
      else if (separates(a, b, c, d) && separates(c, d, a, b)) found = crossingPoint(ring, a, b, c, d);
      if (found) throw FOUND;
    });
  } catch (error) {
    if (error !== FOUND) throw error;
  }
  return found;
}

/** For three points on one line: whether p is from a to b, ends included. */
export function isBetween(xy: Coordinates, a: number, b: number, p: number): boolean {
  return Math.sign(comparePoints(xy, a, p)) * Math.sign(comparePoints(xy, p, b)) >= 0;
}
