import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rangeMeasures } from 'rangehull';
import { covers, pairs, toIntegers } from '../support/exact.js';
import { Random } from '../support/points.js';
import { ask, needs } from '../support/programs.js';

const near = (actual, expected, share) =>
  assert.ok(Math.abs(actual - expected) <= share * expected, `${actual} is not ${expected}`);
const scatter = (count, [x, y], [width, height], random) =>
  Array.from({ length: count }, () => [x + width * (random.uniform() - 0.5), y + height * (random.uniform() - 0.5)]);
const wrapped = (points) => points.map(([lon, lat]) => [lon - 360 * Math.round(lon / 360), lat]);

test(
  "the extent is PROJ's area of the hull: continental, across the antimeridian and round a pole",
  needs('gdal', 'shapely'),
  () => {
    const random = new Random(1);
    const cases = [
    [[153, -27], [0.1, 0.1]],
    [[20, 0], [70, 70]],
    [[100, 55], [120, 30]],
    [[180, -17], [12, 8]],
    [[0, -80], [360, 16]],
  ]; // prettier-ignore
    for (const [centre, size] of cases) {
      const points = wrapped(scatter(60, centre, size, random));
      const measures = rangeMeasures(points);
      const [{ hull, cylindrical }] = ask(['extent_areas', points, size[0] === 360 ? [0, -90] : centre]);
      near(measures.hullKm2, hull / 1e6, 1e-4);
      if (size[0] < 360) near(measures.cylindricalKm2, cylindrical / 1e6, 1e-7);
    }
  },
);

test('four records on a 20 m square occupy one cell wherever it lies', () => {
  const random = new Random(2);
  const places = [[179.99995, 10], [-0.0001, -0.0001], [40, 89.99], [0, -89.9], ...scatter(300, [0, 0], [360, 178], random)]; // prettier-ignore
  for (const [lon, lat] of places) {
    const [east, north] = [20 / 111_320 / Math.cos((lat * Math.PI) / 180), 20 / 111_000];
    const square = wrapped([[lon, lat], [lon + east, lat], [lon + east, lat + north], [lon, lat + north]]); // prettier-ignore
    const { aooKm2, eooKm2, hullKm2, aooMaxKm2 } = rangeMeasures(square);
    assert.deepEqual([aooKm2, eooKm2], [4, 4]);
    assert.ok(aooMaxKm2 > 4);
    near(hullKm2, 0.0004, 0.02);
  }
});

test('one record, two, or a row of them get the area of occupancy as their extent', () => {
  const figures = (...points) => {
    const measures = rangeMeasures(points);
    assert.deepEqual([measures.hull(), measures.hullRecords()], [undefined, []]);
    return [measures.hullKm2, measures.eooKm2, measures.aooKm2, measures.eooThreshold, measures.aooThreshold];
  };
  assert.deepEqual(figures([0, 90]), [0, 4, 4, 'CR', 'CR']);
  assert.deepEqual(figures([150, -30], [150, -30.45]), [0, 8, 8, 'CR', 'CR']);
  assert.deepEqual(figures([150, -30], [150, -31], [150, -32], [150, -31]), [0, 12, 12, 'CR', 'EN']);
});

test('a measure exactly at a threshold does not meet it', () => {
  const box = (width, height) => rangeMeasures([0, 0, width, 0, width, height, 0, height], { unit: 'km' }).eooThreshold;
  assert.deepEqual([box(10, 9.99), box(10, 10), box(100, 50), box(100, 200)], ['CR', 'EN', 'VU', undefined]);
});

test('the search finds the least and greatest of all origins for a few records, in any order', () => {
  const random = new Random(3);
  for (let round = 0; round < 40; round++) {
    const points = scatter(2 + (round % 25), [0, 0], [90, 90], random).map((point) =>
      point.map((value) => 100 * Math.round(value)),
    );
    const count = (x0, y0) =>
      new Set(points.map(([x, y]) => `${Math.floor((x - x0) / 2000)} ${Math.floor((y - y0) / 2000)}`)).size;
    const all = Array.from({ length: 400 }, (_, i) => 4 * count(50 + 100 * (i % 20), 50 + 100 * Math.floor(i / 20)));
    const measures = rangeMeasures(points, { unit: 'm' });
    assert.deepEqual([measures.aooKm2, measures.aooMaxKm2], [Math.min(...all), Math.max(...all)]);
    assert.equal(4 * count(...measures.grid.origin), measures.aooKm2);
    assert.deepEqual(rangeMeasures(points.toReversed(), { unit: 'm' }).grid, measures.grid);
  }
});

test('the cells are those of the stated system and origin, and hold every record', needs('gdal'), () => {
  for (const centre of [
    [153, -27],
    [10, 78],
    [-70, 0],
  ]) {
    const points = scatter(150, centre, [0.3, 0.3], new Random(4));
    const measures = rangeMeasures(points);
    const { system, origin } = measures.grid;
    const [flat] = ask(['transform', 'EPSG:4326', system, points]);
    const keys = new Set(
      flat.map((point) => String(point.map((value, axis) => Math.floor((value - origin[axis]) / 2000)))),
    );
    const cells = measures.cells();
    assert.deepEqual([4 * keys.size, 4 * cells.length], [measures.aooKm2, measures.aooKm2]);
    assert.ok(measures.aooKm2 < measures.aooMeanKm2 && measures.aooMeanKm2 < measures.aooMaxKm2);
    for (const { ring } of cells) near(rangeMeasures(ring).hullKm2, 4, 1e-5);
    const held = (point) =>
      cells.some(({ ring }) => {
        const [place, ...corners] = toIntegers([point, ...pairs(ring)]);
        return covers(corners, place);
      });
    assert.ok(points.slice(0, 20).every(held));
  }
});

test("each hull record's fall is what measuring without it gives", () => {
  const random = new Random(5);
  for (const count of [3, 4, 12, 80]) {
    const points = wrapped(scatter(count, [179, 60], [8, 5], random));
    if (count === 12) points.push(...points.slice(0, 6));
    const measures = rangeMeasures(points);
    const falls = new Map(measures.hullRecords().map(({ index, fallKm2 }) => [index, fallKm2]));
    points.forEach((_, i) => {
      const fall = measures.hullKm2 - rangeMeasures(points.toSpliced(i, 1)).hullKm2;
      assert.ok(Math.abs(fall - (falls.get(i) ?? 0)) < 1e-4, `record ${i} of ${count}`);
    });
  }
});

test('records that no hemisphere holds have the whole globe as their hull; lopsided ones do not', () => {
  const global = rangeMeasures([[0, 60], [0, -30], [120, -30], [-120, -30]]); // prettier-ignore
  assert.deepEqual(
    [global.isGlobal, Math.round(global.eooKm2), global.aooKm2, global.hull()],
    [true, 510_065_622, 16, undefined],
  );
  const wide = rangeMeasures([[-87, 0], [87, 0], [0, 80], [0, -5], [60, 3]]); // prettier-ignore
  assert.ok(!wide.isGlobal && wide.hullKm2 > 5e7 && wide.hullKm2 < 2.55e8);
  assert.throws(() => rangeMeasures([[10, 95]]), /no longitude and latitude/);
  assert.throws(() => rangeMeasures([]), /no records/);
});
