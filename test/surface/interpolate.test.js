import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { interpolateGrid, Interpolator, LineConstraint, PolygonConstraint, Tin } from 'rangehull';
import { readRaster } from 'rangehull/io';
import { makePoints, pointSets, Random } from '../support/points.js';

const METHODS = ['linear', 'natural'];
const near = (actual, expected, tolerance = 1e-9) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
const CORNERS = [[0, 0], [100, 0], [100, 100], [0, 100]]; // prettier-ignore
const withZ = (points, height) => points.map(([x, y]) => [x, y, height(x, y)]);
const hills = (x, y) => 10 * Math.sin(x / 15) * Math.cos(y / 20);

test('both methods reproduce a plane, with and without constraints', () => {
  const property = fc.property(pointSets(60, 3), fc.boolean(), ({ points, offset, seed }, isConstrained) => {
    const plane = (x, y) => 5 + 2 * (x - offset) - 3 * (y - offset);
    const tin = Tin.from(withZ(points, plane));
    if (isConstrained && tin.hasTriangles && String(points[0]) !== String(points[1]))
      tin.addConstraint(new LineConstraint(points.slice(0, 3)));
    const random = new Random(seed);
    const middles = [...tin.edges()].map(({ a, b }) => [(a.x + b.x) / 2, (a.y + b.y) / 2]);
    const places = [...points, ...middles, ...makePoints('uniform', 30, random, offset)];
    const navigator = tin.navigator();
    for (const method of METHODS) {
      const surface = new Interpolator(tin, { method });
      for (const [x, y] of places) {
        if (navigator.contains(x, y)) near(surface.valueAt(x, y), plane(x, y), 1e-7);
        else assert.equal(surface.valueAt(x, y), NaN);
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

/** The part of a convex polygon that is nearer to `site` than to `other`. */
function nearer(polygon, site, other) {
  const excess = ([x, y]) => (x - site[0]) ** 2 + (y - site[1]) ** 2 - (x - other[0]) ** 2 - (y - other[1]) ** 2;
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const share = excess(from) / (excess(from) - excess(to));
    const cut =
      excess(from) <= 0 !== excess(to) <= 0 ? [from.map((value, axis) => value + share * (to[axis] - value))] : [];
    return excess(from) <= 0 ? [from, ...cut] : cut;
  });
}

function sibsonByClipping(points, place) {
  const world = CORNERS.map((corner) => corner.map((value) => 40 * value - 2000));
  const cell = points.reduce((polygon, point) => nearer(polygon, place, point), world);
  const weights = points.map((site) => {
    const taken = points.reduce((polygon, point) => (point === site ? polygon : nearer(polygon, site, point)), cell);
    return taken.reduce(
      (sum, [x, y], i) => sum + x * taken.at(i + 1 - taken.length)[1] - y * taken.at(i + 1 - taken.length)[0],
      0,
    );
  });
  return weights.reduce((sum, weight, i) => sum + weight * points[i][2], 0) / weights.reduce((a, b) => a + b);
}

test('natural neighbours weigh by the Voronoi areas that brute-force clipping gives', () => {
  const lattice = Array.from({ length: 36 }, (_, i) => [20 * (i % 6), 20 * Math.floor(i / 6)]);
  for (const sites of [[...CORNERS, ...makePoints('uniform', 40, new Random(1))], lattice]) {
    const points = withZ(sites, hills);
    const surface = new Interpolator(Tin.from(points), { method: 'natural' });
    const places = makePoints('uniform', 40, new Random(2)).map((place) => place.map((value) => 10 + 0.8 * value));
    for (const place of [...places, [30, 30], [40, 31]])
      near(surface.valueAt(...place), sibsonByClipping(points, place));
  }
});

test('the normal, slope and aspect follow from the values around', () => {
  const tin = Tin.from(withZ([...CORNERS, ...makePoints('uniform', 60, new Random(3))], hills));
  for (const method of METHODS) {
    const surface = new Interpolator(tin, { method });
    for (const [x, y] of makePoints('uniform', 50, new Random(4))) {
      const rise = (dx, dy) => (surface.valueAt(x + dx, y + dy) - surface.valueAt(x - dx, y - dy)) / 2e-5;
      const { value, normal, slope, aspect } = surface.sampleAt(x, y);
      assert.equal(value, surface.valueAt(x, y));
      near(Math.hypot(...normal), 1);
      near(-normal[0] / normal[2], rise(1e-5, 0), 1e-6);
      near(-normal[1] / normal[2], rise(0, 1e-5), 1e-6);
      const downhill = [Math.sin, Math.cos].map((of) => 1e-5 * of((aspect * Math.PI) / 180));
      near(-rise(...downhill), Math.tan((slope * Math.PI) / 180), 1e-6);
    }
  }
  const level = new Interpolator(Tin.from(withZ(CORNERS, () => 4))).sampleAt(5, 6);
  assert.deepEqual(level, { value: 4, normal: [0, 0, 1], slope: 0, aspect: NaN });
});

test('outside, `extend` gives what the nearest point of the hull has', () => {
  const tin = Tin.from(withZ([...CORNERS, [50, 0], [30, 40], [100, 70]], hills));
  for (const method of METHODS) {
    const surface = new Interpolator(tin, { method, extend: true });
    for (const place of makePoints('circle', 60, new Random(5))) {
      const outside = place.map((value) => 50 + 3 * value);
      const onHull = outside.map((value) => Math.max(0, Math.min(100, value)));
      near(surface.valueAt(...outside), surface.valueAt(...onHull));
      if (onHull.some((value) => value % 100))
        surface.sampleAt(...outside).normal.forEach((value, i) => near(value, surface.sampleAt(...onHull).normal[i]));
    }
    assert.equal(new Interpolator(tin, { method }).sampleAt(-1, 0).slope, NaN);
  }
});

test('nothing is smoothed across a breakline', () => {
  const ridge = (x) => 50 - Math.abs(x - 50);
  const tin = Tin.from(withZ([...CORNERS, ...makePoints('uniform', 30, new Random(6))], ridge));
  tin.addConstraint(new LineConstraint([[50, 0, 50], [50, 100, 50]])); // prettier-ignore
  const grid = { minX: 0, minY: 0, cellSize: 2.5, columns: 41, rows: 41 };
  for (const method of METHODS)
    interpolateGrid(tin, grid, { method }).values.forEach((value, i) => near(value, ridge(2.5 * (i % 41))));
});

test('`regionsOnly` fills regions and their borders, and not holes', () => {
  const square = (from, to) => CORNERS.map((corner) => corner.map((value) => (value ? to : from)));
  const tin = Tin.from(withZ(CORNERS, hills));
  tin.addConstraints([new PolygonConstraint(square(10, 90)), new PolygonConstraint(square(40, 60), { hole: true })]);
  const grid = { minX: -10, minY: -10, cellSize: 10, columns: 13, rows: 13 };
  for (const method of METHODS) {
    interpolateGrid(tin, grid, { method, regionsOnly: true, extend: true }).values.forEach((value, i) => {
      const ring = Math.max(Math.abs((i % 13) - 6), Math.abs(Math.floor(i / 13) - 6));
      assert.equal(Number.isFinite(value), ring >= 1 && ring <= 4);
    });
  }
});

test('a grid with oblong cells is interpolated at its own nodes', async () => {
  const { grid } = await readRaster('ncols 2\nnrows 3\nxllcorner 0\nyllcorner 0\ndx 10\ndy 30\n0 0\n0 0\n0 0\n');
  const { values } = interpolateGrid(Tin.from(withZ(CORNERS, (_, y) => y)), grid);
  [75, 75, 45, 45, 15, 15].forEach((y, i) => near(values[i], y));
});

test('an interpolator follows edits, and takes any value of a vertex', () => {
  for (const method of METHODS) {
    const tin = new Tin();
    const surface = new Interpolator(tin, { method });
    assert.equal(surface.valueAt(1, 1), NaN);
    tin.addAll(withZ(CORNERS, () => 1)).add(50, 50, 9);
    assert.equal(surface.valueAt(50, 50), 9);
    tin.remove(50, 50);
    assert.equal(surface.valueAt(50, 50), 1);
    tin.release();
    tin.addAll(withZ(CORNERS, () => 2));
    assert.equal(surface.valueAt(20, 30), 2);
    near(new Interpolator(tin, { method, value: ({ y }) => 2 * y }).valueAt(20, 30), 60);
    assert.match(surface.label, method === 'linear' ? /facets/ : /Sibson/);
    assert.throws(() => surface.valueAt(NaN, 0), /not a place/);
  }
  assert.throws(() => new Interpolator(new Tin(), { method: 'cubic' }), /linear or natural/);
});
