/** `--compare-edges`, held to a plain run for each max edge. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { run } from 'rangehull/jobs';
import { asBlocks, asCsv, asRows, makePoints, mapSets, Random } from '../support/points.js';
import { needs } from '../support/programs.js';
import { file, folder, succeeds } from '../support/run.js';

const SETS = mapSets(12, 60);
const random = new Random(5);
const LATTICES = Array.from({ length: 8 }, () =>
  makePoints('whole lattice with duplicates', 80, random).map(([x, y]) => [490_000 + 200 * x, 6_940_000 + 200 * y]),
);
const LAND = [[484_000, 6_934_000], [496_000, 6_937_000], [489_000, 6_946_000], [484_000, 6_934_000]]; // prettier-ignore
const FILES = {
  'sets.txt': asBlocks([...SETS, SETS[0].slice(0, 2), []]),
  'lattices.txt': asBlocks(LATTICES),
  'lines.txt': asBlocks(SETS.map((set) => set.slice(0, 2))),
  'records.csv': asCsv(SETS[0], ['x', 'y']),
  'years.csv': asCsv(
    asRows(SETS).map((row, i) => [...row, 2020 + (i % 2)]),
    ['set', 'x', 'y', 'year'],
  ),
  'land.geojson': JSON.stringify({ type: 'Polygon', coordinates: [LAND] }),
};
const MAP = { crs: 28356, maxEdge: 2000, cell: 200, formats: ['tif'] };
const EDGES = [600, 1000, 2000, 3000, 20_000];
const text = (bytes) => new TextDecoder().decode(bytes);
const range = (input, options) => run('range', input, { ...MAP, ...options }, FILES);

/** The text of edges.csv, from a run for each max edge on the grid of `summary`. */
async function tableOfPlainRuns(input, options, { bounds }, edges, pick = (summary) => summary) {
  const rows = ['max_edge,alpha,area,area_km2'];
  for (const maxEdge of edges) {
    const { summary } = await range(input, { ...options, bounds, maxEdge });
    rows.push(...pick(summary).levels.map(({ alpha, area, area_km2 }) => [maxEdge, alpha, area, area_km2].join()));
  }
  return `${rows.join('\n')}\n`;
}

async function shardsOf(...optionsOfEach) {
  const shards = {};
  for (const [i, options] of optionsOfEach.entries())
    Object.assign(shards, (await range('sets.txt', { ...options, shard: `${i + 1}/${optionsOfEach.length}` })).files);
  return (options) => run('merge', Object.keys(shards), options, shards);
}

for (const [name, input, options] of [
  ['plain', 'sets.txt', {}],
  ['on a lattice of the nodes, with edges as long as the max edges', 'lattices.txt', {}],
  ['contours', 'sets.txt', { levelShape: 'contour' }],
  ['not nested, and cut by the bounds', 'sets.txt', { nest: false, bounds: [487_000, 6_937_000, 494_000, 6_946_000] }],
  ['clipped', 'sets.txt', { clip: 'land.geojson', clipCrs: 28356 }],
  ['with a buffer', 'sets.txt', { buffer: 300 }],
  ['where only a buffer gives an area', 'lines.txt', { buffer: 500, maxEdge: undefined }],
  ['with a zone and a credible region', 'sets.txt', { zone: 'land.geojson', zoneCrs: 28356, credible: [0.5] }],
  ['resampled, with no unit', 'records.csv', { resample: 10, keep: 0.7, crs: undefined }],
]) {
  test(`the areas are those of plain runs, and the run's own result is unchanged: ${name}`, async () => {
    const { summary, files } = await range(input, { ...options, compareEdges: EDGES.toReversed() });
    assert.equal(text(files['edges.csv']), await tableOfPlainRuns(input, options, summary, EDGES));
    assert.ok(new Set(summary.compare_edges.edges.map(({ levels }) => JSON.stringify(levels))).size > 2);
    const plain = await range(input, options);
    for (const own of Object.keys(plain.files))
      if (own !== 'summary.json') assert.deepEqual(files[own], plain.files[own]);
    const without = { run: undefined, files: undefined, compare_edges: undefined, methods: undefined };
    assert.deepEqual({ ...summary, ...without }, { ...plain.summary, ...without });
  });
}

test('with --by, each value has its table, and one above them holds all', async () => {
  const { summary, files } = await range('years.csv', { by: 'year', compareEdges: ['1km', '5km'], formats: ['html'] });
  const rows = ['value,folder,max_edge,alpha,area,area_km2'];
  for (const [i, year] of ['2020', '2021'].entries()) {
    const expected = await tableOfPlainRuns('years.csv', { by: 'year' }, summary, [1000, 5000], (own) => own.groups[i]);
    assert.equal(text(files[`${year}/edges.csv`]), expected);
    rows.push(
      ...expected
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => `${year},${year},${row}`),
    );
  }
  assert.equal(text(files['edges.csv']), `${rows.join('\n')}\n`);
  assert.match(text(files['report.html']), /How much does the max edge matter/);
});

test('shards merge to the table of one run, and serve any max edge down to their least', async () => {
  for (const options of [{ compareEdges: 'auto' }, { compareEdges: EDGES, buffer: 300 }]) {
    const merge = await shardsOf(options, options);
    assert.deepEqual((await merge({})).files['edges.csv'], (await range('sets.txt', options)).files['edges.csv']);
    const other = { ...options, compareEdges: [1100, 7000] };
    const merged = await merge({ compareEdges: other.compareEdges });
    assert.deepEqual(merged.files['edges.csv'], (await range('sets.txt', other)).files['edges.csv']);
    await assert.rejects(merge({ compareEdges: [500] }), /only for max edges of (600|1000) or more/);
  }
});

test('shards that were made without the flag serve larger max edges, unless they are widened', async () => {
  const larger = { compareEdges: [3000, 5000] };
  const expected = (await range('sets.txt', larger)).files['edges.csv'];
  for (const second of [{}, { compareEdges: [1000] }]) {
    const merge = await shardsOf({}, second);
    assert.deepEqual((await merge(larger)).files['edges.csv'], expected);
    await assert.rejects(merge({ compareEdges: [1000] }), /2000 or more[^]*range --shard/);
    const { summary } = await merge({ compareEdges: 'auto' });
    assert.equal(summary.compare_edges.edges[0].max_edge, 2000);
    assert.ok(summary.warnings.some(({ code }) => code === 'no_smaller_edges'));
  }
  await assert.rejects((await shardsOf({ buffer: 300 }))(larger), /1\.shard.*widened by --buffer/);
});

test('what cannot be compared is refused', async () => {
  for (const [options, pattern] of [
    [{ compareEdges: 'auto', shape: 'alpha' }, /an alpha shape has no max edge/],
    [{ compareEdges: 'auto', shape: 'convex' }, /a convex hull has no max edge/],
    [{ compareEdges: [2, 5] }, /cannot have 2\. .* below 1\.5 cells of 200/],
    [{ compareEdges: [2, 5], cell: undefined }, /cannot have 2\. .* below 1\.5 cells/],
    [{ compareEdges: [] }, /has 0 lengths/],
    [{ compareEdges: Array(33).fill(1000) }, /has 33 lengths/],
    [{ compareEdges: [1000, -5] }, /"-5" is not a positive length/],
    [{ compareEdges: 'all' }, /an array of lengths, or 'auto'/],
    [{ compareEdges: ['2km'], crs: undefined }, /the unit of the coordinates is unknown/],
  ])
    await assert.rejects(range('sets.txt', options), pattern);
});

test("the spans and the report take in the run's own max edge, which the table leaves out unless it is asked for", async () => {
  const { summary, files } = await range('sets.txt', { compareEdges: [4000, 9000], levels: [0.5], formats: ['html'] });
  const { edges, spans } = summary.compare_edges;
  const [{ area, area_km2 }] = summary.levels;
  const [loosest] = edges[1].levels;
  assert.deepEqual(
    edges.map(({ max_edge }) => max_edge),
    [4000, 9000],
  );
  assert.deepEqual(spans, [
    {
      alpha: 0.5,
      least: { max_edge: 2000, area, area_km2, change: 0 },
      greatest: { max_edge: 9000, area: loosest.area, area_km2: loosest.area_km2, change: loosest.area / area - 1 },
    },
  ]);
  const page = text(files['report.html']);
  assert.match(page, /Over max edges from 2,000\sm to 9,000\sm, the area of level 0\.5 leans heavily/);
  assert.equal(page.match(/Map of the levels with a max edge of/g).length, 3);
});

test(
  'the command gives the same table on any number of threads, and a rerun without the flag removes it',
  needs('time'),
  async () => {
    const out = join(folder(), 'out');
    const args = [
      'range',
      file('sets.txt', FILES['sets.txt']),
      '--crs',
      '28356',
      '--max-edge',
      '2km',
      '--cell',
      '200',
      '-o',
      out,
    ];
    const { stdout } = succeeds([...args, '--compare-edges', '600 1km 2km 3000 20km', '--threads', '3']);
    assert.match(stdout, /\* 2,000 m .*\n[^]*Over max edges from 600 m to 20,000 m/);
    const { files } = await range('sets.txt', { compareEdges: EDGES });
    assert.equal(readFileSync(join(out, 'edges.csv'), 'utf8'), text(files['edges.csv']));
    succeeds(args);
    assert.ok(!existsSync(join(out, 'edges.csv')));
  },
);
