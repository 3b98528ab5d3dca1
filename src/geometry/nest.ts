/**
 * Running intersections of rings whose vertices are integers, exactly.
 *
 * Nested levels share long stretches of boundary, which is where a clipper that rounds leaves
 * slivers and invalid rings. On a lattice nothing needs rounding: once edges are split at the lattice
 * points on them, two edges are the same, share an end, or cross cleanly; and every decision is the
 * sign of a cross product of integer directions.
 */
import { fromLeastVertex, ringCovers } from './ring.js';
import { forEachNearPair } from './segment-pairs.js';
import type { Ring } from './types.js';

/** A point where edges end or cross. All rings through it share the one object. */
interface Vertex {
  x: number;
  y: number;
  leaving: Arc[];
}

/** The part of a ring between two vertices, with the integer direction of the edge that it lies on. */
interface Arc {
  ring: number;
  from: Vertex;
  to: Vertex;
  dx: number;
  dy: number;
  previous?: Arc;
  /** The first ring that leaves this arc out of the intersection. */
  lastsUntil: number;
}

/**
 * For each k, the parts of the intersection of rings 0 to k, in order of their least vertices.
 * The rings must be simple and counter-clockwise, and so are the parts. They have no holes.
 */
export function runningIntersections(rings: readonly Ring[]): Ring[][] {
  const arcs = splitIntoArcs(rings);
  for (const own of arcs) rings.forEach((ring, other) => other !== own[0].ring && markOutside(own, other, ring));
  const all = ([] as Arc[]).concat(...arcs);
  return rings.map((_, k) => traceParts(all, k));
}

function cross(ax: number, ay: number, bx: number, by: number): number {
  return ax * by - ay * bx;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The ring's edges as ax, ay, bx, by, split at every lattice point on them. */
function unitEdges(ring: Ring): number[] {
  const ends: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const dx = ring[(i + 2) % ring.length] - ring[i];
    const dy = ring[(i + 3) % ring.length] - ring[i + 1];
    const steps = greatestCommonDivisor(Math.abs(dx), Math.abs(dy));
    for (let k = 0, x = ring[i], y = ring[i + 1]; k < steps; k++) ends.push(x, y, (x += dx / steps), (y += dy / steps));
  }
  return ends;
}

/** Where each edge is crossed. One division of exact integers gives the same point from any pair of edges. */
function findCrossings(ends: Float64Array): Map<number, [x: number, y: number][]> {
  const crossings = new Map<number, [number, number][]>();
  forEachNearPair(ends, (first, second) => {
    const ax = ends[4 * first];
    const ay = ends[4 * first + 1];
    const ux = ends[4 * first + 2] - ax;
    const uy = ends[4 * first + 3] - ay;
    const vx = ends[4 * second + 2] - ends[4 * second];
    const vy = ends[4 * second + 3] - ends[4 * second + 1];
    const gapX = ends[4 * second] - ax;
    const gapY = ends[4 * second + 1] - ay;
    const scale = cross(ux, uy, vx, vy);
    const along = cross(gapX, gapY, vx, vy);
    const across = cross(gapX, gapY, ux, uy);
    if (!(along / scale > 0 && along / scale < 1 && across / scale > 0 && across / scale < 1)) return;
    const point: [number, number] = [(ax * scale + along * ux) / scale, (ay * scale + along * uy) / scale];
    for (const edge of [first, second]) crossings.set(edge, [...(crossings.get(edge) ?? []), point]);
  });
  return crossings;
}

function splitIntoArcs(rings: readonly Ring[]): Arc[][] {
  const edges = rings.map(unitEdges);
  const crossings = findCrossings(Float64Array.from(([] as number[]).concat(...edges)));
  const columns = new Map<number, Map<number, Vertex>>();
  const vertexAt = (x: number, y: number): Vertex => {
    let column = columns.get(x);
    if (!column) columns.set(x, (column = new Map<number, Vertex>()));
    let vertex = column.get(y);
    if (!vertex) column.set(y, (vertex = { x, y, leaving: [] }));
    return vertex;
  };
  let edge = 0;
  return edges.map((ends, ring) => {
    const arcs: Arc[] = [];
    let from = vertexAt(ends[0], ends[1]);
    const reach = (to: Vertex, dx: number, dy: number): void => {
      if (to === from) return; // several edges cross here
      const arc = { ring, from, to, dx, dy, previous: arcs.at(-1), lastsUntil: rings.length };
      arcs.push(arc);
      from.leaving.push(arc);
      from = to;
    };
    for (let i = 0; i < ends.length; i += 4) {
      const dx = ends[i + 2] - ends[i];
      const dy = ends[i + 3] - ends[i + 1];
      const stops = crossings.get(edge++)?.sort((p, q) => (p[0] - q[0]) * dx + (p[1] - q[1]) * dy);
      stops?.forEach(([x, y]) => reach(vertexAt(x, y), dx, dy));
      reach(vertexAt(ends[i + 2], ends[i + 3]), dx, dy);
    }
    arcs[0].previous = arcs.at(-1);
    return arcs;
  });
}

/** Marks the arcs that ring number `other` leaves out. That changes only where they meet it. */
function markOutside(arcs: Arc[], other: number, otherRing: Ring): void {
  let isKept = ringCovers(otherRing, arcs[0].from.x, arcs[0].from.y);
  for (const arc of arcs) {
    const met = arc.from.leaving.length > 1 && arc.from.leaving.find(({ ring }) => ring === other);
    // Of rings that run together, the first stands for all.
    if (met) isKept = met.to === arc.to ? arc.ring < other : startsInside(arc, met);
    if (!isKept) arc.lastsUntil = Math.min(arc.lastsUntil, other);
  }
}

/** Whether `arc` heads strictly into the ring that leaves the same vertex by `leaving`. */
function startsInside(arc: Arc, leaving: Arc): boolean {
  const arriving = leaving.previous ?? leaving;
  const leftOfLeaving = cross(leaving.dx, leaving.dy, arc.dx, arc.dy) > 0;
  const leftOfArriving = cross(arriving.dx, arriving.dy, arc.dx, arc.dy) > 0;
  const isConvex = cross(arriving.dx, arriving.dy, leaving.dx, leaving.dy) > 0;
  return isConvex ? leftOfLeaving && leftOfArriving : leftOfLeaving || leftOfArriving;
}

function traceParts(arcs: Arc[], k: number): Ring[] {
  const bounds = (arc: Arc): boolean => arc.ring <= k && arc.lastsUntil > k;
  const untraced = new Set(arcs.filter(bounds));
  const parts: Ring[] = [];
  for (const start of untraced) {
    const xy: number[] = [];
    for (let arc = start; untraced.delete(arc); arc = sharpestLeft(arc, arc.to.leaving.filter(bounds))) {
      xy.push(arc.from.x, arc.from.y);
    }
    parts.push(fromLeastVertex(Float64Array.from(xy)));
  }
  return parts.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** Where parts touch, the sharpest left turn stays on the same part. */
function sharpestLeft(arriving: Arc, choices: Arc[]): Arc {
  const turnsLeft = (arc: Arc): boolean => cross(arriving.dx, arriving.dy, arc.dx, arc.dy) > 0;
  return choices.reduce((best, arc) => {
    const isSharper = turnsLeft(arc) === turnsLeft(best) ? cross(best.dx, best.dy, arc.dx, arc.dy) > 0 : turnsLeft(arc);
    return isSharper ? arc : best;
  });
}
