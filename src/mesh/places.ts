import { hashPoint } from '../geometry/distinct.js';
import { squaredDistance } from '../geometry/segment.js';
import { NONE, type Mesh } from './half-edges.js';

/** Cells are this many radii wide, so that most searches look in one. */
const CELL_RADII = 16;

const key = new Float64Array(2);
const words = new Int32Array(key.buffer);

/** Finds vertices by their place while they have no edges to walk along. */
export class Places {
  private slots = new Int32Array(0);
  private shift = 0;
  private count = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly radius: number,
  ) {
    this.reserve(1);
  }

  /** Makes room for so many more. */
  reserve(more: number): void {
    if (2 * (this.count + more) <= this.slots.length) return;
    const old = this.slots;
    this.shift = Math.clz32(2 * (this.count + more));
    this.slots = new Int32Array(2 ** (32 - this.shift)).fill(NONE);
    this.count = 0;
    for (const vertex of old) if (this.mesh.isVertex(vertex)) this.add(vertex);
  }

  add(vertex: number): void {
    this.reserve(1);
    const { xy } = this.mesh;
    let slot = this.slotOf(this.cellOf(xy[2 * vertex]), this.cellOf(xy[2 * vertex + 1]));
    while (this.slots[slot] !== NONE) slot = (slot + 1) & (this.slots.length - 1);
    this.slots[slot] = vertex;
    this.count++;
  }

  /** The nearest vertex within the radius, or NONE. */
  find(x: number, y: number): number {
    const { radius } = this;
    if (radius === 0) return this.search(this.slotOf(x, y), x, y, NONE);
    const [west, east] = [this.cellOf(x - radius), this.cellOf(x + radius)];
    const [south, north] = [this.cellOf(y - radius), this.cellOf(y + radius)];
    let found = this.search(this.slotOf(west, south), x, y, NONE);
    if (east !== west) found = this.search(this.slotOf(east, south), x, y, found);
    if (north !== south) found = this.search(this.slotOf(west, north), x, y, found);
    if (east !== west && north !== south) found = this.search(this.slotOf(east, north), x, y, found);
    return found;
  }

  private search(first: number, x: number, y: number, found: number): number {
    const { slots, radius } = this;
    const { xy } = this.mesh;
    let nearest = found;
    for (let slot = first; slots[slot] !== NONE; slot = (slot + 1) & (slots.length - 1)) {
      const vertex = slots[slot];
      if (xy[2 * vertex] === x && xy[2 * vertex + 1] === y) return vertex;
      if (radius === 0) continue;
      const reach = nearest === NONE ? radius * radius : squaredDistance(xy, nearest, x, y);
      if (squaredDistance(xy, vertex, x, y) <= reach) nearest = vertex;
    }
    return nearest;
  }

  private cellOf(value: number): number {
    return this.radius === 0 ? value : Math.round(value / (CELL_RADII * this.radius));
  }

  private slotOf(column: number, row: number): number {
    key[0] = column + 0;
    key[1] = row + 0;
    return hashPoint(words, 0) >>> this.shift;
  }
}
