/** Publishing is all or nothing, whatever fails and whoever else is writing. */
import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { runGrid, runMerge, runRange, runShard } from 'rangehull/node';
import { needs, program } from '../support/programs.js';
import { CLI, fails, file, folder, rangehull, readJson, succeeds } from '../support/run.js';
import { CRS, pointTable, SMALL_MAP, tree } from './disk.js';

const TABLE = file('a.csv', pointTable());
const FLAGS = ['--crs', CRS, '--max-edge', 5000, '--cell', 250, '--threads', 1];
const BY = { ...SMALL_MAP, by: 'species' };

function preloading(code) {
  const script = `const fs = require('node:fs'); ${code}; require('node:module').syncBuiltinESMExports();`;
  return { env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(file('fault.cjs', script))}` } };
}

/** The tree without what differs from run to run. */
function resultIn(output) {
  const entries = Object.entries(tree(output));
  const lasting = (name, text) => (name.endsWith('summary.json') ? { ...JSON.parse(text), run: 0 } : text);
  return Object.fromEntries(entries.map(([name, text]) => [name, lasting(name, text)]));
}

/** Runs `action` while each rename fails with the code that `faultOf` gives for it, if any. Retries do not pause. */
async function withRenames(faultOf, action) {
  const { renameSync } = fs;
  const { wait } = Atomics;
  fs.renameSync = (from, to) => {
    const code = faultOf(from, to);
    if (code) throw Object.assign(new Error(code), { code, syscall: 'rename' });
    renameSync(from, to);
  };
  Atomics.wait = () => 'timed-out';
  syncBuiltinESMExports();
  try {
    return await action();
  } finally {
    fs.renameSync = renameSync;
    Atomics.wait = wait;
    syncBuiltinESMExports();
  }
}

/** Each makes an earlier result, and gives a run that replaces some of its files, removes some, and adds others. */
const RERUNS = {
  async range(output) {
    await runRange(TABLE, { ...SMALL_MAP, formats: ['tif', 'gpkg'], output });
    for (const name of ['membership.tif.ovr', 'range.gpkg-wal', 'notes.txt']) file(name, name, output);
    return () => runRange(TABLE, { ...SMALL_MAP, cell: 125, formats: ['tif', 'asc'], output });
  },
  async 'range --by'(output) {
    await runRange(file('a.csv', pointTable(['elk', 'fox'])), { ...BY, formats: ['tif'], output });
    file('elk/membership.tif.ovr', 'overviews', output);
    return () => runRange(TABLE, { ...BY, formats: ['tif'], output });
  },
  async 'a first range'(output) {
    return () => runRange(TABLE, { ...BY, formats: ['tif'], output: join(output, 'new/deep') });
  },
  async 'a grid with a sidecar'(output) {
    for (const name of ['a.asc', 'a.prj', 'a.asc.aux.xml']) file(name, name, output);
    return () => runGrid(TABLE, { crs: CRS, cell: 250, output: join(output, 'a.asc') });
  },
  async 'a lone file'(output) {
    const path = file('a.tif', 'old', output);
    return () => runGrid(TABLE, { crs: CRS, cell: 250, output: path });
  },
};

for (const [title, prepare] of Object.entries(RERUNS)) {
  test(
    `${title}: where any one rename fails for good, all is as before and the error names the file`,
    needs('time'),
    async () => {
      const trial = folder();
      const renames = [];
      await withRenames((...paths) => void renames.push(paths), await prepare(trial));
      assert.ok(renames.length > 0);

      const output = folder();
      const rerun = await prepare(output);
      const before = tree(output);
      for (const [i, paths] of renames.entries()) {
        const side = paths.findIndex((path) => !basename(path).startsWith('.'));
        const path = paths[side].replace(trial, output);
        let tries = 0;
        const faultOf = (...own) => own[side] === path && ++tries && ['EBUSY', 'EPERM'][i % 2];
        await assert.rejects(withRenames(faultOf, rerun), (error) => {
          assert.equal(error.code, 'cannot_write');
          assert.ok(error.message.startsWith(`${path}: `), error.message);
          return true;
        });
        assert.ok(tries > 1);
        assert.deepEqual(tree(output), before, path);
      }
    },
  );

  test(`${title}: where every rename fails at first, the result is the usual one`, async () => {
    const [output, usual] = [folder(), folder()];
    await withRenames(() => undefined, await prepare(usual));
    let tries = 0;
    await withRenames(() => ['EBUSY', 'EPERM', undefined][tries++ % 3], await prepare(output));
    assert.ok(tries >= 3);
    assert.deepEqual(resultIn(output), resultIn(usual));
  });
}

test('the command says which file another program holds, and what to do', needs('time'), async () => {
  const output = folder();
  await RERUNS.range(output);
  const before = tree(output);
  const held = preloading(`const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      if (from.endsWith('range.gpkg')) throw Object.assign(new Error('busy'), { code: 'EBUSY', syscall: 'rename' });
      renameSync(from, to);
    }`);
  const args = ['range', TABLE, ...FLAGS, '--formats', 'gpkg', '-o', output];
  fails(args, 1, /range\.gpkg: cannot write it: it is in use\.\nClose the program/, held);
  assert.deepEqual(tree(output), before);
});

/** The signal comes as the file that ends the first value is opened, so the next value is yet to be counted. */
function signalAfterFirstValue(signal) {
  return preloading(`const { openSync } = fs;
    let opened = 0;
    fs.openSync = (path, ...rest) => {
      if (String(path).endsWith('.partial') && ++opened === 2) process.kill(process.pid, '${signal}');
      return openSync(path, ...rest);
    }`);
}

const BY_COMMAND = ['range', TABLE, ...FLAGS, '--by', 'species', '--formats', 'tif'];

test('a signal during --by leaves no partial file and no new folder', needs('shell'), async () => {
  for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143, SIGHUP: 129 })) {
    const root = folder();
    if (signal !== 'SIGINT') await RERUNS['range --by'](join(root, 'new/out'));
    const before = tree(root);
    assert.equal(rangehull([...BY_COMMAND, '-o', join(root, 'new/out')], signalAfterFirstValue(signal)).status, status);
    assert.deepEqual(tree(root), before);
  }
});

test('an abort while a later value is counted, or before the last stage, leaves nothing', async () => {
  for (const stage of ['count', 'deliver']) {
    const root = folder();
    const controller = new AbortController();
    const hasPartials = () => Object.keys(tree(root)).some((name) => name.endsWith('.partial'));
    const onProgress = (progress) => progress.stage === stage && hasPartials() && controller.abort();
    const options = { ...BY, formats: ['tif'], signal: controller.signal, onProgress, output: join(root, 'new/out') };
    await assert.rejects(runRange(TABLE, options), { name: 'AbortError' });
    assert.deepEqual(tree(root), {});
  }
});

const RIVALS = [
  { formats: ['tif', 'shp'] },
  { formats: ['asc', 'geojson'], by: 'species' },
  { formats: ['asc', 'kml'], values: 'count' },
];

async function assertOneOfRivals(output) {
  const { by, values } = readJson(output, 'summary.json');
  const alone = folder();
  await runRange(TABLE, { ...SMALL_MAP, ...RIVALS[by ? 1 : values === 'count' ? 2 : 0], output: alone });
  assert.deepEqual(resultIn(output), resultIn(alone));
}

test("calls that write to one folder at once leave one call's whole result", needs('time'), async () => {
  const output = join(folder(), 'out');
  for (const rivals of [RIVALS, RIVALS.toReversed(), [RIVALS[0], RIVALS[2]]]) {
    await Promise.all(rivals.map((options) => runRange(TABLE, { ...SMALL_MAP, ...options, output })));
    await assertOneOfRivals(output);
  }
});

function inBackground(args, options) {
  return promisify(execFile)(process.execPath, [CLI, ...args.map(String)], options);
}

/** Holds each of `count` processes at its first lock until all are there, and slows renames so that they would mix. */
function meeting(count) {
  const place = JSON.stringify(folder());
  return preloading(`const { openSync, renameSync } = fs;
    const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    const arrive = () => fs.mkdirSync(${place} + '/' + process.pid, { recursive: true });
    process.on('exit', arrive);
    fs.openSync = (path, ...rest) => {
      if (String(path).endsWith('.lock')) for (arrive(); fs.readdirSync(${place}).length < ${count}; ) pause();
      return openSync(path, ...rest);
    };
    fs.renameSync = (from, to) => (pause(), renameSync(from, to))`);
}

test("processes that write to one folder at once leave one process's whole result", needs('time'), async () => {
  const output = join(folder(), 'out');
  const together = meeting(RIVALS.length);
  const flagsOf = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
  await Promise.all(
    RIVALS.map((own) => inBackground(['range', TABLE, ...FLAGS, ...flagsOf(own), '-o', output], together)),
  );
  await assertOneOfRivals(output);
});

test('many shards written at once to one new folder all succeed', needs('time'), async () => {
  const shards = join(folder(), 'new/shards');
  const count = 24;
  const inputs = Array.from({ length: count }, (_, i) => file('a.csv', pointTable(['fox'], i)));
  const paths = inputs.map((_, i) => join(shards, `${i + 1}.shard`));
  const together = meeting(4);
  await Promise.all(
    paths.map((output, i) =>
      i < 4
        ? inBackground(['range', ...inputs, ...FLAGS, '--shard', `${i + 1}/${count}`, '-o', output], together)
        : runShard(inputs, { ...SMALL_MAP, shard: `${i + 1}/${count}`, output }),
    ),
  );
  assert.equal(fs.readdirSync(shards).length, count);
  assert.equal(
    (await runMerge(paths, { formats: ['tif'], cell: 250, threads: 1, output: folder() })).summary.sets,
    count,
  );
});

test('what a run leaves when it is killed neither blocks the next nor lingers', needs('shell'), async () => {
  const killedAtRename = (count) =>
    preloading(`const { renameSync } = fs;
      let renames = 0;
      fs.renameSync = (from, to) => ++renames === ${count} ? process.kill(process.pid, 'SIGKILL') : renameSync(from, to)`);
  const [fewer, usual] = [file('a.csv', pointTable(['fox'])), folder()];
  await runRange(fewer, { ...BY, formats: ['tif'], output: usual });
  // The next run has a value fewer if the earlier summary is still there to list it.
  for (const [count, input, left] of [
    [1, fewer, ['lock', 'partial']],
    [5, TABLE, ['lock', 'partial', 'previous']],
  ]) {
    const [output, fresh] = [folder(), folder()];
    await runRange(TABLE, { ...BY, formats: ['tif'], output });
    assert.equal(rangehull([...BY_COMMAND, '-o', output], killedAtRename(count)).signal, 'SIGKILL');
    const hidden = Object.keys(tree(output)).filter((name) => basename(name).startsWith('.'));
    assert.deepEqual([...new Set(hidden.map((name) => name.split('.').at(-1)))].sort(), left);
    for (const own of [output, fresh])
      await runRange(input, { ...BY, formats: ['tif'], output: own, signal: AbortSignal.timeout(60_000) });
    assert.deepEqual(resultIn(output), resultIn(fresh));
  }
});

test("another machine's lock is waited for, until it is too old to be of a live run", async () => {
  const output = folder();
  const { pid } = spawnSync(process.execPath, ['--version']);
  const lock = file(`.rangehull.not-${hostname()}-${pid}-1.lock`, '', output);
  const options = { ...SMALL_MAP, formats: ['tif'], output };
  await assert.rejects(runRange(TABLE, { ...options, signal: AbortSignal.timeout(500) }), { name: 'TimeoutError' });
  assert.deepEqual(fs.readdirSync(output), [basename(lock)]);
  fs.utimesSync(lock, new Date(2020, 0), new Date(2020, 0));
  await runRange(TABLE, options);
  assert.deepEqual(fs.readdirSync(output), ['membership.tif', 'summary.json']);
});

test('paths may have spaces and letters of any script', async () => {
  const [output, plain] = [join(folder(), 'мои карты/地図 é'), folder()];
  const input = file('τα δεδομένα.csv', pointTable(['лиса рыжая', '梟']));
  await runRange(file('a.csv', pointTable(['ёж', '梟'])), { ...BY, formats: ['shp'], output });
  file('梟/range.qix', '', output);
  succeeds(['range', input, ...BY_COMMAND.slice(2), '-o', output]);
  await runRange(input, { ...BY, formats: ['tif'], output: plain });
  assert.deepEqual(resultIn(output), resultIn(plain));
  assert.deepEqual(fs.readdirSync(output).sort(), ['areas.csv', 'summary.json', 'лиса рыжая', '梟']);
});

test('a path with .. after a link leads where the system takes it', needs('links'), async () => {
  const root = folder();
  fs.symlinkSync(dirname(file('far/deep/notes.txt', '', root)), join(root, 'link'));
  await runRange(TABLE, { ...SMALL_MAP, formats: ['tif'], output: `${root}/link/../out` });
  await runGrid(TABLE, { cell: 250, output: `${root}/link/../a.tif` });
  assert.deepEqual(fs.readdirSync(root), ['far', 'link']);
  assert.deepEqual(fs.readdirSync(join(root, 'far')), ['a.tif', 'deep', 'out']);
});

test('a pipe or a device is not replaced by a file', needs('shell'), async () => {
  const output = join(folder(), 'pipe');
  program('mkfifo', [output]);
  await assert.rejects(runShard(TABLE, { ...SMALL_MAP, shard: '1/1', output }), { code: 'cannot_write' });
  assert.ok(fs.statSync(output).isFIFO());
});
