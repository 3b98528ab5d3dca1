import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { blockingThread } from './blocking-thread.js';
import { TIER } from './tiers.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli/main.js');
export const SAMPLE_TEXT = join(ROOT, 'samples/nests.txt');
export const SAMPLE_CSV = join(ROOT, 'samples/nests.csv');

const base = mkdtempSync(join(tmpdir(), 'rangehull-test-'));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

/** A new empty folder. */
export function folder() {
  return mkdtempSync(join(base, 'd'));
}

/** Writes a file, by default in a new folder, and returns its path. */
export function file(name, content, into = folder()) {
  const path = join(into, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Runs the executable that ships, in a process of its own. The options are those of `spawnSync`. */
export function spawnRangehull(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args.map(String)], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

/** A thread's stack is by default four times that of a process, which would hide a recursion that is too deep. */
const runInThread = blockingThread(new URL('command-thread.js', import.meta.url), {
  resourceLimits: { stackSizeMb: 1.2 },
});

/**
 * Runs the command, and returns its `status`, `stdout` and `stderr`. It runs in a thread that has run others, unless
 * the tier is the slow one, or an option other than `cwd` asks for what only a process has, such as `env` or `input`.
 */
export function rangehull(args, options = {}) {
  const { cwd = '.', ...others } = options;
  if (TIER === 'slow' || Object.keys(others).length > 0) return spawnRangehull(args, options);
  const before = process.cwd();
  // Threads share the working folder, and only the main one may change it.
  process.chdir(cwd);
  try {
    return runInThread(args.map(String));
  } finally {
    process.chdir(before);
  }
}

export function succeeds(args, options) {
  const result = rangehull(args, options);
  assert.equal(result.status, 0, result.stderr);
  return result;
}

/** Asserts an exit status, and a message that matches, has a cure on a line of its own, and is no crash. */
export function fails(args, status, pattern, options) {
  const { status: actual, stderr, stdout } = rangehull(args, options);
  assert.match(stderr, pattern);
  assert.equal(actual, status, stderr);
  assert.ok(stderr.trim().includes('\n'), `no cure in: ${stderr}`);
  assert.doesNotMatch(stderr, /^\s+at |has a bug/m);
  assert.equal(stdout, '');
}

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), 'utf8'));
}

/** Every file in a result's folder, with the summary's `run` section and its echo taken out. */
export function contents(output) {
  const read = (name) =>
    name === 'summary.json'
      ? JSON.stringify({ ...readJson(output, name), run: 0 })
      : readFileSync(join(output, name), 'latin1').replace(/<section id="run"[^]*?<\/section>/, '');
  return Object.fromEntries(readdirSync(output).map((name) => [name, read(name)]));
}

/** Asserts that two results are the same bytes, in all files or in those named. */
export function assertSameResult(actual, expected, names) {
  const [a, b] = [contents(actual), contents(expected)];
  if (!names) assert.deepEqual(Object.keys(a), Object.keys(b));
  for (const name of names ?? Object.keys(b)) {
    if (name === 'summary.json') assert.deepEqual(JSON.parse(a[name]), JSON.parse(b[name]));
    assert.ok(a[name] !== undefined && a[name] === b[name], `${name} differs`);
  }
}

export const MAP_FILES = ['range.geojson', 'membership.tif', 'membership.asc'];

export function warningCodes({ warnings }) {
  return warnings.map(({ code }) => code);
}
