import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseCrs, reproject, writePrj } from 'rangehull/io';
import { areaCautions, placeCautions, shiftCautions } from '../../dist/crs/cautions.js';
import { PROJECTED } from '../../dist/crs/table/projected.js';
import { WGS84 } from '../../dist/crs/wgs84.js';
import { ask, needs } from '../support/programs.js';

/** The systems that proj4 alone gets wrong, and some common ones. */
const NOTABLE = [
  2393, 20356, 31370, 31467, 3413, 3995, 3031, 6933, 27700, 28356, 3577, 3035, 2154, 2056, 28992, 2263, 5070, 3857,
  27200, 2193, 5514, 27572, 3375,
];
const CUSTOM = [
  '+proj=laea +lat_0=-27.6 +lon_0=152.8 +datum=WGS84',
  '+proj=laea +lat_0=-90 +lon_0=150 +datum=WGS84',
  '+proj=aea +lat_1=0 +lat_2=-30 +lat_0=-15 +lon_0=150 +ellps=GRS80 +units=km',
  '+proj=lcc +lat_1=-20 +lat_2=-35 +lat_0=-27 +lon_0=151 +x_0=1000 +y_0=-300 +datum=WGS84 +units=us-ft',
  '+proj=lcc +lat_1=-27 +lat_0=-27 +k_0=0.9995 +lon_0=151 +datum=WGS84',
  '+proj=tmerc +lon_0=152 +lat_0=-20 +k=0.9999 +x_0=50000 +ellps=intl +towgs84=-130,-50,150',
  '+proj=tmerc +lon_0=152 +ellps=aust_SA +towgs84=-117,-51,137,0.3,0.4,0.2,-0.3 +to_meter=20.1168',
  '+proj=cea +lat_ts=20 +lon_0=140 +datum=WGS84',
  '+proj=merc +lat_ts=-25 +lon_0=140 +datum=WGS84',
  '+proj=merc +k=0.95 +lon_0=140 +datum=WGS84',
  '+proj=aeqd +lat_0=-27 +lon_0=152 +datum=WGS84',
  '+proj=eqdc +lat_1=-20 +lat_2=-35 +lon_0=150 +datum=WGS84',
  '+proj=stere +lat_0=-90 +lat_ts=-60 +lon_0=150 +datum=WGS84',
  '+proj=stere +lat_0=-27 +lon_0=152 +k=0.999 +datum=WGS84',
  '+proj=sterea +lat_0=-27 +lon_0=152 +k=0.999 +datum=WGS84',
  '+proj=omerc +lat_0=-27 +lonc=152 +alpha=30 +gamma=20 +datum=WGS84',
  '+proj=omerc +lat_0=-27 +lonc=152 +alpha=30 +no_uoff +datum=WGS84',
  '+proj=cass +lat_0=-27 +lon_0=152.5 +datum=WGS84',
  '+proj=poly +lat_0=-27 +lon_0=152 +datum=WGS84',
  '+proj=sinu +R=6371007.181 +lon_0=10',
  '+proj=moll +lon_0=150 +datum=WGS84',
  '+proj=eqearth +lon_0=140 +datum=WGS84',
];

test('codes are read in their usual spellings', () => {
  for (const text of [
    28356,
    '28356',
    'epsg:28356',
    ' EPSG: 28356',
    'urn:ogc:def:crs:EPSG::28356',
    'urn:ogc:def:crs:EPSG:9.8:28356',
    '+init=epsg:28356',
    'http://www.opengis.net/def/crs/EPSG/0/28356',
  ]) {
    assert.equal(parseCrs(text).id, 'EPSG:28356');
  }
  const others = {
    WGS84: 'EPSG:4326',
    'OGC:CRS84': 'EPSG:4326',
    'EPSG:4979': 'EPSG:4326',
    'EPSG:7405': 'EPSG:27700',
    'EPSG:900913': 'EPSG:3857',
    'EPSG:54009': 'ESRI:54009',
    '+proj=utm +zone=56 +south +datum=WGS84': 'EPSG:32756',
    '+proj=longlat +ellps=WGS84': 'EPSG:4326',
  };
  for (const [text, id] of Object.entries(others)) assert.equal(parseCrs(text).id, id);
  assert.deepEqual(parseCrs(4326).datum, WGS84.datum);
});

test('what is unknown or cannot be trusted is refused', () => {
  const refusals = {
    'EPSG:99999': /unknown code/,
    'EPSG:5703': /unknown code/,
    mercator: /not a known coordinate system/,
    'EPSG:2048': /not supported/,
    'EPSG:5513': /not supported/,
    '+proj=nothing': /not supported/,
    '+proj=constructor': /not supported/,
    '+proj=utm': /needs a \+zone/,
    '+proj=utm +zone=5 +datum=Foo': /\+datum=Foo/,
    '+proj=utm +zone=5 +ellps=Foo': /\+ellps=Foo/,
    '+proj=utm +zone=5 +units=furlong': /\+units=furlong/,
    '+proj=laea +lat_0=95': /\+lat_0=95/,
    '+proj=laea +lat0=5': /\+lat0=5/,
    'PROJCS["cut",GEOGCS["x"': /cut short/,
    'LOCAL_CS["site"]': /not a complete/,
  };
  for (const [text, pattern] of Object.entries(refusals)) assert.throws(() => parseCrs(text), pattern, text);
  assert.throws(() => reproject([[10, 95]], { from: 4326, to: 3857 }), /has no place/);
});

test('an edited .prj is read by its numbers, not by its title', () => {
  const edited = parseCrs(writePrj(28356).replace('153.0', '152.0'));
  assert.equal(edited.projection.parameters.lon_0, 152);
  assert.equal(edited.datum.code, 'EPSG:4283');
  assert.equal(parseCrs(writePrj(28356).replace('153.0', '147.0')).id, 'EPSG:28355');
});

test('codes and their WKT forms are within 5 m of PROJ, or warn of their datum shift', needs('gdal', 'time'), () => {
  const spread = PROJECTED.match(/^EPSG:\d+(?=\t.*\tok\t)/gm).filter((_, i) => i % 45 === 0 && i < 5400);
  const codes = [...NOTABLE.map((number) => `EPSG:${number}`), 'ESRI:102008', 'ESRI:54009', ...spread];
  let [checked, quiet] = [0, 0];
  ask(...codes.map((code) => ['definitions', code])).forEach((known, i) => {
    if (!known) return assert.ok(i > NOTABLE.length, codes[i]);
    const place = (to) => reproject([known.place], { from: 4326, to });
    const crs = parseCrs(codes[i]);
    const [x, y] = place(crs);
    const warns = shiftCautions(crs.datum, known.place).length > 0;
    assert.ok(Math.hypot(x - known.xy[0], y - known.xy[1]) * crs.unit < (warns ? 500 : 5), codes[i]);
    for (const [form, text] of Object.entries(known.forms)) {
      const [formX, formY] = place(text);
      assert.ok(Math.hypot(formX - x, formY - y) * crs.unit < 0.05, `${codes[i]} as ${form}`);
    }
    checked++;
    if (!warns) quiet++;
  });
  assert.ok(checked > 100 && quiet > checked / 2, `${quiet} of ${checked}`);
});

test(
  'custom projections agree with PROJ, and so do the .prj and GeoTIFF keys written for them',
  needs('gdal'),
  async () => {
    const { writeGeoTiff } = await import('rangehull/io');
    const { file } = await import('../support/run.js');
    const raster = { grid: { minX: 0, minY: 0, cellSize: 1, columns: 1, rows: 1 }, values: [1] };
    const tiffs = await Promise.all(CUSTOM.map(async (crs) => file('a.tif', await writeGeoTiff(raster, { crs }))));
    const fromTiffs = ask(...tiffs.map((path) => ['raster', path])).map(({ system }) => system.wkt);
    const places = [[153.1, -27.9]];
    const forms = CUSTOM.map((text, i) => [text, writePrj(text), fromTiffs[i]]);
    const answers = ask(...forms.flat().map((form) => ['transform', 'EPSG:4326', form, places]));
    forms.flat().forEach((form, i) => {
      const crs = parseCrs(i % 3 === 2 ? CUSTOM[(i - 2) / 3] : form);
      const [x, y] = reproject(places, { from: 4326, to: crs });
      const [[projX, projY]] = answers[i];
      assert.ok(Math.hypot(x - projX, y - projY) * crs.unit < 0.05, form);
      assert.ok(Math.hypot(x - answers[i - (i % 3)][0][0], y - answers[i - (i % 3)][0][1]) * crs.unit < 0.05, form);
    });
  },
);

test('the datum shift is the one for the place, and is skipped within one datum', () => {
  const shift = (place) => reproject([place], { from: 4267, to: 4326 })[0] - place[0];
  assert.ok(shift([-120, 40]) < -0.0005 && shift([-70, 44]) > 0.0002);
  const [lon] = reproject([[400000, 100000]], { from: 27700, to: 4277 });
  assert.ok(Math.abs(lon + 2) < 1e-9);
});

test('cautions: a missing grid, misleading areas, the wrong place, swapped axes', () => {
  assert.match(shiftCautions(parseCrs(27700).datum, [-2, 53])[0].message, /about 2 m.*grid/);
  assert.deepEqual(shiftCautions(parseCrs(28356).datum, [153, -27]), []);
  assert.match(areaCautions(parseCrs(3857), [[0, 8399738]])[0].message, /3\.9\d times/);
  assert.deepEqual(areaCautions(parseCrs(3035), [[3e6, 2e6]]), []);
  assert.equal(placeCautions(parseCrs(28356), [[6940000, 490000]])[0].code, 'swapped_axes');
  assert.equal(placeCautions(parseCrs(28356), [[153, -27]])[0].code, 'outside_area_of_use');
});
