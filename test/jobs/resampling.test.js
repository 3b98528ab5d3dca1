import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runHull, runMerge, runRange, runShard } from 'rangehull/node';
import { needs } from '../support/programs.js';
import {
  assertSameResult,
  fails,
  file,
  folder,
  MAP_FILES,
  readJson,
  SAMPLE_CSV,
  succeeds,
  warningCodes,
} from '../support/run.js';

const ROWS = Array.from({ length: 400 }, (_, i) => [
  `r${i}`,
  'ab'[i % 2],
  5e5 + ((i * 7919) % 9973),
  7e6 + ((i * i * 31) % 8191),
  i % 10 ? i : '',
]);
const tableOf = (rows) => file('a.csv', `id,species,x,y,u\n${rows.map((row) => row.join()).join('\n')}\n`);
const INPUT = tableOf(ROWS);
const MAP = { crs: 28356, maxEdge: 3000, cell: 200, formats: ['geojson', 'tif', 'asc'] };
const RESAMPLE = { ...MAP, resample: 120, uncertainty: 'u', keep: 0.5, seed: 3, exclude: 'r1,r2' };

async function mapped(input, options) {
  const output = folder();
  await runRange(input, { ...options, output });
  return output;
}

test(
  'resampled sets are the same for any threads or shards, and the summary says how they were made',
  needs('time'),
  async () => {
    for (const by of [undefined, 'species']) {
      const options = { ...RESAMPLE, by };
      const [one, two, merged] = [
        await mapped(INPUT, { ...options, threads: 1 }),
        await mapped(INPUT, { ...options, threads: 2 }),
        folder(),
      ];
      const shards = [1, 2, 3].map(() => join(folder(), 'a.shard'));
      for (const [i, output] of shards.entries()) await runShard(INPUT, { ...options, shard: `${i + 1}/3`, output });
      await runMerge(shards, { output: merged });
      for (const output of [two, merged]) {
        assertSameResult(join(output, by ? 'b' : ''), join(one, by ? 'b' : ''), MAP_FILES);
        const summary = readJson(output, 'summary.json');
        assert.deepEqual(
          [summary.sets, summary.points, summary.skipped_by_reason],
          [120, 120 * (by ? 200 : 199), { excluded: 2 }],
        );
        assert.deepEqual(summary.resampling, {
          sets: 120,
          records: 398,
          uncertainty: 'u',
          default_uncertainty: null,
          keep: 0.5,
          seed: 3,
          blank_uncertainties: 40,
        });
        assert.ok(warningCodes(summary).includes('blank_uncertainty'));
      }
      for (const other of [{ seed: 4 }, { exclude: 'r1' }]) {
        await runShard(INPUT, { ...options, ...other, shard: '3/3', output: shards[2] });
        await assert.rejects(runMerge(shards, { output: folder() }), new RegExp(`--${Object.keys(other)[0]}`));
      }
    }
  },
);

test('another seed gives another map', async () => {
  const raster = async (seed) =>
    readFileSync(join(await mapped(INPUT, { ...RESAMPLE, resample: 5, seed }), 'membership.asc'), 'utf8');
  assert.notEqual(await raster(1), await raster(2));
});

test('--exclude gives the map of the file without those rows', async () => {
  const exclude = ROWS.slice(0, 300).map(([id]) => id);
  for (const options of [MAP, { ...MAP, set: 'species' }])
    assertSameResult(
      await mapped(INPUT, { ...options, exclude }),
      await mapped(tableOf(ROWS.slice(300)), options),
      MAP_FILES,
    );
});

test('metres are true in Web Mercator, and follow the unit of a system in feet', async () => {
  for (const [crs, x, y, stretch] of [[3857, 0, 8399738, 2], [2263, 1e6, 2e5, 3937 / 1200]]) {
    const output = join(folder(), 'a.geojson');
    await runHull(file('a.csv', `x,y\n${`${x},${y}\n`.repeat(3000)}`), { crs, resample: 1, uncertainty: '1km', shape: 'convex', geojsonCrs: 'native', output });
    const reaches = readJson(output).features[0].geometry.coordinates.flat(2).join().split(',').map(Number).filter((_, i) => i % 2 === 0).map((own) => Math.abs(own - x));
    assert.ok(Math.abs(Math.max(...reaches) / (1000 * stretch) - 1) < 0.03, `${crs}: ${Math.max(...reaches)}`);
  } // prettier-ignore
});

test('the command fills blanks, and refuses what cannot be resampled', () => {
  const [output, base] = [folder(), ['range', INPUT, '--unit', 'm']];
  succeeds([
    ...base,
    '-o',
    output,
    '--resample',
    9,
    '--max-sets',
    3,
    '--uncertainty',
    'u',
    '--default-uncertainty',
    '1km',
  ]);
  const summary = readJson(output, 'summary.json');
  assert.deepEqual([summary.sets, summary.resampling.blank_uncertainties], [3, 0]);
  fails([...base, '-o', folder(), '--resample', 5], 2, /needs --uncertainty or --keep/);
});

test('options that make no sense are refused', async () => {
  for (const [input, options, message] of [
    [SAMPLE_CSV, { resample: 5, keep: 0.5 }, /has 40 sets already/],
    [INPUT, { keep: 0.5 }, /--keep does nothing without --resample/],
    [INPUT, { resample: 5, keep: 80 }, /--keep cannot be 80/],
    [INPUT, { resample: 0, keep: 1 }, /--resample cannot be 0/],
    [INPUT, { resample: 5, uncertainty: 'nope' }, /--uncertainty "nope" is not a column/],
    [INPUT, { resample: 5, uncertainty: 'species' }, /a\.csv:2: "species" is "a"/],
    [INPUT, { resample: 5, uncertainty: '1km' }, /unit of the coordinates is unknown/],
    [INPUT, { resample: 5, keep: 1, where: 'x < 0' }, /there are no points/],
  ])
    await assert.rejects(mapped(input, options), message);
});
