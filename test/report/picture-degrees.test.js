/** Longitude and latitude on the maps, against PROJ; and the lengths in the caption. */
/* global document */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { run } from 'rangehull/jobs';
import { closeBrowser, openPage } from '../support/browser.js';
import { asCsv } from '../support/points.js';
import { ask, needs } from '../support/programs.js';
import { file } from '../support/run.js';

after(closeBrowser);

/** The longitude and latitude of the middle, and the degrees across and up. */
const PLACES = {
  'a range 200 m across': [153.02, -27.47, 0.002, 0.0018],
  'the antimeridian': [180, -17, 6, 4],
  '200 m on the antimeridian': [180, 66, 0.004, 0.002],
  'Greenwich and the equator': [0, 0, 3, 2],
  'a strip': [-3, 54, 8, 1.4],
  'beside a pole': [40, 86, 90, 5],
  'round a pole': [0, -78, 360, 16],
  '200 m round a pole': [0, 89.9994, 360, 0.001],
  Africa: [20, 2, 70, 70],
  Asia: [100, 55, 150, 40],
  'most of the globe': [0, 0, 330, 140],
};

async function draw([lon, lat, width, height], options = {}) {
  const spread = (i, ratio) => ((i * ratio) % 1) - 0.5;
  const rows = Array.from({ length: 120 }, (_, i) => [
    Math.floor(i / 40),
    ((lon + width * spread(i, 0.7548777) + 540) % 360) - 180,
    lat + height * spread(i, 0.5698403),
  ]);
  const settings = { crs: 'EPSG:4326', formats: ['svg'], levels: [0.9], ...options };
  const { summary, files } = await run('range', ['a.csv'], settings, { 'a.csv': asCsv(rows, ['set', 'lon', 'lat']) });
  const svg = new TextDecoder().decode(files['map.svg']);
  assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
  return { summary, svg, points: rows.map((row) => row.slice(1)) };
}

const drawn = new Map();
const mapOf = (name) => drawn.get(name) ?? drawn.set(name, draw(PLACES[name])).get(name);
const groupOf = (svg, id) => svg.match(new RegExp(`<g id="${id}"[^]*?</g>`))?.[0] ?? '';
const attribute = (tag, name) => Number(tag.match(new RegExp(` ${name}="([^"]*)"`))[1]);
const textsOf = (svg, id) => [...groupOf(svg, id).matchAll(/(<text[^>]*>)([^<]*)/g)];
const wordsOf = (svg, id) => textsOf(svg, id).map((match) => match[2]);
const spanOf = (positions, axis) => [Math.min, Math.max].map((end) => end(...positions.map((own) => own[axis])));

function transform(positions, from, to) {
  return ask(['transform', from, to, positions])[0];
}

/** From the page to the working system, by where the points were drawn and where PROJ puts them. */
function pageToMap(svg, projected) {
  const dots = groupOf(svg, 'points').match(/<circle[^>]*>/g).map((tag) => [attribute(tag, 'cx'), attribute(tag, 'cy')]); // prettier-ignore
  assert.equal(dots.length, projected.length);
  const [left, right] = spanOf(dots, 0);
  const [west, east] = spanOf(projected, 0);
  const metres = (east - west) / (right - left);
  const top = spanOf(dots, 1)[0];
  const north = spanOf(projected, 1)[1];
  return { metres, toMap: ([x, y]) => [west + (x - left) * metres, north - (y - top) * metres] };
}

/** Each label, with the place on the page that it speaks of. */
function labelsOf(svg) {
  const frame = groupOf(svg, 'frame').match(/ d="([^"]*)"/)[1].match(/[\d.]+/g).map(Number); // prettier-ignore
  const left = frame[0];
  const bottom = frame[5];
  const places = {
    'x-ticks': (tag) => [attribute(tag, 'x'), bottom],
    'y-ticks': (tag) => [left, attribute(tag, 'y')],
    // The middle of the letters is above their baseline.
    'graticule-labels': (tag) => [attribute(tag, 'x'), attribute(tag, 'y') - 2.45],
  };
  return Object.entries(places).flatMap(([id, placeOf]) =>
    textsOf(svg, id).map(([, tag, label]) => ({ label, at: placeOf(tag) })),
  );
}

/** The nearest place on the line that a label names. "0°" may be Greenwich or the equator. */
function onLine(label, [lon, lat]) {
  const degrees = parseFloat(label) * (/[WS]$/.test(label) ? -1 : 1);
  const isParallel = /[NS]$/.test(label) || (label === '0°' && Math.abs(lat) < Math.abs(lon));
  return isParallel ? [lon, degrees] : [degrees, lat];
}

for (const name of Object.keys(PLACES)) {
  test(`each label is where PROJ puts its meridian or parallel: ${name}`, needs('gdal', 'time'), async () => {
    const { svg, summary, points } = await mapOf(name);
    const { metres, toMap } = pageToMap(svg, transform(points, 'EPSG:4326', summary.crs));
    const labels = labelsOf(svg);
    assert.ok(labels.filter(({ label }) => /[EW]$/.test(label)).length >= 2, 'two longitudes');
    assert.ok(labels.filter(({ label }) => /[NS]$/.test(label)).length >= 2, 'two latitudes');
    const places = labels.map(({ at }) => toMap(at));
    const named = transform(places, summary.crs, 'EPSG:4326').map((found, i) => onLine(labels[i].label, found));
    transform(named, 'EPSG:4326', summary.crs).forEach(([x, y], i) => {
      const miss = Math.hypot(x - places[i][0], y - places[i][1]) / metres;
      assert.ok(miss < 0.15, `${labels[i].label} is ${miss} pt from its line`);
    });
  });
}

test('no two pieces of text overlap', needs('chromium'), async () => {
  const maps = await Promise.all(Object.keys(PLACES).map(mapOf));
  const { page } = await openPage(file('maps.html', `<meta charset="utf-8">${maps.map(({ svg }) => svg).join('')}`));
  const clashes = await page.evaluate(() => {
    const texts = [...document.querySelectorAll('#axes text, #graticule-labels text, #scale-bar text')];
    const boxes = texts.map((text) => text.getBoundingClientRect());
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const clashing = texts.filter((_, i) => boxes.some((other, k) => k !== i && meet(boxes[i], other)));
    return { count: texts.length, labels: clashing.map(({ textContent }) => textContent) };
  });
  assert.ok(clashes.count > 80);
  assert.deepEqual(clashes.labels, []);
});

test('longitudes run through 180°, and a projection of the user keeps its own coordinates', needs('time'), async () => {
  const { svg, summary } = await mapOf('the antimeridian');
  assert.match(wordsOf(svg, 'x-ticks').join(' '), /178°E 179°E 180° 179°W 178°W/);
  assert.equal((await draw(PLACES['the antimeridian'], { toCrs: summary.crs })).svg, svg);
  const inUtm = await draw(PLACES['a range 200 m across'], { toCrs: 'EPSG:32756' });
  assert.match(inUtm.svg, /Easting \(m\)/);
  assert.doesNotMatch(inUtm.svg, /graticule|°/);
});

test('the caption has the lengths that shaped the map, and no other', async () => {
  const cases = [
    [{ maxEdge: '1234.5m' }, 'Outlines: chi-shapes with a max edge of 1,234.5 m. Cell: 100 m.'],
    [{ maxEdge: '2km', buffer: 300 }, 'Outlines: chi-shapes with a max edge of 2 km, widened by a buffer of 300 m.'],
    [{ shape: 'alpha', radius: '1.5km' }, 'a radius of 1.5 km. Levels: chi-shapes with a max edge of 3 km.'],
    [{ shape: 'convex', levelShape: 'contour' }, 'Outlines: convex hulls. Levels: contours. Cell: 100 m.'],
  ];
  for (const [options, words] of cases) {
    const caption = wordsOf((await draw([10, 45, 0.1, 0.1], { cell: 100, ...options })).svg, 'caption').join(' ');
    assert.ok(caption.includes(words), caption);
  }
});
