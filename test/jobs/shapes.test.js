import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { alphaShape, range, toGeoJson } from 'rangehull';
import { runMerge, runRange, runShard } from 'rangehull/node';
import { BlockReader, BlockWriter } from '../../dist/range/log-block.js';
import { AlphaOutliner } from '../../dist/shape/alpha-outliner.js';
import { Role } from '../../dist/shape/outline.js';
import { pairs } from '../support/exact.js';
import { asBlocks, mapSets } from '../support/points.js';
import { ask, needs } from '../support/programs.js';
import { assertSameResult, fails, file, folder, readJson, ROOT, succeeds, warningCodes } from '../support/run.js';

const SPARSE = [[490000, 6940000], [499000, 6940000], [490000, 6949000]]; // prettier-ignore
const SETS = [...mapSets(7, 300), SPARSE, [[490000, 6940000]]];
const INPUT = file('a.txt', asBlocks(SETS));
const RADIUS = 400;
const ALPHA = { shape: 'alpha', radius: RADIUS };
const SHAPES = SETS.map((set) => alphaShape(set, { radius: RADIUS }));

async function shardOf(share, options) {
  const output = join(folder(), `${share[0]}.shard`);
  await runShard(INPUT, { ...options, shard: share, output });
  return output;
}

test('hull writes alpha shapes, and says what they leave out', () => {
  assert.ok(SHAPES.some(({ region }) => region.length > 1 && region.some((rings) => rings.length > 1)));
  const output = join(folder(), 'a.geojson');
  const summary = JSON.parse(
    succeeds(['hull', INPUT, '--shape', 'alpha', '--radius', RADIUS, '--threads', 2, '--json', '-o', output]).stdout,
  );
  const { features } = readJson(output);
  assert.deepEqual(
    features.map(({ geometry }) => geometry),
    SHAPES.map(({ region }) => toGeoJson(region)),
  );
  assert.deepEqual(
    features.map(({ properties }) => properties.area),
    SHAPES.map(({ area }) => area),
  );
  assert.deepEqual([summary.shape, summary.radius, summary.max_edge], ['alpha', RADIUS, null]);
  assert.ok(
    ['radius_too_small', 'points_left_out', 'sets_without_area'].every((code) => warningCodes(summary).includes(code)),
  );
});

test('alpha shapes are valid in every format, in longitude and latitude too', needs('gdal'), () => {
  const paths = ['geojson', 'gpkg', 'shp', 'kml'].map((extension) => join(folder(), `a.${extension}`));
  for (const path of paths)
    succeeds(['hull', INPUT, '--crs', 28356, '--shape', 'alpha', '--radius', '0.4km', '--max-sets', 3, '-o', path]);
  const geometries = ask(...paths.map((path) => ['layer', path])).flatMap(({ features }) =>
    features.map(({ geometry }) => geometry),
  );
  assert.deepEqual(ask(...geometries.map((geometry) => ['valid', geometry])), Array(12).fill(true));
  const rings = (polygons) => polygons.map(({ length }) => length).sort();
  geometries.forEach(({ coordinates }, i) => assert.deepEqual(rings(coordinates), rings(SHAPES[i % 3].region)));
});

test('a record keeps the polygons, the lines, and every point that they leave out', () => {
  const [writer, outliner] = [new BlockWriter(), new AlphaOutliner(RADIUS)];
  const label = (i) => ({ key: 'é'.repeat(i), chain: '', group: '' });
  SETS.forEach((set, i) => writer.add(0, label(i), set.length, outliner.outline(Float64Array.from(set.flat()))));
  const record = new BlockReader(writer.take());
  SHAPES.forEach((shape, i) => {
    assert.ok(record.next());
    assert.deepEqual([record.label(), record.region()], [label(i), shape.region]);
    const runs = { [Role.Line]: [], [Role.Strays]: [] };
    record.forEachRun((role, from, to) => runs[role]?.push(record.xy.slice(from, to)));
    assert.deepEqual(
      runs[Role.Line],
      shape.parts.filter(({ kind }) => kind === 'line').map(({ xy }) => xy),
    );
    const left = SETS[i].filter(([x, y]) => !shape.contains(x, y));
    assert.deepEqual(new Set(runs[Role.Strays].flatMap(pairs).map(String)), new Set(left.map(String)));
  });
});

test('the library, threads and shards give one range, whatever the shape', needs('time'), async () => {
  for (const options of [ALPHA, { ...ALPHA, maxEdge: 3000 }, { shape: 'convex', maxEdge: 3000 }]) {
    const [single, threaded, merged] = [folder(), folder(), folder()];
    const { counts, summary } = await runRange(INPUT, { ...options, cell: 100, threads: 1, output: single });
    assert.deepEqual([...counts.values], [...range(SETS, { ...options, cell: 100 }).counts.values]);
    assert.deepEqual(
      [summary.shape, summary.radius, summary.max_edge],
      [options.shape, options.radius ?? null, options.maxEdge ?? 2 * RADIUS],
    );
    assert.ok(!warningCodes(summary).includes('convex_outlines'));
    await runRange(INPUT, { ...options, cell: 100, threads: 3, output: threaded });
    assertSameResult(threaded, single);
    const shards = [await shardOf('1/2', options), await shardOf('2/2', options)];
    await runMerge(shards, { cell: 100, output: merged });
    assertSameResult(merged, single);
    assert.ok(readFileSync(join(single, 'report.html'), 'utf8').includes(`--shape ${options.shape}`));
  }
});

test('convex outlines are chi-shapes that nothing erodes, and a radius has a default', () => {
  assert.deepEqual(range(SETS, { shape: 'convex', cell: 100 }).counts, range(SETS, { maxEdge: 1e9, cell: 100 }).counts);
  const { radius, maxEdge, chosen } = range(SETS, { shape: 'alpha' });
  assert.deepEqual([radius, maxEdge, chosen[0].flag], [range(SETS).maxEdge, 2 * radius, '--radius']);
});

test('a radius that keeps nothing gives an empty range and says why', async () => {
  const { summary } = await runRange(INPUT, {
    shape: 'alpha',
    radius: 0.001,
    formats: ['html', 'svg'],
    output: folder(),
  });
  assert.ok(summary.levels.every(({ area }) => area === 0));
  assert.ok(warningCodes(summary).includes('radius_too_small'));
});

test('merge refuses a mixture of shapes, and takes version 1 shards for chi-shapes', async () => {
  const refuses = (shards, pattern) => assert.rejects(runMerge(shards, { output: folder() }), pattern);
  const first = await shardOf('1/2', ALPHA);
  await refuses([first, await shardOf('2/2', { maxEdge: 800 })], /2\.shard: .*--shape is chi, not alpha/);
  await refuses([first, await shardOf('2/2', { ...ALPHA, radius: 401 })], /--radius is 401, not 400/);
  const old = [1, 2].map((i) => join(ROOT, `test/fixtures/version-1/${i}.shard`));
  const [chi, convex] = [
    await shardOf('1/1', { crs: 28356, maxEdge: 2500 }),
    await shardOf('1/1', { crs: 28356, maxEdge: 2500, shape: 'convex' }),
  ];
  await refuses([...old, convex], /--shape is convex, not chi/);
  const { summary } = await runMerge([...old, chi], {
    cell: 500,
    levels: [0.9],
    formats: ['geojson'],
    output: folder(),
  });
  assert.deepEqual([summary.shape, summary.sets], ['chi', 5 + SETS.length]);
  assert.deepEqual(
    [chi, convex, first].map((path) => readFileSync(path).readUInt32LE(8)),
    [1, 2, 2],
  );
});

test('flags that do not fit the shape are refused', () => {
  const output = ['-o', join(folder(), 'a.geojson')];
  fails(['range', INPUT, '--radius', 5, ...output], 2, /Only an alpha shape has a radius/);
  fails(['range', INPUT, '--shape', 'alpha', '--radius', 0, ...output], 2, /--radius/);
  fails(['range', INPUT, '--shape', 'alpha', '--shard', '1/2', ...output], 2, /--shard needs --radius/);
  fails(['hull', INPUT, '--shape', 'alpha', '--max-edge', 5, ...output], 2, /no max edge/);
});
