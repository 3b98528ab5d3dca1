/** The results beside the levels, all asked for at once. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from 'rangehull/jobs';
import { Random } from '../support/points.js';
import { needs } from '../support/programs.js';

const random = new Random(1);
const rows = Array.from({ length: 60 }, (_, set) => {
  const weight = 0.2 + random.uniform() ** 3;
  const of = (species, size) =>
    Array.from(
      { length: 25 },
      () =>
        `${set + 1},${species},${500_000 + size * random.normal()},${6_900_000 + size * random.normal()},${weight}\n`,
    );
  return [...of('a', 400), ...of('b', 6000)];
});
const corners = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(([x, y]) => [5e5 + 9000 * x, 6.9e6 + 9000 * y]); // prettier-ignore
const FILES = {
  'in.csv': `set,species,x,y,w\n${rows.flat().join('')}`,
  'unit.geojson': JSON.stringify({
    type: 'Feature',
    properties: { name: 'A' },
    geometry: { type: 'Polygon', coordinates: [corners] },
  }),
};
const ALL = {
  crs: 'EPSG:28356',
  weight: 'w',
  chains: 2,
  burnIn: 2,
  density: true,
  countIn: 'unit.geojson',
  countInCrs: 'EPSG:28356',
  compareEdges: 'auto',
  credible: [0.5],
  formats: ['geojson', 'tif', 'html'],
};
const NAMES = ['range.geojson', 'membership.tif', 'density.tif', 'counts.csv', 'edges.csv', 'credible.geojson'];

test(
  'each separate value has the weights, density, counts and max edges that it has alone',
  needs('time'),
  async () => {
    const { summary, files } = await run('range', 'in.csv', { ...ALL, by: 'species', separate: true }, FILES);
    for (const group of summary.groups) {
      const alone = await run('range', 'in.csv', { ...ALL, where: `species = ${group.value}` }, FILES);
      assert.equal(group.sets, 56);
      assert.ok(group.weights.distinct_sets < 56);
      for (const key of ['weights', 'diagnostics', 'outline_area']) assert.deepEqual(group[key], alone.summary[key]);
      for (const name of NAMES) assert.deepEqual(files[`${group.folder}/${name}`], alone.files[name], name);
    }
    for (const words of [/importance weights/, /Density was/, /polygon of unit.geojson/, /found again for lengths/])
      assert.match(summary.methods.text, words);
  },
);

test(
  'shards of weighted values merge to the same density, counts and max edges as one run',
  needs('time'),
  async () => {
    const options = { ...ALL, by: 'species', maxEdge: 4000, cell: 100, densityCell: 500 };
    const whole = await run('range', 'in.csv', options, FILES);
    const shards = {};
    for (const i of [1, 2, 3])
      Object.assign(
        shards,
        (await run('range', 'in.csv', { ...options, shard: `${i}/3`, output: `${i}.rhs` }, FILES)).files,
      );
    const merged = await run('merge', Object.keys(shards), {}, shards);
    for (const name of ['a', 'b'].flatMap((folder) => NAMES.map((own) => `${folder}/${own}`)))
      assert.deepEqual(merged.files[name], whole.files[name], name);
    assert.deepEqual(merged.summary.groups, whole.summary.groups);
  },
);
