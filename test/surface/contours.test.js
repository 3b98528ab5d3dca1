import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ContourRegion, contours, PolygonConstraint, Tin, toGeoJson } from 'rangehull';
import { assertTiles } from '../support/bands.js';
import { KINDS, makePoints, Random } from '../support/points.js';
import { needs } from '../support/programs.js';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 12);
const LEVELS = [0, 1, 1.5, 2, 3];
const whole = (random, count) => Math.floor(count * random.uniform());
const HEIGHTS = {
  real: (random) => 4 * random.uniform(),
  whole: (random) => whole(random, 4),
  flats: (random) => (random.uniform() < 0.7 ? 2 : whole(random, 4)),
  saddles: (random) => 2 * whole(random, 2),
  'off by rounding': (random) => whole(random, 4) + (whole(random, 3) - 1) * 2 ** -51,
  outliers: (random) => [-3.4e38, 1e300, 1, 2.5][whole(random, 4)],
  gaps: (random) => (random.uniform() < 0.15 ? NaN : whole(random, 4)),
};

function rasterOf(rows, grid) {
  return {
    grid: { minX: 0, minY: 0, cellSize: 1, columns: rows[0].length, rows: rows.length, ...grid },
    values: rows.flat(),
  };
}

/** Square rings of these heights, the outermost first. */
function rings(...heights) {
  const side = Array.from({ length: 2 * heights.length - 1 }, (_, i) => Math.min(i, 2 * heights.length - 2 - i));
  return rasterOf(side.map((i) => side.map((j) => heights[Math.min(i, j)])));
}

function near(actual, expected, tolerance = 1e-9) {
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.max(1, expected), `${actual} is not ${expected}`);
}

/** Also checks the regions against the bands, and their nesting by brute force. */
function caseOf(name, found, area) {
  const [bands, regions] = [found.bands(), found.regions()];
  for (const { index, area } of bands) {
    const own = regions.filter(({ bandIndex }) => bandIndex === index);
    near(
      own.reduce((sum, region) => sum + region.adjustedArea, 0),
      area,
      1e-7,
    );
  }
  for (const region of regions) {
    const above = [];
    for (let parent = region.parent; parent; parent = parent.parent) above.push(parent);
    for (const parent of above) assert.ok(parent.absoluteArea > region.absoluteArea, name);
    if (region.absoluteArea > 0.1)
      assert.ok(
        above.every((parent) => parent.contains(...region.testPoint())),
        name,
      );
  }
  return { name, area, geometries: bands.map(({ region }) => toGeoJson(region)) };
}

for (const [kind, height] of Object.entries(HEIGHTS)) {
  test(`the bands of a raster tile its cells with data: ${kind}`, needs('gdal'), () => {
    const cases = Array.from({ length: ROUNDS }, (_, seed) => {
      const random = new Random(seed + 1);
      const [columns, rows] = [1 + whole(random, 14), 1 + whole(random, 14)];
      const values = Array.from({ length: columns * rows }, () => height(random));
      const grid = { minX: (seed % 2) * 500000.1, minY: (seed % 2) * 7e6, cellSize: 2.3, columns, rows };
      const area = 2.3 ** 2 * values.filter(Number.isFinite).length;
      return caseOf(`seed ${seed}`, contours({ grid, values }, { levels: LEVELS }), area);
    });
    assertTiles(cases, 1e-8);
  });

  test(`the bands of a TIN tile its triangles with data: ${kind}`, needs('gdal'), () => {
    const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];
    const cases = Array.from({ length: 2 * ROUNDS }, (_, seed) => {
      const random = new Random(seed + 1);
      const shape = seed % 3 === 0 ? 'lattice' : Object.keys(KINDS)[whole(random, Object.keys(KINDS).length)];
      const points = makePoints(shape, 80, random, (seed % 2) * 1e6).map((p) => (seed % 4 < 2 ? turned(p) : p));
      const tin = Tin.from(points, { z: points.map(() => height(random)), mergeRule: 'first' });
      const { xy, z, triangles } = tin.toArrays();
      let area = 0;
      for (let i = 0; i < triangles.length; i += 3) {
        const [a, b, c] = triangles.subarray(i, i + 3);
        const [dx, dy] = [0, 1].map((axis) => (vertex) => xy[2 * vertex + axis] - xy[2 * a + axis]);
        if (!Number.isNaN(z[a] + z[b] + z[c])) area += (dx(b) * dy(c) - dx(c) * dy(b)) / 2;
      }
      return caseOf(`${shape}, seed ${seed}`, contours(tin, { levels: LEVELS }), area);
    });
    assertTiles(
      cases.filter(({ area }) => area > 1e-3),
      1e-6,
    );
  });
}

test('the contours of a plane are straight, at their level, with the high ground on the left', () => {
  const points = [...makePoints('uniform', 300, new Random(1)), [0, 0], [100, 0], [100, 100], [0, 100]];
  const found = contours(Tin.from(points, { z: points.map(([x]) => x / 100) }), { interval: 0.1 });
  const lines = found.lines();
  assert.deepEqual(
    lines.map(({ level }) => level),
    [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
  );
  for (const { level, xy, isClosed } of lines) {
    assert.deepEqual([isClosed, xy[1], xy.at(-1)], [false, 100, 0]);
    for (let i = 0; i < xy.length; i += 2) near(xy[i], 100 * level);
  }
  assert.equal(found.bands().length, 10);
  for (const { min, max, area } of found.bands()) near(area, 10_000 * (max - min));
});

test('a height at a level is above it, and the line passes exactly through its node', () => {
  const found = contours(rasterOf([0, 0].map(() => [0, 1, 1, 2])), { levels: [1] });
  assert.deepEqual(
    found.lines().map(({ xy }) => [...xy]),
    [[1, 1.5, 1, 1, 1, 0, 1, -0.5]],
  );
  assert.deepEqual(
    found.bands().map(({ min, max, area }) => [min, max, area]),
    [
      [0, 1, 3],
      [1, 2, 5],
    ],
  );
  for (const peak of [rings(0, 1), rasterOf([0, 0].map(() => [0, 1, 0]))]) {
    assert.deepEqual(contours(peak, { levels: [1] }).lines(), []);
    assert.equal(contours(peak, { levels: [1] }).bands().length, 1);
  }
});

test('the mean of its corners decides a saddle', () => {
  const saddle = rasterOf([
    [1, 0],
    [0, 1],
  ]);
  const parts = (level) =>
    contours(saddle, { levels: [level] })
      .bands()
      .map(({ region }) => region.length);
  assert.deepEqual([0.4, 0.6].map(parts), [
    [2, 1],
    [1, 2],
  ]);
});

test('only the inside of polygon constraints has data', () => {
  const square = (a, b) => [a, a, b, a, b, b, a, b];
  const tin = Tin.from(Float64Array.from(square(0, 10)), { z: [0, 10, 10, 0] });
  tin.addConstraints([
    new PolygonConstraint(Float64Array.from(square(1, 9))),
    new PolygonConstraint(Float64Array.from(square(4, 6)), { hole: true }),
  ]);
  const found = contours(tin, { levels: [5] });
  assert.equal(found.lines().length, 2);
  for (const { area } of found.bands()) near(area, 30);
  near(found.zRange[0], 1);
});

test('regions nest, through gaps in the data too', () => {
  const [outer, middle, island, ...rest] = contours(rings(0, 2, 2, NaN, 0), { levels: [1] }).regions();
  const [gap] = middle.children;
  assert.deepEqual(rest, []);
  assert.deepEqual(
    [outer, middle, gap, island].map((region) => [region.bandIndex, region.type, region.adjustedArea]),
    [
      [0, 'perimeter', 32.5],
      [1, 'interior', 39.5],
      [-1, 'interior', 8],
      [0, 'perimeter', 1],
    ],
  );
  assert.ok(outer.parent === undefined && middle.parent === outer && island.parent === gap && !island.hasChildren);
  assert.deepEqual([middle.contains(3, 3), middle.contains(3, 3, { holes: true })], [true, false]);
});

test('a region of a ring takes and loses children, and draws them as holes', () => {
  const big = ContourRegion.fromRing(Float64Array.of(0, 0, 0, 4, 6, 4, 6, 0, 0, 0), 3);
  const [small, other] = [1, 3].map((x) => ContourRegion.fromRing(Float64Array.of(x, 1, x + 1, 1, x, 2)));
  assert.deepEqual([big.signedArea, big.absoluteArea, big.bandIndex, big.testPoint()], [-24, 24, 3, [3, 4]]);
  big.addChild(small);
  other.setParent(big);
  assert.equal(big.adjustedArea, 23);
  other.setParent(small);
  assert.deepEqual([big.children.length, big.adjustedArea], [1, 23.5]);
  assert.throws(() => other.addChild(big), /cannot enclose itself/);
  assert.equal(big.toSvgPath(), 'M0,0L6,0L6,4L0,4ZM1,1L1,2L2,1Z');
  assert.equal(big.toSvgPath({ holes: false, transform: [2, 0, 0, -1, 1, 4] }), 'M1,4L13,4L13,0L1,0Z');
  big.removeChildren();
  assert.deepEqual([small.parent, big.toPolygon().length], [undefined, 1]);
  big.xy.fill(0);
  assert.deepEqual([ContourRegion.ringContains(big.xy, 6, 2), big.contains(7, 2)], [true, false]);
  assert.throws(() => ContourRegion.fromRing(Float64Array.of(0, 0, 1, 1, 2, 2)), /no area/);
});

test('no data give no contours, and bad arguments are refused', () => {
  for (const empty of [new Tin(), rings(NaN, Infinity)]) {
    const found = contours(empty, { interval: 1 });
    assert.deepEqual([found.lines(), found.bands(), found.regions(), found.zRange], [[], [], [], undefined]);
  }
  const raster = rings(0, 1);
  assert.throws(() => contours(raster), /no levels/);
  assert.throws(() => contours(raster, { levels: [1], interval: 1 }), /cannot go together/);
  assert.throws(() => contours(raster, { levels: [NaN] }), /not a list of heights/);
  assert.throws(() => contours(raster, { interval: 0 }), /cannot be 0/);
  assert.throws(() => contours(raster, { interval: 1e-9 }), /more than 10,000 levels/);
  assert.throws(() => contours({ ...raster, values: [1] }, { interval: 1 }), /1 values for 3 columns/);
});
