import type { BorderGraph } from '../../geometry/faces/graph.js';
import type { Coordinates } from '../../geometry/types.js';

/** A line of equal height, with the higher ground on its left. */
export interface ContourLine {
  level: number;
  /** The vertices, as flat x, y pairs. A closed line repeats its first at the end. */
  xy: Coordinates;
  isClosed: boolean;
}

/** A segment is on no line or on one that is traced; or it waits, as the first of its line or as one that another leads to. */
const DONE = 0;
const FIRST = 1;
const LED_TO = 2;

/** By rising level. */
export function traceLines(graph: BorderGraph, levels: Float64Array): ContourLine[] {
  const { following, waiting } = linkSegments(graph);
  const lines: ContourLine[] = [];
  const path = new Int32Array(waiting.length + 1);
  // The lines with a start come first; what is left is loops.
  for (const kind of [FIRST, LED_TO]) {
    for (let segment = waiting.indexOf(kind); segment >= 0; segment = waiting.indexOf(kind, segment)) {
      const first = uphillHalf(graph.band, segment);
      const length = follow(first, following, waiting, path);
      path[length] = path[length - 1] ^ 1;
      const isClosed = graph.origin[path[length]] === graph.origin[first];
      lines.push({ level: levels[graph.band[first] - 1], xy: graph.coordinatesOf(path, 0, length + 1), isClosed });
    }
  }
  return lines.sort((a, b) => a.level - b.level);
}

/** Of the two half-edges of a segment, the one with the higher ground on its left. */
function uphillHalf(band: Int32Array, segment: number): number {
  return band[2 * segment] > band[2 * segment + 1] ? 2 * segment : 2 * segment + 1;
}

function isLine(band: Int32Array, edge: number): boolean {
  return band[edge ^ 1] >= 0 && band[edge] > band[edge ^ 1];
}

/** For each segment: the half-edge that carries its line on, or -1; and what it is waiting as. */
function linkSegments(graph: BorderGraph): { following: Int32Array; waiting: Uint8Array } {
  const { band } = graph;
  const following = new Int32Array(graph.edgeEnd / 2).fill(-1);
  const waiting = new Uint8Array(graph.edgeEnd / 2);
  const links = { following, waiting };
  for (let segment = 0; segment < waiting.length; segment++) {
    const edge = uphillHalf(band, segment);
    if (!isLine(band, edge)) continue;
    waiting[segment] ||= FIRST;
    const next = graph.next(edge);
    if (!isLine(band, next)) continue;
    following[segment] = next;
    waiting[next >> 1] = LED_TO;
  }
  return links;
}

/** Puts the half-edges of the line from `first` into `path`, and returns how many they are. */
function follow(first: number, following: Int32Array, waiting: Uint8Array, path: Int32Array): number {
  let length = 0;
  for (let edge = first; edge >= 0 && waiting[edge >> 1] !== DONE; edge = following[edge >> 1]) {
    waiting[edge >> 1] = DONE;
    path[length++] = edge;
  }
  return length;
}
