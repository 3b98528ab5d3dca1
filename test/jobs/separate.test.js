/** `--by --separate`, the warnings that point to it, the layer of all the values, and `hull --by`. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { run } from 'rangehull/jobs';
import { runMerge, runRange, runShard } from 'rangehull/node';
import { needs, program } from '../support/programs.js';
import { file, folder, readJson, ROOT, succeeds, warningCodes } from '../support/run.js';

const OUTBREAK = readFileSync(join(ROOT, 'samples/outbreak.csv'), 'utf8');
const QUICK = { formats: ['geojson', 'tif'], levels: [0.9, 0.5] };

const range = (text, options, files) =>
  run('range', ['in.csv'], { ...QUICK, ...options }, { 'in.csv': text, ...files });
const textOf = ({ files }, name) => new TextDecoder().decode(files[name]);
const jsonOf = (result, name) => JSON.parse(textOf(result, name));
const messageOf = ({ summary }, code) => summary.warnings.find((warning) => warning.code === code)?.message;
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** Rows for each kind in turn: in each of its `sets`, points on three quarters of a ring. */
function rings(kinds, header = 'draw,species,lon,lat') {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const rows = kinds.flatMap(({ name, x, y, size, sets, points = 60 }) =>
    sets.flatMap((set) =>
      upTo(points).map(() => {
        const angle = 1.5 * Math.PI * random();
        const radius = size * (0.7 + 0.3 * random());
        return `${set},${name},${(x + radius * Math.cos(angle)).toFixed(6)},${(y + radius * Math.sin(angle)).toFixed(6)}`;
      }),
    ),
  );
  return `${[header, ...rows].join('\n')}\n`;
}

const HARE = { name: 'hare', x: 20, y: 50, size: 0.1, sets: [1, 2, 5, 6, 7, 9, 10, 11, 12] };
const WOLF = { name: 'wolf', x: 22, y: 51, size: 2, sets: upTo(12) };
const TWO = rings([HARE, WOLF]);

async function assertAsAlone(text, options, files, by = 'species') {
  const all = await range(text, { ...options, by, separate: true }, files);
  for (const group of all.summary.groups) {
    const alone = await range(text, { ...options, where: `${by}=${group.value}` }, files);
    for (const name of alone.summary.files.filter((own) => own !== 'summary.json'))
      assert.deepEqual(all.files[`${group.folder}/${name}`], alone.files[name], `${group.value}/${name}`);
    for (const key of ['sets', 'points', 'crs', 'max_edge', 'cell_size', 'bounds', 'outline_area', 'diagnostics'])
      assert.deepEqual(group[key], alone.summary[key], key);
  }
  return all;
}

test('a separate value is what it is alone, whatever sets the others have', async () => {
  const all = await assertAsAlone(TWO, {});
  const { crs, max_edge, cell_size, bounds, unit, groups } = all.summary;
  assert.deepEqual([crs, max_edge, cell_size, bounds, unit], [null, null, null, null, 'm']);
  assert.match(messageOf(all, 'sets_not_counted'), /"hare"\./);
  const [header, first] = textOf(all, 'areas.csv').split('\n');
  assert.match(header, /,loss_km2,crs,max_edge,cell_size,area_error,area_error_km2$/);
  const [hare] = groups;
  const { area_error, area_error_km2 } = hare.levels[0];
  assert.ok(area_error > 0);
  assert.ok(first.endsWith([hare.crs, hare.max_edge, hare.cell_size, area_error, area_error_km2].join()));
});

test('so it is with a selection, a zone, exclusions, declared absences and resampling', needs('time'), async () => {
  const corners = [[19, 49], [23, 49], [23, 52], [19, 52], [19, 49]]; // prettier-ignore
  const zone = JSON.stringify({ type: 'Polygon', coordinates: [corners] });
  const absent = `${TWO}3,hare,NA,NA\n`;
  const chosen = await assertAsAlone(absent, { burnIn: 3, thin: 2, zone: 'zone.json' }, { 'zone.json': zone });
  assert.deepEqual(
    chosen.summary.groups.map(({ sets }) => sets),
    [4, 5],
  );
  const numbered = absent
    .trim()
    .split('\n')
    .map((row, i) => `${row},${i === 0 ? 'id' : i}`)
    .join('\n');
  const excluded = await assertAsAlone(numbered, { id: 'id', exclude: ['1', '700'], maxSets: 10 });
  assert.equal(excluded.summary.groups[0].empty_share, 0.1);
  const records = rings([HARE, WOLF].map((kind) => ({ ...kind, sets: [1] })));
  await assertAsAlone(records, { set: 'none', resample: 10, keep: 0.8, uncertainty: '500m' });
});

test('given flags hold for all, and gain and loss come only with like settings', async () => {
  const weeks = OUTBREAK.split('\n')
    .filter((row, i) => i === 0 || /^\d,[123],/.test(row))
    .join('\n');
  const options = { by: 'week', crs: 'EPSG:28356', cell: 200 };
  const gains = ({ summary }) =>
    summary.groups.flatMap(({ levels }) => levels.map(({ gain }) => gain && Math.round(gain / 100)));
  const unlike = await range(weeks, { ...options, separate: true });
  assert.deepEqual([unlike.summary.cell_size, unlike.summary.max_edge], [200, null]);
  assert.deepEqual(new Set(gains(unlike)), new Set([null]));
  const like = await range(weeks, { ...options, separate: true, maxEdge: 5000 });
  assert.ok(gains(like)[2] > 0);
  assert.deepEqual(gains(like), gains(await range(weeks, { ...options, maxEdge: 5000 })));
});

test("a sampler's steps, and many files, can be separate", async () => {
  const names = upTo(2).flatMap((t) => upTo(2).flatMap((axis) => upTo(3).map((i) => `"s[${i},${axis},${t}]"`)));
  const draws = upTo(4).map((d) => [10, 1000].flatMap((side) => [0, d * side, 0, 0, 0, side]).join());
  const { summary } = await range([names.join(), ...draws].join('\n'), {
    by: 'time',
    separate: true,
    unit: 'm',
    burnIn: 1,
  });
  assert.deepEqual([summary.sets, ...summary.groups.map((group) => group.outline_area.median)], [3, 150, 1_500_000]);
  assert.deepEqual(
    warningCodes(summary).filter((code) => code.startsWith('sets_')),
    [],
  );

  const files = Object.fromEntries(
    upTo(3).map((k) => [`${k}.csv`, `kind,x,y\na,0,0\na,${k},0\na,0,2\nb,0,0\nb,${k}00,0\nb,0,200\n`]),
  );
  const many = await run('range', Object.keys(files), { ...QUICK, by: 'kind', separate: true, unit: 'm' }, files);
  assert.deepEqual(
    [many.summary.sets, ...many.summary.groups.map((group) => group.outline_area.median)],
    [3, 2, 20_000],
  );
});

test('what cannot be separate is refused, and a fault names its value', async () => {
  await assert.rejects(range(TWO, { separate: true }), /--separate needs --by/);
  await assert.rejects(range(TWO, { by: 'species', separate: true, shard: '1/2' }), /cannot go with shards.*--where/s);
  await assert.rejects(run('merge', ['1.shard'], { separate: true }, {}), /cannot go with shards/);
  await assert.rejects(
    range(TWO, { by: 'species', separate: true, cell: '10km' }),
    /Where species is "hare": A max edge/,
  );
  await assert.rejects(range(TWO, { by: 'species', separate: true, burnIn: 12 }), /leaves none of the 12 sets/);
  const burnt = await range(TWO, { by: 'species', separate: true, burnIn: 10 });
  assert.match(messageOf(burnt, 'values_left_out'), /"hare"/);
  await assert.rejects(run('hull', ['in.csv'], { separate: true }, { 'in.csv': TWO }), /--separate needs --by/);
});

test('shared settings that suit a value badly are named, unless they were given', needs('time'), async () => {
  const shared = (result) => warningCodes(result.summary).filter((code) => code.startsWith('shared_'));
  const text = rings([WOLF, { ...WOLF, name: 'lynx' }, { ...HARE, size: 0.02, sets: upTo(12) }]);
  const together = await range(text, { by: 'species' });
  assert.deepEqual(shared(together), ['shared_max_edge', 'shared_cell']);
  for (const code of shared(together))
    assert.match(messageOf(together, code), /where species is "hare"[.:].*--separate/);
  assert.deepEqual(shared(await range(text, { by: 'species', maxEdge: '80km', cell: '2km' })), []);

  const apart = rings([WOLF, { ...WOLF, name: 'dingo', x: 135, y: -25 }].map((kind) => ({ ...kind, sets: [1] })));
  assert.match(messageOf(await range(apart, { by: 'species', cell: '20km' }), 'shared_system'), /"dingo"/);
  assert.deepEqual(shared(await range(OUTBREAK, { by: 'week', crs: 'EPSG:28356' })), []);
  const lettered = OUTBREAK.replace(/^(\d+),(\d)/gm, (_, draw, week) => `${draw},${'xqwertyui'[week]}`);
  assert.deepEqual(shared(await range(lettered, { by: 'week', crs: 'EPSG:28356' })), []);
});

test("the layer at the top has every value's levels as its own file has them", async () => {
  for (const options of [{ geojsonCrs: 'native' }, { separate: true }]) {
    const all = await range(TWO, { by: 'species', ...options });
    const expected = all.summary.groups.flatMap(({ value, sets, folder: own }) =>
      jsonOf(all, `${own}/range.geojson`).features.map((feature) => ({
        ...feature,
        properties: { value, sets, ...feature.properties },
      })),
    );
    assert.deepEqual(jsonOf(all, 'ranges.geojson').features, expected);
  }
});

test('GDAL finds that layer valid and of the right areas, in every format', needs('gdal'), async () => {
  const output = folder();
  const options = { ...QUICK, by: 'species', separate: true, threads: 2, formats: ['geojson', 'gpkg', 'shp', 'kml'] };
  const { overview } = await runRange(file('two.csv', TWO), { ...options, output });
  const expected = overview.groups.flatMap(({ value, levels }) => levels.map(({ area }) => [value, area]));
  for (const format of options.formats) {
    const shape = format === 'gpkg' ? 'geom' : 'geometry';
    const sql = `SELECT value, ST_IsValid(${shape}), ST_Area(${shape}, 1) FROM ranges`;
    const args = ['-f', 'CSV', '/vsistdout/', join(output, `ranges.${format}`), '-dialect', 'SQLITE', '-sql', sql];
    const rows = program('ogr2ogr', args).replaceAll('"', '').trim().split('\n').slice(1);
    assert.equal(rows.length, expected.length);
    rows.forEach((row, i) => {
      const [value, isValid, area] = row.split(',');
      assert.deepEqual([value, isValid], [expected[i][0], '1']);
      assert.ok(Math.abs(area / expected[i][1] - 1) < 0.005, `${format}: ${row}`);
    });
  }
});

test(
  "a value's report has its own points, through threads and shards too, unless they are kept out",
  needs('time'),
  async () => {
    const kinds = [HARE, WOLF].map((kind) => ({
      ...kind,
      x: 1000 * kind.x,
      y: 5000,
      size: 500,
      sets: upTo(40),
      points: 200,
    }));
    const input = file('two.csv', rings(kinds, 'draw,species,x,y'));
    const options = { unit: 'm', maxEdge: 300, cell: 20, formats: ['html'] };
    const pointsIn = (...path) =>
      /"kind":"points","xy":\[(.*?)\]/.exec(readFileSync(join(...path, 'report.html'), 'utf8'))?.[1];
    const outputOf = async (job, inputs, more) => {
      const output = folder();
      await job(inputs, { ...more, output });
      return output;
    };
    const alone = pointsIn(await outputOf(runRange, input, { ...options, where: 'species=wolf' }));
    assert.ok(alone.split(',').length > 1000);
    const by = { ...options, by: 'species' };
    const shards = upTo(3).map((i) => join(folder(), `${i}.shard`));
    for (const [i, output] of shards.entries()) await runShard(input, { ...by, shard: `${i + 1}/3`, output });
    assert.equal(pointsIn(await outputOf(runRange, input, { ...by, threads: 2 }), 'wolf'), alone);
    assert.equal(pointsIn(await outputOf(runRange, input, { ...by, separate: true }), 'wolf'), alone);
    assert.equal(pointsIn(await outputOf(runMerge, shards, {}), 'wolf'), alone);
    assert.equal(pointsIn(await outputOf(runMerge, shards, { points: false }), 'wolf'), undefined);
  },
);

test('the diagnostics of a value that is partly absent do not blame the sampler', async () => {
  const options = { by: 'species', maxEdge: '50km', cell: '10km' };
  const always = { ...WOLF, sets: upTo(120), points: 8 };
  // The sets that the first value lacks are met last in the file.
  const scattered = { ...always, name: 'lynx', sets: always.sets.filter((set) => (set * set * 7919) % 101 < 55) };
  const mixed = await range(rings([scattered, always]), options);
  assert.deepEqual(
    mixed.summary.groups.map(({ diagnostics }) => diagnostics.correlated),
    [false, false],
  );
  assert.equal(messageOf(mixed, 'chains_disagree'), undefined);

  const shorter = rings([{ ...scattered, sets: upTo(60) }, always]);
  assert.match(
    messageOf(await range(shorter, options), 'chains_disagree'),
    /^For "lynx": .*no rows in 60 of 120 sets.*--separate/,
  );
  assert.equal(messageOf(await range(shorter, { ...options, separate: true }), 'chains_disagree'), undefined);
});

test('the terminal gives each value its settings and precision, and none to a lone set', needs('time'), () => {
  const input = file('two.csv', rings([{ ...HARE, sets: [13] }, WOLF]));
  const output = folder();
  const { stdout } = succeeds(['range', input, '--by', 'species', '--separate', '--formats', 'geojson', '-o', output]);
  const [hare, wolf] = readJson(output, 'summary.json').groups;
  assert.match(stdout, new RegExp(`hare +1 +[\\d.]+ +- +${hare.max_edge.toLocaleString('en')} m +${hare.cell_size} m`));
  const [, precision] = stdout.split('diagnostics:');
  assert.match(precision, new RegExp(`wolf .* ${wolf.diagnostics.rhat.toFixed(2)} `));
  assert.doesNotMatch(precision, /hare/);
});

test('hull gives each value the outlines that it has alone', async () => {
  const hull = (options) => run('hull', ['in.csv'], options, { 'in.csv': TWO });
  for (const [options, by] of [
    [{}, { separate: true }],
    [{ toCrs: 'EPSG:3035', maxEdge: '20km', geojsonCrs: 'native' }, {}],
  ]) {
    const all = await hull({ ...options, ...by, by: 'species' });
    assert.deepEqual(
      all.summary.groups.map(({ value }) => value),
      ['hare', 'wolf'],
    );
    for (const { value, max_edge } of all.summary.groups) {
      const alone = await hull({ ...options, where: `species=${value}` });
      assert.equal(max_edge, alone.summary.max_edge);
      assert.deepEqual(
        jsonOf(all, 'hull.geojson').features.filter(
          ({ properties, geometry }) => properties.value === value && geometry,
        ),
        jsonOf(alone, 'hull.geojson').features.map((own) => ({ ...own, properties: { value, ...own.properties } })),
      );
    }
  }
});
