import { resized } from '../base/buffers.js';

export const MERGE_RULES = ['mean', 'min', 'max', 'first', 'last'] as const;
/**
 * Which z a vertex takes from the points that are merged into it. Those whose z is NaN are ignored.
 *
 * @useDeclaredType
 */
export type MergeRule = (typeof MERGE_RULES)[number];

/** The id of a vertex that is none of the points that were added. */
export const NO_ID = -1;

/** Flags. A vertex with neither is one or more of the points that were added. */
export const SYNTHETIC = 1;
/** The vertex is there for constraints alone, and goes with them. */
export const BORROWED = 2;

/** A height given for a vertex: by a point, or by a corner of the constraint `owner`. */
interface Reading {
  z: number;
  id: number;
  owner?: object;
}

/** The rule's choice among heights, of which NaN is none. */
export function mergedHeight(rule: MergeRule, heights: readonly number[]): number {
  const known = heights.filter((z) => !Number.isNaN(z));
  if (known.length === 0) return NaN;
  if (rule === 'first' || rule === 'last') return known[rule === 'first' ? 0 : known.length - 1];
  if (rule === 'mean') return known[0] + known.reduce((sum, z) => sum + (z - known[0]), 0) / known.length;
  return known.reduce((a, b) => Math[rule](a, b));
}

/** What a vertex has besides its place. */
export class VertexData {
  ids: Int32Array | Float64Array = new Int32Array(0);
  flags = new Uint8Array(0);
  /** Points that were merged into an earlier one. */
  mergedCount = 0;
  private heights = new Float64Array(0);
  /** Only for vertices with more to them than one point. */
  private readonly readings = new Map<number, Reading[]>();
  /** Vertices whose z is yet to be worked out, so that many points at one place cost no more than as many apart. */
  private readonly unsettled = new Set<number>();

  constructor(public rule: MergeRule) {}

  get z(): Float64Array {
    if (this.unsettled.size > 0) this.settle();
    return this.heights;
  }

  reserve(capacity: number): void {
    if (capacity <= this.flags.length) return;
    this.heights = resized(this.heights, capacity);
    this.ids = resized(this.ids, capacity);
    this.flags = resized(this.flags, capacity);
  }

  set(vertex: number, z: number, id: number, flags: number): void {
    if ((id | 0) !== id && this.ids instanceof Int32Array) this.ids = Float64Array.from(this.ids);
    this.heights[vertex] = z;
    this.ids[vertex] = id;
    this.flags[vertex] = flags;
  }

  mergePoint(vertex: number, z: number, id: number): void {
    this.record(vertex, { z, id });
    if (this.flags[vertex] === 0) this.mergedCount++;
    else this.set(vertex, this.heights[vertex], id, 0);
  }

  /** Adds a height for the vertex. */
  record(vertex: number, reading: Reading): void {
    if (!this.readings.has(vertex)) this.readings.set(vertex, this.pointsAt(vertex));
    this.readings.get(vertex)?.push(reading);
    this.unsettled.add(vertex);
  }

  /** Takes back the heights that a constraint gave for the vertex. */
  withdraw(vertex: number, owner: object): void {
    const readings = this.readings.get(vertex)?.filter((reading) => reading.owner !== owner);
    if (!readings) return;
    this.readings.set(vertex, readings);
    this.unsettled.add(vertex);
  }

  /** The points that the vertex stands for, in the order that they came. */
  pointsAt(vertex: number): { z: number; id: number }[] {
    const readings = this.readings.get(vertex);
    if (readings) return readings.filter(({ owner }) => !owner).map(({ z, id }) => ({ z, id }));
    return this.flags[vertex] === 0 ? [{ z: this.heights[vertex], id: this.ids[vertex] }] : [];
  }

  setRule(rule: MergeRule): void {
    this.rule = rule;
    for (const vertex of this.readings.keys()) this.unsettled.add(vertex);
  }

  forget(vertex: number): void {
    this.mergedCount -= Math.max(0, this.pointsAt(vertex).length - 1);
    this.readings.delete(vertex);
    this.unsettled.delete(vertex);
  }

  clear(): void {
    this.readings.clear();
    this.unsettled.clear();
    this.mergedCount = 0;
  }

  private settle(): void {
    for (const vertex of this.unsettled) {
      const heights = this.readings.get(vertex)?.map(({ z }) => z) ?? [];
      const z = mergedHeight(this.rule, heights);
      // A vertex that no point stands behind keeps the height that it took from the surface.
      if (!Number.isNaN(z) || this.flags[vertex] === 0) this.heights[vertex] = z;
    }
    this.unsettled.clear();
  }
}
