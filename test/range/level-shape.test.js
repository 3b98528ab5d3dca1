import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { range, toGeoJson } from 'rangehull';
import { asBlocks, Random } from '../support/points.js';
import { ask, needs } from '../support/programs.js';
import { assertSameResult, fails, file, folder, MAP_FILES, readJson, succeeds } from '../support/run.js';

const box = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

test('a contour level holds exactly its nodes, and lies in the one around it', needs('gdal'), () => {
  for (let seed = 1; seed <= 4; seed++) {
    const random = new Random(seed);
    const sets = Array.from({ length: 60 }, () => box(...[20, 20, 7, 7].map((size) => size * random.uniform())));
    const options = { maxEdge: 1, cell: 1, bounds: [2, 2, 22, 22], levels: [0.99, 0.97, 0.95], levelShape: 'contour' };
    const { counts, levels } = range(sets, options);
    const nodes = Array.from(counts.values, (_, i) => [2 + (i % 21), 22 - Math.floor(i / 21)]);
    const shapes = levels.map(({ region }) => toGeoJson(region));
    const answers = ask(
      ...shapes.flatMap((shape, k) => [
        ['valid', shape],
        ['covers', shape, nodes],
        ['outside', shape, shapes[Math.max(k - 1, 0)]],
      ]),
    );
    assert.deepEqual(
      answers,
      levels.flatMap(({ minCount }) => [true, Array.from(counts.values, (count) => count >= minCount), 0]),
    );
  }
});

test('a lake and its island are in every format, and merge draws the same', needs('gdal'), () => {
  const sets = [
    [0, 0, 50, 10],
    [0, 40, 50, 10],
    [0, 0, 10, 50],
    [40, 0, 10, 50],
    [20, 20, 10, 10],
  ].map((sides) => box(...sides).map(([x, y]) => [500000 + 100 * x, 6950000 + 100 * y]));
  const input = file('sets.txt', asBlocks(sets));
  const [whole, merged, shard] = [folder(), folder(), join(folder(), '1.shard')];
  const flags = ['--crs', 28356, '--max-edge', 9000, '--cell', 100, '--levels', '0.9,0.7', '--level-shape', 'contour'];
  succeeds(['range', input, ...flags, '--formats', 'all', '-o', whole]);
  const layers = ask(...['geojson', 'gpkg', 'shp', 'kml'].map((format) => ['layer', join(whole, `range.${format}`)]));
  for (const { features } of layers) {
    const [outer, inner] = features.map(({ geometry }) => geometry);
    assert.deepEqual(outer.coordinates.map((rings) => rings.length).sort(), [1, 2]);
    assert.equal(inner.coordinates.length, 4);
    assert.deepEqual(ask(['valid', outer], ['valid', inner], ['outside', inner, outer]), [true, true, 0]);
  }
  const summary = readJson(whole, 'summary.json');
  assert.deepEqual(
    [summary.level_shape, summary.levels[0].area],
    ['contour', 1e4 * (51 ** 2 - 29 ** 2 + 11 ** 2 + 0.5 - 0.5)],
  );
  assert.match(readFileSync(join(whole, 'report.html'), 'utf8'), /--level-shape contour/);

  succeeds(['range', input, ...flags, '--shard', '1/1', '-o', shard]);
  succeeds(['merge', shard, '-o', merged]);
  assertSameResult(merged, whole, MAP_FILES);
  fails(['merge', shard, '--level-shape', 'round', '-o', folder()], 2, /--level-shape: .round. is not a choice/);
});
