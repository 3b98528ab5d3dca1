import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { reproject } from '../../dist/io.js';
import { run } from '../../dist/jobs.js';
import { Random } from '../../dist/base/random.js';
import { needs, SHARED } from '../support/programs.js';
import { assertSameResult, file, folder, MAP_FILES, SAMPLE_CSV, succeeds, warningCodes } from '../support/run.js';
import { RANGE_SHAPES, simulatedRange } from '../support/simulated-ranges.js';

const BOLIVIA = [-66, -19];
const tableOf = (rows, header = 'lon,lat,country') =>
  `${header.split(',').slice(0, rows[0].length).join()}\n${rows.map((row) => row.join()).join('\n')}\n`;
const cloud = (count, place, km, seed = 1) => simulatedRange(new Random(seed), 'normal', count, place, km);
const from = (country, points) => points.map((point) => [...point, country]);
const reference = (name) => readFileSync(join(SHARED, 'reference/records', name), 'utf8');
const rowsOf = (files, name) => parse(Buffer.from(files[name]), { columns: true });
const messageOf = ({ warnings }, code) => warnings.find((warning) => warning.code === code)?.message;

/** `marks` has the reasons of each suspect record, by its id. */
async function assess(table, options = {}) {
  const { summary, files } = await run('assess', 'a.csv', { output: 'out', ...options }, { 'a.csv': table });
  const records = rowsOf(files, 'records.csv');
  const marks = Object.fromEntries(records.filter(({ suspect }) => suspect).map(({ id, suspect }) => [id, suspect]));
  return { summary, files, records, marks };
}

const marksOf = async (rows, options) => (await assess(tableOf(rows), options)).marks;

test('the misplaced records of a raw download are marked, and no others', needs('shared', 'time'), async () => {
  const lostSigns = [949, 958, 967, 969, 972, 973, 986, 999, 1000];
  const misplaced = [98, 303, 885, ...lostSigns, 1159, 1160, 1161, 1162, 1163, 1164];
  const { summary, marks, files } = await assess(reference('acaule.csv'));
  assert.deepEqual(Object.keys(marks).map(Number), misplaced);
  for (const id of lostSigns) assert.match(marks[id], /sign/);
  const [result] = summary.results;
  assert.deepEqual(
    [result.eoo_km2, result.eoo_all_km2, result.eoo_clean_km2].map(Math.round),
    [137885633, 137885633, 1717611],
  );
  const masked = rowsOf(files, 'hull-records.csv').find(({ id }) => id === '973');
  assert.equal(Math.round(masked.suspects_km2), 137885633 - 1717611);

  const withoutCountries = await assess(reference('acaule.csv').replace('ISO2', 'other'));
  assert.deepEqual(Object.keys(withoutCountries.marks).map(Number), misplaced);
  for (const id of lostSigns) assert.match(withoutCountries.marks[id], /sign/);
});

test('wide and patchy real ranges are left alone', needs('shared'), async () => {
  assert.deepEqual((await assess(reference('bradypus.csv'))).marks, {});
  assert.ok(Object.keys((await assess(reference('conr.csv'), { by: 'tax' })).marks).length <= 2);
});

test('each kind of error gets its reason', async () => {
  const errors = [
    [[0, -19], /zero/],
    [[-19.5, -19.5], /equal/],
    [[-66.1, 19.1], /sign/],
    [[66.1, 19.1], /sign/],
    [[-19.1, -66.1], /swapped/],
    [[-72.51, -20.51], /sea/],
    [[20.12, 10.34], /^outlier$/],
  ];
  const marks = await marksOf([...errors.map(([place]) => place), ...cloud(100, BOLIVIA, 80)]);
  assert.equal(Object.keys(marks).length, errors.length);
  errors.forEach(([, reason], i) => assert.match(marks[i + 1], reason));
});

test('a cluster of errors masks nothing, and a second population is no error', needs('time'), async () => {
  const main = cloud(150, BOLIVIA, 30);
  const ids = (count) => Array.from({ length: count }, (_, i) => String(i + 1));
  assert.deepEqual(Object.keys(await marksOf([...cloud(15, [-50, -12], 5), ...main])), ids(15));
  for (const count of [30, 100]) {
    const second = cloud(count, [-45, -12], 30, 2);
    assert.deepEqual(await marksOf([[-70.12, -5.34], ...second, ...main]), { 1: 'outlier' });
    const mirrored = cloud(count, BOLIVIA, 30, 2).map(([lon, lat]) => [-lon, lat]);
    const marks = await marksOf([...mirrored, ...main]);
    assert.deepEqual(Object.keys(marks), ids(count));
    assert.ok(Object.values(marks).every((reasons) => reasons.includes('sign')));
  }
  const facing = [...from('ZM', cloud(100, [28, -14], 30)), ...from('SD', cloud(40, [28, 14], 30))];
  assert.deepEqual(await marksOf(facing), {});
});

test('few records of clean ranges are marked, whatever their shape and number', needs('time'), async () => {
  const random = new Random(3);
  for (const shape of Object.keys(RANGE_SHAPES)) {
    const rows = [5, 10, 30, 200].flatMap((count) =>
      Array.from({ length: 15 }, (_, i) =>
        simulatedRange(random, shape, count, [-130, -30], 5 + 5 * i).map((point) => [...point, `${count}-${i}`]),
      ).flat(),
    );
    const files = { 'a.csv': tableOf(rows, 'lon,lat,species') };
    const { summary } = await run('assess', 'a.csv', { by: 'species' }, files);
    assert.ok(summary.suspects.records < 0.015 * rows.length, `${shape}: ${summary.suspects.records}`);
    for (const { name, suspect, records } of summary.results) assert.ok(suspect <= records / 4, `${shape} ${name}`);
  }
});

test('the antimeridian parts nothing', async () => {
  const fiji = cloud(80, [179.9, -30], 60);
  assert.deepEqual(await marksOf([[150.12, -45.34], ...fiji]), { 1: 'outlier' });
  const chukotka = [...cloud(20, [178, 67], 15), ...cloud(20, [-178, 67], 15)];
  assert.deepEqual(await marksOf(from('RU', chukotka)), {});
  assert.deepEqual(
    await marksOf(
      from(
        'RU',
        chukotka.map(([lon, lat]) => [(lon + 360) % 360, lat]),
      ),
    ),
    {},
  );
});

test('the sea is no fault in a marine species, near a coast, or on a small island', async () => {
  assert.deepEqual(await marksOf(from('AU', cloud(100, [156, -30], 200))), {});
  const coastal = from('AU', cloud(60, [151, -29], 60));
  const places = { nearShore: [153.7, -28.64], lordHowe: [159.08, -31.55], openSea: [155.51, -29.51] };
  const marks = await marksOf([...from('AU', Object.values(places)), ...coastal]);
  assert.deepEqual(marks, { 2: 'outlier', 3: 'sea' });
});

test('countries are read as codes or names, with their borders and territories allowed for', async () => {
  const sound = [
    [-68.15, -16.51, 'BOL'],
    [-68.15, -16.51, '"Bolivia, Plurinational State of"'],
    [-69.08, -16.57, 'bo'],
    [-53.11, 4.51, 'GF'],
    [-53.11, 4.51, 'France'],
    [-66.51, 18.21, 'U.S.A.'],
    [34.11, 44.95, 'Ukraine'],
    [44.06, 9.56, 'SO'],
    [25.19, 0.52, 'Democratic Republic of the Congo'],
    [-5.03, 7.69, "Cote d'Ivoire"],
    [179.2, -8.52, 'TV'],
    [28.21, -29.61, 'LS'],
  ];
  const wrong = [
    [-68.15, -16.51, 'Ecuador'],
    [28.21, -29.61, 'ZA'],
  ];
  const unreadable = [[10.11, 50.11, 'Atlantis']];
  const rows = [...wrong, ...unreadable, ...sound].map((row, i) => [...row, `s${i}`]);
  const { marks, summary } = await assess(tableOf(rows, 'lon,lat,country,species'), { by: 'species' });
  assert.deepEqual(marks, { 1: 'country', 2: 'sign;swapped;country' });
  assert.match(messageOf(summary, 'unreadable_country'), /1 record.*"Atlantis"/);
});

test('NA is Namibia where the records are there, and else a blank', async () => {
  assert.deepEqual(await marksOf(from('NA', [[21.51, -22.51], ...cloud(40, [18, -22], 70)])), { 1: 'country' });
  const { marks, summary } = await assess(tableOf(from('NA', cloud(40, BOLIVIA, 50))));
  assert.deepEqual([marks, warningCodes(summary)], [{}, []]);
});

test("a country's centroid is suspect, unless the place was surveyed", async () => {
  // From GEOS, of Natural Earth's Bolivia at 1:10 million.
  const centroid = [-64.685, -16.707];
  assert.deepEqual(await marksOf([centroid, ...cloud(40, [-65, -17], 150)]), { 1: 'centroid' });
  assert.deepEqual(await marksOf(cloud(40, centroid, 5)), {});
});

test('coarse coordinates get a warning, and are not suspect', async () => {
  const { marks, summary } = await assess(tableOf([[-71, -20], ...cloud(40, [-69, -20], 40)]));
  assert.deepEqual([marks, warningCodes(summary)], [{}, ['coarse_coordinates']]);
});

const WITH_ERRORS = [[66.1, 19.1], [-50.12, -10.34], ...cloud(60, BOLIVIA, 40)];

test('projected records and planes get the rules that apply', async () => {
  const xy = reproject([[-66.1, 19.1], [-71.01, -20.51], ...cloud(60, [-69, -20], 30)], { from: 4326, to: 32719 });
  const rows = Array.from({ length: 62 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
  const table = tableOf([...rows, [rows[5][1], rows[5][0]]], 'x,y');
  const { marks } = await assess(table, { crs: 32719 });
  assert.deepEqual(Object.keys(marks), ['1', '2', '63']);
  assert.match(`${marks[2]} ${marks[63]}`, /sea.* .*swapped/);
  const plane = (await assess(table, { unit: 'm' })).marks;
  assert.deepEqual([plane[1], plane[63]], ['outlier', 'swapped;outlier']);
});

test('--clean is --exclude of the suspect records, and nothing is dropped without it', async () => {
  const table = tableOf(WITH_ERRORS);
  const resampling = { resample: 5, uncertainty: '3km', keep: 0.8 };
  const kept = await assess(table);
  const cleaned = await assess(table, { clean: true, ...resampling });
  const [excluded] = (await assess(table, { exclude: [1, 2], ...resampling })).summary.results;
  const [all] = kept.summary.results;
  const [clean] = cleaned.summary.results;
  assert.deepEqual([all.records, clean.records, clean.left_out_by_reason], [62, 60, { suspect: 2 }]);
  for (const key of ['eoo_km2', 'aoo_km2', 'eoo_low_km2', 'aoo_high_km2']) assert.equal(clean[key], excluded[key]);
  for (const result of [all, clean]) {
    assert.deepEqual(
      [result.suspect, result.eoo_all_km2, result.aoo_all_km2, result.eoo_clean_km2, result.aoo_clean_km2],
      [2, all.eoo_km2, all.aoo_km2, excluded.eoo_km2, excluded.aoo_km2],
    );
  }
  assert.deepEqual(cleaned.marks, kept.marks);
  assert.deepEqual(
    cleaned.records.filter(({ status }) => status === 'suspect').map(({ x }) => x),
    ['66.1', '-50.12'],
  );
  assert.match(messageOf(kept.summary, 'suspect_records'), /2 records.*--clean/);
});

test('a species of suspect records alone has no clean figures', async () => {
  const [result] = (await assess(tableOf([[0, 0]]), { clean: true })).summary.results;
  assert.deepEqual([result.eoo_km2, result.eoo_clean_km2, result.eoo_all_km2], [null, null, 4]);
});

test("a model's sets are not screened", async () => {
  const files = { 'a.csv': readFileSync(SAMPLE_CSV) };
  const { summary } = await run('assess', 'a.csv', { maxSets: 3 }, files);
  assert.deepEqual([summary.suspects, summary.results[0].suspect], [undefined, undefined]);
  for (const command of ['assess', 'hull'])
    await assert.rejects(run(command, 'a.csv', { clean: true, maxSets: 3 }, files), /--clean is for one table/);
});

test('range and hull warn of the same records, and clean them', needs('time'), async () => {
  const files = { 'a.csv': tableOf(from('BO', WITH_ERRORS)), 'b.csv': tableOf(from('BO', cloud(9, BOLIVIA, 40, 5))) };
  const expected = messageOf((await assess(files['a.csv'])).summary, 'suspect_records');
  const quick = { formats: ['geojson'], cell: '100km' };
  for (const options of [{}, { resample: 3, keep: 0.9 }, { by: 'country' }, { by: 'country', separate: true }]) {
    const { summary } = await run('range', 'a.csv', { ...quick, ...options }, files);
    assert.equal(messageOf(summary, 'suspect_records'), expected);
  }
  const pooled = await run('hull', ['a.csv', 'b.csv'], { pool: true }, files);
  assert.equal(messageOf(pooled.summary, 'suspect_records'), expected);
  const hullOf = async (options) => (await run('hull', 'a.csv', options, files)).files['hull.geojson'];
  assert.deepEqual(await hullOf({ clean: true }), await hullOf({ exclude: [1, 2] }));
});

test('the terminal gives the reasons and both figures', () => {
  const { stdout } = succeeds(['assess', file('a.csv', tableOf(WITH_ERRORS))]);
  assert.match(stdout, /suspect +extent with \(km²\) +without/);
  assert.match(stdout, /2 suspect records, kept.*\n +1 sign: /);
});

test('cleaned shards merge into what one run gives', needs('time'), () => {
  const flags = ['range', file('a.csv', tableOf(WITH_ERRORS)), '--clean', '--resample', '4', '--keep', '0.8'];
  flags.push('--to-crs', 'EPSG:32719', '--max-edge', '100km');
  const whole = folder();
  const merged = folder();
  const shards = [1, 2].map((i) => join(folder(), `${i}.shard`));
  succeeds([...flags, '--cell', '10km', '-o', whole]);
  shards.forEach((shard, i) => succeeds([...flags, '--shard', `${i + 1}/2`, '-o', shard]));
  succeeds(['merge', ...shards, '--cell', '10km', '-o', merged]);
  assertSameResult(merged, whole, MAP_FILES);
});
