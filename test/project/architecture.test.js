import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { test } from 'node:test';
import { program } from '../support/programs.js';
import { folder, ROOT } from '../support/run.js';

const SOURCE = join(ROOT, 'src');
/** The table in the docs is the rule: each folder, and what it may import. */
const DIRECT = new Map(
  Array.from(
    readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(/^\| `(\w+)` \|.*\|(.*)\|$/gm),
    ([, name, imports]) => [name, imports.match(/(?<=`)\w+(?=`)/g) ?? []],
  ),
);
const allowed = (name) => [name, ...DIRECT.get(name).flatMap(allowed)];
const MODULES = readdirSync(SOURCE, { recursive: true })
  .filter((path) => path.endsWith('.ts') && path.includes(sep))
  .map((path) => ({ path, home: path.split(sep)[0], text: readFileSync(join(SOURCE, path), 'utf8') }));

test('imports run one way', () => {
  for (const { path, home, text } of MODULES) {
    for (const [, target] of text.matchAll(/(?:from |import\()'(\.[^']+)'/g)) {
      assert.ok(
        allowed(home).includes(relative(SOURCE, join(SOURCE, dirname(path), target)).split(sep)[0]),
        `${path} imports ${target}`,
      );
    }
  }
});

test('only node, pipeline and cli touch Node, and only cli prints', () => {
  for (const { path, home, text } of MODULES) {
    if (!['node', 'pipeline', 'cli'].includes(home)) assert.doesNotMatch(text, /'node:|\bprocess\.|\bBuffer\b/, path);
    if (home !== 'cli') assert.doesNotMatch(text, /\bconsole\./, path);
  }
});

test('the samples are what their script makes', () => {
  const made = folder();
  program(process.execPath, [join(ROOT, '.build/make-samples.js'), made]);
  assert.deepEqual(readdirSync(made), readdirSync(join(ROOT, 'samples')));
  for (const name of readdirSync(made))
    assert.ok(readFileSync(join(made, name)).equals(readFileSync(join(ROOT, 'samples', name))), name);
});
