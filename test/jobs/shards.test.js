import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runMerge, runRange, runShard } from 'rangehull/node';
import { FileBytes } from '../../dist/node/file-bytes.js';
import { asBlocks, asCsv, asRows, mapSets, Random, shuffled } from '../support/points.js';
import { needs } from '../support/programs.js';
import { assertSameResult, fails, file, folder, readJson, ROOT, SAMPLE_CSV, succeeds } from '../support/run.js';

const SETS = [...mapSets(25, 60), [], [[490000, 6940000]]];
const LARGE = mapSets(700, 300, 2);
const TEXT = file('a.txt', asBlocks(SETS));
const OPTIONS = { maxEdge: 2000, threads: 1 };

async function makeShards(inputs, count, options) {
  const into = folder();
  const paths = Array.from({ length: count }, (_, i) => join(into, `${i + 1}.shard`));
  for (const [i, output] of paths.entries())
    await runShard(inputs, { ...OPTIONS, ...options, output, shard: `${i + 1}/${count}` });
  return paths;
}

async function assertMergesAsOneRun(inputs, counts, options = {}) {
  const single = folder();
  await runRange(inputs, { ...OPTIONS, ...options, cell: 200, output: single });
  for (const count of counts) {
    const output = folder();
    await runMerge((await makeShards(inputs, count, options)).reverse(), { cell: 200, output });
    assertSameResult(output, single);
  }
}

test('merged shards are the bytes of a single run, even with more shards than sets', needs('time'), async () => {
  await assertMergesAsOneRun(TEXT, [1, 2, 7, 60], { crs: 28356 });
  await assertMergesAsOneRun(file('a.txt', asBlocks(SETS).replaceAll('\n', '\r\n')), [97]);
  await assertMergesAsOneRun(SAMPLE_CSV, [3], {
    toCrs: '+proj=aea +lat_1=-20 +lat_2=-30 +lon_0=153 +datum=NAD83',
    maxEdge: '8km',
  });
});

test('and so with burn-in, many files, and rows left out', needs('time'), async () => {
  const into = folder();
  const singles = SETS.slice(0, 12).map((set, i) => file(`d${i}.csv`, `${asCsv(set, ['x', 'y'])}bad,row\n`, into));
  const tables = [0, 1].map((i) =>
    file(`t${i}.csv`, `${asCsv(asRows(SETS.slice(10 * i, 10 * i + 10)))}9,bad,row\n`, into),
  );
  for (const inputs of [singles, tables, [...singles, ...tables, file('u.txt', asBlocks(SETS), into)]]) {
    await assertMergesAsOneRun(inputs, [2, 5, 31], { skipBad: true });
    await assertMergesAsOneRun(inputs, [2, 5, 31], { skipBad: true, burnIn: 3, thin: 2, maxSets: 14 });
  }
});

test('large tables shard as they stand, or regrouped, or say that they cannot', needs('time'), async () => {
  const rows = asRows(LARGE);
  await assertMergesAsOneRun(file('a.csv', asCsv(rows)), [5]);
  await assertMergesAsOneRun(file('a.csv', asCsv(shuffled(rows, new Random(1)))), [2]);
  const late = file('a.csv', asCsv([...rows.slice(1), rows[0]]));
  await assert.rejects(
    runMerge(await makeShards(late, 2), { output: folder() }),
    /1\.shard: .*set "1" are not all together[^]*--regroup/,
  );
  await assert.rejects(makeShards(late, 1), /a\.csv: .*not all together[^]*--regroup/);
  await assertMergesAsOneRun(late, [2], { regroup: true });
});

test('a shard of plain text reads little more than its share', needs('time'), async (context) => {
  const text = asBlocks(LARGE).repeat(4);
  const read = context.mock.method(FileBytes.prototype, 'read');
  await runShard(file('a.txt', text), { ...OPTIONS, shard: '5/8', output: join(folder(), 'a') });
  const bytes = read.mock.calls.reduce((sum, { result }) => sum + result, 0);
  assert.ok(bytes > text.length / 8 && bytes < text.length / 4, `${bytes} of ${text.length}`);
});

test('shards of separate inputs merge, and merge draws again without the input', async () => {
  const into = folder();
  const chains = [SETS.slice(0, 10), SETS.slice(10)].map((sets, i) => file(`chain${i}.txt`, asBlocks(sets), into));
  const shards = [
    ...(await makeShards(chains[1], 3, { burnIn: 2, cell: 500 })),
    ...(await makeShards(chains[0], 1, { burnIn: 2, cell: 500 })),
  ];
  for (const options of [
    { cell: 500 },
    { cell: 250, levels: [0.8, 0.3], values: 'count', nest: false, bounds: [488e3, 6938e3, 5e5, 695e4] },
  ]) {
    const [single, output] = [folder(), folder()];
    await runRange(chains, { ...OPTIONS, burnIn: 2, ...options, output: single });
    await runMerge(shards, { ...(options.levels && options), threads: 2, output });
    assertSameResult(output, single, ['summary.json', 'range.geojson', 'membership.tif', 'membership.asc']);
    const charts = (from) =>
      /<section id="outline-areas"[^]*<section id="run"/.exec(readFileSync(join(from, 'report.html'), 'utf8'))[0];
    assert.match(charts(output), /file 2/);
    assert.equal(charts(output), charts(single));
  }
});

test('merge refuses, naming the file, shards that do not make a whole', needs('time'), async () => {
  const [one, two, three] = await makeShards(TEXT, 3);
  const refuses = (shards, pattern) => assert.rejects(runMerge(shards, { output: folder() }), pattern);
  const oddOne = async (options, count = 3, input = TEXT) =>
    file('odd.shard', readFileSync((await makeShards(input, count, options))[1]));
  await refuses([one, three], /1\.shard: .*missing shard 2\/3/);
  await refuses([one, two, three, two], /2\.shard: shard 2\/3 is given twice/);
  await refuses([one, two, three, await oddOne()], /odd\.shard: shard 2\/3 is given twice/);
  await refuses([one, await oddOne({ maxEdge: 2001 }), three], /odd\.shard: .*--max-edge is 2001, not 2000/);
  await refuses([one, await oddOne({ crs: 28356 }), three], /odd\.shard: .*working system/);
  await refuses([one, await oddOne({ unit: 'km' }), three], /odd\.shard: .*--unit/);
  await refuses([one, await oddOne({ thin: 2 }), three], /odd\.shard: .*--thin is 2, not 1/);
  await refuses([one, await oddOne({}, 4), three], /odd\.shard: .*number of shards/);
  await refuses([one, await oddOne({ cell: 50 }), three], /odd\.shard .*different --cell/);
  await refuses(
    [one, await oddOne({}, 3, file('a.txt', asBlocks(SETS.toReversed()))), three],
    /missing shard 2\/3.*odd\.shard is of another input/,
  );
  await refuses([TEXT], /a\.txt: this is not a shard/);
  await refuses([folder()], /the folder has no shards/);

  const bytes = readFileSync(two);
  for (let at = 0; at < bytes.length; at += at < 30 ? 1 : 211) {
    await refuses([one, file('cut.shard', bytes.subarray(0, at)), three], /cut\.shard: the shard is truncated/);
    const flipped = bytes.map((byte, i) => (i === at ? byte ^ 4 : byte));
    await refuses([one, file('bad.shard', flipped), three], /bad\.shard: [^]*(corrupted|truncated)/);
  }
});

test('the command shards and merges, and refuses what shards cannot agree on', () => {
  const [shard, single, merged] = [join(folder(), 'new/a.shard'), folder(), folder()];
  const flags = ['--max-edge', 2000, '--no-nest'];
  assert.equal(
    JSON.parse(succeeds(['range', TEXT, ...flags, '--shard', '1/1', '-o', shard, '--json']).stdout).sets,
    27,
  );
  succeeds(['merge', shard, '-o', merged]);
  succeeds(['range', TEXT, ...flags, '-o', single]);
  assertSameResult(merged, single);
  for (const share of ['0/3', '4/3', '2', 'a/b'])
    fails(['range', TEXT, ...flags, '--shard', share, '-o', shard], 2, /--shard/);
  fails(['range', TEXT, '--shard', '1/2', '-o', shard], 2, /needs --max-edge/);
  fails(['range', SAMPLE_CSV, ...flags, '--shard', '1/2', '-o', shard], 2, /need --to-crs[^]*\+proj=laea/);
  fails(['range', TEXT, ...flags, '--shard', '1/2', '-o', TEXT], 2, /is an input/);
});

test('a version 1 shard still opens, whole', async () => {
  // Squares of side 1, 2 and 3 km from one corner, the last notched from the west; a lone point; an empty set; and a bad row.
  const output = folder();
  const { counts } = await runMerge(
    [1, 2].map((i) => join(ROOT, `test/fixtures/version-1/${i}.shard`)),
    { output, levels: [0.9, 0.7, 0.5] },
  );
  const { sets, points, crs, max_edge, cell_size, bounds, skipped, levels, warnings } = readJson(
    output,
    'summary.json',
  );
  assert.deepEqual(
    [sets, points, crs, max_edge, cell_size, bounds, skipped],
    [5, 14, 'EPSG:28356', 2500, 500, [500000, 6900000, 503000, 6903000], 1],
  );
  assert.deepEqual(
    levels.slice(1).map(({ area_km2 }) => area_km2),
    [3.25, 0.5],
  );
  assert.equal(
    counts.values.reduce((sum, count) => sum + count),
    9 + 25 + 38,
  );
  assert.match(warnings.map(({ message }) => message).join(), /squares\.txt:6: [^]*\("5"\)[^]*\("4"\)/);
});
