import type { Region, Ring } from '../types.js';
import { BorderGraph, NO_DATA } from './graph.js';
import { traceFaces } from './trace.js';

/** The valid polygons on the left of rings that may touch themselves and each other at vertices, but do not cross. */
export function retrace(rings: Ring[]): Region {
  const graph = new BorderGraph();
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
      graph.add(graph.nodeAt(ring[j], ring[j + 1]), graph.nodeAt(ring[i], ring[i + 1]), 0, NO_DATA);
  }
  return traceFaces(graph)
    .filter(({ band }) => band === 0)
    .map(({ shell, holes }) => [shell, ...holes]);
}
