/**
 * Delaunay triangulation by divide and conquer: slower than the sweep on ordinary sets, but exact
 * at every step and O(n log n) on all of them.
 *
 * Guibas and Stolfi 1985, ACM Transactions on Graphics 4(2).
 */
import { sortedPoints } from '../geometry/points.js';
import { inCirclePoints, orientPoints } from '../geometry/predicates.js';
import type { Coordinates } from '../geometry/types.js';
import { NO_EDGE, type Triangulation } from './triangulation.js';

/** Triangulates three or more distinct points that are not all collinear. The result has its own, sorted, `xy`. */
export function divideAndConquer(points: Coordinates): Triangulation {
  const graph = new PlanarGraph(sortedPoints(points));
  const [hullEdge] = build(graph, 0, points.length / 2);
  return toTriangles(graph, hullEdge);
}

const REMOVED = -1;

/** Pairs of half-edges (the twin of `e` is `e ^ 1`), each linked to its neighbours round its origin. */
class PlanarGraph {
  readonly origin: Int32Array;
  /** The next half-edge counter-clockwise round the origin, and the next clockwise. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  size = 0;
  private readonly free: number[] = [];

  constructor(readonly xy: Coordinates) {
    this.origin = new Int32Array(3 * xy.length);
    this.left = new Int32Array(3 * xy.length);
    this.right = new Int32Array(3 * xy.length);
  }

  target(edge: number): number {
    return this.origin[edge ^ 1];
  }

  /** The next half-edge round the face on the left. */
  nextInFace(edge: number): number {
    return this.right[edge ^ 1];
  }

  /** Positive when `point` is on the left of `edge`. */
  side(edge: number, point: number): number {
    return orientPoints(this.xy, this.origin[edge], this.target(edge), point);
  }

  add(from: number, to: number): number {
    const edge = this.free.pop() ?? (this.size += 2) - 2;
    this.origin[edge] = from;
    this.origin[edge ^ 1] = to;
    this.left[edge] = this.right[edge] = edge;
    this.left[edge ^ 1] = this.right[edge ^ 1] = edge ^ 1;
    return edge;
  }

  /** Joins the fans of `a` and `b` if they are apart, and parts them if they are one. */
  splice(a: number, b: number): void {
    const afterA = this.left[a];
    const afterB = this.left[b];
    this.left[a] = afterB;
    this.left[b] = afterA;
    this.right[afterB] = a;
    this.right[afterA] = b;
  }

  /** Adds an edge from the end of `a` to the start of `b`, across the face on their left. */
  connect(a: number, b: number): number {
    const edge = this.add(this.target(a), this.origin[b]);
    this.splice(edge, this.nextInFace(a));
    this.splice(edge ^ 1, b);
    return edge;
  }

  remove(edge: number): void {
    this.splice(edge, this.right[edge]);
    this.splice(edge ^ 1, this.right[edge ^ 1]);
    this.origin[edge] = this.origin[edge ^ 1] = REMOVED;
    this.free.push(edge);
  }
}

/** The counter-clockwise hull edge out of the least point, and the clockwise one out of the greatest. */
type HullEnds = [first: number, last: number];

function build(graph: PlanarGraph, from: number, to: number): HullEnds {
  if (to - from > 3) {
    const middle = (from + to) >> 1;
    return merge(graph, build(graph, from, middle), build(graph, middle, to));
  }
  const a = graph.add(from, from + 1);
  if (to - from === 2) return [a, a ^ 1];
  const b = graph.add(from + 1, from + 2);
  graph.splice(a ^ 1, b);
  const turn = graph.side(a, from + 2);
  if (turn === 0) return [a, b ^ 1];
  const c = graph.connect(b, a);
  return turn > 0 ? [a, b ^ 1] : [c ^ 1, c];
}

function merge(graph: PlanarGraph, [first, westInner]: HullEnds, [eastInner, last]: HullEnds): HullEnds {
  const { origin, xy } = graph;
  for (;;) {
    if (graph.side(westInner, origin[eastInner]) > 0) westInner = graph.nextInFace(westInner);
    else if (graph.side(eastInner, origin[westInner]) < 0) eastInner = graph.left[eastInner ^ 1];
    else break;
  }
  // The base runs from east to west, starts as the lower common tangent, and rises one triangle at a time.
  let base = graph.connect(eastInner ^ 1, westInner);
  if (origin[westInner] === origin[first]) first = base ^ 1;
  if (origin[eastInner] === origin[last]) last = base;
  for (;;) {
    const west = candidate(graph, base, graph.left[base ^ 1], graph.left);
    const east = candidate(graph, base, graph.right[base], graph.right);
    if (west === NO_EDGE && east === NO_EDGE) return [first, last];
    const takeEast =
      west === NO_EDGE ||
      (east !== NO_EDGE && inCirclePoints(xy, graph.target(west), origin[west], origin[east], graph.target(east)) > 0);
    base = takeEast ? graph.connect(east, base ^ 1) : graph.connect(base ^ 1, west ^ 1);
  }
}

/** Removes the edges from `edge` onward that the next triangle on `base` would cross, and returns the first left. */
function candidate(graph: PlanarGraph, base: number, edge: number, onward: Int32Array): number {
  if (graph.side(base, graph.target(edge)) >= 0) return NO_EDGE;
  const west = graph.target(base);
  const east = graph.origin[base];
  for (;;) {
    const next = onward[edge];
    const beyond = graph.target(next);
    if (beyond === west || beyond === east) return edge;
    if (inCirclePoints(graph.xy, west, east, graph.target(edge), beyond) <= 0) return edge;
    graph.remove(edge);
    edge = next;
  }
}

function toTriangles(graph: PlanarGraph, hullEdge: number): Triangulation {
  const UNSEEN = -2;
  // The counter-clockwise links have served; their array now holds each half-edge's place in the result.
  const place = graph.left.fill(UNSEEN);
  let hullSize = 0;
  for (let edge = hullEdge ^ 1; place[edge] === UNSEEN; edge = graph.nextInFace(edge), hullSize++) {
    place[edge] = NO_EDGE;
  }
  const triangles = new Uint32Array(3 * (graph.xy.length - hullSize - 2));
  const halfedges = new Int32Array(triangles.length);
  for (let start = 0, filled = 0; start < graph.size; start++) {
    if (graph.origin[start] === REMOVED || place[start] !== UNSEEN) continue;
    for (let k = 2, edge = start; k >= 0; k--, edge = graph.nextInFace(edge)) {
      place[edge] = filled + k;
      triangles[filled + k] = graph.target(edge);
    }
    filled += 3;
  }
  for (let edge = 0; edge < graph.size; edge++) if (place[edge] >= 0) halfedges[place[edge]] = place[edge ^ 1];
  return { xy: graph.xy, triangles, halfedges };
}
