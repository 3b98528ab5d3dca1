/**
 * Makes a segment an edge. The edges that it crosses go, which leaves a polygon on each side that
 * is wholly visible from the segment. One scan with a stack triangulates such a polygon.
 *
 * Toussaint and Avis 1982, Pattern Recognition 15(1).
 */
import { orientPoints } from '../geometry/predicates.js';
import type { Mesh } from './half-edges.js';
import { restoreDelaunay } from './insert.js';

/**
 * `crossed` are the half-edges that the segment crosses, in order, each running from its right to
 * its left. None is locked. Returns the new half-edge, locked.
 */
export function forceEdge(mesh: Mesh, crossed: readonly number[]): number {
  const { origin, next, out } = mesh;
  const last = crossed[crossed.length - 1] ^ 1;
  const left = [next[crossed[0]]];
  const right = [next[left[0]]];
  for (let i = 1; i < crossed.length; i++) {
    if (origin[crossed[i]] === origin[crossed[i - 1]]) left.push(next[crossed[i]]);
    else right.push(next[crossed[i - 1] ^ 1]);
  }
  right.push(next[last]);
  left.push(next[next[last]]);
  left.reverse();

  const suspects = [...left, ...right];
  for (const side of suspects) out[origin[side]] = side;
  for (const edge of crossed) mesh.freeEdge(edge);
  const forced = mesh.addEdge(origin[right[0]], origin[left[0]]);
  mesh.locked[forced >> 1] = 1;
  fill(mesh, forced, left, suspects);
  fill(mesh, forced ^ 1, right, suspects);
  restoreDelaunay(mesh, suspects);
  return forced;
}

/** Triangulates the polygon that `base` and then `sides` run round. */
function fill(mesh: Mesh, base: number, sides: readonly number[], added: number[]): void {
  const { xy, origin } = mesh;
  const stack: number[] = [];
  for (let side of sides) {
    const end = origin[side ^ 1];
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      if (orientPoints(xy, origin[top], origin[side], end) <= 0) break;
      stack.pop();
      const closing = stack.length === 0 && end === origin[base] ? base : mesh.addEdge(end, origin[top]);
      mesh.join(top, side, closing);
      added.push(closing);
      side = closing ^ 1;
    }
    stack.push(side);
  }
}
