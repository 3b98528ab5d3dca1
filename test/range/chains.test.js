/** The diagnostics against R's posterior, and the errors, intervals and credible regions against seeded simulations. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { range } from '../../dist/index.js';
import { run } from '../../dist/jobs.js';
import { chainsOf } from '../../dist/range/chains/chains.js';
import { Diagnosis } from '../../dist/range/chains/diagnosis.js';
import { estimateMean, estimateShare } from '../../dist/range/chains/intervals.js';
import { Random } from '../support/points.js';
import { needs, program, PYTHON } from '../support/programs.js';
import { warningCodes } from '../support/run.js';

/** AR(1), with a standard normal value at every step. */
function autoregressive(random, length, rho) {
  let value = random.normal();
  return Array.from({ length }, () => (value = rho * value + Math.sqrt(1 - rho * rho) * random.normal()));
}

function diagnose(chains) {
  const runs = chains.map((own, k) => ({ file: 0, chain: String(k + 1), sets: own.length }));
  return new Diagnosis(chainsOf(runs), [{ name: 'v', title: 'v', values: chains.flat() }]);
}

const ring = (radius, x = 0, sides = 12) =>
  Array.from({ length: sides }, (_, i) => [
    x + radius * Math.cos((2 * Math.PI * i) / sides),
    radius * Math.sin((2 * Math.PI * i) / sides),
  ]);

function tableOf(chains) {
  const rows = chains.flatMap((sets, chain) =>
    sets.flatMap((points, draw) => points.map((point) => `${chain + 1},${draw + 1},${point}\n`)),
  );
  return { 'in.csv': `chain,draw,x,y\n${rows.join('')}` };
}

const mapOf = (chains, options) =>
  run('range', ['in.csv'], { unit: 'm', maxEdge: 1e6, formats: ['geojson'], ...options }, tableOf(chains));
const RHOS = { independent: 0, 'mildly correlated': 0.5, 'strongly correlated': 0.95 };

test("R-hat and the effective sizes are within 2% of posterior's", needs('posterior'), (t) => {
  const random = new Random(1);
  const cases = [];
  for (const rho of [-0.5, 0, 0.5, 0.95, 0.995])
    for (const [count, length] of [
      [1, 1000],
      [4, 501],
      [2, 40],
      [3, 9],
    ])
      for (const change of [
        (v) => v,
        (v) => Math.exp(3 * v),
        (v) => Math.round(2 * v),
        (v, k) => v + k,
        (v, k) => v * (1 + 2 * k),
      ])
        cases.push(
          Array.from({ length: count }, (_, k) => autoregressive(random, length, rho).map((v) => change(v, k))),
        );
  const script = `for (line in readLines("stdin")) {
    v <- as.numeric(strsplit(line, ",")[[1]]); m <- matrix(v[-1], ncol = v[1])
    cat(suppressWarnings(c(posterior::rhat(m), posterior::ess_bulk(m), posterior::ess_tail(m))), "\\n") }`;
  const input = cases.map((chains) => `${chains.length},${chains.flat()}\n`).join('');
  const answers = program('Rscript', ['-e', script], { input }).trim().split('\n');
  let worst = 0;
  let compared = 0;
  cases.forEach((chains, i) => {
    const [{ rhat, ess_bulk, ess_tail }] = diagnose(chains).summary().measures;
    answers[i]
      .trim()
      .split(' ')
      .map(Number)
      .forEach((expected, k) => {
        // posterior has no figure where ties fill a tail, or a half of a chain is constant.
        if (!(expected < 1000 || (k > 0 && Number.isFinite(expected)))) return;
        const error = Math.abs([rhat, ess_bulk, ess_tail][k] / expected - 1);
        assert.ok(error < 0.02, `case ${i}: ${[rhat, ess_bulk, ess_tail]} against ${answers[i]}`);
        worst = Math.max(worst, error);
        compared++;
      });
  });
  assert.ok(compared > 2.7 * cases.length);
  t.diagnostic(`${compared} figures, the worst off by ${worst}`);
});

for (const [name, rho] of Object.entries(RHOS)) {
  test(`95% intervals cover in at least 90% of runs: ${name}`, needs('time'), (t) => {
    const random = new Random(2);
    const runs = 500;
    // The chance that a standard normal value is above each limit.
    const chances = new Map([
      [0, 0.5],
      [1, 0.158655],
      [2, 0.02275],
      [3, 0.00135],
    ]);
    const covered = new Map([...chances.keys(), 'mean'].map((key) => [key, 0]));
    for (let i = 0; i < runs; i++) {
      const values = autoregressive(random, 1000, rho);
      const diagnosis = diagnose([values]);
      for (const [limit, chance] of chances) {
        const [low, high] = estimateShare(
          Uint8Array.from(values, (value) => value > limit),
          diagnosis,
        ).interval;
        covered.set(limit, covered.get(limit) + (low <= chance && chance <= high));
      }
      const { mean, error } = estimateMean(
        Int32Array.from(values, (value) => Math.round(100 + 10 * value)),
        diagnosis,
      );
      covered.set('mean', covered.get('mean') + (Math.abs(mean - 100) <= 1.96 * error));
    }
    t.diagnostic([...covered].map(([key, count]) => `${key}: ${count / runs}`).join(', '));
    for (const [key, count] of covered) assert.ok(count >= 0.9 * runs, `${key}: ${count}`);
  });

  test(`a map's errors cover the true areas and the chance of escape: ${name}`, needs('time'), async (t) => {
    const random = new Random(3);
    const runs = Number(process.env.SIMULATED_RUNS ?? 100);
    const zone = JSON.stringify({
      type: 'Polygon',
      coordinates: [
        [
          [-2000, -2000],
          [1100, -2000],
          [1100, 2000],
          [-2000, 2000],
          [-2000, -2000],
        ],
      ],
    });
    // A dodecagon's area is three times its squared radius.
    const areas = [0.67449, 0, -0.67449].map((z) => 3 * (1000 + 100 * z) ** 2);
    let escapes = 0;
    let levels = 0;
    for (let i = 0; i < runs; i++) {
      const sets = autoregressive(random, 1000, rho).map((value) => ring(1000 + 100 * value));
      const options = {
        crs: 'EPSG:3857',
        maxEdge: 1e6,
        cell: 4,
        levels: [0.75, 0.5, 0.25],
        levelShape: 'contour',
        formats: ['geojson'],
        zone: 'zone.geojson',
        zoneCrs: 'EPSG:3857',
      };
      const { summary } = await run('range', ['in.csv'], options, { ...tableOf([sets]), 'zone.geojson': zone });
      const [low, high] = summary.zone.interval_95;
      escapes += low <= 0.158655 && 0.158655 <= high;
      summary.levels.forEach(({ area, area_error }, k) => (levels += Math.abs(area - areas[k]) <= 1.96 * area_error));
    }
    t.diagnostic(`escapes ${escapes / runs}, areas ${levels / (3 * runs)}`);
    assert.ok(escapes >= 0.9 * runs && levels >= 0.9 * 3 * runs, `${escapes}, ${levels}`);
  });
}

for (const [name, redrawn] of Object.entries({ independent: 30, 'mildly correlated': 10, 'strongly correlated': 1 })) {
  test(
    `credible regions hold their share of fresh sets, or say how long to run: ${name}`,
    needs('shapely', 'time'),
    (t) => {
      const random = new Random(4);
      const point = () => [10 * random.normal(), 10 * random.normal()];
      const credible = [0.9, 0.8];
      const results = Array.from({ length: Number(process.env.SIMULATED_RUNS ?? 12) }, () => {
        const points = Array.from({ length: 30 }, point);
        const sets = Array.from({ length: 1000 }, () => {
          const first = Math.floor(30 * random.uniform());
          for (let i = 0; i < redrawn; i++) points[(first + i) % 30] = point();
          return [...points];
        });
        return range(sets, { shape: 'convex', cell: 0.25, credible, levels: [0.5] });
      });
      const script = `
import json, sys
from shapely.geometry import MultiPoint, MultiPolygon
from shapely.prepared import prep
regions, sets = json.load(sys.stdin)
hulls = [MultiPoint(points).convex_hull for points in sets]
ring = lambda xy: list(zip(xy[::2], xy[1::2]))
ready = [prep(MultiPolygon([(ring(rings[0]), [ring(r) for r in rings[1:]]) for rings in parts])) for parts in regions]
print(json.dumps([sum(map(region.covers, hulls)) / len(hulls) for region in ready]))`;
      const fresh = Array.from({ length: 1000 }, () => Array.from({ length: 30 }, point));
      credible.forEach((p, k) => {
        const isDrawn = (result) => result.credible[k].region.length > 0;
        for (const { warnings } of results.filter((result) => !isDrawn(result)))
          assert.match(
            warnings.find(({ code }) => code === 'credible_needs_sets').message,
            /times as long, to [\d,]+ sets/,
          );
        const regions = results
          .filter(isDrawn)
          .map((result) => result.credible[k].region.map((rings) => rings.map((xy) => [...xy])));
        assert.ok(regions.length >= results.length / 3);
        const shares = JSON.parse(program(PYTHON, ['-c', script], { input: JSON.stringify([regions, fresh]) }));
        const mean = shares.reduce((sum, share) => sum + share) / shares.length;
        t.diagnostic(`${p}: ${mean.toFixed(3)} in ${regions.length} of ${results.length} runs`);
        assert.ok(mean >= p - 0.03, `${p}: ${mean}`);
      });
    },
  );
}

test('independent sets are seldom taken for correlated ones', () => {
  const random = new Random(5);
  const cloud = () => Array.from({ length: 8 }, () => [random.normal(), random.normal()]);
  const alarms = Array.from({ length: 150 }, (_, i) =>
    range(Array.from({ length: [12, 40, 200][i % 3] }, cloud), { cell: 0.5, maxEdge: 9, levels: [0.5] }),
  )
    .flatMap(warningCodes)
    .filter((code) => ['chains_disagree', 'few_effective_sets'].includes(code));
  assert.ok(alarms.length <= 4, String(alarms));
});

test('chains that agree in area and lie apart are told from each other', async () => {
  const random = new Random(6);
  const chains = [0, 0, 40_000].map((x) =>
    autoregressive(random, 100, 0).map((value) => ring(5000 + 300 * value, x + 200 * random.normal())),
  );
  const { summary, files } = await mapOf(chains, { formats: ['html'] });
  const rhatOf = (name) => summary.diagnostics.measures.find((measure) => measure.name === name).rhat;
  assert.ok(rhatOf('area') < 1.05 && rhatOf('x') > 1.4);
  assert.match(summary.warnings.find(({ code }) => code === 'chains_disagree').message, /chain 3 lies furthest/);
  const page = new TextDecoder().decode(files['report.html']);
  assert.ok(page.match(/class="trace"/g).length >= 6);

  const assessed = (await run('assess', ['in.csv'], { unit: 'm' }, tableOf(chains))).summary;
  assert.ok(assessed.results[0].rhat > 1.4 && assessed.results[0].ess < 20);
  assert.match(assessed.warnings.find(({ code }) => code === 'chains_disagree').message, /chain 3 lies furthest/);
});

test('a slow chain is told how much longer to run, and the outline area is in the summary', async () => {
  const radii = autoregressive(new Random(7), 1001, 0.9).map((value) => 1000 + 100 * value);
  const { summary } = await mapOf([radii.map((radius) => ring(radius))]);
  const { message } = summary.warnings.find(({ code }) => code === 'few_effective_sets');
  const factor = Number(/about ([\d.]+) times as long/.exec(message)[1]);
  assert.ok(Math.abs((factor * summary.diagnostics.ess) / 400 - 1) < 0.06, message);
  const rising = radii.toSorted((a, b) => a - b);
  for (const [key, rank] of Object.entries({ low: 25, median: 500, high: 975 })) {
    assert.ok(Math.abs(summary.outline_area[key] / (3 * rising[rank] ** 2) - 1) < 1e-9, key);
    assert.ok(Math.abs((1e6 * summary.outline_area[`${key}_km2`]) / summary.outline_area[key] - 1) < 1e-12);
  }
});

test('short chains, constant measures and empty sets get a reason, and never NaN', needs('time'), async () => {
  const random = new Random(8);
  const rings = (count) => Array.from({ length: count }, () => ring(1000 + 100 * random.normal()));
  const cases = [
    [[rings(1)], /Too short to diagnose/],
    [[rings(3), rings(3)], /Too short to diagnose: each of the 2 chains/],
    [[Array(50).fill(ring(1000))], /Every measure is constant/],
    [[rings(50)], /Constant.*points, x and y/],
    [[rings(50), rings(30)], /differ in length/],
    [[Array(20).fill(ring(1000)), Array(20).fill(ring(2000))], /Constant/],
    [[[...rings(20), [['NA', 'NA']], ...rings(20)]], /^/],
  ];
  for (const [chains, note] of cases) {
    const { summary, files } = await mapOf(chains, { formats: ['html'], credible: [0.5] });
    assert.match(summary.diagnostics.note ?? '', note);
    JSON.stringify(
      summary,
      (key, value) => (assert.ok(typeof value !== 'number' || Number.isFinite(value), key), value),
    );
    assert.doesNotMatch(
      new TextDecoder().decode(files['report.html']).replace(/<script[^]*?<\/script>/g, ''),
      /NaN|undefined|Infinity/,
    );
  }
});
