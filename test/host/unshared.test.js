/** Threads that share no memory, as a browser's do on a page that is not isolated. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkJobOptions, finishJob, startJob } from '../../dist/jobs/table.js';
import { NodeHost } from '../../dist/node/host.js';
import { amongFiles, assertSameRun, CASES } from '../support/job-cases.js';
import { needs } from '../support/programs.js';

const THREADS = 3;

function holdsShared(value) {
  if (value === null || typeof value !== 'object') return false;
  if (ArrayBuffer.isView(value)) return holdsShared(value.buffer);
  return value instanceof SharedArrayBuffer || Object.values(value).some(holdsShared);
}

/** The result, the count of workers, and how many shared buffers were made here or went to or from a worker. */
async function onThreads(t, sharesMemory, { command, inputs, options: given }) {
  const seen = { workers: 0, shared: 0 };
  const watched = (pass) => (message) => {
    if (holdsShared(message)) seen.shared++;
    pass(message);
  };
  const host = new NodeHost();
  const start = host.workers.start.bind(host.workers);
  host.workers.sharesMemory = sharesMemory;
  host.workers.start = (onReply, onDeath) => {
    seen.workers++;
    const port = start(watched(onReply), onDeath);
    return { ...port, send: watched(port.send) };
  };
  const maker = t.mock.method(globalThis, 'SharedArrayBuffer');
  try {
    const options = checkJobOptions(command, { output: 'out', ...given, threads: THREADS });
    const result = await startJob(command, host, inputs, options);
    const files = {};
    for await (const [name, make] of result.files) {
      const content = await make();
      files[name] = typeof content === 'string' ? content : Buffer.concat(Array.from(content, (c) => Buffer.from(c)));
    }
    return { summary: finishJob(result, options), files, ...seen, shared: seen.shared + maker.mock.callCount() };
  } finally {
    maker.mock.restore();
    await host.close();
  }
}

const THREADED = CASES.filter(
  ({ command, inputs, options }) =>
    command === 'merge' || options.credible || options.by || options.resample || inputs === 'mixed.csv',
);

for (const job of THREADED) {
  // Each case starts six threads, so the quick tier has only those of merge, which do least.
  const tier = job.command === 'merge' ? needs() : needs('time');
  test(`the same bytes without shared memory: ${job.name}`, tier, async (t) => {
    await amongFiles(await job.files(), async () => {
      const shared = await onThreads(t, true, job);
      const unshared = await onThreads(t, false, job);
      assertSameRun(unshared, shared);
      assert.ok(unshared.workers >= THREADS);
      assert.equal(unshared.shared, 0);
      if (job.command !== 'assess') assert.ok(shared.shared > 0);
    });
  });
}
