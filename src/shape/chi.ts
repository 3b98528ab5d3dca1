import { usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { toCoordinates, type PointsLike, type PointsOptions } from '../geometry/points.js';
import type { Ring } from '../geometry/types.js';
import { Outliner } from './outliner.js';

/** The options of {@link chiShape}. */
export interface ChiOptions extends PointsOptions {
  /** Boundary edges longer than this are removed. `Infinity` gives the convex hull. */
  maxEdge: number;
}

/**
 * The chi-shape of `points`: one simple counter-clockwise ring around them all, from its least vertex.
 * A boundary edge stays longer than `maxEdge` only where removing it would pinch the ring.
 * The order of the points makes no difference. Returns `undefined` when they span no area.
 *
 * Duckham, Kulik, Worboys and Galton 2008, Pattern Recognition 41(10).
 */
export function chiShape(points: PointsLike, options: ChiOptions): Ring | undefined {
  const maxEdge: unknown = (options as ChiOptions | undefined)?.maxEdge;
  if (typeof maxEdge !== 'number' || !(maxEdge >= 0)) {
    throw usageError({
      code: 'bad_option',
      problem: `maxEdge is ${String(maxEdge)}.`,
      cure: "Give a length of 0 or more, in the points' own unit.",
      option: 'maxEdge',
    });
  }
  vetOptions(options, { maxEdge: 'number', stride: 'integer' });
  const { kind, xy } = new Outliner(maxEdge * maxEdge).outline(toCoordinates(points, options));
  return kind === 'none' ? undefined : xy.slice();
}
