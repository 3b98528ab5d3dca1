/** The files for desktop GIS, read back by GDAL and by QGIS. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runHull, runRange } from 'rangehull/node';
import { ask, askQgis, needs } from '../support/programs.js';
import {
  assertSameResult,
  fails,
  file,
  folder,
  readJson,
  SAMPLE_TEXT,
  succeeds,
  warningCodes,
} from '../support/run.js';

const HOSTILE = `<script>alert("x")</script> & 'q' =cmd|' /C calc'!A0 ]]> 火蟻 Ж`;
const GIS = ['geojson', 'asc', 'shp', 'kml', 'qgis'];
const CUSTOM = '+proj=laea +lat_0=-27.5 +lon_0=153 +datum=WGS84 +units=m';
const LABELS = [0.1, 1, 2.5, 25, 50, 75, 97.5].map((percent) => `probability above ${percent}%`);

async function mapped(options = {}) {
  const output = folder();
  await runRange(SAMPLE_TEXT, { crs: 28356, maxEdge: 8000, cell: 500, formats: GIS, output, ...options });
  return output;
}

const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);
const twiceArea = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0);

test('GeoPackage and shapefile hold the levels to the last digit', needs('gdal'), async () => {
  const output = await mapped({ geojsonCrs: 'native', levels: [0.999, 0.5, 0.001] });
  const expected = readJson(output, 'range.geojson').features;
  const [gpkg, shp, faults] = ask(
    ['layer', join(output, 'range.gpkg')],
    ['layer', join(output, 'range.shp')],
    ['geopackage_faults', join(output, 'range.gpkg')],
  );
  assert.deepEqual(faults, []);
  assert.deepEqual([gpkg.system.code, shp.system.code], ['28356', '28356']);
  assert.deepEqual(Object.values(shp.fields), ['Real', 'Real', 'Integer', 'Real', 'Real']);
  assert.equal(readFileSync(join(output, 'range.cpg'), 'utf8'), 'UTF-8');
  expected.forEach(({ geometry, properties }, i) => {
    const { probability_above, ...others } = properties;
    assert.deepEqual(gpkg.features[i].properties, properties);
    assert.deepEqual(shp.features[i].properties, { ...others, prob_above: probability_above });
    assert.deepEqual(polygonsOf(gpkg.features[i].geometry), polygonsOf(geometry));
    const rings = polygonsOf(shp.features[i].geometry).flat();
    assert.deepEqual(
      rings.map((ring) => ring.toReversed()),
      polygonsOf(geometry).flat(),
    );
    assert.ok(rings.every((ring) => twiceArea(ring) < 0));
  });
});

test('KML has the places of the GeoJSON, and a named style for each level', needs('gdal'), async () => {
  const output = await mapped({ title: HOSTILE });
  const [{ features }] = ask(['layer', join(output, 'range.kml')]);
  assert.deepEqual(
    features.map(({ properties }) => properties.Name),
    LABELS,
  );
  const expected = readJson(output, 'range.geojson').features;
  assert.deepEqual(
    features.map(({ properties }) => properties.alpha),
    expected.map(({ properties }) => properties.alpha),
  );
  for (const share of ask(...features.map(({ geometry }, i) => ['difference', geometry, expected[i].geometry])))
    assert.ok(share < 1e-9);
  const text = readFileSync(join(output, 'range.kml'), 'utf8');
  assert.equal(new Set(text.match(/(?<=<PolyStyle><color>)\w{8}/g)).size, 7);
  assert.doesNotMatch(text, /<script/);
});

test('empty levels, no system and custom systems are valid too', needs('gdal', 'time'), async () => {
  const apart = file('apart.txt', 'P\n0 0\n9000 0\n0 9000\nP\n20000 0\n29000 0\n20000 9000\n');
  const [bare, custom] = [folder(), await mapped({ toCrs: CUSTOM })];
  const { summary } = await runRange(apart, { maxEdge: 20000, cell: 500, formats: 'all', output: bare });
  assert.ok(warningCodes(summary).includes('no_kml'));
  assert.deepEqual(readdirSync(bare).sort(), summary.files.toSorted());
  assert.deepEqual(ask(...[bare, custom].map((output) => ['geopackage_faults', join(output, 'range.gpkg')])), [[], []]);
  for (const name of ['range.gpkg', 'range.shp']) {
    const [plain, projected] = ask(['layer', join(bare, name)], ['layer', join(custom, name)]);
    assert.deepEqual(
      plain.features.map(({ geometry }) => geometry !== null),
      [true, true, true, true, false, false, false],
    );
    assert.equal(plain.features[0].properties.area_km2, null);
    const [[[x, y]]] = ask(['transform', CUSTOM, projected.system.wkt, [[1234, 5678]]]);
    assert.ok(Math.hypot(x - 1234, y - 5678) < 1e-3);
  }
  fails(['range', apart, '--formats', 'kml', '-o', folder()], 2, /KML.*unknown[^]*--crs/);
  fails(['hull', apart, '-o', join(folder(), 'a.kml')], 2, /KML.*unknown[^]*--crs/);
});

test('the same input gives the same bytes in every format', needs('time'), async () => {
  assertSameResult(await mapped({ threads: 1 }), await mapped({ threads: 2 }));
});

test('QGIS opens a moved project, and styles each loose layer by itself', needs('qgis'), async () => {
  const made = [
    await mapped({ title: HOSTILE }),
    await mapped({ toCrs: CUSTOM, values: 'count', formats: ['qgis'] }),
    await mapped({ crs: undefined, formats: ['qgis'] }),
  ];
  const moved = made.map((output) => {
    const path = join(folder(), 'moved & renamed é');
    renameSync(output, path);
    return path;
  });
  const alone = await mapped({ formats: ['gpkg'] });
  const loose = ['range.geojson', 'range.shp', 'range.kml', 'membership.tif', 'membership.asc'].map((name) =>
    join(moved[0], name),
  );
  const [coded, custom, bare, ...layers] = askQgis(
    ...moved.map((path) => join(path, 'range.qgs')),
    ...loose,
    join(alone, 'range.gpkg'),
  );

  assert.equal(coded.title, HOSTILE);
  assert.deepEqual(
    [coded, ...coded.layers].map(({ code }) => code),
    Array(3).fill('EPSG:28356'),
  );
  for (const { wkt } of [custom, ...custom.layers]) assert.match(wkt, /Azimuthal_Equal_Area.*-27\.5.*153/);
  assert.equal(bare.wkt, '');
  [coded, custom, bare].forEach((project, i) => {
    assert.ok(project.read && project.painted > 0.2 && project.overlap > 0.9, JSON.stringify(project));
    for (const { source } of project.layers) assert.ok(source.startsWith(moved[i]));
  });
  for (const layer of [...coded.layers, ...custom.layers, ...layers]) {
    assert.ok(layer.valid && layer.painted > 0.2 && layer.painted < 0.9, `${layer.source}: ${layer.painted}`);
    if (!layer.legend) assert.equal(layer.renderer, 'singlebandpseudocolor');
    else {
      assert.deepEqual(Object.keys(layer.legend), LABELS);
      for (const colour of Object.values(layer.legend))
        assert.ok(layer.colours[colour] > 10, `${layer.source}: ${colour} is hidden`);
    }
  }
});

test("outlines go to each vector format, and users' text stays text", needs('gdal'), async () => {
  const names = [HOSTILE, "x'); DROP TABLE gpkg_contents; --", '007', `bell\x07${'é'.repeat(200)}`];
  const rows = names.flatMap((name, i) =>
    ['0,0', '900,0', '0,900'].slice(i === 2 ? 1 : 0).map((xy) => `"${name.replaceAll('"', '""')}",${xy}`),
  );
  const input = file('points.csv', `set,x,y\n${rows.join('\n')}\n`);
  const stem = `gpkg_"a'<b>& 火`;
  for (const extension of ['gpkg', 'shp', 'kml']) {
    const output = join(folder(), `${stem}.${extension}`);
    const summary = await runHull(input, { crs: 3857, maxEdge: 5000, output });
    const [{ features, name }] = ask(['layer', output]);
    const last = { gpkg: names[3], shp: names[3].slice(0, 129), kml: names[3].replace('\x07', '\ufffd') }[extension];
    assert.deepEqual(
      features.map(({ properties }) => properties.set),
      [...names.slice(0, 3), last],
    );
    assert.deepEqual(
      features.map(({ geometry }) => geometry !== null),
      [true, true, false, true],
    );
    assert.equal(warningCodes(summary).includes('text_cut'), extension === 'shp');
    if (extension === 'gpkg') assert.equal(name, `layer_${stem}`);
  }
});

test("a shapefile's .prj is neither left stale nor forced on an input", () => {
  const output = join(folder(), 'outlines.shp');
  const flags = ['--max-sets', 2, '--max-edge', 8000];
  succeeds(['hull', SAMPLE_TEXT, ...flags, '--crs', 28356, '-o', output]);
  assert.ok(existsSync(output.replace('.shp', '.prj')));
  succeeds(['hull', SAMPLE_TEXT, ...flags, '-o', output]);
  assert.ok(!existsSync(output.replace('.shp', '.prj')));
  const input = file('sites.csv', 'lon,lat\n153,-27\n153.1,-27\n153,-27.1\n');
  fails(['hull', input, '-o', input.replace('.csv', '.shp')], 2, /sites\.prj would give/);
});

test('--no-points keeps points out of the warnings too', needs('time'), () => {
  const rows = Array.from({ length: 40 }, (_, i) => `${500000 + (i % 7) * 300},${6950000 + i * 50}`);
  const input = file('far.csv', `x,y\n${rows.join('\n')}\n587654,6987654\n512345x,6950000\n`);
  const textOf = (...flags) => {
    const output = folder();
    succeeds(['range', input, '--crs', 28356, '--skip-bad', '--formats', 'all', ...flags, '-o', output]);
    assert.ok(warningCodes(readJson(output, 'summary.json')).includes('far_outlier'));
    return readdirSync(output)
      .map((name) => readFileSync(join(output, name), 'latin1'))
      .join();
  };
  assert.match(textOf(), /\b587654\b[^]*512345x|512345x[^]*\b587654\b/);
  assert.doesNotMatch(textOf('--no-points'), /\b587654\b|512345x/);
});
