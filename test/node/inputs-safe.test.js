/** Every command that writes, with each kind of input in the way of its outputs. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { test } from 'node:test';
import * as node from 'rangehull/node';
import { needs } from '../support/programs.js';
import { fails, file, folder, readJson, warningCodes } from '../support/run.js';
import { CRS, pointTable, SMALL_MAP, tree } from './disk.js';

const { runAssess, runContour, runDelaunay, runGrid, runHull, runMerge, runRange, runShard, runTin } = node;
const LINKS = needs('links');

/** One of each kind of input, to be copied. */
const STOCK = folder();
const TABLE = file('table.csv', pointTable(), STOCK);
const stock = (name) => join(STOCK, name);
const shapefile = (stem) => ['.shp', '.shx', '.dbf', '.prj', '.cpg'].map((ending) => stem + ending);
await runRange(TABLE, { ...SMALL_MAP, sites: TABLE, sitesCrs: CRS, formats: ['shp', 'gpkg'], output: stock('made') });
for (const name of [...shapefile('sites'), 'sites.gpkg']) fs.renameSync(stock(`made/${name}`), stock(name));
for (const name of ['land.shp', 'land.gpkg', 'land.geojson'])
  await runHull(TABLE, { crs: CRS, shape: 'convex', buffer: 100, threads: 1, output: stock(name) });
for (const name of ['dem.asc', 'dem.tif']) await runGrid(TABLE, { crs: CRS, cell: 250, output: stock(name) });
const PRJ = fs.readFileSync(stock('dem.prj'), 'utf8');
for (const name of ['table.prj', 'system.prj', 'many/1.prj', 'many/9.prj']) file(name, PRJ, STOCK);
for (let i = 1; i <= 9; i++) file(`many/${i}.csv`, pointTable(['fox', 'owl'], i), STOCK);
file('dem.tif.aux.xml', '<PAMDataset></PAMDataset>\n', STOCK);
file('ids.txt', '5\n', STOCK);
for (const i of [1, 2]) await runShard(stock('many'), { ...SMALL_MAP, shard: `${i}/2`, output: stock(`${i}.shard`) });

/** Each kind has the files that must not be harmed, those that it only needs, and the arguments that name them. */
const kind = (files, given, others = []) => ({ files, given, others });
const MANY = fs.readdirSync(stock('many')).map((name) => `many/${name}`);
const KINDS = {
  table: kind(['table.csv', 'table.prj'], () => ({})),
  shapefile: kind(shapefile('sites'), (at) => ({ input: at('sites.shp') })),
  GeoPackage: kind(['sites.gpkg'], (at) => ({ input: at('sites.gpkg') })),
  folder: kind(['many/1.csv', 'many/9.prj'], (at) => ({ input: at('many') }), MANY),
  'file for a worker': kind(['many/9.csv'], (at) => ({ input: MANY.map(at), threads: 2 }), MANY),
  'file past --max-sets': kind(['many/9.csv', 'many/9.prj'], (at) => ({ input: MANY.map(at), maxSets: 2 }), MANY),
  '--crs': kind(['system.prj'], (at) => ({ crs: at('system.prj') })),
  '--to-crs': kind(['system.prj'], (at) => ({ toCrs: at('system.prj') })),
  '--exclude': kind(['ids.txt'], (at) => ({ exclude: at('ids.txt') })),
  '--zone': kind(['land.geojson'], (at) => ({ zone: at('land.geojson') })),
  '--zone-crs': kind(['system.prj'], (at) => ({ zone: stock('land.shp'), zoneCrs: at('system.prj') })),
  '--clip': kind(shapefile('land'), (at) => ({ clip: at('land.shp') })),
  '--clip with a layer': kind(['land.gpkg'], (at) => ({ clip: `${at('land.gpkg')}:land` })),
  '--clip-crs': kind(['system.prj'], (at) => ({ clip: stock('land.shp'), clipCrs: at('system.prj') })),
  '--sites': kind(['sites.gpkg'], (at) => ({ sites: at('sites.gpkg') })),
  '--like a grid': kind(['dem.asc', 'dem.prj'], (at) => ({ like: at('dem.asc'), cell: undefined })),
  '--like a GeoTIFF': kind(['dem.tif', 'dem.tif.aux.xml'], (at) => ({ like: at('dem.tif'), cell: undefined })),
  '--constraints': kind(shapefile('land'), (at) => ({ constraints: at('land.shp'), drape: true })),
  raster: kind(['dem.asc', 'dem.prj'], (at) => ({ input: at('dem.asc'), z: undefined })),
  shard: kind(['1.shard', '2.shard'], () => ({})),
  rows: kind(['table.csv'], () => ({})),
};

const POINTS = ['table', 'shapefile', 'GeoPackage', 'folder', '--crs'];
const OUTLINES = [...POINTS, '--to-crs', '--exclude', 'file for a worker', 'file past --max-sets'];
const TEMPLATES = ['--like a grid', '--like a GeoTIFF'];
const MAP = ['--clip', '--clip with a layer', '--clip-crs', '--sites', ...TEMPLATES];
const RANGE = [...OUTLINES, '--zone', '--zone-crs', ...MAP];
const SURFACE = [...POINTS, '--to-crs', '--constraints'];
const LIGHT = { ...SMALL_MAP, formats: ['geojson', 'asc', 'shp'] };
const HEIGHTS = { crs: CRS, z: 'z' };

/** `to` is the name of the file, for a command that does not write a folder. */
const COMMANDS = {
  range: { run: runRange, options: LIGHT, kinds: RANGE },
  'range --by': { run: runRange, options: { ...LIGHT, by: 'species' }, kinds: RANGE },
  'range --shard': { run: runShard, options: { ...SMALL_MAP, shard: '1/1' }, kinds: RANGE, to: 'a.shard' },
  merge: { run: runMerge, options: { formats: LIGHT.formats, threads: 1 }, kinds: ['shard', ...MAP] },
  hull: { run: runHull, options: { crs: CRS, maxEdge: 5000, threads: 1 }, kinds: OUTLINES, to: 'a.shp' },
  'assess to a file': { run: runAssess, options: { crs: CRS }, kinds: [...POINTS, '--exclude'], to: 'a.csv' },
  'assess to a folder': { run: runAssess, options: { crs: CRS }, kinds: [...POINTS, '--exclude'] },
  tin: { run: runTin, options: HEIGHTS, kinds: SURFACE, to: 'a.gpkg' },
  grid: { run: runGrid, options: { ...HEIGHTS, cell: 250 }, kinds: [...SURFACE, ...TEMPLATES], to: 'a.asc' },
  contour: { run: runContour, options: { ...HEIGHTS, interval: 4 }, kinds: [...SURFACE, 'raster'], to: 'a.shp' },
  delaunay: { run: runDelaunay, options: { columns: ['x', 'y'] }, kinds: ['rows'], to: 'a.json' },
};

/** Ways to make `input` and `output` one file. */
const WAYS = {
  'the input is a link to it': (input, output) => {
    fs.renameSync(input, output);
    fs.symlinkSync(output, input);
  },
  'it is a link to the input': (input, output) => fs.symlinkSync(input, output),
  'it is a hard link': (input, output) => fs.linkSync(input, output),
};

/** A new folder with copies of the inputs in `in`, and a way to run the command on them into `out`. */
function scene({ run, options, to = '' }, { files, others, given }) {
  const root = folder();
  const at = (name) => join(root, 'in', name);
  const usual = run === runMerge ? ['1.shard', '2.shard'] : ['table.csv'];
  for (const name of new Set([...usual, ...files, ...others])) file(name, fs.readFileSync(stock(name)), at(''));
  const { input = run === runMerge ? usual.map(at) : at('table.csv'), ...own } = given(at);
  const out = join(root, 'out');
  return { root, at, out, start: () => run(input, { ...options, ...own, output: join(out, to) }) };
}

function filesBelow(root) {
  return Object.entries(tree(root)).flatMap(([name, content]) => (content === 'folder' ? [] : [name]));
}

function put(way, input, output) {
  fs.mkdirSync(dirname(output), { recursive: true });
  way(input, output);
}

/** Asserts that the run is refused, and that nothing at all changes below `root`. */
async function refused(root, start, what, code = 'output_is_input') {
  const before = tree(root);
  await assert.rejects(start, { code, kind: 'usage' }, what);
  assert.deepEqual(tree(root), before, what);
}

/** Asserts that the run succeeds, and that the files keep their bytes. */
async function spares(paths, start, what) {
  const read = () => paths.map((path) => fs.existsSync(path) && fs.readFileSync(path, 'latin1'));
  const before = read();
  assert.ok(!before.includes(false), what);
  const result = await start();
  assert.deepEqual(read(), before, what);
  return result;
}

for (const [title, command] of Object.entries(COMMANDS)) {
  // These have the most kinds of input, or take longest for each.
  const tier = /^(range|hull|assess)/.test(title) ? needs('links', 'time') : LINKS;
  test(`${title} refuses to write over any kind of input`, tier, async () => {
    let turn = 0;
    for (const name of command.kinds) {
      const clear = scene(command, KINDS[name]);
      await spares(KINDS[name].files.map(clear.at), clear.start, name);
      // A .prj need not be refused, and has tests of its own. The other outputs take turns.
      const outputs = filesBelow(clear.out).filter((output) => extname(output) !== '.prj');
      for (const input of KINDS[name].files)
        for (const [how, way] of Object.entries(WAYS)) {
          const { root, at, out, start } = scene(command, KINDS[name]);
          const output = outputs[turn++ % outputs.length];
          put(way, at(input), join(out, output));
          await refused(root, start, `${name}: ${input} as ${output}, where ${how}`);
        }
    }
  });

  if (command.to) continue;
  test(`${title} keeps any kind of input that an earlier run lists as its own`, tier, async () => {
    for (const name of command.kinds)
      for (const [how, way] of Object.entries(WAYS)) {
        const { at, out, start } = scene(command, KINDS[name]);
        const inputs = KINDS[name].files.map(at);
        const own = title === 'range --by' ? join(out, 'elk') : out;
        const stale = inputs.map((input, i) => join(own, `old${i}${extname(input)}`));
        inputs.forEach((input, i) => put(way, input, stale[i]));
        const unused = file('unused.geojson', '{}', own);
        const summary = (more) => JSON.stringify({ schema_version: 1, files: ['summary.json'], ...more });
        const files = [...[...stale, unused].map((path) => basename(path)), 'summary.json'];
        file('summary.json', summary({ groups: [{ folder: 'elk' }] }), out);
        file('summary.json', summary({ files, results: command.run === runAssess ? [] : undefined }), own);
        await spares([...inputs, ...stale], start, `${name}, where ${how}`);
        assert.ok(!fs.existsSync(unused));
      }
  });
}

test('every file of a range and of an assessment gives way to an input', needs('links', 'time'), async () => {
  const everything = { formats: 'all', credible: [0.9], zone: stock('land.shp'), sites: stock('sites.gpkg') };
  for (const command of [
    { run: runRange, options: { ...SMALL_MAP, ...everything } },
    { run: runAssess, options: { crs: CRS, formats: 'all' } },
  ]) {
    const clear = scene(command, KINDS.rows);
    await clear.start();
    const outputs = filesBelow(clear.out);
    assert.ok(outputs.length > 25);
    for (const output of outputs) {
      // Pictures and reports are slow to make, so a file that is named for its format is made alone.
      const format = /\.(shp|shx|dbf|prj|cpg)$/.test(output) ? ['shp', 'asc'] : [extname(output).slice(1)];
      const isAlone = command.run === runRange && !/\.(csv|json|qgs|qml)$/.test(output);
      const options = isAlone ? { ...command.options, formats: format } : command.options;
      const { root, at, out, start } = scene({ ...command, options }, KINDS.rows);
      put(WAYS['the input is a link to it'], at('table.csv'), join(out, output));
      await refused(root, start, output);
    }
  }
});

test(
  "an input under an output's very name is refused, also through a link to its folder",
  needs('links', 'time'),
  async () => {
    for (const [title, { run, options, to }] of Object.entries(COMMANDS)) {
      const root = folder();
      const name = to ?? { 'range --by': 'areas.csv', 'assess to a folder': 'results.csv' }[title] ?? 'range.shp';
      const source =
        run === runMerge ? '1.shard' : ({ '.shp': 'sites.shp', '.gpkg': 'sites.gpkg' }[extname(name)] ?? 'table.csv');
      const input = file(`data/${name}`, fs.readFileSync(stock(source)), root);
      fs.symlinkSync('data', join(root, 'link'));
      if (source === 'sites.shp') fs.copyFileSync(stock('sites.dbf'), input.replace(/shp$/, 'dbf'));
      const inputs = run === runMerge ? [input, stock('2.shard')] : input;
      for (const via of ['data', 'link', 'data/../data/.'])
        await refused(
          root,
          () => run(inputs, { ...options, output: `${root}/${via}/${to ?? ''}` }),
          `${title}, ${via}`,
        );
    }
  },
);

test('a file that the shell gives as standard input is an input', needs('links', 'time'), () => {
  const map = ['--max-edge', 5000, '--cell', 250];
  for (const [args, name, output = name] of [
    [['range', ...map], 'range.geojson', '.'],
    [['range', ...map, '--by', 'species'], 'areas.csv', '.'],
    [['range', ...map, '--shard', '1/1'], 'a.shard'],
    [['hull', '--max-edge', 5000], 'a.geojson'],
    [['assess', '--crs', CRS], 'a.csv'],
    [['assess', '--crs', CRS], 'records.csv', '.'],
    [['tin'], 'a.obj'],
    [['grid', '--cell', 250], 'a.asc'],
    [['contour', '--interval', 4], 'a.geojson'],
    [['delaunay', '--columns', 'x,y'], 'a.json'],
  ]) {
    const cwd = folder();
    const fd = fs.openSync(file(name, pointTable(), cwd));
    fails([...args, '-', '-o', output], 2, /is an input \(as standard input\)/, { cwd, stdio: [fd, 'pipe', 'pipe'] });
    fs.closeSync(fd);
    assert.deepEqual(tree(cwd), { [name]: pointTable() });
  }
});

/** A result with a credible region, and a way to run again into its folder without one. */
async function earlierRange(formats) {
  const out = folder();
  await runRange(stock('many'), { ...SMALL_MAP, credible: [0.6], formats, output: out });
  const again = (options) => () => runRange(stock('many'), { ...SMALL_MAP, formats, ...options, output: out });
  return { out, at: (name) => join(out, name), again };
}

test('--zone out/credible.geojson -o out keeps the zone', async () => {
  const { out, at, again } = await earlierRange(['geojson']);
  const zone = at('credible.geojson');
  await refused(out, again({ zone, credible: [0.5] }));
  await spares([zone], again({ zone }));
  assert.ok(!readJson(out, 'summary.json').files.includes('credible.geojson'));
});

test('--clip out/credible.shp -o out keeps its .dbf, .shx and .prj, and its index', async () => {
  const { out, at, again } = await earlierRange(['shp', 'geojson']);
  const clip = at('credible.shp');
  const index = file('credible.qix', 'index', out);
  await refused(out, again({ clip, credible: [0.5] }));
  await spares([...shapefile('credible').map(at), index], again({ clip }));
  assert.ok(!fs.existsSync(at('credible.geojson')));
});

test('--like out/membership.asc keeps its .prj', async () => {
  const { out, at, again } = await earlierRange(['asc']);
  const template = { like: at('membership.asc'), cell: undefined };
  await refused(out, again(template));
  await spares([at('membership.asc'), at('membership.prj')], again({ ...template, formats: ['tif'] }));
});

test('--crs out/membership.prj keeps that file, and is refused if the map is in another system', async () => {
  const { out, at, again } = await earlierRange(['asc']);
  const crs = file('membership.prj', `${PRJ}\r\n`, out);
  await refused(out, again({ crs, toCrs: 'EPSG:3577' }));
  await spares([crs], again({ crs, cell: 125 }));
  assert.match(fs.readFileSync(at('membership.asc'), 'utf8'), /cellsize\s+125/);
  await spares([crs], again({ crs, formats: ['tif'] }));
  assert.ok(!fs.existsSync(at('membership.asc')));
});

test('assess --exclude records.csv -o . keeps the list', () => {
  const cwd = dirname(file('records.csv', '5\n'));
  fails(['assess', TABLE, '--exclude', 'records.csv', '-o', '.'], 2, /records\.csv is an input/, { cwd });
  assert.deepEqual(tree(cwd), { 'records.csv': '5\n' });
});

test('assess data/o.csv -o link/o.csv keeps the input', LINKS, () => {
  const cwd = folder();
  file('data/o.csv', pointTable(), cwd);
  fs.symlinkSync('data', join(cwd, 'link'));
  const before = tree(cwd);
  fails(['assess', 'data/o.csv', '--crs', CRS, '-o', 'link/o.csv'], 2, /is an input \(as data\/o\.csv\)/, { cwd });
  assert.deepEqual(tree(cwd), before);
});

test('range -o out after assess -o out is refused before any input is read, and so is the reverse', async () => {
  const [assessed, mapped] = [folder(), folder()];
  await runAssess(TABLE, { output: assessed });
  await runRange(TABLE, { ...LIGHT, output: mapped });
  const absent = join(STOCK, 'absent');
  await refused(assessed, () => runRange(absent, { output: assessed }), 'range', 'folder_in_use');
  await refused(assessed, () => runMerge(absent, { output: assessed }), 'merge', 'folder_in_use');
  await refused(mapped, () => runAssess(absent, { output: mapped }), 'assess', 'folder_in_use');
});

test("--by is refused where a value's folder holds an assessment", async () => {
  const output = folder();
  await runAssess(TABLE, { output: join(output, 'owl') });
  await refused(output, () => runRange(TABLE, { ...LIGHT, by: 'species', output }), '--by', 'folder_in_use');
});

test("an output that shares a table's .prj is written only if it is in the table's system", needs('time'), async () => {
  for (const [title, name] of [
    ['hull', 'a.shp'],
    ['tin', 'a.shp'],
    ['contour', 'a.shp'],
    ['grid', 'a.asc'],
    ['range', ''],
    ['range --by', ''],
  ]) {
    const { run, options } = COMMANDS[title];
    const stem = { range: 'membership', 'range --by': 'fox/range' }[title] ?? 'a';
    const root = folder();
    const input = file(`${stem}.csv`, pointTable(), root);
    const start = (more) => () => run(input, { ...options, ...more, output: join(root, name) });
    await refused(root, start({ toCrs: 'EPSG:3577' }), `${title}, with no .prj yet`);
    await spares([input], start(), title);
    const prj = file(`${stem}.prj`, `${fs.readFileSync(join(root, `${stem}.prj`))}\n`, root);
    await spares([input, prj], start({ crs: undefined }), title);
    await refused(root, start({ toCrs: 'EPSG:3577' }), title);
  }
});

test("an output with no system leaves an input's .prj, and says so", async () => {
  const root = folder();
  const inputs = [file('a.csv', pointTable(), root), file('a.prj', PRJ, root)];
  const output = file('a.asc', 'old', root);
  const summary = await spares(inputs, () => runGrid(inputs[0], { crs: 'none', cell: 250, output }));
  assert.ok(warningCodes(summary).includes('foreign_prj'));
});
