/** The whole of Natural Earth as a zone and a clip, against GEOS and PROJ. NATURAL_EARTH=10m takes its finest scale. */
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import geodesic from 'geographiclib-geodesic';
import { toGeoJson } from 'rangehull';
import { runRange } from 'rangehull/node';
import { feature } from 'topojson-client';
import { Random } from '../support/points.js';
import { needs, program, PYTHON } from '../support/programs.js';
import { file, folder, ROOT } from '../support/run.js';

const SCALE = process.env.NATURAL_EARTH ?? '110m';
const ORACLE = join(ROOT, 'test/support/world-oracle.py');
const SETS = 4;
const random = new Random(15);

const topology = createRequire(import.meta.url)(`world-atlas/land-${SCALE}.json`);
const atlas = feature(topology, topology.objects.land).features[0].geometry.coordinates;
const coast = atlas.flat(2).filter(([, lat]) => Math.abs(lat) < 75);
/** The poles, with the antimeridian in Fiji, Chukotka and Antarctica; then places on the coast. */
const PLACES = [[0, -90], [0, 90], [180, -16.6], [-179.9, 68.5], [180, -84.4], [-35, 83.5]]; // prettier-ignore
while (PLACES.length < 20) PLACES.push(coast[Math.floor(random.uniform() * coast.length)]);

function pointsAbout([lon, lat]) {
  // The nearest land to the north pole is 700 km from it.
  const radius = Math.abs(lat) === 90 ? 900e3 : 250e3;
  return Array.from({ length: 60 * SETS }, () => {
    const end = geodesic.Geodesic.WGS84.Direct(lat, lon, 360 * random.uniform(), radius * Math.sqrt(random.uniform()));
    return [end.lon2, end.lat2];
  });
}

const utmAt = ([lon, lat]) => (lat < 0 ? 32700 : 32600) + Math.min(60, Math.floor((lon + 180) / 6) + 1);

test('clips and zones of all the land equal those of GEOS at twenty places', needs('shapely', 'time'), async (t) => {
  const world = join(folder(), 'world.geojson');
  program(PYTHON, [ORACLE, 'write', file('atlas.json', JSON.stringify(atlas)), world]);
  const runs = [];
  for (const place of PLACES) {
    const points = pointsAbout(place);
    const input = file(
      'a.csv',
      `draw,lon,lat\n${points.map((point, i) => `${Math.floor(i / 60)},${point}`).join('\n')}`,
    );
    for (const toCrs of [undefined, utmAt(place)]) {
      const options = { toCrs, maxEdge: '600km', cell: '20km', levels: [0.9, 0.5], formats: ['asc'], threads: 1 };
      const whole = await runRange(input, { ...options, output: folder() });
      const cuts = [await runRange(input, { ...options, zone: world, clip: world, output: folder() })];
      if (SCALE === '10m') cuts.push(await runRange(input, { ...options, clip: 'land', output: folder() }));
      const levels = whole.levels.map(({ region }) => toGeoJson(region));
      runs.push({ cuts, question: { place, points, crs: whole.summary.crs, levels } });
    }
  }
  const input = JSON.stringify(runs.map(({ question }) => question));
  let worst = 0;
  JSON.parse(program(PYTHON, [ORACLE, 'ask', world], { input })).forEach(({ outside, areas }, i) => {
    const { cuts, question } = runs[i];
    const where = `${question.place} in ${question.crs}`;
    assert.equal(cuts[0].summary.zone.expected_outside, outside / SETS, where);
    for (const { levels } of cuts)
      levels.forEach(({ area }, k) => {
        const error = Math.abs(area - areas[k]) / (areas[k] || 1);
        assert.ok(error < 1e-3, `${where}: ${area}, not ${areas[k]}`);
        worst = Math.max(worst, error);
      });
  });
  t.diagnostic(`The worst area is out by ${worst.toPrecision(2)} of itself.`);
});
