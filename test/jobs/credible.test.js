import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { alphaShape, chiShape, range } from '../../dist/index.js';
import { asBlocks, mapSets, Random } from '../support/points.js';
import { needs, program, PYTHON } from '../support/programs.js';
import { assertSameResult, fails, file, folder, readJson, succeeds, warningCodes } from '../support/run.js';
import { pairs } from '../support/exact.js';

const listsOf = (region) => region.map((rings) => rings.map(pairs));

/** For each region, by GEOS: whether it is valid, and the share of the figures that it wholly covers. */
function judge(regions, figures) {
  const script = `
import json, sys
from shapely.geometry import MultiPoint, MultiPolygon
from shapely.prepared import prep
regions, figures = json.load(sys.stdin)
shape = lambda parts: MultiPolygon([(rings[0], rings[1:]) for rings in parts])
figures = [[g for g in (shape(parts), MultiPoint(points)) if not g.is_empty] for parts, points in figures]
def share(region):
    ready = prep(region)
    return sum(all(ready.covers(g) for g in figure) for figure in figures) / len(figures)
print(json.dumps([[shape(r).is_valid, share(shape(r))] for r in regions]))`;
  const input = JSON.stringify([regions.map(({ region }) => listsOf(region)), figures]);
  return JSON.parse(program(PYTHON, ['-c', script], { input }));
}

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());

function cloud(random, count) {
  const [x, y, size] = [3 * normal(random), 3 * normal(random), 8 + 4 * random.uniform()];
  return Array.from({ length: count }, () => [x + 2 * size * normal(random), y + size * normal(random)]);
}

const MODELS = {
  'chi-shapes': {
    draw: (random) => cloud(random, 30),
    options: { maxEdge: 25 },
    outline: (points) => [[Array.from(chiShape(points, { maxEdge: 25 }))]],
  },
  'alpha shapes with strays': {
    draw: (random) => cloud(random, 30),
    options: { shape: 'alpha', radius: 12 },
    outline: (points) => alphaShape(points, { radius: 12 }).region,
  },
  'the last few nests': {
    draw: (random) => cloud(random, random.uniform() < 0.1 ? 0 : 1 + Math.floor(2 * random.uniform())),
    options: { maxEdge: 25 },
    outline: () => [],
  },
};

for (const [name, { draw, options, outline }] of Object.entries(MODELS)) {
  test(`credible regions hold their share of fresh sets: ${name}`, needs('shapely', 'time'), (t) => {
    const [random, sets, fresh, credible] = [new Random(7), 1999, 2000, [0.99, 0.9, 0.5]];
    const result = range(
      Array.from({ length: sets }, () => draw(random)),
      { ...options, cell: 0.5, credible, levels: [0.5] },
    );
    const figures = Array.from({ length: fresh }, () => draw(random)).map((points) => [
      listsOf(outline(points)),
      points,
    ]);
    judge(result.credible, figures).forEach(([isValid, share], k) => {
      const p = credible[k];
      const error = 3 * Math.sqrt(p * (1 - p) * (1 / sets + 1 / fresh));
      t.diagnostic(`${p}: ${share}`);
      // Lone points tie in their scores, which can only enlarge a region.
      const ties = name === 'chi-shapes' ? 0.02 : 0.15 * (1 - p);
      assert.ok(isValid);
      assert.ok(share >= p - error && share <= p + error + ties, `${share} for ${p}`);
    });
  });
}

/** The closed unit cells that whole-numbered points and their outline touch. Lengths are doubled, to stay whole. */
function touched(points, ring) {
  const edges = ring.length > 0 ? ring.map((a, i) => [a, ring[(i + 1) % ring.length]]) : points.map((a) => [a, a]);
  const meets = ([[ax, ay], [bx, by]], x, y) =>
    Math.min(ax, bx) <= x &&
    x <= Math.max(ax, bx) &&
    Math.min(ay, by) <= y &&
    y <= Math.max(ay, by) &&
    2 * Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) <= Math.abs(bx - ax) + Math.abs(by - ay);
  return square(0, 40).filter(
    ([x, y]) => edges.some((edge) => meets(edge, x, y)) || (ring.length > 0 && isInside([ring], x, y)),
  );
}

function square(from, to) {
  const side = Array.from({ length: to - from }, (_, i) => from + i);
  return side.flatMap((x) => side.map((y) => [x, y]));
}

function isInside(rings, x, y) {
  const crosses = ([ax, ay], [bx, by]) => ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
  return rings.flatMap((ring) => ring.filter((a, i) => crosses(a, ring[(i + 1) % ring.length]))).length % 2 === 1;
}

/** With squared distances, which are in the same order. */
function depthAmong(figures) {
  const counts = new Map();
  for (const cell of figures.flat()) counts.set(String(cell), (counts.get(String(cell)) ?? 0) + 1);
  const all = figures.flat();
  return ([x, y]) =>
    counts.get(`${x},${y}`) ?? -all.reduce((least, [u, v]) => Math.min(least, (u - x) ** 2 + (v - y) ** 2), Infinity);
}

test('credible regions are the cells of the definition, past the grid too', needs('time'), () => {
  const signs = new Set();
  for (let seed = 1; seed <= 16; seed++) {
    const random = new Random(seed);
    const whole = (most) => Math.floor(most * random.uniform());
    const size = seed % 2 ? 12 : 34;
    const sets = Array.from({ length: 9 }, () => {
      const [x, y] = [whole(40 - size), whole(40 - size)];
      return Array.from({ length: seed % 2 ? whole(9) : 25 }, () => [x + whole(size), y + whole(size)]);
    });
    const figures = sets.map((points) => touched(points, pairs(chiShape(points, { maxEdge: 12 }) ?? [])));
    const scores = figures
      .map((own) => Math.min(...own.map(depthAmong(figures.filter((other) => other !== own)))))
      .sort((a, b) => a - b);
    const depth = depthAmong(figures);
    const cells = square(-25, 65).map((cell) => [cell, depth(cell)]);
    // In floating point (1 − 0.9) · 10 is below 1, and (1 − 0.8) · 10 below 2.
    const { credible } = range(sets, { maxEdge: 12, cell: 1, bounds: [0, 0, 30, 30], credible: [0.9, 0.8, 0.5, 0.1] });
    [1, 2, 5, 9].forEach((rank, k) => {
      const wanted = cells.filter(([, own]) => own >= scores[rank - 1]).map(([cell]) => cell);
      const rings = listsOf(credible[k].region).flat();
      signs.add(Math.sign(scores[rank - 1]));
      assert.equal(credible[k].area, wanted.length, `seed ${seed}, rank ${rank}`);
      assert.ok(wanted.every(([x, y]) => isInside(rings, x, y)));
    });
  }
  assert.equal(signs.size, 2);
});

test('a point on a spike narrower than a cell is in every region, and in no level', () => {
  const random = new Random(3);
  const tip = [400.3, 4.4];
  const sets = Array.from({ length: 200 }, () => [
    ...Array.from({ length: 60 }, () => [100 * random.uniform() - 100, 100 * random.uniform() - 50]),
    [5, 4],
    [5, 5],
    tip,
  ]);
  const { credible, levels } = range(sets, { maxEdge: 30, cell: 10, credible: [0.5, 0.9, 0.99] });
  const holds = ({ region }) => isInside(listsOf(region).flat(), ...tip);
  assert.ok(credible.every(holds));
  assert.ok(!levels.some(holds));
});

test('a region that cannot be drawn says why', () => {
  const codes = (sets, p) => warningCodes(range(sets, { maxEdge: 9, cell: 1, credible: [p] }));
  const triangle = [[0, 0], [5, 0], [0, 5]]; // prettier-ignore
  assert.ok(codes([triangle], 0.5).includes('credible_unbounded'));
  assert.ok(codes([triangle, triangle, [], [], [], [], []], 0.5).includes('credible_empty'));
  for (const p of [0, 1, 95, NaN]) assert.throws(() => codes([triangle], p), /above 0 and below 1/);
});

test(
  '--credible is the same on any threads and through shards, and names the sets that it needs',
  needs('time'),
  () => {
    const input = file('sets.txt', asBlocks(mapSets(40, 60)));
    const flags = ['--max-edge', '3000', '--crs', 'EPSG:28356', '--credible', '0.5,0.95,0.99', '--formats', 'tif,gpkg'];
    const [one, three, merged, shards] = [folder(), folder(), folder(), folder()];
    succeeds(['range', input, ...flags, '--threads', '1', '-o', one]);
    succeeds(['range', input, ...flags, '--threads', '3', '-o', three]);
    for (const i of [1, 2]) succeeds(['range', input, ...flags, '--shard', `${i}/2`, '-o', join(shards, `${i}`)]);
    succeeds(['merge', join(shards, '1'), join(shards, '2'), '-o', merged]);
    for (const other of [three, merged]) assertSameResult(other, one, ['credible.geojson']);
    const [{ features }, summary] = [readJson(one, 'credible.geojson'), readJson(one, 'summary.json')];
    assert.deepEqual(
      features.map(({ properties }) => properties),
      summary.credible,
    );
    assert.deepEqual(
      features.map(({ geometry }) => geometry === null),
      [true, false, false],
    );
    assert.match(
      summary.warnings.find(({ code }) => code === 'credible_needs_sets').message,
      /0\.99 needs at least 99 sets/,
    );
    assert.ok(existsSync(join(one, 'credible.gpkg')));
    fails(['range', input, '--credible', '95', '-o', folder()], 2, /--credible cannot be 95/);
  },
);
