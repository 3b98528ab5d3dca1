import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { chiShape } from 'rangehull';
import { Deduplicator } from '../../dist/geometry/distinct.js';
import { triangulate } from '../../dist/mesh/delaunay.js';
import { Eroder } from '../../dist/shape/erode.js';
import { Outliner } from '../../dist/shape/outliner.js';
import { Thinner } from '../../dist/shape/thin.js';
import { makePoints, pointSets, Random } from '../support/points.js';

function plainShape(xy, maxEdge) {
  const mesh = triangulate(new Deduplicator().distinct(xy));
  return mesh && new Eroder(maxEdge ** 2).erode(mesh);
}

const SPREADS = {
  none: (points) => points,
  'a far outlier': (points) => [...points, [-3e8, 7e8]],
  'two far clusters': (points) => points.map(([x, y], i) => (i % 2 ? [x, y] : [x + 1e6, y - 2e5])),
  'a hole and a slit': (points, offset) =>
    points.filter(([x, y]) => Math.hypot(x - offset - 50, y - offset - 50) > 20 && Math.abs(y - offset - 50) > 4),
};

test('thinning never changes the shape', () => {
  let [cases, thinned] = [0, 0];
  const maxEdges = fc.constantFrom(2, 5, 8, 10, 20, 35, 100, 1e4, Infinity);
  fc.assert(
    fc.property(
      pointSets(4000, 100),
      fc.constantFrom(...Object.keys(SPREADS)),
      maxEdges,
      ({ points, offset }, spread, maxEdge) => {
        const xy = Float64Array.from(SPREADS[spread](points, offset).flat());
        assert.deepEqual(chiShape(xy, { maxEdge }), plainShape(xy, maxEdge));
        cases++;
        if (new Thinner(maxEdge).thin(xy).length < xy.length / 2) thinned++;
      },
    ),
    { seed: 1, numRuns: 600 },
  );
  assert.ok(thinned > cases / 5, `${thinned} of ${cases}`);
});

test('at every fineness of its grid, it keeps each corner of a triangle that erosion could look at', () => {
  const random = new Random(1);
  for (const [count, maxEdge] of [
    [300, 30],
    [2000, 12],
    [3000, 60],
    [20000, 40],
    [60000, 50],
    [60000, 3],
  ]) {
    const xy = Float64Array.from(makePoints('clusters', count, random).flat());
    const kept = new Set(new Thinner(maxEdge).thin(xy));
    const { xy: at, triangles } = triangulate(xy);
    assert.ok(kept.size < xy.length);
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => [at[2 * triangles[t + k]], at[2 * triangles[t + k] + 1]]);
      const side = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
      const diameter =
        (side(a, b) * side(b, c) * side(c, a)) /
        Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
      if (diameter >= maxEdge) assert.ok([a, b, c].every(([x]) => kept.has(x)));
    }
  }
});

test('buffers reused from set to set leave no trace', () => {
  const outliner = new Outliner(15 ** 2);
  fc.assert(
    fc.property(pointSets(1500), ({ points }) => {
      const xy = Float64Array.from(points.flat());
      assert.deepEqual(outliner.outline(xy), new Outliner(15 ** 2).outline(xy.slice()));
    }),
    { seed: 2, numRuns: 150 },
  );
});
