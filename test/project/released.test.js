/** All that a release offered is still there. More may be added; a release's record is never made again. */
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { needs } from '../support/programs.js';
import { readJson, ROOT } from '../support/run.js';
import { declaredTypes, exportedValues, filesOf, lostTypes, resultOf, usageOf, words } from '../support/surface.js';

const FIXTURES = join(ROOT, 'test/fixtures');
const RELEASES = readdirSync(FIXTURES).filter((name) => name.startsWith('release-'));

/** What each list had and no longer has, with the list's name. */
function lost(before, after) {
  return Object.entries(before).flatMap(([name, list]) =>
    words(list)
      .filter((word) => !words(after[name]).includes(word))
      .map((word) => `${name} ${word}`),
  );
}

test('the first release is on record', () => {
  assert.ok(RELEASES.includes('release-0.1.0'));
});

test('a loss is noticed, and an addition or a new name for a type is not', () => {
  assert.deepEqual(lost({ files: 'a b', json: 'c' }, { files: 'b d' }), ['files a', 'json c']);
  const before = { entry: 'f f()>A', A: 'next>A x y' };
  assert.deepEqual(lostTypes(before, { entry: 'f f()>B g', B: 'next>B x y z' }, 'entry'), []);
  assert.deepEqual(lostTypes(before, { entry: 'f f()>A', A: 'next>B x y', B: 'next>B x' }, 'entry'), [
    'entry f() next y',
  ]);
});

for (const release of RELEASES) {
  const { values, types, commands, formats, runs } = readJson(FIXTURES, release, 'surface.json');
  const input = join(FIXTURES, release, 'input');

  test(`${release}: the entries export its values`, async () => {
    assert.deepEqual(lost(values, await exportedValues()), []);
  });

  test(`${release}: the entries declare its types, options and members`, needs('time'), () => {
    const now = declaredTypes();
    assert.deepEqual(
      Object.keys(values).flatMap((entry) => lostTypes(types, now, entry)),
      [],
    );
  });

  for (const [command, usage] of Object.entries(commands)) {
    test(`${release}: ${command || 'rangehull'} takes its arguments and flags`, () => {
      const now = usageOf(command);
      assert.equal(now.arguments, usage.arguments);
      assert.deepEqual(lost(usage, now), []);
    });
  }

  test(`${release}: each format has its files`, needs('time'), async () => {
    const now = {};
    for (const format of Object.keys(formats)) now[format] = await filesOf(format, input);
    assert.deepEqual(lost(formats, now), []);
  });

  for (const [run, result] of Object.entries(runs)) {
    test(`${release}: the files and keys of ${run}`, () => {
      assert.deepEqual(lost(result, resultOf(run, input)), []);
    });
  }
}
