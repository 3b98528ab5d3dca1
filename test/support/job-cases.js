/** Small runs of every command, in every format, and what each gives on disk. Other hosts must give the same. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readPointSets, writePrj } from 'rangehull/io';
import { jobOfCommand } from '../../dist/jobs/table.js';
import { runOnFiles } from '../../dist/node/run.js';
import { darwinCoreMeta, workbook, zip } from './archives.js';
import { casePath } from './cases.js';
import { asCoda, asDraws, drawColumns } from './draws.js';
import { pairs } from './exact.js';
import { asBlocks, asCsv, asRows } from './points.js';
import { file, folder, ROOT, SAMPLE_TEXT } from './run.js';
import { convert, pointFeatures } from './vector.js';

const sample = (name) => readFileSync(join(ROOT, 'samples', name), 'utf8');
const firstLines = (text, count) => `${text.split('\n').slice(0, count).join('\n')}\n`;
const eachOf = (words, make) => words.split(' ').map(make);

const { sets } = await readPointSets(readFileSync(SAMPLE_TEXT));
const SETS = sets.slice(0, 12).map((set) => pairs(set).slice(-40));
const ROWS = asRows(SETS);
const TABLE = asCsv(ROWS);
const MAP = { crs: 28356, maxEdge: '12km', cell: 1000 };
const EXTRAS = { credible: [0.5], zone: 'treated.geojson', buffer: 500, clip: 'land.geojson', sites: 'traps.csv' };
const CODA = asCoda(drawColumns(SETS, (i, axis) => `s[${i},${axis}]`));
const RECORDS = sample('occurrences.csv')
  .split('\n')
  .filter((line, i) => line !== '' && i % 12 === 0);
const DARWIN_CORE = {
  'meta.xml': darwinCoreMeta([
    'Occurrence',
    'occurrence.txt',
    ['scientificName', 'decimalLatitude', 'decimalLongitude'],
  ]),
  'occurrence.txt': RECORDS.map((line) => line.split(',').slice(0, 4).join('\t')).join('\n'),
};

function inFolder(name, files) {
  return Object.fromEntries(Object.entries(files).map(([own, content]) => [`${name}/${own}`, content]));
}

/** Every file under a folder, by its path with forward slashes. */
function filesIn(path) {
  const names = readdirSync(path, { recursive: true }).filter((name) => statSync(join(path, name)).isFile());
  return Object.fromEntries(names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(path, name))]));
}

/** The files that every case may name. */
export const FILES = {
  'sets.txt': asBlocks(SETS),
  'sets.csv': TABLE,
  'years.csv': asCsv(
    ROWS.map((row, i) => [...row, 2023 + (i % 2)]),
    ['set', 'x', 'y', 'year'],
  ),
  'degrees.csv': firstLines(sample('nests.csv'), 600),
  'records.csv': `${RECORDS.join('\n')}\n`,
  'terrain.csv': firstLines(sample('terrain.csv'), 120),
  'ids.txt': `${RECORDS[1].split(',')[0]}\n`,
  'system.prj': writePrj(28356),
  ...Object.fromEntries(eachOf('land.geojson treated.geojson site.geojson traps.csv', (name) => [name, sample(name)])),
};

/** Runs `action` in a new folder that holds the files, so that it can name them as a job in memory does. */
export async function amongFiles(files, action) {
  const before = process.cwd();
  const place = folder();
  for (const [name, content] of Object.entries(files)) file(name, content, place);
  process.chdir(place);
  try {
    return await action();
  } finally {
    process.chdir(before);
  }
}

/** What the command's own way of running gives, in the shape of a result in memory. */
export function onDisk(command, inputs, options, files) {
  const into = folder();
  const prints = command === 'info' || command === 'pts2polys';
  const given = prints ? options : { ...options, output: join(into, options.output ?? '') };
  return amongFiles(files, async () => {
    const result = await runOnFiles(jobOfCommand(command, given), inputs, given);
    return { summary: result.summary(), files: filesIn(into) };
  });
}

const made = async (command, input, options) => (await onDisk(command, input, options, FILES)).files;
const gridFiles = (output) => made('grid', 'terrain.csv', { crs: 28356, cell: 25, output });
const converted = (name) => filesIn(dirname(convert(pointFeatures(SETS), name, '-a_srs', 'EPSG:28356')));

async function shards(input, options) {
  const share = (i) => made('range', input, { ...MAP, ...options, shard: `${i}/2`, output: `${i}.shard` });
  return { ...(await share(1)), ...(await share(2)) };
}

function job(command, inputs, options, more = () => ({}), needed = []) {
  const name = `${command} ${inputs} ${JSON.stringify(options).replaceAll('"', '')}`;
  return { name, command, inputs, options, needed, files: async () => ({ ...FILES, ...(await more()) }) };
}

const reading = (input, more, needed) => job('range', input, { ...MAP, formats: ['asc'] }, more, needed);
/** Among all the formats are pictures, which take long to draw. */
const PICTURES = ['time'];
const VECTORS = 'geojson gpkg shp kml';
const SURFACE = { crs: 28356, constraints: 'site.geojson' };

/** Each has `name`, `command`, `inputs`, `options`, `files()`, and the names that are `needed`, as `needs` takes them. */
export const CASES = [
  job('range', 'sets.txt', { ...MAP, ...EXTRAS, compareEdges: ['8km', '30km'], formats: 'all' }, undefined, PICTURES),
  job('range', 'degrees.csv', {}),
  job('range', 'years.csv', { ...MAP, by: 'year', credible: [0.5] }),
  job('range', 'sets.txt', { ...MAP, shard: '1/2', output: 'first.shard' }),
  job('range', 'sets.txt', { crs: 'system.prj', maxEdge: '12km', like: 'membership.tif' }, () =>
    made('range', 'sets.txt', { ...MAP, formats: ['tif'] }),
  ),
  job('range', 'sets.txt', { ...MAP, zone: 'zone.shp', clip: 'zone.gpkg', formats: ['geojson'] }, async () => ({
    ...(await made('hull', 'sets.txt', { crs: 28356, maxSets: 1, output: 'zone.shp' })),
    ...(await made('hull', 'sets.txt', { crs: 28356, maxSets: 1, output: 'zone.gpkg' })),
  })),
  job('range', 'records.csv', { exclude: 'ids.txt', resample: 8, keep: 0.8, uncertainty: '2km', cell: '20km' }),
  job('merge', ['1.shard', '2.shard'], { credible: [0.5], compareEdges: ['20km', '40km'] }, () => shards('sets.txt')),
  job('merge', ['1.shard', '2.shard'], { formats: ['asc'] }, () => shards('years.csv', { by: 'year' })),
  ...eachOf(VECTORS, (type) => job('hull', 'sets.txt', { crs: 28356, output: `outlines.${type}` })),
  job('assess', 'records.csv', { by: 'species', exclude: 'ids.txt', formats: 'all' }, undefined, PICTURES),
  job('assess', 'records.csv', { resample: 5, keep: 0.8 }),
  ...eachOf(`${VECTORS} csv html`, (type) => job('assess', 'records.csv', { output: `taxa.${type}` })),
  ...eachOf(`${VECTORS} obj`, (type) => job('tin', 'terrain.csv', { ...SURFACE, output: `mesh.${type}` })),
  ...eachOf('tif asc', (type) => job('grid', 'terrain.csv', { ...SURFACE, cell: 25, output: `heights.${type}` })),
  ...eachOf(VECTORS, (type) => job('contour', 'terrain.csv', { crs: 28356, interval: 5, output: `lines.${type}` })),
  ...eachOf('heights.tif heights.asc', (name) => [
    job('contour', name, { interval: 5, regions: true, output: 'bands.geojson' }, () => gridFiles(name)),
    job('info', name, {}, () => gridFiles(name)),
  ]).flat(),
  job('delaunay', 'terrain.csv', { radius: 100, output: 'simplices.json' }),
  job('info', 'degrees.csv', {}),
  job('pts2polys', 'sets.txt', {
    sampleSize: 12,
    minLen: 12000,
    gridSize: 1000,
    minX: 400000,
    maxX: 600000,
    minY: 6850000,
    maxY: 7050000,
  }),

  reading('sets.csv'),
  reading('mixed.csv', () => ({ 'mixed.csv': asCsv(ROWS.toSorted((a, b) => a[1] - b[1])) })),
  reading('sets.csv.gz', () => ({ 'sets.csv.gz': gzipSync(TABLE) })),
  reading('joined.csv.gz', () => ({
    'joined.csv.gz': Buffer.concat([gzipSync(TABLE.slice(0, 1000)), gzipSync(TABLE.slice(1000))]),
  })),
  reading('sets.zip', async () => ({ 'sets.zip': await zip({ 'sets.csv': TABLE }) })),
  reading('sets.xlsx', async () => ({ 'sets.xlsx': await workbook({ sets: [['set', 'x', 'y'], ...ROWS] }) })),
  reading('sets.geojson', () => ({
    'sets.geojson': JSON.stringify({ type: 'FeatureCollection', features: pointFeatures(SETS) }),
  })),
  reading('sets.shp', () => converted('sets.shp'), ['gdal']),
  reading('shapes.zip', async () => ({ 'shapes.zip': await zip(converted('sets.shp')) }), ['gdal']),
  reading('sets.gpkg', () => converted('sets.gpkg'), ['gdal']),
  reading('draws.csv', () => ({ 'draws.csv': asDraws(drawColumns(SETS, (i, axis) => `s.${i}.${axis}`)) })),
  ...eachOf('jags jags/CODAchain1.txt', (input) =>
    reading(input, () => inFolder('jags', { 'CODAindex.txt': CODA.index, 'CODAchain1.txt': CODA.chain })),
  ),
  ...eachOf('draws ./draws/', (input) =>
    reading(input, () => Object.fromEntries(SETS.map((set, i) => [`draws/${i + 1}.csv`, asCsv(set, ['x', 'y'])]))),
  ),
  job('assess', 'download.zip', { output: 'taxa.csv' }, async () => ({ 'download.zip': await zip(DARWIN_CORE) })),
  job('assess', 'download', { output: 'taxa.csv' }, () => inFolder('download', DARWIN_CORE)),
  ...eachOf('snappy.parquet gzip.parquet zstd.parquet geo-metres.parquet by-year download', (input) =>
    job('info', input, {}, () => filesIn(join(ROOT, 'test/fixtures/parquet'))),
  ),
  ...eachOf('points.gpx points.kmz chart-sheet.xlsx', (input) =>
    job('info', input, {}, () => ({ [input]: readFileSync(casePath(`refused/${input}`)) })),
  ),
  job('assess', 'code-page.shp', { by: 'region', output: 'taxa.csv' }, () => filesIn(casePath('meaning'))),
  job('range', 'sets.txt', { ...MAP, zone: 'zone.kml', formats: ['geojson'] }, () =>
    made('hull', 'sets.txt', { crs: 28356, maxSets: 1, output: 'zone.kml' }),
  ),
];

/** A summary as it is printed, without its record of the run. */
export function withoutRun(summary) {
  return JSON.parse(JSON.stringify({ ...summary, run: undefined }));
}

/** A file's bytes as text, without any record of the run. */
export function comparable(name, bytes) {
  const text = Buffer.from(bytes).toString('latin1');
  if (name.endsWith('summary.json')) return JSON.stringify(withoutRun(JSON.parse(text)));
  return text.replace(/<section id="run"[^]*?<\/section>/, '');
}

export function assertSameRun(actual, expected) {
  assert.deepEqual(withoutRun(actual.summary), withoutRun(expected.summary));
  assert.deepEqual(Object.keys(actual.files).sort(), Object.keys(expected.files).sort());
  for (const [name, bytes] of Object.entries(expected.files))
    assert.ok(comparable(name, actual.files[name]) === comparable(name, bytes), `${name} differs`);
}
