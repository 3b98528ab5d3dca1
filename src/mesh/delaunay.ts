import { orientPoints } from '../geometry/predicates.js';
import type { Coordinates } from '../geometry/types.js';
import { divideAndConquer } from './divide.js';
import { legalise } from './legalise.js';
import { sweep } from './sweep.js';
import type { Triangulation } from './triangulation.js';

/**
 * The exact Delaunay triangulation of distinct points, with cocircular ones joined in a fan from
 * their least. Its triangles do not depend on the order of the points, nor on the route taken;
 * their numbering does. Valid until the next call. Returns `undefined` when the points span no area.
 */
export function triangulate(xy: Coordinates): Triangulation | undefined {
  if (!spansArea(xy)) return undefined;
  const swept = sweep(xy);
  if (swept && legalise(swept, 2 * xy.length)) return swept;
  const divided = divideAndConquer(xy);
  legalise(divided);
  return divided;
}

function spansArea(distinct: Coordinates): boolean {
  for (let i = 2; i < distinct.length / 2; i++) if (orientPoints(distinct, 0, 1, i) !== 0) return true;
  return false;
}
