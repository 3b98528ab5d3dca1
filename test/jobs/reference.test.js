/** The answers of GEOS and of the R package, on the R package's example. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { chiShape, toGeoJson } from 'rangehull';
import { readPointSets } from 'rangehull/io';
import { pts2polys, runRange } from 'rangehull/node';
import { signedArea } from '../../dist/geometry/ring.js';
import { ask, needs, REFERENCE } from '../support/programs.js';
import { folder, readJson, succeeds } from '../support/run.js';

const INPUT = join(REFERENCE, 'test.pt.sets');
const ARGUMENTS = [20, 10000, 100, 293706, 564106, 6803848, 7076948];

test('each chi-shape has the vertex count and area that GEOS finds', needs('shared'), async () => {
  const { sets } = await readPointSets(readFileSync(INPUT));
  const { maxEdge, sets: expected } = readJson(REFERENCE, 'stage1.json');
  assert.equal(sets.length, 20);
  sets.forEach((set, i) => {
    const ring = chiShape(set, { maxEdge });
    assert.equal(ring.length / 2, expected[i].vertices);
    assert.ok(Math.abs(signedArea(ring) - expected[i].area) < 0.06);
  });
});

test('GDAL reads the reference counts from both rasters, at the right place', needs('shared', 'gdal', 'time'), () => {
  const output = folder();
  succeeds([
    'range',
    INPUT,
    '-o',
    output,
    ...'--crs EPSG:28356 --max-edge 10km --cell 500 --bounds 429000,6912000,532000,6970000 --values count --threads 2'.split(
      ' ',
    ),
  ]);
  const [expected, ...ours] = ask(
    ...[join(REFERENCE, 'counts-500m.asc'), join(output, 'membership.asc'), join(output, 'membership.tif')].map(
      (path) => ['raster', path],
    ),
  );
  for (const { size, transform, values, system } of ours) {
    assert.deepEqual([size, transform, values], [expected.size, expected.transform, expected.values]);
    const [ourPlace, place] = ask(
      ...[system.wkt, 'EPSG:28356'].map((crs) => ['transform', crs, 'EPSG:4326', [[450000, 6950000]]]),
    );
    ourPlace[0].forEach((degrees, axis) => assert.ok(Math.abs(degrees - place[0][axis]) < 1e-9));
  }
});

test('pts2polys is within 0.01% of the original at all seven levels', needs('shared', 'gdal'), async () => {
  const result = await pts2polys(INPUT, ...ARGUMENTS);
  assert.deepEqual(JSON.parse(succeeds(['pts2polys', INPUT, ...ARGUMENTS]).stdout), result);
  const [ours, theirs] = [result, readJson(REFERENCE, 'result.json')].map(({ boundary }) =>
    boundary.map((flat) => Float64Array.from(flat)),
  );
  assert.deepEqual(
    result.boundarylen,
    ours.map(({ length }) => length / 2),
  );
  assert.ok(ours.length === 7 && ours.every((ring) => signedArea(ring) < 0));
  for (const share of ask(...ours.map((ring, i) => ['difference', toGeoJson(ring), toGeoJson(theirs[i])])))
    assert.ok(share < 1e-4, `${share}`);
});

test('the polygons are valid and nested, in longitude and latitude too', needs('shared', 'gdal'), async () => {
  const layers = [];
  for (const options of [{}, { geojsonCrs: 'native' }, { geojsonCrs: 'native', nest: false }]) {
    const output = folder();
    await runRange(INPUT, { output, crs: 28356, maxEdge: 10000, cell: 100, formats: ['geojson'], ...options });
    layers.push(ask(['layer', join(output, 'range.geojson')])[0]);
  }
  assert.deepEqual(
    layers.map(({ system }) => system.code),
    ['4326', '28356', '28356'],
  );
  const [globe, plane, uncut] = layers.map(({ features }) => features.map(({ geometry }) => geometry));
  const strays = (levels) => Math.max(...ask(...levels.slice(1).map((level, i) => ['outside', level, levels[i]])));
  assert.deepEqual(ask(...[...globe, ...plane].map((geometry) => ['valid', geometry])), Array(14).fill(true));
  assert.ok(strays(globe) < 1e-9 && strays(plane) < 1e-9 && strays(uncut) > 1e-3);
  const [back] = ask(['transform', 'EPSG:4326', 'EPSG:28356', globe[0].coordinates[0]]);
  assert.ok(ask(['difference', { type: 'Polygon', coordinates: [back] }, plane[0]])[0] < 1e-7);
});
