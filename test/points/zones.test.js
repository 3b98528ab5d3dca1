import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readPointSets } from 'rangehull/io';
import { runAssess, runInfo, runMerge, runRange, runShard, runTin } from 'rangehull/node';
import { casePath, resaved } from '../support/cases.js';
import { pairs } from '../support/exact.js';
import { ask, needs } from '../support/programs.js';
import { assertSameResult, file, folder, MAP_FILES, warningCodes } from '../support/run.js';

async function read(header, rows, options) {
  const text = [header, ...rows].join('\n');
  const { sets, crs, warnings } = await readPointSets(text, { name: 'in.csv', ...options });
  return { points: pairs(sets[0]), crs: crs?.id, codes: warningCodes({ warnings }) };
}

function assertNear(actual, expected, tolerance, message) {
  assert.equal(actual.length, expected.length);
  actual.forEach(([x, y], i) => assert.ok(Math.hypot(x - expected[i][0], y - expected[i][1]) < tolerance, message));
}

const EAST = [227951, 6354889];
const WEST = [771755, 6335738];
const inZones = (east, west) => [`${east},${EAST}`, `${west},${WEST}`];

test('records on both sides of a zone border have their true extent, however the table is saved', async () => {
  const runs = [
    ...resaved(casePath('meaning/utm-zones.csv')).map((path) => [path, 28356]),
    [casePath('meaning/utm-zones.csv'), 28355],
    [casePath('meaning/utm-zones-and-degrees.csv'), 28356],
    [casePath('meaning/utm-zones-and-degrees.csv'), undefined],
  ];
  for (const [path, crs] of runs) {
    const { results } = await runAssess(path, { crs, output: folder() });
    assert.equal(results[0].eoo_km2.toFixed(1), '166.7');
  }
});

test('each way to write a zone puts the points where PROJ does', needs('gdal'), async () => {
  const [[moved]] = ask(['transform', 'EPSG:32755', 'EPSG:32756', [WEST]]);
  const forms = [
    ['zone', '56H', '55H'],
    ['UTM Zone', '56 S', '55 s'],
    ['zone', '56 south', 'Zone 55 South'],
    ['utm_zone', '-56', '-55'],
    ['zone,hemisphere', '56,S', '55,South'],
    ['zone,band', '56.0,H', '5.5e+01,H'],
    ['zone,lat', '56,-32.9', '55,33.1'],
  ];
  for (const [names, east, west] of forms) {
    const rows = [...inZones(east, west), `${east},${EAST}`];
    for (const crs of [undefined, 32756]) {
      const found = await read(`${names},easting,northing`, rows, { crs });
      assertNear(found.points, [EAST, moved, EAST], 0.001, names);
      assert.deepEqual([found.crs, found.codes], ['EPSG:32756', crs ? [] : ['crs_assumed']]);
    }
  }
});

test('the datum stays, the equator may be crossed, and far zones go to degrees', needs('gdal'), async () => {
  const cases = [
    [20356, '55', 20355, WEST],
    [25832, '33U', 25833, [300000, 5800000]],
    [26911, '10S', 26910, [750000, 4000000]],
    [32636, '36S', 32736, [400000, 9950000]],
    [32736, '37N', 32637, [200000, 40000]],
  ];
  const [[far], ...answers] = ask(
    ['transform', 'EPSG:32750', 'EPSG:4326', [WEST]],
    ...cases.map(([crs, , own, point]) => ['transform', `EPSG:${own}`, `EPSG:${crs}`, [point]]),
  );
  for (const [i, [crs, zone, , point]] of cases.entries())
    assertNear((await read('utm_zone,x,y', [`${zone},${point}`], { crs })).points, answers[i], 0.001, zone);
  const wide = await read('zone,x,y', inZones('56H', '50H'));
  assert.equal(wide.crs, 'EPSG:4326');
  assertNear(wide.points.slice(1), [far], 1e-8);
});

test('S is a band or south by the evidence, and is refused without any', async () => {
  const header = 'zone,easting,northing';
  const row = '34S,700000,4000000';
  await assert.rejects(read(header, [row]), { code: 'missing_crs', message: /S may mean south[^]*--crs/ });
  await assert.rejects(read(header, inZones(56, 55)), { code: 'missing_crs', message: /hemisphere[^]*--crs/ });
  assert.equal((await read(header, [row, '34T,700000,4500000'])).crs, 'EPSG:32634');
  assert.equal((await read(header, [row, '34S,700000,6500000'])).crs, 'EPSG:32734');
  assert.equal((await read(`${header},latitude`, [`${row},36.1`])).crs, 'EPSG:32634');
  assert.equal((await read(`${header},latitude`, [`${row},-54.1`])).crs, 'EPSG:32734');
  for (const crs of [32634, 32734]) assert.deepEqual((await read(header, [row], { crs })).points, [[700000, 4000000]]);
});

test('a zone column that holds something else moves no point', async () => {
  const near = [228951, 6355889];
  const cases = [
    ['zone', inZones(1, 2), WEST, 28356],
    ['zone', inZones('1N', '2S'), WEST, undefined],
    ['zone', inZones(12, 14), WEST, 28356],
    ['zone', inZones(56, 55), WEST, 3577],
    ['zone', inZones(56, 55), WEST, 'none'],
    ['zone', [`56,${EAST}`, `55,${near}`], near, 28356],
    ['utm_zone,lon,lat', inZones('56,150.1,-32.9', '55,155.9,-33.1'), WEST, 28356],
  ];
  for (const [names, rows, second, crs] of cases) {
    const { points, codes } = await read(`${names},easting,northing`, rows, { crs });
    assert.deepEqual([points, codes], [[EAST, second], ['zone_unused']], rows.join(' '));
  }
  const words = await read('zone,easting,northing', inZones('core', 'buffer'), { crs: 28356 });
  assert.deepEqual([words.points, words.codes], [[EAST, WEST], []]);
  assert.deepEqual((await read('zone,x,y', [`55,${WEST}`], { crs: 28356 })).codes, ['zone_doubtful']);
});

test('a row without a zone among several zones is an error with its line', async () => {
  const rows = [...inZones(56, 55), `,${EAST}`];
  await assert.rejects(read('zone,x,y', rows, { crs: 28356 }), /in\.csv:4: "zone" is empty, not a UTM zone/);
});

test(
  'threads, shards and surfaces honour a zone that first changes far down a large table',
  needs('time'),
  async () => {
    const [, ...records] = readFileSync(casePath('meaning/utm-zones.csv'), 'utf8').trim().split(/\r?\n/);
    const padding = 'x'.repeat(2000);
    const rows = Array.from({ length: 220 }, (_, set) =>
      records
        .filter((record) => set >= 20 || record.includes(',56,'))
        .map((record, i) => `${set},${padding}${record},${i}`),
    );
    const path = file('sets.csv', ['set,note,zone,x,y,z', ...rows.flat()].join('\n'));
    const options = { crs: 28356, maxEdge: 20000 };
    const { bounds } = await runInfo(path, { crs: 28356 });
    assert.ok(bounds[2] - bounds[0] < 20000);

    const [threaded, merged, shards] = [folder(), folder(), folder()];
    const { summary } = await runRange(path, {
      ...options,
      cell: 500,
      threads: 2,
      output: threaded,
      formats: ['geojson', 'tif', 'asc'],
    });
    const largest = Math.max(...summary.levels.map(({ area_km2 }) => area_km2));
    assert.ok(largest > 140 && largest < 170, String(largest));
    for (const i of [1, 2]) await runShard(path, { ...options, shard: `${i}/2`, output: join(shards, `${i}.shard`) });
    await runMerge([join(shards, '1.shard'), join(shards, '2.shard')], {
      cell: 500,
      output: merged,
      formats: ['geojson', 'tif', 'asc'],
    });
    assertSameResult(merged, threaded, MAP_FILES);

    const output = join(folder(), 'tin.obj');
    await runTin(path, { crs: 28356, output });
    const eastings = [...readFileSync(output, 'utf8').matchAll(/^v (\S+)/gm)].map(([, x]) => Number(x));
    assert.ok(eastings.length === 12 && Math.max(...eastings) < 230000);
  },
);
