import { twiceArea } from '../geometry/segment.js';
import { GHOST } from '../mesh/half-edges.js';
import { nearestEdge, nearestVertex, sideOf } from '../mesh/walk.js';
import type { Core } from './core.js';
import { heightAlong } from './lay.js';

/** The height of the facets at a point that is in `face`; outside, that of the nearest point of the hull. */
export function facetHeight(core: Core, face: number, x: number, y: number): number {
  const { mesh } = core;
  const { xy, origin } = mesh;
  const { z } = core.data;
  const corner = nearestVertex(mesh, face, x, y, 0);
  if (corner >= 0) return z[corner];
  const [a, b, c] = [origin[face], origin[face ^ 1], mesh.apex(face)];
  if (c !== GHOST && sideOf(xy, a, b, x, y) * sideOf(xy, b, c, x, y) * sideOf(xy, c, a, x, y) > 0) {
    const [toA, toB, toC] = [twiceArea(xy, b, c, x, y), twiceArea(xy, c, a, x, y), twiceArea(xy, a, b, x, y)];
    if (toA > 0 && toB > 0 && toC > 0) return z[a] + (toB * (z[b] - z[a]) + toC * (z[c] - z[a])) / (toA + toB + toC);
  }
  const edge = nearestEdge(mesh, face, x, y);
  return heightAlong(core, origin[edge], origin[edge ^ 1], [x, y]);
}
