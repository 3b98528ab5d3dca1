import { withCapacity } from '../base/buffers.js';
import { comparePoints } from '../geometry/predicates.js';
import { nextEdge, type Triangulation } from '../mesh/triangulation.js';

/** A binary heap of half-edges: the longest first, and among equals the one with the least end points. */
export class EdgeQueue {
  size = 0;
  private edges = new Int32Array(64);
  private lengths = new Float64Array(64);

  push(mesh: Triangulation, edge: number, length: number): void {
    if (this.size === this.edges.length) {
      this.edges = withCapacity(this.edges, this.size + 1, this.size);
      this.lengths = withCapacity(this.lengths, this.size + 1, this.size);
    }
    const { edges, lengths } = this;
    let slot = this.size++;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (!precedes(mesh, edge, length, edges[parent], lengths[parent])) break;
      edges[slot] = edges[parent];
      lengths[slot] = lengths[parent];
      slot = parent;
    }
    edges[slot] = edge;
    lengths[slot] = length;
  }

  popLongest(mesh: Triangulation): number {
    const { edges, lengths } = this;
    const longest = edges[0];
    const size = --this.size;
    const edge = edges[size];
    const length = lengths[size];
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && precedes(mesh, edges[child + 1], lengths[child + 1], edges[child], lengths[child]))
        child++;
      if (!precedes(mesh, edges[child], lengths[child], edge, length)) break;
      edges[slot] = edges[child];
      lengths[slot] = lengths[child];
      slot = child;
    }
    edges[slot] = edge;
    lengths[slot] = length;
    return longest;
  }
}

function precedes(mesh: Triangulation, a: number, aLength: number, b: number, bLength: number): boolean {
  return aLength === bLength ? compareEnds(mesh, a, b) < 0 : aLength > bLength;
}

function compareEnds({ xy, triangles }: Triangulation, a: number, b: number): number {
  const a0 = triangles[a];
  const a1 = triangles[nextEdge(a)];
  const b0 = triangles[b];
  const b1 = triangles[nextEdge(b)];
  const aLeast = comparePoints(xy, a0, a1) < 0 ? a0 : a1;
  const bLeast = comparePoints(xy, b0, b1) < 0 ? b0 : b1;
  return comparePoints(xy, aLeast, bLeast) || comparePoints(xy, a0 + a1 - aLeast, b0 + b1 - bLeast);
}
