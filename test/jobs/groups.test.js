/** `range --by`. */
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { runMerge, runRange, runShard } from 'rangehull/node';
import { folderNames } from '../../dist/base/folder-names.js';
import { closeBrowser, openReport } from '../support/browser.js';
import { ask, needs } from '../support/programs.js';
import {
  assertSameResult,
  fails,
  file,
  folder,
  MAP_FILES,
  readJson,
  ROOT,
  SAMPLE_TEXT,
  succeeds,
  warningCodes,
} from '../support/run.js';

after(closeBrowser);

const OUTBREAK = join(ROOT, 'samples/outbreak.csv');
const WEEKLY = { by: 'week', crs: 'EPSG:28356', maxEdge: 6000, cell: 250 };
const SMALL = { unit: 'm', maxEdge: 100, cell: 1, levels: [0.9, 0.5], formats: ['geojson', 'asc'] };

async function run(input, options) {
  const output = options.output ?? folder();
  return { output, ...(await runRange(input, { output, ...options })) };
}

const corners = (x) => [[x, 0], [x + 10, 0], [x + 10, 10], [x, 10]]; // prettier-ignore
/** Rows for a square of side 10 at each [set, value, x]. */
const squares = (...all) =>
  file(
    'squares.csv',
    `set,kind,x,y\n${all.flatMap(([set, value, x]) => corners(x).map((xy) => `${set},"${value}",${xy}\n`)).join('')}`,
  );
const areasOf = ({ groups }) =>
  groups.map(({ value, sets, levels }) => [value, sets, ...levels.map(({ area }) => area)]);
const tree = (output) => readdirSync(output, { recursive: true }).sort();

function assertSameGroups(actual, expected, names) {
  assert.deepEqual(tree(actual), tree(expected));
  assert.equal(...[actual, expected].map((output) => readFileSync(join(output, 'areas.csv'), 'utf8')));
  for (const { folder: own } of readJson(expected, 'summary.json').groups)
    assertSameResult(join(actual, own), join(expected, own), names);
}

test('each value gives what its rows give alone, with an empty set for each draw that has none', async () => {
  const { output, overview } = await run(OUTBREAK, WEEKLY);
  const rows = readFileSync(OUTBREAK, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
  assert.deepEqual(
    overview.groups.map(({ value }) => value),
    [...'12345678'],
  );
  for (const week of ['2', '8']) {
    const blocks = Array.from({ length: 60 }, (_, i) => rows.filter((row) => row[0] === `${i + 1}` && row[1] === week));
    const text = blocks.map((own, i) => `P${i + 1}.\n${own.map((row) => `${row[2]} ${row[3]}\n`).join('')}`).join('');
    const alone = await run(file('week.txt', text), { ...WEEKLY, by: undefined, bounds: overview.bounds });
    assertSameResult(join(output, week), alone.output, MAP_FILES);
    assert.equal(overview.groups[week - 1].sets_without_rows, blocks.filter(({ length }) => length === 0).length);
  }
  assert.ok(overview.groups[7].sets_without_rows > 0);
  assert.ok(warningCodes(overview).includes('sets_without_rows'));
});

test('gain and loss agree with GEOS', needs('shapely'), async () => {
  const { output, overview } = await run(OUTBREAK, { ...WEEKLY, geojsonCrs: 'native', levels: [0.9, 0.5] });
  const shape = (week, k) => readJson(output, `${week}`, 'range.geojson').features[k].geometry;
  const cases = [2, 5, 7].flatMap((week) => [0, 1].map((k) => [week, k]));
  const shared = ask(...cases.map(([week, k]) => ['intersection_area', shape(week - 1, k), shape(week, k)]));
  cases.forEach(([week, k], i) => {
    const [before, { area, gain, loss }] = [week - 2, week - 1].map((at) => overview.groups[at].levels[k]);
    assert.ok(Math.abs(area - shared[i] - gain) < 1 && Math.abs(before.area - shared[i] - loss) < 1, `week ${week}`);
  });
});

test('row order, threads and shards change nothing, and burn-in counts whole draws', needs('time'), async () => {
  const options = { ...WEEKLY, formats: ['geojson', 'asc', 'tif'] };
  const [header, ...rows] = readFileSync(OUTBREAK, 'utf8').trim().split('\n');
  const byEasting = file(
    'mixed.csv',
    [header, ...rows.toSorted((a, b) => a.split(',')[2] - b.split(',')[2])].join('\n'),
  );
  const plain = await run(OUTBREAK, options);
  assertSameGroups((await run(byEasting, { ...options, threads: 3 })).output, plain.output, MAP_FILES);

  const kept = file(
    'kept.csv',
    [header, ...rows.filter((row) => parseInt(row) > 10 && parseInt(row) % 2 === 1)].join('\n'),
  );
  const byWeek = file('weeks.csv', [header, ...rows.toSorted((a, b) => a.split(',')[1] - b.split(',')[1])].join('\n'));
  const thinned = await run(byWeek, { ...options, burnIn: 10, thin: 2 });
  assertSameGroups(thinned.output, (await run(kept, options)).output, MAP_FILES);

  for (const [input, selection, whole] of [
    [OUTBREAK, {}, plain],
    [byWeek, { burnIn: 10, thin: 2 }, thinned],
  ]) {
    const [shards, output] = [[1, 2, 3, 4, 5, 6, 7].map((i) => join(folder(), `${i}.shard`)), folder()];
    for (const [i, path] of shards.entries())
      await runShard(input, { ...options, ...selection, shard: `${i + 1}/7`, output: path });
    const { overview } = await runMerge(shards, { output });
    assertSameGroups(output, whole.output);
    assert.deepEqual({ ...overview, run: 0 }, { ...whole.overview, run: 0 });
  }
});

test('each value has its own credible region and escapes, through shards too', needs('time'), async () => {
  const ring = [[430e3, 694e4], [452e3, 694e4], [452e3, 696e4], [430e3, 696e4], [430e3, 694e4]]; // prettier-ignore
  const zone = file('zone.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  const options = {
    ...WEEKLY,
    zone,
    zoneCrs: 28356,
    buffer: 300,
    credible: [0.9],
    formats: ['geojson', 'tif', 'html'],
  };
  const { output, overview } = await run(OUTBREAK, options);
  const rows = readFileSync(OUTBREAK, 'utf8')
    .split('\n')
    .map((row) => row.split(',').map(Number));
  for (const { value, zone: found, credible, levels } of overview.groups) {
    const escaped = new Set(rows.filter(([, week, x]) => week === Number(value) && x > 452e3).map(([draw]) => draw));
    assert.equal(found.escape_probability, escaped.size / 60);
    assert.ok(credible[0].area > levels[4].area);
  }
  assert.equal(overview.groups[7].empty_share, 22 / 60);
  const [shard, merged] = [join(folder(), 'one.shard'), folder()];
  await runShard(OUTBREAK, { ...options, shard: '1/1', output: shard });
  await runMerge(shard, { output: merged, threads: 2 });
  assertSameGroups(merged, output);
});

test('each value is clipped and has its own sites, and gain and loss are of what is kept', async () => {
  const land = { type: 'Polygon', coordinates: [[[-5, -5], [12, -5], [12, 15], [-5, 15], [-5, -5]]] }; // prettier-ignore
  const [clip, sites] = [file('land.geojson', JSON.stringify(land)), file('sites.csv', 'name,x,y\nfarm,2,2\n')];
  const input = squares([1, '1', 0], [1, '2', 4], [1, '3', 30]);
  const { output, overview } = await run(input, { ...SMALL, by: 'kind', crs: 28356, clip, clipCrs: 28356, sites });
  assert.deepEqual(
    overview.groups.map(({ levels: [{ area, gain, loss }] }) => [area, gain, loss]),
    [
      [100, null, null],
      [80, 20, 40],
      [0, 0, 80],
    ],
  );
  assert.deepEqual(
    [...'12'].map((name) =>
      readFileSync(join(output, name, 'sites.csv'), 'utf8')
        .trim()
        .split(',')
        .at(-1),
    ),
    ['1', '0'],
  );
});

test('shards of separate inputs merge, unless their --by differs', async () => {
  const inputs = [squares([1, 'a', 0], [1, 'b', 5]), squares([1, 'a', 20])];
  const shard = async (input, by) => {
    const output = join(folder(), 'one.shard');
    await runShard(input, { ...SMALL, by, shard: '1/1', output });
    return output;
  };
  const first = await shard(inputs[0], 'kind');
  const { overview } = await runMerge([first, await shard(inputs[1], 'kind')], { output: folder() });
  assert.deepEqual(
    overview.groups.map((group) => [group.sets, group.sets_without_rows]),
    [
      [2, 0],
      [2, 1],
    ],
  );
  fails(['merge', first, await shard(inputs[1]), '-o', folder()], 1, /other parameters.*--by/);
});

test('which sets count for a value', async () => {
  const options = { ...SMALL, by: 'kind' };
  const own = await run(squares([1, 'a', 0], [2, 'b', 5], [3, 'b', 5]), options);
  assert.deepEqual(areasOf(own.overview), [
    ['a', 1, 100, 100],
    ['b', 2, 100, 100],
  ]);
  assert.ok(warningCodes(own.overview).includes('sets_within_groups'));

  const text = readFileSync(squares([1, 'a', 0], [1, 'b', 5], [2, 'a', 0]), 'utf8');
  const emptied = await run(file('empty.csv', `${text}3,,,\n3,c,NA,NA\n4,NA,NA,NA\n`), options);
  assert.deepEqual(areasOf(emptied.overview), [
    ['a', 4, 100, 0],
    ['b', 4, 100, 0],
    ['c', 4, 0, 0],
  ]);

  const setless = await run(squares([1, '10', 0], [2, '-2.5', 4], [3, '9.0', 1]), { ...options, set: 'none' });
  assert.deepEqual(
    setless.overview.groups.map(({ value, sets, levels }) => [value, sets, levels[0].gain]),
    [
      ['-2.5', 1, null],
      ['9', 1, 30],
      ['10', 1, 10],
    ],
  );
});

test("a feature's attribute can be the column", async () => {
  const features = [
    [2020, 0],
    [2021, 4],
    [null, 8],
  ].map(([year, x]) => ({
    type: 'Feature',
    properties: { year },
    geometry: { type: 'MultiPoint', coordinates: corners(x) },
  }));
  const input = file('years.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
  const { overview } = await run(input, { ...SMALL, crs: 'none', by: 'year' });
  assert.deepEqual(
    overview.groups.map(({ folder: name, levels }) => [name, levels[0].area, levels[0].loss]),
    [
      ['2020', 100, null],
      ['2021', 100, 40],
      ['blank', 100, null],
    ],
  );
  assert.ok(warningCodes(overview).includes('blank_group'));
});

test("a sampler's time index, however it is laid out", async () => {
  const [draws, times, ids] = [
    [1, 2, 3],
    [1, 2, 3],
    [1, 2, 3, 4],
  ];
  const place = (draw, t, i) => corners(3 * t + draw)[i - 1];
  const isAlive = (draw, t) => draw !== 2 || t !== 2;
  const rows = draws.flatMap((d) =>
    times.filter((t) => isAlive(d, t)).flatMap((t) => ids.map((i) => `${d},${t},${place(d, t, i)}\n`)),
  );
  const table = await run(file('long.csv', `draw,t,x,y\n${rows.join('')}`), { ...SMALL, by: 't' });
  const variables = (nameOf) =>
    times.flatMap((t) =>
      ids.flatMap((i) => [
        ...[1, 2].map((axis) => [nameOf(i, axis, t), draws.map((d) => place(d, t, i)[axis - 1])]),
        [`z[${i},${t}]`, draws.map((d) => Number(isAlive(d, t)))],
      ]),
    );
  const wide = (all) =>
    file(
      'draws.csv',
      [all.map(([name]) => `"${name}"`), ...draws.map((_, d) => all.map(([, values]) => values[d]))].join('\n'),
    );
  const usual = variables((i, axis, t) => `s[${i},${axis},${t}]`);
  const coda = folder();
  file('CODAindex.txt', usual.map(([name], v) => `${name} ${3 * v + 1} ${3 * v + 3}\n`).join(''), coda);
  for (const input of [
    wide(usual),
    wide(variables((i, axis, t) => `s.${i}.${t}.${axis}`)),
    wide(variables((i, axis, t) => `${' xy'[axis]}[${i},${t}]`)),
    file(
      'CODAchain1.txt',
      usual.flatMap(([, values]) => values.map((value, d) => `${d + 1} ${value}\n`)).join(''),
      coda,
    ),
  ])
    assertSameGroups((await run(input, { ...SMALL, by: 'time', present: 'z' })).output, table.output, [
      'range.geojson',
      'membership.asc',
    ]);

  const burnt = await run(wide(usual), { ...SMALL, by: 'time', burnIn: 1, rescale: [2, 0, 0] });
  assert.deepEqual(
    areasOf(burnt.overview),
    times.map((t) => [`${t}`, 2, 440, 360]),
  );
  assert.ok(warningCodes(burnt.overview).includes('unused_indicator'));
  fails(['range', wide(usual), '-o', folder()], 1, /time index[^]*--by time/);

  const fixed = usual
    .filter(([name]) => !/^s.*[23]\]/.test(name))
    .map(([name, values]) => [name.replace(/^(s.*),1\]/, '$1]'), values]);
  const open = await run(wide(fixed), { ...SMALL, by: 'time', present: 'z', coords: 's' });
  assert.deepEqual(
    open.overview.groups.map(({ points }) => points),
    [12, 8, 12],
  );
  const column = await run(wide([...fixed, ['model', ['a', 'b', 'a']]]), { ...SMALL, by: 'model', coords: 's' });
  assert.deepEqual(
    column.overview.groups.map(({ value, sets }) => [value, sets]),
    [
      ['a', 2],
      ['b', 1],
    ],
  );
});

test('awkward values get folders of their own inside the output, and stay text', async () => {
  const values = [
    '../x',
    'A/B',
    'A_B',
    'a_b',
    'A\\B',
    '..',
    'CON',
    'summary.json',
    '=1+1',
    '',
    'blank',
    'Vulpes vulpes',
    'é'.repeat(300),
  ];
  const output = join(folder(), 'out');
  const { overview } = await run(squares(...values.map((value) => [1, value, 0])), { ...SMALL, by: 'kind', output });
  assert.deepEqual(readdirSync(join(output, '..')), ['out']);
  assert.deepEqual(
    overview.groups.map((group) => readJson(output, group.folder, 'summary.json').group.value).sort(),
    values.toSorted(),
  );
  assert.ok(existsSync(join(output, 'Vulpes vulpes/range.geojson')));
  assert.match(readFileSync(join(output, 'areas.csv'), 'utf8'), /^'=1\+1,/m);
});

test('folder names are safe and distinct on any system', () => {
  const unit = fc.constantFrom(
    ...'aAß./\\:* _é~1\0',
    'ss',
    'e\u0301',
    '\u200d',
    'nul',
    'COM1',
    'blank',
    'x'.repeat(99),
  );
  fc.assert(
    fc.property(fc.uniqueArray(fc.string({ unit, maxLength: 4 }), { maxLength: 40, size: 'max' }), (values) => {
      const names = folderNames(values, () => false);
      assert.equal(new Set(names.map((name) => name.normalize().toUpperCase())).size, values.length);
      for (const name of names) {
        assert.doesNotMatch(name, /^$|[/\\:*\p{C}]|^[. ]|[. ]$|^(nul|com1) *(\.|$)/iu);
        assert.ok(Buffer.byteLength(name) < 128);
      }
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("a rerun removes the last run's files and no others, and a failed one changes nothing", async () => {
  const options = { ...SMALL, by: 'kind', output: folder() };
  const { output } = await run(squares([1, 'a', 0], [1, 'b', 0], [1, 'c', 0]), options);
  file('b/notes.txt', 'mine', output);
  await run(squares([1, 'c', 0]), { ...options, formats: ['asc'] });
  const left = ['areas.csv', 'b', 'b/notes.txt', 'c', 'c/membership.asc', 'c/summary.json', 'summary.json'];
  assert.deepEqual(tree(output), left);

  const before = readFileSync(join(output, 'c/membership.asc'), 'utf8');
  mkdirSync(join(output, 'e/summary.json'), { recursive: true });
  const listing = tree(output);
  const later = squares([1, 'c', 7], [1, 'd', 0], [1, 'e', 0]);
  await assert.rejects(run(later, options), /it is a folder/);
  const control = new AbortController();
  const onProgress = ({ stage, fraction }) => stage === 'count' && fraction > 0.5 && control.abort();
  await assert.rejects(run(later, { ...options, signal: control.signal, onProgress }), { name: 'AbortError' });
  assert.deepEqual(tree(output), listing);
  assert.equal(readFileSync(join(output, 'c/membership.asc'), 'utf8'), before);

  await run(later, { ...options, by: undefined });
  assert.ok(!existsSync(join(output, 'c')) && !existsSync(join(output, 'areas.csv')));
});

test('the command prints the table, and refuses what cannot be grouped', needs('time'), () => {
  const input = squares([1, 'w1', 0], [1, 'w2', 4]);
  const flags = ['--max-edge', 100, '--cell', 1, '--formats', 'asc', '-o', folder()];
  assert.match(succeeds(['range', input, '--by', 2, ...flags]).stdout, /w2 +1 +100\.00 +40\.00 +40\.00/);
  assert.equal(JSON.parse(succeeds(['range', input, '--by', 'kind', '--json', ...flags]).stdout).groups.length, 2);
  fails(['range', input, '--by', 'year', ...flags], 1, /--by "year" is not a column/);
  fails(['range', SAMPLE_TEXT, '--by', 'year', ...flags], 1, /--by needs a column/);
  const ids = file('ids.csv', `id,x,y\n${Array.from({ length: 10_001 }, (_, i) => `${i},${i},${i % 7}\n`).join('')}`);
  fails(['range', ids, '--by', 'id', ...flags], 1, /limit of 10,000 values/);
});

test('the report steps through the values, and links to each', needs('chromium'), async () => {
  const values = ['#1 50%', '<img src=x>', 'c'];
  const { output } = await run(squares(...values.map((value, i) => [1, value, 4 * i])), {
    ...SMALL,
    by: 'kind',
    formats: ['html'],
  });
  const { page, requests, logged } = await openReport(output);
  const shown = () => page.locator('.step:visible h3').allTextContents();
  assert.deepEqual(await shown(), ['kind: #1 50%']);
  await page.getByRole('button', { name: 'Next' }).click();
  assert.deepEqual(await shown(), ['kind: <img src=x>']);
  await page.getByRole('slider').press('ArrowRight');
  assert.deepEqual(await shown(), ['kind: c']);
  await page.getByRole('combobox').selectOption({ index: 0 });
  assert.deepEqual(await shown(), ['kind: #1 50%']);
  const links = await page.locator('.step a').evaluateAll((all) => all.map(({ href }) => href));
  assert.deepEqual(
    links.map((href) => existsSync(new URL(href))),
    [true, true, true],
  );
  assert.deepEqual([requests, logged], [[], []]);
  const still = await openReport(output, { javaScriptEnabled: false });
  assert.equal(await still.page.locator('.step:visible').count(), 3);
});
