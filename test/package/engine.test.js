/** The engine's folder, far from any node_modules, against the installed command. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { stage } from '../support/packages.js';
import { needs, program } from '../support/programs.js';
import { assertSameResult, file, folder, ROOT, SAMPLE_CSV, succeeds } from '../support/run.js';
import { TIER } from '../support/tiers.js';

// Only slow tests use the engine, and it takes seconds to stage.
const { engine } = TIER === 'quick' ? { engine: '' } : await stage();
const START = join(engine, 'rangehull.cjs');
const run = (args) => program(process.execPath, [START, ...args], { cwd: folder() });

function assertSameInfo(path) {
  const args = ['info', path, '--json'];
  assert.equal(run(args), succeeds(args).stdout, path);
}

test('it has few files, short plain names, and the licences', needs('time'), () => {
  const names = readdirSync(engine, { recursive: true });
  assert.ok(names.length < 60 && !names.includes('node'));
  for (const name of names) assert.match(name, /^[\w./\\-]{1,45}$/);
  const licences = readFileSync(join(engine, 'LICENSES.txt'), 'utf8');
  for (const name of ['commander', 'geotiff', 'sql.js', '@zip.js/zip.js', 'dejavu-fonts-ttf', 'hyparquet'])
    assert.ok(licences.includes(`\n${name}`), name);
  assert.equal(run(['schema']), succeeds(['schema']).stdout);
});

test('it writes every format on two threads, and reads its raster', needs('time'), () => {
  const args = ['range', SAMPLE_CSV, '--max-sets', 20, '--cell', 500, '--threads', 2, '--formats', 'all', '-o'];
  const actual = folder();
  const expected = folder();
  run([...args, actual]);
  succeeds([...args, expected]);
  assertSameResult(actual, expected);
  assertSameInfo(join(actual, 'membership.tif'));
});

test('it assesses records, with the atlas', needs('time'), () => {
  const args = ['assess', join(ROOT, 'samples/occurrences.csv'), '--clean', '--json'];
  assert.deepEqual(JSON.parse(run(args)).results, JSON.parse(succeeds(args).stdout).results);
});

test('it reads each format that needs a library', needs('gdal', 'time'), () => {
  const rows = Array.from({ length: 12_000 }, (_, i) => `${150 + (i % 97) / 100},${-27 - (i % 89) / 100}`);
  const text = ['lon,lat', ...rows].join('\n');
  const table = file('a.csv', text);
  const columns = ['X_POSSIBLE_NAMES=lon', 'Y_POSSIBLE_NAMES=lat', 'AUTODETECT_TYPE=YES'].flatMap((own) => [
    '-oo',
    own,
  ]);
  for (const extension of ['gpkg', 'shp', 'kml', 'xlsx']) {
    const path = join(folder(), `a.${extension}`);
    // A large sheet is unpacked on a thread of its own.
    const limit = extension === 'xlsx' ? [] : ['-limit', 50];
    program('ogr2ogr', [path, table, '-a_srs', 'EPSG:4326', ...columns, ...limit]);
    assertSameInfo(path);
  }
  assertSameInfo(file('a.zip', zipSync({ 'a.csv': strToU8(text) })));
  assertSameInfo(join(ROOT, 'test/fixtures/parquet/decimal.parquet'));
});

test('an old Node, and the missing app, get a message', needs('time'), () => {
  const old = file('old.cjs', "Object.defineProperty(process.versions, 'node', { value: '18.19.0' });");
  const failure = (...args) => {
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', cwd: folder() });
    assert.notEqual(status, 0);
    return stderr;
  };
  assert.match(
    failure('--require', old, START, 'schema'),
    /needs Node 20 or later, and this is Node 18.19.0.\nInstall/,
  );
  assert.equal(JSON.parse(failure('--require', old, START, 'schema', '--events')).type, 'error');
  assert.match(failure(START, 'app', '-o', 'a.html'), /comes without the app/);
});
