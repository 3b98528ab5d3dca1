import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { delaunay, perturbSamples, scaleSamples, Triangulation } from 'rangehull';
import { ask, needs } from '../support/programs.js';
import { ROOT } from '../support/run.js';
import { assertDelaunay, canonical, lattice, randomRows, rows } from '../support/simplices.js';

const SQUARE = [
  [0, 0],
  [2, 0],
  [2, 2],
  [0, 2],
];
const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-9, `${actual} is not ${expected}`);
const refuses = (action, message) => assert.throws(action, { name: 'RangehullError', message });

test('incidence and edges agree with the simplices', () => {
  for (const dimension of [2, 3, 5]) {
    const made = delaunay(randomRows(25, dimension));
    const [simplices, edges] = [rows(made.simplices, dimension + 1), rows(made.edges, 2)];
    for (let vertex = 0; vertex < 25; vertex++)
      assert.deepEqual(
        [...made.simplicesAt(vertex)],
        [...simplices.keys()].filter((i) => simplices[i].includes(vertex)),
      );
    const pairs = simplices.flatMap((row) =>
      row.flatMap((a, i) => row.slice(i + 1).map((b) => [Math.min(a, b), Math.max(a, b)])),
    );
    assert.deepEqual(
      Array.from(made.simplexEdges, (edge) => edges[edge]),
      pairs,
    );
    assert.equal(made.edgeCount, new Set(pairs.map(String)).size);
    assert.deepEqual(
      edges,
      edges.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]),
    );
    refuses(() => made.simplicesAt(25), /no point 25/);
  }
});

test('hull facets run counter-clockwise, as seen from outside', () => {
  assert.deepEqual(rows(delaunay(SQUARE).hullFacets(), 2).map(String).sort(), ['0,1', '1,2', '2,3', '3,0']);
  const corner = delaunay([
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
  const floor = rows(corner.hullFacets(), 3).find((facet) => !facet.includes(3));
  assert.ok('02102'.includes(floor.join('')));
});

test('the alpha volume leaves out the gap between two blocks, and takes in ties', () => {
  for (const dimension of [2, 3, 4]) {
    const block = lattice(2, dimension, (step) => 3 * step);
    const made = delaunay([...block, ...block.map((point) => point.with(0, point[0] + 30))]);
    const radius = 1.5 * Math.sqrt(dimension);
    near(Math.min(...made.circumradii), radius);
    near(made.volume, 11 * 3 ** dimension);
    near(made.alphaVolume(radius), 2 * 3 ** dimension);
    assert.equal(made.alphaVolume(0.999 * radius), 0);
    assert.equal(made.alphaVolume(Infinity), made.volume);
    for (const bad of [-1, NaN, undefined]) refuses(() => made.alphaVolume(bad), /The radius is/);
  }
});

test('the alpha volume of a turned lattice is whole, slivers or not', () => {
  const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
  const turned = lattice(5, 3).map(([x, y, z]) => [cos * x - sin * y, sin * x + cos * y, z]);
  near(delaunay(turned).alphaVolume(0.87), 64);
});

test('weights rebuild the place, inside and on the border', () => {
  for (const dimension of [2, 3, 4]) {
    const points = [...lattice(2, dimension), ...randomRows(30, dimension)];
    const made = delaunay(points);
    for (const place of [...randomRows(30, dimension, 2), ...lattice(3, dimension, (step) => step / 2), ...points]) {
      const { simplex, vertices, weights } = made.locate(place);
      assert.deepEqual(vertices, rows(made.simplices, dimension + 1)[simplex]);
      assert.ok(weights.every((weight) => weight >= 0));
      place.forEach((value, axis) =>
        near(
          weights.reduce((sum, weight, i) => sum + weight * points[vertices[i]][axis], 0),
          value,
        ),
      );
    }
    assert.equal(made.locate(Array(dimension).fill(0.5).with(0, -1e-20)), undefined);
    refuses(() => made.locate([1]), /is not a place/);
    refuses(() => made.interpolate([1], points[0]), /but 1 value/);
  }
});

test('interpolation agrees with SciPy, outside too', needs('scipy'), () => {
  const [points, values, places] = [randomRows(80, 3), randomRows(80, 1, 2).flat(), randomRows(100, 3, 3)];
  const [expected] = ask(['linear_values', points, values, places]);
  const made = delaunay(points);
  assert.ok(expected.includes(null));
  places.forEach((place, i) => {
    if (expected[i] === null) assert.equal(made.interpolate(values, place), NaN);
    else near(made.interpolate(values, place), expected[i]);
  });
});

test('supplied simplices are oriented and joined', () => {
  for (const dimension of [2, 3, 4]) {
    const points = lattice(dimension === 4 ? 2 : 3, dimension);
    const given = rows(delaunay(points).simplices, dimension + 1).map((row) => row.toSorted());
    const made = Triangulation.from(points, given);
    assert.ok(assertDelaunay(points, made));
    assert.equal(made.nonConvex, false);
    assert.deepEqual(Triangulation.from(points.flat(), given.flat(), { dimension }).toJSON(), made.toJSON());
  }
  for (const bad of [[0, 1, 4], [0, 1, 1], [0, 1], [0, 1, 1.5], null])
    refuses(() => Triangulation.from(SQUARE, [bad]), /Simplex 0 is/);
  refuses(() => Triangulation.from(SQUARE, []), /no simplices/);
  refuses(
    () =>
      Triangulation.from(SQUARE, [
        [0, 1, 2],
        [0, 2, 3],
        [0, 2, 3],
      ]),
    /in three simplices/,
  );
});

test('a dent or a hole sets nonConvex, and places beyond it are still found', () => {
  for (const dimension of [2, 3]) {
    const points = lattice(4, dimension);
    const all = rows(delaunay(points).simplices, dimension + 1);
    for (const cell of [Array(dimension).fill(1), Array(dimension).fill(1).with(0, 0)]) {
      const isInCell = (vertex) => points[vertex].every((value, axis) => [0, 1].includes(value - cell[axis]));
      const made = Triangulation.from(
        points,
        all.filter((row) => !row.every(isInCell)),
      );
      assert.equal(made.nonConvex, true);
      assert.ok(made.validate().ok);
      for (const place of lattice(3, dimension, (step) => step + 0.4))
        assert.equal(made.locate(place) === undefined, String(place.map(Math.floor)) === String(cell));
      assert.equal(Triangulation.fromJSON(made.toJSON()).nonConvex, true);
      made.nonConvex = false;
      assert.match(made.validate().faults[0], /The boundary is .* Set nonConvex/);
    }
  }
});

test('with one simplex taken away, nonConvex says whether the rest fill their own hull', () => {
  for (const dimension of [2, 3, 4]) {
    for (const points of [randomRows(9, dimension), lattice(2, dimension)]) {
      const all = rows(delaunay(points).simplices, dimension + 1);
      for (const gone of all) {
        const rest = all.filter((row) => row !== gone);
        const made = Triangulation.from(points, rest);
        const hull = delaunay(rest.flat().map((vertex) => points[vertex]));
        assert.equal(made.nonConvex, hull.volume - made.volume > 1e-12);
      }
    }
  }
});

test('validate says what is wrong', () => {
  const faultsOf = (...given) =>
    Triangulation.from(...given)
      .validate()
      .faults.join('\n');
  assert.match(faultsOf([...SQUARE, [1, 1]], [[0, 4, 2]]), /Simplex 0 \(0, 4, 2\) is flat/);
  assert.match(
    faultsOf(SQUARE, [
      [0, 1, 2],
      [0, 1, 3],
    ]),
    /Simplices 0 and 1 overlap/,
  );
  assert.match(faultsOf(SQUARE, [[0, 1, 2]]), /Point 3 is in no simplex/);
  const nested = [
    [0, 0],
    [9, 0],
    [0, 9],
    [1, 1],
    [2, 1],
    [1, 2],
  ];
  assert.match(
    faultsOf(nested, [
      [0, 1, 2],
      [3, 4, 5],
    ]),
    /Simplices 0 and 1 overlap/,
  );
  const damages = [
    [({ simplices }) => simplices.subarray(0, 2).reverse(), /inside out/],
    [({ simplices }) => (simplices[0] = 99), /a corner that is no point/],
    [({ neighbors }) => neighbors.fill(-1, 0, 3), /disagree on being neighbours/],
    [({ neighbors }) => neighbors.set([neighbors[1], neighbors[2], neighbors[0]]), /do not share that facet/],
  ];
  const sound = delaunay(randomRows(10, 2));
  for (const [damage, message] of damages) {
    const copy = sound.clone();
    damage(copy);
    assert.equal(copy.validate().ok, false);
    assert.match(copy.validate().faults[0], message);
  }
  assert.ok(sound.validate().ok);
});

test('flips lead from a poor triangulation to the Delaunay one, pass by pass', () => {
  for (const points of [randomRows(120, 2), lattice(7, 2)]) {
    const sheared = delaunay(points.map(([x, y]) => [x + 8 * y, y]));
    const made = Triangulation.from(points, sheared.simplices);
    assert.deepEqual(made.validate(), { ok: true, faults: [], isDelaunay: false });
    const before = made.edges;
    assert.equal(made.improve(0), 0);
    assert.ok(made.improve(1) > 0);
    assert.deepEqual(made.validate(), { ok: true, faults: [], isDelaunay: false });
    assert.ok(made.improve() > 0);
    assert.equal(made.improve(), 0);
    assertDelaunay(points, made);
    assert.notDeepEqual(made.edges, before);
    assert.deepEqual(canonical(rows(made.simplices, 3)), canonical(rows(delaunay(points).simplices, 3)));
  }
  refuses(() => delaunay(randomRows(9, 3)).improve(), /not in 3 dimensions/);
  refuses(() => delaunay(SQUARE).improve(-1), /-1 passes/);
  refuses(
    () =>
      Triangulation.from(SQUARE, [
        [0, 1, 2],
        [0, 1, 3],
      ]).improve(),
    /overlap/,
  );
});

test('the JSON form loads back, and nothing else does', () => {
  const json = delaunay([...randomRows(20, 4), ...randomRows(1, 4)]).toJSON();
  assert.deepEqual(Triangulation.fromJSON(JSON.stringify(json)).toJSON(), json);
  refuses(() => Triangulation.fromJSON('{'), /not JSON/);
  refuses(() => Triangulation.fromJSON(null), /not a stored triangulation/);
  refuses(() => Triangulation.fromJSON({ ...json, version: 2 }), /version 2/);
  refuses(() => Triangulation.fromJSON({ ...json, points: undefined }), /lacks/);
});

test('a file stored in version 1 loads', () => {
  const text = readFileSync(join(ROOT, 'test/fixtures/version-1/triangulation.json'), 'utf8');
  const [loaded, stored] = [Triangulation.fromJSON(text), JSON.parse(text)];
  assert.ok(assertDelaunay(stored.points, loaded));
  for (const key of ['simplices', 'neighbors', 'edges']) assert.deepEqual([...loaded[key]], stored[key].flat());
  assert.deepEqual(loaded.duplicates, [[9, 0]]);
});

test('descriptions', () => {
  const made = Triangulation.from(SQUARE, [[0, 1, 2]], { nonConvex: true });
  assert.equal(
    made.describe(),
    '4 points in 2 dimensions: 1 simplex, 3 edges, not convex\nsimplex 0: vertices 0 1 2; neighbours -1 -1 -1; edges 0 1 2',
  );
  assert.deepEqual(made.describePoints().split('\n').slice(2), [
    'point 2: (2, 2); simplices 0',
    'point 3: (0, 2); simplices none',
  ]);
});

test('scaling, on a copy or in place', () => {
  const points = [
    [1, 2],
    [3, 4],
  ];
  assert.deepEqual(scaleSamples(points, 2), [
    [2, 4],
    [6, 8],
  ]);
  assert.deepEqual(scaleSamples(Float32Array.of(1, 2, 3, 4), [1, 10]), Float32Array.of(1, 20, 3, 40));
  assert.equal(scaleSamples(points, [1, 10], { inPlace: true }), points);
  assert.deepEqual(points, [
    [1, 20],
    [3, 40],
  ]);
  refuses(() => scaleSamples(points, [1, 2, 3]), /3 factors do not fit/);
  refuses(() => scaleSamples(points, NaN), /factor is NaN/);
});

test('perturbing is bounded, goes both ways and follows its seed', () => {
  const zeros = new Float64Array(500);
  const moved = perturbSamples(zeros, 0.5);
  assert.ok(moved.every((value) => Math.abs(value) <= 0.5) && Math.min(...moved) < -0.45 && Math.max(...moved) > 0.45);
  assert.notDeepEqual(perturbSamples(zeros, 0.5, { seed: 2 }), moved);
  assert.deepEqual(perturbSamples(rows(zeros, 2), 0.5).flat(), [...moved]);
  assert.equal(perturbSamples(zeros, 0.5, { inPlace: true }), zeros);
  assert.deepEqual(zeros, moved);
  refuses(() => perturbSamples(zeros, -1), /amount is -1/);
  refuses(() => perturbSamples(zeros, 1, { seed: 0.5 }), /seed is 0.5/);
});
