/**
 * Exact orientation and in-sphere tests in any dimension: a floating-point filter, and then integers.
 * In three dimensions robust-predicates does both, many times faster.
 */
import { insphere, orient3d } from 'robust-predicates';
import { Determinant, fromInteger, toIntegers } from './determinant.js';

/** Below this, the products of robust-predicates could underflow. */
const SMALLEST_SAFE = 1e-30;
/** More than underflow can lose, even once that is multiplied by the largest coordinates. */
const UNDERFLOW_ERROR = 1e-160;
/** Volumes that the filter passes are right to one part in this many. */
const VOLUME_MARGIN = 1e10;

export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** Orders the points numbered a and b by their first coordinate, then their second, and so on. */
export function compareRows(points: Float64Array, dimension: number, a: number, b: number): number {
  for (let axis = 0; axis < dimension; axis++) {
    const difference = points[a * dimension + axis] - points[b * dimension + axis];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Tests on the simplex that was last loaded into `corners`. */
export class Predicates {
  readonly corners: Int32Array;
  private readonly plain: Determinant;
  private readonly lifted: Determinant;
  private readonly isSpace: boolean;
  private readonly sums: Float64Array;
  private readonly tried: Uint8Array;

  /** `isFixed` promises that the points will not change. */
  constructor(
    readonly points: Float64Array,
    readonly dimension: number,
    isFixed = true,
  ) {
    this.corners = new Int32Array(dimension + 1);
    this.plain = new Determinant(dimension);
    this.lifted = new Determinant(dimension + 1);
    this.sums = new Float64Array(dimension + 1);
    this.tried = new Uint8Array(dimension + 1);
    this.isSpace =
      isFixed && dimension === 3 && points.every((value) => value === 0 || Math.abs(value) > SMALLEST_SAFE);
  }

  load(cells: Int32Array, start: number): this {
    for (let i = 0; i <= this.dimension; i++) this.corners[i] = cells[start + i];
    return this;
  }

  /** Has the sign of the determinant of the other corners' offsets from the first. */
  orientation(): number {
    const { points: p, corners } = this;
    if (!this.isSpace) return this.evaluate(this.plain, 1, corners[0], 1);
    const a = 3 * corners[0], b = 3 * corners[1], c = 3 * corners[2], d = 3 * corners[3]; // prettier-ignore
    return -orient3d(p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2], p[d], p[d + 1], p[d + 2]); // prettier-ignore
  }

  /** That determinant itself. */
  determinant(): number {
    return this.evaluate(this.plain, 1, this.corners[0], VOLUME_MARGIN);
  }

  /** The orientation with `point` in place of one corner: negative if it is beyond the facet opposite that corner. */
  side(corner: number, point: number): number {
    const own = this.corners[corner];
    this.corners[corner] = point;
    const side = this.orientation();
    this.corners[corner] = own;
    return side;
  }

  /** For a simplex of positive orientation: positive if the point is inside its sphere, 0 if on it. */
  inSphere(point: number): number {
    const { points: p, corners } = this;
    if (!this.isSpace) return (this.dimension % 2 ? -1 : 1) * this.evaluate(this.lifted, 0, point, 1);
    const a = 3 * corners[0], b = 3 * corners[1], c = 3 * corners[2], d = 3 * corners[3], e = 3 * point; // prettier-ignore
    // prettier-ignore
    return insphere(
      p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2], p[d], p[d + 1], p[d + 2],
      p[e], p[e + 1], p[e + 2],
    );
  }

  /**
   * Whether the point is inside the sphere, with ties broken as if each point were lifted a little less
   * than the paraboloid: the least in `compareRows` by far the most. No point moves, so no simplex is flat.
   *
   * Devillers and Teillaud 2011, Computational Geometry 44(3).
   */
  conflicts(point: number): boolean {
    const inside = this.inSphere(point);
    if (inside !== 0) return inside > 0;
    const { points, dimension, corners, tried } = this;
    for (tried.fill(0); ;) {
      let least = -1;
      for (let i = 0; i <= dimension; i++)
        if (!tried[i] && compareRows(points, dimension, corners[i], least < 0 ? point : corners[least]) < 0) least = i;
      if (least < 0) return true;
      const side = this.side(least, point);
      if (side !== 0) return side < 0;
      tried[least] = 1;
    }
  }

  /** Rows are the offsets of the corners from `first` on, from `origin`; a column to spare takes their squares. */
  private evaluate(determinant: Determinant, first: number, origin: number, margin: number): number {
    const { points, dimension, corners, sums } = this;
    const { matrix, size } = determinant;
    for (let column = 0; column < size; column++) sums[column] = 0;
    for (let row = 0; row < size; row++) {
      const start = corners[first + row] * dimension;
      let squares = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const offset = points[start + axis] - points[origin * dimension + axis];
        matrix[row * size + axis] = offset;
        squares += offset * offset;
        sums[axis] += Math.abs(offset);
      }
      if (size > dimension) sums[dimension] += matrix[row * size + dimension] = squares;
    }
    const value = determinant.value();
    // Each term takes fewer than (size + 3)² / 2 roundings. The product of the columns' sums is at least the permanent.
    const error = margin * (size + 3) * (size + 3) * 2 ** -53;
    let bound = error;
    for (let column = 0; column < size; column++) bound *= sums[column];
    if (Math.abs(value) > bound + UNDERFLOW_ERROR) return value;
    const permanent = determinant.permanent();
    if (Math.abs(value) > error * permanent + UNDERFLOW_ERROR) return value;

    const given: number[] = [];
    for (let row = 0; row <= size; row++)
      for (let axis = 0; axis < dimension; axis++)
        given.push(points[(row < size ? corners[first + row] : origin) * dimension + axis]);
    return permanent < 2 ** 52 && given.every(Number.isInteger) ? value : this.evaluateExactly(determinant, given);
  }

  private evaluateExactly(determinant: Determinant, given: number[]): number {
    const { dimension } = this;
    const { size } = determinant;
    const { integers, exponent } = toIntegers(given);
    const matrix: bigint[] = [];
    for (let row = 0; row < size; row++) {
      let squares = 0n;
      for (let axis = 0; axis < dimension; axis++) {
        const offset = integers[row * dimension + axis] - integers[size * dimension + axis];
        matrix.push(offset);
        squares += offset * offset;
      }
      if (size > dimension) matrix.push(squares);
    }
    return fromInteger(determinant.exactly(matrix), exponent * (size > dimension ? dimension + 2 : dimension));
  }
}
