/** Searches that go from triangle to triangle. */
import { orient } from '../geometry/predicates.js';
import { nearestShare, squaredDistance, squaredGap } from '../geometry/segment.js';
import { GHOST, NONE, type Mesh } from './half-edges.js';

/**
 * The face that holds a point, as a half-edge with a triangle on its left that the point is in or on;
 * or, for a point outside, a hull half-edge with the point strictly on its left. NONE after `steps` steps.
 *
 * The side to try first is picked by chance, since a fixed rule can circle among constrained
 * triangles: Devillers, Pion and Teillaud 2002, Int. J. Foundations of Computer Science 13(2).
 */
export function walk(mesh: Mesh, start: number, x: number, y: number, steps = Infinity): number {
  const { xy, origin, next } = mesh;
  let edge = start;
  while (!mesh.isReal(edge)) edge = next[edge];
  const side = sideOf(xy, origin[edge], origin[edge ^ 1], x, y);
  if (side < 0 || (side === 0 && mesh.apex(edge) === GHOST)) edge ^= 1;
  let chance = 1;
  for (let step = 0; step < steps; step++) {
    const second = next[edge];
    const apex = origin[second ^ 1];
    if (apex === GHOST) return edge;
    chance = (Math.imul(chance, 1664525) + 1013904223) | 0;
    const a = origin[edge];
    const b = origin[edge ^ 1];
    if (chance < 0 && sideOf(xy, b, apex, x, y) < 0) edge = second ^ 1;
    else if (sideOf(xy, apex, a, x, y) < 0) edge = next[second] ^ 1;
    else if (chance >= 0 && sideOf(xy, b, apex, x, y) < 0) edge = second ^ 1;
    else return edge;
  }
  return NONE;
}

export function sideOf(xy: Float64Array, a: number, b: number, x: number, y: number): number {
  return orient(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], x, y);
}

/** The side of `face` that a point in it is exactly on, or NONE. */
export function sideUnder(mesh: Mesh, face: number, x: number, y: number): number {
  const { xy, origin, next } = mesh;
  if (mesh.apex(face) === GHOST) return NONE;
  for (let i = 0, edge = face; i < 3; i++, edge = next[edge])
    if (sideOf(xy, origin[edge], origin[edge ^ 1], x, y) === 0) return edge;
  return NONE;
}

/** All the faces that a point in `face` is in or on. */
export function facesAround(mesh: Mesh, face: number, x: number, y: number): number[] {
  const side = sideUnder(mesh, face, x, y);
  if (side === NONE) return [face];
  const corner = nearestVertex(mesh, face, x, y, 0);
  return corner === NONE ? [side, side ^ 1] : mesh.spokes(corner);
}

export function edgeGap({ xy, origin }: Mesh, edge: number, x: number, y: number): number {
  return squaredGap(xy, origin[edge], origin[edge ^ 1], x, y);
}

/** The half-edge nearest to a point that is in `face`, with a real triangle on its left. */
export function nearestEdge(mesh: Mesh, face: number, x: number, y: number): number {
  const { xy, origin, next } = mesh;
  if (mesh.apex(face) !== GHOST) {
    const nearer = (a: number, b: number): number => (edgeGap(mesh, b, x, y) < edgeGap(mesh, a, x, y) ? b : a);
    return nearer(nearer(face, next[face]), next[next[face]]);
  }
  // Along the part of the hull that faces the point, the distance falls and then rises.
  let edge = face;
  for (const end of [1, 0]) {
    while (nearestShare(xy, origin[edge], origin[edge ^ 1], x, y) === end) {
      const onward = end === 1 ? mesh.hullAfter(edge) : mesh.hullBefore(edge);
      if (sideOf(xy, origin[onward], origin[onward ^ 1], x, y) <= 0) break;
      edge = onward;
    }
  }
  return edge ^ 1;
}

/** The nearest vertex to a point that is in `face`, or NONE if there is none within `radius`. */
export function nearestVertex(mesh: Mesh, face: number, x: number, y: number, radius = Infinity): number {
  const { xy, origin, next } = mesh;
  if (radius === 0) {
    for (let i = 0, edge = face; i < 3; i++, edge = next[edge])
      if (origin[edge] !== GHOST && xy[2 * origin[edge]] === x && xy[2 * origin[edge] + 1] === y) return origin[edge];
    return NONE;
  }
  // Constraints can hide the nearest vertex from the corners, so every triangle within reach is visited.
  let nearest = NONE;
  let reach = radius * radius;
  let seen: Set<number> | undefined;
  const faces = [mesh.apex(face) === GHOST ? nearestEdge(mesh, face, x, y) : face];
  for (const first of faces) {
    for (let i = 0, edge = first; i < 3; i++, edge = next[edge]) {
      const distance = squaredDistance(xy, origin[edge], x, y);
      if (distance < reach || (distance === reach && nearest === NONE)) [nearest, reach] = [origin[edge], distance];
    }
    if (reach === 0 && nearest !== NONE) break;
    for (let i = 0, edge = first; i < 3; i++, edge = next[edge]) {
      if (edgeGap(mesh, edge, x, y) > reach || mesh.apex(edge ^ 1) === GHOST) continue;
      seen ??= new Set([mesh.triangleOf(first)]);
      const beyond = mesh.triangleOf(edge ^ 1);
      if (!seen.has(beyond)) faces.push(beyond);
      seen.add(beyond);
    }
  }
  return nearest;
}
