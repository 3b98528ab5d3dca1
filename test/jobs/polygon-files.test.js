/** Zones, clips and constraints as people have them: wide, invalid, and in any system. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { run } from 'rangehull/jobs';
import { runMerge, runRange, runShard, runTin } from 'rangehull/node';
import { casePath, resaved } from '../support/cases.js';
import { needs, program, PYTHON } from '../support/programs.js';
import { assertSameResult, file, folder, readJson, warningCodes } from '../support/run.js';

const [NEAR, POLAR, LAND, WORLD, CAP] = [
  'near.csv',
  'polar.csv',
  'land.geojson',
  'world.geojson',
  'polar-cap.geojson',
].map((name) => casePath(`polygons/${name}`));
const USUAL = { maxEdge: '150km', cell: '5km', formats: ['asc'], threads: 1 };

const box = (w, s, e, n) => [[w, s], [e, s], [e, n], [w, n]]; // prettier-ignore
const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings.map((ring) => [...ring, ring[0]]) });
function layer(...geometries) {
  const features = geometries.map((geometry) => ({ type: 'Feature', properties: {}, geometry }));
  return file('shapes.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
}
const table = (...sets) =>
  file('a.csv', `draw,lon,lat\n${sets.flatMap((set, i) => set.map((point) => `${i},${point}\n`)).join('')}`);
const summaryOf = async (input, options) => (await runRange(input, { ...USUAL, output: folder(), ...options })).summary;
const assertClose = (actual, expected, share = 1e-6) =>
  assert.ok(Math.abs(actual - expected) <= share * expected, `${actual}, not ${expected}`);

test('polygons at the antipode and on the far side of UTM change nothing', needs('time'), async () => {
  for (const input of resaved(NEAR)) {
    const { levels, zone } = await summaryOf(input, { clip: WORLD, zone: WORLD });
    assert.deepEqual([Math.round(levels[0].area_km2), zone.escape_probability], [27772, 1]);
  }
  for (const toCrs of [undefined, 32760, 2193, 27200, 3832]) {
    const world = await summaryOf(NEAR, { toCrs, clip: WORLD, zone: WORLD });
    const land = await summaryOf(NEAR, { toCrs, clip: LAND, zone: LAND });
    assert.deepEqual(world.levels, land.levels);
    assert.equal(world.zone.expected_outside, land.zone.expected_outside);
    assertClose(world.zone.area, land.zone.area);
    assert.deepEqual([world.zone.partial, land.zone.partial], [true, undefined]);
    assert.deepEqual(
      [world, land].map((own) => warningCodes(own).includes('zone_partial')),
      [true, false],
    );
  }
});

test('a polar cap holds the pole, however it is drawn', needs('time'), async () => {
  const parallel = (lat, from) => Array.from({ length: 36 }, (_, i) => [((from + 10 * i + 180) % 360) - 180, lat]);
  const caps = [CAP, layer(polygon(box(0, -90, 360, -85))), layer(polygon(parallel(-85, 33.3)))];
  const options = { maxEdge: '300km', cell: '10km' };
  const uncut = await summaryOf(POLAR, options);
  for (const cap of caps) {
    const { zone, levels } = await summaryOf(POLAR, { ...options, zone: cap, clip: cap });
    assert.equal(zone.escape_probability, 0);
    assertClose(levels[0].area, uncut.levels[0].area);
    // The area of the WGS 84 ellipsoid south of 85°S.
    assertClose(zone.area_km2, 979156, 1e-5);
  }
  const ring = layer(polygon(parallel(-85, 0), parallel(-89, 77)));
  const input = table([[0, -90], [180, -87], [0, -87], [77, -87], [100, -89.5], [10, -84]]); // prettier-ignore
  for (const toCrs of [undefined, 3031, 32731]) {
    assert.equal((await summaryOf(input, { ...options, toCrs, zone: ring })).zone.expected_outside, 3);
    assert.equal((await summaryOf(input, { ...options, toCrs, zone: CAP })).zone.expected_outside, 1);
  }
});

test('a belt keeps to its parallels, and the antimeridian leaves no seam', needs('time'), async () => {
  const inside = [[179, -10.0001], [180, -15], [-179, -19.9999], [-178.3, -10.0001]]; // prettier-ignore
  const input = table([...inside, [179.5, -9.9999], [-179.5, -20.0001]]); // prettier-ignore
  const files = [
    layer(polygon(box(-180, -20, 180, -10))),
    layer(polygon(box(0, -20, 360, -10))),
    layer(polygon(box(170, -20, 190, -10))),
    layer(polygon(box(170, -20, -170, -10))),
    layer(polygon(box(170, -20, 180, -10)), polygon(box(-180, -20, -170, -10))),
  ];
  for (const [i, zone] of files.entries()) {
    for (const toCrs of [undefined, 32760]) {
      const output = folder();
      const options = { ...USUAL, toCrs, zone, formats: ['geojson'], geojsonCrs: 'native', output };
      const { summary } = await runRange(input, options);
      assert.equal(summary.zone.expected_outside, 2);
      assert.equal(warningCodes(summary).includes('edge_wrapped'), i === 3);
      const { type, coordinates } = readJson(output, 'escape_zone.geojson').features[0].geometry;
      assert.equal((type === 'Polygon' ? coordinates : coordinates.flat()).length, 1);
    }
  }
  const almost = layer(polygon(box(-179.9, -60, 179.9, 85)));
  assert.equal((await summaryOf(NEAR, { zone: almost })).zone.escape_probability, 0);
});

test('a wide file may be in any system', needs('gdal', 'time'), async () => {
  const wide = layer(
    ...JSON.parse(readFileSync(WORLD, 'utf8')).features.map(({ geometry }) => geometry),
    polygon(box(-180, -80, 180, -39.5)),
  );
  const expected = await summaryOf(NEAR, { zone: wide, clip: wide });
  for (const system of ['EPSG:3857', 'EPSG:6933', 'ESRI:54009', 'EPSG:8857', 'EPSG:3031', 'EPSG:4167']) {
    const path = join(folder(), 'a.gpkg');
    program('ogr2ogr', ['-t_srs', system, ...(/3857|6933/.test(system) ? [] : ['-segmentize', 0.05]), path, wide]);
    const { zone, levels } = await summaryOf(NEAR, { zone: path, clip: path });
    assert.equal(zone.expected_outside, expected.zone.expected_outside, system);
    assertClose(levels[0].area, expected.levels[0].area, 1e-4);
  }
});

test('a late point far from the first sets meets its polygon, or the run is refused', async () => {
  const first = Array.from({ length: 40 }, () => box(174, -40, 174.5, -39.5));
  const options = { zone: WORLD, maxEdge: '400km', cell: '200km' };
  assert.equal((await summaryOf(table(...first, [[87, 0]]), options)).zone.escape_probability, 0);
  const antipodal = table(...first, [[-5, 40]]);
  await assert.rejects(summaryOf(antipodal, options), /cannot draw the polygons of --zone.*\n.*--to-crs/);
  assert.equal((await summaryOf(antipodal, { ...options, toCrs: 6933 })).zone.escape_probability, 0);
});

test('shards of a wide zone and of the land merge to the single result', needs('time'), async () => {
  const [single, merged, shards] = [folder(), folder(), folder()];
  const options = { ...USUAL, toCrs: 32760, zone: WORLD, clip: 'land', formats: ['geojson', 'asc'] };
  const { summary } = await runRange(NEAR, { ...options, output: single });
  const paths = [1, 2].map((index) => join(shards, `${index}.shard`));
  for (const [i, output] of paths.entries()) await runShard(NEAR, { ...options, shard: `${i + 1}/2`, output });
  const { summary: joined } = await runMerge(paths, { output: merged });
  assertSameResult(merged, single);
  assert.deepEqual([joined.zone, joined.warnings], [summary.zone, summary.warnings]);
  assert.ok(warningCodes(summary).includes('coarse_land'));
});

test('the land is built in, in memory too, unless a file has its name', needs('time'), async () => {
  const files = { 'a.csv': readFileSync(NEAR, 'utf8') };
  const options = { ...USUAL, clip: 'land' };
  const areaWith = async (more) =>
    (await run('range', ['a.csv'], options, { ...files, ...more })).summary.levels[0].area_km2;
  // As GEOS cuts that level by Natural Earth.
  assertClose(await areaWith({}), 30569, 1e-4);
  assertClose(await areaWith({ land: readFileSync(LAND, 'utf8') }), 27772, 1e-4);
  const plain = file('a.csv', 'x,y\n0,0\n900,0\n0,900\n');
  await assert.rejects(runRange(plain, { clip: 'land', output: folder() }), /--clip land needs.*\n.*--crs/);
});

const PLANE = file('plane.csv', 'x,y\n0,0\n1000,0\n1000,1000\n0,1000\n');
const inPlane = (options) => summaryOf(PLANE, { maxEdge: 2000, cell: 50, ...options });
const SQUARE = box(0, 0, 800, 800);
// prettier-ignore
const REPAIRABLE = {
  'a ring that touches itself': polygon([[0, 0], [400, 0], [300, 200], [500, 200], [400, 0], [800, 0], [800, 800], [0, 800]]),
  'a spike': polygon([[0, 0], [800, 0], [950, 0], [800, 0], [800, 800], [0, 800]]),
  'a small bow-tie': polygon([[0, 0], [800, 0], [800, 810], [810, 800], [0, 800]]),
  'a large bow-tie': polygon([[0, 0], [800, 800], [800, 0], [0, 800]]),
  'a flat hole': polygon(SQUARE, [[100, 100], [200, 200], [300, 300]]),
  'a second shell given as a hole': polygon(SQUARE, box(850, 0, 950, 100)),
};
// prettier-ignore
const AMBIGUOUS = [
  polygon([[0, 0], [600, 0], [600, 600], [200, 600], [200, 200], [800, 200], [800, 800], [0, 800]]),
  polygon(SQUARE, box(700, 100, 900, 200)),
  polygon(SQUARE, box(100, 100, 300, 300), box(200, 200, 400, 400)),
];

test('an invalid polygon with one reading is repaired as GEOS repairs it', needs('gdal'), async () => {
  const script = `import sys, json; from osgeo import ogr
def area(g): return sum(map(area, g)) if g.GetGeometryName() == 'GEOMETRYCOLLECTION' else g.GetArea() * (g.GetDimension() == 2)
print([area(ogr.CreateGeometryFromJson(json.dumps(g)).MakeValid()) for g in json.load(sys.stdin)])`;
  const areas = JSON.parse(program(PYTHON, ['-c', script], { input: JSON.stringify(Object.values(REPAIRABLE)) }));
  for (const [i, [name, geometry]] of Object.entries(REPAIRABLE).entries()) {
    const path = layer(geometry);
    const [zoned, clipped] = [await inPlane({ zone: path }), await inPlane({ clip: path })];
    assertClose(zoned.zone.area, areas[i]);
    assertClose(clipped.levels[0].area, areas[i]);
    for (const summary of [zoned, clipped]) assert.ok(warningCodes(summary).includes('polygon_repaired'), name);
  }
});

test('one with two readings is refused at the data, and not away from them', async () => {
  for (const geometry of AMBIGUOUS) {
    const far = { ...geometry, coordinates: geometry.coordinates.map((ring) => ring.map(([x, y]) => [x + 1e5, y])) };
    for (const option of ['zone', 'clip']) {
      await assert.rejects(inPlane({ [option]: layer(geometry) }), /feature 1: the polygon is invalid: .*two ways/);
      const summary = await inPlane({ [option]: layer(polygon(SQUARE), far) });
      assert.equal(warningCodes(summary).includes('polygon_repaired'), option === 'zone');
    }
  }
});

test('without points, a zone or sites off the data are reported without coordinates', async () => {
  const input = file('a.csv', 'x,y\n71230,45670\n72230,45670\n72230,46670\n');
  const options = { ...USUAL, maxEdge: 2000, cell: 50, zone: layer(polygon(box(72500, 45000, 73000, 46000))) };
  const hidden = { ...options, sites: file('s.csv', 'x,y\n78900,45000\n'), points: false };
  const shard = join(folder(), 'a.shard');
  await runShard(input, { ...hidden, shard: '1/1', output: shard });
  const offTheData = ({ warnings }) =>
    warnings.filter(({ code }) => code === 'off_the_data').map(({ message }) => message);
  assert.match(offTheData(await summaryOf(input, options))[0], /71,?230/);
  for (const summary of [await summaryOf(input, hidden), (await runMerge(shard, { output: folder() })).summary]) {
    assert.equal(offTheData(summary).length, 2);
    for (const message of offTheData(summary)) assert.doesNotMatch(message.replace(/\S*\.(geojson|csv)/, ''), /\d/);
  }
});

test('constraints of no length or area, or on the far side of the globe, are passed over', async () => {
  const tinOf = (input, options) => runTin(input, { ...options, output: join(folder(), 'a.geojson') });
  const passedOver = ({ warnings }) => warnings.filter(({ code }) => code === 'passed_over').length;
  const flat = layer(polygon([[1, 1], [2, 2], [3, 3]]), polygon([[1, 1], [2, 2]]), polygon(box(1, 1, 9, 9), [[2, 2], [3, 3], [4, 4]])); // prettier-ignore
  for (const input of resaved(casePath('refused/corners.csv')))
    assert.equal(
      passedOver(await tinOf(input, { unit: 'm', constraints: casePath('refused/empty-breakline.geojson') })),
      1,
    );
  assert.equal(passedOver(await tinOf(casePath('refused/corners.csv'), { unit: 'm', constraints: flat })), 2);
  const points = file('a.csv', `lon,lat\n${box(172, -43, 176, -36).join('\n')}`);
  const [world, land] = [
    await tinOf(points, { toCrs: 32760, constraints: WORLD }),
    await tinOf(points, { toCrs: 32760, constraints: LAND }),
  ];
  assert.ok(land.triangles > 2);
  assert.deepEqual([world.triangles, passedOver(world)], [land.triangles, 1]);
});
