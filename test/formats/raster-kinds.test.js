import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { zipSync } from 'fflate';
import { cellBounds } from 'rangehull';
import { run } from 'rangehull/jobs';
import { readRasterFile } from 'rangehull/node';
import { unprojector } from '../../dist/crs/transform.js';
import { casePath } from '../support/cases.js';
import { needs, program, PYTHON } from '../support/programs.js';
import { file, folder, ROOT } from '../support/run.js';

const bytesOf = (name) => readFileSync(casePath(`rasters/${name}`));

test(
  'rasters of every kind have the place, the values and the gaps that GDAL gives them',
  needs('gdal', 'time'),
  async () => {
    const cases = readdirSync(casePath('rasters'))
      .filter((name) => /\.(tif|asc|zip)$/.test(name))
      .map((name) => casePath(`rasters/${name}`));
    const rasters = JSON.parse(program(PYTHON, [join(ROOT, 'test/support/gdal-rasters.py'), folder(), ...cases]));
    assert.ok(rasters.length > 250);
    const faults = [];
    for (const { path, edges, corner, bands } of rasters) {
      for (const [b, expected] of bands.entries()) {
        try {
          const { grid, values, crs } = await readRasterFile(path, { band: b + 1 });
          assert.deepEqual(cellBounds(grid), edges);
          const own = crs && unprojector(crs)(edges);
          assert.ok(
            corner ? Math.hypot(own[0] - corner[0], own[1] - corner[1]) < 1e-7 : !own,
            `${own} is not ${corner}`,
          );
          const i = expected.findIndex((value, k) => (value === null ? !Number.isNaN(values[k]) : value !== values[k]));
          assert.equal(i, -1, `cell ${i} is ${values[i]}, not ${expected[i]}`);
        } catch (error) {
          faults.push(`${basename(path)}, band ${b + 1}: ${error.message}`);
        }
      }
    }
    assert.deepEqual(faults, []);
  },
);

test('a zip is a raster unless it holds points too, and may hold only one', async () => {
  const info = async (members) => (await run('info', 'a.zip', {}, { 'a.zip': zipSync(members) })).summary;
  const tif = bytesOf('south-up.tif');
  const text = Buffer.from('x,y\n1000,2000\n3000,2000\n1000,5000\n');
  assert.equal((await info({ 'a.tif': tif, 'README.txt': text, '__MACOSX/._a.tif': text })).points, 16);
  assert.equal((await info({ 'a.tif': tif, 'nests.csv': text })).points, 3);
  await assert.rejects(info({ 'a.tif': tif, 'b.tif': tif }), /several rasters: "a.tif" and "b.tif"/);
});

test('a sidecar that cannot be honoured is refused', async () => {
  const cases = [
    ['south-up.tif', 'south-up.tif.msk', bytesOf('external-mask.tif.msk'), /\.msk: this mask is of another size/],
    ['south-up.tif', 'south-up.tif.msk', 'nothing', /\.msk: the TIFF is damaged/],
    [
      'aux-scale.tif',
      'aux-scale.tif.aux.xml',
      bytesOf('aux-scale.tif.aux.xml').subarray(0, 50),
      /xml: .*cannot be read/,
    ],
    ['aux-scale.tif', 'aux-scale.tif.aux.xml', String(bytesOf('aux-scale.tif.aux.xml')).replace('0.1', 'a'), /scale/],
    ['arcinfo.asc', 'arcinfo.prj', 'Projection STATEPLANE\nFipszone 405\nDatum NAD83\n', /STATEPLANE/],
    ['arcinfo.asc', 'arcinfo.prj', 'Projection UTM\nZone 56\nDatum WGS84\nYshift 10000000\n', /shift/],
  ];
  for (const [raster, sidecar, content, pattern] of cases) {
    const path = file(raster, bytesOf(raster));
    file(sidecar, content, dirname(path));
    await assert.rejects(readRasterFile(path), pattern);
  }
});
