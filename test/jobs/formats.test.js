/** The sample, saved again in each way that the command reads, gives the clean file's map. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { readPointSets, reproject } from 'rangehull/io';
import { runInfo, runMerge, runRange, runShard } from 'rangehull/node';
import { workbook, zip } from '../support/archives.js';
import { asCoda, asDraws, drawColumns } from '../support/draws.js';
import { pairs } from '../support/exact.js';
import { asBlocks, asCsv, asRows } from '../support/points.js';
import { ask, needs, program } from '../support/programs.js';
import { assertSameResult, file, folder, MAP_FILES, SAMPLE_TEXT, succeeds, warningCodes } from '../support/run.js';
import { convert, pointFeatures } from '../support/vector.js';

const SETS = (await readPointSets(readFileSync(SAMPLE_TEXT))).sets.slice(0, 24).map((set) => pairs(set).slice(0, 140));
const CSV = asCsv(asRows(SETS));
const OPTIONS = { maxEdge: '8km', cell: 500, threads: 2 };
const matrix = (sets) => drawColumns(sets, (i, axis) => `s[${i},${axis}]`);

async function run(inputs, options) {
  const output = folder();
  return { output, ...(await runRange(inputs, { ...OPTIONS, output, ...options })) };
}

const CLEAN = await run(file('a.txt', asBlocks(SETS)), { crs: 28356 });

async function assertClean(inputs, options) {
  assertSameResult((await run(inputs, options)).output, CLEAN.output, MAP_FILES);
}

test('gzip, zip, UTF-16, a workbook, sampler draws, and a pipe', needs('time'), async () => {
  const contents = [
    gzipSync(asBlocks(SETS)),
    await zip({ 'a.csv': CSV }),
    Buffer.from(`\ufeff${CSV}`, 'utf16le'),
    await workbook({ a: [['set', 'x', 'y'], ...asRows(SETS)] }),
    asDraws(matrix(SETS)),
  ];
  for (const content of contents) await assertClean(file('a.dat', content), { crs: 28356 });
  const output = folder();
  succeeds(['range', '-', '-o', output, '--crs', 28356, '--max-edge', 8000, '--cell', 500], { input: gzipSync(CSV) });
  assertSameResult(output, CLEAN.output, MAP_FILES);
});

test('what GDAL writes, each with its own system', needs('gdal', 'time'), async () => {
  const saved = (name, ...options) => convert(pointFeatures(SETS), name, '-a_srs', 'EPSG:28356', ...options);
  for (const path of [
    saved('a.gpkg'),
    saved('a.gpkg', '-dim', 'XYZM', '-nlt', 'MULTIPOINT'),
    saved('a.geojson'),
    saved('a.csv', '-lco', 'GEOMETRY=AS_WKT', '-lco', 'CREATE_CSVT=YES'),
  ]) {
    await assertClean(path);
  }
  const workbookPath = join(folder(), 'a.xlsx');
  program('ogr2ogr', [workbookPath, file('a.csv', CSV), '-oo', 'AUTODETECT_TYPE=YES']);
  await assertClean(workbookPath, { crs: 28356 });

  const shapes = dirname(saved('a.shp'));
  const parts = readdirSync(shapes).map((name) => [name, readFileSync(join(shapes, name))]);
  const upper = folder();
  for (const [name, bytes] of parts) file(name.toUpperCase(), bytes, upper);
  const onMac = Object.fromEntries(parts.flatMap(([name, bytes]) => [[`nests/${name}`, bytes], [`__MACOSX/nests/._${name}`, '\0\x05\x16\x07']])); // prettier-ignore
  for (const input of [join(upper, 'A.SHP'), upper, file('a.zip', await zip({ ...onMac, 'nests/.DS_Store': '\0' }))])
    await assertClean(input);
});

test('z comes from shapefiles and GeoPackages, whose layers and damage are named', needs('gdal'), async () => {
  const high = pointFeatures([SETS[0].map((point, i) => [...point, i])]);
  for (const type of ['POINTZ', 'MULTIPOINTZ']) {
    for (const name of ['a.shp', 'a.gpkg'])
      assert.deepEqual((await runInfo(convert(high, name, '-nlt', type, '-a_srs', 'EPSG:28356'))).z_range, [0, 139]);
  }
  const path = convert(high, 'a.gpkg', '-nln', 'one', '-a_srs', 'EPSG:28356');
  convert(pointFeatures(SETS), path, '-update', '-nln', 'a "second"', '-a_srs', 'EPSG:28356');
  await assert.rejects(runInfo(path), /more than one layer[^]*--layer/);
  await assertClean(path, { layer: 'a "second"' });
  await assert.rejects(
    runInfo(file('b.gpkg', readFileSync(path).subarray(0, -4096))),
    /b\.gpkg: the GeoPackage is truncated/,
  );
});

test('a folder of files is read in natural order, and says what it passed over', needs('time'), async () => {
  const into = folder();
  for (const [i, set] of [SETS[3], ...SETS].entries()) file(`draw${i}.csv`, asCsv(set, ['x', 'y']), into);
  for (const name of ['README.txt', '.DS_Store', 'model.R']) file(name, 'not points', into);
  await assertClean(into, { crs: 28356, burnIn: 1 });
  for (let again = 0; again < 2; again++) {
    const { warnings, sets } = await runRange(into, { ...OPTIONS, output: into, unit: 'm' });
    assert.deepEqual(
      [sets, warnings[0].message],
      [25, 'Passed over "README.txt" and "model.R" in the folder, as not files of points.'],
    );
  }
});

test('chains of draws pool, with burn-in for each, through shards too', needs('time'), async () => {
  const chains = [SETS.slice(0, 10), SETS.slice(10)].map((sets) => [...SETS.slice(5, 8), ...sets]);
  const options = { crs: 28356, burnIn: 3 };
  const [tables, coda] = [folder(), folder()];
  chains.forEach((sets, i) => file(`chain${i}.csv`, asDraws(matrix(sets)), tables));
  await assertClean(tables, options);
  const pooled = file(
    'a.csv',
    asDraws([['.chain', chains.flatMap((sets, i) => sets.map(() => i + 1))], ...matrix(chains.flat())]),
  );
  await assertClean(pooled, options);
  [SETS.slice(0, 12), SETS.slice(12)].forEach((sets, i) => {
    const { index, chain } = asCoda(matrix([...SETS.slice(5, 8), ...sets]));
    file('CODAindex.txt', index, coda);
    file(`CODAchain${i + 1}.txt`, chain, coda);
  });
  await assertClean(coda, options);
  for (const [input, own] of [[pooled, options], [file('a.gz', gzipSync(asDraws(matrix(SETS)))), { crs: 28356 }]]) {
    const shards = [1, 2, 3].map(() => join(folder(), 'a.shard'));
    for (const [i, output] of shards.entries()) await runShard(input, { ...OPTIONS, ...own, output, shard: `${i + 1}/3` });
    const output = folder();
    await runMerge(shards, { output });
    assertSameResult(output, (await run(input, own)).output);
  } // prettier-ignore
});

test(
  'ranges across the antimeridian or around a pole have the area that they have elsewhere',
  needs('gdal', 'time'),
  async () => {
    for (const [lon, lat, wrap] of [[180, -17, (x) => x], [180, -17, (x) => (x + 360) % 360], [30, 90, (x) => x]]) {
    const from = `+proj=laea +lat_0=${lat} +lon_0=${lon} +x_0=485000 +y_0=6950000`;
    const degrees = SETS.map((set) => pairs(reproject(set, { from, to: 4326 })).map(([x, y]) => [wrap(x), y]));
    const result = await run(file('a.csv', asCsv(asRows(degrees), ['set', 'lon', 'lat'])));
    assert.ok(Math.abs(result.levels[4].area / CLEAN.levels[4].area - 1) < 0.03);
    assert.deepEqual(warningCodes(result), ['levels_indistinct']);
    const geometries = ask(['layer', join(result.output, 'range.geojson')])[0].features.map(({ geometry }) => geometry);
    assert.ok(ask(...geometries.map((geometry) => ['valid', geometry])).every(Boolean));
    const probes = lat === 90 ? [[-100, 89.999], [100, 89.999], [0, 80]] : [[179.999, -17], [-179.999, -17], [0, -17]];
    assert.deepEqual(ask(['covers', geometries[4], probes])[0], [true, true, false]);
  } // prettier-ignore
  },
);

test(
  'far outliers, points outside the area of use, swapped axes and Web Mercator get warnings',
  needs('time'),
  async () => {
    const withStray = (stray) => file('a.txt', asBlocks([...SETS, ...SETS, [...SETS[0], stray]]));
    const codes = async (input, options) =>
      warningCodes(await run(input, { maxEdge: 20000, cell: 10000, levels: [0.5], ...options }));
    assert.deepEqual(await codes(withStray([490000, 6440000]), { crs: 28356 }), ['far_outlier']);
    assert.deepEqual(await codes(withStray([0, 0]), { crs: 28356 }), ['outside_area_of_use', 'far_outlier']);
    assert.match((await runInfo(withStray([0, 0]))).warnings[0].message, /The point 0, 0 in set "49" is a far outlier/);
    assert.equal((await codes(file('a.csv', CSV), { crs: 28356, x: 'y', y: 'x' }))[0], 'swapped_axes');
    assert.deepEqual(await codes(file('a.csv', CSV), { crs: 28356, toCrs: 3857 }), ['distorted_areas']);
  },
);
