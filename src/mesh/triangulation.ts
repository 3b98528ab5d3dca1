import type { Coordinates } from '../geometry/types.js';

/**
 * Triangles in delaunator's layout. Half-edges 3t, 3t + 1 and 3t + 2 run clockwise (with y up) round
 * triangle t. Half-edge e starts at point `triangles[e]`, and its twin is `halfedges[e]`.
 */
export interface Triangulation {
  xy: Coordinates;
  triangles: Uint32Array;
  halfedges: Int32Array;
}

/** The twin of a half-edge on the convex hull. */
export const NO_EDGE = -1;

export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function previousEdge(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

export function squaredLength({ xy, triangles }: Triangulation, edge: number): number {
  const from = 2 * triangles[edge];
  const to = 2 * triangles[nextEdge(edge)];
  const dx = xy[to] - xy[from];
  const dy = xy[to + 1] - xy[from + 1];
  return dx * dx + dy * dy;
}

export function triangleOf(edge: number): number {
  return (edge / 3) | 0;
}
