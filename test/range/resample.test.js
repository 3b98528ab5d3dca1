import assert from 'node:assert/strict';
import { test } from 'node:test';
import { keptCount, resampleSet } from '../../dist/range/resample.js';

const PLANE = { seed: 1, moves: true, keep: 1, isGeographic: false, unit: 1 };
const COUNT = 20_000;

function stacked([x, y], radius, count = COUNT) {
  return {
    xy: Float64Array.from({ length: 2 * count }, (_, i) => (i % 2 ? y : x)),
    rows: Uint32Array.from({ length: count }, (_, i) => i + 1),
    uncertainty: new Float64Array(count).fill(radius),
  };
}

/** Kolmogorov's test, at about one in a thousand. */
function assertUniform(values, what) {
  const gap = Math.max(...values.toSorted((a, b) => a - b).map((value, i) => Math.abs(value - i / values.length)));
  assert.ok(gap < 2 / Math.sqrt(values.length), `${what}: ${gap}`);
}

function inSpace(longitude, latitude) {
  const [lambda, phi] = [(longitude * Math.PI) / 180, (latitude * Math.PI) / 180];
  const [a, b] = [6378137, 6356752.314245];
  const beta = Math.atan2(b * Math.sin(phi), a * Math.cos(phi));
  return [a * Math.cos(beta) * Math.cos(lambda), a * Math.cos(beta) * Math.sin(lambda), b * Math.sin(beta)];
}

test('a record is uniform in its disc, from row to row and from set to set', () => {
  const byRow = resampleSet(stacked([0, 0], 3000), 1, { ...PLANE, unit: 1000 });
  const bySet = Array.from({ length: COUNT }, (_, set) => [...resampleSet(stacked([0, 0], 3, 1), set, PLANE)]).flat();
  for (const xy of [byRow, bySet]) {
    const points = Array.from({ length: COUNT }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
    assertUniform(points.map(([x, y]) => (x * x + y * y) / 9), 'distance');
    assertUniform(points.map(([x, y]) => Math.atan2(y, x) / (2 * Math.PI) + 0.5), 'bearing');
  } // prettier-ignore
});

test('in degrees the disc is of true metres, at the poles and the antimeridian too', () => {
  for (const place of [[0, 0], [180, -17], [-179.99, 60], [359.99, 45], [30, 90], [-100, -89.95]]) {
    const xy = resampleSet(stacked(place, 20_000), 1, { ...PLANE, isGeographic: true });
    const origin = inSpace(...place);
    const steps = Array.from({ length: COUNT }, (_, i) => inSpace(xy[2 * i], xy[2 * i + 1]).map((v, k) => (v - origin[k]) / 20_000));
    const squares = steps.map((step) => Math.hypot(...step) ** 2);
    assertUniform(squares, String(place));
    assert.ok(Math.abs(Math.max(...squares) - 1) < 1e-3);
    assert.ok(Math.hypot(...[0, 1, 2].map((k) => steps.reduce((sum, step) => sum + step[k], 0) / COUNT)) < 0.02);
    assert.ok(xy.every((value, i) => (i % 2 ? Math.abs(value) <= 90 : value >= -180 && value <= (place[0] > 180 ? 360 : 180))));
  } // prettier-ignore
});

test('keep takes an exact number, and each record as often as any other', () => {
  assert.deepEqual([keptCount(10, 0.35), keptCount(10, 0.01), keptCount(0, 0.5), keptCount(50, 0.29)], [4, 1, 0, 15]);
  const records = { ...stacked([0, 0], NaN, 10), xy: Float64Array.from({ length: 20 }, (_, i) => i >> 1) };
  const counts = Array(10).fill(0);
  for (let set = 1; set <= 5000; set++) {
    const xy = resampleSet(records, set, { ...PLANE, keep: 0.3 });
    assert.equal(new Set(xy).size, 3);
    for (const record of new Set(xy)) counts[record]++;
  }
  for (const count of counts) assert.ok(Math.abs(count - 1500) < 130, String(counts));
});

test("a record's move depends on the seed, the set and its row, and on no other record", () => {
  const all = resampleSet(stacked([0, 0], 1, 5), 7, PLANE);
  const alone = { ...stacked([0, 0], 1, 1), rows: Uint32Array.of(4) };
  assert.deepEqual(resampleSet(alone, 7, PLANE), all.slice(6, 8));
  for (const seed of [2, 2 ** 32 + 1]) assert.notDeepEqual(resampleSet(alone, 7, { ...PLANE, seed }), all.slice(6, 8));
  const multipoint = { ...stacked([0, 0], 1, 2), rows: Uint32Array.of(4, 4) };
  assert.equal(new Set(resampleSet(multipoint, 7, PLANE)).size, 4);
});
