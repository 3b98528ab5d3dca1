import type { Coordinates } from '../../geometry/types.js';
import type { BorderGraph } from '../../geometry/faces/graph.js';

/** A line of equal height, with the higher ground on its left. */
export interface ContourLine {
  level: number;
  /** If the line is closed, its first vertex is repeated at the end. */
  xy: Coordinates;
  isClosed: boolean;
}

/** By rising level. */
export function traceLines(graph: BorderGraph, levels: Float64Array): ContourLine[] {
  const { band, edgeEnd } = graph;
  const isLine = (edge: number): boolean => band[edge ^ 1] >= 0 && band[edge] > band[edge ^ 1];
  const following = new Int32Array(edgeEnd / 2).fill(-1);
  const isLedTo = new Uint8Array(edgeEnd / 2);
  for (let edge = 0; edge < edgeEnd; edge++) {
    if (!isLine(edge)) continue;
    const next = graph.next(edge);
    if (!isLine(next)) continue;
    following[edge >> 1] = next;
    isLedTo[next >> 1] = 1;
  }

  const lines: ContourLine[] = [];
  const isDone = new Uint8Array(edgeEnd / 2);
  const path = new Int32Array(edgeEnd / 2 + 1);
  // The lines with a start come first; what is left is loops.
  for (const ledTo of [0, 1]) {
    for (let first = 0; first < edgeEnd; first++) {
      if (isDone[first >> 1] || isLedTo[first >> 1] !== ledTo || !isLine(first)) continue;
      let length = 0;
      for (let edge = first; edge >= 0 && !isDone[edge >> 1]; edge = following[edge >> 1]) {
        isDone[edge >> 1] = 1;
        path[length++] = edge;
      }
      path[length] = path[length - 1] ^ 1;
      const isClosed = graph.origin[path[length]] === graph.origin[first];
      lines.push({ level: levels[band[first] - 1], xy: graph.coordinatesOf(path, 0, length + 1), isClosed });
    }
  }
  return lines.sort((a, b) => a.level - b.level);
}
