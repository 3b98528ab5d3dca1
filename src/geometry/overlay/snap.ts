/**
 * Snap rounding: bends each edge through the centre of every lattice cell that it meets and that
 * holds a vertex or a crossing. The pieces then share ends or coincide, and never cross.
 */
import { emptyBounds, extend } from '../bounds.js';
import { orient } from '../predicates.js';
import { forEachNearPair } from '../segment-pairs.js';
import type { Position, Ring } from '../types.js';

/** The largest coordinate is this many bits of lattice steps: 2 µm at 7,000 km. */
const LATTICE_BITS = 42;
/** Several times the relative error of a double. */
const ROUNDING = 2 ** -50;

export interface Pieces {
  /** ax, ay, bx, by of each piece, in whole steps, ring after ring. */
  ends: Float64Array;
  layerOf: number[];
  /** A power of two, so that whole coordinates stay as they are. */
  step: number;
}

export function snapRound(layers: readonly (readonly Ring[])[]): Pieces {
  const reach = Math.max(
    ...layers
      .flat()
      .reduce((bounds, ring) => extend(bounds, ring), emptyBounds())
      .map(Math.abs),
  );
  const step = reach > 0 && reach < Infinity ? 2 ** (Math.ceil(Math.log2(reach)) - LATTICE_BITS) : 1;
  const edges: number[] = [];
  const edgeLayers: number[] = [];
  layers.forEach((rings, layer) => {
    for (const ring of rings) {
      const xy = ring.map((value) => Math.round(value / step));
      for (let a = xy.length - 2, b = 0; b < xy.length; a = b, b += 2) {
        if (xy[a] === xy[b] && xy[a + 1] === xy[b + 1]) continue;
        edges.push(xy[a], xy[a + 1], xy[b], xy[b + 1]);
        edgeLayers.push(layer);
      }
    }
  });

  const stops = findStops(Float64Array.from(edges));
  const ends: number[] = [];
  const layerOf: number[] = [];
  edgeLayers.forEach((layer, edge) => {
    let x = edges[4 * edge];
    let y = edges[4 * edge + 1];
    const last: Position = [edges[4 * edge + 2], edges[4 * edge + 3]];
    const own = stops[edge]?.sort((p, q) => (p[0] - q[0]) * (last[0] - x) || (p[1] - q[1]) * (last[1] - y)) ?? [];
    own.push(last);
    for (const stop of own) {
      if (stop[0] === x && stop[1] === y) continue;
      ends.push(x, y, (x = stop[0]), (y = stop[1]));
      layerOf.push(layer);
    }
  });
  return { ends: Float64Array.from(ends), layerOf, step };
}

/** For each edge, the cells between its ends through which it must bend. */
function findStops(ends: Float64Array): (Position[] | undefined)[] {
  const count = ends.length / 4;
  const stops = new Array<Position[] | undefined>(count).fill(undefined);
  const offer = (edge: number, x: number, y: number): void => {
    if (passesThrough(ends, 4 * edge, x, y)) (stops[edge] ??= []).push([x, y]);
  };
  const crossings: number[] = [];
  forEachNearPair(ends, (first, second) => {
    offer(first, ends[4 * second], ends[4 * second + 1]);
    offer(second, ends[4 * first], ends[4 * first + 1]);
    if (!separates(ends, 4 * first, 4 * second) || !separates(ends, 4 * second, 4 * first)) return;
    const x = crossingCell(ends, 4 * first, 4 * second, 0);
    const y = crossingCell(ends, 4 * first, 4 * second, 1);
    crossings.push(x, y, x, y);
  });
  if (crossings.length === 0) return stops;

  const both = new Float64Array(ends.length + crossings.length);
  both.set(ends);
  both.set(crossings, ends.length);
  forEachNearPair(both, (first, second) => {
    const [edge, cell] = first < second ? [first, second] : [second, first];
    if (edge < count && cell >= count) offer(edge, both[4 * cell], both[4 * cell + 1]);
  });
  return stops;
}

/** Whether the edge at `i` meets the cell about x, y, and does not end there. A cell owns its south and west sides. */
function passesThrough(ends: Float64Array, i: number, x: number, y: number): boolean {
  const ax = ends[i];
  const ay = ends[i + 1];
  const bx = ends[i + 2];
  const by = ends[i + 3];
  if ((x - ax) * (x - bx) > 0 || (y - ay) * (y - by) > 0) return false;
  if ((x === ax && y === ay) || (x === bx && y === by)) return false;
  const isRising = (bx - ax) * (by - ay) > 0;
  const half = isRising ? 0.5 : -0.5;
  // The two corners that are furthest from the edge's line on either side.
  const west = Math.sign(orient(ax, ay, bx, by, x - 0.5, y + half));
  const east = Math.sign(orient(ax, ay, bx, by, x + 0.5, y - half));
  return west * east < 0 || (west === 0 && !isRising);
}

/** Whether the line of the edge at `i` has the ends of that at `j` strictly on either side. */
function separates(ends: Float64Array, i: number, j: number): boolean {
  const ax = ends[i];
  const ay = ends[i + 1];
  const bx = ends[i + 2];
  const by = ends[i + 3];
  // Neighbours are the commonest pair, and would each take the slow, exact route.
  if ((bx === ends[j] && by === ends[j + 1]) || (ax === ends[j + 2] && ay === ends[j + 3])) return false;
  return orient(ax, ay, bx, by, ends[j], ends[j + 1]) * orient(ax, ay, bx, by, ends[j + 2], ends[j + 3]) < 0;
}

/** One coordinate of the cell in which two edges cross, exactly. */
function crossingCell(ends: Float64Array, i: number, j: number, axis: number): number {
  const ux = ends[i + 2] - ends[i];
  const uy = ends[i + 3] - ends[i + 1];
  const vx = ends[j + 2] - ends[j];
  const vy = ends[j + 3] - ends[j + 1];
  const gapX = ends[j] - ends[i];
  const gapY = ends[j + 1] - ends[i + 1];
  const span = axis === 0 ? ux : uy;
  const scale = ux * vy - uy * vx;
  const offset = (span * (gapX * vy - gapY * vx)) / scale;
  const terms = Math.abs(ux * vy) + Math.abs(uy * vx) + Math.abs(gapX * vy) + Math.abs(gapY * vx);
  const doubt = (ROUNDING * Math.abs(span) * terms) / Math.abs(scale);
  if (Math.abs(offset - Math.round(offset)) + doubt < 0.5) return ends[i + axis] + Math.round(offset);

  const below = BigInt(ux) * BigInt(vy) - BigInt(uy) * BigInt(vx);
  const above = BigInt(span) * (BigInt(gapX) * BigInt(vy) - BigInt(gapY) * BigInt(vx));
  // Division rounds towards zero, so it is done from a start that keeps the quotient positive.
  const start = BigInt(Math.abs(span));
  return ends[i + axis] + Number((2n * (above + start * below) + below) / (2n * below) - start);
}
