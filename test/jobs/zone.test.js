import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runMerge, runRange, runShard } from '../../dist/node.js';
import { asBlocks, Random } from '../support/points.js';
import { askQgis, needs } from '../support/programs.js';
import { assertSameResult, fails, file, folder, warningCodes } from '../support/run.js';
import { assertNear } from '../support/tin-check.js';

const ring = (w, s, e, n) => [[w, s], [e, s], [e, n], [w, n], [w, s]]; // prettier-ignore
const zoneFile = (...coordinates) => file('zone.geojson', JSON.stringify({ type: 'MultiPolygon', coordinates }));

// The hole is deep within the outlines, among the points that thinning discards. The two polygons overlap.
const zone = zoneFile([ring(0, 0, 700, 1000), ring(500, 500, 520, 520)], [ring(600, 0, 1000, 1000)]);
const isOutside = ([x, y]) => x > 1000 || (x > 500 && x < 520 && y > 500 && y < 520);
const random = new Random(5);
const whole = () => Math.round(1000 * random.uniform());
const sets = Array.from({ length: 30 }, () => Array.from({ length: 1500 }, () => [whole(), whole()]));
sets.push([], [[1000, 1000]], [[1502, 42], [1503, 41]]); // prettier-ignore
const input = file('sets.txt', asBlocks(sets));
const options = { maxEdge: 200, cell: 10, zone, credible: [0.9], values: 'count' };

for (const shape of [{}, { shape: 'alpha', radius: 30 }]) {
  test(`--zone sees every point of ${shape.shape ?? 'chi'}-shapes`, async () => {
    const output = folder();
    const { summary, counts } = await runRange(input, { ...options, ...shape, output });
    const outside = sets.map((set) => set.filter(isOutside));
    const p = outside.filter((own) => own.length > 0).length / sets.length;
    assert.ok(p > 0.2 && p < 0.8);
    assert.equal(summary.zone.escape_probability, p);
    assertNear([summary.zone.monte_carlo_error], [Math.sqrt((p * (1 - p)) / sets.length)]);
    assert.equal(summary.zone.expected_outside, outside.flat().length / sets.length);
    assert.equal(summary.zone.area, 1000 ** 2 - 400);

    const lines = readFileSync(join(output, 'escape.asc'), 'utf8').trim().split('\n');
    const rows = lines.filter((line) => /^\d/.test(line)).map((line) => line.trim().split(' ').map(Number));
    const found = rows.flatMap((row, j) => row.flatMap((count, i) => Array(count).fill(`${i},${rows.length - 1 - j}`)));
    const wanted = outside.flatMap((own) => [
      ...new Set(own.map((point) => point.map((v) => Math.round(v / 10)).join())),
    ]);
    assert.deepEqual(found.sort(), wanted.sort());
    assert.deepEqual(counts, (await runRange(input, { ...options, ...shape, zone: undefined, output })).counts);
  });
}

test('escapes beyond given bounds are counted, and reported', async () => {
  const { summary } = await runRange(input, { ...options, bounds: [0, 0, 1000, 1000], output: folder() });
  assert.ok(warningCodes(summary).includes('escapes_off_grid'));
  assert.equal(summary.zone.expected_outside, sets.flat().filter(isOutside).length / sets.length);
});

test('shards take the zone when they are made, and must agree on it', needs('time'), async () => {
  const [single, merged, shards] = [folder(), folder(), folder()];
  const shard = async (name, share, own) => {
    await runShard(input, { ...options, ...own, shard: share, output: join(shards, name) });
    return join(shards, name);
  };
  await runRange(input, { ...options, threads: 2, output: single });
  const [first, second] = [await shard('a', '1/2'), await shard('b', '2/2')];
  await runMerge([second, first], { output: merged });
  assertSameResult(merged, single);
  for (const other of [undefined, zoneFile([ring(0, 0, 900, 900)])])
    await assert.rejects(
      runMerge([first, await shard('c', '2/2', { zone: other })], { output: merged }),
      /its --zone is/,
    );
  fails(['merge', first, second, '--zone', zone, '-o', merged], 2, /--zone needs every point/);
});

test('a bad zone is refused with the cause', async () => {
  const cases = [
    [zoneFile([[[0, 0], [600, 0], [600, 600], [200, 600], [200, 200], [800, 200], [800, 800], [0, 800]]]), /invalid: a ring crosses/], // prettier-ignore
    [file('zone.geojson', '{"type":"Point","coordinates":[1,1]}'), /polygon/],
    [zoneFile([ring(9e5, 9e5, 1e6, 1e6)]), /wholly off the points/],
  ];
  for (const [bad, cause] of cases)
    await assert.rejects(runRange(input, { ...options, zone: bad, output: folder() }), cause);
});

test('QGIS draws the credible regions, the zone and the escapes', needs('qgis'), async () => {
  const output = folder();
  await runRange(input, { ...options, formats: ['qgis'], output });
  const [{ layers }] = askQgis(join(output, 'range.qgs'));
  assert.deepEqual(
    layers.slice(0, 3).map(({ name, valid, painted }) => [name, valid, painted > 0]),
    ['Credible regions', 'Zone', 'Sets that escape here'].map((name) => [name, true, true]),
  );
});
