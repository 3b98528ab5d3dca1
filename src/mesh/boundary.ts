/** The border of a mask over triangles, as polygons that are valid by the OGC's rules. */
import { comparePoints, orientPoints } from '../geometry/predicates.js';
import { NO_EDGE, nextEdge, triangleOf, type Triangulation } from './triangulation.js';

/** 1 for each triangle that belongs. */
export type Mask = Uint8Array;

/** A simple ring, as the members' half-edges whose starts are its vertices: from the least, with the mask on the left. */
export type Border = number[];

const NOWHERE = -1;

/**
 * One polygon for each group of triangles that are joined by edges: its outer ring, then its holes.
 * Rings meet only at vertices. Their order depends on the coordinates alone.
 */
export function traceMask(mesh: Triangulation, mask: Mask): Border[][] {
  const { xy, triangles, halfedges } = mesh;
  const isSeen = new Uint8Array(mask.length);
  const waiting = new Int32Array(mask.length);
  const tracer = new RingTracer(mesh, mask);
  const order = (a: Border, b: Border): number =>
    comparePoints(xy, triangles[a[0]], triangles[b[0]]) || comparePoints(xy, triangles[a[1]], triangles[b[1]]);
  const isOuter = (ring: Border): boolean =>
    orientPoints(xy, triangles[ring[ring.length - 1]], triangles[ring[0]], triangles[ring[1]]) > 0;
  const polygons: Border[][] = [];
  for (let seed = 0; seed < mask.length; seed++) {
    if (mask[seed] === 0 || isSeen[seed] === 1) continue;
    const rings: Border[] = [];
    isSeen[seed] = 1;
    waiting[0] = seed;
    for (let size = 1; size > 0;) {
      const first = 3 * waiting[--size];
      for (let edge = first; edge < first + 3; edge++) {
        const other = triangleOf(halfedges[edge]);
        if (halfedges[edge] === NO_EDGE || mask[other] === 0) {
          tracer.follow(edge, rings);
        } else if (isSeen[other] === 0) {
          isSeen[other] = 1;
          waiting[size++] = other;
        }
      }
    }
    const outer = rings.splice(rings.findIndex(isOuter), 1);
    polygons.push(outer.concat(rings.sort(order)));
  }
  return polygons.sort((a, b) => order(a[0], b[0]));
}

class RingTracer {
  private readonly isTraced: Uint8Array;
  /** Where each vertex is in the walk so far. */
  private readonly places: Int32Array;

  constructor(
    private readonly mesh: Triangulation,
    private readonly mask: Mask,
  ) {
    this.isTraced = new Uint8Array(mesh.halfedges.length);
    this.places = new Int32Array(mesh.xy.length / 2).fill(NOWHERE);
  }

  /** Walks the border from an edge, unless that is done, and cuts off a ring whenever it comes to a vertex again. */
  follow(start: number, rings: Border[]): void {
    const { isTraced, places } = this;
    if (isTraced[start] === 1) return;
    const { triangles } = this.mesh;
    const walk: number[] = [];
    for (let edge = start; isTraced[edge] === 0; edge = this.after(edge)) {
      isTraced[edge] = 1;
      places[triangles[edge]] = walk.push(edge) - 1;
      const place = places[triangles[nextEdge(edge)]];
      if (place !== NOWHERE) rings.push(this.close(walk.splice(place)));
    }
  }

  /** Turning through the members keeps the walk to one polygon. */
  private after(edge: number): number {
    const { halfedges } = this.mesh;
    let next = nextEdge(edge);
    while (halfedges[next] !== NO_EDGE && this.mask[triangleOf(halfedges[next])] === 1)
      next = nextEdge(halfedges[next]);
    return next;
  }

  /** The walk has the mask on its right, so the ring is its reverse. */
  private close(loop: number[]): Border {
    const { xy, triangles } = this.mesh;
    let least = 0;
    for (let i = 0; i < loop.length; i++) {
      this.places[triangles[loop[i]]] = NOWHERE;
      if (comparePoints(xy, triangles[loop[i]], triangles[loop[least]]) < 0) least = i;
    }
    return loop.map((_, i) => loop[(least + loop.length - i) % loop.length]);
  }
}

/**
 * For each of the traced rings, numbered through all the polygons, the smallest ring around it, or -1.
 * It spreads in from the hull, noting the rings that it crosses.
 */
export function parentsOf({ halfedges }: Triangulation, polygons: Border[][]): number[] {
  const outers: number[] = [];
  for (const rings of polygons) for (let i = 0; i < rings.length; i++) outers.push(outers.length - i);
  const parents = outers.map((outer, ring) => (outer === ring ? NOWHERE : outer));
  if (polygons.length === 1 || polygons.length === outers.length) return parents;

  const ringOfEdge = new Int32Array(halfedges.length).fill(NOWHERE);
  polygons.flat().forEach((edges, ring) => edges.forEach((edge) => (ringOfEdge[edge] = ring)));
  const isSeen = new Uint8Array(halfedges.length / 3);
  const waiting: number[] = [];
  const enter = (edge: number, around: number): void => {
    if (edge === NO_EDGE || isSeen[triangleOf(edge)] === 1) return;
    isSeen[triangleOf(edge)] = 1;
    const ring = ringOfEdge[edge];
    if (ring !== NOWHERE && outers[ring] === ring) parents[ring] = around;
    waiting.push(triangleOf(edge), ring === NOWHERE ? around : outers[ring]);
  };
  enter(halfedges.indexOf(NO_EDGE), NOWHERE);
  while (waiting.length > 0) {
    const around = waiting.pop() as number;
    const first = 3 * (waiting.pop() as number);
    for (let edge = first; edge < first + 3; edge++) {
      const ring = ringOfEdge[edge];
      enter(halfedges[edge], ring === NOWHERE ? around : outers[ring] === ring ? parents[ring] : ring);
    }
  }
  return parents;
}
