import { inDiametralDisc, orientPoints } from '../geometry/predicates.js';
import { squaredGap } from '../geometry/segment.js';
import { isBetween } from '../geometry/simple.js';
import { GHOST, NONE } from '../mesh/half-edges.js';
import type { Core } from './core.js';

/** What is in the way from one vertex to another. */
export type Way =
  | { kind: 'edge'; edge: number }
  | { kind: 'vertex'; vertex: number }
  | { kind: 'constraint'; edge: number }
  | { kind: 'free'; crossed: number[] };

/**
 * Whether the segment a-b should run through the vertex. It must be in the segment's diametral
 * disc, so both pieces are strictly shorter: that is why rerouting always ends.
 */
export function isOnTheWay(core: Core, a: number, b: number, vertex: number): boolean {
  const { xy } = core.mesh;
  if (vertex === GHOST || vertex === a || vertex === b) return false;
  if (squaredGap(xy, a, b, xy[2 * vertex], xy[2 * vertex + 1]) <= core.snapDistance(a, b) ** 2)
    return inDiametralDisc(xy, a, b, vertex);
  return orientPoints(xy, a, b, vertex) === 0 && isBetween(xy, a, b, vertex);
}

export function trace(core: Core, from: number, to: number): Way {
  const { mesh } = core;
  const { xy, origin, next, locked } = mesh;
  const direct = mesh.edgeBetween(from, to);
  if (direct !== NONE) {
    const apexes = locked[direct >> 1] ? [] : [mesh.apex(direct), mesh.apex(direct ^ 1)];
    const vertex = apexes.find((apex) => isOnTheWay(core, from, to, apex));
    return vertex === undefined ? { kind: 'edge', edge: direct } : { kind: 'vertex', vertex };
  }
  let edge = NONE;
  for (const spoke of mesh.spokes(from)) {
    const right = origin[spoke ^ 1];
    const left = mesh.apex(spoke);
    if (isOnTheWay(core, from, to, right)) return { kind: 'vertex', vertex: right };
    if (right === GHOST || left === GHOST) continue;
    if (orientPoints(xy, from, to, right) < 0 && orientPoints(xy, from, to, left) > 0) edge = next[spoke];
  }
  for (const crossed: number[] = []; ;) {
    if (locked[edge >> 1]) return { kind: 'constraint', edge };
    crossed.push(edge);
    const vertex = mesh.apex(edge ^ 1);
    if (vertex === to) return { kind: 'free', crossed };
    if (isOnTheWay(core, from, to, vertex)) return { kind: 'vertex', vertex };
    edge = orientPoints(xy, from, to, vertex) > 0 ? next[edge ^ 1] : next[next[edge ^ 1]];
  }
}
