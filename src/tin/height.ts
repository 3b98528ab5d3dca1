import { exactWeights } from '../geometry/predicates.js';
import { between, nearestShare, squaredSpan, twiceArea } from '../geometry/segment.js';
import { GHOST, NONE, type Mesh } from '../mesh/half-edges.js';
import { nearestEdge, nearestVertex, sideUnder } from '../mesh/walk.js';

/** In a triangle this much thinner than it is long, rounded areas would lose over five digits. */
const SLIVER = 1e-5;

export type ValueOf = (vertex: number) => number;

/** The value of the flat facets at a point that is in `face`; outside, that of the nearest point of the hull. */
export function facetValue(mesh: Mesh, face: number, x: number, y: number, valueOf: ValueOf): number {
  const { xy, origin } = mesh;
  const a = origin[face];
  const b = origin[face ^ 1];
  const c = mesh.apex(face);
  const side = sideUnder(mesh, face, x, y);
  if (c !== GHOST && side === NONE) {
    const area = twiceArea(xy, a, b, xy[2 * c], xy[2 * c + 1]);
    const first = valueOf(a);
    if (area > SLIVER * (squaredSpan(xy, a, b) + squaredSpan(xy, a, c)))
      return (
        first +
        (twiceArea(xy, c, a, x, y) * (valueOf(b) - first) + twiceArea(xy, a, b, x, y) * (valueOf(c) - first)) / area
      );
    const [, ofB, ofC] = exactWeights(xy, a, b, c, x, y);
    return first + ofB * (valueOf(b) - first) + ofC * (valueOf(c) - first);
  }
  const corner = nearestVertex(mesh, face, x, y, 0);
  if (corner !== NONE) return valueOf(corner);
  const edge = side === NONE ? nearestEdge(mesh, face, x, y) : side;
  // Taken one way always, so that both triangles give the same value to the last digit.
  const [from, to] = [origin[edge & ~1], origin[edge | 1]];
  return between(valueOf(from), valueOf(to), nearestShare(xy, from, to, x, y));
}
