import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { triangulate } from '../../dist/mesh/delaunay.js';
import { divideAndConquer } from '../../dist/mesh/divide.js';
import { legalise } from '../../dist/mesh/legalise.js';
import { delaunayTriples, distinctSorted, lexically, pairs } from '../support/exact.js';
import { makePoints, pointSets, Random, shuffled } from '../support/points.js';

function named(triangles) {
  return triangles.map((corners) => corners.toSorted(lexically).join(' ')).sort();
}

function trianglesOf(mesh) {
  if (!mesh) return [];
  const { triangles, halfedges } = mesh;
  halfedges.forEach((twin, edge) => {
    if (twin >= 0)
      assert.ok(halfedges[twin] === edge && triangles[twin] === triangles[edge - (edge % 3) + ((edge + 1) % 3)]);
  });
  const points = pairs(mesh.xy);
  return named(
    Array.from({ length: triangles.length / 3 }, (_, t) => [0, 1, 2].map((k) => points[triangles[3 * t + k]])),
  );
}

function divided(xy) {
  const mesh = divideAndConquer(xy);
  legalise(mesh);
  return mesh;
}

test('both routes give the triangles of a brute-force search, ties included', () => {
  fc.assert(
    fc.property(pointSets(18), ({ points, seed }) => {
      const sorted = distinctSorted(points);
      const expected = named(delaunayTriples(sorted).map((triple) => triple.map((index) => sorted[index])));
      const xy = Float64Array.from(shuffled(sorted, new Random(seed)).flat());
      assert.deepEqual(trianglesOf(triangulate(xy)), expected);
      if (expected.length > 0) assert.deepEqual(trianglesOf(divided(xy)), expected);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('the routes agree on larger sets', () => {
  fc.assert(
    fc.property(pointSets(700, 50), ({ points, seed }) => {
      const xy = Float64Array.from(shuffled(distinctSorted(points), new Random(seed)).flat());
      const triangles = trianglesOf(triangulate(xy));
      if (triangles.length > 0) assert.deepEqual(trianglesOf(divided(xy)), triangles);
    }),
    { seed: 2, numRuns: 80 },
  );
});

test('a circle, on which the sweep gives up, is triangulated whole', () => {
  const points = distinctSorted(makePoints('circle', 30000, new Random(1)));
  const mesh = triangulate(Float64Array.from(points.flat()));
  assert.equal(new Set(mesh.triangles).size, points.length);
  assert.equal(mesh.triangles.length / 3, 2 * points.length - mesh.halfedges.filter((twin) => twin < 0).length - 2);
});
