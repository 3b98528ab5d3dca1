import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from 'rangehull/jobs';
import { RegionFinder } from '../../dist/geometry/region-finder.js';
import { HistogramReader, HistogramWriter } from '../../dist/range/abundance/histogram.js';
import { estimatePolygonCounts, PolygonCounter } from '../../dist/range/abundance/polygon-counts.js';
import { Diagnosis } from '../../dist/range/chains/diagnosis.js';
import { Attachment, BlockWriter } from '../../dist/range/log-block.js';
import { asBlocks, Random } from '../support/points.js';
import { needs } from '../support/programs.js';
import { warningCodes } from '../support/run.js';

const region = (...xy) => [[Float64Array.from(xy)]];
const box = (w, s, e, n) => region(w, s, e, s, e, n, w, n);
const found = (finder, x, y) => [...finder.found.subarray(0, finder.find(x, y))].sort((a, b) => a - b);

test('a histogram reads back as it was written, whether sparse or full', () => {
  const random = new Random(1);
  const writer = new HistogramWriter();
  const reader = new HistogramReader();
  for (const bins of [1, 7, 300, 70_000, 25_000_000]) {
    for (const points of [0, 1, 5, 200, 20_000]) {
      const expected = new Map();
      for (let i = 0; i < points; i++) {
        const bin = Math.floor(bins * random.uniform() ** 3);
        expected.set(bin, (expected.get(bin) ?? 0) + 1);
        writer.add(bin);
      }
      const actual = [];
      for (reader.open(Float64Array.from(writer.take(bins, [-5])), 1); reader.next();)
        actual.push([reader.bin, reader.count]);
      assert.deepEqual(
        actual,
        [...expected].sort(([a], [b]) => a - b),
      );
    }
  }
});

test('each point of a tiling is in one tile, on borders and corners too', () => {
  const tiles = [];
  for (let x = 0; x < 40; x += 4)
    for (let y = 0; y < 40; y += 4)
      tiles.push(region(x, y, x + 4, y, x, y + 4), region(x + 4, y, x + 4, y + 4, x, y + 4));
  const finder = new RegionFinder(tiles);
  for (let x = -1; x <= 41; x++) {
    for (let y = -1; y <= 41; y++) {
      const own = found(finder, x, y);
      assert.equal(own.length, Number(Math.min(x, y) >= 0 && Math.max(x, y) <= 40), `${x}, ${y}`);
      if (Math.min(x, y) < 0 || Math.max(x, y) >= 40) continue;
      assert.deepEqual(own, [2 * (10 * (x >> 2) + (y >> 2)) + Number((x % 4) + (y % 4) >= 4)]);
    }
  }
});

test('a border that a district shares with its state counts for both', () => {
  const finder = new RegionFinder([box(0, 0, 2, 2), [], box(2, 0, 4, 2), box(0, 0, 4, 2)]);
  assert.deepEqual(found(finder, 0, 1), [0, 3]);
  assert.deepEqual(found(finder, 2, 1), [2, 3]);
  assert.deepEqual(found(finder, 4, 1), [2, 3]);
  assert.deepEqual(found(finder, 1, 2), [0, 3]);
});

/** A chain of 30 points in a unit square, of which `redrawn` move at each step. */
function countsOfChain(random, sets, redrawn, regions, countsHeld) {
  const xy = Float64Array.from({ length: 60 }, () => random.uniform());
  const counter = new PolygonCounter(regions);
  const writer = new BlockWriter();
  const middles = [];
  for (let set = 0; set < sets; set++) {
    for (let k = 0; k < redrawn; k++)
      xy.set([random.uniform(), random.uniform()], 2 * Math.floor(30 * random.uniform()));
    writer.add(0, { key: '', chain: '', group: '' }, 30, { kind: 'none', xy });
    writer.attach(Attachment.Counts, counter.count(xy));
    middles.push(xy.reduce((a, b) => a + b));
  }
  const block = writer.take();
  const diagnosis = new Diagnosis([{ members: Int32Array.from(middles.keys()) }], [{ name: 'x', values: middles }]);
  return estimatePolygonCounts(() => [block], regions.length, diagnosis, countsHeld);
}

test('the error of a mean count holds on independent and on correlated chains', needs('time'), (t) => {
  const random = new Random(2);
  for (const redrawn of [100, 8, 2]) {
    const runs = Array.from({ length: 100 }, () => countsOfChain(random, 800, redrawn, [box(0, 0, 0.3, 1)]).each[0]);
    const covered = runs.filter(({ mean, mean_error }) => Math.abs(mean - 9) <= 1.96 * mean_error).length;
    t.diagnostic(`${redrawn} redrawn: ${covered} of 100`);
    assert.ok(covered >= 90, `${covered}`);
  }
});

test('counts are the same when memory takes several replays', () => {
  const regions = Array.from({ length: 9 }, (_, i) => box(i / 7, 0, (i + 1) / 7, 0.5));
  assert.deepEqual(countsOfChain(new Random(3), 50, 9, regions, 150), countsOfChain(new Random(3), 50, 9, regions));
});

test('the warning of a rectangle comes at any angle, and for no other shape', async () => {
  const random = new Random(4);
  const inRectangle = (angle) => () => {
    const x = 9000 * random.uniform();
    const y = 5000 * random.uniform();
    return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
  };
  const inDisc = () => {
    const radius = 5000 * Math.sqrt(random.uniform());
    const angle = 2 * Math.PI * random.uniform();
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  const warns = async (point, options) => {
    const sets = Array.from({ length: 200 }, () => Array.from({ length: 25 }, point));
    const { summary } = await run(
      'range',
      'a.txt',
      { formats: ['geojson'], cell: 100, ...options },
      { 'a.txt': asBlocks(sets) },
    );
    return warningCodes(summary).includes('fills_rectangle');
  };
  assert.ok(await warns(inRectangle(0)));
  assert.ok(await warns(inRectangle(0.5)));
  assert.ok(!(await warns(inRectangle(0), { density: true })));
  assert.ok(!(await warns(inDisc)));
  assert.ok(!(await warns(inDisc, { bounds: [-2000, -2000, 2000, 2000] })));
  assert.ok(!(await warns(() => [2000 * random.normal(), 900 * random.normal()])));
});
