/** What follows from the simplices alone. `width` is the corners of each: the dimension and one. */
import { withCapacity } from '../base/buffers.js';
import { dataError } from '../base/errors.js';
import type { Cells } from './inserter.js';

/**
 * The simplices at vertex v are `simplices[offsets[v]]` up to `simplices[offsets[v + 1]]`, in rising order.
 *
 * @inline
 */
export interface Incidence {
  offsets: Int32Array;
  simplices: Int32Array;
}

export function incidenceOf(corners: Int32Array, width: number, pointCount: number): Incidence {
  const offsets = new Int32Array(pointCount + 1);
  for (const vertex of corners) offsets[vertex + 1]++;
  for (let vertex = 0; vertex < pointCount; vertex++) offsets[vertex + 1] += offsets[vertex];
  const next = offsets.slice();
  const simplices = new Int32Array(corners.length);
  for (let slot = 0; slot < corners.length; slot++) simplices[next[corners[slot]]++] = slot / width;
  return { offsets, simplices };
}

/** Each edge once, as its lesser and its greater end, in rising order. */
export function edgesOf(corners: Int32Array, width: number, { offsets, simplices }: Incidence): Int32Array {
  const seenFrom = new Int32Array(offsets.length).fill(-1);
  const ends = new Int32Array(offsets.length);
  let edges = new Int32Array(0);
  let length = 0;
  for (let vertex = 0; vertex + 1 < offsets.length; vertex++) {
    let count = 0;
    for (let i = offsets[vertex]; i < offsets[vertex + 1]; i++) {
      for (let slot = width * simplices[i]; slot < width * (simplices[i] + 1); slot++) {
        const other = corners[slot];
        if (other <= vertex || seenFrom[other] === vertex) continue;
        seenFrom[other] = vertex;
        ends[count++] = other;
      }
    }
    edges = withCapacity(edges, length + 2 * count, length);
    for (const other of ends.subarray(0, count).sort()) {
      edges[length++] = vertex;
      edges[length++] = other;
    }
  }
  return edges.slice(0, length);
}

/** For each simplex, the numbers of the edges between its corners 0-1, 0-2, ..., 1-2, and so on. */
export function simplexEdgesOf(corners: Int32Array, width: number, edges: Int32Array, pointCount: number): Int32Array {
  const starts = new Int32Array(pointCount + 1);
  for (let i = 0; i < edges.length; i += 2) starts[edges[i] + 1]++;
  for (let vertex = 0; vertex < pointCount; vertex++) starts[vertex + 1] += starts[vertex];
  const numberOf = (from: number, to: number): number => {
    let low = starts[from];
    for (let high = starts[from + 1] - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (edges[2 * middle + 1] < to) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const numbers = new Int32Array((corners.length * (width - 1)) / 2);
  for (let slot = 0, length = 0; slot < corners.length; slot++)
    for (let other = slot + 1; other % width > 0; other++)
      numbers[length++] = numberOf(Math.min(corners[slot], corners[other]), Math.max(corners[slot], corners[other]));
  return numbers;
}

/** The corners of the facet opposite the corner at `slot`. */
export function facetAt(corners: Int32Array, width: number, slot: number): number[] {
  const start = slot - (slot % width);
  return Array.from(corners.subarray(start, start + width)).filter((_, i) => start + i !== slot);
}

/** Matches facets by a hash that ignores the order of their corners. */
export function neighborsOf(corners: Int32Array, width: number): Int32Array {
  const mixed = (vertex: number): number => {
    const hash = Math.imul(vertex + 1, 0x9e3779b1);
    return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ (hash >>> 7);
  };
  const isSameFacet = (a: number, b: number): boolean => {
    const [startA, startB] = [a - (a % width), b - (b % width)];
    for (let i = startA; i < startA + width; i++) {
      let j = startB;
      while (j < startB + width && corners[j] !== corners[i]) j++;
      if (i !== a && (j === b || j === startB + width)) return false;
    }
    return true;
  };
  const shift = Math.clz32(corners.length + (corners.length >> 1));
  const table = new Int32Array(2 ** (32 - shift)).fill(-1);
  const neighbors = new Int32Array(corners.length).fill(-1);
  for (let start = 0; start < corners.length; start += width) {
    let sum = 0;
    for (let slot = start; slot < start + width; slot++) sum = (sum + mixed(corners[slot])) | 0;
    for (let slot = start; slot < start + width; slot++) {
      let place = (sum - mixed(corners[slot])) >>> shift;
      while (table[place] >= 0 && !isSameFacet(table[place], slot)) place = (place + 1) % table.length;
      const twin = table[place];
      if (twin < 0) table[place] = slot;
      else if (neighbors[twin] < 0) [neighbors[twin], neighbors[slot]] = [start / width, Math.floor(twin / width)];
      else
        throw dataError({
          code: 'bad_argument',
          problem: `The facet ${facetAt(corners, width, slot).join(', ')} is in three simplices: ${Math.floor(twin / width)}, ${neighbors[twin]} and ${start / width}.`,
          cure: 'Give simplices that do not overlap.',
        });
    }
  }
  return neighbors;
}

/** The slots of the corners that are opposite the boundary. */
export function boundarySlots({ neighbors }: Cells): number[] {
  const slots: number[] = [];
  for (let slot = neighbors.indexOf(-1); slot >= 0; slot = neighbors.indexOf(-1, slot + 1)) slots.push(slot);
  return slots;
}
