/** The convex hull of records, and what each of its corners adds to it. */
import geographiclib from 'geographiclib-geodesic';
import { convexCorners } from '../geometry/convex.js';
import { comparePoints, orientPoints } from '../geometry/predicates.js';
import { signedArea } from '../geometry/ring.js';
import type { Coordinates, Ring } from '../geometry/types.js';

const { Geodesic } = geographiclib;
const EARTH = Geodesic.WGS84;

export function gather(xy: Coordinates, points: readonly number[]): Ring {
  return new Float64Array(2 * points.length).map((_, i) => xy[2 * points[i >> 1] + (i & 1)]);
}

export function planeArea(ring: Ring): number {
  return Math.abs(signedArea(ring));
}

/** Of a ring of longitudes and latitudes with geodesic edges, in square metres. Karney 2013, Journal of Geodesy 87(1). */
export function geodesicArea(ring: Ring): number {
  const polygon = EARTH.Polygon(false);
  for (let i = 0; i < ring.length; i += 2) polygon.AddPoint(ring[i + 1], ring[i]);
  return Math.abs(polygon.Compute(false, true).area ?? 0);
}

/** The ring with points along its geodesics, at most `step` metres apart. */
export function alongGeodesics(ring: Ring, step: number): Ring {
  const dense: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const line = EARTH.InverseLine(ring[i + 1], ring[i], ring[(i + 3) % ring.length], ring[(i + 2) % ring.length]);
    const pieces = Math.ceil(line.s13 / step);
    dense.push(ring[i] - 360 * Math.round(ring[i] / 360), ring[i + 1]);
    for (let k = 1; k < pieces; k++) {
      const { lon2 = NaN, lat2 = NaN } = line.Position((line.s13 * k) / pieces);
      dense.push(lon2, lat2);
    }
  }
  return Float64Array.from(dense);
}

export function allOf(xy: Coordinates): number[] {
  const all: number[] = [];
  for (let i = 0; i < xy.length / 2; i++) all.push(i);
  return all;
}

/**
 * For each corner of a hull of three or more: the points at its place, and the ring that the hull loses
 * without them. Only the next layer of the onion can take a corner's place.
 */
export function cornerLosses(xy: Coordinates, corners: readonly number[]): { points: number[]; lost: number[] }[] {
  const atCorner = corners.map((): number[] => []);
  const byX = new Map<number, number[]>();
  corners.forEach((corner, k) => byX.set(xy[2 * corner], [...(byX.get(xy[2 * corner]) ?? []), k]));
  const inner = allOf(xy).filter((point) => {
    const k = byX.get(xy[2 * point])?.find((other) => comparePoints(xy, corners[other], point) === 0);
    if (k !== undefined) atCorner[k].push(point);
    return k === undefined;
  });
  const layer = convexCorners(xy, inner);
  return corners.map((corner, k) => {
    const [before, after] = [corners[(k + corners.length - 1) % corners.length], corners[(k + 1) % corners.length]];
    const pocket = convexCorners(xy, [
      before,
      after,
      ...layer.filter((point) => orientPoints(xy, before, after, point) < 0),
    ]);
    const start = pocket.indexOf(before);
    return { points: atCorner[k], lost: [...pocket.slice(start), ...pocket.slice(0, start), corner].reverse() };
  });
}
