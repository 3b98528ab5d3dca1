/**
 * Runs one tier of the tests: `run-tests.js quick|slow [part of a path]...`. test/support/tiers.js says which test is
 * in which. With parts, only the files under `test` whose paths hold one of them are run.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, normalize } from 'node:path';
import { pathToFileURL } from 'node:url';

const REPORTER = new URL('test-reporter.js', import.meta.url).href;
/** Each shared process has to compile the code anew, so more than this gain little. */
const MAX_SHARED_PROCESSES = 4;

const [tier, ...wanted] = process.argv.slice(2);
if (tier !== 'quick' && tier !== 'slow') throw new Error('The first argument must be quick or slow.');
// Releases of Node differ on whether --test takes folders or patterns; all take files.
const testFiles = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .map((name) => join('test', name))
  .filter((path) => path.endsWith('.test.js'))
  .filter((path) => wanted.length === 0 || wanted.some((part) => path.includes(normalize(part))))
  .sort();
if (testFiles.length === 0) throw new Error(`No test file matches ${wanted.join(' or ')}.`);

// In the slow tier each file has a process of its own, and `needs` marks the slow tests with `only`.
const hasPassed = tier === 'quick' ? runInSharedProcesses(testFiles) : runNodeTest(['--test-only', ...testFiles]);
console.log(
  tier === 'quick'
    ? '`npm run test:slow` runs the other tests: those that need browsers, QGIS, R, shells, signals or much time.'
    : '`npm test` runs the other tests: the quick ones.',
);
process.exitCode = hasPassed ? 0 : 1;

/** Whether all passed. */
function runNodeTest(args: string[]): boolean {
  const [major, minor] = process.versions.node.split('.').map(Number);
  const concurrency = major > 20 || minor >= 10 ? [`--test-concurrency=${availableParallelism()}`] : [];
  const { status } = spawnSync(process.execPath, ['--test', `--test-reporter=${REPORTER}`, ...concurrency, ...args], {
    stdio: 'inherit',
    env: { ...process.env, RANGEHULL_TEST_TIER: tier },
  });
  return status === 0;
}

/** Whether all passed. Node starts a process for each script that it is given, so it is given a few that share the files. */
function runInSharedProcesses(files: string[]): boolean {
  const claims = mkdtempSync(join(tmpdir(), 'rangehull-tier-'));
  const code = `import { runFiles } from ${JSON.stringify(pathToFileURL('test/support/shared-process.js'))};
    await runFiles(${JSON.stringify(files)}, ${JSON.stringify(claims)});`;
  const length = Math.min(availableParallelism(), MAX_SHARED_PROCESSES, files.length);
  const scripts = Array.from({ length }, (_, index) => join(claims, `process-${index + 1}.mjs`));
  try {
    for (const script of scripts) writeFileSync(script, code);
    const isClean = runNodeTest(scripts);
    const unfinished = files.filter((_, index) => !existsSync(join(claims, String(index), 'done')));
    if (unfinished.length > 0) console.error(`A process ended before these files did: ${unfinished.join(', ')}.`);
    return isClean && unfinished.length === 0;
  } finally {
    rmSync(claims, { recursive: true, force: true });
  }
}
