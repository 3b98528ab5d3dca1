/** Importance weights. Set i is a square in a place of its own, so the raster shows how often each was drawn. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { range } from 'rangehull';
import { readPointSets } from 'rangehull/io';
import { run } from 'rangehull/jobs';
import { asCoda, drawColumns } from '../support/draws.js';
import { Random } from '../support/points.js';
import { needs } from '../support/programs.js';
import { file, folder, readJson, ROOT, succeeds } from '../support/run.js';
import { convert, pointFeatures } from '../support/vector.js';

const square = (x, side = 60) => [[x - 30, -30], [x - 30 + side, -30], [x - 30 + side, side - 30], [x - 30, side - 30]]; // prettier-ignore
const WEIGHTS = [5, 0, 1, 0.25, 9, 2, 0, 0.75, 3, 3, 0.5, 1.5];
const SETS = WEIGHTS.map((_, i) => square(100 * i));
const MAP = { unit: 'm', maxEdge: 1000, cell: 100, bounds: [0, 0, 1100, 100], values: 'count', formats: ['asc'] };
const DRAW_NAMES = [1, 2].flatMap((axis) => [1, 2, 3, 4].map((i) => `"s[${i},${axis}]"`));

const rowsOf = (weights = WEIGHTS, sets = SETS) => sets.flatMap((set, i) => set.map((xy) => `${i + 1},${xy},${weights[i]}`)); // prettier-ignore
const tableOf = (rows, header = 'set,x,y,w') => `${header}\n${rows.join('\n')}\n`;
const drawsOf = (weights, name, sets = SETS) =>
  tableOf(
    sets.map((set, i) => [...set.map(([x]) => x), ...set.map(([, y]) => y), weights[i]].join()),
    [...DRAW_NAMES, name].join(),
  );
const text = (bytes) => new TextDecoder().decode(bytes);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const kish = (weights) => weights.reduce((a, b) => a + b) ** 2 / weights.reduce((sum, w) => sum + w * w, 0);
const copiesIn = (files, name = 'membership.asc') => text(files[name]).trim().split('\n').at(-1).trim().split(/\s+/).map(Number); // prettier-ignore
const map = (content, options, name = 'in.csv') => run('range', name, { ...MAP, ...options }, { [name]: content });
const copies = async (...given) => copiesIn((await map(...given)).files);

/** Every run of sets from the first is drawn within one of its weight's due, and a set of no weight never. */
function assertDrawn(drawn, weights) {
  const total = weights.reduce((a, b) => a + b);
  let excess = 0;
  weights.forEach((weight, i) => {
    const due = (weights.length * weight) / total;
    assert.ok(drawn[i] >= Math.floor(due) && drawn[i] <= Math.ceil(due), `set ${i + 1}: ${drawn[i]} for ${due}`);
    assert.ok(Math.abs((excess += drawn[i] - due)) < 1);
  });
}

test('each set is drawn as often as its weight calls for, and on average exactly so', async () => {
  const { summary, files } = await map(tableOf(rowsOf()), { weight: 'w' });
  assertDrawn(copiesIn(files), WEIGHTS);
  assert.equal(summary.sets, 12);
  assert.ok(Math.abs(summary.weights.effective_sets - kish(WEIGHTS)) < 1e-9);
  assert.equal(summary.weights.zero_weights, 2);
  assert.equal(summary.weights.distinct_sets, copiesIn(files).filter(Boolean).length);
  assert.ok(!codes(summary).includes('unused_weights'));

  const { maxEdge, cell, bounds } = MAP;
  const drawn = (seed) => [...range(SETS, { maxEdge, cell, bounds, weights: WEIGHTS, seed }).counts.values.slice(12)];
  assert.deepEqual(drawn(), copiesIn(files));
  assert.deepEqual(drawn(5), await copies(tableOf(rowsOf()), { weight: 'w', seed: 5 }));
  const runs = Array.from({ length: 200 }, (_, seed) => drawn(seed));
  for (const own of runs) assertDrawn(own, WEIGHTS);
  WEIGHTS.forEach((weight, i) =>
    assert.ok(Math.abs(runs.reduce((sum, own) => sum + own[i], 0) / 200 - (12 * weight) / 26) < 0.12),
  );
});

test('every layout of the same weights gives the same map', async () => {
  const expected = await copies(tableOf(rowsOf()), { weight: 'w' });
  const logs = (shift) => WEIGHTS.map((weight) => (weight === 0 ? '-Inf' : Math.log(weight) + shift));
  const interleaved = [0, 1, 2, 3].flatMap((corner) => rowsOf().filter((_, i) => i % 4 === corner));
  const screened = rowsOf().flatMap((row) => [`${row},yes`, '1,5000,5000,NA,no']);
  const cases = {
    interleaved: [tableOf(interleaved), { weight: 4 }],
    screened: [tableOf(screened, 'set,x,y,w,use'), { weight: 'w', where: 'use = yes' }],
    commas: [tableOf(rowsOf(WEIGHTS.map((w) => (w / 10).toFixed(3)))).replaceAll(',', ';').replaceAll('.', ','), { weight: 'w' }], // prettier-ignore
    'huge logs': [tableOf(rowsOf(logs(5000))), { logWeight: 'w' }],
    'tiny logs': [tableOf(rowsOf(logs(-5000)), 'set,x,y,.log_weight'), {}],
    'huge weights': [tableOf(rowsOf(WEIGHTS.map((w) => w * 1e307))), { weight: 'w' }],
    records: [tableOf(rowsOf()), { weight: 'w', exclude: ['nobody'] }],
    matrix: [drawsOf(WEIGHTS, 'w'), { weight: 'w' }],
    'burn-in': [drawsOf([1000, ...WEIGHTS], 'w', [SETS[1], ...SETS]), { weight: 'w', burnIn: 1 }],
    features: [JSON.stringify({ type: 'FeatureCollection', features: pointFeatures(SETS, (i) => ({ set: i, w: WEIGHTS[i] })) }), { weight: 'w', crs: 'none' }, 'in.geojson'], // prettier-ignore
  };
  for (const [name, given] of Object.entries(cases)) assert.deepEqual(await copies(...given), expected, name);

  const each = Object.fromEntries(SETS.map((set, i) => [`${i}.csv`, tableOf(set.map((xy) => `${xy},${WEIGHTS[i]}`), 'x,y,w')])); // prettier-ignore
  assert.deepEqual(copiesIn((await run('range', Object.keys(each), { ...MAP, weight: 'w' }, each)).files), expected);
  const { index, chain } = asCoda([...drawColumns(SETS, (i, axis) => `s[${i},${axis}]`), ['w', WEIGHTS]]);
  const coda = { 'CODAindex.txt': index, 'CODAchain1.txt': chain };
  assert.deepEqual(copiesIn((await run('range', 'CODAchain1.txt', { ...MAP, weight: 'w' }, coda)).files), expected);
  const read = await readPointSets(tableOf(rowsOf()), { weight: 'w' });
  read.weights.forEach((weight, i) => assert.ok(Math.abs(weight - WEIGHTS[i] / 9) < 1e-12));
});

test('a GeoPackage and a shapefile give their weights', needs('gdal'), () => {
  const features = pointFeatures(SETS, (i) => ({ set: i, w: WEIGHTS[i] }));
  for (const name of ['in.gpkg', 'in.shp']) {
    const input = convert(features, name, '-a_srs', 'EPSG:3857');
    const { weights } = JSON.parse(succeeds(['info', input, '--weight', 'w', '--json']).stdout);
    assert.ok(Math.abs(weights.effective_sets - kish(WEIGHTS)) < 1e-9, name);
  }
});

test('Parquet gives its weights, with or without geometries', async () => {
  for (const name of ['struct.parquet', 'geo-metres.parquet']) {
    const input = { [name]: readFileSync(join(ROOT, 'test/fixtures/parquet', name)) };
    // The two draws are numbered 1 and 2.
    const { summary } = await run('info', name, { weight: 'draw' }, input);
    assert.ok(Math.abs(summary.weights.effective_sets - kish([1, 2])) < 1e-9, name);
  }
});

test("posterior's column is used and said to be; others are only warned of; equal weights change nothing", async () => {
  const draws = drawsOf(WEIGHTS, '.log_weight');
  const { summary, files } = await map(draws);
  assertDrawn(copiesIn(files), WEIGHTS.map(Math.exp));
  assert.ok(summary.chosen.some(({ value, flag }) => value.includes('.log_weight') && flag === '--log-weight'));
  const plain = await map(draws, { weight: 'none', credible: [0.5] });
  assert.deepEqual(copiesIn(plain.files), Array(12).fill(1));
  assert.ok(!('weights' in plain.summary) && !codes(plain.summary).includes('unused_weights'));
  const { warnings } = (await map(drawsOf(WEIGHTS, 'weight'))).summary;
  assert.match(warnings.find(({ code }) => code === 'unused_weights').message, /--weight.*--log-weight/);
  const equal = await map(drawsOf(Array(12).fill(0.1), 'w'), { weight: 'w', credible: [0.5] });
  for (const key of ['levels', 'credible', 'diagnostics', 'warnings'])
    assert.deepEqual(equal.summary[key], plain.summary[key]);
});

test('bad weights are refused with their cause and place', async () => {
  const withThird = (cell) => tableOf(rowsOf(WEIGHTS.with(2, cell)));
  const changed = (rows, index) => rows.with(index, rows[index].replace(/[^,]*$/, '77'));
  const interleaved = [0, 1, 2, 3].flatMap((corner) => rowsOf().filter((_, i) => i % 4 === corner));
  const cases = [
    [withThird(-1), /in.csv:10: "w" is -1, but a weight cannot be negative/],
    [withThird('NA'), /in.csv:10: .*weight is missing/],
    [withThird(''), /in.csv:10: .*weight is missing/],
    [withThird('Inf'), /in.csv:10: .*finite/],
    [tableOf([...rowsOf(), '13,NA,NA,NA']), /in.csv:50: .*weight is missing/],
    [drawsOf(WEIGHTS.with(2, 'NaN'), 'w'), /in.csv:4: .*finite/],
    [tableOf(changed(rowsOf(), 6)), /in.csv:8: .*weight differs.*set "2"/],
    [tableOf(changed(interleaved, 40)), /in.csv:42: .*weight differs.*set "5"/],
    [tableOf(rowsOf(Array(12).fill(0))), /weight is zero/],
    [tableOf(rowsOf(Array(12).fill(0).with(3, 1))), /weight is in one set, "4"/],
    ['P1\n0 0\n1 0\n0 1\n', /weights need a column/],
  ];
  for (const [content, message] of cases)
    for (const [command, options] of [
      ['range', MAP],
      ['assess', { unit: 'm' }],
      ['info', {}],
    ])
      // prettier-ignore
      await assert.rejects(run(command, 'in.csv', { ...options, weight: 'w' }, { 'in.csv': content }), message);

  await assert.rejects(map(drawsOf(WEIGHTS.with(2, 'NA'), 'w'), { weight: 'w', thin: 2 }), /in.csv:4: .*missing/);
  const table = tableOf(rowsOf());
  await assert.rejects(map(table, { weight: 'w', logWeight: 'w' }), { code: 'conflicting_options' });
  await assert.rejects(map(table, { weight: 'w', resample: 5, keep: 0.5 }), { code: 'conflicting_options' });
  await assert.rejects(map(table, { seed: 2 }), /--seed does nothing/);
  const mixed = { 'a.csv': drawsOf(WEIGHTS, 'lp'), 'b.csv': drawsOf(WEIGHTS, '.log_weight') };
  for (const names of [Object.keys(mixed), Object.keys(mixed).reverse()])
    await assert.rejects(run('range', names, MAP, mixed), { code: 'bad_weights' });
  assert.throws(() => range(SETS, { weights: [1, 2] }), /2 numbers, for 12 sets/);
  assert.throws(() => range(SETS, { weights: WEIGHTS.with(1, -1) }), /weights\[1\] is -1/);

  const { summary } = await map(tableOf(rowsOf(Array(12).fill(-900).with(3, 0))), { logWeight: 'w', credible: [0.5], formats: ['html'] }); // prettier-ignore
  assert.match(summary.warnings.find(({ code }) => code === 'few_effective_sets').message, /in one set, "4"/);
  assert.doesNotMatch(JSON.stringify(summary), /NaN|Infinity/);
});

test('shards keep the weights, and do not mix with unweighted ones', async () => {
  const input = { 'in.csv': tableOf(rowsOf()), 'other.csv': tableOf(rowsOf().slice(4)) };
  const shard = async (share, options, name = 'in.csv') =>
    Object.values((await run('range', name, { ...MAP, ...options, shard: share }, input)).files)[0];
  const shards = {};
  for (const i of [1, 2, 3]) shards[`${i}.shard`] = await shard(`${i}/3`, { weight: 'w', seed: 3 });
  for (const seed of [undefined, 4]) {
    const merged = await run('merge', Object.keys(shards), { seed }, shards);
    const whole = await map(input['in.csv'], { weight: 'w', seed: seed ?? 3 });
    assert.deepEqual(merged.files['membership.asc'], whole.files['membership.asc']);
    assert.deepEqual({ ...merged.summary, run: 0 }, { ...whole.summary, run: 0 });
  }
  shards['plain.shard'] = await shard('1/1', {}, 'other.csv');
  await assert.rejects(run('merge', Object.keys(shards), {}, shards), /plain.shard: its sets have no weights/);
});

test('with --by, shared sets are drawn alike, and sets of their own apart', async () => {
  const header = 'set,x,y,w,year';
  const expected = await copies(tableOf(rowsOf()), { weight: 'w' });
  const shared = [...rowsOf().map((row) => `${row},1`), ...rowsOf().slice(4).map((row) => `${row},2`)]; // prettier-ignore
  const { files, summary } = await map(tableOf(shared, header), { weight: 'w', by: 'year' });
  assert.deepEqual(copiesIn(files, '1/membership.asc'), expected);
  assert.deepEqual(copiesIn(files, '2/membership.asc'), expected.with(0, 0));
  assert.equal(summary.groups[1].empty_share, expected[0] / 12);

  const own = rowsOf(WEIGHTS.map((w, i) => (i < 6 ? w : w / 1e6))).map((row, i) => `${row},${i < 24 ? 1 : 2}`);
  const apart = await map(tableOf(own, header), { weight: 'w', by: 'year' });
  assertDrawn(copiesIn(apart.files, '1/membership.asc').slice(0, 6), WEIGHTS.slice(0, 6));
  assertDrawn(copiesIn(apart.files, '2/membership.asc').slice(6), WEIGHTS.slice(6));
  await assert.rejects(map(tableOf([...shared, '3,0,0,8,3'], header), { weight: 'w', by: 'year' }), /in.csv:94: .*differs/); // prettier-ignore
});

test('assess measures the drawn sets, and hull writes each once with its share', async () => {
  const sets = WEIGHTS.map((_, i) => square(0, i === 4 || i === 0 ? 40_000 : 5000));
  const input = { 'in.csv': drawsOf(WEIGHTS, 'w', sets) };
  const [result] = (await run('assess', 'in.csv', { unit: 'm', weight: 'w' }, input)).summary.results;
  const drawn = await copies(tableOf(rowsOf()), { weight: 'w' });
  assert.equal(result.eoo_p_cr, (12 - drawn[0] - drawn[4]) / 12);
  assert.ok(Math.abs(result.effective_sets - kish(WEIGHTS)) < 1e-9);
  const { files } = await run('hull', 'in.csv', { unit: 'm', weight: 'w' }, input);
  const { features } = JSON.parse(text(files['hull.geojson']));
  assert.equal(features.length, 12);
  features.forEach(({ properties }, i) => assert.ok(Math.abs(properties.weight - WEIGHTS[i] / 26) < 1e-12));
});

test('a table too large to regroup gives one result, and one fault, on any number of threads', needs('time'), () => {
  const random = new Random(1);
  const weights = Array.from({ length: 300 }, () => random.uniform() ** 4);
  const sets = weights.map(() => Array.from({ length: 400 }, () => [0, 1].map(() => (1000 * random.uniform()).toFixed(3)))); // prettier-ignore
  const rows = rowsOf(weights, sets);
  const input = file('large.csv', tableOf(rows));
  const flags = ['--unit', 'm', '--weight', 'w', '--chains', 3, '--burn-in', 10, '--formats', 'asc,html'];
  const [one, two] = [1, 2].map((threads) => {
    const output = folder();
    assert.match(succeeds(['range', input, ...flags, '--threads', threads, '-o', output]).stdout, /Kish's effective size is/); // prettier-ignore
    assert.match(readFileSync(join(output, 'report.html'), 'utf8'), /Kish\S+s effective size is/);
    return { ...readJson(output, 'summary.json'), run: 0 };
  });
  assert.deepEqual(one, two);
  assert.ok(Math.abs(one.weights.effective_sets - kish(weights.filter((_, i) => i % 100 >= 10))) < 1e-6);
  const faulty = tableOf(rows.with(100_100, '251,5,5,0.5'));
  return assert.rejects(map(faulty, { weight: 'w' }), /in.csv:100102: .*weight differs/);
});

test(
  'independent particles are no bad chain, and the interval and the credible region allow for their repeats',
  needs('time'),
  async () => {
    // The side is proposed as N(500, 100²), and the weights make it N(600, 70²). A set escapes the zone above 650.
    const truth = 0.23753;
    const zone = JSON.stringify({ type: 'Polygon', coordinates: [[[-99, -99], [620, -99], [620, 620], [-99, 620], [-99, -99]]] }); // prettier-ignore
    const options = { crs: 3857, zoneCrs: 3857, maxEdge: 5000, cell: 10, logWeight: 'w', credible: [0.8], levels: [0.5], formats: ['geojson'] }; // prettier-ignore
    const random = new Random(2);
    const tally = { covered: 0, held: 0, blamed: 0 };
    for (let seed = 0; seed < 40; seed++) {
      const sides = Array.from({ length: 300 }, () => 500 + 100 * random.normal());
      const logs = sides.map((side) => ((side - 500) / 100) ** 2 / 2 - ((side - 600) / 70) ** 2 / 2);
      const input = { 'in.csv': drawsOf(logs, 'w', sides.map((side) => square(0, side))), 'zone.geojson': zone }; // prettier-ignore
      const { summary } = await run('range', 'in.csv', { ...options, seed, zone: 'zone.geojson' }, input);
      const [low, high] = summary.zone.interval_95;
      assert.ok(summary.zone.effective_sets <= summary.weights.effective_sets);
      assert.match(summary.warnings.find(({ code }) => code === 'few_effective_sets').message, /weights are uneven/);
      tally.covered += Number(low <= truth && truth <= high);
      tally.blamed += Number(summary.diagnostics.correlated || codes(summary).includes('chains_disagree'));
      // The region is a square of whole cells, which starts 5 before the sets do.
      const reach = Math.sqrt(summary.credible[0].area) - 5;
      for (let i = 0; i < 500; i++) tally.held += Number(600 + 70 * random.normal() <= reach) / 500;
    }
    assert.ok(tally.covered >= 36 && tally.held / 40 >= 0.77 && tally.blamed <= 1, JSON.stringify(tally));
  },
);
