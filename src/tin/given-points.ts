import type { PointsLike } from '../geometry/points.js';

/** Points in any form, or the vertices of a constraint or of a TIN. */
export type TinPoints = PointsLike | readonly Place[];

/** @inline */
interface Place {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

export function asPoints(points: TinPoints): PointsLike {
  const isPlace = (item: unknown): item is Place => 'x' in Object(item);
  if (!Array.isArray(points) || !points.every(isPlace)) return points as PointsLike;
  return points.map(({ x, y, z = NaN }) => [x, y, z]);
}
