import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { km2Text } from '../../dist/assess/wording.js';
import { reproject } from '../../dist/io.js';
import { runAssess } from '../../dist/node.js';
import { closeBrowser, openReport } from '../support/browser.js';
import { ask, needs, program } from '../support/programs.js';
import { fails, file, folder, readJson, ROOT, succeeds, warningCodes } from '../support/run.js';

after(closeBrowser);

const DOWNLOAD = join(ROOT, 'samples/occurrences.csv');
const csv = (...path) => parse(readFileSync(join(...path)), { columns: true });
const assess = (...args) => JSON.parse(succeeds(['assess', ...args, '--json']).stdout);
const near = (actual, expected, share) =>
  assert.ok(Math.abs(actual - expected) <= share * expected, `${actual} is not ${expected}`);

function tableOf(species, header = 'species,longitude,latitude') {
  const rows = Object.entries(species).flatMap(([name, points]) =>
    points.map((point) => `"${name.replaceAll('"', '""')}",${point.join()}\n`),
  );
  return file('records.csv', `${header}\n${rows.join('')}`);
}

/** Points given in metres east and north of a place. */
function around([lon, lat], metres) {
  const xy = reproject(metres, { from: `+proj=aeqd +lat_0=${lat} +lon_0=${lon} +datum=WGS84`, to: 4326 });
  return metres.map((_, i) => [xy[2 * i], xy[2 * i + 1]]);
}

const WIDE = {
  antimeridian: [[172, -12], [-171, -14], [-174, -24], [175, -22], [179.999, -18], [-179.999, -18]],
  continent: [[-15, 15], [10, 36], [50, 11], [30, -33], [18, -34], [20, 0]],
  north: [[0, 80], [100, 75], [-170, 89.9], [-80, 70]],
  south: [[0, -70], [80, -66], [170, -72], [-100, -74], [-60, -64], [0, -90]],
}; // prettier-ignore
const MIDDLES = { antimeridian: [180, -18], continent: [20, 0], north: [0, 90], south: [0, -90] };

test(
  "the extent is PROJ's, and so is the area of each hull and cell as drawn",
  needs('gdal', 'shapely', 'time'),
  () => {
    const output = folder();
    const { results } = assess(tableOf(WIDE), '--by', 'species', '-o', output, '--formats', 'all');
    for (const { name, eoo_km2 } of results)
      near(eoo_km2, ask(['extent_areas', WIDE[name], MIDDLES[name]])[0].hull / 1e6, 1e-4);
    const drawn = (name) => {
      const flat = join(folder(), 'flat.gpkg');
      program('ogr2ogr', [
        '-segmentize',
        '0.02',
        '-t_srs',
        '+proj=cea +datum=WGS84 +over',
        '-nln',
        'flat',
        '-lco',
        'GEOMETRY_NAME=geom',
        flat,
        join(output, name),
      ]);
      const sql =
        'SELECT name, SUM(ST_Area(geom)) / 1e6 AS km2, MIN(ST_IsValid(geom)) AS valid FROM flat GROUP BY name';
      return parse(program('ogr2ogr', ['-f', 'CSV', '/vsistdout/', flat, '-sql', sql]), { columns: true });
    };
    for (const name of ['hulls.geojson', 'hulls.gpkg', 'hulls.shp', 'hulls.kml', 'cells.geojson']) {
      const rows = drawn(name);
      assert.equal(rows.length, results.length);
      rows.forEach(({ km2, valid }, i) => {
        assert.equal(valid, '1', `${name} ${results[i].name}`);
        near(Number(km2), name.startsWith('hulls') ? results[i].eoo_km2 : results[i].aoo_km2, 1e-3);
      });
    }
  },
);

test('a 20 m square occupies 4 km² wherever it lies, and two records 50 km apart give 8 km² twice', () => {
  const places = [[0, 0], [180, -17], [153, -27], [-70, 60], [10, 89.9999], [0, -89.99]]; // prettier-ignore
  const square = [[-10, -10], [10, -10], [10, 10], [-10, 10]]; // prettier-ignore
  const pair = [[0, 0], [30_000, 40_000]]; // prettier-ignore
  const species = places.flatMap((place, i) => [
    [`square ${i}`, around(place, square)],
    [`pair ${i}`, around(place, pair)],
  ]);
  const { results } = assess(tableOf(Object.fromEntries(species)), '--by', 'species');
  assert.equal(results.length, 12);
  for (const { name, records, eoo_km2, aoo_km2, hull_km2, eoo_threshold } of results) {
    const isPair = name.startsWith('pair');
    assert.deepEqual([records, eoo_km2, aoo_km2, eoo_threshold], isPair ? [2, 8, 8, 'CR'] : [4, 4, 4, 'CR'], name);
    near(hull_km2, isPair ? 0 : 4e-4, 1e-2);
  }
});

test('projected input is measured on the ellipsoid; a bare plane needs its unit', async () => {
  const points = [[10, 60], [12, 60], [12, 61], [10.5, 61.5]]; // prettier-ignore
  const xy = reproject(points, { from: 4326, to: 3857 });
  const mercator = tableOf({ a: points.map((_, i) => [xy[2 * i], xy[2 * i + 1]]) }, 'species,x,y');
  const [{ eoo_km2 }] = (await runAssess(tableOf({ a: points }))).results;
  near((await runAssess(mercator, { crs: 3857 })).results[0].eoo_km2, eoo_km2, 1e-7);
  fails(['assess', mercator], 2, /system is unknown[^]*--crs[^]*--unit/);
  const plane = file('plot.csv', 'x,y\n1000,1000\n1030,1000\n1000,1040\n');
  const [result] = (await runAssess(plane, { unit: 'km' })).results;
  assert.deepEqual([result.name, result.eoo_km2, result.aoo_km2, result.cylindrical_km2], ['plot', 600, 12, null]);
  fails(['assess', plane, '--unit', 'km', '-o', join(folder(), 'a.kml')], 2, /KML/);
});

test('a folder accounts for every record, and a fall is what excluding the record gives', needs('time'), () => {
  const output = join(folder(), 'out');
  const summary = assess(DOWNLOAD, '--by', 'species', '-o', output);
  assert.deepEqual(readdirSync(output).sort(), summary.files.toSorted());
  assert.deepEqual(readJson(output, 'summary.json'), summary);
  const [records, given] = [csv(output, 'records.csv'), csv(DOWNLOAD)];
  assert.deepEqual(
    records.map(({ id, name }) => `${id} ${name}`).sort(),
    given.map((row) => `${row.gbifID} ${row.species}`).sort(),
  );
  for (const { name, status, records: count } of csv(output, 'record-counts.csv'))
    assert.equal(records.filter((row) => row.name === name && row.status === status).length, Number(count));
  const lost = summary.results.find(({ name }) => name === 'Fictus perditus');
  assert.deepEqual([lost.records, lost.eoo_km2, lost.left_out_by_reason], [0, null, { no_coordinates: 1 }]);
  assert.match(lost.reason, /no usable record/);
  assert.ok(warningCodes(summary).includes('no_usable_record'));
  assert.equal(readJson(output, 'hulls.geojson').features.length, summary.results.length);

  const { id, fall_km2 } = csv(output, 'hull-records.csv').find(({ name }) => name === 'Exemplum montanum');
  const hullOf = ({ results }) => results.find(({ name }) => name === 'Exemplum montanum').hull_km2;
  near(hullOf(summary) - hullOf(assess(DOWNLOAD, '--by', 'species', '--exclude', id)), Number(fall_km2), 1e-9);
});

test('the tutorial has the figures that its commands give', async () => {
  const text = readFileSync(join(ROOT, 'docs/tutorials/red-list.md'), 'utf8');
  const cleaned = { exclude: '6066', where: ['year >= 1975', 'establishmentMeans != introduced'] };
  const moved = { resample: 200, uncertainty: 'coordinateUncertaintyInMeters', defaultUncertainty: '1km' };
  for (const { name, records, eoo_km2 } of (await runAssess(DOWNLOAD, { by: 'species' })).results)
    assert.ok(text.includes(`| ${name} | ${records} | ${km2Text(eoo_km2)}`), name);
  const { results } = await runAssess(DOWNLOAD, { by: 'species', ...cleaned, ...moved });
  for (const result of results.filter(({ name }) => /montanum|rarus/.test(name))) {
    const [given, median, low, high] = ['', '_median', '_low', '_high'].map((kind) =>
      km2Text(result[`eoo${kind}_km2`]),
    );
    assert.ok(text.includes(`| ${result.name} | ${given} | ${median} | ${low}–${high} |`), result.name);
  }
});

test("an input's sets give medians, intervals and the share below each threshold", async () => {
  const sides = [9, 20, 70, 100, 200];
  const rows = sides.flatMap((side, i) => [[0, 0], [side, 0], [side, side], [0, side]].map(([x, y]) => `${i + 1},${x + 500},${y + 500}\n`)); // prettier-ignore
  const path = file('draws.csv', `draw,x,y\n${rows.join('')}`);
  const [result] = (await runAssess(path, { unit: 'km' })).results;
  assert.deepEqual(
    ['sets', 'shown_set', 'eoo_km2', 'eoo_median_km2', 'eoo_p_cr', 'eoo_p_en', 'eoo_p_vu', 'aoo_p_cr', 'aoo_p_en'].map(
      (name) => result[name],
    ),
    [5, '3', 4900, 4900, 0.2, 0.6, 0.8, 0, 1],
  );
  near(result.eoo_low_km2, 81 + 0.1 * 319, 1e-12);
  near(result.eoo_high_km2, 10_000 + 0.9 * 30_000, 1e-12);
  fails(['assess', path, '--unit', 'km', '--resample', 10, '--keep', 0.5], 1, /5 sets already/);
});

test(
  'resampling is seeded, is the same on any threads, and leaves the figures of the records as given',
  needs('time'),
  async () => {
    const run = async (options) => (await runAssess(DOWNLOAD, { by: 'species', ...options })).results;
    const moved = { resample: 20, uncertainty: 'coordinateUncertaintyInMeters' };
    const [plain, first, kept] = [await run(), await run(moved), await run({ resample: 20, keep: 0.5 })];
    assert.deepEqual(await run({ ...moved, threads: 3 }), first);
    assert.notDeepEqual(await run({ ...moved, seed: 7 }), first);
    plain.forEach(({ eoo_km2, records }, i) => {
      assert.deepEqual([first[i].eoo_km2, first[i].sets], [eoo_km2, records > 0 ? 20 : 0]);
      assert.ok(kept[i].eoo_high_km2 <= eoo_km2);
      if (records > 1) assert.ok(first[i].eoo_low_km2 < first[i].eoo_high_km2);
    });
  },
);

test('--no-points leaves no place in any file', needs('time'), () => {
  const output = folder();
  const { files, results } = assess(DOWNLOAD, '--by', 'species', '-o', output, '--no-points');
  assert.deepEqual(files, ['results.csv', 'record-counts.csv', 'report.html', 'summary.json']);
  assert.ok(results.every(({ grid_lon, origin_x }) => grid_lon === null && origin_x === null));
  for (const name of files)
    assert.doesNotMatch(
      readFileSync(join(output, name), 'utf8').replace(/<script>[^]*/, ''),
      /"xy":\[|"map":\{|lat_0=-/,
    );
  const hulls = join(output, 'hulls.geojson');
  fails(['assess', DOWNLOAD, '-o', hulls, '--no-points'], 2, /allows no layers/);
  assert.ok(!existsSync(hulls));
  file('cells.geojson', '{}', output);
  assert.ok(warningCodes(assess(DOWNLOAD, '-o', output, '--no-points')).includes('stale_files'));
});

test('an input without names, and outputs that cannot be, are refused', () => {
  const input = tableOf(WIDE);
  fails(['assess', tableOf({ '': [[150, -30]] }), '--by', 'species'], 1, /no record has a value/);
  fails(['assess', input, '-o', input], 2, /is an input/);
  fails(['assess', input, '-o', join(input, '../')], 2, /is an input/);
  fails(['assess', input, '-o', join(folder(), 'a.tif')], 2, /\.csv/);
  fails(['assess', input, '-o', folder(), '--formats', 'tif'], 2, /not a choice/);
});

test('a figure is never rounded up to a threshold that it is below', () => {
  assert.deepEqual([4999.7, 99.999, 5000.2, 12.3456].map(km2Text), ['4,999.7', '99.99', '5,000', '12.35']);
});

const ODD = ['=1+1', '</script><img src=x>', '007', 'Émeu, "grand"'];
const triangle = (i) => around([150, -30], [[0, 0], [9000 + 900 * i, 0], [0, 9000]]); // prettier-ignore

test('names stay text in the table, the layers and the terminal', () => {
  const [input, output] = [tableOf(Object.fromEntries(ODD.map((name, i) => [name, triangle(i)]))), folder()];
  const { stdout } = succeeds(['assess', input, '--by', 'species', '-o', output]);
  for (const name of [...ODD, 'alone is no listing']) assert.ok(stdout.includes(name), name);
  const names = (rows) => rows.map(({ name }) => name).sort();
  assert.deepEqual(names(csv(output, 'results.csv')), ["'=1+1", ...ODD.slice(1)].sort());
  assert.deepEqual(
    names(readJson(output, 'hulls.geojson').features.map(({ properties }) => properties)),
    ODD.toSorted(),
  );
});

test('the report pages, finds, sorts and maps its results, offline', needs('chromium'), async () => {
  const names = [...ODD, ...Array.from({ length: 96 }, (_, i) => `Species ${i}`)];
  const output = folder();
  await runAssess(tableOf(Object.fromEntries(names.map((name, i) => [name, triangle(i)]))), { by: 'species', output });
  const { page, requests, logged } = await openReport(output);
  const shown = () => page.locator('#results tbody th').allTextContents();
  assert.equal(await page.textContent('#shown'), '1–12 of 100');
  await page.selectOption('#order', 'eoo');
  assert.deepEqual((await shown()).slice(0, 4), ODD);
  await page.click('#forward');
  assert.equal((await shown())[0], 'Species 8');
  await page.selectOption('#filter', 'CR');
  assert.equal(await page.textContent('#shown'), '1–12 of 15');
  await page.fill('#find', 'emeu');
  assert.deepEqual(await shown(), [ODD[3]]);
  await page.click('#results tbody a');
  await page.locator('#taxon-name', { hasText: 'meu' }).waitFor();
  assert.match(await page.textContent('#facts'), /52\.65 km²: below the CR/);
  assert.equal(await page.locator('#corners tbody tr').count(), 3);
  assert.equal(await page.locator('#map .ol-viewport').count(), 1);
  assert.deepEqual([requests, logged], [[], []]);
});

test('records in Web Mercator move by true metres', async () => {
  const degrees = Array.from({ length: 12 }, () => [10, 60]);
  const mercator = degrees.map(() => [1113194.9079, 8399737.8898]);
  const [onGlobe, projected] = await Promise.all(
    [
      [degrees, 4326],
      [mercator, 3857],
    ].map(async ([rows, crs]) => {
      const table = file('a.csv', `x,y\n${rows.join('\n')}\n`);
      const { results } = await runAssess(table, { crs, resample: 40, uncertainty: '20km' });
      return results[0].eoo_median_km2;
    }),
  );
  assert.ok(onGlobe > 400 && Math.abs(projected / onGlobe - 1) < 0.02, `${projected} is not ${onGlobe}`);
});
