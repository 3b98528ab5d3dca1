import { withCapacity } from '../base/buffers.js';
import { boundsOf } from '../geometry/bounds.js';
import { NONE, type Mesh } from './half-edges.js';

/** Vertices that a leaf takes before it splits. Fewer make walks shorter and the tree larger. */
const LEAF_VERTICES = 12;
const MAX_DEPTH = 60;

/**
 * A quadtree that remembers one vertex in each of its squares: somewhere near to start a walk from,
 * however the points cluster. A node is two numbers: that vertex, then the place of its four
 * children or, for a leaf, minus the count of vertices that it has seen. The root is first.
 */
export class Hints {
  private nodes = new Int32Array([NONE, 0]);
  private end = 2;
  private x: number;
  private y: number;
  private half: number;
  /** Vertices forgotten. The tree does not shrink, so its owner starts afresh when they are many. */
  forgotten = 0;

  constructor(private readonly mesh: Mesh) {
    const [minX, minY, maxX, maxY] = boundsOf(mesh.xy, 0, 2 * mesh.vertexEnd);
    this.x = (minX + maxX) / 2;
    this.y = (minY + maxY) / 2;
    this.half = Math.max(maxX - minX, maxY - minY);
    for (let vertex = 0; vertex < mesh.vertexEnd; vertex++) if (mesh.out[vertex] >= 0) this.add(vertex);
  }

  /** A vertex near the point, or NONE. */
  near(x: number, y: number): number {
    const { nodes } = this;
    let { x: midX, y: midY, half } = this;
    let found = nodes[0];
    for (let node = 0; nodes[node + 1] > 0;) {
      const east = +(x >= midX);
      const north = +(y >= midY);
      node = nodes[node + 1] + 2 * east + 4 * north;
      half /= 2;
      midX += (2 * east - 1) * half;
      midY += (2 * north - 1) * half;
      if (nodes[node] !== NONE) found = nodes[node];
    }
    // A forgotten vertex stays in squares that it has since been found not to be in.
    return found !== NONE && this.mesh.out[found] >= 0 ? found : NONE;
  }

  add(vertex: number): void {
    const x = this.mesh.xy[2 * vertex];
    const y = this.mesh.xy[2 * vertex + 1];
    while (Math.abs(x - this.x) > this.half || Math.abs(y - this.y) > this.half) this.growTowards(x, y);
    this.descend(vertex, vertex);
  }

  /** Call this while the vertex still has its place. */
  forget(vertex: number): void {
    this.descend(vertex, NONE);
    this.forgotten++;
  }

  /** Writes `mark` into the squares that hold the vertex: its own number to add it, NONE to forget it. */
  private descend(vertex: number, mark: number): void {
    const x = this.mesh.xy[2 * vertex];
    const y = this.mesh.xy[2 * vertex + 1];
    let { x: midX, y: midY, half } = this;
    for (let node = 0, depth = 0; ; depth++) {
      const { nodes } = this;
      if (nodes[node] === NONE || nodes[node] === vertex) nodes[node] = mark;
      if (nodes[node + 1] <= 0) {
        if (mark === NONE || depth >= MAX_DEPTH || --nodes[node + 1] > -LEAF_VERTICES) return;
        this.split(node);
      }
      const east = +(x >= midX);
      const north = +(y >= midY);
      node = this.nodes[node + 1] + 2 * east + 4 * north;
      half /= 2;
      midX += (2 * east - 1) * half;
      midY += (2 * north - 1) * half;
    }
  }

  private split(node: number): void {
    this.nodes = withCapacity(this.nodes, this.end + 8, this.end);
    this.nodes[node + 1] = this.end;
    for (let i = 0; i < 4; i++, this.end += 2) this.nodes[this.end] = NONE;
  }

  /** Makes the root a quarter of a new one. */
  private growTowards(x: number, y: number): void {
    const [hint, children] = this.nodes;
    const east = +(x < this.x);
    const north = +(y < this.y);
    this.split(0);
    this.nodes.set([hint, children], this.nodes[1] + 2 * east + 4 * north);
    this.x -= (2 * east - 1) * this.half;
    this.y -= (2 * north - 1) * this.half;
    this.half *= 2;
  }
}
