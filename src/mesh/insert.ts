/** Lawson's insertion, with the hull kept convex by flipping the edges to the ghost vertex. */
import { orientPoints } from '../geometry/predicates.js';
import { GHOST, NONE, type Mesh } from './half-edges.js';
import { isLegal } from './legalise.js';

export function needsFlip(mesh: Mesh, edge: number): boolean {
  const { xy, origin } = mesh;
  const a = origin[edge];
  const b = origin[edge ^ 1];
  const left = mesh.apex(edge);
  const right = mesh.apex(edge ^ 1);
  if (left === GHOST || right === GHOST) return false;
  if (a === GHOST) return orientPoints(xy, right, b, left) > 0;
  if (b === GHOST) return orientPoints(xy, a, right, left) > 0;
  return !isLegal(xy, b, a, left, right) && mesh.locked[edge >> 1] === 0;
}

/** Flips until the mesh is constrained Delaunay, given all the edges that may not be. Empties the list. */
export function restoreDelaunay(mesh: Mesh, suspects: number[]): void {
  const { next } = mesh;
  for (let edge = suspects.pop(); edge !== undefined; edge = suspects.pop()) {
    if (!needsFlip(mesh, edge)) continue;
    mesh.flip(edge);
    suspects.push(next[edge], next[next[edge]], next[edge ^ 1], next[next[edge ^ 1]]);
  }
}

const rim: number[] = [];

/** Gives edges to a vertex that `walk` found in `face`. `side` is its `sideUnder`, and is not locked. */
export function insertVertex(mesh: Mesh, vertex: number, face: number, side: number): void {
  const { origin, next } = mesh;
  const first = side === NONE ? face : side;
  const second = next[first];
  const third = next[second];
  const toFirst = mesh.addEdge(vertex, origin[first]);
  const toSecond = mesh.addEdge(vertex, origin[second]);
  const toThird = mesh.addEdge(vertex, origin[third]);
  mesh.join(toFirst, first, toSecond ^ 1);
  mesh.join(toSecond, second, toThird ^ 1);
  mesh.join(toThird, third, toFirst ^ 1);
  mesh.out[vertex] = toFirst;
  rim.push(second, third);
  if (side === NONE) rim.push(first);
  else flipTowardsApex(mesh, first);
  for (let edge = rim.pop(); edge !== undefined; edge = rim.pop())
    if (needsFlip(mesh, edge)) flipTowardsApex(mesh, edge);
}

function flipTowardsApex(mesh: Mesh, edge: number): void {
  const beyond = mesh.next[edge ^ 1];
  rim.push(beyond, mesh.next[beyond]);
  mesh.flip(edge);
}
