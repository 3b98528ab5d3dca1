import { Determinant } from './determinant.js';
import type { Predicates } from './predicates.js';

/** The circumradius of each simplex, by Cramer's rule. */
export function circumradiiOf(predicates: Predicates, simplices: Int32Array): Float64Array {
  const { points, dimension } = predicates;
  const determinant = new Determinant(dimension);
  const offsets = new Float64Array(dimension * dimension);
  const squares = new Float64Array(dimension);
  return new Float64Array(simplices.length / (dimension + 1)).map((_, simplex) => {
    const { corners } = predicates.load(simplices, simplex * (dimension + 1));
    squares.fill(0);
    for (let row = 0, i = 0; row < dimension; row++) {
      for (let axis = 0; axis < dimension; axis++, i++) {
        offsets[i] = points[corners[row + 1] * dimension + axis] - points[corners[0] * dimension + axis];
        squares[row] += offsets[i] ** 2;
      }
    }
    const scale = 2 * predicates.determinant();
    let sum = 0;
    for (let axis = 0; axis < dimension; axis++) {
      determinant.matrix.set(offsets);
      for (let row = 0; row < dimension; row++) determinant.matrix[row * dimension + axis] = squares[row];
      sum += (determinant.value() / scale) ** 2;
    }
    // In a sliver the centre is lost to rounding, but no sphere is narrower than an edge.
    return Math.sqrt(Math.max(sum, Math.max(...squares) / 4));
  });
}
