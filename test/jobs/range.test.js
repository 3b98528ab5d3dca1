import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { range } from 'rangehull';
import { reproject } from 'rangehull/io';
import { pts2polys, runInfo, runRange } from 'rangehull/node';
import { pairs } from '../support/exact.js';
import { asBlocks, asCsv, asRows, makePoints, mapSets, Random, shuffled } from '../support/points.js';
import { needs } from '../support/programs.js';
import { assertSameResult, contents, file, folder, MAP_FILES, readJson, warningCodes } from '../support/run.js';
import { convert, pointFeatures } from '../support/vector.js';

const SETS = mapSets(60, 120);
const FIXED = { maxEdge: 2000, cell: 100 };
/** Past the size up to which tables are regrouped as a matter of course. */
const LARGE = mapSets(700, 300, 2);

async function run(inputs, options) {
  const output = folder();
  return { output, ...(await runRange(inputs, { output, ...options })) };
}

async function assertMaps(inputs, options, sets) {
  const [actual, expected] = [await run(inputs, { ...FIXED, formats: [], ...options }), range(sets, FIXED)];
  assert.deepEqual(
    [actual.sets, actual.points, actual.counts.grid],
    [expected.sets, expected.points, expected.counts.grid],
  );
  assert.ok(actual.counts.values.every((count, i) => count === expected.counts.values[i]));
  return actual;
}

test(
  'results are the same bytes for any threads and any order of points, with every default',
  needs('time'),
  async () => {
    const random = new Random(1);
    const lattices = Array.from({ length: 80 }, () =>
      makePoints('whole lattice with duplicates', 300, random).map(([x, y]) => [490000 + 100 * x, 6940000 + 100 * y]),
    );
    for (const sets of [SETS, lattices]) {
      const { output } = await run(file('a.txt', asBlocks(sets)), { threads: 1, crs: 28356 });
      for (const threads of [2, 3]) {
        const input = file('a.txt', asBlocks(sets.map((set) => shuffled(set, random))));
        assertSameResult((await run(input, { threads, crs: 28356 })).output, output);
      }
    }
  },
);

test('text, tables and one file for each set give the same map as the library', needs('time'), async () => {
  await assertMaps(file('a.txt', asBlocks(SETS)), { threads: 2 }, SETS);
  await assertMaps(file('a.csv', asCsv(asRows(SETS))), { threads: 2 }, SETS);
  const into = folder();
  await assertMaps(
    SETS.map((set, i) => file(`draw${i}.csv`, asCsv(set, ['x', 'y']), into)),
    { threads: 2 },
    SETS,
  );
});

test('large tables are cut between sets, or regrouped where they cannot be', needs('time'), async () => {
  const rows = asRows(LARGE);
  const tables = [
    asCsv(rows),
    asCsv(shuffled(rows, new Random(1))),
    asCsv([...rows.slice(1), rows[0]]),
    asCsv(
      rows.map((row, i) => [...row, i === 150000 ? '"two\n1 lines"' : 'a']),
      ['set', 'x', 'y', 'note'],
    ),
  ];
  assert.ok(tables[0].length > 2 ** 22);
  for (const table of tables) await assertMaps(file('a.csv', table), { threads: 2 }, LARGE);
  await assertMaps(file('a.csv', tables[2]), { maxSets: 2 }, LARGE.slice(0, 2));
  await assertMaps(
    file('a.csv', tables[0]),
    { burnIn: 100, thin: 7, threads: 2 },
    LARGE.filter((_, i) => i >= 100 && (i - 100) % 7 === 0),
  );
  assert.equal((await runInfo(file('a.csv', tables[2]))).sets, 700);
});

test('the first bad row is the one reported, on any threads', needs('time'), async () => {
  const rows = asRows(LARGE);
  for (const at of [70000, 140000, 200000]) rows[at][2] = 'n/a';
  const input = file('a.csv', asCsv(rows));
  for (const threads of [1, 3]) {
    await assert.rejects(run(input, { ...FIXED, threads }), /a\.csv:70002: "y" is "n\/a"/);
    const { summary } = await run(input, { ...FIXED, threads, skipBad: true });
    assert.equal(summary.skipped, 3);
    assert.match(summary.warnings[0].message, /a\.csv:70002/);
  }
});

test('burn-in and thinning apply to each chain, and the cap to the total', needs('time'), async () => {
  const selection = { burnIn: 5, thin: 4, threads: 2 };
  const kept = (sets) => sets.filter((_, i) => i >= 5 && (i - 5) % 4 === 0);
  const chains = [SETS.slice(0, 27), SETS.slice(27)];
  const into = folder();
  const chainFiles = [file('c10.txt', asBlocks(chains[1]), into), file('c9.txt', asBlocks(chains[0]), into)];
  await assertMaps(chainFiles, selection, chains.flatMap(kept));
  await assertMaps(chainFiles, { ...selection, maxSets: 8 }, chains.flatMap(kept).slice(0, 8));
  const alternating = chains
    .flatMap((sets, chain) => asRows(sets).map((row) => [chain, ...row]))
    .sort((a, b) => a[1] - b[1]);
  await assertMaps(
    file('a.csv', asCsv(alternating, ['chain', 'iteration', 'x', 'y'])),
    selection,
    chains.flatMap(kept),
  );
  await assertMaps(SETS.map((set, i) => file(`d${i}.csv`, asCsv(set, ['x', 'y']), into)).sort(), selection, kept(SETS));
  await assert.rejects(run(chainFiles, { burnIn: 40 }), /--burn-in leaves none of the 60 sets/);
  const backwards = await run(file('a.csv', asCsv(asRows(SETS).reverse())), { ...FIXED, burnIn: 1 });
  assert.ok(warningCodes(backwards).includes('sets_out_of_order'));
});

test(
  'shapefiles, one or many and in several systems, give the map of the same points in text',
  needs('gdal'),
  async () => {
    const sets = SETS.slice(0, 4);
    const { output } = await run(file('a.txt', asBlocks(sets)), { ...FIXED, crs: 28356 });
    assertSameResult(
      (await run(convert(pointFeatures(sets), 'a.shp', '-a_srs', 'EPSG:28356'), FIXED)).output,
      output,
      MAP_FILES,
    );
    const into = folder();
    sets.forEach((set, i) =>
      convert(
        pointFeatures([set], () => ({ id: 1 })),
        join(into, `s${i}.shp`),
        '-s_srs',
        'EPSG:28356',
        '-t_srs',
        `EPSG:${[28356, 4283, 3577, 32756][i]}`,
      ),
    );
    const { summary } = await assertMaps(
      readdirSync(into).map((name) => join(into, name)),
      { threads: 2 },
      sets,
    );
    assert.equal(summary.crs, 'EPSG:28356');
    await assert.rejects(run([join(into, 's0.shp'), file('t.txt', asBlocks(sets), into)], FIXED), /t\.txt has none/);
  },
);

test('longitude and latitude are projected, never taken for metres', async () => {
  const degrees = SETS.map((set) => pairs(reproject(set, { from: 28356, to: 4326 })));
  const named = file('a.csv', asCsv(asRows(degrees), ['set', 'lon', 'lat']));
  const { summary } = await run(named, { maxEdge: '2km', cell: '100m' });
  assert.match(summary.crs, /^\+proj=laea \+lat_0=-27.7 \+lon_0=152.9 /);
  assert.ok(summary.chosen.some(({ flag }) => flag === '--to-crs'));
  assert.ok(Math.abs((1e6 * summary.levels[4].area_km2) / range(SETS, FIXED).levels[4].area - 1) < 0.01);
  await assertMaps(
    named,
    { toCrs: 'EPSG:28356', bounds: undefined },
    SETS.map((_, i) => pairs(reproject(degrees[i], { from: 4326, to: 28356 }))),
  );

  const unnamed = file('a.txt', asBlocks(degrees));
  await assert.rejects(run(unnamed), /may be degrees[^]*--crs EPSG:4326/);
  await assert.rejects(run(unnamed, FIXED), /may be degrees/);
  await assert.rejects(run(unnamed, { crs: 4326, toCrs: 4283 }), /is in degrees/);
  const plain = await run(unnamed, { maxEdge: 0.02 });
  assert.deepEqual([warningCodes(plain)[0], plain.summary.levels[0].area_km2], ['maybe_degrees', null]);
  assert.ok(!warningCodes(await run(unnamed, { unit: 'km' })).includes('maybe_degrees'));
});

test('feet are feet, and 2km is still 2 km there', async () => {
  const feet = SETS.map((set) => set.map(([x, y]) => [(x - 2e5) / 0.3048006096, (y - 688e4) / 0.3048006096]));
  const { summary } = await run(file('a.txt', asBlocks(feet)), { crs: 2263, maxEdge: '2km', cell: '100m' });
  assert.deepEqual([summary.unit, summary.max_edge.toFixed(2)], ['us-ft', '6561.67']);
  assert.ok(Math.abs((1e6 * summary.levels[4].area_km2) / range(SETS, FIXED).levels[4].area - 1) < 0.01);
});

test('the files hold what the summary says', async () => {
  const { output, summary, counts } = await run(file('a.txt', asBlocks([...SETS, []])), {
    ...FIXED,
    unit: 'm',
    levels: [0.001, 0.9],
    bounds: [480000, 6930000, 490000, 6950000],
  });
  assert.deepEqual(readJson(output, 'summary.json'), summary);
  assert.deepEqual(readdirSync(output), summary.files.toSorted());
  assert.deepEqual(warningCodes(summary), ['empty_sets', 'outlines_cut', 'empty_level']);
  const { features } = readJson(output, 'range.geojson');
  assert.deepEqual(
    features.map(({ properties }) => properties),
    summary.levels.map((level) => Object.fromEntries(Object.entries(level).filter(([key]) => !key.includes('error')))),
  );
  assert.deepEqual([features[0].properties.min_count, features[1].geometry], [7, null]);
  const cells = readFileSync(join(output, 'membership.asc'), 'utf8').trim().split(/\s+/).slice(12);
  assert.deepEqual(
    cells.map(Math.fround),
    Array.from(counts.values, (count) => Math.fround(count / 61)),
  );
});

test('a rerun removes the stale outputs that the summary lists, and nothing else', async () => {
  const input = file('a.txt', asBlocks(SETS));
  const { output } = await run(input, { ...FIXED, crs: 28356 });
  const outside = file('keep.txt', 'x', join(output, '..'));
  file('notes.txt', 'mine', output);
  const summary = readJson(output, 'summary.json');
  writeFileSync(
    join(output, 'summary.json'),
    JSON.stringify({ ...summary, files: [...summary.files, '../keep.txt', outside] }),
  );
  await runRange(input, { ...FIXED, output, formats: ['asc'] });
  assert.deepEqual(readdirSync(output), ['membership.asc', 'notes.txt', 'summary.json']);
  assert.equal(readFileSync(outside, 'utf8'), 'x');
});

test('a run that fails or is aborted, at any stage, leaves earlier results as they were', needs('time'), async () => {
  const input = file('a.txt', asBlocks(SETS));
  const { output } = await run(input, FIXED);
  const before = contents(output);
  await assert.rejects(runRange(file('b.txt', `${asBlocks(SETS)}oops\n`), { ...FIXED, output }), /b\.txt:7321/);
  for (const stage of ['plan', 'outline', 'count', 'deliver']) {
    const controller = new AbortController();
    const onProgress = (progress) => progress.stage === stage && setImmediate(() => controller.abort());
    await assert.rejects(runRange(input, { output, cell: 50, threads: 2, onProgress, signal: controller.signal }), {
      name: 'AbortError',
    });
  }
  assert.deepEqual(contents(output), before);
});

test('pts2polys has none of the limits of the original', async () => {
  const squares = 'P1.\r\n-1.5 -1.5\r\n1.5 -1.5\r\n1.5 1.5\r\n-1.5 1.5\r\nP2.\r\nP3.\r\nnever read\r\n';
  const { boundarylen, boundary } = await pts2polys(file('a.txt', squares), 2, 2.5, 1.5, -1e9, 1e9, -1e9, 1e9);
  assert.deepEqual(boundarylen, [8, 8, 8, 8, 0, 0, 0]);
  assert.deepEqual(boundary[0].slice(0, 6), [-1.5, -1.5, -1.5, 0, -1.5, 1.5]);
  const input = file('a.txt', asBlocks(SETS));
  await assert.rejects(pts2polys(input, 61, 2000, 100, 0, 1e7, 0, 1e7), /SAMPLESIZE is 61, but the file has only 60/);
  await assert.rejects(pts2polys(input, 60, 100, 100, 0, 1e7, 0, 1e7), /MINLEN of 150 or more/);
  await assert.rejects(pts2polys(input, 60, 2000, 100, 0, 1000, 0, 1000), /miss the data/);
});
