import { isLegal } from '../mesh/legalise.js';
import type { Cells } from './inserter.js';

/** One pass over the edges of triangles in the plane, flipping those that are not Delaunay. Returns how many. */
export function flipPass(xy: Float64Array, { simplices, neighbors }: Cells): number {
  const after = (slot: number): number => (slot % 3 === 2 ? slot - 2 : slot + 1);
  const hand = (outer: number, from: number, to: number): void => {
    if (outer >= 0) neighbors[neighbors.indexOf(from, 3 * outer)] = to;
  };
  let flips = 0;
  for (let slot = 0; slot < simplices.length; slot++) {
    const [own, other] = [Math.floor(slot / 3), neighbors[slot]];
    if (other < own) continue;
    const twin = neighbors.indexOf(own, 3 * other);
    if (isLegal(xy, simplices[after(twin)], simplices[after(slot)], simplices[slot], simplices[twin])) continue;
    // Each triangle trades the corner before its apex for the other's apex.
    simplices[after(after(slot))] = simplices[twin];
    simplices[after(after(twin))] = simplices[slot];
    hand((neighbors[slot] = neighbors[after(twin)]), other, own);
    hand((neighbors[twin] = neighbors[after(slot)]), own, other);
    neighbors[after(slot)] = other;
    neighbors[after(twin)] = own;
    flips++;
  }
  return flips;
}
