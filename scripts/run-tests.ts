/** Runs the test files under `test`, or those whose paths hold one of the arguments. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
// Releases of Node differ on whether --test takes folders or patterns; all take files.
const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.js') && (wanted.length === 0 || wanted.some((part) => name.includes(part))))
  .map((name) => join('test', name))
  .sort();
if (files.length === 0) throw new Error(`No test file matches ${wanted.join(' or ')}.`);
const [major, minor] = process.versions.node.split('.').map(Number);
const concurrency = major > 20 || minor >= 10 ? [`--test-concurrency=${availableParallelism()}`] : [];
const { status } = spawnSync(process.execPath, ['--test', '--test-reporter=spec', ...concurrency, ...files], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
