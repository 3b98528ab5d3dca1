/** Checks on simplices of any dimension, in integers of any size. It shares no code with the product. */
import assert from 'node:assert/strict';
import { toIntegers } from './exact.js';
import { Random } from './points.js';

export function rows(flat, width) {
  return Array.from({ length: flat.length / width }, (_, i) => Array.from(flat.slice(i * width, (i + 1) * width)));
}

export function randomRows(count, dimension, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => Array.from({ length: dimension }, () => random.uniform()));
}

export function lattice(side, dimension, place = (step) => step) {
  return Array.from({ length: side ** dimension }, (_, i) =>
    Array.from({ length: dimension }, (_, axis) => place(Math.floor(i / side ** axis) % side)),
  );
}

/** Simplices in a form that ignores their order and that of their corners. */
export function canonical(simplices) {
  return simplices.map((corners) => corners.toSorted().join(' ')).sort();
}

const minus = (a, b) => a.map((value, i) => value - b[i]);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0n);

/** By Bareiss's elimination. */
function determinant(given) {
  const matrix = given.map((row) => [...row]);
  let [sign, previous] = [1n, 1n];
  for (let k = 0; k < matrix.length; k++) {
    const pivot = matrix.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (pivot < 0) return 0n;
    if (pivot > k) [matrix[k], matrix[pivot], sign] = [matrix[pivot], matrix[k], -sign];
    for (const row of matrix.slice(k + 1))
      for (let j = k + 1; j < row.length; j++) row[j] = (row[j] * matrix[k][k] - row[k] * matrix[k][j]) / previous;
    previous = matrix[k][k];
  }
  return sign * previous;
}

/** The signed volume, times the factorial of the dimension. */
function content([first, ...rest]) {
  return determinant(rest.map((corner) => minus(corner, first)));
}

/** A test of being strictly inside the sphere of a positive simplex, from its centre by Cramer's rule. */
function sphereOf([first, ...rest]) {
  const offsets = rest.map((corner) => minus(corner, first));
  const scale = determinant(offsets);
  const centre = first.map((_, axis) => determinant(offsets.map((row) => row.with(axis, dot(row, row)))));
  return (point) => {
    const offset = minus(point, first);
    return scale * dot(offset, offset) < dot(centre, offset);
  };
}

/**
 * Asserts that no simplex is flat or has a point in its sphere, that neighbours share their facets, and that the
 * volumes sum to the hull's. Returns whether that is the volume of the points' bounding box.
 */
export function assertDelaunay(points, triangulation) {
  const width = points[0].length + 1;
  const exact = toIntegers(points);
  const [simplices, neighbors] = [rows(triangulation.simplices, width), rows(triangulation.neighbors, width)];
  let total = 0n;
  for (const [own, vertices] of simplices.entries()) {
    const corners = vertices.map((vertex) => exact[vertex]);
    assert.ok(content(corners) > 0n, `${vertices} is flat or inside out`);
    assert.ok(!exact.some(sphereOf(corners)), `${vertices} has a point in its sphere`);
    total += content(corners);
    for (const [i, other] of neighbors[own].entries()) {
      if (other < 0) continue;
      assert.deepEqual(
        vertices.filter((vertex) => !simplices[other].includes(vertex)),
        [vertices[i]],
      );
      assert.ok(neighbors[other].includes(own));
    }
  }
  assert.equal(new Set(simplices.flat()).size, new Set(points.map(String)).size);

  let hull = 0n;
  for (const facet of rows(triangulation.hullFacets(), width - 1)) {
    const cones = exact.map((apex) => content([apex, ...facet.map((vertex) => exact[vertex])]));
    assert.ok(
      cones.every((cone) => cone >= 0n),
      `${facet} faces inward, or is not on the hull`,
    );
    hull += cones[0];
  }
  assert.equal(total, hull);
  const extent = (axis) => {
    const values = exact.map((point) => point[axis]).sort((a, b) => Number(a - b));
    return values.at(-1) - values[0];
  };
  return total === exact[0].reduce((box, _, axis) => box * extent(axis) * BigInt(axis + 1), 1n);
}
