import { Deduplicator } from '../geometry/distinct.js';
import { sortedPoints } from '../geometry/points.js';
import type { Coordinates } from '../geometry/types.js';
import { triangulate } from '../mesh/delaunay.js';
import { Eroder } from './erode.js';
import type { Outline, SetOutliner } from './outline.js';
import { Thinner } from './thin.js';

/** Outlines one set after another with the same max edge, reusing its buffers. */
export class Outliner implements SetOutliner {
  private readonly deduplicator = new Deduplicator();
  private readonly eroder: Eroder;
  private readonly thinner: Thinner;

  /** Takes the square of the max edge, which callers on a lattice can give exactly. */
  constructor(maxSquaredEdge: number) {
    this.eroder = new Eroder(maxSquaredEdge);
    this.thinner = new Thinner(Math.sqrt(maxSquaredEdge));
  }

  /** The chi-shape of the points, valid until the next call. */
  outline(points: Coordinates): Outline {
    const distinct = this.deduplicator.distinct(this.thinner.thin(points));
    const mesh = triangulate(distinct);
    if (!mesh) return { kind: 'none', xy: sortedPoints(distinct) };
    const xy = this.eroder.erode(mesh);
    return { kind: this.eroder.removed > 0 ? 'concave' : 'convex', xy };
  }
}
