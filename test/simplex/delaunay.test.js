import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { delaunay } from 'rangehull';
import { Random, shuffled } from '../support/points.js';
import { ask, needs } from '../support/programs.js';
import { assertDelaunay, canonical, lattice, randomRows, rows } from '../support/simplices.js';

const simplicesOf = ({ simplices, dimension }) => rows(simplices, dimension + 1);
const placesOf = (points) => canonical(simplicesOf(delaunay(points)).map((row) => row.map((i) => String(points[i]))));
const sphere = (reach, dimension, squared) =>
  lattice(2 * reach + 1, dimension, (step) => step - reach).filter(
    (point) => point.reduce((sum, value) => sum + value * value, 0) === squared,
  );

test('random points in 2 to 6 dimensions have the simplices of Qhull', needs('scipy'), () => {
  const sets = [1000, 600, 200, 80, 40].map((count, i) => randomRows(count, i + 2));
  const answers = ask(...sets.map((points) => ['delaunay', points]));
  sets.forEach((points, i) => assert.deepEqual(canonical(simplicesOf(delaunay(points))), canonical(answers[i])));
});

const STEPS = {
  'whole steps': (step) => step,
  'steps of 0.1': (step) => 0.1 * step,
  'whole steps from 1e7': (step) => 1e7 + step,
  'steps of 0.1 from 1e7': (step) => 1e7 + 0.1 * step,
  'steps of 1e-60': (step) => 1e-60 * step,
};
for (const [name, place] of Object.entries(STEPS)) {
  test(`lattices with ${name} are filled exactly, in any order`, () => {
    for (const [side, dimension] of [
      [8, 2],
      [4, 3],
      [2, 4],
    ]) {
      const points = lattice(side, dimension, place);
      assert.ok(assertDelaunay(points, delaunay(points)));
      assert.deepEqual(placesOf(shuffled(points, new Random(2))), placesOf(points));
    }
  });
}

test('lattices in 4 and 5 dimensions are filled exactly', () => {
  for (const points of [lattice(3, 4, (step) => 0.1 * (step + 1)), lattice(2, 5)])
    assert.ok(assertDelaunay(points, delaunay(points)));
});

test('points on a sphere, exactly or up to rounding, with and without its centre', () => {
  const nearly = (dimension) =>
    randomRows(30, dimension)
      .map((row) => row.map((value) => value - 0.5))
      .map((row) => row.map((value) => value / Math.hypot(...row)));
  for (const shell of [sphere(25, 2, 625), sphere(5, 3, 26), sphere(2, 4, 4), ...[2, 3, 4].map(nearly)]) {
    for (const points of [shell, [...shell, shell[0].map(() => 0)]]) {
      assertDelaunay(points, delaunay(points));
      assert.deepEqual(placesOf(shuffled(points, new Random(3))), placesOf(points));
    }
  }
});

test('any few nodes of a small lattice, with repeats, are triangulated exactly', () => {
  const sets = fc.integer({ min: 2, max: 5 }).chain((dimension) => {
    const point = fc.array(fc.nat(3), { minLength: dimension, maxLength: dimension });
    const frame = Array.from({ length: dimension + 1 }, (_, i) =>
      Array.from({ length: dimension }, (_, j) => +(i === j)),
    );
    return fc.array(point, { maxLength: 12 }).map((points) => [...points, ...frame]);
  });
  const property = fc.property(sets, fc.constantFrom(1, 0.1), (nodes, step) => {
    const points = nodes.map((node) => node.map((value) => value * step));
    const made = delaunay(points);
    assertDelaunay(points, made);
    assert.deepEqual(made.validate(), { ok: true, faults: [], isDelaunay: true });
    assert.deepEqual(placesOf(points.toReversed()), placesOf(points));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('7 and 8 dimensions', () => {
  for (const points of [randomRows(13, 7), randomRows(13, 8)]) assertDelaunay(points, delaunay(points));
});

test('a duplicate is merged with the first at its place', () => {
  const points = [
    [0, 0, 0],
    [1, 0, 0],
    [-0, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ];
  const made = delaunay(points);
  assert.deepEqual(made.duplicates, [
    [2, 0],
    [5, 1],
  ]);
  assert.deepEqual(canonical(simplicesOf(made)), ['0 1 3 4']);
});

test('a flat array, and the fast choice, give the same simplices for random points', () => {
  for (const dimension of [2, 3]) {
    const points = randomRows(100, dimension);
    const fast = delaunay(Float64Array.from(points.flat()), { dimension, exact: false });
    assert.deepEqual(canonical(simplicesOf(fast)), canonical(simplicesOf(delaunay(points))));
  }
  assert.ok(delaunay(lattice(9, 2, STEPS['steps of 0.1']), { exact: false }).validate().ok);
});

test('bad input is refused with its cause', () => {
  const cases = [
    [[], /no points/],
    [undefined, /not points/],
    [[1, 2, 3, 4], /dimension of the points is not known/],
    [[1, 2, 3, 4], /4 numbers do not make points of 3/, { dimension: 3 }],
    [
      [
        [0, 0],
        [1, 0, 0],
        [0, 1],
      ],
      /index 1 has 3 coordinates, and not 2/,
    ],
    [
      [
        [0, 0],
        [1, NaN],
        [0, 1],
      ],
      /index 1 has the coordinate NaN/,
    ],
    [
      [
        [0, 0],
        [1, '2'],
        [0, 1],
      ],
      /index 1 has the coordinate/,
    ],
    [randomRows(20, 1), /1 coordinate each/],
    [randomRows(20, 9), /9 coordinates each/],
    [randomRows(3, 3), /only 3 places/],
    [randomRows(20, 2).map(([x, y]) => [x, 7, y]), /Coordinate 2 is 7 for every point/],
    [randomRows(20, 2).map(([x, y]) => [x, y, 0.3 * x + 0.7 * y]), /flat of 2 dimensions/],
    [lattice(9, 1).map(([x]) => [x, 2 * x, 3 * x]), /flat of 1 dimension/],
    [randomRows(2000, 3), /too large for memory/, { maxMemory: 1e5 }],
  ];
  for (const [points, message, options] of cases)
    assert.throws(() => delaunay(points, options), { name: 'RangehullError', message });
});

test('a result too large for memory is refused after a small share of the points', () => {
  let reached = 0;
  const onProgress = ({ fraction }) => (reached = fraction);
  assert.throws(() => delaunay(randomRows(50_000, 7), { onProgress }), /too large for memory/);
  assert.ok(reached < 0.02);
});

test('a signal stops the work', () => {
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
  assert.throws(() => delaunay(randomRows(1000, 3), { onProgress, signal: controller.signal }), { name: 'AbortError' });
});
