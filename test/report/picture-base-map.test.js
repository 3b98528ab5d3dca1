import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseCrs } from '../../dist/crs/resolve.js';
import { transformer } from '../../dist/crs/transform.js';
import { equalAreaAbout, WGS84 } from '../../dist/crs/wgs84.js';
import { readAtlas } from '../../dist/report/picture/atlas.js';
import { baseMap, resolutionFor } from '../../dist/report/picture/base-map.js';
import { globeOf } from '../../dist/report/picture/globe.js';
import { Random } from '../support/points.js';
import { needs } from '../support/programs.js';

const atlases = {};
const textOf = (name) => readFileSync(new URL(import.meta.resolve(`world-atlas/${name}.json`)), 'utf8');
const atlasOf = (scale) => (atlases[scale] ??= readAtlas(textOf(`land-${scale}`), textOf(`countries-${scale}`)));

function fills(rings, [x, y]) {
  let isInside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[i];
      const b = ring[j];
      if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) isInside = !isInside;
    }
  }
  return isInside;
}

const isLand = ({ land }, [lon, lat]) => [-360, 0, 360].filter((turn) => fills(land, [lon + turn, lat])).length === 1;

test('each atlas has land and sea where they are', needs('time'), () => {
  // prettier-ignore
  const places = {
    land: [[134, -25], [20, 20], [-100, 45], [-40, 75], [179, 67], [-179, 67], [178, -17.8], [0, -89.99], [179.9, -87]],
    sea: [[0, 0], [-130, -40], [0, 89.9], [179.9, 0], [-179.9, -70], [51, 42], [0, -16.5], [0, 68]],
  };
  for (const scale of ['110m', '50m', '10m']) {
    for (const [kind, own] of Object.entries(places))
      for (const place of own) assert.equal(isLand(atlasOf(scale), place), kind === 'land', `${scale}: ${place}`);
  }
});

test('the resolution goes by the width on the ground', () => {
  assert.deepEqual([5e4, 2e5, 5e6, 3e7].map(resolutionFor), [undefined, '10m', '50m', '110m']);
});

const VIEWS = [
  ['Fiji', undefined, [179.9, -16.8], 300],
  ['New Zealand', 'EPSG:2193', [178, -41], 3500],
  ['Australia in one MGA zone', 'EPSG:28356', [134, -26], 5000],
  ['a hemisphere in one UTM zone', 'EPSG:32633', [15, 20], 19000],
  ['Antarctica', 'EPSG:3031', [0, -90], 6000],
  ['the Arctic', 'EPSG:3413', [0, 88], 7000],
  ['the globe in LAEA', 'EPSG:3035', [10, 52], 26000],
  ['the globe in Mollweide', 'ESRI:54009', [0, 0], 37000],
  ['the edge of Web Mercator', 'EPSG:3857', [178, 66], 4000],
  ['the Pacific in Mercator', 'EPSG:3832', [180, 0], 20000],
  ['the cut of a conic projection', 'EPSG:3347', [-90, 80], 9000],
  ['a Paris meridian', 'EPSG:27572', [2, 47], 3000],
  ['a system in feet', 'EPSG:2229', [-118, 34], 3000],
];

for (const [name, code, place, km] of VIEWS) {
  test(`land and sea agree with the atlas, point by point, for ${name}`, () => {
    const crs = code ? parseCrs(code) : equalAreaAbout(place);
    const [forward, inverse] = [transformer(WGS84, crs, place), transformer(crs, WGS84, place)];
    const [[x, y], half] = [forward(place), (500 * km) / crs.unit];
    const atlas = atlasOf(resolutionFor(1000 * km));
    const map = baseMap(atlas, [x - half, y - half, x + half, y + half], globeOf(crs, place));
    const random = new Random(1);
    const found = { land: 0, sea: 0, wrong: [] };
    for (let i = 0; i < (km < 3000 ? 60 : 250); i++) {
      const point = [x, y].map((middle) => middle + half * (2 * random.uniform() - 1));
      const degrees = inverse(point);
      // About its antipode, an azimuthal projection stretches too far to be drawn.
      if (Math.hypot(degrees[0] + 180 - place[0], degrees[1] + place[1]) < 10) continue;
      const isOnGlobe = Math.hypot(...forward(degrees).map((value, axis) => value - point[axis])) < 100;
      const expected = !isOnGlobe ? 'blank' : isLand(atlas, degrees) ? 'land' : 'sea';
      const drawn = fills(map.land, point) ? 'land' : fills(map.sea, point) ? 'sea' : 'blank';
      if (drawn !== expected) found.wrong.push([degrees, expected, drawn]);
      else if (isOnGlobe) found[drawn]++;
    }
    assert.deepEqual(found.wrong, []);
    assert.ok(found.land > 0 && found.sea > 0);

    const isInView = (point) => Math.abs(point[0] - x) < half && Math.abs(point[1] - y) < half;
    for (const line of [...map.coasts, ...map.borders]) {
      const isStreak = (b, i) =>
        i > 0 && isInView(b) && Math.hypot(b[0] - line[i - 1][0], b[1] - line[i - 1][1]) > half / 4;
      assert.equal(line.find(isStreak), undefined);
    }
  });
}
