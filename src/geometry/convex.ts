import { comparePoints, orientPoints } from './predicates.js';
import type { Coordinates } from './types.js';

/**
 * The corners of the convex hull of the points numbered in `members`, counter-clockwise from the least.
 * Points on one line give its two ends, and points at one place give one of them.
 */
export function convexCorners(xy: Coordinates, members: readonly number[]): number[] {
  const sorted = outsideExtremes(xy, members)
    .sort((a, b) => comparePoints(xy, a, b) || a - b)
    .filter((point, i, all) => i === 0 || comparePoints(xy, all[i - 1], point) !== 0);
  if (sorted.length < 3) return sorted;
  const half = (points: number[]): number[] => {
    const chain: number[] = [];
    for (const point of points) {
      while (chain.length > 1 && orientPoints(xy, chain[chain.length - 2], chain[chain.length - 1], point) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}

/** Leaves out what is strictly inside the quadrilateral of the furthest points to the west, south, east and north. */
function outsideExtremes(xy: Coordinates, members: readonly number[]): number[] {
  let [west, south, east, north] = [members[0], members[0], members[0], members[0]];
  for (const point of members) {
    if (xy[2 * point] < xy[2 * west]) west = point;
    if (xy[2 * point] > xy[2 * east]) east = point;
    if (xy[2 * point + 1] < xy[2 * south + 1]) south = point;
    if (xy[2 * point + 1] > xy[2 * north + 1]) north = point;
  }
  const isLeft = (a: number, b: number, point: number): boolean => a === b || orientPoints(xy, a, b, point) > 0;
  return members.filter(
    (point) =>
      west === east ||
      !(
        isLeft(west, south, point) &&
        isLeft(south, east, point) &&
        isLeft(east, north, point) &&
        isLeft(north, west, point)
      ),
  );
}
