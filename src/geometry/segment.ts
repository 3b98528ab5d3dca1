/** Measures of the segment between the points numbered a and b. They round: nothing topological rests on them. */
import type { Coordinates, Position } from './types.js';

export function squaredDistance(xy: Coordinates, a: number, x: number, y: number): number {
  return (xy[2 * a] - x) ** 2 + (xy[2 * a + 1] - y) ** 2;
}

export function squaredSpan(xy: Coordinates, a: number, b: number): number {
  return squaredDistance(xy, a, xy[2 * b], xy[2 * b + 1]);
}

/** How far along the segment, from 0 to 1, its nearest point to (x, y) is. */
export function nearestShare(xy: Coordinates, a: number, b: number, x: number, y: number): number {
  const dx = xy[2 * b] - xy[2 * a];
  const dy = xy[2 * b + 1] - xy[2 * a + 1];
  const share = ((x - xy[2 * a]) * dx + (y - xy[2 * a + 1]) * dy) / (dx * dx + dy * dy);
  return share > 0 ? Math.min(share, 1) : 0;
}

export function squaredGap(xy: Coordinates, a: number, b: number, x: number, y: number): number {
  const share = nearestShare(xy, a, b, x, y);
  if (share === 1) return squaredDistance(xy, b, x, y);
  const dx = xy[2 * a] - x + share * (xy[2 * b] - xy[2 * a]);
  const dy = xy[2 * a + 1] - y + share * (xy[2 * b + 1] - xy[2 * a + 1]);
  return dx * dx + dy * dy;
}

export function between(from: number, to: number, share: number): number {
  return share === 0 ? from : share === 1 ? to : from + share * (to - from);
}

export function pointAlong(xy: Coordinates, a: number, b: number, share: number): Position {
  return [between(xy[2 * a], xy[2 * b], share), between(xy[2 * a + 1], xy[2 * b + 1], share)];
}

/** Twice the signed area of a, b and (x, y). */
export function twiceArea(xy: Coordinates, a: number, b: number, x: number, y: number): number {
  return (xy[2 * b] - xy[2 * a]) * (y - xy[2 * a + 1]) - (xy[2 * b + 1] - xy[2 * a + 1]) * (x - xy[2 * a]);
}

export function triangleArea(xy: Coordinates, a: number, b: number, c: number): number {
  return Math.abs(twiceArea(xy, a, b, xy[2 * c], xy[2 * c + 1])) / 2;
}

/** The length of a line through all the points, and back to the first if it is closed. */
export function pathLength(xy: Coordinates, isClosed: boolean): number {
  const count = xy.length / 2;
  let length = 0;
  for (let i = isClosed ? 0 : 1; i < count; i++) length += Math.sqrt(squaredSpan(xy, (i + count - 1) % count, i));
  return length;
}
