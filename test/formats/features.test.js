import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parseCrs } from 'rangehull/io';
import { loadFeatures } from '../../dist/input/side/features.js';
import { vectorFiles } from '../../dist/output/vector.js';
import { filesAt } from '../../dist/output/single-file.js';
import { NodeHost } from '../../dist/node/host.js';
import { destinationOf } from '../../dist/node/publish/destination.js';
import { publish } from '../../dist/node/publish/publish.js';
import { ask, needs } from '../support/programs.js';
import { file, folder, warningCodes } from '../support/run.js';
import { convert } from '../support/vector.js';

const [X, Y] = [490000, 6940000];
const SYSTEM = { crs: parseCrs(28356), unit: 1, place: [152.9, -27.6] };
const square = (from, to) => [[from, from], [to, from], [to, to], [from, to]].map(([x, y]) => [X + x, Y + y, x + 2 * y]); // prettier-ignore
const backward = ([first, ...rest]) => [first, ...rest.reverse()];
const closed = (ring) => [...ring, ring[0]];
const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const geoJson = (...features) => file('a.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
const load = (path, system = {}, request = {}) =>
  loadFeatures(
    new NodeHost(),
    path,
    { place: [0, 0], ...system },
    { option: 'constraints', types: ['line', 'polygon'], ...request },
  );
const nested = ({ geometry: { parts, z } }) =>
  parts.map((paths, part) =>
    paths.map((xy, p) => Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1], z?.[part][p][i]])),
  );

/** A lake with an island in it, and another field. */
const LAND = [[square(0, 90), backward(square(10, 50))], [square(20, 30)], [square(100, 110)]];
const LINES = [square(0, 5).slice(0, 3), closed(square(7, 9))];
const POLYGON = feature(
  'MultiPolygon',
  LAND.map((rings) => rings.map(closed)),
  { name: 'é', size: 2.5 },
);
const LINE = feature('MultiLineString', LINES);

test('lines and polygons read the same from every format that GDAL writes', needs('gdal'), async () => {
  const formats = [
    ['a.geojson'],
    ['a.gpkg'],
    ['a.shp'],
    ['a.shp.zip'],
    ['a.gpkg', '-dim', 'XYZM'],
    ['a.shp', '-dim', 'XYZM'],
  ];
  for (const [name, ...options] of formats) {
    const path = convert([{ ...POLYGON, geometry: null }, POLYGON], name, '-a_srs', 'EPSG:28356', ...options);
    for (const own of name.endsWith('.shp')
      ? [path, path.replace(/shp$/, 'dbf')]
      : [path, file('a.gz', gzipSync(readFileSync(path)))]) {
      const { features, warnings } = await load(own, SYSTEM);
      assert.deepEqual(features.map(nested), [LAND], name);
      assert.deepEqual([features[0].number, features[0].properties.name, features[0].properties.size], [2, 'é', 2.5]);
      assert.deepEqual(warningCodes({ warnings }), ['passed_over']);
    }
    const { features } = await load(convert([LINE], name, '-a_srs', 'EPSG:28356', ...options), SYSTEM);
    assert.deepEqual(features.map(nested), [LINES.map((line) => [line])], name);
  }
});

async function written(name, type, geometries, system = {}) {
  const path = join(folder(), name);
  const batches = () => [geometries.map((geometry) => ({ geometry, properties: { a: 1 } }))];
  const host = new NodeHost();
  const set = await vectorFiles(host.platform, name.split('.')[1], { name: 'a', type, batches }, system);
  await publish(host, { files: filesAt(path, set) }, destinationOf(path));
  return path;
}
const geometryOf = (type, parts) => ({
  type,
  parts: parts.map((paths) => paths.map((path) => Float64Array.from(path.flatMap(([x, y]) => [x, y])))),
  z: parts.map((paths) => paths.map((path) => Float64Array.from(path, ([, , z]) => z))),
});

test("a shapefile's holes find their shells in any order and winding", async () => {
  const [[shell, lake], [island], [field]] = LAND;
  for (let windings = 0; windings < 16; windings++) {
    const rings = [lake, shell, island, field].map((ring, i) => ((windings >> i) & 1 ? backward(ring) : ring));
    const { features } = await load(await written('a.shp', 'polygon', [geometryOf('polygon', [rings])]));
    assert.deepEqual(features.map(nested), [LAND]);
  }
});

test('a collection gives each of its types, and rings are turned, closed or not', async () => {
  const geometries = [
    { type: 'Point', coordinates: [X, Y] },
    { type: 'LineString', coordinates: [[0, 0], [0, 0], ['1', '2', 3]] }, // prettier-ignore
    { type: 'Polygon', coordinates: [backward(square(0, 90)), closed(square(10, 50))] },
  ];
  const { features, warnings } = await load(
    geoJson({ type: 'Feature', geometry: { type: 'GeometryCollection', geometries } }),
  );
  assert.deepEqual(features.map(nested), [[LAND[0]], [[[[0, 0, NaN], [1, 2, 3]]]]]); // prettier-ignore
  assert.match(warnings[0].message, /the points of 1 feature/);
});

test('vertices are moved to the working system as PROJ moves them', needs('gdal'), async () => {
  const degrees = [[152.9, -27.6], [153, -27.7]]; // prettier-ignore
  const { features } = await load(geoJson(feature('LineString', degrees)), SYSTEM);
  const [expected] = ask(['transform', 'EPSG:4326', 'EPSG:28356', degrees]);
  expected.flat().forEach((value, i) => assert.ok(Math.abs(features[0].geometry.parts[0][0][i] - value) < 1e-3));
});

test('one of several layers is chosen by name', needs('gdal'), async () => {
  const path = convert([POLYGON], 'a.gpkg', '-nln', 'land');
  convert([feature('Point', [1, 2])], path, '-update', '-nln', 'spots');
  assert.equal((await load(path)).features[0].geometry.type, 'polygon');
  convert([LINE], path, '-update', '-nln', 'roads');
  await assert.rejects(load(path), /"land" and "roads"\.\nChoose with --constraints .*a\.gpkg:NAME/);
  assert.equal((await load(`${path}:roads`)).features[0].geometry.type, 'line');
  await assert.rejects(load(`${path}:rivers`), /no layer "rivers"/);
});

test('a bad file gets a message that names the feature and the cause', async () => {
  const bounds = [X, Y, X + 100, Y + 100];
  for (const [features, pattern, system, request] of [
    [[feature('LineString', [[1, null], [1, 1]])], /feature 1: vertex 1 is 1, NaN/],
    [[feature('Polygon', [[1, 2], [3, 4]])], /feature 1: .*not nested/],
    [[feature('Circle', [1, 2])], /"Circle"/],
    [[feature('Point', [1, 2])], /no lines or polygons, only points/],
    [[], /no lines or polygons\./],
    [[LINE], /no coordinate system, but the points have one.*\n.*--constraints-crs/, SYSTEM],
    [[feature('LineString', [[-27, 153], [-28, 153]])], /feature 1: the point -27, 153.*\n.*longitude comes first/, SYSTEM],
    [[feature('LineString', [[153, -27], [153, -28]])], /wholly off.*\n.*longitude and latitude/, {}, { bounds }],
    [[feature('LineString', [[Y, X], [Y + 1, X]])], /wholly off.*\n.*swapped/, {}, { bounds }],
  ]) await assert.rejects(load(geoJson(...features), system, request), pattern); // prettier-ignore
  await assert.rejects(load(file('a.csv', 'x,y\n1,2\n')), /not GeoJSON, a GeoPackage, a shapefile, KML or GPX/);
  assert.equal((await load(geoJson(LINE), SYSTEM, { crs: 28356, bounds })).features.length, 1);
});

test('a damaged shapefile is read or refused, and never crashes', async () => {
  const path = await written('a.shp', 'polygon', [geometryOf('polygon', LAND)]);
  const sound = readFileSync(path);
  let refused = 0;
  for (let at = 100; at < 200; at++) {
    writeFileSync(path, Buffer.from(sound).fill(0xff, at, at + 1));
    await load(path).catch((error) => assert.equal(error.name, 'RangehullError', `${refused++}: ${error.stack}`));
  }
  assert.ok(refused > 20);
});

test('GDAL reads points, lines and polygons with z from every writer', needs('gdal'), async () => {
  const cases = { point: [[[[X, Y, 1]]], [[[X + 5, Y, 2]]]], line: LINES.map((line) => [line]), polygon: LAND }; // prettier-ignore
  const paths = [];
  for (const [type, parts] of Object.entries(cases))
    for (const name of ['a.geojson', 'a.gpkg', 'a.shp', 'a.kml'])
      paths.push([parts, await written(name, type, [geometryOf(type, parts)], SYSTEM)]);
  const backInPlane = ([, path]) => {
    ask(['ogr2ogr', join(dirname(path), 'b.gpkg'), path, ['-t_srs', 'EPSG:28356']]);
    return ['layer', join(dirname(path), 'b.gpkg')];
  };
  const vertices = (list) =>
    typeof list[0] === 'number' ? [list.map((value) => value.toFixed(3)).join()] : list.flatMap(vertices);
  ask(...paths.map(backInPlane)).forEach(({ features: [{ geometry }] }, i) => {
    const [parts, path] = paths[i];
    const read = new Set(vertices(geometry.coordinates));
    assert.equal(geometry.coordinates.length, parts.length, path);
    for (const vertex of vertices(parts)) assert.ok(read.has(vertex), `${path}: ${vertex}`);
    // The heights are a plane, which points added along an edge must keep to.
    for (const [x, y, z] of parts === cases.point ? [] : [...read].map((text) => text.split(',').map(Number)))
      assert.ok(Math.abs(x - X + 2 * (y - Y) - z) < 0.01, path);
  });
});

test('a line is cut at the antimeridian, with its height there', async () => {
  const system = { crs: parseCrs('+proj=laea +lat_0=0 +lon_0=180 +datum=WGS84'), place: [180, 0] };
  const path = await written('a.geojson', 'line', [geometryOf('line', [[[[-100, 0, 0], [300, 0, 8]]]])], system); // prettier-ignore
  const [west, east] = JSON.parse(readFileSync(path)).features[0].geometry.coordinates;
  assert.deepEqual([west.at(-1)[0], east[0][0], west[0][2], east.at(-1)[2]], [180, -180, 0, 8]);
  for (const [, , z] of [west.at(-1), east[0]]) assert.ok(Math.abs(z - 2) < 1e-6);
});
