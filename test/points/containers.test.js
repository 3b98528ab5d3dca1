import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { readPointSets } from 'rangehull/io';
import { runInfo } from 'rangehull/node';
import { workbook, zip } from '../support/archives.js';
import { pairs } from '../support/exact.js';
import { asCsv, asRows, mapSets } from '../support/points.js';
import { needs } from '../support/programs.js';
import { file, warningCodes } from '../support/run.js';

const SETS = mapSets(3, 40);
const TABLE = [['set', 'x', 'y'], ...asRows(SETS)];
const CSV = asCsv(asRows(SETS));
const read = async (content, options) => (await readPointSets(content, { name: 'in', ...options })).sets.map(pairs);

test('gzip in one member or several, and from a stream', async () => {
  const members = Buffer.concat([gzipSync(CSV.slice(0, 100)), gzipSync(CSV.slice(100))]);
  assert.deepEqual(await runInfo(file('a.gz', members)), await runInfo(file('a.csv', CSV)));
  for (const cut of [1, 9, 200])
    await assert.rejects(runInfo(file('a.gz', members.subarray(0, -cut))), /a\.gz: the gzip file is truncated/);
  assert.deepEqual(await read(new Blob([gzipSync(CSV)]).stream()), SETS);
});

test('a gzip, zip or workbook that is cut or changed is an error, never another result', needs('time'), async () => {
  for (const bytes of [
    gzipSync(CSV),
    await zip({ 'a.csv': CSV }),
    await zip({ 'a.csv': CSV }, { level: 0 }),
    await workbook({ a: TABLE }, { level: 0 }),
  ]) {
    const step = Math.ceil(bytes.length / 50);
    for (
      let at = 4;
      at < bytes.length;
      at += at + step < bytes.length - 8 ? step : Math.max(1, bytes.length - 8 - at)
    ) {
      await assert.rejects(read(bytes.subarray(0, at)), /in: the (gzip file|zip) is truncated/);
      const changed = await read(bytes.map((byte, i) => (i === at ? byte ^ 1 : byte))).catch((error) => error);
      if (changed.name !== 'RangehullError') assert.deepEqual(changed, SETS);
    }
  }
});

test('a zip of several tables, and a workbook of several sheets, need --layer only where it is in doubt', async () => {
  const members = await zip({ 'a.csv': CSV, 'more/b.csv': asCsv(asRows(SETS.slice(1))), '__MACOSX/._a.csv': '\0\x05' });
  await assert.rejects(
    read(members),
    /more than one member could hold the points: "a.csv" and "more\/b.csv"[^]*--layer/,
  );
  assert.deepEqual(await read(members, { layer: 'b.csv' }), SETS.slice(1));
  const withNotes = await readPointSets(
    await workbook({ Notes: [['About'], ['runs', 3, 4]], Nests: [['Run 3'], [], ...TABLE] }),
  );
  assert.deepEqual([withNotes.sets.map(pairs), warningCodes(withNotes)], [SETS, ['title_lines', 'passed_over']]);
  const sheets = await workbook({ One: TABLE, Two: TABLE.slice(0, 41) });
  await assert.rejects(read(sheets), /more than one sheet/);
  await assert.rejects(read(sheets, { layer: 'Three' }), /no sheet "Three", only "One" and "Two"/);
  assert.deepEqual(await read(sheets, { layer: 'two' }), SETS.slice(0, 1));
  await assert.rejects(read(await workbook({ One: [...TABLE.slice(0, 3), [], [1, 'n/a', 5]] })), /in:5: "x" is "n\/a"/);
});

test('GeoJSON in its several forms, with its system wherever that stands', async () => {
  const features = asRows(SETS).map(([set, ...coordinates]) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates },
    properties: { note: '"features":[{\\', set },
  }));
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::28356' } };
  const lines = features.map((feature) => JSON.stringify(feature));
  for (const text of [
    JSON.stringify({ features, type: 'FeatureCollection' }, null, 1),
    `\ufeff${lines.join('\r\n')}`,
    lines.map((line) => `\x1e${line}\n`).join(''),
  ]) {
    const result = await readPointSets(text);
    assert.deepEqual([result.sets.map(pairs), result.crs], [SETS, undefined]);
  }
  const large = JSON.stringify({ type: 'FeatureCollection', features: Array(40).fill(features).flat(), crs });
  const result = await readPointSets(large, { where: 'set > 1' });
  assert.deepEqual([result.sets.map(({ length }) => length), result.crs.id], [[3200, 3200], 'EPSG:28356']); // prettier-ignore
  const degrees = '{"type":"MultiPoint","coordinates":[[153,"-27",8]]}';
  assert.deepEqual(
    [
      (await readPointSets(degrees)).crs.id,
      (await readPointSets(degrees)).zRange,
      (await readPointSets(degrees, { unit: 'm' })).crs,
    ],
    ['EPSG:4326', [8, 8], undefined],
  );
  await assert.rejects(
    read(large.slice(0, large.indexOf('},{"type":"Feature"') + 1)),
    /in:1: the GeoJSON is truncated/,
  );
  await assert.rejects(
    read(`${lines[0]}\n{"type":"Point","coordinates":[NaN,1]}`),
    /in:2: the GeoJSON is not valid JSON/,
  );
  await assert.rejects(read(`${lines[0]}\n{"type":"LineString","coordinates":[]}`), /in, feature 2: .*"LineString"/);
  await assert.rejects(read('{"a":1}'), /not GeoJSON/);
});

test('past a stated limit, input is refused', needs('time'), async () => {
  await assert.rejects(read(`x,y\n1,${'1'.repeat(2 ** 25 + 2 ** 24)}`), /in:2: the line is longer than the limit/);
  await assert.rejects(read(`x,y${',a'.repeat(500_000)}\n`), /limit of 500,000 columns/);
  await assert.rejects(read(`{"type":"Point","coordinates":${'['.repeat(1e6)}`), /deeper than the limit of 64/);
  const farCell = '<worksheet><sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>';
  await assert.rejects(
    read(await zip({ 'xl/workbook.xml': '<workbook/>', 'xl/worksheets/sheet1.xml': farCell })),
    /span 17,179,869,184 cells/,
  );
  await assert.rejects(
    runInfo(file('a.gz', Buffer.concat(Array(100).fill(gzipSync(Buffer.alloc(2 ** 24, '\n')))))),
    /unpacks past the limit/,
  );
  await assert.rejects(read([1, 2, 3, 4].reduce((bytes) => gzipSync(bytes), CSV)), /nested deeper/);
});
