/** Picks the algorithm for the dimension, and runs it. */
import { dataError } from '../base/errors.js';
import { report, type Monitor } from '../base/progress.js';
import { grouped } from '../base/wording.js';
import { triangulate } from '../mesh/delaunay.js';
import { sweep } from '../mesh/sweep.js';
import { Inserter, type Cells } from './inserter.js';
import { compareRows } from './predicates.js';
import { sortIntoRounds, spanningSimplex } from './prepare.js';

/** What {@link delaunay} passes to `onProgress`. */
export interface DelaunayProgress {
  stage: 'triangulate';
  /** The share of the points that is done, from 0 to 1. */
  fraction: number;
}

export interface BuildOptions extends Monitor<DelaunayProgress> {
  /**
   * True by default. In the plane, false takes delaunator's triangles without flipping them by exact tests: they are
   * Delaunay only up to rounding, and ties depend on the order of the points. Above the plane it changes nothing.
   */
  exact?: boolean;
  /** The bytes that the work may take, by default 2 GB. A result that would not fit is refused. */
  maxMemory?: number;
}

const POINTS_PER_REPORT = 256;
/** For each corner of a simplex: the working cells as they grow, the result, and its index by vertex. */
const BYTES_PER_CORNER = 26;

export function buildCells(
  points: Float64Array,
  dimension: number,
  distinct: Int32Array,
  options: BuildOptions,
): Cells {
  const first = spanningSimplex(points, dimension, distinct);
  const limit = Math.floor(Math.min((options.maxMemory ?? 2e9) / BYTES_PER_CORNER, 2 ** 29) / (dimension + 1));
  const checkSize = (simplices: number): void => {
    if (simplices <= limit) return;
    throw dataError({
      code: 'past_limit',
      problem:
        `${grouped(distinct.length)} points in ${dimension} dimensions would make about ${grouped(Number(simplices.toPrecision(2)))} ` +
        `simplices or more, which is too large for memory: the limit is ${grouped(limit)}.`,
      cure: 'Give fewer points or fewer dimensions.',
    });
  };
  report(options, { stage: 'triangulate', fraction: 0 });
  if (dimension === 2) {
    checkSize(2 * distinct.length);
    return planeCells(points, distinct.slice(), options.exact ?? true);
  }

  const order = new Int32Array(distinct.length);
  order.set(first);
  order.set(
    distinct.filter((point) => !first.includes(point)),
    first.length,
  );
  const ends = sortIntoRounds(points, dimension, order.subarray(first.length)).map((end) => end + first.length);
  const inserter = new Inserter(gathered(points, dimension, order), dimension);
  let done = first.length;
  for (const end of ends) {
    const before = { points: done, cells: inserter.size };
    for (; done < end; done++) {
      if (done % POINTS_PER_REPORT === 0) report(options, { stage: 'triangulate', fraction: done / order.length });
      inserter.insert(done);
      checkSize(inserter.size);
    }
    // The first rounds are small, so the first forecast is taken at half.
    const trust = end === ends[0] ? 0 : end === ends[1] ? 0.5 : 1;
    if (trust > 0) checkSize(trust * forecast(before, { points: done, cells: inserter.size }, order.length));
  }
  return inserter.finish(order);
}

interface SkippedRows {
  points: number;
  cells: number;
}

/**
 * A low guess at the final count of cells. Each round is a fair sample, and the cells for each point
 * rise ever more slowly, so each doubling is given three quarters of the rise of the one before.
 */
function forecast(before: SkippedRows, now: SkippedRows, points: number): number {
  const power = Math.log(now.cells / before.cells) / Math.log(now.points / before.points);
  const growth = points / now.points;
  return now.cells * growth * 2 ** (3 * Math.max(0, power - 1) * (1 - 0.75 ** Math.log2(growth)));
}

function gathered(points: Float64Array, dimension: number, order: Int32Array): Float64Array {
  const copy = new Float64Array(order.length * dimension);
  for (let i = 0; i < order.length; i++)
    for (let axis = 0; axis < dimension; axis++) copy[i * dimension + axis] = points[order[i] * dimension + axis];
  return copy;
}

function planeCells(points: Float64Array, names: Int32Array, isExact: boolean): Cells {
  const xy = gathered(points, 2, names);
  const mesh = (isExact ? undefined : sweep(xy)) ?? triangulate(xy);
  if (!mesh) throw new Error('Points that span the plane gave no triangles.');
  if (mesh.xy !== xy) names.sort((a, b) => compareRows(points, 2, a, b));
  const { triangles, halfedges } = mesh;
  const [simplices, neighbors] = [new Int32Array(triangles.length), new Int32Array(triangles.length)];
  for (let first = 0; first < triangles.length; first += 3) {
    for (let i = 0; i < 3; i++) {
      simplices[first + 2 - i] = names[triangles[first + i]];
      neighbors[first + 2 - i] = Math.floor(halfedges[first + ((i + 1) % 3)] / 3);
    }
  }
  return { simplices, neighbors };
}
