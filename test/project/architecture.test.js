import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { test } from 'node:test';
import { program } from '../support/programs.js';
import { folder, readJson, ROOT, succeeds } from '../support/run.js';

const SOURCE = join(ROOT, 'src');
/** The table in the docs is the rule: each folder, and what it may import. */
const DIRECT = new Map(
  Array.from(
    readFileSync(join(ROOT, 'docs/reference/architecture.md'), 'utf8').matchAll(/^\| `([\w/]+)` \|.*\|(.*)\|$/gm),
    ([, name, imports]) => [name, imports.match(/(?<=`)[\w/]+(?=`)/g) ?? []],
  ),
);
const allowed = (name) => [name, ...DIRECT.get(name).flatMap(allowed)];
const homeOf = (path) => [...DIRECT.keys()].find((name) => path.startsWith(`${name}/`));
const MODULES = readdirSync(SOURCE, { recursive: true })
  .map((path) => path.replaceAll(sep, '/'))
  .filter((path) => /\.(c?ts|tsx)$/.test(path) && path.includes('/'))
  .map((path) => {
    const text = readFileSync(join(SOURCE, path), 'utf8');
    const imports = Array.from(text.matchAll(/(?:from |import\()'(\.[^']+)js'/g), ([, target]) =>
      posix.join(posix.dirname(path), `${target}ts`),
    );
    return { path: path.replace(/x$/, ''), home: homeOf(path), text, imports };
  });

test('imports run one way', () => {
  for (const { path, home, imports } of MODULES) {
    assert.ok(home, `${path} is in no folder of the table`);
    for (const target of imports) assert.ok(allowed(home).includes(homeOf(target)), `${path} imports ${target}`);
  }
});

test('no module imports itself by any path, even for a type', () => {
  const importsOf = new Map(MODULES.map(({ path, imports }) => [path, imports]));
  const cleared = new Set();
  const visit = (path, trail) => {
    assert.ok(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(' imports '));
    if (!cleared.has(path)) for (const target of importsOf.get(path) ?? []) visit(target, [...trail, path]);
    cleared.add(path);
  };
  for (const { path } of MODULES) visit(path, []);
});

test('only node and cli touch Node, and only cli prints', () => {
  for (const { path, home, text } of MODULES) {
    if (home !== 'node' && home !== 'cli')
      assert.doesNotMatch(text, /'node:|\bprocess\.|\bBuffer[.<(;,)]|\bNodeJS\./, path);
    // A function that returns no warnings has nowhere else to tell of an unknown option.
    if (home !== 'cli' && path !== 'base/option-types.ts') assert.doesNotMatch(text, /\bconsole\./, path);
  }
});

test('only the publisher changes files', () => {
  for (const { path, text } of MODULES.filter(({ path }) => !/^node\/(publish\/|file-bytes)/.test(path)))
    assert.doesNotMatch(text, /\b(write|writeFile|rename|unlink|rm|rmdir|mkdir|copyFile)Sync\b/, path);
});

test("the version is package.json's", () => {
  assert.equal(succeeds(['--version']).stdout.trim(), readJson(ROOT, 'package.json').version);
});

test('the samples are what their script makes', () => {
  const made = folder();
  program(process.execPath, [join(ROOT, '.build/make-samples.js'), made]);
  assert.deepEqual(readdirSync(made), readdirSync(join(ROOT, 'samples')));
  for (const name of readdirSync(made))
    assert.ok(readFileSync(join(made, name)).equals(readFileSync(join(ROOT, 'samples', name))), name);
});
