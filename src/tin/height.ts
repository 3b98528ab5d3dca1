import { between, nearestShare, twiceArea } from '../geometry/segment.js';
import { GHOST, NONE, type Mesh } from '../mesh/half-edges.js';
import { nearestEdge, nearestVertex, sideUnder } from '../mesh/walk.js';

export type ValueOf = (vertex: number) => number;

/** The value of the flat facets at a point that is in `face`; outside, that of the nearest point of the hull. */
export function facetValue(mesh: Mesh, face: number, x: number, y: number, valueOf: ValueOf): number {
  const { xy, origin } = mesh;
  const a = origin[face];
  const b = origin[face ^ 1];
  const c = mesh.apex(face);
  const side = sideUnder(mesh, face, x, y);
  if (c !== GHOST && side === NONE) {
    const toA = twiceArea(xy, b, c, x, y);
    const toB = twiceArea(xy, c, a, x, y);
    const toC = twiceArea(xy, a, b, x, y);
    // In a sliver the areas may round to nothing, and its nearest side is as good.
    if (toA > 0 && toB > 0 && toC > 0) {
      const first = valueOf(a);
      return first + (toB * (valueOf(b) - first) + toC * (valueOf(c) - first)) / (toA + toB + toC);
    }
  }
  const corner = nearestVertex(mesh, face, x, y, 0);
  if (corner !== NONE) return valueOf(corner);
  const edge = side === NONE ? nearestEdge(mesh, face, x, y) : side;
  // Taken one way always, so that both triangles give the same value to the last digit.
  const [from, to] = [origin[edge & ~1], origin[edge | 1]];
  return between(valueOf(from), valueOf(to), nearestShare(xy, from, to, x, y));
}
