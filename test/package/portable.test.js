/** The portable bundle, unzipped and run with no Node on the path, against the installed command. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { packagePortable } from '../../.build/package/portable.js';
import { stage } from '../support/packages.js';
import { needs, program } from '../support/programs.js';
import { assertSameResult, file, folder, MAP_FILES, readJson, ROOT, SAMPLE_TEXT, succeeds } from '../support/run.js';
import { startWindows, WINDOWS_NODE, windowsPath } from '../support/wine.js';

const JOB = '--crs EPSG:28356 --max-edge 8000 --cell 400 --threads 2';
const expected = folder();
succeeds(['range', SAMPLE_TEXT, ...JOB.split(' '), '-o', expected]);

/** The bundle's folder, at an awkward path. */
async function unzipped(node) {
  const staged = await stage({ node });
  packagePortable(staged);
  const into = join(folder(), 'Programs (x86) 地図');
  program('unzip', ['-q', join(staged.out, 'rangehull-portable.zip'), '-d', into]);
  return join(into, 'rangehull');
}

test('without --node the app is written, and the bundle is said to be skipped', needs('time'), () => {
  const out = join(folder(), 'new');
  const script = join(ROOT, '.build/package/main.js');
  assert.match(program(process.execPath, [script, '--out', out]), /Skipped rangehull-portable.zip.*--node/);
  assert.ok(readFileSync(join(out, 'rangehull.html')).equals(readFileSync(join(ROOT, 'dist/app/rangehull.html'))));
  assert.ok(!existsSync(join(out, 'rangehull-portable.zip')));
  const { status, stderr } = spawnSync(process.execPath, [script, '--out', out, '--node', out], { encoding: 'utf8' });
  assert.equal(status, 1);
  assert.match(stderr, /--node: there is no file/);
});

test('the bundle runs the main job and writes the app, even through a link', needs('unzip'), async () => {
  const bundle = await unzipped(process.execPath);
  const options = { cwd: folder(), env: { PATH: folder() } };
  program(join(bundle, 'rangehull'), ['range', SAMPLE_TEXT, ...JOB.split(' '), '-o', 'карта 1'], options);
  assertSameResult(join(options.cwd, 'карта 1'), expected);
  const link = join(folder(), 'rangehull');
  symlinkSync(join(bundle, 'rangehull'), link);
  program(link, ['app', '-o', 'app.html'], { cwd: options.cwd });
  assert.ok(readFileSync(join(options.cwd, 'app.html')).equals(readFileSync(join(bundle, 'rangehull.html'))));
});

describe('on Windows', needs('wine', 'unzip'), () => {
  let windows;
  let launcher;
  before(async () => {
    launcher = windowsPath(join(await unzipped(WINDOWS_NODE), 'rangehull.cmd'));
    windows = startWindows();
  });
  after(() => windows?.stop());

  function typed(words, cwd, status = 0) {
    const result = windows.cmd(`call "${launcher}" ${words}`, cwd);
    assert.equal(result.status, status, result.stdout + result.stderr);
    return result;
  }

  function withSets(name) {
    const cwd = folder();
    file(name, readFileSync(SAMPLE_TEXT), cwd);
    return cwd;
  }

  test('the main job gives the same bytes, at any path, and a rerun replaces them', () => {
    const cwd = withSets('données 蟻/гнёзда 1.txt');
    const output = join(cwd, 'χάρτης 地図');
    assert.notEqual(windows.cmd('node --version', cwd).status, 0);
    const line = `range "données 蟻\\гнёзда 1.txt" ${JOB} -o "χάρτης 地図"`;
    typed(`${line} --levels 0.9,0.5 --formats gpkg,png,tif`, cwd);
    assert.deepEqual(readdirSync(output).sort(), ['map.png', 'membership.tif', 'range.gpkg', 'summary.json']);
    typed(line, cwd);
    assert.deepEqual(readdirSync(output), readdirSync(expected));
    assertSameResult(output, expected, MAP_FILES);
    const { run } = readJson(output, 'summary.json');
    assert.equal(run.command, `rangehull ${line}`);
    assert.equal(run.threads, 2);
  });

  test('shards merge from a folder and from a wildcard in any letter case', () => {
    const cwd = withSets('in/nests.txt');
    for (const i of [1, 2]) typed(`range in\\*.TXT ${JOB} --shard ${i}/2 -o "my shards\\${i}.shard"`, cwd);
    typed('merge "my shards" -o a', cwd);
    typed(`merge "${windowsPath(cwd)}\\my*\\?.shard" -o b`, cwd);
    for (const name of ['a', 'b']) assertSameResult(join(cwd, name), expected, MAP_FILES);
    assert.match(typed('merge in\\*.shard -o c', cwd, 1).stderr, /no file matches/);
  });

  test('an input is not written over under another letter case', () => {
    const cwd = folder();
    const points = JSON.stringify({
      type: 'MultiPoint',
      coordinates: [
        [150, -27],
        [151, -27],
        [150, -28],
      ],
    });
    const input = file('Sites.geojson', points, cwd);
    assert.match(typed('hull Sites.geojson -o SITES.GEOJSON', cwd, 1).stderr, /is an input \(as Sites/);
    assert.equal(readFileSync(input, 'utf8'), points);
  });
});
