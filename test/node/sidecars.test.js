/** What a GIS made from the old files goes with them. What the user made stays. */
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runAssess, runContour, runGrid, runHull, runRange, runTin } from 'rangehull/node';
import { needs, program } from '../support/programs.js';
import { file, folder } from '../support/run.js';
import { CRS, pointTable, SMALL_MAP, tree } from './disk.js';

const TABLE = file('a.csv', pointTable());

test(
  'after a rerun GDAL shows the new map, not its overviews, statistics or index of the old',
  needs('gdal'),
  async () => {
    const gdal = (command, ...args) => program(command, args, { env: { GDAL_PAM_ENABLED: 'YES' } });
    const draw = (input, output) => runRange(input, { ...SMALL_MAP, cell: 50, formats: ['tif', 'shp'], output });
    const shown = (output) => {
      const [band] = JSON.parse(gdal('gdalinfo', '-json', '-stats', join(output, 'membership.tif'))).bands;
      const found = gdal(
        'ogrinfo',
        '-al',
        '-q',
        '-spat',
        505_000,
        6_900_000,
        506_000,
        6_901_000,
        join(output, 'range.shp'),
      );
      return { mean: band.mean, overviews: band.overviews, features: found.match(/OGRFeature/g)?.length };
    };
    const [output, fresh] = [folder(), folder()];
    await draw(TABLE, output);
    gdal('gdaladdo', '-ro', join(output, 'membership.tif'), 2);
    gdal('ogrinfo', join(output, 'range.shp'), '-sql', 'CREATE SPATIAL INDEX ON range');
    const old = shown(output);
    for (const name of ['membership.tif.ovr', 'membership.tif.aux.xml', 'range.qix'])
      assert.ok(existsSync(join(output, name)), name);

    const moved = file('b.csv', pointTable(['elk', 'fox', 'hen', 'owl'], 5000));
    await draw(moved, output);
    await draw(moved, fresh);
    const expected = shown(fresh);
    assert.ok(expected.features > 0 && expected.mean !== old.mean);
    assert.deepEqual(shown(output), expected);
  },
);

test(
  "a rerun takes the sidecars of files that it replaces or drops, in each value's folder too",
  needs('time'),
  async () => {
    const sidecars = [
      ...['membership.tif.ovr', 'membership.tif.aux.xml', 'membership.asc.aux.xml', 'membership.tif.OVR'],
      ...['range.qix', 'range.sbn', 'range.sbx', 'range.gpkg-wal', 'range.gpkg-shm'],
    ];
    const own = [
      'notes.txt',
      'range.txt',
      'range.qml',
      'membership.tif.bak',
      'other.tif',
      'other.tif.ovr',
      'other.qix',
    ];
    for (const [by, inner] of [
      [undefined, ''],
      ['species', 'owl'],
    ])
      for (const formats of [['tif', 'asc', 'shp', 'gpkg'], ['geojson']]) {
        const output = folder();
        await runRange(TABLE, { ...SMALL_MAP, by, formats: ['tif', 'asc', 'shp', 'gpkg'], output });
        for (const name of [...sidecars, ...own]) file(name, name, join(output, inner));
        await runRange(TABLE, { ...SMALL_MAP, by, formats, output });
        const left = tree(join(output, inner));
        assert.deepEqual(
          sidecars.filter((name) => name in left),
          [],
        );
        assert.deepEqual(
          own.map((name) => left[name]),
          own,
        );
      }
  },
);

test("a value that is gone takes its folder with it, unless the user's files are there", async () => {
  const output = folder();
  const options = { ...SMALL_MAP, by: 'species', formats: ['tif'], output };
  await runRange(file('a.csv', pointTable(['elk', 'fox', 'owl'])), options);
  for (const name of ['elk/membership.tif.ovr', 'owl/membership.tif.ovr', 'owl/notes.txt']) file(name, '', output);
  await runRange(file('a.csv', pointTable(['fox'])), options);
  assert.deepEqual(readdirSync(output), ['areas.csv', 'fox', 'owl', 'summary.json']);
  assert.deepEqual(readdirSync(join(output, 'owl')), ['notes.txt']);
});

test(
  "a value's folder that is a link is tidied while it is written, and left alone after",
  needs('links'),
  async () => {
    const [output, elsewhere] = [folder(), join(folder(), 'owl')];
    mkdirSync(elsewhere);
    symlinkSync(elsewhere, join(output, 'owl'));
    const options = { ...SMALL_MAP, by: 'species', formats: ['tif'], output };
    await runRange(TABLE, { ...options, formats: ['geojson'] });
    await runRange(TABLE, options);
    assert.deepEqual(readdirSync(elsewhere), ['membership.tif', 'summary.json']);
    await runRange(file('a.csv', pointTable(['fox'])), options);
    assert.deepEqual(readdirSync(elsewhere), ['membership.tif', 'summary.json']);
  },
);

test('a command that writes one file takes its sidecars, and nothing else of that name', async () => {
  // An .ind may be the index of a sampler's output.
  const own = ['a.qml', 'a.md', 'a.ind', 'b.qix', 'b.tif.ovr'];
  for (const [run, options, name, sidecars] of [
    [runGrid, { cell: 250 }, 'a.tif', ['a.tif.ovr', 'a.tif.aux.xml']],
    [runGrid, { cell: 250 }, 'a.asc', ['a.asc.ovr', 'a.asc.aux.xml']],
    [runHull, { maxEdge: 5000, threads: 1 }, 'a.shp', ['a.qix', 'a.sbn', 'a.sbx', 'a.idm']],
    [runTin, {}, 'a.gpkg', ['a.gpkg-wal', 'a.gpkg-shm']],
    [runContour, { interval: 4 }, 'a.shp', ['a.qix']],
    [runAssess, {}, 'a.gpkg', ['a.gpkg-journal']],
  ]) {
    const root = folder();
    const write = () => run(TABLE, { ...options, crs: CRS, output: join(root, name) });
    await write();
    const written = readdirSync(root);
    for (const other of [...sidecars, ...own]) file(other, other, root);
    await write();
    assert.deepEqual(readdirSync(root).sort(), [...written, ...own].sort());
  }
});
