/** What report.html holds, read as text. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { runMerge, runRange, runShard } from 'rangehull/node';
import { packCounts, unpackCounts } from '../../dist/report/packed-counts.js';
import { asBlocks, asCsv, mapSets } from '../support/points.js';
import { needs } from '../support/programs.js';
import { assertSameResult, file, folder, SAMPLE_TEXT, succeeds } from '../support/run.js';

const read = (output) => readFileSync(join(output, 'report.html'), 'utf8');
const sectionOf = (html, id) => new RegExp(`<section id="${id}"[^]*?</section>`).exec(html)[0];
const rowsOf = (html) =>
  html.match(/<tr><th scope="row">.*/g).map((row) => row.split('<td>').map((cell) => cell.replace(/<.*?>|,/g, '')));

async function report(inputs, options) {
  const output = folder();
  const result = await runRange(inputs, { formats: ['html'], output, ...options });
  return { ...result, output, html: read(output) };
}

/** The corners of a square, away from every node. */
const square = (side) => [[0, 0], [side, 0], [side, side], [0, side]].map(([x, y]) => [x + 1000.25, y + 1000.25]); // prettier-ignore
const blocks = (sides) => sides.map((side, i) => `P${i + 1}\n${square(side).map((point) => point.join(' ')).join('\n')}\n`).join(''); // prettier-ignore

test('packed counts come back exactly, all of them or every so-manyth', () => {
  const counts = fc.oneof(fc.nat(3), fc.nat(70_000), fc.nat());
  fc.assert(
    fc.property(fc.array(counts, { minLength: 35, maxLength: 35 }), fc.integer({ min: 1, max: 40 }), (all, most) => {
      const full = { minX: 0, minY: 0, cellSize: 0.1, columns: 7, rows: 5 };
      const { grid, stride, bytes } = packCounts({ grid: full, values: Int32Array.from(all) }, most);
      assert.ok(grid.columns * grid.rows <= most && (stride === 1) === most >= 35);
      const kept = all.filter((_, i) => (i % 7) % stride === 0 && (4 - Math.floor(i / 7)) % stride === 0);
      assert.deepEqual([...unpackCounts(bytes, grid, Math.max(...all)).values], kept);
    }),
    { seed: 1 },
  );
});

test('only the run section differs between threads, file names, and a merge of shards', needs('time'), async () => {
  // The log is larger than a block, so that each way of running cuts it elsewhere.
  const text = asBlocks(mapSets(6000, 30));
  const [input, options] = [file('a.txt', text), { maxEdge: 8000, crs: 28356, cell: 500 }];
  const shards = [1, 2, 3].map((i) => join(folder(), `${i}.shard`));
  for (const [i, output] of shards.entries()) await runShard(input, { ...options, shard: `${i + 1}/3`, output });
  const merged = folder();
  await runMerge(shards, { formats: ['html'], output: merged, command: 'another' });
  const [one, ...others] = [
    (await report(input, { ...options, threads: 1 })).html,
    (await report(file('b.txt', text), { ...options, threads: 3 })).html,
    read(merged),
  ].map((html) => html.replace(sectionOf(html, 'run'), ''));
  assert.deepEqual(others.map((html) => html === one), [true, true]); // prettier-ignore
});

test('the settling table has the areas of the first half of the sets, and of all', async () => {
  const { html } = await report(file('a.txt', blocks([...Array(30).fill(50), ...Array(50).fill(100)])), {
    cell: 1,
    maxEdge: 500,
    levels: [0.9, 0.5],
  });
  assert.deepEqual(rowsOf(sectionOf(html, 'settling')), [
    ['above 10%', '10000', '10000', '0%'],
    ['above 50%', '2500', '10000', '75%'],
  ]);
  assert.match(html, /The median outline covers 10,000\ssquare units, and the middle 95% cover from 2,500\s/);
  assert.doesNotMatch(html, /By chain/);
});

test('a chain is a label, or a file of many sets, and hundreds of them are summed up', async () => {
  const options = { cell: 5, maxEdge: 5000 };
  const medians = ({ html }) => rowsOf(sectionOf(html, 'outline-areas')).map(([name, n, , mid]) => [name, +n, +mid]);
  const into = folder();
  const files = await report(
    [file('a.txt', blocks([10, 30, 20]), into), file('b.txt', blocks([40, 40]), into)],
    options,
  );
  assert.deepEqual(medians(files), [['file 1', 3, 400], ['file 2', 2, 1600]]); // prettier-ignore

  const lone = await report([10, 20, 30].map((side) => file('a.csv', asCsv(square(side), ['x', 'y']))), options); // prettier-ignore
  assert.doesNotMatch(lone.html, /By chain/);

  const chains = Array.from({ length: 300 }, (_, i) => i + 1);
  const rows = [1, 2].flatMap((draw) => chains.flatMap((k) => square(k).map((point) => [k, draw, ...point])));
  const many = await report(file('a.csv', asCsv(rows, ['chain', 'draw', 'x', 'y'])), options);
  assert.deepEqual(medians(many), chains.map((k) => [`chain ${k}`, 2, k * k])); // prettier-ignore
  const drawn = Array.from(many.html.matchAll(/>chain (\d+)<\/text>/g), ([, k]) => +k);
  assert.deepEqual(drawn, [...chains.slice(0, 8), ...chains.slice(-8)]);
});

test('the report says when it holds points, and holds none under --no-points', async () => {
  const input = file('a.txt', blocks([100, 120, 140]));
  const [open, closed] = [await report(input), await report(input, { points: false })];
  assert.match(open.html, /This file holds the locations of points/);
  assert.match(open.html, /1000\.25/);
  assert.match(closed.html, /holds no points and no single outlines/);
  assert.doesNotMatch(closed.html, /1[01]\d0\.25/);
});

test('after a library call, the report gives a command that makes the same map', async () => {
  const { html, output } = await report(SAMPLE_TEXT, { crs: 28356, nest: false, formats: ['html', 'tif', 'geojson'] });
  const words = /<pre>rangehull (.*)<\/pre>/.exec(sectionOf(html, 'run'))[1].replaceAll('&quot;', '').split(' ');
  const again = folder();
  succeeds([...words.map((word) => ({ INPUT: SAMPLE_TEXT, out: again })[word] ?? word), '--crs', 28356]);
  assertSameResult(again, output, ['membership.tif', 'range.geojson']);
  assert.match(sectionOf(html, 'settings'), /Chosen by rangehull[^]*--max-edge/);
});

test('one set, and sets without area, give a report with no broken figure', async () => {
  for (const text of [blocks([100]), 'P1\n1000 1000\n2000 2000\nP2\nP3\n1500 1000\n']) {
    const main = /<main>[^]*<\/main>/.exec((await report(file('a.txt', text))).html)[0];
    assert.match(main, /Levels are pointwise[^]*Levels see only nodes/);
    assert.doesNotMatch(main, /NaN|undefined|Infinity/);
  }
});
