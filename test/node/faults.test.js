/** The command under faults of the machine. A preloaded script brings each about at a set moment. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cpuAllowance, memoryAllowance } from '../../dist/node/allowance.js';
import { defaultThreads } from '../../dist/jobs/threads.js';
import { needs } from '../support/programs.js';
import { CLI, contents, fails, file, folder, rangehull, SAMPLE_TEXT, succeeds } from '../support/run.js';

const RANGE = ['range', SAMPLE_TEXT, '--max-edge', 8000];

function preloading(code) {
  return { env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(file('fault.cjs', code))}` } };
}

function signalWhileWriting(signal) {
  return preloading(`
    const fs = require('node:fs');
    const { writeSync } = fs;
    let writes = 0;
    fs.writeSync = (fd, ...rest) => {
      if (fd > 2 && ++writes === 2) process.kill(process.pid, '${signal}');
      return writeSync(fd, ...rest);
    };
    require('node:module').syncBuiltinESMExports();`);
}

function earlierResult() {
  const output = folder();
  succeeds([...RANGE, '--cell', 500, '-o', output]);
  return [output, contents(output)];
}

test('a worker that dies fails the run clearly', needs('time'), () => {
  const [output, before] = earlierResult();
  for (const death of ['process.exit(3)', 'throw new Error("boom")']) {
    const code = `const { parentPort } = require('node:worker_threads'); let n = 0;
      if (parentPort) { const post = parentPort.postMessage.bind(parentPort);
        parentPort.postMessage = (reply) => ++n === 2 ? setImmediate(() => { ${death}; }) : n < 2 && post(reply); }`;
    fails([...RANGE, '--threads', 2, '-o', output], 1, /A worker thread died/, preloading(code));
  }
  assert.deepEqual(contents(output), before);
});

test('Ctrl-C while writing leaves earlier results, and nothing else', needs('shell'), () => {
  const [output, before] = earlierResult();
  assert.equal(rangehull([...RANGE, '-o', output], signalWhileWriting('SIGINT')).status, 130);
  assert.deepEqual(contents(output), before);
});

test('after kill -9 no result is half written, and a rerun completes the job and tidies up', needs('shell'), () => {
  const [output, before] = earlierResult();
  assert.equal(rangehull([...RANGE, '-o', output], signalWhileWriting('SIGKILL')).signal, 'SIGKILL');
  assert.deepEqual(
    Object.entries(contents(output)).filter(([name]) => !name.endsWith('.partial')),
    Object.entries(before),
  );

  const shards = folder();
  const shard = (index) => [...RANGE, '--shard', `${index}/2`, '-o', join(shards, `${index}.shard`)];
  succeeds(shard(1));
  assert.equal(rangehull(shard(2), signalWhileWriting('SIGKILL')).signal, 'SIGKILL');
  assert.deepEqual(
    readdirSync(shards).map((name) => name.split('.').at(-1)),
    ['partial', 'shard'],
  );
  succeeds(shard(2));
  assert.deepEqual(readdirSync(shards), ['1.shard', '2.shard']);
  succeeds(['merge', join(shards, '1.shard'), join(shards, '2.shard'), '-o', output]);
});

test('a disk with no room is a clear error, and leaves earlier results', needs('shell'), () => {
  const [output, before] = earlierResult();
  const limited = spawnSync(
    'bash',
    ['-c', 'ulimit -f 300; exec "$@"', '-', process.execPath, CLI, ...RANGE.map(String), '-o', output],
    { encoding: 'utf8' },
  );
  assert.match(limited.stderr, /^\S+membership\.asc: cannot write it: .*limit/);
  assert.equal(limited.status, 1);
  assert.deepEqual(contents(output), before);
});

test('the default threads respect the scheduler, the memory and the size of the input', () => {
  assert.equal(cpuAllowance({ SLURM_CPUS_PER_TASK: '1' }), 1);
  assert.equal(cpuAllowance({ NSLOTS: 'junk' }), cpuAllowance({}));
  assert.equal(memoryAllowance({ SLURM_MEM_PER_CPU: '100', SLURM_CPUS_PER_TASK: '1' }), 100 * 2 ** 20);
  const GB = 2 ** 30;
  assert.deepEqual(
    [defaultThreads(GB, 16, 64 * GB), defaultThreads(GB, 16, GB), defaultThreads(1e6, 16, 64 * GB)],
    [16, 4, 1],
  );
});
