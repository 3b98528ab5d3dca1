/** Removes a vertex by flipping its edges away until three are left. */
import { orientPoints } from '../geometry/predicates.js';
import { GHOST, NONE, type Mesh } from './half-edges.js';
import { restoreDelaunay } from './insert.js';

/** Takes the edges from a vertex, of which none is locked. If the others span no area, all edges go. */
export function removeVertex(mesh: Mesh, vertex: number): void {
  const { origin, next, out } = mesh;
  const spokes = mesh.spokes(vertex);
  const suspects = spokes.map((spoke) => next[spoke]);
  let degree = spokes.length;
  for (let spoke = spokes[0], misses = 0; degree > 3 && misses < degree;) {
    if (isEar(mesh, spoke)) {
      const before = next[spoke ^ 1];
      mesh.flip(spoke);
      suspects.push(spoke);
      [spoke, degree, misses] = [before, degree - 1, 0];
    } else [spoke, misses] = [mesh.turn(spoke), misses + 1];
  }

  // Round a hull vertex the neighbours that are left now make a convex chain: the new hull.
  const toGhost = mesh.spokes(vertex).find((spoke) => origin[spoke ^ 1] === GHOST);
  if (toGhost !== undefined) {
    if (mesh.apex(next[mesh.turn(toGhost)] ^ 1) === GHOST) return mesh.clearEdges();
    for (; degree > 3; degree--) mesh.flip(mesh.turn(toGhost));
  }

  const last = mesh.spokes(vertex);
  const sides = last.map((spoke) => next[spoke]);
  mesh.join(sides[0], sides[1], sides[2]);
  for (const side of sides) if (origin[side] !== GHOST) out[origin[side]] = side;
  for (const spoke of last) mesh.freeEdge(spoke);
  out[vertex] = NONE;
  restoreDelaunay(mesh, suspects);
}

/** Whether the spoke's end and those beside it make a triangle that the centre is not inside. */
function isEar(mesh: Mesh, spoke: number): boolean {
  const before = mesh.apex(spoke ^ 1);
  const tip = mesh.origin[spoke ^ 1];
  const after = mesh.apex(spoke);
  if (before === GHOST || tip === GHOST || after === GHOST) return false;
  return orientPoints(mesh.xy, before, tip, after) > 0 && orientPoints(mesh.xy, mesh.origin[spoke], before, after) >= 0;
}
