/**
 * delaunator, with two additions: its buffers serve sets of any size, and it gives up on the sets
 * that turn it quadratic. Both reach into its private members, so its version is pinned.
 */
import Delaunator from 'delaunator';
import { orientPoints } from '../geometry/predicates.js';
import type { Coordinates } from '../geometry/types.js';
import type { Triangulation } from './triangulation.js';

interface Internals {
  coords: Coordinates;
  triangles: Uint32Array;
  halfedges: Int32Array;
  hull: Uint32Array;
  _ids: Uint32Array;
  _hashSize: number;
  _cx: number;
  _cy: number;
  update(): void;
  _hashKey(x: number, y: number): number;
}

/** Sets up to this size are quick however they lie, and share one instance. */
const SHARED_POINTS = 4096;
/** A few times what an ordinary set takes, per point and doubling of the points. */
const PATIENCE_MS = 1.5e-4;
const CALLS_PER_CHECK = 1024;
const GAVE_UP = new Error('The sweep gave up.');

// Not fields: the base constructor sweeps before a subclass has any.
const watch = { calls: 0, deadline: Infinity, isAllocating: false };

class WatchedDelaunator extends (Delaunator as unknown as new (coords: Coordinates) => Internals) {
  override update(): void {
    if (!watch.isAllocating) super.update();
  }

  /**
   * Where to start looking on the hull: any rising function of the angle will do, and this one is
   * quicker than delaunator's. It is called a few times a point, which makes it the place to stop from.
   */
  override _hashKey(x: number, y: number): number {
    const dx = x - this._cx;
    const dy = y - this._cy;
    const cosine = dx / (Math.abs(dx) + Math.abs(dy));
    const turns = 0.25 * (dy > 0 ? 3 - cosine : 1 + cosine);
    const key = turns < 1 ? (turns * this._hashSize) | 0 : 0;
    if (++watch.calls === CALLS_PER_CHECK) {
      watch.calls = 0;
      if (performance.now() > watch.deadline) throw GAVE_UP;
    }
    return key;
  }
}

let shared: { instance: Internals; ids: Uint32Array } | undefined;

function sweepShared(xy: Coordinates): Internals {
  if (!shared) {
    watch.isAllocating = true;
    const instance = new WatchedDelaunator(new Float64Array(2 * SHARED_POINTS));
    watch.isAllocating = false;
    shared = { instance, ids: instance._ids };
  }
  const { instance, ids } = shared;
  instance.coords = xy;
  instance._ids = ids.subarray(0, xy.length / 2);
  instance._hashSize = Math.ceil(Math.sqrt(xy.length / 2));
  instance.update();
  return instance;
}

/**
 * A triangulation of all the distinct points `xy` that is Delaunay up to rounding, valid until the next call.
 * Returns `undefined` where delaunator takes too long, loses a point or folds a triangle over.
 */
export function sweep(xy: Coordinates, patience = 1): Triangulation | undefined {
  const count = xy.length / 2;
  const isSmall = count <= SHARED_POINTS;
  watch.deadline = isSmall ? Infinity : performance.now() + 10 + patience * PATIENCE_MS * count * Math.log2(count);
  try {
    const result = isSmall ? sweepShared(xy) : new WatchedDelaunator(xy);
    return isSound(result) ? { xy, triangles: result.triangles, halfedges: result.halfedges } : undefined;
  } catch (error) {
    if (error === GAVE_UP) return undefined;
    throw error;
  }
}

function isSound({ coords: xy, triangles, hull }: Internals): boolean {
  // By Euler's formula, n points with h on the hull make 2n - h - 2 triangles.
  if (triangles.length === 0 || triangles.length / 3 !== xy.length - hull.length - 2) return false;
  for (let edge = 0; edge < triangles.length; edge += 3) {
    if (orientPoints(xy, triangles[edge], triangles[edge + 1], triangles[edge + 2]) >= 0) return false;
  }
  for (let a = hull.length - 2, b = a + 1, c = 0; c < hull.length; a = b, b = c++) {
    if (orientPoints(xy, hull[a], hull[b], hull[c]) > 0) return false;
  }
  return true;
}
