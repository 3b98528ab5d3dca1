import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPointSets } from 'rangehull/io';
import { runAssess, runInfo, runRange } from 'rangehull/node';
import { MemoryBytes } from '../../dist/base/bytes.js';
import { ParquetTable } from '../../dist/formats/vector/parquet/table.js';
import { zip } from '../support/archives.js';
import { pairs } from '../support/exact.js';
import { needs } from '../support/programs.js';
import { assertSameResult, file, folder, MAP_FILES, ROOT } from '../support/run.js';

const path = (name) => join(ROOT, 'test/fixtures/parquet', name);
const bytes = (name) => readFileSync(path(name));
const TABLES = ['snappy', 'gzip', 'zstd', 'pandas', 'decimal'].map((name) => path(`${name}.parquet`));
const PARTS = ['000000', '000001', '000002'].map((name) => `occurrence.parquet/${name}`);
const DATASETS = [
  path('by-year'),
  path('download'),
  path('download/occurrence.parquet'),
  PARTS.map((name) => path(`download/${name}`)),
  file('download.zip', await zip(Object.fromEntries(PARTS.map((name) => [name, bytes(`download/${name}`)])))),
];

test('each codec, type of column and way of cutting a table gives what its CSV does', needs('time'), async () => {
  // The ids are past 2^53, so as doubles they would run together.
  const exclude = file('ids.txt', '9007199254740995\n');
  for (const options of [
    { by: 'species', exclude },
    { by: 'species', where: 'eventdate >= 2019-03-07' },
    { by: 'year' },
  ]) {
    const { results } = await runAssess(path('records.csv'), options);
    assert.ok(results[0].records >= 2);
    for (const input of [...TABLES, ...DATASETS])
      assert.deepEqual((await runAssess(input, options)).results, results, String(input));
  }
});

test('the parts of a table are one set to the main job too', async () => {
  const mapOf = async (input) => {
    const output = folder();
    await runRange(input, { output, maxEdge: '20km', cell: 500, formats: ['geojson', 'tif', 'asc'] });
    return output;
  };
  const expected = await mapOf(path('records.csv'));
  for (const input of DATASETS.slice(0, 2)) assertSameResult(await mapOf(input), expected, MAP_FILES);
});

test('files that are only numbered stay a set each, and parts of different tables are refused', async () => {
  const [draws, mixed] = [folder(), folder()];
  for (const name of ['00001.parquet', '00002.parquet']) file(name, bytes('snappy.parquet'), draws);
  assert.equal((await runInfo(draws)).sets, 2);
  file('part-0.parquet', bytes('snappy.parquet'), mixed);
  file('part-1.parquet', bytes('struct.parquet'), mixed);
  await assert.rejects(runInfo(mixed), /part-1\.parquet: its columns or its system are not those of/);
});

test('a list is its items, parted by semicolons', async () => {
  assert.equal((await runInfo(TABLES[0], { where: ['issue = ROUNDED;NO_DATUM', 'recordedby = A'] })).points, 3);
});

test('geometries, structs and draws', async () => {
  const all = pairs((await readPointSets(bytes('records.csv'), { keepFlagged: true })).sets[0]);
  const metres = [0, 1, 2, 3, 4, 5].map((i) => [500000 + 1000 * i, 6950000 + 100 * i * i]);
  for (const [name, points, id] of [
    ['geo-degrees', all, 'EPSG:4326'],
    ['geo-native', all, undefined],
    ['struct', all, 'EPSG:4326'],
    ['geo-metres', metres, 'EPSG:28356'],
    ['draws', metres, undefined],
  ]) {
    const { sets, crs } = await readPointSets(bytes(`${name}.parquet`));
    assert.deepEqual([sets.map(pairs), crs?.id], [[points.slice(0, 3), points.slice(3, 6)], id], name);
  }
});

test('only the wanted columns of one row group are read at a time', async () => {
  const whole = new MemoryBytes(bytes('snappy.parquet'));
  let count = 0;
  const source = { size: whole.size, read: (target, at) => ((count += target.length), whole.read(target, at)) };
  const table = await ParquetTable.open([{ name: 'a', source }], false);
  count = 0;
  const { value } = await table.rowGroups(['decimallatitude']).next();
  assert.deepEqual([value.rows, value.columns[0](1)], [5, -27.41]);
  assert.ok(count < 120, `${count} bytes were read`);
});

test('a file that is cut short is an error', async () => {
  for (const cut of [1, 9, 2000])
    await assert.rejects(readPointSets(bytes('zstd.parquet').subarray(0, -cut)), /Parquet file is truncated/);
});
