import { orientPoints } from '../geometry/predicates.js';
import { FREE, GHOST, type Mesh } from '../mesh/half-edges.js';
import { isDelaunay, nonconforming } from './conform.js';
import { edgesOf } from './constrain.js';
import type { Core } from './core.js';

/** One way in which a TIN is unsound. */
export interface IntegrityFault {
  /** What is wrong, and where. */
  message: string;
  /** The index of the edge at fault, if it is an edge. */
  edge?: number;
  /** The index of the vertex at fault, if it is a vertex. */
  vertex?: number;
}

/** The result of {@link Tin.checkIntegrity}. */
export interface Integrity {
  /** Whether there is no fault. */
  ok: boolean;
  /** The first 100 at most. */
  faults: IntegrityFault[];
  /** The number of constrained edges that are not Delaunay. That is no fault; `conform` mends it. */
  nonconformingEdges: number;
}

const MAX_FAULTS = 100;

export function checkIntegrity(core: Core): Integrity {
  // Each check relies on what those before it found sound.
  for (const check of [linkFaults, shapeFaults, constraintFaults]) {
    const faults: IntegrityFault[] = [];
    for (const fault of check(core)) if (faults.push(fault) === MAX_FAULTS) break;
    if (faults.length > 0) return { ok: false, faults, nonconformingEdges: 0 };
  }
  return { ok: true, faults: [], nonconformingEdges: nonconforming(core).length };
}

function placeOf({ xy }: Mesh, vertex: number): string {
  return vertex === GHOST ? 'the ghost' : `(${xy[2 * vertex]}, ${xy[2 * vertex + 1]})`;
}

function atEdge(mesh: Mesh, edge: number, problem: string): IntegrityFault {
  const [from, to] = [placeOf(mesh, mesh.origin[edge]), placeOf(mesh, mesh.origin[edge ^ 1])];
  return { message: `Edge ${edge}, from ${from} to ${to}, ${problem}.`, edge };
}

function atVertex(mesh: Mesh, vertex: number, problem: string): IntegrityFault {
  return { message: `Vertex ${vertex}, at ${placeOf(mesh, vertex)}, ${problem}.`, vertex };
}

function* linkFaults({ mesh }: Core): Generator<IntegrityFault> {
  if (!mesh.hasTriangles) return;
  const { origin, next, out } = mesh;
  let halves = 0;
  for (let edge = 0; edge < mesh.edgeEnd; edge++) {
    if (origin[edge] === FREE) continue;
    halves++;
    if (origin[edge] !== GHOST && !mesh.isVertex(origin[edge])) yield atEdge(mesh, edge, 'starts at no vertex');
    else if (origin[edge] === origin[edge ^ 1]) yield atEdge(mesh, edge, 'ends where it starts');
    else if (!mesh.isEdge(next[edge]) || origin[next[edge]] !== origin[edge ^ 1])
      yield atEdge(mesh, edge, 'is followed by an edge that starts elsewhere');
    else if (next[next[next[edge]]] !== edge) yield atEdge(mesh, edge, 'is not a side of a triangle');
  }
  for (let vertex = 0; vertex < mesh.vertexEnd; vertex++)
    if (mesh.isVertex(vertex) && !(mesh.isEdge(out[vertex]) && origin[out[vertex]] === vertex))
      yield atVertex(mesh, vertex, 'has no edge');
  const expected = 3 * mesh.vertexCount - 3;
  if (halves !== 2 * expected)
    yield { message: `There are ${halves / 2} edges, where Euler's formula gives ${expected}.` };
}

function* shapeFaults({ mesh }: Core): Generator<IntegrityFault> {
  const { xy, origin } = mesh;
  for (let edge = 0; edge < mesh.edgeEnd; edge++) {
    if (!mesh.isReal(edge)) continue;
    const turnTo = (vertex: number): number => orientPoints(xy, origin[edge], origin[edge ^ 1], vertex);
    if (!mesh.isInner(edge)) {
      if (turnTo(origin[mesh.hullAfter(edge) ^ 1]) > 0) yield atEdge(mesh, edge, 'ends at a dent in the hull');
    } else if (mesh.isTriangle(edge) && turnTo(mesh.apex(edge)) <= 0) {
      yield atEdge(mesh, edge, 'has a flat or inverted triangle on its left');
    } else if (edge % 2 === 0 && !mesh.locked[edge >> 1] && !isDelaunay(mesh, edge)) {
      yield atEdge(mesh, edge, 'is neither Delaunay nor constrained');
    }
  }
}

function* constraintFaults(core: Core): Generator<IntegrityFault> {
  const { mesh, uses } = core;
  for (let edge = 0; edge < mesh.edgeEnd; edge += 2)
    if ((mesh.locked[edge >> 1] === 1) !== (uses.has(edge) || uses.has(edge + 1)))
      yield atEdge(mesh, edge, 'is constrained without a constraint, or the reverse');
  if (!mesh.hasTriangles) return;
  for (const [constraint, corners] of core.corners) {
    // Each vertex is left as often as it is reached, but for the ends of a line.
    const balance = new Map<number, number>();
    const step = (from: number, to: number): void => {
      balance.set(from, (balance.get(from) ?? 0) + 1);
      balance.set(to, (balance.get(to) ?? 0) - 1);
    };
    for (const edge of edgesOf(core, constraint))
      for (const user of uses.get(edge) ?? []) if (user === constraint) step(mesh.origin[edge], mesh.origin[edge ^ 1]);
    if (!constraint.isPolygon) step(corners[corners.length - 1], corners[0]);
    for (const vertex of new Set([...corners, ...balance.keys()]))
      if (balance.get(vertex) !== 0 && corners.some((corner) => corner !== vertex))
        yield atVertex(mesh, vertex, `is where constraint ${constraint.index} breaks off`);
  }
}
