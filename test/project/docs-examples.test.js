/** Runs the examples in the docs as a reader would: a page's in order, in one folder with the samples and the package. */
import assert from 'node:assert/strict';
import { chmodSync, cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PAGES } from '../support/manual.js';
import { runInQgis } from '../support/plugins.js';
import { needs, program, SHARED } from '../support/programs.js';
import { runWithPackage } from '../support/r-package.js';
import { CLI, file, folder, readJson, ROOT } from '../support/run.js';

function sandbox() {
  const cwd = folder();
  cpSync(join(ROOT, 'samples'), join(cwd, 'samples'), { recursive: true });
  cpSync(join(ROOT, 'scripts/range.sbatch'), join(cwd, 'scripts/range.sbatch'));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/rangehull'), 'junction');
  chmodSync(file('bin/rangehull', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, cwd), 0o755);
  return { cwd, env: { PATH: `${join(cwd, 'bin')}:${process.env.PATH}`, HOME: cwd } };
}

/** By the words after an example's opening fence: what it needs, and how it is run. */
const LANGUAGES = {
  sh: { needed: ['shell'], run: inBash },
  'sh parallel': { needed: ['parallel'], run: inBash },
  'sh slurm': {
    needed: ['slurm', 'shared'],
    run: (code, place) => program('bash', [join(SHARED, 'cluster/with-slurm'), 'bash', '-euc', code], place),
  },
  'sh project': { needed: [], run: assertScriptsExist },
  r: { needed: ['r'], run: (code, place) => program('Rscript', [file('example.R', code, place.cwd)], place) },
  'r package': { needed: ['rpackage'], run: runWithPackage },
  'python qgis': { needed: ['qgis'], run: (code, { cwd }) => runInQgis(code, cwd) },
  js: { needed: ['time'], run: assertPrintsComments },
};

function inBash(code, place) {
  program('bash', ['-euo', 'pipefail', '-c', code], place);
}

/** A comment after console.log is what it prints. */
function assertPrintsComments(code, place) {
  const printed = program(process.execPath, [file('example.mjs', code, place.cwd)], place);
  assert.deepEqual(
    printed.trim().split('\n'),
    Array.from(code.matchAll(/console\.log.*\/\/ (.*)/g), (match) => match[1]),
  );
}

/** Commands that build or test the project cannot run inside its tests. Here they must at least exist. */
function assertScriptsExist(code) {
  for (const [, script] of code.matchAll(/npm (?!install)(?:run (?:--silent )?)?([\w:]+)/g))
    assert.ok(script in readJson(ROOT, 'package.json').scripts, script);
  for (const [path] of code.matchAll(/(scripts|\.build)\/\S+/g)) assert.ok(existsSync(join(ROOT, path)), path);
}

for (const [page, { tokens }] of PAGES) {
  let place;
  for (const { info, content, map } of tokens.filter(({ type }) => type === 'fence')) {
    assert.ok(info in LANGUAGES, `${page}:${map[0] + 1}: no test runs an example in "${info}".`);
    const { needed, run } = LANGUAGES[info];
    test(`the example at ${page}:${map[0] + 1} runs`, needs(...needed), async () => {
      await run(content, (place ??= sandbox()));
    });
  }
}
