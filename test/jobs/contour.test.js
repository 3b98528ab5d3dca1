import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runContour } from 'rangehull/node';
import { assertTiles } from '../support/bands.js';
import { asCsv, Random } from '../support/points.js';
import { ask, needs, program } from '../support/programs.js';
import { fails, file, folder, readJson, ROOT, succeeds, warningCodes } from '../support/run.js';

const TERRAIN = join(ROOT, 'samples/terrain.csv');
const SITE = join(ROOT, 'samples/site.geojson');
const out = (name) => join(folder(), name);
const geometriesOf = ({ features }) => features.map(({ geometry }) => geometry);

function ascii(side, height, place = 'xllcorner 500000\nyllcorner 6950000\ncellsize 30') {
  const rows = Array.from({ length: side }, (_, j) => Array.from({ length: side }, (_, i) => height(i, j)));
  const text = `ncols ${side}\nnrows ${side}\n${place}\nNODATA_value -9999\n${rows.map((row) => `${row.join(' ')}\n`).join('')}`;
  return { path: file('dem.asc', text), cells: rows.flat().filter((value) => value !== -9999).length };
}

function roughGrid(seed, place, noise = 0) {
  const random = new Random(seed);
  const height = () => Math.floor(4 * random.uniform()) + noise * Math.round(random.normal());
  return ascii(25, () => (random.uniform() < 0.08 ? -9999 : height()), place);
}

test('the bands of an integer raster with gaps tile its data in every format', needs('gdal', 'time'), async () => {
  const { path, cells } = roughGrid(1);
  const outputs = ['a.geojson', 'a.gpkg', 'a.shp'].map(out);
  for (const output of outputs)
    await runContour(path, { output, interval: 1, regions: true, crs: 28356, geojsonCrs: 'native' });
  const layers = ask(...outputs.map((output) => ['layer', output]));
  assertTiles(layers.map((layer, i) => ({ name: outputs[i], geometries: geometriesOf(layer), area: 900 * cells })));
  for (const { features } of layers)
    assert.deepEqual(
      features.map(({ properties }) => properties),
      [0, 1, 2, 3].map((min) => ({ min, max: min + 1 })),
    );
});

test('bands stay valid, and apart, in longitude and latitude', needs('gdal'), async () => {
  const jobs = [
    [roughGrid(2).path, { crs: 28356, interval: 1 }],
    [roughGrid(3, undefined, 1e-15).path, { crs: 28356, interval: 1 }],
    [roughGrid(4, 'xllcorner 700000\nyllcorner 8100000\ncellsize 10000').path, { crs: 32760, interval: 1 }],
    [roughGrid(5, 'xllcorner 150\nyllcorner -30\ndx 0.1\ndy 0.05').path, { crs: 4326, interval: 1 }],
    [TERRAIN, { crs: 28356, interval: 2 }],
    [TERRAIN, { crs: 28356, interval: 2, constraints: [SITE] }],
  ];
  const cases = [];
  for (const [input, options] of jobs) {
    const output = out('bands.geojson');
    await runContour(input, { ...options, output, regions: true });
    cases.push({ geometries: geometriesOf(readJson(output)) });
  }
  cases[3].area = 0.005 * roughGrid(5).cells;
  assertTiles(cases, 1e-8);
});

test("the bands of a smooth raster are gdal_contour's", needs('gdal'), async () => {
  const { path } = ascii(40, (i, j) => (10 * Math.sin(i / 5) * Math.cos(j / 7) + 0.123).toFixed(4));
  const [ours, theirs] = ['ours.geojson', 'theirs.geojson'].map(out);
  await runContour(path, { output: ours, interval: 4, regions: true });
  program('gdal_contour', ['-q', '-p', '-amin', 'min', '-amax', 'max', '-i', 4, path, theirs]);
  const [a, b] = [ours, theirs].map((output) => geometriesOf(readJson(output)));
  assert.equal(a.length, b.length);
  for (const share of ask(...a.map((band, k) => ['difference', band, b[k]]))) assert.ok(share < 1e-5, String(share));
});

test('lines have their level, from a file, a GeoTIFF or standard input alike', needs('gdal'), () => {
  const { path } = ascii(4, (i) => i - 2);
  const tiff = out('dem.tif');
  program('gdal_translate', ['-q', path, tiff]);
  for (const source of [path, tiff, '-']) {
    const output = out('lines.geojson');
    const args = ['contour', source, '--levels', '-0.5,7', '-o', output, '--json'];
    const summary = JSON.parse(succeeds(args, { input: source === '-' ? readFileSync(path) : '' }).stdout);
    assert.deepEqual([summary.source, summary.levels, summary.z_range], ['raster', [-0.5], [-2, 1]]);
    assert.ok(warningCodes(summary).includes('level_outside'));
    const [{ properties, geometry }, ...rest] = readJson(output).features;
    assert.deepEqual([properties, geometry.type, rest], [{ level: -0.5 }, 'LineString', []]);
    assert.ok(geometry.coordinates.every(([x]) => x === 500060));
  }
});

test('where no level divides the surface, the output is empty and says so', needs('gdal'), async () => {
  for (const output of ['a.geojson', 'a.gpkg', 'a.shp'].map(out)) {
    const summary = await runContour(ascii(3, () => 5).path, { output, interval: 1 });
    assert.ok(warningCodes(summary).includes('no_contours'));
    assert.deepEqual(ask(['layer', output])[0].features, []);
  }
});

test('what cannot be contoured is refused', () => {
  const { path } = ascii(3, (i) => i);
  const flat = file(
    'flat.csv',
    asCsv(
      [
        [1000, 0],
        [2000, 0],
        [1000, 900],
      ],
      ['x', 'y'],
    ),
  );
  const contour = (...args) => ['contour', ...args, '-o', out('a.geojson')];
  fails(contour(path), 2, /no levels/);
  fails(contour(path, '--interval', 1, '--levels', 1), 2, /cannot go together/);
  fails(contour(path, '--interval', 1e-7), 2, /more than 10,000 levels/);
  fails(contour(path, '--interval', 1, '--constraints', SITE), 2, /no use for --constraints/);
  fails(contour(path, flat, '--interval', 1), 2, /dem.asc is a raster/);
  fails(contour(flat, '--interval', 1), 1, /have no z/);
  fails(contour(ascii(3, () => -9999).path, '--interval', 1), 1, /nothing to contour/);
});
