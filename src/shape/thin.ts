/**
 * Discards, before triangulating, the points that cannot shape a chi-shape.
 *
 * Erosion only ever looks at a triangle that has an edge longer than the max edge L, and such a
 * triangle's circumcircle is an empty disc of radius over L/2. So a point matters only if it touches
 * an empty disc of radius L/2. With all of those kept, erosion meets the same triangles in the same
 * order, whatever else is discarded. Cocircular points touch the same disc, so ties fall alike too.
 *
 * The test is made on a grid of bits. A cell is blocked if some occupied cell lies wholly within L/2 of
 * all of it, so that no empty disc can be centred in it. A point is kept if its cell comes within L/2
 * of a cell that is not blocked.
 */
import { withCapacity } from '../base/buffers.js';
import { emptyBounds, extend } from '../geometry/bounds.js';
import type { Bounds, Coordinates } from '../geometry/types.js';

/** Below this, thinning costs more than it saves. */
const MIN_POINTS = 100;
const MAX_CELLS = 2 ** 27;
/** Covers the rounding of a point's place in its cell, many times over. */
const SAFETY = 1e-6;

/** Discs of cells about a cell. Entry `dy` is how much further a disc reaches in the rows `dy` away than in the next. */
interface Stencil {
  /** L/2, in cells. */
  radius: number;
  /** The cells that lie wholly within the radius of all of it, and those that come within the radius of it. */
  inner: Uint8Array;
  outer: Uint8Array;
}

function stencilOf(squaredRadius: number): Stencil {
  const radius = Math.sqrt(squaredRadius + 0.01);
  const reaches = (slack: number, limit: number): Uint8Array => {
    const isWithin = (dx: number, dy: number): boolean =>
      Math.max(dx + slack, 0) ** 2 + Math.max(dy + slack, 0) ** 2 <= limit ** 2;
    const steps = [...Array(Math.ceil(radius) + 2).keys()];
    const own = steps.map((dy) => steps.findLastIndex((dx) => isWithin(dx, dy))).filter((reach) => reach >= 0);
    return Uint8Array.from(own, (reach, dy) => reach - (own.at(dy + 1) ?? 0));
  };
  return { radius, inner: reaches(1, radius - SAFETY), outer: reaches(-1, radius + SAFETY) };
}

/** The finest first. Each squared radius is a sum of two squares, which makes the most of the inner disc. */
const STENCILS = [1025, 261, 101, 41, 26].map(stencilOf);
/** How many cells a point each may cost. Finer grids keep fewer points but take longer: this is the balance, by profile. */
const CELLS_PER_POINT = [1, 2, 3, 12, 64];

/** Thins one set after another for the same max edge, reusing its buffers. */
export class Thinner {
  private kept: Coordinates = new Float64Array(0);
  private keptLength = 0;
  private cells = new Int32Array(0);
  private bits = new Int32Array(0);
  private spread = new Int32Array(0);
  private scratch: Coordinates = new Float64Array(0);

  constructor(private readonly maxEdge: number) {}

  /** Points with the same chi-shape as `xy`. Valid until the next call. */
  thin(xy: Coordinates): Coordinates {
    if (xy.length < 2 * MIN_POINTS || !(this.maxEdge > 0)) return xy;
    this.kept = withCapacity(this.kept, xy.length);
    this.keptLength = 0;
    this.thinPart(xy, 0, xy.length);
    return this.kept.subarray(0, this.keptLength);
  }

  /**
   * A disc that is empty of all the points is empty of a part of them, so parts can be thinned apart.
   * That serves sets that are too spread out for one grid, such as one with a far outlier.
   */
  private thinPart(xy: Coordinates, from: number, to: number): void {
    const points = (to - from) / 2;
    const bounds = extend(emptyBounds(), xy, from, to);
    const [width, height] = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
    // A smaller disc keeps more points, never fewer. One far larger than the set would put it all in one cell.
    const radius = Math.min(this.maxEdge / 2, 2 * Math.max(width, height));
    const cellsFor = ({ radius: own }: Stencil): number => (width / radius + 2.5) * (height / radius + 2.5) * own * own;
    const stencil = STENCILS.find((own, i) => cellsFor(own) <= Math.min(CELLS_PER_POINT[i] * points, MAX_CELLS));
    if (points < MIN_POINTS || !(radius > 1e-100)) {
      this.kept.set(xy.subarray(from, to), this.keptLength);
      this.keptLength += to - from;
    } else if (stencil) {
      this.thinOnGrid(xy, from, to, bounds, stencil.radius / radius, stencil);
    } else {
      if (xy !== this.scratch) (this.scratch = withCapacity(this.scratch, xy.length)).set(xy);
      const axis = width > height ? 0 : 1;
      const middle = partition(
        this.scratch,
        from,
        to,
        axis,
        bounds[axis] + (bounds[axis + 2] - bounds[axis]) / 2,
        bounds[axis + 2],
      );
      this.thinPart(this.scratch, from, middle);
      this.thinPart(this.scratch, middle, to);
    }
  }

  private thinOnGrid(
    xy: Coordinates,
    from: number,
    to: number,
    bounds: Bounds,
    scale: number,
    { inner, outer }: Stencil,
  ): void {
    // The margin holds every centre that matters, and keeps the rows apart in the one long run of bits.
    const margin = outer.length;
    const stride = (Math.floor((bounds[2] - bounds[0]) * scale) + 2 * margin + 32) >> 5;
    const rows = Math.floor((bounds[3] - bounds[1]) * scale) + 1;
    const pad = margin * stride;
    const words = rows * stride + 4 * pad;
    const cells = (this.cells = withCapacity(this.cells, (to - from) / 2));
    const bits = (this.bits = withCapacity(this.bits, words).fill(0, 0, words));
    const spread = (this.spread = withCapacity(this.spread, words));

    mark(xy, from, to, bounds[0], bounds[1], scale, 32 * stride, 64 * pad + margin, cells, bits);
    dilate(bits, spread, pad, words - pad, stride, inner);
    for (let i = pad; i < words - pad; i++) bits[i] = ~spread[i];
    dilate(bits, spread, 2 * pad, words - 2 * pad, stride, outer);
    this.keptLength = gather(xy, from, to, cells, spread, this.kept, this.keptLength);
  }
}

/** Sets the bit of each point's cell, and notes which it is. `first` is the bit of the cell at minX, minY. */
// prettier-ignore
function mark(
  xy: Coordinates, from: number, to: number, minX: number, minY: number, scale: number,
  rowBits: number, first: number, cells: Int32Array, bits: Int32Array,
): void {
  for (let i = from, point = 0; i < to; i += 2) {
    const cell = (Math.imul(((xy[i + 1] - minY) * scale) | 0, rowBits) + (((xy[i] - minX) * scale) | 0) + first) | 0;
    cells[point++] = cell;
    bits[cell >> 5] |= 1 << cell;
  }
}

/**
 * Sets, in the words of `out` from `from` up to `to`, each bit that has a bit of `bits` within the disc.
 * The rows that reach furthest go in first, and all that is in is widened by a cell at each step.
 */
function dilate(
  bits: Int32Array,
  out: Int32Array,
  from: number,
  to: number,
  stride: number,
  widenings: Uint8Array,
): void {
  const last = widenings.length - 1;
  const centre = Math.imul(last, stride);
  let carried = 0;
  let previous = 0;
  for (let i = from; i < to; i++) {
    let word = bits[i];
    // What spills into the next word and into the one before.
    let up = 0;
    let down = 0;
    for (let dy = 0, offset = stride; ; dy++, offset = (offset + stride) | 0) {
      for (let count = widenings[dy]; count > 0; count--) {
        up |= (up << 1) | (word >>> 31);
        down |= (down >>> 1) | (word << 31);
        word |= (word << 1) | (word >>> 1);
      }
      if (offset > centre) break;
      word |= bits[(i - offset) | 0] | bits[(i + offset) | 0];
    }
    out[i - 1] = previous | down;
    previous = word | carried;
    carried = up;
  }
  out[to - 1] = previous;
}

/** Appends to `kept` the points whose cells' bits are set, and returns its new length. */
function gather(
  xy: Coordinates,
  from: number,
  to: number,
  cells: Int32Array,
  bits: Int32Array,
  kept: Coordinates,
  length: number,
): number {
  for (let i = from, point = 0; i < to; i += 2) {
    const cell = cells[point++];
    // Writing every point, and moving on only past a kept one, avoids a branch that cannot be predicted.
    kept[length] = xy[i];
    kept[length + 1] = xy[i + 1];
    length += ((bits[cell >> 5] >> cell) & 1) << 1;
  }
  return length;
}

/** Puts the points that are up to `pivot` and below `max` on an axis before the others, and returns where those start. */
function partition(xy: Coordinates, from: number, to: number, axis: number, pivot: number, max: number): number {
  let middle = from;
  for (let i = from; i < to; i += 2) {
    if (xy[i + axis] > pivot || xy[i + axis] === max) continue;
    const x = xy[i];
    const y = xy[i + 1];
    xy[i] = xy[middle];
    xy[i + 1] = xy[middle + 1];
    xy[middle++] = x;
    xy[middle++] = y;
  }
  return middle;
}
