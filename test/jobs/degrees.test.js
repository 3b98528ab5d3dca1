import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { run } from 'rangehull/jobs';
import { writeGeoTiff } from 'rangehull/io';
import { readRasterFile, runMerge, runRange, runShard } from 'rangehull/node';
import { ScatteredCounter } from '../../dist/grid/scattered-coverage.js';
import { RegionIndex } from '../../dist/geometry/region-index.js';
import { casePath } from '../support/cases.js';
import { ask, askQgis, needs } from '../support/programs.js';
import { assertSameResult, file, folder, MAP_FILES, readJson, warningCodes } from '../support/run.js';

const SETS = 6;
const BASE = { maxEdge: '150km', formats: ['geojson', 'tif', 'asc'] };

function gridOf(west, south, columns, rows, width, height = width) {
  const edges = [west, south, west + columns * width, south + rows * height];
  const first = { minX: west + width / 2, minY: south + height / 2 };
  return { ...first, cellSize: width, columns, rows, stated: { edges, cellHeight: height } };
}

function centresOf({ minX, minY, cellSize, columns, rows, stated }) {
  return Array.from({ length: columns * rows }, (_, i) => [
    minX + (i % columns) * cellSize,
    minY + (rows - 1 - Math.floor(i / columns)) * stated.cellHeight,
  ]);
}

function tiffOf(grid, crs, value = () => 0) {
  return writeGeoTiff({ grid, values: Float64Array.from(centresOf(grid), value) }, { crs });
}

/** Sets of points within some degrees of a place. z is the latitude. */
function pointsAbout(lon, lat, across, down) {
  const rows = Array.from({ length: SETS * 60 }, (_, i) => {
    const x = lon + across * Math.sin(i * i * 1.3);
    const y = lat + down * Math.sin(i * i * 0.7 + 1);
    return `${Math.floor(i / 60)},${((x + 540) % 360) - 180},${y},${y},${i % 2 ? 'a' : 'b'}\n`;
  });
  return file('points.csv', `draw,lon,lat,z,kind\n${rows.join('')}`);
}

function boxFile(west, south, east, north) {
  const ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]; // prettier-ignore
  return file('box.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
}

async function mapped(input, options) {
  const output = folder();
  return { output, ...(await runRange(input, { ...BASE, output, ...options })) };
}

test('scattered points are counted as each would be alone, those on a border too', () => {
  const region = [
    [Float64Array.of(0, 0, 8, 0, 8, 4, 12, 8, 4, 8, 4, 6, 0, 10), Float64Array.of(2, 2, 2, 4, 6, 2)],
    [Float64Array.of(8, 0, 12, -2, 11, 3)],
  ];
  const index = new RegionIndex(region);
  for (const [columns, rows, step] of [
    [31, 29, 0.5],
    [15, 15, 1],
    [1, 15, 1],
    [40, 1, 0.5],
    [43, 47, 0.31],
  ]) {
    // prettier-ignore
    const points = Array.from({ length: columns * rows }, (_, i) => [step * (i % columns), step * Math.floor(i / columns)]);
    const counter = new ScatteredCounter(Float64Array.from(points.flat()));
    counter.add(region.flat());
    counter.add(region.flat());
    assert.deepEqual(
      [...counter.counts()],
      points.map(([x, y]) => 2 * index.covers(x, y)),
    );
  }
});

for (const [name, grid, place, options, system = 4326] of [
  [
    'oblong cells',
    gridOf(148, -31, 40, 50, 0.2, 0.125),
    [152, -27, 2, 1.5],
    { toCrs: 32756, shape: 'alpha', radius: '60km', maxEdge: undefined },
  ],
  ['longitudes past 180', gridOf(176, -22, 32, 32, 0.25), [180, -18, 2, 2], {}],
  ['the world, and data across 180', gridOf(-180, -90, 120, 60, 3), [179, 60, 12, 6], { maxEdge: '600km' }],
  ['0 to 360, and data across 0', gridOf(0, -90, 120, 60, 3), [0, 45, 9, 7], { maxEdge: '600km' }],
  ['the world, and data around a pole', gridOf(-180, -90, 120, 60, 3), [0, -83, 180, 6], { maxEdge: '900km' }],
  ['another datum', gridOf(150, -29, 40, 40, 0.1), [152, -27, 1, 1], {}, 4283],
]) {
  test(`a template in degrees gets the share of outlines over each centre: ${name}`, needs('gdal'), async () => {
    const like = file('like.tif', await tiffOf(grid, system));
    const input = pointsAbout(...place);
    const { output, summary } = await mapped(input, { ...options, like, values: 'count' });
    const plain = await mapped(input, options);
    assertSameResult(output, plain.output, ['range.geojson']);
    assert.deepEqual([summary.raster.crs, summary.raster.edges], [`EPSG:${system}`, grid.stated.edges]);

    const hullOptions = { maxEdge: BASE.maxEdge, ...options, geojsonCrs: 'native', output: 'h.geojson' };
    const { files } = await run('hull', 'p.csv', hullOptions, { 'p.csv': readFileSync(input) });
    const { features } = JSON.parse(Buffer.from([...new Map(Object.entries(files)).values()][0]));
    const [own, tif, asc, centres] = ask(
      ...[like, join(output, 'membership.tif'), join(output, 'membership.asc')].map((path) => ['raster', path]),
      ['transform', `EPSG:${system}`, summary.crs, centresOf(grid)],
    );
    const reach = Math.max(...features.flatMap(({ geometry }) => geometry.coordinates.flat(3).map(Math.abs)));
    const near = centres.filter((xy) => xy?.every((value) => Math.abs(value) <= reach));
    const covers = ask(...features.map(({ geometry }) => ['covers', geometry, near]));
    const counts = new Map(near.map((xy, i) => [xy, covers.filter((isCovered) => isCovered[i]).length]));
    const expected = centres.map((xy) => counts.get(xy) ?? 0);
    assert.ok(expected.includes(SETS) || new Set(expected).size > 3);
    for (const written of [tif, asc]) {
      assert.deepEqual([written.size, written.transform], [own.size, own.transform]);
      assert.deepEqual(written.values, expected);
    }
    assert.deepEqual(tif.system, own.system);
  });
}

test('clip, zone, values and shards all keep to a template in degrees', needs('time'), async () => {
  const grid = gridOf(0, -90, 720, 360, 0.5);
  const like = file('like.tif', await tiffOf(grid, 4326));
  const input = pointsAbout(-70, -30, 2, 2);
  const options = { like, toCrs: 32719, cell: '10km', zone: boxFile(-71, -31, -69, -29) };
  const whole = await mapped(input, options);
  const valuesOf = async (...path) => (await readRasterFile(join(...path))).values;
  const shares = await valuesOf(whole.output, 'membership.tif');

  const clipped = await mapped(input, { ...options, clip: boxFile(-69.75, -39.75, -60.25, -20.25) });
  const isKept = centresOf(grid).map(([x, y]) => x > 290 && x < 300 && y > -40 && y < -20);
  assert.deepEqual(
    await valuesOf(clipped.output, 'membership.tif'),
    shares.map((p, i) => (isKept[i] ? p : NaN)),
  );
  assert.equal(clipped.summary.raster.clipped_cells, 720 * 360 - 20 * 40);

  const escapes = await valuesOf(whole.output, 'escape.tif');
  const escaped = centresOf(grid).filter((_, i) => escapes[i] > 0);
  assert.ok(escaped.length > 20);
  for (const [x, y] of escaped) assert.ok(Math.abs(Math.max(Math.abs(x - 290), Math.abs(y + 30)) - 1.5) < 0.8);

  const shards = [1, 2].map((i) => join(folder(), `${i}.shard`));
  for (const [i, output] of shards.entries())
    await runShard(input, { ...BASE, ...options, shard: `${i + 1}/2`, output });
  assert.equal(readFileSync(shards[0]).readUInt32LE(8), 3);
  for (const again of [{}, { cell: '10km' }, { like }]) {
    const output = folder();
    await runMerge(shards, { output, ...again });
    assertSameResult(output, whole.output, [...MAP_FILES, 'escape.tif']);
  }

  const by = await mapped(input, { like, by: 'kind' });
  const one = await mapped(input, { like, where: ['kind == a'], toCrs: by.summary.crs });
  assertSameResult(join(by.output, 'a'), one.output, ['membership.tif']);
  assert.equal(readJson(by.output, 'summary.json').raster.columns, 720);
});

test('a template without a system shares the degrees of the points; one that is small or coarse gets a word', async () => {
  const header = (cell) => `ncols 2\nnrows 2\nxllcorner 151\nyllcorner -28\ncellsize ${cell}\n0 0 0 0\n`;
  const input = pointsAbout(152, -27, 2, 2);
  const small = await mapped(input, { like: file('a.asc', header(1)) });
  assert.equal(small.summary.raster.crs, 'EPSG:4326');
  assert.deepEqual(
    warningCodes(small.summary).filter((code) => /assumed|cut/.test(code)),
    ['crs_assumed', 'outlines_cut'],
  );
  const coarse = await mapped(input, { like: file('a.asc', header(30)) });
  assert.ok(warningCodes(coarse.summary).includes('no_cell_covered'));
});

test(
  'QGIS draws the raster in degrees under the levels, and the report tells the grids apart',
  needs('qgis'),
  async () => {
    const like = file('like.tif', await tiffOf(gridOf(140, -40, 400, 400, 0.05), 4326));
    const { output } = await mapped(pointsAbout(152, -27, 2, 2), { like, formats: ['qgis', 'html'] });
    const [project] = askQgis(join(output, 'range.qgs'));
    assert.deepEqual(
      project.layers.map(({ code }) => code === 'EPSG:4326'),
      [false, true],
    );
    assert.ok(project.overlap > 0.85, String(project.overlap));
    assert.match(readFileSync(join(output, 'report.html'), 'utf8'), /400 × 400 cells of 0.05° by 0.05°, in EPSG:4326/);
  },
);

test('grid interpolates at the centres of a template in degrees', async () => {
  const grid = gridOf(178, -19, 16, 20, 0.25, 0.1);
  const given = { 'p.csv': readFileSync(pointsAbout(180, -18, 0.6, 0.6)), 'like.tif': await tiffOf(grid, 4326) };
  const { files } = await run('grid', 'p.csv', { like: 'like.tif', z: 'z', output: 'z.tif' }, given);
  const read = await readRasterFile(file('z.tif', files['z.tif']));
  assert.deepEqual([read.crs.id, read.grid.stated], ['EPSG:4326', grid.stated]);
  centresOf(grid).forEach(([x, y], i) => {
    if (Math.max(Math.abs(x - 180), Math.abs(y + 18)) > 0.6) assert.ok(Number.isNaN(read.values[i]));
    else assert.ok(Math.abs(read.values[i] - y) < 1e-3);
  });
});

test(
  'the contours of rasters that reach 180° or a pole are valid, and cover the raster once',
  needs('gdal', 'time'),
  async () => {
    const waves =
      (perX, perY) =>
      ([x, y]) =>
        1.2 + Math.sin(x / perX) + Math.cos(y / perY + x / perX / 3);
    const edge = 20037508.342789244;
    const rasters = [
      [readFileSync(casePath('rasters/global-360.tif')), 64800],
      [await tiffOf(gridOf(-180, -90, 36, 18, 10), 4326, waves(20, 15)), 64800],
      [await tiffOf(gridOf(-5, -95, 36, 19, 10), 4326, waves(20, 15)), 64800],
      [await tiffOf(gridOf(-185, -95, 37, 19, 10), 4326, waves(20, 15)), 64800],
      [await tiffOf(gridOf(20, -60, 36, 12, 10), 4269, waves(20, 15)), 43200],
      [await tiffOf(gridOf(150, 50, 12, 8, 5), 4326, waves(9, 7)), 2400],
      [await tiffOf(gridOf(150, -20, 12, 8, 5), 4326, waves(9, 7)), 2400],
      [await tiffOf(gridOf(120, -20, 12, 8, 5), 4326, waves(9, 7)), 2400],
      [await tiffOf(gridOf(-edge, -edge, 12, 12, edge / 6), 3857, waves(4e6, 3e6)), 720 * 85.0511287798],
      [await tiffOf(gridOf(-edge, -10001965.7293, 12, 6, edge / 6, 10001965.7293 / 3), 4087, waves(4e6, 3e6)), 64800],
      [await tiffOf(gridOf(0, -edge, 12, 12, edge / 6), 3857, waves(4e6, 3e6)), 720 * 85.0511287798],
      [await tiffOf(gridOf(-17367530.45, -7e6, 10, 4, 3473506.09, 3.5e6), 6933, waves(4e6, 3e6)), undefined],
      [await tiffOf(gridOf(-1e6, -1e6, 8, 8, 25e4), 3031, waves(3e5, 2e5)), undefined],
    ];
    const faults = [];
    const all = [];
    for (const [bytes] of rasters) {
      const contoured = async (regions) => {
        const { files } = await run(
          'contour',
          'a.tif',
          { levels: [0.5, 2], regions, output: 'c.geojson' },
          { 'a.tif': bytes },
        );
        return JSON.parse(Buffer.from(files['c.geojson'])).features.map(({ geometry }) => geometry);
      };
      all.push(await contoured(true));
      for (const { type, coordinates } of await contoured(false))
        for (const line of type === 'LineString' ? [coordinates] : coordinates)
          assert.ok(
            line.every(
              ([x, y], i) => Math.abs(x) <= 180 && Math.abs(y) <= 90 && Math.abs(x - line[Math.max(0, i - 1)][0]) < 60,
            ),
          );
    }
    const validity = ask(...all.flat().map((band) => ['valid', band]));
    all.forEach((bands, i) => {
      const areas = bands.map(({ type, coordinates }) =>
        (type === 'Polygon' ? coordinates : coordinates.flat()).map(areaOf),
      );
      const area = areas.flat().reduce((a, b) => a + b);
      const isValid = validity.splice(0, bands.length).every((answer) => answer === true);
      if (!isValid || Math.abs(area - (rasters[i][1] ?? area)) > 1e-4) faults.push({ i, isValid, area });
    });
    assert.deepEqual(faults, []);
  },
);

function areaOf(ring) {
  return ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] * y - x * ring[i][1]) / 2, 0);
}
