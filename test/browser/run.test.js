/** `run` on files in memory, held to the same jobs on disk. */
import assert from 'node:assert/strict';
import { isUtf8 } from 'node:buffer';
import { test } from 'node:test';
import { RangehullError, run } from 'rangehull/jobs';
import { COMMANDS } from '../../dist/options/commands.js';
import { assertSameRun, CASES, FILES, onDisk } from '../support/job-cases.js';
import { needs } from '../support/programs.js';

const MAP = { crs: 28356, cell: 1000, formats: ['asc'] };

/** The bytes in the middle of a larger buffer, as a part of an archive would be. */
function asView(bytes) {
  const view = new Uint8Array(bytes.length + 6).fill(255).subarray(3, -3);
  view.set(bytes);
  return view;
}

function failsWith(kind, code, pattern) {
  return (error) => {
    assert.ok(error instanceof RangehullError, error.stack);
    assert.deepEqual([error.kind, error.code], [kind, code]);
    assert.match(error.message, pattern);
    return true;
  };
}

test('every command has a case', () => {
  assert.deepEqual(new Set(CASES.map(({ command }) => command)), new Set(Object.keys(COMMANDS)));
});

for (const { name, command, inputs, options, files, needed } of CASES) {
  const entries = (given, make) => Object.entries(given).map(([own, content]) => [own, make(Buffer.from(content))]);

  test(`as on disk: ${name}`, needs(...needed), async () => {
    const given = await files();
    const expected = await onDisk(command, inputs, options, given);
    const views = entries(given, asView);
    assertSameRun(await run(command, inputs, Object.freeze(options), Object.fromEntries(views)), expected);
    assert.deepEqual(
      views.map(([, view]) => view.buffer),
      entries(given, asView).map(([, view]) => view.buffer),
    );
  });

  test(`as on disk, from text, buffers and blobs: ${name}`, needs('time', ...needed), async () => {
    const given = await files();
    const expected = await onDisk(command, inputs, options, given);
    for (const form of [
      Object.fromEntries(entries(given, (bytes) => (isUtf8(bytes) ? bytes.toString() : new Uint8Array(bytes).buffer))),
      new Map(entries(given, (bytes) => new Blob([bytes]))),
    ])
      assertSameRun(await run(command, inputs, Object.freeze(options), form), expected);
  });
}

test('a command that writes one file has a name for it', async () => {
  const names = async (...call) => Object.keys((await run(...call, FILES)).files);
  assert.deepEqual(await names('hull', 'sets.txt', {}), ['hull.geojson']);
  assert.deepEqual(await names('range', 'sets.txt', { maxEdge: 9000, shard: '2/3' }), ['2.shard']);
  assert.deepEqual(await names('tin', 'terrain.csv', undefined), ['tin.geojson']);
  assert.deepEqual(await names('grid', 'terrain.csv', { cell: 50 }), ['grid.tif']);
  assert.deepEqual(await names('contour', 'terrain.csv', { interval: 5 }), ['contour.geojson']);
  assert.deepEqual(await names('delaunay', 'terrain.csv', { output: 'in/a/folder.json' }), ['folder.json']);
});

test('two runs at once do not mix', async () => {
  const calls = ['sets.txt', 'years.csv'].map((input, i) => () => run('range', input, { ...MAP, thin: i + 1 }, FILES));
  const together = await Promise.all(calls.map((call) => call()));
  for (const [i, call] of calls.entries()) assertSameRun(together[i], await call());
});

test('a Blob is read once, and only if it is needed', async () => {
  const reads = [];
  class Watched extends File {
    arrayBuffer() {
      reads.push(this.name);
      return super.arrayBuffer();
    }
  }
  const files = new Map(Object.entries(FILES).map(([name, text]) => [name, new Watched([text], name)]));
  await run('range', ['sets.txt', 'sets.csv'], { ...MAP, burnIn: 1 }, files);
  assert.deepEqual(reads.sort(), ['sets.csv', 'sets.txt']);
});

test('a file that is not there is named, with those that are', async () => {
  const files = { 'sets.txt': FILES['sets.txt'] };
  const missing = failsWith('data', 'cannot_read', /^lost\.\w+: .*\n.*"sets\.txt"/);
  for (const command of ['range', 'merge', 'hull', 'assess', 'tin', 'grid', 'delaunay', 'info'])
    await assert.rejects(run(command, 'lost.csv', {}, files), missing);
  for (const option of ['zone', 'clip', 'sites', 'like', 'crs'])
    await assert.rejects(run('range', 'sets.txt', { [option]: 'lost.prj' }, files), (error) => {
      assert.ok(error instanceof RangehullError, error.stack);
      return /lost\.prj/.test(error.message);
    });
  await assert.rejects(run('info', 'sets.txt', {}), failsWith('data', 'cannot_read', /sets\.txt/));
});

test('a wrong argument is a usage error', async () => {
  for (const [call, code, pattern] of [
    [['rnage', 'sets.txt', {}, FILES], 'bad_argument', /"rnage" is not a command/],
    [['toString', 'sets.txt', {}, FILES], 'bad_argument', /is not a command/],
    [['range', [], {}, FILES], 'no_input', /no input/],
    [['range', undefined, {}, FILES], 'no_input', /no input/],
    [['delaunay', ['terrain.csv', 'sets.csv'], {}, FILES], 'no_input', /2 inputs/],
    [['range', 'sets.txt', { cell: true }, FILES], 'bad_option', /cell/],
    [['range', 'sets.txt', 'out', FILES], 'bad_option', /options/],
    [['range', 'sets.txt', {}, { 'sets.txt': 5 }], 'bad_argument', /text, bytes or a Blob/],
    [['range', 'sets.txt', {}, FILES['sets.txt']], 'bad_argument', /by name/],
    [['range', 'sets.txt', {}, [new File([], 'sets.txt')]], 'bad_argument', /by name/],
  ])
    await assert.rejects(run(...call), failsWith('usage', code, pattern));
});

test('a command of one input takes it in an array too', async () => {
  for (const { command, inputs, options } of CASES.filter(({ command }) => !COMMANDS[command].inputs.isList))
    assertSameRun(await run(command, [inputs], options, FILES), await run(command, inputs, options, FILES));
});

test('a signal stops every command with its reason, before the start or at the first progress', async () => {
  const reason = new Error('Enough.');
  for (const command of Object.keys(COMMANDS)) {
    const { inputs, options, files } = CASES.find((each) => each.command === command);
    const controller = new AbortController();
    const late = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    for (const monitor of [{ signal: AbortSignal.abort(reason) }, late])
      await assert.rejects(
        run(command, inputs, { ...options, ...monitor }, await files()),
        (error) => error === reason,
        command,
      );
  }
});
