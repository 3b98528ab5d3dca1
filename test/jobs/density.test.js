/** `--density` and `--count-in`. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { run } from 'rangehull/jobs';
import { runMerge, runRange, runShard } from '../../dist/node.js';
import { closeBrowser, openReport } from '../support/browser.js';
import { asBlocks, asCsv, Random } from '../support/points.js';
import { ask, askQgis, needs, program } from '../support/programs.js';
import { assertSameResult, file, folder, ROOT, succeeds, warningCodes } from '../support/run.js';

after(closeBrowser);

const CAPTURES = join(ROOT, 'samples/captures.csv');
const UNITS = join(ROOT, 'samples/units.geojson');
const ring = (w, s, e, n) => [[w, s], [e, s], [e, n], [w, n], [w, s]]; // prettier-ignore
const feature = (properties, ...coordinates) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates },
});
const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const textOf = (bytes) => Buffer.from(bytes).toString();
const sum = (values) => values.reduce((a, b) => a + b, 0);

const random = new Random(7);
const whole = () => Math.round(1000 * random.uniform()) - 400;
const sets = Array.from({ length: 37 }, (_, i) => Array.from({ length: 20 + 9 * i }, () => [whole(), whole()]));
// An empty set, a lone point far from every outline, and a point that comes twice.
sets.push([], [[2025, -975]], [[25, 25], [25, 25]]); // prettier-ignore
const halves = collection(
  feature({ id: 1 }, ring(-400, -400, 100, 600)),
  feature({ id: 2 }, ring(100, -400, 600, 600)),
);
const FILES = { 'sets.txt': asBlocks(sets), 'halves.geojson': halves };
const MAP = { maxEdge: 300, cell: 20, formats: ['asc'] };
const mapped = (options, files) => run('range', 'sets.txt', { ...MAP, ...options }, { ...FILES, ...files });

/** The rows of a table that has no quoted cells. */
function rowsOf(text) {
  const [header, ...lines] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(cells.map((cell, i) => [header[i], Number(cell)])));
}

function assertCounts(row, counts) {
  const rising = counts.toSorted((a, b) => a - b);
  assert.equal(row.mean, sum(counts) / counts.length);
  assert.equal(row.p_none, counts.filter((count) => count === 0).length / counts.length);
  for (const [name, share] of Object.entries({ low: 0.025, high: 0.975 })) {
    const place = share * (counts.length - 1);
    const expected = rising[Math.floor(place)] * (1 - (place % 1)) + rising[Math.ceil(place)] * (place % 1);
    assert.ok(Math.abs(row[name] - expected) < 1e-6, name);
  }
}

test('GDAL finds every point in its cell, whatever the outlines and their grid', needs('gdal', 'time'), async () => {
  const variants = [
    {},
    { shape: 'alpha', radius: 40, values: 'count' },
    { buffer: 90, bounds: [0, 0, 200, 200], clip: file('clip.geojson', collection(feature({}, ring(0, 0, 99, 99)))) },
  ];
  const paths = [];
  for (const variant of variants) {
    const output = folder();
    await runRange(file('sets.txt', FILES['sets.txt']), { ...MAP, densityCell: 50, ...variant, output });
    paths.push(join(output, 'density.tif'), join(output, 'density.asc'));
  }
  for (const { size, transform, values } of ask(...paths.map((path) => ['raster', path]))) {
    const [west, cell, , north] = transform;
    assert.deepEqual([cell, Math.abs(west % 50), north % 50], [50, 25, 25]);
    const expected = values.map(() => 0);
    for (const [x, y] of sets.flat())
      expected[(Math.ceil((north - y) / 50) - 1) * size[0] + Math.floor((x - west) / 50)]++;
    assert.deepEqual(
      values.map((value) => Math.round(value * sets.length)),
      expected,
    );
    assert.ok(Math.abs(sum(values) - sets.flat().length / sets.length) < 1e-4);
  }
});

test('borders of cells are decimal', async () => {
  const { summary } = await mapped(
    { densityCell: 0.1, cell: 0.1, unit: 'm' },
    {
      'sets.txt': asBlocks([
        [
          [0.15, 0.35],
          [0.65, 0.35],
          [0.3, 0.95],
        ],
      ]),
    },
  );
  assert.deepEqual(summary.density.bounds, [0.2, 0.4, 0.7, 1]);
});

test('the default cell is reported, and one that is too fine is refused', async () => {
  const { summary } = await mapped({ density: true });
  assert.deepEqual(summary.chosen.find(({ flag }) => flag === '--density-cell').value, '20');
  await assert.rejects(mapped({ densityCell: 0.01 }), { code: 'past_limit', message: /25,000,000 cells/ });
  // Only the last sets show that this one is.
  await assert.rejects(mapped({ densityCell: 0.3 }), { code: 'past_limit', option: 'densityCell' });
  await assert.rejects(mapped({ countInCrs: 4326 }), { code: 'missing_option' });
});

test('sets that are all empty, or all at one place, have a density', async () => {
  for (const [own, mean] of [
    [[[], []], 0],
    [[[[5, 5]], []], 0.5],
  ]) {
    const options = { density: true, countIn: 'halves.geojson', unit: 'm', formats: ['svg', 'html', 'qgis'] };
    const { summary, files } = await mapped(options, { 'sets.txt': asBlocks(own) });
    assert.deepEqual([summary.density.max, summary.counts.inside.mean], [mean, mean]);
    for (const name of ['map.svg', 'density.qml', 'counts.csv'])
      assert.doesNotMatch(textOf(files[name]), /NaN|Infinity/);
  }
});

test('polygons that share a border share out its points', async () => {
  const { summary, files } = await mapped({ countIn: 'halves.geojson' });
  const [west, east] = rowsOf(textOf(files['counts.csv']));
  assertCounts(
    west,
    sets.map((set) => set.filter(([x]) => x < 100).length),
  );
  assertCounts(
    east,
    sets.map((set) => set.filter(([x]) => x >= 100 && x <= 600).length),
  );
  assert.equal(summary.counts.mean_outside, 1 / sets.length);
  const onBorder = sets.flat().filter(([x]) => x === 100).length;
  assert.match(
    summary.warnings.find(({ code }) => code === 'points_on_borders').message,
    new RegExp(`: ${onBorder} of`),
  );
});

test('counts in overlapping polygons with holes are those of GEOS', needs('shapely'), async () => {
  const star = (x, y, radius) => {
    const corners = Array.from({ length: 14 }, (_, i) => {
      const reach = radius * (0.5 + 0.5 * random.uniform());
      return [x + reach * Math.cos((i * Math.PI) / 7), y + reach * Math.sin((i * Math.PI) / 7)];
    });
    return [...corners, corners[0]];
  };
  const features = Array.from({ length: 12 }, (_, id) => {
    const centre = [whole(), whole()];
    return feature({ id }, star(...centre, 30 + 40 * id), star(...centre, 10 + 15 * id));
  });
  const { summary, files } = await mapped({ countIn: 'stars.geojson' }, { 'stars.geojson': collection(...features) });
  const answers = ask(...features.map(({ geometry }) => ['covers', geometry, sets.flat()]));
  const rows = rowsOf(textOf(files['counts.csv']));
  assert.equal(rows.length, features.length);
  rows.forEach((row, i) =>
    assertCounts(
      row,
      sets.map((set) => sum(answers[i].splice(0, set.length).map(Number))),
    ),
  );
  assert.ok(warningCodes(summary).includes('polygons_overlap'));
});

test('thousands of polygons each get their own count', async () => {
  const squares = Array.from({ length: 2500 }, (_, i) => [20 * (i % 50) - 400.5, 20 * Math.floor(i / 50) - 400.5]);
  const grid = collection(...squares.map(([x, y]) => feature({}, ring(x, y, x + 20, y + 20))));
  const { summary, files } = await mapped({ countIn: 'grid.geojson' }, { 'grid.geojson': grid });
  const expected = squares.map(() => 0);
  for (const [x, y] of sets.flat())
    if (Math.max(x, y) < 600) expected[50 * Math.floor((y + 400) / 20) + Math.floor((x + 400) / 20)]++;
  assert.deepEqual(
    rowsOf(textOf(files['counts.csv'])).map((row) => [row.feature, row.mean]),
    expected.map((count, i) => [i + 1, count / sets.length]),
  );
  assert.equal(summary.counts.fullest.length, 20);
});

test('polygons count the same from another system and format', needs('gdal'), async () => {
  const meansOf = async (countIn, countInCrs) => {
    const { summary } = await runRange(CAPTURES, {
      ...MAP,
      maxEdge: 3000,
      cell: 500,
      crs: 28356,
      countIn,
      countInCrs,
      output: folder(),
    });
    return summary.counts.fullest.map(({ label, mean }) => [label, mean]);
  };
  const expected = await meansOf(UNITS);
  const moved = join(folder(), 'units.shp');
  program('ogr2ogr', [moved, UNITS, '-t_srs', 'EPSG:4326']);
  const mislabelled = join(folder(), 'units.gpkg');
  program('ogr2ogr', [mislabelled, moved, '-a_srs', 'EPSG:28356']);
  for (const actual of [await meansOf(moved), await meansOf(mislabelled, 4326)]) {
    // Rounding may move a point that is just on a border.
    expected.forEach(([label, mean], i) =>
      assert.ok(actual[i][0].endsWith(label) && Math.abs(actual[i][1] - mean) < 0.03),
    );
  }
  await assert.rejects(meansOf(mislabelled), { code: 'off_the_data', option: 'countInCrs' });
});

test('attributes stay text, under names of their own, and an invalid polygon is repaired', async () => {
  const bowTie = [[0, 0], [200, 200], [200, 0], [0, 200], [0, 0]]; // prettier-ignore
  const messy = collection(
    feature({ Mean: 3.5, name: '=1+1' }, bowTie),
    { type: 'Feature', properties: { name: 'nowhere' }, geometry: null },
    feature({ name: '<b>Côte, "sud"', constructor: -2 }, ring(700, 700, 800, 800)),
  );
  const { summary, files } = await mapped({ countIn: 'messy.geojson', formats: ['html'] }, { 'messy.geojson': messy });
  const [header, first, second] = textOf(files['counts.csv']).split('\n');
  const inside = sets.flat().filter(([x, y]) => Math.abs(x - 100) <= 100 && Math.abs(y - 100) <= Math.abs(x - 100));
  assert.equal(header, '\ufeffMean_1,name,constructor,mean,low,high,p_none,mean_error,p_none_low,p_none_high');
  assert.ok(first.startsWith(`3.5,'=1+1,,${inside.length / sets.length},`), first);
  assert.match(second, /^,"<b>Côte, ""sud""",-2,0,0,0,1,0,0\.\d+,1$/);
  assert.ok(!textOf(files['report.html']).includes('<b>Côte'));
  for (const code of ['column_renamed', 'formula_escaped', 'polygon_repaired', 'passed_over'])
    assert.ok(warningCodes(summary).includes(code), code);
});

test('shards merge to one run, and only with their like', needs('time'), async () => {
  const input = file('sets.txt', FILES['sets.txt']);
  const countIn = file('halves.geojson', halves);
  const options = { ...MAP, formats: ['asc', 'svg', 'html'], density: true, countIn };
  const shard = async (share, changes) => {
    const output = join(folder(), 'part.shard');
    await runShard(input, { ...options, ...changes, shard: share, output });
    return output;
  };
  const single = folder();
  await runRange(input, { ...options, threads: 2, output: single });
  const shards = [await shard('1/3'), await shard('2/3'), await shard('3/3')];
  for (const repeated of [{}, { density: true, densityCell: 20, countIn }]) {
    const output = folder();
    await runMerge(shards, { ...repeated, output });
    assertSameResult(output, single);
  }

  const renamed = file('halves.geojson', halves.replace('"id":2', '"id":3'));
  const merge = (paths, given) => runMerge(paths, { ...given, output: folder() });
  for (const [changes, message] of [
    [{ densityCell: 50 }, /--density-cell is 50, not 20/],
    [{ density: false }, /--density-cell is none/],
    [{ countIn: renamed }, /--count-in is halves/],
  ])
    await assert.rejects(merge([shards[0], await shard('2/3', changes), shards[2]]), {
      code: 'shards_disagree',
      message,
    });
  const plain = await shard('1/1', { density: false, countIn: undefined });
  for (const [paths, given] of [
    [shards, { densityCell: 50 }],
    [shards, { countIn: renamed }],
    [plain, { density: true }],
    [plain, { countIn }],
  ])
    // prettier-ignore
    await assert.rejects(merge(paths, given), { code: 'conflicting_options', option: Object.keys(given)[0] });

  await runRange(input, { ...MAP, output: single });
  assert.ok(!['density.tif', 'density.asc', 'counts.csv'].some((name) => existsSync(join(single, name))));
});

test('with --by, each value has its own numbers, on one grid', async () => {
  const yearOf = ([, y]) => (y > 590 ? 2021 : 2020);
  const drawn = sets.slice(0, 37);
  const rows = drawn.flatMap((set, i) => set.map((point) => [i + 1, yearOf(point), ...point]));
  const files = { ...FILES, 'years.csv': asCsv(rows, ['set', 'year', 'x', 'y']) };
  const result = await run(
    'range',
    'years.csv',
    { ...MAP, by: 'year', densityCell: 50, countIn: 'halves.geojson' },
    files,
  );
  assert.equal(result.summary.groups.length, 2);
  for (const { value, density } of result.summary.groups) {
    const own = drawn.map((set) => set.filter((point) => yearOf(point) === Number(value)));
    assertCounts(
      density.points,
      own.map((set) => set.length),
    );
    assertCounts(
      rowsOf(textOf(result.files[`${value}/counts.csv`]))[0],
      own.map((set) => set.filter(([x]) => x < 100).length),
    );
    assert.deepEqual(density.bounds, [-400, -400, 600, 600]);
    const cells = textOf(result.files[`${value}/density.asc`])
      .replace(/^[a-z].*\n/gim, '')
      .trim()
      .split(/\s+/);
    assert.ok(Math.abs(sum(cells.map(Number)) - density.points.mean) < 1e-4);
  }
});

test('under --no-points the maps show a fine density coarsely, and a warning names the raster', async () => {
  const { summary, files } = await mapped({ densityCell: 5, points: false, formats: ['html', 'svg'] });
  const data = JSON.parse(/id="map-data">(.*?)<\/script>/.exec(textOf(files['report.html']))[1]);
  const { grid, sums } = data.layers.find(({ kind }) => kind === 'density').density;
  assert.equal(grid.cellSize, 50);
  assert.equal(sum(sums), sets.flat().length);
  assert.match(textOf(files['map.svg']), /points per cell[^]*cells 50.units across/);
  assert.ok(warningCodes(summary).includes('density_shows_sites'));
});

test('the command warns of the capture-recapture sample, and prints its numbers when asked', () => {
  const command = ['range', CAPTURES, '--crs', 28356, '--cell', 200, '--formats', 'tif', '-o', folder()];
  assert.match(succeeds(command).stderr, /fill a rectangle.*--density/);
  const { stdout } = succeeds([...command, '--density', '--count-in', UNITS]);
  const points = readFileSync(CAPTURES, 'utf8').trim().split('\n').length - 1;
  assert.ok(stdout.includes(`Points in a set: mean ${(points / 200).toPrecision(4)} ± `), stdout);
  assert.match(stdout, /Density: .* per km²[^]*Gorge +0\.\d+/);
});

test('no other sample is taken for a rectangle', async () => {
  for (const [name, options] of [
    ['nests.txt'],
    ['nests.csv'],
    ['last-nests.txt', { buffer: 500 }],
    ['outbreak.csv', { by: 'week' }],
  ]) {
    const result = await runRange(join(ROOT, 'samples', name), {
      formats: ['geojson'],
      cell: 200,
      ...options,
      output: folder(),
    });
    assert.ok(!warningCodes(result.overview ?? result.summary).includes('fills_rectangle'), name);
  }
});

/** Two cells of 500 m, with 2 and 6 points in each set, and so 8 and 24 per km². */
async function twoCells(formats) {
  const cluster = (x, count) => Array.from({ length: count }, (_, i) => [x + 10 * i, 6_900_000 + 100 * (i % 2)]);
  const set = [...cluster(420_000, 2), ...cluster(421_000, 6)];
  const output = folder();
  await runRange(file('two.txt', asBlocks([set, set])), {
    crs: 28356,
    maxEdge: 5000,
    cell: 20,
    densityCell: 500,
    formats,
    output,
  });
  return output;
}

test(
  'QGIS and the picture give each cell the colour of its class, and leave empty ones clear',
  needs('qgis'),
  async () => {
    const output = await twoCells(['qgis', 'asc', 'svg']);
    const style = readFileSync(join(output, 'density.qml'), 'utf8');
    const colours = ['5 to 10', '20 to 25'].map(
      (label) => new RegExp(`color="(#\\w+)"[^>]*"${label} points per km²`).exec(style)[1],
    );
    const [project, ...loose] = askQgis(
      ...['range.qgs', 'density.tif', 'density.asc'].map((name) => join(output, name)),
    );
    for (const layer of [project.layers.find(({ name }) => name === 'Density'), ...loose]) {
      assert.deepEqual(Object.keys(layer.colours), colours);
      assert.ok(Math.abs(layer.painted - 2 / 9) < 0.01);
    }
    assert.equal(project.layers[0].code, 'EPSG:28356');
    const drawn = readFileSync(join(output, 'map.svg'), 'utf8').matchAll(/id="density-\d" fill="(#\w+)"/g);
    assert.deepEqual(
      Array.from(drawn, (match) => match[1]),
      colours,
    );
  },
);

test('the report draws the density, and reads it out', needs('chromium'), async () => {
  const { page, logged } = await openReport(await twoCells(['html']));
  await page.locator('#map .density canvas').waitFor();
  const { width, height } = await page.locator('#map').boundingBox();
  await page.locator('#map').click({ position: { x: 0.8 * width, y: height / 2 } });
  await page.locator('#readout', { hasText: '24 points per km²' }).waitFor();
  assert.deepEqual(logged, []);
});
