import assert from 'node:assert/strict';
import { test } from 'node:test';
import { range, toGeoJson } from 'rangehull';
import { minCount } from '../../dist/range/thresholds.js';
import { pairs } from '../support/exact.js';
import { makePoints, mapSets, Random } from '../support/points.js';
import { ask, needs } from '../support/programs.js';
import { warningCodes } from '../support/run.js';

const square = (x, y, side) => [x, y, x + side, y, x + side, y + side, x, y + side];

test('thresholds are in decimal arithmetic', () => {
  assert.deepEqual(
    [minCount(0.9, 10), minCount(0.999, 1000), minCount(0.999, 999), minCount(0.025, 20), minCount(1, 50)],
    [2, 2, 1, 20, 1],
  );
});

test('squares of known sizes give known levels', () => {
  const sets = Array.from({ length: 10 }, (_, i) => square(0, 0, 10 * (i + 1)));
  const { levels } = range(sets, { maxEdge: 20, cell: 5, levels: [0.5, 0.9, 0.95] });
  assert.deepEqual(
    levels.map(({ alpha, probabilityAbove, minCount, area }) => [alpha, probabilityAbove, minCount, area]),
    [[0.95, 0.05, 1, 10000], [0.9, 0.1, 2, 8100], [0.5, 0.5, 6, 2500]],
  ); // prettier-ignore
});

test('sets without area count in the total, and empty levels are warnings', () => {
  const result = range([square(0, 0, 10), [], [5, 5], [0, 0, 5, 5, 10, 10]], {
    maxEdge: 20,
    cell: 1,
    levels: [0.9, 0.5],
  });
  assert.equal(result.sets, 4);
  assert.deepEqual(
    result.levels.map(({ area }) => area),
    [100, 0],
  );
  assert.deepEqual(warningCodes(result), ['empty_sets', 'sets_without_area', 'convex_outlines', 'empty_level']);
  for (const sets of [[[]], [[3, 4]], [[0, 0, 9, 9]]])
    assert.ok(range(sets).levels.every(({ region }) => region.length === 0));
});

test('too few sets for the levels is said, with the number that would do', () => {
  const { warnings } = range(mapSets(20, 30));
  assert.match(warnings.find(({ code }) => code === 'levels_indistinct').message, /0.999, 0.99 and 0.975 .* 100 sets/);
  assert.ok(!warningCodes(range(mapSets(100, 30))).includes('levels_indistinct'));
});

test('the defaults follow the stated rule', () => {
  const lattice = Array.from({ length: 61 * 81 }, (_, i) => [100 * (i % 61), 100 * Math.floor(i / 61)]);
  const { maxEdge, counts, chosen } = range([lattice]);
  assert.deepEqual([maxEdge, counts.grid.cellSize], [1000, 10]);
  assert.deepEqual(
    chosen.map(({ flag }) => flag),
    ['--max-edge', '--cell', '--bounds'],
  );
  assert.equal(range([square(0, 0, 300)]).maxEdge, 600);
  const huge = Array.from({ length: 301 * 401 }, (_, i) => [i % 301, Math.floor(i / 301)]);
  assert.equal(range([huge]).maxEdge, 50);
  assert.equal(range([square(0, 0, 10000)], { maxEdge: 10, levels: [0.5] }).counts.grid.cellSize, 5);
});

test('impossible grids are refused', () => {
  const sets = [square(0, 0, 1000)];
  assert.throws(() => range(sets, { maxEdge: 14.9, cell: 10 }), /below 1.5 cells/);
  assert.equal(range(sets, { maxEdge: 15, cell: 10 }).levels[0].area, 1e6);
  assert.throws(() => range(sets, { cell: 0.001 }), /too large/);
  assert.throws(() => range(sets, { bounds: [5000, 5000, 6000, 6000] }), /miss the data/);
  assert.throws(() => range(sets, { bounds: [1, 1, 9, 9], cell: 10 }), /hold no node/);
  assert.throws(() => range([...sets, [0, NaN]]), /Set 2: The point at index 0/);
});

test('it reports progress, and stops when aborted', () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = ({ sets }) => seen.push(sets) === 3 && controller.abort();
  assert.throws(() => range(mapSets(10, 10), { onProgress, signal: controller.signal }), { name: 'AbortError' });
  assert.deepEqual(seen, [1, 2, 3]);
});

test('levels are valid, nested, and hold their nodes, even where the uncut rings do not nest', needs('gdal'), () => {
  const random = new Random(1);
  let [cutCases, partedCases] = [0, 0];
  const [valid, nested, holding] = [[], [], []];
  for (let i = 0; i < 40; i++) {
    const sets = Array.from({ length: 8 }, () => makePoints(i % 2 ? 'clusters' : 'horseshoe', 12 + i, random));
    const options = { maxEdge: 8 + (i % 4) * 6, cell: 2, levels: [0.9, 0.7, 0.5, 0.3, 0.1] };
    const { levels, counts } = range(sets, options);
    const uncut = range(sets, { ...options, nest: false }).levels;
    if (levels.some(({ area }, k) => area < uncut[k].area - 1e-6)) cutCases++;
    if (levels.some(({ region }) => region.length > 1)) partedCases++;
    const { minX, minY, columns, rows } = counts.grid;
    levels.forEach(({ region, minCount: least }, k) => {
      if (region.length === 0) return;
      valid.push(['valid', toGeoJson(region)]);
      if (k > 0) nested.push(['outside', toGeoJson(region), toGeoJson(levels[k - 1].region)]);
      const nodes = [...counts.values].flatMap((count, n) =>
        count >= least ? [minX + 2 * (n % columns), minY + 2 * (rows - 1 - Math.floor(n / columns))] : [],
      );
      // A node may be lost where it lies on two rings that only touch there.
      if (k === 0) holding.push(['covers', toGeoJson(region), pairs(nodes)]);
    });
  }
  assert.ok(cutCases > 10 && partedCases > 3, `${cutCases} ${partedCases}`);
  assert.ok(ask(...valid).every(Boolean));
  assert.ok(ask(...nested).every((share) => share < 1e-12));
  assert.ok(
    ask(...holding)
      .flat()
      .every(Boolean),
  );
});
