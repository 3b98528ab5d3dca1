/** The files that go with an assessment: the IUCN's point file, the layer of records, the maps and the QGIS project. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { run } from '../../dist/jobs.js';
import { runAssess } from '../../dist/node.js';
import { darwinCoreMeta, zip } from '../support/archives.js';
import { ask, askQgis, needs } from '../support/programs.js';
import { file, folder, readJson, ROOT, succeeds, warningCodes } from '../support/run.js';

const DOWNLOAD = join(ROOT, 'samples/occurrences.csv');
const CREDITS = { compiler: 'A, "B"', citation: '=Herbarium' };

async function assess(inputs, options) {
  const given = typeof inputs === 'string' ? { 'a.csv': inputs } : inputs;
  const bytes = Object.fromEntries(Object.entries(given).map(([name, content]) => [name, Buffer.from(content)]));
  const { summary, files } = await run('assess', Object.keys(given), options, bytes);
  const text = (name) => Buffer.from(files[name]).toString();
  return {
    summary,
    files,
    text,
    points: () => parse(text('iucn-points.csv'), { columns: true }),
    features: () => JSON.parse(text('records.geojson')).features,
    warning: (code) => summary.warnings.find((warning) => warning.code === code)?.message ?? '',
  };
}

const pick = (rows, ...names) => rows.map((row) => names.map((name) => row[name]).join('|'));
const propertiesOf = (features) => features.map(({ properties }) => properties);

const GBIF = `gbifID,species,decimalLongitude,decimalLatitude,occurrenceStatus,establishmentMeans,basisOfRecord,eventDate,year,catalogNumber,institutionCode
1,Aus bus,150.1,-30.1,PRESENT,native,PRESERVED_SPECIMEN,1999-03-04,1999,007,K
2,Aus bus,150.2,-30.3,PRESENT,nativeReintroduced,HUMAN_OBSERVATION,,2001,,
3,Aus bus,150.3,-30.1,ABSENT,native,HUMAN_OBSERVATION,,2002,,
4,Aus cus,181.1,-17,PRESENT,introduced,MACHINE_OBSERVATION,spring,,,
5,Aus cus,179,-17.5,PRESENT,introducedAssistedColonisation,OCCURRENCE,,,,
6,Aus cus,179.5,-17.2,PRESENT,,FOSSIL_SPECIMEN,,,,
7,Aus cus,179.6,-17.2,PRESENT,vagrant,,,,,
8,Aus cus,,,PRESENT,,,,,,
`;

test("the point file has the used records, with a download's terms as the IUCN's codes", async () => {
  const { points, warning } = await assess(GBIF, { by: 'species', exclude: '7', formats: ['iucn'], ...CREDITS });
  assert.deepEqual(
    pick(points(), 'sci_name', 'presence', 'origin', 'dec_long', 'event_year', 'basisofrec', 'catalog_no', 'source'),
    [
      'Aus bus|1|1|150.1|1999|PreservedSpecimen|007|K',
      'Aus bus|1|2|150.2|2001|HumanObservation|2|GBIF occurrence 2',
      'Aus cus|1|3|-178.9||MachineObservation|4|GBIF occurrence 4',
      'Aus cus|1|6|179|||5|GBIF occurrence 5',
      'Aus cus|6|1|179.5||FossilSpecimen|6|GBIF occurrence 6',
    ],
  );
  assert.equal(
    pick(points(), 'compiler', 'citation', 'yrcompiled', 'spatialref', 'dec_lat')[0],
    `A, "B"|'=Herbarium|${new Date().getUTCFullYear()}|WGS84|-30.1`,
  );
  assert.match(warning('iucn_assumed'), /say: origin 1 \(native\) for 1 record; seasonal 1 \(resident\) for every/);
  assert.match(warning('iucn_unknown'), /event_year \("spring"\) for 1 record; basisofrec \("OCCURRENCE"\)/);
  assert.match(warning('iucn_uncounted'), /has 2 records/);
  assert.equal(warning('iucn_blank') + warning('iucn_names'), '');
});

test("a point file that is read again is written the same, and an old one's year is not the record's", async () => {
  const first = await assess(GBIF, { by: 'species', formats: ['iucn'], compiler: 'A', citation: 'B' });
  const again = await assess(first.text('iucn-points.csv'), { formats: ['iucn'], keepFlagged: true });
  assert.equal(again.text('iucn-points.csv'), first.text('iucn-points.csv'));

  const old = 'binomial,seasonal,year,event_year,data_sens,longitude,latitude\nAus bus L.,2,2020,,Y,150,-30\n';
  const { points, warning } = await assess(old, { formats: ['iucn'], compiler: 'A'.repeat(255) });
  assert.deepEqual(pick(points(), 'sci_name', 'seasonal', 'event_year', 'data_sens'), ['Aus bus L.|2||1']);
  assert.match(warning('iucn_blank'), /citation for every record; sens_comm for every record\. Pass --citation\./);
  assert.match(warning('iucn_names'), /"Aus bus L\."/);
  assert.match(warning('iucn_long'), /compiler \(254/);
});

test("iNaturalist's obscured records are sensitive", async () => {
  const table = `id,observed_on,url,quality_grade,captive_cultivated,latitude,longitude,coordinates_obscured,scientific_name
11,2021-05-06,obs/11,research,false,-30,150,true,Aus bus
12,2022-05-06,obs/12,casual,true,-30.1,150.2,false,Aus bus\n`;
  const { points } = await assess(table, { formats: ['iucn'] });
  assert.deepEqual(
    pick(points(), 'sci_name', 'origin', 'data_sens', 'event_year', 'source', 'basisofrec', 'catalog_no'),
    ['Aus bus|1|1|2021|obs/11|HumanObservation|11', 'Aus bus|5|0|2022|obs/12|HumanObservation|12'],
  );
  assert.deepEqual(
    points().map(({ sens_comm }) => sens_comm !== ''),
    [true, false],
  );
});

test('projected records are where PROJ puts them, used or not', needs('gdal'), async () => {
  const xy = [[500000, 6950000], [510000, 6960000], [520000, 6940000]]; // prettier-ignore
  const table = `x,y,n\n${xy.map((point, i) => `${point},${i}\n`).join('')}9e14,9e14,5\n`;
  const { points, features } = await assess(table, { crs: 32756, where: 'n < 2', formats: ['iucn', 'geojson'] });
  const [expected] = ask(['transform', 'EPSG:32756', 'EPSG:4326', xy]);
  const found = features().map(({ geometry }) => geometry?.coordinates);
  expected.forEach(([x, y], i) => assert.ok(Math.hypot(found[i][0] - x, found[i][1] - y) < 1e-7));
  assert.equal(found[3], undefined);
  assert.deepEqual(
    pick(points(), 'dec_long', 'dec_lat'),
    found.slice(0, 2).map((point) => point.join('|')),
  );
});

test('each record has its own row of the source, from files with different columns', async () => {
  const terms = ['occurrenceID', 'species', 'decimalLongitude', 'decimalLatitude', 'habitat'];
  const inputs = {
    'a.csv': `occurrenceID,species,lon,lat,status,Name,note,note,__proto__,code
a1,Aus bus,150,-30,old,n,"two\nlines",x,p,1.10
# a comment
a2,Aus bus,oops,-30,new,n,,y,p,2.5
a3,Aus cus,151,-31,new,n,é,z,p,3\n`,
    'b.zip': await zip({
      'meta.xml': darwinCoreMeta(['Occurrence', 'occurrence.txt', terms]),
      'occurrence.txt': `id\t${terms.join('\t')}\nb1\tb1\tAus bus\t152\t-32\theath\n`,
    }),
  };
  const { features } = await assess(inputs, { by: 'species', skipBad: true, pool: true, exclude: 'a3' });
  const rows = propertiesOf(features());
  assert.deepEqual(
    pick(
      rows,
      'id',
      'occurrenceID',
      'name',
      'status',
      'file',
      'status_1',
      'Name_1',
      'note',
      'note_1',
      'code',
      'habitat',
    ),
    [
      'a1|a1|Aus bus|used|a.csv|old|n|two\nlines|x|1.10|',
      'a2|a2|Aus bus|unreadable|a.csv|new|n||y|2.5|',
      'a3|a3|Aus cus|excluded|a.csv|new|n|é|z|3|',
      'b1|b1|Aus bus|used|b.zip||||||heath',
    ],
  );
  assert.deepEqual([rows[0].__proto___1, 'line' in rows[3]], ['p', false]);
  assert.deepEqual(
    features().map(({ geometry }) => geometry?.coordinates.join()),
    ['150,-30', undefined, '151,-31', '152,-32'],
  );
});

test('GDAL reads every record of standard input from each format', needs('gdal', 'time'), () => {
  const output = folder();
  const input = readFileSync(DOWNLOAD, 'utf8');
  succeeds(['assess', '-', '--by', 'species', '--where', 'year > 1980', '-o', output, '--formats', 'gpkg,shp,kml'], {
    input,
  });
  const source = parse(input, { columns: true });
  const layers = ask(...['gpkg', 'shp', 'kml'].map((format) => ['layer', join(output, `records.${format}`)]));
  for (const { features } of layers) {
    assert.deepEqual(pick(propertiesOf(features), 'gbifID', 'year'), pick(source, 'gbifID', 'year'));
    assert.deepEqual(
      features.map(({ geometry }) => geometry?.coordinates.slice(0, 2)),
      source.map((row) => (row.decimalLatitude ? [+row.decimalLongitude, +row.decimalLatitude] : undefined)),
    );
  }
  assert.deepEqual([layers[1].fields.year, layers[1].fields.species], ['Integer', 'String']);
  assert.deepEqual(ask(['geopackage_faults', join(output, 'records.gpkg')]), [[]]);
});

test('a large input gets its layer of records on request, and the same figures', async () => {
  const table = `lon,lat,note\n${Array.from({ length: 600 }, (_, i) => `${150 + i / 1e3},${-30 - (i % 7) / 100},${'x'.repeat(9000)}\n`).join('')}`;
  const unasked = await assess(table, {});
  const asked = await assess(table, { formats: ['geojson'] });
  assert.ok(!('records.geojson' in unasked.files));
  assert.ok(unasked.summary.chosen.some(({ name }) => name === 'layer of records'));
  assert.equal(asked.features().length, 600);
  assert.deepEqual(asked.summary.results, unasked.summary.results);
});

test(
  "a model's draws have a layer but no point file, and a plane has neither that nor KML",
  needs('time'),
  async () => {
    const draws = 's[1,1];s[1,2];s[2,1];s[2,2]\n150;-30;151;-31\n150.5;-30;151.5;-31\n';
    const { features } = await assess(draws, { crs: 4326 });
    assert.deepEqual(
      features().map(({ properties, geometry }) => `${properties.set}: ${geometry.coordinates}`),
      ['1: 150,-30', '1: 151,-31', '2: 150.5,-30', '2: 151.5,-31'],
    );
    await assert.rejects(assess(draws, { crs: 4326, formats: ['iucn'] }), /is 2 sets/);
    const plane = 'x,y\n0,0\n9,1\n4,12\n';
    await assert.rejects(assess(plane, { unit: 'km', formats: ['iucn'] }), { code: 'missing_crs' });
    const { summary, text } = await assess(plane, { unit: 'km', formats: 'all' });
    assert.deepEqual(
      warningCodes(summary).filter((code) => code.startsWith('no_')),
      ['no_kml', 'no_iucn'],
    );
    assert.match(text('map.svg'), /Extent of occurrence 52 km²/);
    await assert.rejects(assess(GBIF, { compiler: 'A' }), /add iucn to --formats/);
  },
);

test('each species has a map, to scale, under a safe name', needs('time'), async () => {
  const names = ['Aus bus', 'aus BUS', '../<b>&'];
  const rows = names.flatMap((name) => ['179.4,-17', '-179.6,-17', '179.9,-16'].map((xy) => `${name},${xy}\n`));
  const table = `species,lon,lat\n${rows.join('')}lone,146,-42\nlost,,\n`;
  const { summary, text } = await assess(table, { by: 'species', formats: ['svg'] });
  const maps = summary.files.filter((name) => name.endsWith('.svg'));
  assert.equal(new Set(maps.map((name) => name.toLowerCase())).size, 4);
  assert.ok(maps.every((name) => /^map-[^/<>]+$/.test(name)));
  assert.ok(maps.some((name) => text(name).includes('<title>../&lt;b&gt;&amp;</title>')));
  assert.match(text('map-lone.svg'), /id="cells"[^]*id="locator-coastlines"/);

  const svg = text(maps[0]);
  assert.match(svg, /id="coastlines"/);
  const hull = /id="hull"[^]*? d="M([^Z]*)/
    .exec(svg)[1]
    .split(' ')
    .map((pair) => pair.split(',').map(Number));
  const area = hull.reduce((sum, [x, y], i) => sum + (x * hull.at(i - 1)[1] - y * hull.at(i - 1)[0]) / 2, 0);
  const [, width, km] = /id="scale-bar"[^]*? width="([\d.]+)"[^]*?>(\d+) km/.exec(svg);
  assert.ok(Math.abs((Math.abs(area) * (km / width) ** 2) / summary.results[0].hull_km2 - 1) < 0.002);
});

test('a rerun removes what it does not write, and --no-points leaves none of it', needs('time'), async () => {
  const output = folder();
  const input = file('a.csv', GBIF);
  await runAssess(input, { by: 'species', output, formats: 'all' });
  assert.equal(readFileSync(join(output, 'map-Aus cus.png')).readUInt32BE(16), 1339);
  await runAssess(input, { by: 'species', output, formats: ['svg'], where: 'species = Aus bus' });
  assert.deepEqual(
    readdirSync(output).filter((name) => /^(map|iucn|assess)|gpkg/.test(name)),
    ['map-Aus bus.svg'],
  );
  for (const format of ['iucn', 'png', 'svg', 'qgis'])
    await assert.rejects(runAssess(input, { output, formats: [format], points: false }), /allows no layers/);
  await runAssess(input, { by: 'species', output, points: false });
  assert.deepEqual(readdirSync(output).sort(), ['record-counts.csv', 'report.html', 'results.csv', 'summary.json']);
});

test('an input with the name of the layer of records stays as it is', async () => {
  const output = folder();
  const content = (await assess(GBIF, { where: 'year > 0' })).text('records.geojson');
  const summary = await runAssess(file('records.geojson', content, output), { output });
  assert.ok(warningCodes(summary).includes('no_record_layer') && !summary.files.includes('records.geojson'));
  assert.equal(readFileSync(join(output, 'records.geojson'), 'utf8'), content);
});

test('QGIS opens a moved project, and draws every layer in its style', needs('qgis'), async () => {
  const made = folder();
  const title = '<a> & "b"';
  const rows = readFileSync(DOWNLOAD, 'utf8').match(/^(gbifID|\d+,Exemplum montanum).*\n/gm);
  await runAssess(file('one.csv', rows.join('')), {
    by: 'species',
    where: 'year > 1990',
    output: made,
    formats: ['qgis'],
    title,
  });
  const moved = join(folder(), 'moved é');
  renameSync(made, moved);
  const [project] = askQgis(join(moved, 'assessment.qgs'));
  assert.deepEqual([project.read, project.title, project.code], [true, title, 'EPSG:4326']);
  assert.ok(project.painted > 0.1, `${project.painted}`);
  assert.equal(
    project.layers.length,
    readJson(moved, 'summary.json').files.filter((name) => /gpkg$/.test(name)).length,
  );
  for (const { valid, source, painted } of project.layers)
    assert.ok(valid && source.startsWith(moved) && painted > 0, source);
  const [{ legend, colours }] = project.layers;
  assert.deepEqual(Object.keys(legend), ['left out', 'used', 'used, but suspect']);
  for (const label of Object.keys(legend)) assert.ok(colours[legend[label]] > 0, label);
});
