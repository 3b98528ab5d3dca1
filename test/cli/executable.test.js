/** The executable that ships is a bundle. Most quick tests run the command's modules in a thread, and the two must agree. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertSameResult, folder, rangehull, SAMPLE_CSV, spawnRangehull } from '../support/run.js';

const outcome = ({ status, stdout, stderr }) => ({ status, stdout, stderr });

test('the executable prints and writes what the modules do', () => {
  const args = ['range', SAMPLE_CSV, '--max-sets', 10, '--to-crs', 28356, '--cell', 1000, '-o', 'out'];
  const spawned = folder();
  const threaded = folder();
  const actual = outcome(spawnRangehull(args, { cwd: spawned }));
  assert.equal(actual.status, 0, actual.stderr);
  assert.deepEqual(actual, outcome(rangehull(args, { cwd: threaded })));
  assertSameResult(join(spawned, 'out'), join(threaded, 'out'));
});

test('the executable exits as the modules do, and no command leaves a trace in the next', () => {
  for (const [args, status] of [
    [['info', 'absent.csv', '--events'], 1],
    [['range', '--mistyped'], 2],
    [['--version'], 0],
  ]) {
    const actual = outcome(spawnRangehull(args));
    assert.equal(actual.status, status, actual.stderr);
    assert.deepEqual(actual, outcome(rangehull(args)));
  }
});
