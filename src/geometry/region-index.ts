import { orient } from './predicates.js';
import { edgesOf, EdgeStrips } from './strips.js';
import type { Region } from './types.js';

/** Tells exactly whether polygons, which may overlap, hold a point, looking only at the edges in the point's strip of y. */
export class RegionIndex {
  private readonly ends: Float64Array;
  private readonly strips: EdgeStrips;

  constructor(region: Region) {
    this.ends = edgesOf(region.flat());
    this.strips = new EdgeStrips(this.ends);
  }

  /** Whether the point is inside or on a border. */
  covers(x: number, y: number): boolean {
    const { ends } = this;
    let winding = 0;
    for (const edge of this.strips.at(y)) {
      const ax = ends[4 * edge];
      const ay = ends[4 * edge + 1];
      const bx = ends[4 * edge + 2];
      const by = ends[4 * edge + 3];
      if ((ay < y && by < y) || (ay > y && by > y) || (x > ax && x > bx)) continue;
      const side = orient(ax, ay, bx, by, x, y);
      if (side === 0 && x >= Math.min(ax, bx)) return true;
      if (ay > y !== by > y && side > 0 === by > ay) winding += by > ay ? 1 : -1;
    }
    return winding !== 0;
  }
}
