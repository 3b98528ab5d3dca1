import type { Core } from './core.js';
import { SYNTHETIC } from './vertex-data.js';

/** A copy of a TIN's vertex, which keeps its values when the TIN is edited. */
export interface Vertex {
  /** Its slot in the TIN, which is its own until it is removed. */
  readonly index: number;
  readonly x: number;
  readonly y: number;
  /** NaN if it has no height. */
  readonly z: number;
  /** The id of the first point added at this place; -1 for a vertex that only constraints or splitting brought. */
  readonly id: number;
  /** Whether rangehull made it: at a crossing, by splitting or by densifying. */
  readonly isSynthetic: boolean;
}

export function readVertex({ mesh: { xy }, data }: Core, index: number): Vertex {
  const isSynthetic = (data.flags[index] & SYNTHETIC) !== 0;
  return { index, x: xy[2 * index], y: xy[2 * index + 1], z: data.z[index], id: data.ids[index], isSynthetic };
}
