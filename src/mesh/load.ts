import { comparePoints } from '../geometry/predicates.js';
import { triangulate } from './delaunay.js';
import { GHOST, type Mesh } from './half-edges.js';
import { NO_EDGE, type Triangulation } from './triangulation.js';

/** Triangulates all the vertices of a mesh that has no edges, if they span an area. */
export function loadMesh(mesh: Mesh): void {
  const hasGaps = mesh.vertexCount < mesh.vertexEnd;
  const slots = mesh.xy.subarray(0, 2 * mesh.vertexEnd);
  const xy = hasGaps ? slots.filter((value) => !Number.isNaN(value)) : slots;
  const result = triangulate(xy);
  if (!result) return;
  if (hasGaps || result.xy !== xy) {
    const vertices = new Uint32Array(mesh.vertexEnd).map((_, i) => i).filter((i) => mesh.isVertex(i));
    if (result.xy !== xy) vertices.sort((a, b) => comparePoints(slots, a, b));
    result.triangles.forEach((point, i, corners) => (corners[i] = vertices[point]));
  }
  closeHull(mesh, copyTriangles(mesh, result));
}

/** Copies the triangles, turned counter-clockwise, and returns the half-edges that face outwards. Spoils `halfedges`. */
function copyTriangles(mesh: Mesh, { triangles, halfedges }: Triangulation): number[] {
  const { origin, out } = mesh;
  const outer: number[] = [];
  let edgeEnd = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    for (let i = first; i < first + 3; i++) {
      const twin = halfedges[i];
      if (twin !== NO_EDGE && twin < i) {
        halfedges[i] = halfedges[twin] ^ 1;
        continue;
      }
      origin[edgeEnd] = triangles[i === first + 2 ? first : i + 1];
      origin[edgeEnd + 1] = triangles[i];
      if (twin === NO_EDGE) outer.push(edgeEnd + 1);
      halfedges[i] = edgeEnd;
      edgeEnd += 2;
    }
    mesh.join(halfedges[first + 2], halfedges[first + 1], halfedges[first]);
  }
  for (let edge = 0; edge < edgeEnd; edge++) out[origin[edge]] = edge;
  mesh.edgeEnd = edgeEnd;
  return outer;
}

function closeHull(mesh: Mesh, outer: readonly number[]): void {
  const { origin, out } = mesh;
  for (const edge of outer) out[origin[edge]] = mesh.addEdge(origin[edge], GHOST);
  for (const edge of outer) mesh.join(edge, out[origin[edge ^ 1]], out[origin[edge]] ^ 1);
}
