import { boundsOf } from '../bounds.js';
import { orientPoints } from '../predicates.js';
import { GONE, type BorderGraph } from './graph.js';

const SEGMENTS_PER_BOX = 8;

/** Finds what lies due west of a node. It files the southward half-edges in a grid of boxes. */
export class WestFinder {
  private readonly side: number;
  private readonly minX: number;
  private readonly minY: number;
  private readonly boxWidth: number;
  private readonly boxHeight: number;
  /** Box b holds `edges` from `starts[b]` up to `starts[b + 1]`. */
  private readonly starts: Int32Array;
  private readonly edges: Int32Array;

  constructor(private readonly graph: BorderGraph) {
    const [minX, minY, maxX, maxY] = boundsOf(graph.xy.subarray(0, 2 * graph.nodeCount));
    const side = (this.side = Math.ceil(Math.sqrt(graph.edgeEnd / 2 / SEGMENTS_PER_BOX)));
    [this.minX, this.minY] = [minX, minY];
    [this.boxWidth, this.boxHeight] = [(maxX - minX) / side, (maxY - minY) / side];
    const starts = (this.starts = new Int32Array(side * side + 1));
    this.forEachBox((box) => starts[box]++);
    for (let box = 1; box < starts.length; box++) starts[box] += starts[box - 1];
    const edges = (this.edges = new Int32Array(starts[side * side]));
    this.forEachBox((box, edge) => (edges[--starts[box]] = edge));
  }

  /** The first half-edge of a band that faces a ray westward from just north of the node; or -1. */
  find(node: number, band: number): number {
    const { xy, origin } = this.graph;
    const y = xy[2 * node + 1];
    const rowStart = this.rowOf(y) * this.side;
    let [best, bestX] = [-1, -Infinity];
    for (let column = this.columnOf(xy[2 * node]); column >= 0; column--) {
      for (let i = this.starts[rowStart + column]; i < this.starts[rowStart + column + 1]; i++) {
        const edge = this.edges[i];
        if (this.graph.band[edge] !== band) continue;
        const top = origin[edge];
        const foot = origin[edge ^ 1];
        if (xy[2 * foot + 1] > y || xy[2 * top + 1] <= y || orientPoints(xy, top, foot, node) <= 0) continue;
        const share = (y - xy[2 * foot + 1]) / (xy[2 * top + 1] - xy[2 * foot + 1]);
        const x = xy[2 * foot] + share * (xy[2 * top] - xy[2 * foot]);
        const sharesFoot = best >= 0 && origin[best ^ 1] === foot;
        if (sharesFoot ? orientPoints(xy, origin[best], foot, top) > 0 : x > bestX) [best, bestX] = [edge, x];
      }
      if (best >= 0 && this.columnOf(bestX) >= column) break;
    }
    return best;
  }

  private forEachBox(visit: (box: number, edge: number) => unknown): void {
    const { xy, origin, band, edgeEnd } = this.graph;
    for (let pair = 0; pair < edgeEnd; pair += 2) {
      const a = 2 * origin[pair];
      const b = 2 * origin[pair + 1];
      if (band[pair] === GONE || xy[a + 1] === xy[b + 1]) continue;
      const edge = xy[a + 1] > xy[b + 1] ? pair : pair + 1;
      const west = this.columnOf(Math.min(xy[a], xy[b]));
      const east = this.columnOf(Math.max(xy[a], xy[b]));
      const north = this.rowOf(Math.max(xy[a + 1], xy[b + 1]));
      for (let row = this.rowOf(Math.min(xy[a + 1], xy[b + 1])); row <= north; row++)
        for (let column = west; column <= east; column++) visit(row * this.side + column, edge);
    }
  }

  private columnOf(x: number): number {
    return Math.min(Math.floor((x - this.minX) / this.boxWidth), this.side - 1);
  }

  private rowOf(y: number): number {
    return Math.min(Math.floor((y - this.minY) / this.boxHeight), this.side - 1);
  }
}
