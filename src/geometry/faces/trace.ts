/** The faces of the border graph as valid polygons, and which of them encloses which. */
import { comparePoints } from '../predicates.js';
import { turnsLeft } from '../simple.js';
import type { Ring } from '../types.js';
import { GONE, NO_DATA, type BorderGraph } from './graph.js';
import { WestFinder } from './west.js';

/** A connected part of a band, or a gap in the data. */
export interface Face {
  band: number;
  shell: Ring;
  holes: Ring[];
  /** The face in one of whose holes this one lies. */
  parent?: Face;
  /** Whether the shell runs along the edge of the data. */
  isOnRim: boolean;
}

/** One connected piece of a face's boundary. Only the piece with the shell knows its face from the start. */
interface Walk {
  band: number;
  westmost: number;
  holes: Ring[];
  face?: Face;
}

interface Boundaries {
  walks: Walk[];
  /** For each half-edge: its walk, and 1 if it is on a shell. */
  walkOf: Int32Array;
  isOnShell: Uint8Array;
}

export function traceFaces(graph: BorderGraph): Face[] {
  const boundaries = walkAll(graph);
  const faces = boundaries.walks.flatMap(({ face }) => face ?? []);
  placeHoles(graph, boundaries);
  findParents(graph, boundaries);
  return faces;
}

/** Where a walk comes back to a node, the loop since then is cut off as a ring, so that no ring touches itself. */
function walkAll(graph: BorderGraph): Boundaries {
  const { xy, origin, band, edgeEnd } = graph;
  const walks: Walk[] = [];
  const walkOf = new Int32Array(edgeEnd).fill(-1);
  const isOnShell = new Uint8Array(edgeEnd);
  const path = new Int32Array(edgeEnd / 2);
  const placeInPath = new Int32Array(graph.nodeCount).fill(-1);
  for (let first = 0; first < edgeEnd; first++) {
    if (walkOf[first] >= 0 || band[first] === GONE) continue;
    const walk: Walk = { band: band[first], westmost: origin[first], holes: [] };
    for (let edge = first, length = 0; walkOf[edge] < 0; edge = graph.next(edge)) {
      walkOf[edge] = walks.length;
      if (comparePoints(xy, origin[edge], walk.westmost) < 0) walk.westmost = origin[edge];
      placeInPath[origin[edge]] = length;
      path[length++] = edge;
      const start = placeInPath[origin[edge ^ 1]];
      if (start < 0) continue;
      const ring = graph.coordinatesOf(path, start, length);
      const isShell = turnsLeft(ring);
      let isOnRim = false;
      while (length > start) {
        const done = path[--length];
        placeInPath[origin[done]] = -1;
        isOnShell[done] = isShell ? 1 : 0;
        isOnRim ||= band[done ^ 1] === NO_DATA;
      }
      if (isShell) walk.face = { band: walk.band, shell: ring, holes: walk.holes, isOnRim };
      else walk.holes.push(ring);
    }
    walks.push(walk);
  }
  return { walks, walkOf, isOnShell };
}

/** West of a walk without a shell is its own face, up to another of that face's walks, which starts further west. */
function placeHoles(graph: BorderGraph, { walks, walkOf }: Boundaries): void {
  const loose = walks.filter(({ face }) => !face).sort((a, b) => comparePoints(graph.xy, a.westmost, b.westmost));
  // The first is the outside of everything.
  if (loose.length <= 1) return;
  const finder = new WestFinder(graph);
  for (const walk of loose) {
    const edge = finder.find(walk.westmost, walk.band);
    walk.face = edge < 0 ? undefined : walks[walkOf[edge]].face;
    for (const hole of walk.holes) walk.face?.holes.push(hole);
  }
}

/** Across a hole's edge is a child; faces whose shells share an edge have the same parent. */
function findParents({ edgeEnd, band }: BorderGraph, { walks, walkOf, isOnShell }: Boundaries): void {
  const leaders = Int32Array.from(walks.keys());
  const leaderOf = (walk: number): number => {
    while (leaders[walk] !== walk) walk = leaders[walk] = leaders[leaders[walk]];
    return walk;
  };
  for (let edge = 0; edge < edgeEnd; edge += 2)
    if (isOnShell[edge] && isOnShell[edge + 1]) leaders[leaderOf(walkOf[edge])] = leaderOf(walkOf[edge + 1]);
  const around = new Int32Array(walks.length).fill(-1);
  for (let edge = 0; edge < edgeEnd; edge++)
    if (band[edge] !== GONE && !isOnShell[edge]) around[leaderOf(walkOf[edge ^ 1])] = walkOf[edge];
  walks.forEach(({ face, holes }, walk) => {
    const outer = around[leaderOf(walk)];
    if (face?.holes === holes && outer >= 0) face.parent = walks[outer].face;
  });
}
