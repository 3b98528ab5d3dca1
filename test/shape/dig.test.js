import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { chiShape } from 'rangehull';
import { Outliner } from '../../dist/shape/outliner.js';
import { fuzzTest } from '../support/fuzz.js';
import { outlineDigests } from '../support/outline-digests.js';
import { makePoints, pointSets, Random } from '../support/points.js';
import { readJson, ROOT } from '../support/run.js';

const RUNS = Number(process.env.FUZZ_ROUNDS ?? 700);
const SPREADS = {
  none: (points) => points,
  'a far outlier': (points) => [...points, [-3e8, 7e8]],
  'two far clusters': (points) => points.map(([x, y], i) => (i % 2 ? [x, y] : [x + 1e6, y - 2e5])),
  'a hole and a slit': (points, offset) =>
    points.filter(([x, y]) => Math.hypot(x - offset - 50, y - offset - 50) > 20 && Math.abs(y - offset - 50) > 4),
  'turned by an eighth': (points) => points.map(([x, y]) => [x - y, x + y]),
  'squeezed flat': (points) => points.map(([x, y]) => [x, y * 1e-9]),
  'twice over, with -0': (points) => [...points, ...points.map((point) => point.map((value) => value || -0))],
};
const maxEdges = fc.constantFrom(0, 2, 5, 8, 10, 20, 35, 100, 1e4, Infinity);

fuzzTest('digging gives the shape that the whole triangulation does, by the same removals', RUNS, (rounds) => {
  let dug = 0;
  const sets = fc.oneof(pointSets(100), pointSets(2500, 100));
  fc.assert(
    fc.property(sets, fc.constantFrom(...Object.keys(SPREADS)), maxEdges, ({ points, offset }, spread, maxEdge) => {
      const xy = Float64Array.from(SPREADS[spread](points, offset).flat());
      const digging = new Outliner(maxEdge ** 2);
      const triangulating = new Outliner(maxEdge ** 2);
      const outline = digging.byDigging(xy);
      if (!outline) return;
      assert.deepEqual(outline, triangulating.byTriangulating(xy));
      assert.deepEqual(digging.erosion(), triangulating.erosion());
      dug++;
    }),
    { seed: 1, numRuns: rounds },
  );
  assert.ok(dug > (2 * rounds) / 3, `${dug} of ${rounds}`);
});

test('outlines are those of release 0.1.0, bit for bit', () => {
  assert.deepEqual(outlineDigests(chiShape), readJson(ROOT, 'test/fixtures/outline-digests.json'));
});

test('past its budget digging gives up, and the triangulation takes the set', () => {
  const random = new Random(1);
  const xy = Float64Array.from(
    makePoints('uniform', 4000, random).flatMap(([x, y], i) => [x + 1e6 * (i % 3), y + 1e6 * (i % 2)]),
  );
  const outliner = new Outliner(0);
  assert.equal(outliner.byDigging(xy), undefined);
  assert.deepEqual(outliner.outline(xy), new Outliner(0).byTriangulating(xy));
});

test('buffers reused from set to set leave no trace', () => {
  const outliner = new Outliner(15 ** 2);
  fc.assert(
    fc.property(fc.oneof(pointSets(100), pointSets(1500)), ({ points }) => {
      const xy = Float64Array.from(points.flat());
      assert.deepEqual(outliner.outline(xy), new Outliner(15 ** 2).outline(xy.slice()));
    }),
    { seed: 2, numRuns: 150 },
  );
});
