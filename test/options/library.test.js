/** What the library makes of the options that programs pass. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as core from 'rangehull';
import * as io from 'rangehull/io';
import { run } from 'rangehull/jobs';
import * as node from 'rangehull/node';
import { needs } from '../support/programs.js';
import { assertSameResult, file, folder, readJson, SAMPLE_TEXT, succeeds, warningCodes } from '../support/run.js';

const SMALL = { crs: 28356, maxEdge: 8000, cell: 2000, maxSets: 4, levels: [0.5] };
const SQUARE = [0, 0, 400, 0, 400, 400, 0, 400];
const unknown = ({ warnings }) =>
  warnings.filter(({ code }) => code === 'unknown_option').map(({ message }) => message);
const isBadOption = (option) => (error) =>
  error instanceof core.RangehullError && error.kind === 'usage' && error.option === option;

test('an unknown option is ignored with a warning that suggests the right one', async () => {
  const slips = { burnin: 'burnIn', max_edge: 'maxEdge', cellSize: 'cell', levles: 'levels', '--to-crs': 'toCrs' };
  const output = folder();
  const told = [];
  const options = { ...SMALL, ...Object.fromEntries(Object.keys(slips).map((name) => [name, 3])), banana: 1 };
  const result = await node.runRange(SAMPLE_TEXT, { ...options, output, onWarning: (warning) => told.push(warning) });
  assert.deepEqual(unknown(result), [
    ...Object.entries(slips).map(
      ([slip, name]) => `The option "${slip}" is unknown, and was ignored. Did you mean "${name}"?`,
    ),
    'The option "banana" is unknown, and was ignored.',
  ]);
  assert.deepEqual(readJson(output, 'summary.json').warnings, result.summary.warnings);
  assert.deepEqual(
    told.slice(0, 5).map(({ option }) => option),
    Object.values(slips),
  );
  assert.equal(result.sets, 4);
});

test('every function that returns warnings has the one for an unknown option', needs('time'), async () => {
  const table = file('a.csv', 'x,y,z\n1000,0,1\n1400,0,2\n1000,400,3\n1400,410,5\n');
  const grid = 'ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nnodata_value -1\n7\n';
  const to = (name) => ({ output: join(folder(), name), nonsense: true });
  const shard = to('a.shard');
  const results = [
    await node.runShard(table, { ...shard, shard: '1/1', maxEdge: 900 }),
    await node.runMerge(shard.output, to('out')),
    (await node.runRange(table, { ...to('out'), by: 'z' })).overview,
    await node.runHull(table, to('a.geojson')),
    await node.runAssess(table, { unit: 'm', ...to('out') }),
    await node.runTin(table, to('a.obj')),
    await node.runGrid(table, to('a.asc')),
    await node.runContour(table, { interval: 1, ...to('a.geojson') }),
    await node.runDelaunay(table, to('a.json')),
    await node.runInfo(table, { nonsense: true }),
    await node.readRasterFile(file('a.asc', grid), { nonsense: true }),
    await io.readRaster(grid, { nonsense: true }),
    await io.readPointSets(readFileSync(table), { nonsense: true }),
    (await run('info', 'a.csv', { nonsense: true }, { 'a.csv': readFileSync(table) })).summary,
    core.range([SQUARE], { nonsense: true }),
  ];
  for (const result of results)
    assert.deepEqual(unknown(result), ['The option "nonsense" is unknown, and was ignored.']);
});

test('a function that returns no warnings tells the console, once', (context) => {
  const warn = context.mock.method(console, 'warn', () => undefined);
  for (let i = 0; i < 2; i++) core.chiShape(SQUARE, { maxEdge: 900, strides: 2 });
  io.rangeToGeoJson(core.range([SQUARE]), { CRS: 28356 });
  const tin = core.Tin.from(SQUARE, { z: [1, 2, 3, 4], mergeRule: 'min' });
  core.interpolateGrid(tin, core.gridSpec({ bounds: [0, 0, 400, 400], cell: 100 }), { extend: true, onProgress() {} });
  assert.deepEqual(
    warn.mock.calls.map(({ arguments: [message] }) => /"(\w+)".*"(\w+)"/.exec(message).slice(1)),
    [
      ['strides', 'stride'],
      ['CRS', 'crs'],
    ],
  );
});

test('noPoints and noNest are honoured', async () => {
  const [named, proper, shown] = [folder(), folder(), folder()];
  const options = { ...SMALL, formats: ['svg', 'geojson'] };
  const result = await node.runRange(SAMPLE_TEXT, { ...options, noPoints: true, noNest: true, output: named });
  await node.runRange(SAMPLE_TEXT, { ...options, points: false, nest: false, output: proper });
  await node.runRange(SAMPLE_TEXT, { ...options, noPoints: false, output: shown });
  assertSameResult(named, proper, ['map.svg', 'range.geojson']);
  assert.throws(() => assertSameResult(shown, proper, ['map.svg']));
  assert.equal(result.summary.nested, false);
  assert.match(unknown(result)[0], /pass points: false/);
  const { files } = await node.runAssess(SAMPLE_TEXT, { crs: 28356, maxSets: 2, noPoints: true, output: folder() });
  assert.ok(!files.includes('records.csv'));
});

test('a value of the wrong type is an error that names the option, for every option of every command', async () => {
  const { commands } = JSON.parse(succeeds(['schema']).stdout);
  for (const command of commands) {
    for (const { name, kind } of command.options.filter(({ name }) => !['json', 'quiet', 'events'].includes(name))) {
      for (const wrong of [{}, kind === 'boolean' ? 'false' : true, [[]]])
        await assert.rejects(
          run(command.name, 'a.csv', { [name]: wrong }, {}),
          isBadOption(name),
          `${command.name} ${name}`,
        );
    }
  }
  await assert.rejects(node.runRange(SAMPLE_TEXT, { output: folder(), burnIn: '5' }), /burnIn cannot be the text "5"/);
  await assert.rejects(node.runRange(SAMPLE_TEXT, 'out'), core.RangehullError);
  await assert.rejects(node.runInfo(undefined), core.RangehullError);
  await assert.rejects(io.readPointSets('1 2\n', { where: 5 }), isBadOption('where'));
  assert.throws(() => core.range([SQUARE], { levels: 0.5 }), isBadOption('levels'));
  assert.throws(() => core.range([SQUARE], { nest: 'no' }), isBadOption('nest'));
  assert.throws(() => io.rangeToGeoJson(core.range([SQUARE]), { native: 'yes' }), isBadOption('native'));
});

test('null stands for no value, and a typed array for a list', async () => {
  const options = { ...SMALL, output: folder(), bounds: null, title: null, levels: Float64Array.of(0.5, 0.25) };
  const result = await node.runRange(SAMPLE_TEXT, options);
  assert.deepEqual(
    result.levels.map(({ alpha }) => alpha),
    [0.5, 0.25],
  );
  assert.deepEqual(unknown(result), []);
});

test('range() warns of coordinates that look like degrees', () => {
  const codes = (xy, options) => warningCodes(core.range([xy], { levels: [0.5], ...options }));
  const brisbane = [153.01, -27.4, 153.2, -27.4, 153.1, -27.6];
  const africa = [-15.5, 14.2, 40.1, 10.3, 20.7, -33.9];
  for (const xy of [brisbane, africa, [150, -27, 153, -27, 151, -30]]) assert.ok(codes(xy).includes('maybe_degrees'));
  for (const xy of [SQUARE, [0, 0, 10, 0, 0, 10], io.reproject(brisbane, { from: 4326, to: 28356 })])
    assert.ok(!codes(xy).includes('maybe_degrees'));
  assert.ok(!codes(brisbane, { unit: 'km' }).includes('maybe_degrees'));
});

test("rangeToGeoJson gives the command's credible regions", async () => {
  const output = folder();
  const result = await node.runRange(SAMPLE_TEXT, { ...SMALL, maxSets: 20, credible: [0.5, 0.99], output });
  const regions = io.rangeToGeoJson(result, { crs: 28356, credible: true });
  assert.deepEqual(regions, readJson(output, 'credible.geojson'));
  assert.deepEqual(
    regions.features.map(({ geometry }) => geometry !== null),
    [false, true],
  );
  assert.throws(() => io.rangeToGeoJson(core.range([SQUARE]), { credible: true }), /no credible regions/);
});
