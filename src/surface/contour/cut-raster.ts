/** A raster as cells for the cutter: the squares between its nodes, and out to the edges of the cells with data. */
import { axisOf, cellHeightOf, rowOffset, type Raster } from '../../grid/spec.js';
import type { Cutter } from './cutter.js';
import { NO_DATA } from '../../geometry/faces/graph.js';

/** A square's corners, counter-clockwise from the south-west, in half cells. */
const EAST = [0, 2, 2, 0];
const NORTH = [0, 0, 2, 2];

export function cutRaster(cutter: Cutter, { grid, values }: Raster): void {
  const { columns, rows } = grid;
  // The rows and columns here start one early and end one late, with no data.
  const xs = halfSteps(grid.minX, grid.cellSize, columns);
  const ys = halfSteps(grid.minY, cellHeightOf(grid), rows);
  let [south, north] = [new Row(columns), new Row(columns)];
  for (let row = 0; row <= rows; row++) {
    [south, north] = [north, south];
    if (row < rows) north.read(values, rowOffset(grid, row), cutter);
    else north.bands.fill(NO_DATA);
    cutRow(cutter, south, north, xs, ys.subarray(2 * row, 2 * row + 3));
  }
}

function halfSteps(origin: number, step: number, count: number): Float64Array {
  const axis = axisOf(origin, step);
  return Float64Array.from({ length: 2 * count + 3 }, (_, i) => axis(i / 2 - 1));
}

class Row {
  readonly z: Float64Array;
  readonly bands: Int32Array;

  constructor(columns: number) {
    this.z = new Float64Array(columns + 2);
    this.bands = new Int32Array(columns + 2).fill(NO_DATA);
  }

  read(values: ArrayLike<number>, offset: number, cutter: Cutter): void {
    const { z, bands } = this;
    const { levels } = cutter;
    let band = NO_DATA;
    let least = NaN;
    let limit = NaN;
    for (let i = 1; i < z.length - 1; i++) {
      const value = (z[i] = values[offset + i - 1]);
      if (value >= least && value < limit) bands[i] = band;
      else if (Number.isFinite(value)) {
        band = bands[i] = cutter.bandOf(value);
        least = band > 0 ? levels[band - 1] : -Number.MAX_VALUE;
        limit = band < levels.length ? levels[band] : Infinity;
      } else bands[i] = NO_DATA;
    }
  }
}

function cutRow(cutter: Cutter, south: Row, north: Row, xs: Float64Array, ys: Float64Array): void {
  const [lower, upper] = [south.bands, north.bands];
  for (let i = 0; i + 1 < lower.length; i++) {
    const a = lower[i];
    const b = lower[i + 1];
    const c = upper[i + 1];
    const d = upper[i];
    if (a === b && a === c && a === d) continue;
    if ((a | b | c | d) < 0) {
      const z = [south.z[i], south.z[i + 1], north.z[i + 1], north.z[i]];
      const heights = [a, b, c, d].map((band, corner) => (band === NO_DATA ? NaN : z[corner]));
      cutPartSquare(cutter, heights, xs.subarray(2 * i, 2 * i + 3), ys);
      continue;
    }
    cutter.setCorner(0, xs[2 * i], ys[0], south.z[i], a);
    cutter.setCorner(1, xs[2 * i + 2], ys[0], south.z[i + 1], b);
    cutter.setCorner(2, xs[2 * i + 2], ys[2], north.z[i + 1], c);
    cutter.setCorner(3, xs[2 * i], ys[2], north.z[i], d);
    cutter.cut(4);
  }
}

/** A square that lacks some corners keeps the quarters at the others. Towards a missing corner the surface is level. */
function cutPartSquare(cutter: Cutter, z: number[], xs: Float64Array, ys: Float64Array): void {
  const has = (corner: number): boolean => !Number.isNaN(z[corner % 4]);
  /** Sets a corner of the cell midway between two of the square. */
  const set = (corner: number, p: number, q: number, height = z[p % 4]): void => {
    cutter.setCorner(corner, xs[(EAST[p % 4] + EAST[q % 4]) / 2], ys[(NORTH[p % 4] + NORTH[q % 4]) / 2], height);
  };
  for (let first = 0; first < 4; first++) {
    if (!has(first) || has(first + 3)) continue;
    const [second, third, fourth] = [first + 1, first + 2, first + 3];
    set(3, first, fourth);
    if (!has(second)) {
      set(1, first, second);
      set(2, first, third);
      cutter.addRim(1, 2);
      cutter.addRim(2, 3);
      continue;
    }
    // Halfway between its neighbours, the middle of three quarters lies in their plane.
    const middle = z[first] / 2 + z[third % 4] / 2;
    set(0, first, first);
    set(1, second, second);
    if (has(third)) set(2, first, third, middle);
    else set(2, second, third);
    cutter.cut(4);
    cutter.addRim(2, 3);
    if (!has(third)) continue;
    set(0, second, second);
    set(1, third, third);
    set(2, third, fourth);
    set(3, first, third, middle);
    cutter.cut(4);
    cutter.addRim(2, 3);
  }
}
