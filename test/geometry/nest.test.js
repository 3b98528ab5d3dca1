import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chiShape, toGeoJson } from 'rangehull';
import { runningIntersections } from '../../dist/geometry/nest.js';
import { regionArea } from '../../dist/geometry/ring.js';
import { Random } from '../support/points.js';
import { ask, needs } from '../support/programs.js';

const square = (x, y, side) => Float64Array.of(x, y, x + side, y, x + side, y + side, x, y + side);
const areas = (rings) => runningIntersections(rings).map((parts) => regionArea([parts]));

test('rings that are equal, inside, apart, or only touch', () => {
  assert.deepEqual(areas([square(0, 0, 4), square(0, 0, 4), square(1, 1, 2)]), [16, 16, 4]);
  assert.deepEqual(areas([square(1, 1, 2), square(0, 0, 4)]), [4, 4]);
  for (const other of [square(9, 9, 1), square(4, 0, 4), square(4, 4, 1)])
    assert.deepEqual(areas([square(0, 0, 4), other]), [16, 0]);
});

test(
  'on small lattices, where everything touches, the parts are valid and as large as GEOS finds',
  needs('gdal'),
  () => {
    const random = new Random(1);
    const cases = Array.from({ length: 400 }, (_, i) => {
      const point = () => [0, 0].map(() => Math.floor((4 + (i % 20)) * random.uniform()));
      const rings = Array.from({ length: 4 }, () =>
        chiShape(Array.from({ length: 14 }, point), { maxEdge: 2 + (i % 3) }),
      ).filter(Boolean);
      return runningIntersections(rings).map((parts, k) => ({
        region: parts.map((part) => [part]),
        rings: rings.slice(0, k + 1),
      }));
    }).flat();
    assert.ok(cases.filter(({ region }) => region.length > 1).length > 100);
    assert.ok(ask(...cases.map(({ region }) => ['valid', toGeoJson(region)])).every(Boolean));
    const pairwise = cases.filter(({ rings }) => rings.length <= 2);
    ask(...pairwise.map(({ rings }) => ['intersection_area', ...rings.map(toGeoJson)])).forEach((area, i) => {
      assert.ok(Math.abs(regionArea(pairwise[i].region) - area) < 1e-9);
    });
    // Deeper ones are checked a step at a time: the one before, cut by the next ring.
    const deeper = cases.flatMap((now, i) => (now.rings.length > 2 ? [[cases[i - 1], now]] : []));
    ask(
      ...deeper.map(([before, { rings }]) => ['intersection_area', toGeoJson(before.region), toGeoJson(rings.at(-1))]),
    ).forEach((area, i) => {
      assert.ok(Math.abs(regionArea(deeper[i][1].region) - area) < 1e-9);
    });
  },
);
