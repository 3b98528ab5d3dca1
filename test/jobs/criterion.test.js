/** What `assess` says of criterion B besides extent and occupancy. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { run } from 'rangehull/jobs';
import { reproject } from '../../dist/io.js';
import { runAssess } from '../../dist/node.js';
import { workbook } from '../support/archives.js';
import { asCsv, Random } from '../support/points.js';
import { ask, needs, program, SHARED } from '../support/programs.js';
import { file, folder, readJson, ROOT, succeeds, warningCodes } from '../support/run.js';

const HEADER = ['species', 'longitude', 'latitude'];
const box = (w, s, e, n) => [[w, s], [e, s], [e, n], [w, n], [w, s]]; // prettier-ignore
/** Each feature is a list of polygons. */
const layer = (...features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map((coordinates) => ({
      type: 'Feature',
      properties: {},
      geometry: { type: 'MultiPolygon', coordinates },
    })),
  });
const rowsOf = (species) =>
  Object.entries(species).flatMap(([name, points]) => points.map((point) => [name, ...point]));
const assess = async (table, options, files) =>
  (await run('assess', 'in.csv', options, { 'in.csv': table, ...files })).summary;
const bySpecies = (species, options, files) =>
  assess(asCsv(rowsOf(species), HEADER), { by: 'species', ...options }, files);
const column = ({ results }, key) => results.map((result) => result[key]);

test("the subpopulations are ConR's", needs('shared'), async () => {
  const summary = await assess(readFileSync(join(SHARED, 'reference/records/conr.csv')), { by: 'tax' });
  assert.deepEqual(column(summary, 'subpopulations').slice(0, 4), [88, 29, 34, 10]);
});

test('lengths take units, and a plain number that looks like kilometres gets a warning', async () => {
  const row = asCsv(
    [0, 0, 9, 21, 60].map((x) => [x, 0]),
    ['x', 'y'],
  );
  const counts = async (options) => {
    const [{ sites, subpopulations, locations }] = (await assess(row, { unit: 'km', ...options })).results;
    return [sites, subpopulations, locations];
  };
  assert.deepEqual(await counts({}), [4, 3, 3]);
  assert.deepEqual(await counts({ subpopulationRadius: 6, locationCell: '70000m' }), [4, 2, 1]);
  assert.ok(warningCodes(await bySpecies({ a: [[1, 2]] }, { subpopulationRadius: 5 })).includes('short_length'));
  for (const options of [{ alpha: 0 }, { since: 98 }, { locationCell: '-1km' }])
    await assert.rejects(counts(options), { code: 'bad_option' });
  await assert.rejects(counts({ threatsCrs: 4326 }), { code: 'missing_option' });
});

test('a note says where fewer than three sites stand behind an extent', async () => {
  const summary = await bySpecies({ a: [[1, 2], [1, 2], [1, 2], [2, 3]], b: [[1, 2], [2, 3], [1, 3]] }); // prettier-ignore
  assert.match(summary.results[0].note, /fewer than three sites/);
  assert.doesNotMatch(summary.results[1].note ?? '', /sites/);
});

const WORLD = {
  fiji: [[179.5, -17], [-179.5, -17], [180.7, -17.2], [180, -16.2], [-179.9, -17.7], [170, -17]],
  peru: [[-72, -13], [-72, -13], [-72.001, -13], [-71, -12], [-60, -13]],
  pole: [[0, -90], [100, -85], [-170, -81], [10, -70]],
  spain: [[-3, 40]],
}; // prettier-ignore
const RESERVES = layer(
  [[box(179, -18, -179, -16), box(-179.95, -17.8, -179.8, -17.6)]],
  [[box(-73, -14, -71.5, -12.5)], [box(-71.2, -12.2, -71, -11)]],
  [[box(-72.5, -13.5, -71.8, -12.8)]],
  [[box(-180, -90, 180, -80)]],
);

test('reserves and threats hold records anywhere on the globe: across the antimeridian, at a pole, on a border, not in a hole', async () => {
  const summary = await bySpecies(WORLD, { protected: 'r.geojson', threats: 'r.geojson' }, { 'r.geojson': RESERVES });
  assert.deepEqual(column(summary, 'records_protected'), [4, 4, 3, 0]);
  assert.deepEqual(column(summary, 'aoo_protected_km2'), [16, 8, 12, 0]);
  assert.deepEqual(column(summary, 'locations'), [3, 2, 2, 1]);
  assert.match(summary.methods.text, /proxy .* one threat's polygon/);
});

test('a projected file holds the records that it does in its own plane, even a metre from a long edge', async () => {
  const random = new Random(1);
  const places = Array.from({ length: 200 }, (_, i) => [
    480_000 + 40_000 * random.uniform(),
    6_700_000 + (i % 4 ? -1 : 1),
  ]);
  const lonLat = reproject(places, { from: 32760, to: 4326 });
  const files = {
    'r.geojson': layer(
      [[box(480_000, 6_600_000, 900_000, 6_700_000)]],
      [[box(479_000, 6_699_000, 521_000, 6_700_000)]],
    ),
  };
  const options = { protected: 'r.geojson', protectedCrs: 32760 };
  const inDegrees = await bySpecies({ a: places.map((_, i) => [lonLat[2 * i], lonLat[2 * i + 1]]) }, options, files);
  const inMetres = await assess(asCsv(places, ['x', 'y']), { crs: 32760, ...options }, files);
  const inPlane = await assess(asCsv(places, ['x', 'y']), { unit: 'm', protected: 'r.geojson' }, files);
  for (const summary of [inDegrees, inMetres, inPlane]) assert.deepEqual(column(summary, 'records_protected'), [150]);
});

test("the world's reserves are read from a GeoPackage in Mollweide's projection", needs('gdal'), async () => {
  const reserves = join(folder(), 'reserves.gpkg');
  const source = layer([[box(179, -18, 179.9, -16)], [box(-179.6, -18, -179, -16)]], [[box(-73, -14, -71.5, -12.5)]]);
  program('ogr2ogr', ['-segmentize', 0.1, '-t_srs', 'ESRI:54009', reserves, file('r.geojson', source)]);
  const summary = await bySpecies(WORLD, { protected: 'r.gpkg' }, { 'r.gpkg': readFileSync(reserves) });
  assert.deepEqual(column(summary, 'records_protected'), [3, 3, 0, 0]);
});

test('an invalid polygon is repaired, and refused only if a record is where it can be read in two ways', async () => {
  const using = (ring, points) =>
    bySpecies({ a: points }, { protected: 'r.geojson' }, { 'r.geojson': layer([[ring]]) });
  const bowTie = [[10, 0], [14, 4], [14, 0], [10, 4], [10, 0]]; // prettier-ignore
  const star = [[10, 3], [16, 3], [11, 0], [13, 5], [15, 0], [10, 3]]; // prettier-ignore
  const mended = await using(bowTie, [[10.5, 2], [13.5, 2], [12, 3.5]]); // prettier-ignore
  assert.deepEqual(column(mended, 'records_protected'), [2]);
  assert.ok(warningCodes(mended).includes('polygon_repaired'));
  assert.deepEqual(column(await using(star, [[13, 4]]), 'records_protected'), [1]);
  await assert.rejects(using(star, [[13, 2.2]]), { code: 'bad_geometry' });
  assert.ok(warningCodes(await using(bowTie, [[2, 12]])).includes('off_the_data'));
});

test('the figures since a year are those of its records alone, and undated ones are counted and passed over', async () => {
  const recent = [[10, 5, '2000-01-01', ''], [11, 5, '3 Feb 2011', 1950], [11, 6, '', '2008.0'], [10.5, 7, 'spring', 2020]]; // prettier-ignore
  const others = [[8, 5, '31/12/1999', 2005], [8, 6, '1995/2005', ''], [8, 7, '1/2/08', ''], [8, 8, '', '']]; // prettier-ignore
  const table = (species) => asCsv(rowsOf(species), [...HEADER, 'eventDate', 'year']);
  const species = {
    a: [...recent, ...others],
    b: recent,
    c: others,
    d: others.slice(2),
    e: [...recent.slice(2), ...others],
  };
  const summary = await assess(table(species), { by: 'species', since: 2000 });
  const [, { eoo_km2 }] = summary.results;
  assert.deepEqual(column(summary, 'eoo_since_km2'), [eoo_km2, eoo_km2, 0, null, 8]);
  assert.deepEqual(column(summary, 'aoo_since_km2'), [16, 16, 0, null, 8]);
  assert.deepEqual(column(summary, 'undated'), [2, 0, 2, 2, 2]);
  for (const [i, note] of [/no record since 2000/, /no record is dated/, /three sites since 2000/].entries())
    assert.match(summary.results[2 + i].note, note);
  assert.match(
    summary.warnings.find(({ code }) => code === 'undated_records').message,
    /4 blank, and 4 unreadable.*"1\/2\/08" in row 7/,
  );
});

test("--date names the column, a workbook's dates are read, and no dates at all is an error", async () => {
  const rows = [['longitude', 'latitude', 'seen'], [10, 5, 36526], [11, 5, 36525]]; // prettier-ignore
  const { summary } = await run(
    'assess',
    'in.xlsx',
    { since: 2000, date: 'seen' },
    { 'in.xlsx': await workbook({ records: rows }) },
  );
  assert.deepEqual(column(summary, 'aoo_since_km2'), [4]);
  assert.ok(warningCodes(summary).includes('serial_dates'));
  const table = asCsv(rows.slice(1), rows[0]);
  await assert.rejects(assess(table, { since: 2000 }), { code: 'no_such_column', message: /--date/ });
  await assert.rejects(assess(table, { since: 2000, date: 'when' }), { code: 'no_such_column', message: /"when"/ });
});

test("an input's own sets give medians, and resampling leaves the figures as they are", async () => {
  const rows = [1, 2, 5, 7].flatMap((count, set) => Array.from({ length: count }, (_, i) => [set + 1, 100 * i, i % 2]));
  const files = { 'r.geojson': layer([[box(-1, -1, 250, 2)]]) };
  const options = { unit: 'km', protected: 'r.geojson', alpha: 2 };
  const [many] = (await assess(asCsv(rows), options, files)).results;
  assert.deepEqual([many.sites, many.subpopulations, many.records_protected, many.aoo_protected_km2], [2, 2, 9, 10]);
  const one = asCsv(
    rows.map((row) => row.slice(1)),
    ['x', 'y'],
  );
  const [given] = (await assess(one, options, files)).results;
  const [resampled] = (await assess(one, { ...options, resample: 9, keep: 0.3 }, files)).results;
  for (const key of ['sites', 'subpopulations', 'locations', 'records_protected', 'alpha_hull_km2'])
    assert.equal(resampled[key], given[key], key);
});

test('the layer of α-hulls is valid and has their areas, wherever they lie', needs('gdal', 'time'), async () => {
  const random = new Random(2);
  const scatter = (count, place) => Array.from({ length: count }, () => place(random.uniform(), random.uniform()));
  const anywhere = (u, v) => [360 * u - 180, (Math.asin(2 * v - 1) * 180) / Math.PI];
  const species = {
    fiji: scatter(150, (u, v) => [177 + 6 * u, -20 + 5 * v]),
    grid: scatter(150, (u, v) => [Math.floor(16 * u) / 4, 50 + Math.floor(16 * v) / 4]),
    pole: scatter(150, (u, v) => [360 * u - 180, 90 - 9 * Math.sqrt(v)]),
    ring: scatter(150, (u, v) => [360 * u - 180, -60 - 5 * v]),
    world: scatter(100, anywhere),
  };
  const input = file('in.csv', asCsv(rowsOf({ ...species, single: [[1, 2]] }), HEADER));
  const output = folder();
  for (const alpha of [1.3, 2.2, 9]) {
    const { results } = await runAssess(input, { by: 'species', alpha, output });
    const { features } = readJson(output, 'alpha-hulls.geojson');
    assert.deepEqual(
      features.map(({ properties }) => properties.alpha_hull_km2),
      column({ results }, 'alpha_hull_km2'),
    );
    const drawn = features.filter(({ geometry }) => geometry);
    assert.equal(drawn.length, 5);
    const answers = ask(
      ...drawn.flatMap(({ geometry }) => [
        ['valid', geometry],
        ['ground_area', geometry],
      ]),
    );
    for (const [i, { properties }] of drawn.entries()) {
      assert.ok(answers[2 * i], `${properties.name} at ${alpha}`);
      assert.ok(
        Math.abs(answers[2 * i + 1] / 1e6 / properties.alpha_hull_km2 - 1) < 1e-3,
        `${properties.name} at ${alpha}`,
      );
    }
  }
  await runAssess(input, { by: 'species', alpha: 2, output, points: false });
  assert.ok(!existsSync(join(output, 'alpha-hulls.geojson')));
});

test(
  'the figures are in the terminal, the table and a shapefile, and are the same on two threads',
  needs('gdal', 'time'),
  async () => {
    const input = join(ROOT, 'samples/occurrences.csv');
    const reserves = file('r.geojson', layer([[box(152, -29, 153, -27)]]));
    const output = folder();
    const flags = ['--protected', reserves, '--threats', reserves, '--alpha', 2, '--since', 2000, '--formats', 'shp'];
    const { stdout } = succeeds([
      'assess',
      input,
      '--by',
      'species',
      ...flags.map(String),
      '--threads',
      '2',
      '-o',
      output,
    ]);
    assert.match(stdout, /sites +subpopulations +locations +protected.*α-hull.*undated\n[^]*only a proxy/);
    const { results } = await runAssess(input, {
      by: 'species',
      protected: reserves,
      threats: reserves,
      alpha: 2,
      since: 2000,
    });
    assert.deepEqual(readJson(output, 'summary.json').results, results);
    const table = parse(readFileSync(join(output, 'results.csv')), { columns: true });
    const shapes = parse(program('ogr2ogr', ['-f', 'CSV', '/vsistdout/', join(output, 'hulls.shp')]), {
      columns: true,
    });
    const keys = [
      'sites',
      'subpopulations',
      'locations',
      'records_protected',
      'aoo_protected_km2',
      'alpha_hull_km2',
      'eoo_since_km2',
      'aoo_since_km2',
      'undated',
    ];
    assert.ok(results[1].records_protected > 0);
    for (const key of keys)
      for (const cell of [table[1][key], shapes[1][key.slice(0, 10)]])
        assert.ok(Math.abs(cell - results[1][key]) < 1e-3, key);
  },
);
