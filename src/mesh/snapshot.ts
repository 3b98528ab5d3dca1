import type { Mesh } from './half-edges.js';
import { NO_EDGE, type Triangulation } from './triangulation.js';

export interface Snapshot extends Triangulation {
  /** For each triangle, the mesh's half-edge that stands for it. */
  faces: Int32Array;
}

/** A mesh's triangles in the compact layout. `xy` is the mesh's own, with NaN for a vertex that was removed. */
export function snapshotOf(mesh: Mesh): Snapshot {
  const { origin, next, edgeEnd } = mesh;
  const most = Math.floor(edgeEnd / 3);
  const [triangles, halfedges, faces] = [new Uint32Array(3 * most), new Int32Array(3 * most), new Int32Array(most)];
  const slots = new Int32Array(edgeEnd).fill(NO_EDGE);
  let count = 0;
  for (let face = 0; face < edgeEnd; face++) {
    if (!mesh.isTriangle(face)) continue;
    // The layout runs clockwise, so each side is taken backwards.
    for (let slot = 3 * count + 2, edge = face; slot >= 3 * count; slot--, edge = next[edge]) {
      triangles[slot] = origin[edge ^ 1];
      slots[edge] = slot;
      const twin = (halfedges[slot] = slots[edge ^ 1]);
      if (twin !== NO_EDGE) halfedges[twin] = slot;
    }
    faces[count++] = face;
  }
  return {
    xy: mesh.xy.subarray(0, 2 * mesh.vertexEnd),
    triangles: triangles.subarray(0, 3 * count),
    halfedges: halfedges.subarray(0, 3 * count),
    faces: faces.subarray(0, count),
  };
}
