import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { runMerge, runRange, runShard } from 'rangehull/node';
import { ask, needs, program } from '../support/programs.js';
import { assertSameResult, fails, file, folder, MAP_FILES, SAMPLE_TEXT, warningCodes } from '../support/run.js';

const BASE = { crs: 28356, maxEdge: '8km', maxSets: 20, formats: ['geojson', 'tif', 'asc'] };
const HEADER = 'ncols 200\nnrows 180\nxllcorner 440123.25\nyllcorner 6890456.5\ncellsize 612.5\nNODATA_value -9999\n';

function template(system, corners, ...flags) {
  const path = join(folder(), 'template.tif');
  const place = corners ? ['-a_ullr', ...corners] : [];
  program('gdal_create', ['-outsize', 150, 120, ...(system ? ['-a_srs', system] : []), ...place, ...flags, path], {
    env: { GDAL_PAM_ENABLED: 'YES' },
  });
  return path;
}

async function mapped(like, options = {}) {
  const output = folder();
  return { output, ...(await runRange(SAMPLE_TEXT, { ...BASE, like, output, ...options })) };
}

test(
  "the raster has the template's system, origin, cell and size, to the last digit",
  needs('gdal', 'time'),
  async () => {
    const systems = [
      'EPSG:3577',
      'ESRI:54009',
      '+proj=utm +zone=56 +south +ellps=intl +towgs84=-133,-48,148',
      '+proj=laea +lat_0=-27.123 +lon_0=152.456 +datum=WGS84',
      '+proj=lcc +lat_1=-20 +lat_2=-35 +lat_0=-27 +lon_0=150 +x_0=1000 +ellps=GRS80 +units=us-ft',
      '+proj=lcc +lat_1=-27 +lat_0=-27 +lon_0=150 +k_0=0.999 +datum=WGS84',
      '+proj=stere +lat_0=-90 +lat_ts=-60 +lon_0=140 +datum=WGS84',
      '+proj=merc +lat_ts=-27 +lon_0=150 +datum=WGS84',
      '+proj=cea +lat_ts=27 +lon_0=150 +datum=WGS84',
      '+proj=omerc +lat_0=-27 +lonc=153 +alpha=30 +gamma=20 +k=0.9999 +datum=WGS84',
      '+proj=sinu +R=6371007.181',
    ];
    const centres = ask(...systems.map((system) => ['transform', 'EPSG:28356', system, [[500000, 6950000]]]));
    const flags = [[], ['-co', 'BIGTIFF=YES'], ['-co', 'ENDIANNESS=BIG'], ['-mo', 'AREA_OR_POINT=Point']];
    const pairs = [];
    for (const [i, system] of systems.entries()) {
      const [[x, y]] = centres[i];
      const cell = 3000 / 7;
      const like = template(system, [x - 70 * cell, y + 50 * cell, x + 80 * cell, y - 70 * cell], ...flags[i % 4]);
      pairs.push(['raster', like], ['raster', join((await mapped(like)).output, 'membership.tif')]);
    }
    const rasters = ask(...pairs);
    const moved = ask(
      ...systems.map((_, i) => ['transform', rasters[2 * i].system.wkt, rasters[2 * i + 1].system.wkt, centres[i]]),
    );
    systems.forEach((system, i) => {
      const [expected, actual] = rasters.slice(2 * i);
      assert.deepEqual([actual.size, actual.transform], [expected.size, expected.transform], system);
      assert.ok(
        Math.hypot(...[0, 1].map((axis) => moved[i][0][axis] - centres[i][0][axis])) < 1e-3,
        `${system}: ${moved[i]} against ${centres[i]}`,
      );
      assert.ok(actual.values[50 * 150 + 70] > 0.5, `${system}: the middle`);
    });
  },
);

test('the counts are those of the outlines at the centres of its cells', async () => {
  const square = file('square.txt', 'P\n1000 1000\n1010 1000\n1010 1010\n1000 1010\n');
  const like = file('t.asc', 'ncols 5\nnrows 4\nxllcorner 994.5\nyllcorner 998\ncellsize 4\n');
  const { counts, summary } = await runRange(square, { like, maxEdge: 100, output: folder() });
  assert.deepEqual([...counts.values], [0, 0, 0, 0, 0, ...Array(3).fill([0, 1, 1, 1, 0]).flat()]);
  assert.deepEqual(summary.bounds, [996.5, 1000, 1012.5, 1012]);
});

test('an Esri ASCII template is the same however it was saved', async () => {
  const { output, summary } = await mapped(file('t.asc', HEADER));
  assert.ok(readFileSync(join(output, 'membership.asc'), 'utf8').startsWith(HEADER));
  assert.ok(warningCodes(summary).includes('crs_assumed'));
  const centred = HEADER.replace('xllcorner 440123.25', 'XLLCENTER 440429.5').replace(
    'corner 6890456.5',
    'center\t6890762.75',
  );
  for (const content of [
    `\ufeff${HEADER.replaceAll('\n', '\r\n')}nan 1`,
    HEADER.trim().split('\n').reverse().join('\r').replaceAll('.', ','),
    HEADER.replace('cellsize 612.5', 'dx 6.125e2\ndy 612.5'),
    centred,
    HEADER.replace('440123.25', '440,123.25').replace('6890456.5', '6,890,456.5'),
    HEADER.replace('440123.25', '440.123,25').replace('6890456.5', '6 890 456,5').replace('612.5', '612,500'),
    HEADER.replace('440123.25', '440 123.25').replaceAll(' ', '\u00a0'),
    Buffer.from(HEADER.replaceAll(' ', '\u00a0'), 'latin1'),
    Buffer.from(HEADER, 'utf16le'),
    gzipSync(HEADER),
  ])
    assertSameResult((await mapped(file('t.txt', content))).output, output);
});

test('a TIFF is placed by the files beside it, as GDAL places it', needs('gdal'), async () => {
  const beside = (like, extension, content) => {
    writeFileSync(like.replace(/\.tif$/, extension), content);
    return like;
  };
  const world = (content) => beside(template(), '.tfw', content);
  const lines = '612.5\n0\n0\n-612.5\n440429.5\n6990762.75\n';
  const moved = beside(
    template('EPSG:28356', [450000, 7000000, 525000, 6940000]),
    '.tif.aux.xml',
    '<PAMDataset><GeoTransform> 4.4012325e+05, 612.5, 0, 6991069, 0,-612.5</GeoTransform></PAMDataset>',
  );
  const [plain] = ask(['raster', world(lines)]);
  const reassigned = JSON.parse(program('gdalinfo', ['-json', moved], { env: { GDAL_PAM_ENABLED: 'YES' } }));
  assert.deepEqual(reassigned.geoTransform, plain.transform);
  const likes = [
    moved,
    world(lines),
    world(lines.replaceAll('\n', ' ')),
    world(`\ufeff${lines.replaceAll('.', ',').replaceAll('\n', ' \r\n\r\n')}`),
    world(lines.replace('440429', '440,429').replace('6990762', '6 990 762')),
  ];
  const results = [];
  for (const like of likes) results.push(['raster', join((await mapped(like)).output, 'membership.tif')]);
  for (const { transform } of ask(...results)) assert.deepEqual(transform, plain.transform);

  await assert.rejects(mapped(world('')), /template\.tfw: it lacks some of the six numbers/);
  await assert.rejects(mapped(world('500\n0\n0\n-500\n440,250\n6990750')), /template\.tfw: number 5 .*"440,250"/);
});

test('points without a system take that of the template, and say so', async () => {
  const first = await mapped(undefined, { cell: 500 });
  for (const name of ['membership.tif', 'membership.asc']) {
    const { output, summary } = await mapped(join(first.output, name), { crs: undefined });
    assert.ok(warningCodes(summary).includes('crs_assumed'));
    assertSameResult(output, first.output, MAP_FILES);
  }
});

test('shards carry the grid, and merge can take or drop a template', async () => {
  const like = file('t.asc', HEADER);
  const [whole, plain] = [await mapped(like), await mapped(undefined, { cell: 500 })];
  const sharded = async (options) => {
    const output = join(folder(), '1.shard');
    await runShard(SAMPLE_TEXT, { ...BASE, ...options, shard: '1/1', output });
    return output;
  };
  const merged = async (shard, options) => {
    const output = folder();
    await runMerge(shard, { ...options, output });
    return output;
  };
  const [withTemplate, withCell] = [await sharded({ like }), await sharded({ cell: 300 })];
  assertSameResult(await merged(withCell, { like }), whole.output, MAP_FILES);
  rmSync(like);
  assertSameResult(await merged(withTemplate), whole.output);
  assertSameResult(await merged(withTemplate, { cell: 500 }), plain.output, MAP_FILES);
});

test('a template that cannot serve is refused, with the cause', needs('gdal'), () => {
  const corners = [450000, 7000000, 525000, 6940000];
  const good = template('EPSG:28356', corners);
  const cases = [
    [good, ['--cell', 100], 2, /--cell cannot go with it/],
    [good, ['--to-crs', 3577], 2, /is in EPSG:28356.*but --to-crs is EPSG:3577/],
    [good, ['--max-edge', 700], 2, /1\.5 cells[^]*finer template/],
    [template('EPSG:4326', [140, -25, 145, -29]), [], 1, /misses the data/],
    [template('EPSG:28356', [450000, 7000000, 525000, 6900000]), [], 1, /square/],
    [template('EPSG:28356', [450000, 6940000, 525000, 7000000]), [], 1, /rotated or flipped/],
    [template('EPSG:28356', [50000, 7000000, 125000, 6940000]), [], 1, /misses the data/],
    [template('+proj=eck4 +datum=WGS84', corners), [], 1, /not supported[^]*--to-crs/],
    [template(), [], 1, /does not say where it lies/],
    [file('cut.tif', readFileSync(good).subarray(0, 100)), [], 1, /cut\.tif: the TIFF is damaged/],
    [file('t.asc', HEADER.replace('200', '2e9')), [], 1, /too large/],
    [file('t.asc', HEADER.replace('612.5', 'abc')), [], 1, /t\.asc:5: cellsize is "abc"/],
    [file('t.asc', HEADER.replace('612.5', '7,500').replace(/\.\d+/g, '')), [], 1, /t\.asc:5: .*decimals or thousands/],
    [file('t.asc', HEADER.replace('200', '2.000')), [], 1, /t\.asc:1: .*decimals or thousands/],
    [file('t.asc', HEADER.replace('nrows 180\n', '')), [], 1, /has no nrows/],
    [SAMPLE_TEXT, [], 1, /neither a GeoTIFF nor/],
    ['missing.tif', [], 1, /missing\.tif/],
  ];
  for (const [like, flags, status, pattern] of cases)
    fails(
      ['range', SAMPLE_TEXT, '--crs', 28356, '--max-sets', 3, '--like', like, ...flags, '-o', folder()],
      status,
      pattern,
    );
});
