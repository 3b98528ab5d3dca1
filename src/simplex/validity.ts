import type { Cells } from './inserter.js';
import type { Locator } from './locator.js';
import { Predicates } from './predicates.js';
import { representativesOf } from './prepare.js';
import { boundarySlots, facetAt } from './topology.js';

/** The result of {@link Triangulation.validate}. */
export interface Validity {
  /** Whether there is no fault. */
  ok: boolean;
  /** What is wrong, and where; up to 100. */
  faults: string[];
  /** Whether every facet has its far corners on or outside each other's spheres. Being otherwise is no fault. */
  isDelaunay: boolean;
}

interface Subject extends Cells {
  points: Float64Array;
  dimension: number;
  nonConvex: boolean;
}

const MAX_FAULTS = 100;
const OVERLAP_PROBES = 8;

export function checkValidity(subject: Subject, locator: Locator): Validity {
  const predicates = new Predicates(subject.points, subject.dimension);
  // Each check relies on what those before it found sound.
  for (const check of [cornerFaults, neighborFaults, coverFaults]) {
    const faults: string[] = [];
    for (const fault of check(subject, predicates, locator)) if (faults.push(fault) === MAX_FAULTS) break;
    if (faults.length > 0) return { ok: false, faults, isDelaunay: false };
  }
  const width = subject.dimension + 1;
  const isDelaunay = subject.neighbors.every(
    (neighbor, slot) =>
      neighbor * width < slot ||
      predicates.load(subject.simplices, slot - (slot % width)).inSphere(subject.simplices[twinOf(subject, slot)]) <= 0,
  );
  return { ok: true, faults: [], isDelaunay };
}

/** The slot of the neighbour's corner that is opposite the same facet, or -1. */
function twinOf({ neighbors, dimension }: Subject, slot: number): number {
  const width = dimension + 1;
  const start = width * neighbors[slot];
  for (let twin = start; twin < start + width; twin++) if (neighbors[twin] === Math.floor(slot / width)) return twin;
  return -1;
}

function* cornerFaults({ simplices, points, dimension }: Subject, predicates: Predicates): Generator<string> {
  const count = points.length / dimension;
  for (let start = 0; start < simplices.length; start += dimension + 1) {
    const { corners } = predicates.load(simplices, start);
    const name = (): string => `Simplex ${start / (dimension + 1)} (${corners.join(', ')})`;
    if (corners.some((corner) => corner < 0 || corner >= count)) yield `${name()} has a corner that is no point.`;
    else if (predicates.orientation() <= 0)
      yield `${name()} is ${predicates.orientation() === 0 ? 'flat' : 'inside out'}.`;
  }
}

function* neighborFaults(subject: Subject, predicates: Predicates): Generator<string> {
  const { simplices, neighbors } = subject;
  const width = subject.dimension + 1;
  for (let slot = 0; slot < neighbors.length; slot++) {
    if (neighbors[slot] === -1) continue;
    const [own, twin] = [Math.floor(slot / width), twinOf(subject, slot)];
    const pair = (): string => `Simplices ${own} and ${neighbors[slot]}`;
    if (twin < 0) yield `${pair()} disagree on being neighbours.`;
    else if (twin < slot) continue;
    else if (facetAt(simplices, width, slot).sort().join() !== facetAt(simplices, width, twin).sort().join())
      yield `${pair()} are given as neighbours, but do not share that facet.`;
    else if (predicates.load(simplices, own * width).side(slot % width, simplices[twin]) >= 0)
      yield `${pair()} overlap: they are on the same side of their facet.`;
  }
}

function* coverFaults(subject: Subject, predicates: Predicates, locator: Locator): Generator<string> {
  const { simplices, points, dimension } = subject;
  const representatives = representativesOf(points, dimension);
  const isUsed = new Uint8Array(representatives.length);
  for (const corner of simplices) isUsed[representatives[corner]] = 1;
  for (const [point, first] of representatives.entries())
    if (point === first && !isUsed[point]) yield `Point ${point} is in no simplex.`;

  const dent = subject.nonConvex ? undefined : findDent(subject, predicates);
  if (dent) yield `${dent} Set nonConvex if that is meant.`;

  // Simplices that fit together within a convex boundary cover each place equally often, so one probe is a proof.
  const count = simplices.length / (dimension + 1);
  const probes = Math.min(count, subject.nonConvex ? OVERLAP_PROBES : 1);
  for (let probe = 0; probe < probes; probe++) {
    const own = Math.floor((probe * count) / probes);
    const corners = simplices.subarray(own * (dimension + 1), (own + 1) * (dimension + 1));
    const middle = Array.from({ length: dimension }, (_, axis) =>
      corners.reduce((sum, corner) => sum + points[corner * dimension + axis] / corners.length, 0),
    );
    const [first, second] = locator.allAround(middle);
    if (second !== undefined) yield `Simplices ${first} and ${second} overlap.`;
  }
}

/** Why the boundary is not that of one convex body, if it is not. Turns round each of its ridges to the next facet. */
export function findDent(subject: Subject, predicates: Predicates): string | undefined {
  const { simplices, neighbors } = subject;
  const width = subject.dimension + 1;
  const slots = boundarySlots(subject);
  const reached = new Set(slots.slice(0, 1));
  for (const slot of reached) {
    const start = slot - (slot % width);
    for (let other = start; other < start + width; other++) {
      if (other === slot) continue;
      let [exit, kept] = [other, slot];
      while (neighbors[exit] >= 0)
        [exit, kept] = [simplices.indexOf(simplices[kept], width * neighbors[exit]), twinOf(subject, exit)];
      if (predicates.load(simplices, start).side(slot % width, simplices[kept]) < 0)
        return `The boundary is not convex beside the facet ${facetAt(simplices, width, slot).join(', ')}.`;
      reached.add(exit);
    }
  }
  return reached.size < slots.length ? 'The boundary is in more than one piece.' : undefined;
}
