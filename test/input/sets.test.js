import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runAssess, runInfo, runMerge, runRange, runShard } from 'rangehull/node';
import { casePath, resaved } from '../support/cases.js';
import { needs } from '../support/programs.js';
import { assertSameResult, file, folder, warningCodes } from '../support/run.js';

async function map(inputs, options) {
  const { overview, summary } = await runRange(inputs, {
    output: folder(),
    formats: ['tif'],
    maxEdge: 20_000,
    cell: 1000,
    ...options,
  });
  return overview ?? summary;
}
const table = (header, count, rowOf) => [header, ...Array.from({ length: count }, (_, i) => rowOf(i))].join('\n');
const site = (i) => `${150 + ((i * 37) % 101) / 500},${-33 + ((i * i * 11) % 103) / 500}`;
const measures = ({ results: [{ eoo_km2, aoo_km2, records }] }) => [eoo_km2, aoo_km2, records];

test(
  'a column that gives nearly every row its own set is no set column, unless the user says so',
  needs('time'),
  async () => {
    const path = casePath('meaning/sample-names.csv');
    for (const copy of resaved(path)) {
      const summary = await runAssess(copy);
      assert.equal(summary.results[0].eoo_km2.toFixed(1), '166.7');
      assert.deepEqual(warningCodes(summary), ['set_column_unused']);
      assert.equal((await runInfo(copy)).sets, 1);
    }
    assert.equal((await runInfo(path, { set: 'Sample' })).sets, 12);

    const features = Array.from({ length: 12 }, (_, i) => ({
      type: 'Feature',
      properties: { sample_id: i },
      geometry: { type: 'Point', coordinates: site(i).split(',').map(Number) },
    }));
    assert.equal((await runInfo(file('a.geojson', JSON.stringify({ type: 'FeatureCollection', features })))).sets, 1);
    const perSpecies = file(
      'b.csv',
      table('species,sample,lon,lat', 30, (i) => `sp${i % 3},${Math.floor(i / 3)},${site(i)}`),
    );
    assert.deepEqual(
      (await runAssess(perSpecies, { by: 'species' })).results.map(({ sets }) => sets),
      Array(3).fill(undefined),
    );
  },
);

test('real sets are kept where they interleave, or hold the last few nests', async () => {
  const interleaved = table('sample,lon,lat', 9000, (i) => `${i % 3000},${site(i)}`);
  assert.equal((await runInfo(file('a.csv', interleaved))).sets, 3000);
  const lastNests = table('draw,lon,lat', 40, (i) => `${i},${i % 4 ? site(i) : 'NA,NA'}`);
  assert.equal((await runInfo(file('b.csv', lastNests))).sets, 40);
  const lone = file(
    'c.csv',
    table('draw,lon,lat', 40, (i) => `${i},${site(i)}`),
  );
  assert.equal((await map(lone, { buffer: '2km' })).sets, 40);
});

test('files of records are pooled by assess, and any files by --pool', async () => {
  const parts = (header, lead) =>
    [0, 1].map((part) =>
      file(
        `part${part}.csv`,
        table(header, 10, (i) => lead + site(10 * part + i)),
      ),
    );
  const whole = file('all.csv', table('lon,lat', 20, site));
  const expected = measures(await runAssess(whole));
  const records = parts('species,lon,lat', 'Canis lupus,');
  const pooled = await runAssess(records);
  assert.deepEqual(measures(pooled), expected);
  assert.ok(pooled.chosen.some(({ flag }) => flag === '--file-sets'));
  const apart = await runAssess(records, { fileSets: true });
  assert.deepEqual([apart.results[0].sets, apart.warnings], [2, []]);

  const bare = parts('lon,lat', '');
  for (const summary of [await runAssess(bare), await map(bare), await map(records)])
    assert.match(summary.warnings.find(({ code }) => code === 'files_as_sets').message, /--pool/);
  assert.deepEqual(measures(await runAssess(bare, { pool: true })), expected);
  const together = await map(bare, { pool: true });
  assert.deepEqual([together.sets, together.levels], [1, (await map(whole)).levels]);
  assert.equal((await map(bare, { pool: true, resample: 5, keep: 0.8 })).sets, 5);

  const draws = Array.from({ length: 20 }, (_, k) =>
    file(
      `draw${k}.csv`,
      table('lon,lat', 5, (i) => site(5 * k + i)),
    ),
  );
  assert.ok(!warningCodes(await map(draws)).includes('files_as_sets'));
  await assert.rejects(map(file('sets.txt', 'P1\n0 0\n1 0\n0 1\n'), { pool: true }), { option: 'pool' });
  await assert.rejects(runAssess(bare, { pool: true, fileSets: true }), { code: 'conflicting_options' });
});

test("an optimiser's steps, unused weights and resampling that changes nothing are warned of", async () => {
  for (const copy of resaved(casePath('meaning/stan-optimize.csv')))
    assert.ok(warningCodes(await runInfo(copy)).includes('optimiser_output'));
  const warns = async (text) => warningCodes(await runInfo(file('w.csv', text))).includes('unused_weights');
  assert.ok(
    await warns(table('particle,set,weight,lon,lat', 20, (i) => `${i},${i >> 2},0.${1 + (i >> 2)},${site(i)}`)),
  );
  assert.ok(await warns(table('"s[1,1]","s[1,2]",log_weight', 5, (i) => `${site(i)},-${i}.5`)));
  assert.ok(!(await warns(table('set,weight,lon,lat', 20, (i) => `${i >> 2},${30 + i},${site(i)}`))), "each animal's");

  const records = file('r.csv', table('lon,lat', 10, site));
  const isIdle = async (options) =>
    warningCodes(await runAssess(records, { resample: 3, ...options })).includes('resampling_idle');
  for (const options of [{ keep: 1 }, { keep: 0.99 }, { uncertainty: '0m' }]) assert.ok(await isIdle(options));
  for (const options of [{ keep: 0.8 }, { keep: 1, uncertainty: '5m' }]) assert.ok(!(await isIdle(options)));
});

test("burn-in and --max-sets apply to each value's own sets", needs('time'), async () => {
  const path = casePath('meaning/own-sets.csv');
  const options = { by: 'week', crs: 28356 };
  const setsOf = async (input, more) => [
    (await map(input, { ...options, ...more })).groups.map(({ sets }) => sets),
    (await runAssess(input, { ...options, ...more })).results.map(({ sets }) => sets),
  ];
  for (const copy of resaved(path)) assert.deepEqual(await setsOf(copy, { burnIn: 3 }), Array(2).fill([7, 7, 7]));
  assert.deepEqual(await setsOf(path, { maxSets: 4 }), Array(2).fill([4, 4, 4]));
  assert.deepEqual(await setsOf(path, { maxSets: 4, exclude: '1' }), Array(2).fill([4, 4, 4]));

  const [direct, merged] = [folder(), folder()];
  await map(path, { ...options, burnIn: 3, output: direct });
  const shards = [1, 2].map((index) => join(folder(), `${index}.shard`));
  for (const [i, output] of shards.entries())
    await runShard(path, { ...options, burnIn: 3, maxEdge: 20_000, shard: `${i + 1}/2`, output });
  await runMerge(shards, { output: merged, formats: ['tif'], cell: 1000 });
  for (const week of '123') assertSameResult(join(merged, week), join(direct, week), ['membership.tif']);

  const short = file('short.csv', `${readFileSync(path, 'utf8')}999,4,492306,6946493\n`);
  const { warnings } = await map(short, { ...options, burnIn: 3 });
  assert.match(warnings.find(({ code }) => code === 'values_left_out').message, /"4"/);
});
