import assert from 'node:assert/strict';
import { test } from 'node:test';
import { area, booleanPointInPolygon, multiPoint, points as turfPoints } from '@turf/turf';
import fc from 'fast-check';
import { chiShape, toGeoJson } from 'rangehull';
import { covers, isSimple, pairs, slowChiShape, toIntegers, twiceArea } from '../support/exact.js';
import { fuzzTest } from '../support/fuzz.js';
import { pointSets, Random, shuffled } from '../support/points.js';

const maxEdges = fc.constantFrom(0, 5, 10, 12.5, 25, 40, Infinity);
const NOTCHED = [[0, 0], [3, 0], [6, 0], [6, 4], [3, 1], [0, 4]]; // prettier-ignore

fuzzTest('a chi-shape is simple, counter-clockwise, and contains its points', 300, (rounds) => {
  fc.assert(
    fc.property(pointSets(120), maxEdges, ({ points }, maxEdge) => {
      const ring = pairs(chiShape(points, { maxEdge }));
      if (!ring) return assert.equal(slowChiShape(points.slice(0, 20), maxEdge), undefined);
      const exact = toIntegers([...ring, ...points]);
      const exactRing = exact.slice(0, ring.length);
      assert.ok(isSimple(exactRing) && twiceArea(exactRing) > 0n);
      assert.ok(exact.every((point) => covers(exactRing, point)));
    }),
    { seed: 1, numRuns: rounds },
  );
});

test('it equals the definition worked out by brute force', () => {
  fc.assert(
    fc.property(pointSets(20), maxEdges, ({ points }, maxEdge) => {
      assert.deepEqual(pairs(chiShape(points, { maxEdge })), slowChiShape(points, maxEdge));
    }),
    { seed: 2, numRuns: 300 },
  );
});

test('it does not depend on the order of the points', () => {
  fc.assert(
    fc.property(pointSets(600), maxEdges, ({ points, seed }, maxEdge) => {
      assert.deepEqual(chiShape(shuffled(points, new Random(seed + 1)), { maxEdge }), chiShape(points, { maxEdge }));
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('an edge of exactly the max edge stays', () => {
  assert.equal(chiShape(NOTCHED, { maxEdge: 6 }).length, 10);
  assert.deepEqual(pairs(chiShape(NOTCHED, { maxEdge: 5.999 })), NOTCHED);
});

test('sets with no area have no shape', () => {
  for (const flat of [[], [1, 1], [1, 1, 2, 2, 1, 1], [0, 0, 1, 1, 2, 2, 5, 5], [0, 0, -0, 0, 1, 0]]) {
    assert.equal(chiShape(flat, { maxEdge: 1 }), undefined);
  }
});

test('points come as pairs, GeoJSON or flat arrays, and the result goes into Turf', () => {
  const expected = chiShape(NOTCHED, { maxEdge: 5 });
  for (const points of [
    turfPoints(NOTCHED),
    multiPoint(NOTCHED),
    Float32Array.from(NOTCHED.flat()),
    NOTCHED.map((p) => [...p, 9]),
  ]) {
    assert.deepEqual(chiShape(points, { maxEdge: 5 }), expected);
  }
  assert.deepEqual(chiShape(Float64Array.from(NOTCHED.flatMap((p) => [...p, 9])), { maxEdge: 5, stride: 3 }), expected);
  assert.ok(area(toGeoJson(expected)) > 0 && !booleanPointInPolygon([3, 3], toGeoJson(expected)));
});

test('bad points and options are refused', () => {
  assert.throws(() => chiShape([[0, 0], [1, NaN]], { maxEdge: 1 }), /index 1 is \(1, NaN\)/); // prettier-ignore
  assert.throws(() => chiShape([['1', 2]], { maxEdge: 1 }), /index 0/);
  assert.throws(() => chiShape(new Float64Array(5), { maxEdge: 1 }), /5 numbers/);
  assert.throws(() => chiShape(null, { maxEdge: 1 }), /not a set of points/);
  assert.throws(() => chiShape(NOTCHED), /maxEdge is undefined/);
  assert.throws(() => chiShape(NOTCHED, { maxEdge: -1 }), { name: 'RangehullError', kind: 'usage' });
});
