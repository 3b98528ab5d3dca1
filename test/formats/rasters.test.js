import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fromArrayBuffer } from 'geotiff';
import { writeEsriAscii, writeGeoTiff } from 'rangehull/io';
import { ask, needs } from '../support/programs.js';
import { file } from '../support/run.js';

/** Several tiles, of which some are flat and some cut by the edge. */
const grid = { minX: -0.3, minY: 1e7, cellSize: 0.1, columns: 600, rows: 300 };
const values = Int32Array.from({ length: 600 * 300 }, (_, i) => (i % 600 < 256 ? 0 : i % 600 >= 512 ? 7 : i % 1001));
const raster = { grid, values };

test('geotiff reads our GeoTIFF, with its place and code', async () => {
  const image = await (await fromArrayBuffer((await writeGeoTiff(raster, { crs: 28356 })).buffer)).getImage();
  assert.deepEqual((await image.readRasters())[0], values);
  assert.deepEqual(image.getOrigin(), [-0.35, 10000029.95, 0]);
  assert.equal(image.getGeoKeys().ProjectedCSTypeGeoKey, 28356);
});

test('GDAL reads the same probabilities from both formats, and the smallest is not zero', needs('gdal'), async () => {
  const divisor = 3e7;
  const text = writeEsriAscii(raster, { divisor });
  assert.doesNotMatch(text.split('\n').slice(6).join(''), /e/i);
  const [tif, asc] = ask(
    ['raster', file('a.tif', await writeGeoTiff(raster, { divisor }))],
    ['raster', file('a.asc', text)],
  );
  const expected = Array.from(values, (count) => Math.fround(count / divisor));
  assert.deepEqual(tif.values, expected);
  assert.deepEqual(asc.values, expected);
  assert.deepEqual(
    [tif.type, tif.compression, tif.block, tif.system, tif.noData],
    ['Float32', 'DEFLATE', [256, 256], null, null],
  );
  assert.deepEqual(tif.transform, [-0.35, 0.1, 0, 10000029.95, 0, -0.1]);
  asc.transform.forEach((value, i) => assert.ok(Math.abs(value - tif.transform[i]) < 1e-8));
});

test('a large GeoTIFF has overviews, in which a lone small value survives', needs('gdal'), async () => {
  const grid = { minX: 0, minY: 0, cellSize: 1, columns: 1101, rows: 7 };
  const values = new Int32Array(1101 * 7).fill(8, 0, 4).fill(1, -1);
  for (const divisor of [undefined, 2 ** 30]) {
    const [{ overviews }] = ask(['raster', file('a.tif', await writeGeoTiff({ grid, values }, { divisor }))]);
    assert.deepEqual(
      overviews.map(({ size }) => size),
      [
        [551, 4],
        [276, 2],
        [138, 1],
      ],
    );
    assert.deepEqual(
      overviews[0].values.slice(0, 3),
      [4, 4, 0].map((value) => value / (divisor ?? 1)),
    );
    for (const overview of overviews) assert.ok(overview.values.at(-1) > 0);
  }
});
