import { dataError } from '../base/errors.js';
import { isCoordinate } from '../geometry/points.js';
import type { Cells } from './inserter.js';
import { Predicates } from './predicates.js';

/** Where a place is in a {@link Triangulation}. */
export interface Location {
  /** The number of a simplex that the place is in or on. */
  simplex: number;
  /** The simplex's corners. */
  vertices: number[];
  /** The barycentric weight of each corner. None is negative, and they sum to 1. */
  weights: number[];
}

/** Finds the simplex that holds a place, exactly. */
export class Locator {
  /** The points, and then the place that is sought. */
  private readonly points: Float64Array;
  private readonly query: number;
  private readonly predicates: Predicates;
  private readonly count: number;
  private last = 0;

  constructor(
    points: Float64Array,
    private readonly dimension: number,
    private readonly cells: Cells,
  ) {
    this.points = new Float64Array(points.length + dimension);
    this.points.set(points);
    this.query = points.length / dimension;
    this.predicates = new Predicates(this.points, dimension, false);
    this.count = cells.simplices.length / (dimension + 1);
  }

  locate(place: ArrayLike<number>, isConvex: boolean): Location | undefined {
    this.aim(place);
    const simplex = this.walk(isConvex);
    if (simplex < 0) return undefined;
    const { corners } = this.load((this.last = simplex));
    const vertices = Array.from(corners);
    const volumes = vertices.map((vertex, i) => {
      corners[i] = this.query;
      const volume = this.predicates.determinant();
      corners[i] = vertex;
      return Math.abs(volume);
    });
    const total = volumes.reduce((a, b) => a + b);
    return { simplex, vertices, weights: volumes.map((volume) => volume / total) };
  }

  /** The simplices that the place is strictly inside. */
  allAround(place: ArrayLike<number>): (number | undefined)[] {
    this.aim(place);
    const found: number[] = [];
    for (let simplex = 0; simplex < this.count; simplex++) if (this.leastSide(simplex) > 0) found.push(simplex);
    return found;
  }

  private aim(place: ArrayLike<number>): void {
    const values = Array.from(place);
    if (values.length !== this.dimension || !values.every(isCoordinate))
      throw dataError({
        code: 'bad_argument',
        problem: `(${values.join(', ')}) is not a place.`,
        cure: `Give ${this.dimension} numbers between -1e15 and 1e15.`,
      });
    this.points.set(values, this.query * this.dimension);
  }

  private load(simplex: number): Predicates {
    return this.predicates.load(this.cells.simplices, simplex * (this.dimension + 1));
  }

  /** 1 if the place is inside the simplex, 0 if on it, else -1. */
  private leastSide(simplex: number): number {
    const predicates = this.load(simplex);
    let least = 1;
    for (let i = 0; i <= this.dimension && least >= 0; i++)
      least = Math.min(least, Math.sign(predicates.side(i, this.query)));
    return least;
  }

  private walk(isConvex: boolean): number {
    const width = this.dimension + 1;
    const { neighbors } = this.cells;
    let simplex = this.start();
    // Only simplices that are not Delaunay can lead a walk in a circle.
    for (let step = 0; step <= this.count && simplex >= 0; step++) {
      const predicates = this.load(simplex);
      let tried = 0;
      while (tried < width && predicates.side((step + tried) % width, this.query) >= 0) tried++;
      if (tried === width) return simplex;
      simplex = neighbors[simplex * width + ((step + tried) % width)];
    }
    if (simplex < 0 && isConvex) return -1;
    for (simplex = 0; simplex < this.count; simplex++) if (this.leastSide(simplex) >= 0) return simplex;
    return -1;
  }

  /** The nearest of the last answer and a few simplices spread over the rest. */
  private start(): number {
    const { points, dimension, query } = this;
    const distanceTo = (simplex: number): number => {
      const corner = this.cells.simplices[simplex * (dimension + 1)];
      let sum = 0;
      for (let axis = 0; axis < dimension; axis++)
        sum += (points[corner * dimension + axis] - points[query * dimension + axis]) ** 2;
      return sum;
    };
    const stride = Math.ceil(this.count / (4 * this.count ** (1 / (dimension + 1))));
    let [best, least] = [this.last, distanceTo(this.last)];
    for (let simplex = 0; simplex < this.count; simplex += stride) {
      const distance = distanceTo(simplex);
      if (distance < least) [best, least] = [simplex, distance];
    }
    return best;
  }
}
