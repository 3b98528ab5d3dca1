import { withCapacity } from '../base/buffers.js';
import { comparePoints } from '../geometry/predicates.js';
import type { Ring } from '../geometry/types.js';
import { NO_EDGE, nextEdge, previousEdge, squaredLength, type Triangulation } from '../mesh/triangulation.js';
import { EdgeQueue } from './edge-queue.js';

/** Erodes Delaunay triangulations from outside into chi-shapes, reusing its buffers from one to the next. */
export class Eroder {
  /** How many triangles the last call removed. With none, its ring is the convex hull. */
  removed = 0;
  private readonly queue = new EdgeQueue();
  /** For each point on the boundary, the boundary half-edge that leaves it. */
  private outgoing = new Int32Array(0);
  private ring = new Float64Array(0);

  constructor(private readonly maxSquaredEdge: number) {}

  /** The counter-clockwise ring that is left, from its least vertex. Valid until the next call. */
  erode(mesh: Triangulation): Ring {
    const { xy, triangles, halfedges } = mesh;
    const points = xy.length / 2;
    const outgoing = (this.outgoing = withCapacity(this.outgoing, points).fill(NO_EDGE, 0, points));
    let least = triangles[0];
    let hullSize = 0;
    for (let edge = 0; edge < halfedges.length; edge++) {
      if (halfedges[edge] !== NO_EDGE) continue;
      this.expose(mesh, edge);
      if (comparePoints(xy, triangles[edge], least) < 0) least = triangles[edge];
      hullSize++;
    }
    this.removed = 0;
    while (this.queue.size > 0) {
      const edge = this.queue.popLongest(mesh);
      const apex = triangles[previousEdge(edge)];
      if (outgoing[apex] !== NO_EDGE) continue; // removing it would pinch the ring
      this.expose(mesh, halfedges[nextEdge(edge)]);
      this.expose(mesh, halfedges[previousEdge(edge)]);
      this.removed++;
    }
    return this.trace(mesh, least, hullSize + this.removed);
  }

  private expose(mesh: Triangulation, edge: number): void {
    this.outgoing[mesh.triangles[edge]] = edge;
    const length = squaredLength(mesh, edge);
    if (length > this.maxSquaredEdge) this.queue.push(mesh, edge, length);
  }

  /** The boundary runs clockwise, so the ring is filled from its end. */
  private trace({ xy, triangles }: Triangulation, start: number, size: number): Ring {
    const ring = (this.ring = withCapacity(this.ring, 2 * size));
    for (let slot = size - 1, point = start; slot >= 0; slot--) {
      point = triangles[nextEdge(this.outgoing[point])];
      ring[2 * slot] = xy[2 * point];
      ring[2 * slot + 1] = xy[2 * point + 1];
    }
    return ring.subarray(0, 2 * size);
  }
}
