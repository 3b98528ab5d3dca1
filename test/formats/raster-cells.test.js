/** Rasters' values, written and read. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { fromArrayBuffer } from 'geotiff';
import { cellBounds, gridMapper, gridSpec, nodeBounds } from 'rangehull';
import { openRaster, readRaster, writeEsriAscii, writeGeoTiff, writePrj } from 'rangehull/io';
import { openRasterFile, readRasterFile } from 'rangehull/node';
import { ask, needs, program } from '../support/programs.js';
import { fails, file, folder, succeeds, warningCodes } from '../support/run.js';

const HEAD = 'ncols 3\nnrows 2\nxllcorner 100\nyllcorner -20\ncellsize 2.5\n';
const CLEAN = `${HEAD}NODATA_value -9999\n-9999 1.5 -2\n300 0.004 1250.25\n`;
const VALUES = Float64Array.of(NaN, 1.5, -2, 300, 0.004, 1250.25);

const grid = gridSpec({ bounds: [500000, 7e6, 500000 + 3000, 7e6 + 2700], cell: 10, position: 'corner' });
const values = new Float64Array(300 * 270).map((_, i) => (i % 97 < 5 ? NaN : 12000 * Math.sin(i / 777)));

function inPieces(content, size) {
  const bytes = Buffer.from(content);
  return Readable.from(
    Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size)),
  );
}

function translate(from, name, ...flags) {
  const to = join(folder(), name);
  // Only the program takes --config, and the oracle would keep the setting.
  if (flags.includes('--config')) program('gdal_translate', ['-q', ...flags, from, to]);
  else ask(['gdal_translate', to, from, flags.map(String)]);
  return to;
}

/** The first band as GDAL reads it. */
function byGdal(path) {
  const raw = (name, ...flags) => readFileSync(translate(path, name, '-of', 'ENVI', ...flags));
  const [bytes, mask] = [raw('v.bin', '-b', 1, '-ot', 'Float64', '-unscale'), raw('m.bin', '-b', 'mask')];
  return Float64Array.from(mask, (shown, i) => (shown ? bytes.readDoubleLE(8 * i) : NaN));
}

const SAVED = {
  'upper case and CRLF': CLEAN.toUpperCase().replaceAll('\n', '\r\n'),
  'CR alone': CLEAN.replaceAll('\n', '\r'),
  'another order, by centre': `cellsize 2.5\nYllCenter -18.75\nnodata_value -1\nxllcenter 101.25\nnrows 2\nncols 3\n-1 1.5 -2\n300 0.004 1250.25`,
  'dx and dy': CLEAN.replace('cellsize 2.5', 'dx 2.5\ndy 2.5'),
  'nan first, and no NODATA line': `${HEAD}nan 1.5 -2\n300 0.004 1250.25\n`,
  'no NODATA line': CLEAN.replace('NODATA_value -9999\n', ''),
  'nan for no data': CLEAN.replaceAll('-9999', 'NaN'),
  "Windows' nan": CLEAN.replaceAll('-9999', '-1.#IND00'),
  'no data to other digits': CLEAN.replace('-9999', '-3.4028234663852886e+38').replace('-9999', '-3.402823e+038'),
  wrapped: `${HEAD}\n nan 1.5\n\n-2 300\n0.004\n1250.25\n\n\x1a`,
  exponents: `${HEAD}nan 15E-1 -2.e0\n+3D2 .4e-2 1.25025e+003\n`,
  'decimal commas': CLEAN.replaceAll('.', ','),
  'decimal commas in the values alone': `${HEAD}NODATA_value -9999.0\n-9999.0 1,5 -2\n300 0,004 1250,25\n`,
  'commas between values': `${HEAD}nan,1.5,-2\n300, 0.004, 1250.25\n`,
  thousands: CLEAN.replace('1250', '1,250'),
  tabs: CLEAN.replaceAll(' ', '\t'),
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
  gzip: gzipSync(CLEAN),
};

for (const [how, content] of Object.entries(SAVED)) {
  test(`a grid reads the same with ${how}`, async () => {
    for (const read of [
      await readRaster(content),
      await readRaster(inPieces(content, 3)),
      await readRasterFile(file('a.asc', content)),
    ]) {
      assert.deepEqual(read.values, VALUES);
      assert.deepEqual(cellBounds(read.grid), [100, -20, 107.5, -15]);
      assert.deepEqual(warningCodes(read), how === 'no NODATA line' ? ['no_data_assumed'] : []);
    }
  });
}

test('doubles of any size survive both formats, and none is taken for no data', needs('time'), async () => {
  const value = fc.oneof(fc.double(), fc.constantFrom(NaN, -9999, -99999, -Number.MAX_VALUE));
  const property = fc.asyncProperty(fc.array(value, { minLength: 6, maxLength: 6 }), async (six) => {
    const raster = { grid: gridSpec({ bounds: [0, 0, 2, 1], cell: 1 }), values: six };
    for (const write of [writeEsriAscii, writeGeoTiff]) {
      const read = await readRaster(await write(raster, { type: 'float64' }));
      assert.deepEqual(
        Array.from(read.values, (v) => v + 0),
        six.map((v) => (Number.isFinite(v) ? v + 0 : NaN)),
      );
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('rows come from a stream before it ends, and leaving them ends it', async () => {
  const text = writeEsriAscii({ grid, values }, { type: 'float64' }).replaceAll('\n', '\r\n');
  const rows = [];
  for await (const row of (await openRaster(inPieces(text, 1001))).rows()) rows.push(row);
  assert.deepEqual(Float64Array.from(rows.flatMap((row) => [...row])), values);

  const stream = inPieces(text, 1001);
  const reader = await openRaster(stream);
  await reader.rows().next();
  assert.equal(stream.readableEnded, false);
  reader.close();
  await new Promise((resolve) => stream.on('close', resolve).on('error', resolve));
  await assert.rejects(reader.read(), /has been read or closed/);
  await assert.rejects(readRaster(inPieces(`${text.trimEnd()}x`, 777)), /input:276: ".*x" is not a number/);
});

test('oblong cells keep their height', async () => {
  const read = await readRaster(CLEAN.replace('cellsize 2.5', 'dx 2.5\ndy 4'));
  assert.deepEqual(nodeBounds(read.grid), [101.25, -18, 106.25, -14]);
  assert.deepEqual(gridMapper(read.grid).toXy(0, 0), [101.25, -14]);
  for (const write of [writeEsriAscii, writeGeoTiff])
    assert.deepEqual((await readRaster(await write(read))).grid, read.grid);
});

test('a faulty grid is refused, and a doubtful one is remarked on', async () => {
  for (const [text, pattern] of [
    [`${HEAD}1 2\n3 4 5\n`, /ends after 5 values, short of the 6 .* Line 6 .* has 2/],
    [`${HEAD}1 2 3\n4 5 6\n7`, /input:8: there are more values/],
    [HEAD, /ends after 0 values/],
    [`${HEAD}1 2 3\n4 five 6`, /input:7: "five" is not a number/],
    [`${HEAD}1 2 3\n4 5-1 6`, /"5-1" is not a number/],
    [`${HEAD}1,234 987 3\n4 5 6`, /ambiguous.*\n.*--decimal/],
    [CLEAN.replace('ncols 3', 'ncols 2000000000'), /promises 2,000,000,000 by 2 values, but only/],
  ])
    await assert.rejects(readRaster(text), pattern);
  await assert.rejects(readRaster(inPieces(HEAD.replace('3', '9e9') + '1 '.repeat(9000), 5000)), /past the limits/);
  assert.equal((await readRaster(`${HEAD}1,234 987 3\n4 5 6`, { decimal: '.' })).values[0], 1234);
  assert.equal((await readRaster(`${HEAD}-9999 2 3\n4 5 6`, { noData: NaN })).values[0], -9999);
  assert.deepEqual(warningCodes(await readRaster(`${HEAD}1 2\n3 4\n5 6`)), ['uneven_rows']);
  assert.deepEqual(warningCodes(await readRaster(`${HEAD}1 2 inf\n4 5 6`)), ['infinite_values']);
  const tiff = await writeGeoTiff({ grid, values });
  await assert.rejects(readRaster(tiff.subarray(0, tiff.length - 500)), /the TIFF is damaged/);
  const huge = Buffer.from(tiff);
  huge.writeUInt32LE(2e9, 18); // the width
  await assert.rejects(readRaster(huge), /too short for the 2,000,000,000 by 270/);
});

test('the number format and the no-data value can be chosen, but not so that they collide', () => {
  const raster = { grid: gridSpec({ bounds: [0, 0, 2, 0], cell: 1 }), values: [-0.001, NaN, 1234.5678] };
  const body = (options) => writeEsriAscii(raster, options).split('\n').slice(2).join('|');
  assert.equal(body({ format: 2, noData: -1 }), 'xllcenter 0|yllcenter 0|cellsize 1|NODATA_value -1|0.00 -1 1234.57|');
  assert.match(
    body({ format: (v) => v.toExponential(1), position: 'corner' }),
    /^xllcorner -0.5.*\|-1.0e-3 -9999 1.2e\+3\|$/,
  );
  assert.throws(() => body({ format: 1, noData: 0 }), /also one of the values/);
  assert.throws(() => body({ type: 'int32', noData: 1235 }), /also one of the values/);
  assert.throws(() => body({ format: () => '1,5' }), /format wrote/);
  assert.throws(() => writeEsriAscii({ ...raster, values: [1] }), /1 values for 3 by 1/);
});

test('overviews are means of the cells that have data', async () => {
  const wide = { grid: gridSpec({ bounds: [0, 0, 1099, 1], cell: 1 }), values: new Float32Array(2200).fill(NaN) };
  wide.values.set([4, 8]);
  for (const [type, none] of [
    ['float32', NaN],
    ['int32', -9999],
  ]) {
    const overview = await (await fromArrayBuffer((await writeGeoTiff(wide, { type })).buffer)).getImage(1);
    assert.deepEqual([...(await overview.readRasters())[0].subarray(0, 2), overview.getGDALNoData()], [6, none, none]);
  }
});

test('GDAL reads what is written, and what it writes back is the same', needs('gdal'), async () => {
  const single = values.map(Math.fround);
  const asc = file('a.asc', writeEsriAscii({ grid, values }));
  file('a.prj', writePrj(28356), dirname(asc));
  for (const path of [asc, file('a.tif', await writeGeoTiff({ grid, values }, { crs: 28356 }))]) {
    assert.deepEqual(byGdal(path), single);
    for (const name of ['b.asc', 'b.tif']) {
      const read = await readRasterFile(translate(path, name));
      assert.deepEqual(read.values.map(Math.fround), single);
      assert.deepEqual([cellBounds(read.grid), read.crs.id], [cellBounds(grid), 'EPSG:28356']);
    }
  }
});

for (const flags of [
  '-co COMPRESS=LZW -co PREDICTOR=3',
  '-co COMPRESS=ZSTD -co TILED=YES -co BIGTIFF=YES -ot Float32',
  '-co COMPRESS=PACKBITS -ot Int16 -a_nodata 0',
  '-co COMPRESS=DEFLATE -co PREDICTOR=2 -ot Int32 -a_nodata -99999',
  '-co ENDIANNESS=BIG -ot Float32',
  '-co COMPRESS=LERC -ot Float32',
  '-of COG',
  '-ot Int16 -a_scale 0.5 -a_offset 100 -a_nodata none',
  '-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES',
  '-ot Byte -a_nodata none -b 1 -b mask -co ALPHA=YES',
  '-b 1 -b 1 -co INTERLEAVE=BAND',
]) {
  test(`a GeoTIFF saved with ${flags} reads as in GDAL`, needs('gdal'), async () => {
    const source = file('a.tif', await writeGeoTiff({ grid, values }, { type: 'float64', noData: -99999 }));
    const path = translate(source, 'b.tif', ...flags.split(' '));
    const [expected, actual] = [byGdal(path), []];
    for await (const row of (await openRasterFile(path)).rows()) actual.push(...row);
    assert.equal(actual.length, expected.length);
    assert.equal(
      actual.findIndex((value, i) => !Object.is(value + 0, expected[i] + 0)),
      -1,
    );
  });
}

test('a GeoTIFF that would be misread is refused', needs('gdal'), async () => {
  for (const [flags, pattern] of [
    ['-co ENDIANNESS=BIG -co COMPRESS=LERC -ot Int16', /big-endian/],
    ['-ot Byte -b 1 -b 1 -b 1 -b 1 -co PHOTOMETRIC=CMYK', /CMYK/],
    ['-co COMPRESS=LZMA', /compression/],
    ['-ot CFloat32', /complex/],
  ])
    await assert.rejects(readRasterFile(translate(file('a.asc', CLEAN), 'b.tif', ...flags.split(' '))), pattern);
});

test('info describes a raster, from a file or standard input', async () => {
  const path = file('a.txt', CLEAN);
  const info = JSON.parse(succeeds(['info', path, '--json', '--crs', 28356]).stdout);
  assert.deepEqual(
    [info.sets, info.points, info.bounds, info.z_range, info.crs, info.unit],
    [1, 5, [100, -20, 107.5, -15], [-2, 1250.25], 'EPSG:28356', 'm'],
  );
  assert.deepEqual([info.raster.columns, info.raster.no_data, info.raster.no_data_cells], [3, -9999, 1]);
  assert.ok(Math.abs(info.raster.mean - 1549.754 / 5) < 1e-9);
  for (const input of [gzipSync(CLEAN), await writeGeoTiff(await readRaster(CLEAN))])
    assert.match(succeeds(['info', '-'], { input }).stdout, /3 columns, 2 rows[^]*-2 to 1250.25/);
  assert.equal(
    JSON.parse(succeeds(['info', file('p.asc', 'dx dy\n1 2\n3 4\n'), '--json', '--x', 'dx', '--y', 'dy']).stdout)
      .points,
    2,
  );
  fails(['info', path, file('b.asc', CLEAN)], 2, /described alone/);
  fails(['info', path, '--x', 'east'], 2, /no use for --x/);
  fails(['info', file('c.asc', `${HEAD}1 2`)], 1, /ends after 2 values/);
});
