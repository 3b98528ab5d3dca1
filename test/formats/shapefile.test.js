import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPointSets } from 'rangehull/io';
import { pairs } from '../support/exact.js';
import { mapSets } from '../support/points.js';
import { needs } from '../support/programs.js';
import { warningCodes } from '../support/run.js';
import { convert, pointFeatures } from '../support/vector.js';

const SETS = mapSets(3, 5);

function parts(features, ...options) {
  const stem = convert(features, 'a.shp', '-a_srs', 'EPSG:28356', ...options).slice(0, -4);
  const [shp, dbf, prj] = ['shp', 'dbf', 'prj'].map((extension) => readFileSync(join(`${stem}.${extension}`)));
  return { shp, dbf, prj };
}

function read({ shp, ...companions }, options) {
  return readPointSets(shp, { name: 'a.shp', companions, ...options });
}

test('points, with Z or M too, and multipoints are read with their sets and system', needs('gdal'), async () => {
  const multi = SETS.map((coordinates, i) => ({
    type: 'Feature',
    properties: { SET: i + 0.5 },
    geometry: { type: 'MultiPoint', coordinates },
  }));
  for (const features of [pointFeatures(SETS), multi]) {
    for (const dimensions of ['XY', 'XYZ', 'XYM', 'XYZM']) {
      const { sets, crs } = await read(parts(features, '-dim', dimensions));
      assert.deepEqual([sets.map(pairs), crs.id], [SETS, 'EPSG:28356']);
    }
  }
});

test('null shapes and deleted records are counted, and attributes stay with their shapes', needs('gdal'), async () => {
  const features = pointFeatures(SETS);
  features.splice(2, 0, { type: 'Feature', properties: { set: 9 }, geometry: null });
  const files = parts(features);
  files.dbf[files.dbf.readUInt16LE(8)] = 0x2a;
  const result = await read(files);
  assert.deepEqual(result.sets.map(pairs), [SETS[0].slice(1), [], SETS[1], SETS[2]]);
  assert.deepEqual(warningCodes(result), ['skipped_no_coordinates', 'skipped_deleted']);
});

test('NUL-padded numbers and a .cpg are read', needs('gdal'), async () => {
  const files = parts(pointFeatures(SETS));
  for (let i = files.dbf.readUInt16LE(8); i < files.dbf.length; i++) if (files.dbf[i] === 0x20) files.dbf[i] = 0;
  assert.deepEqual((await read(files)).keys, ['1', '2', '3']);
  const russian = parts(
    pointFeatures(SETS, (i) => ({ set: `ж${i}` })),
    '-lco',
    'ENCODING=CP1251',
  );
  assert.deepEqual((await read({ ...russian, cpg: 'ANSI 1251' })).keys, ['ж0', 'ж1', 'ж2']);
});

test('a shapefile cut anywhere is an error, never a short result', needs('gdal'), async () => {
  const files = parts(pointFeatures(SETS));
  for (let length = 0; length < files.shp.length; length += 4) {
    await assert.rejects(read({ ...files, shp: files.shp.subarray(0, length) }), /a\.shp: .*truncated/);
  }
  for (let length = 0; length < files.dbf.length - 1; length += 5) {
    await assert.rejects(read({ ...files, dbf: files.dbf.subarray(0, length) }), /a\.dbf: .*truncated/);
  }
  await assert.rejects(read({ ...files, dbf: parts(pointFeatures(SETS.slice(1))).dbf }), /do not match the 10 records/);
});

test('other faults are named', needs('gdal'), async () => {
  const files = parts(pointFeatures(SETS));
  const withNaN = Buffer.from(files.shp);
  withNaN.writeDoubleLE(NaN, 100 + 28 + 12);
  await assert.rejects(read({ ...files, shp: withNaN }), /a\.shp, record 2: x is NaN/);
  await assert.rejects(read({ ...files, prj: 'PROJCS["x"' }), /a\.prj: The WKT is cut short/);
  assert.equal((await read({ ...files, prj: 'PROJCS["x"' }, { crs: 32756 })).crs.id, 'EPSG:32756');
  assert.deepEqual(warningCodes(await read(files, { crs: 32756 })), ['crs_overridden']);
  const alone = await read({ shp: files.shp });
  assert.deepEqual(warningCodes(alone), ['missing_dbf']);
  assert.match(alone.warnings[0].message, /^a\.shp has no \.dbf beside it/);
  const line = { type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates: SETS[0] } };
  await assert.rejects(read(parts([line])), /holds lines, not points/);
});
