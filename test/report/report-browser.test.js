/** report.html in Chromium. */
/* global document */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { runRange } from 'rangehull/node';
import { closeBrowser, openReport } from '../support/browser.js';
import { asCsv } from '../support/points.js';
import { ask, needs, program } from '../support/programs.js';
import { file, folder, SAMPLE_CSV, SAMPLE_TEXT } from '../support/run.js';

after(closeBrowser);

async function run(input, options) {
  const output = folder();
  return { output, ...(await runRange(input, { formats: ['html', 'tif'], output, ...options })) };
}

async function reading(page) {
  const text = await page.locator('#readout').textContent();
  const [, percent, count, x, y] = /([\d.]+)% \((\d+) of .*x ([-\d.]+), y ([-\d.]+)/.exec(text).map(Number);
  return { percent, count, x, y, text };
}

/** Asserts that GDAL finds each reading in the GeoTIFF. */
function assertInRaster(readings, { output, sets }) {
  const input = readings.map(({ x, y }) => `${x} ${y}\n`).join('');
  const values = program('gdallocationinfo', ['-valonly', '-geoloc', join(output, 'membership.tif')], { input });
  const expected = values.trim().split('\n').map(Number);
  assert.deepEqual(readings.map(({ count }) => Math.fround(count / sets)), expected.map(Math.fround)); // prettier-ignore
  readings.forEach(({ percent }, i) => assert.ok(Math.abs(percent - 100 * expected[i]) < 0.051));
}

/** The colour of the map's topmost layer at a pixel, once what is pending has been drawn. */
function colourAt(page, x, y) {
  return page.evaluate(
    async ([x, y]) => {
      for (let frame = 0; frame < 2; frame++) await new Promise(globalThis.requestAnimationFrame);
      const context = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext('2d');
      for (const canvas of document.querySelectorAll('#map canvas')) {
        const { left, top, width, height } = canvas.getBoundingClientRect();
        context.drawImage(canvas, left - x, top - y, width, height);
      }
      return [...context.getImageData(0, 0, 1, 1).data];
    },
    [x, y],
  );
}

test('it asks for nothing, logs nothing, and reads out the raster', needs('chromium', 'gdal'), async () => {
  const result = await run(SAMPLE_TEXT, { crs: 28356 });
  const { page, requests, logged } = await openReport(result.output);
  const box = await page.locator('#map').boundingBox();
  const readings = [];
  for (let i = 0; i < 30; i++) {
    await page.mouse.move(box.x + box.width * (0.25 + i / 60), box.y + box.height * (0.15 + ((7 * i) % 30) / 45));
    readings.push(await reading(page));
  }
  assert.ok(new Set(readings.map(({ count }) => count)).size > 8);

  await page.keyboard.press('Tab');
  await page.locator('#map').focus();
  const centre = await reading(page);
  await page.keyboard.press('ArrowUp');
  await page.locator('#readout[aria-live=polite]', { hasNotText: `y ${centre.y}` }).waitFor();
  const moved = await reading(page);
  assert.ok(moved.x === centre.x && moved.y > centre.y);
  assertInRaster([...readings, centre, moved], result);

  let before = await page.locator('#map').screenshot();
  for (const label of ['above 0.1%', 'Probability raster', 'Sample of', 'single outlines']) {
    await page.getByRole('checkbox', { name: label }).press('Space');
    const now = await page.locator('#map').screenshot();
    assert.ok(!now.equals(before), label);
    before = now;
  }
  assert.deepEqual([...requests, ...logged], []);
});

test('the raster is painted where it is read, with no system', needs('chromium'), async () => {
  const text = 'P1\n1000 1000\n1040 1000\n1000 1040\nP2\n1000 1000\n1020 1000\n1000 1040\n';
  const { page, logged } = await openReport((await run(file('a.txt', text), { cell: 10, maxEdge: 100 })).output);
  assert.equal(await page.getByLabel('Online base map').count(), 0);
  await page.getByRole('checkbox', { name: 'Probability raster' }).check();
  for (const level of await page.getByRole('checkbox', { name: 'probability above' }).all()) await level.uncheck();
  const box = await page.locator('#map').boundingBox();
  const colours = new Map();
  for (let i = 0; i < 16; i++) {
    const at = [box.x + box.width / 2 + 123 * (i % 4) - 170, box.y + box.height / 2 + 113 * (i >> 2) - 140].map(
      Math.round,
    );
    await page.mouse.move(...at);
    const [{ count }, colour] = [await reading(page), await colourAt(page, ...at)];
    colours.set(`${count}: ${colour}`, true);
  }
  assert.deepEqual([...colours.keys()].sort(), ['0: 0,0,0,0', '1: 33,145,140,255', '2: 68,1,84,255']);
  assert.deepEqual(logged, []);
});

test('it fits a phone, reads by touch, and reads without JavaScript', needs('chromium', 'gdal'), async () => {
  const result = await run(SAMPLE_CSV);
  const { page } = await openReport(result.output, { viewport: { width: 360, height: 640 }, hasTouch: true });
  const overflows = (all) => all.filter((one) => one.scrollWidth > one.clientWidth).length;
  assert.equal(await page.locator('html, .table').evaluateAll(overflows), 0);
  await page.locator('#map').tap({ position: { x: 150, y: 130 } });
  const tapped = await reading(page);
  assert.ok(tapped.count > 0);
  assertInRaster([tapped], result);

  const { page: plain } = await openReport(result.output, { javaScriptEnabled: false });
  for (const part of [
    'svg.still',
    '#areas table',
    '#outline-areas .chart',
    '#settling .chart',
    '#warnings li',
    '#run pre',
  ])
    assert.ok(await plain.locator(part).first().isVisible(), part);
});

test("users' text stays text", needs('chromium'), async () => {
  const text = `</script><img src=x> "a" & 'b' <!-- Ёж 蟻`;
  const quoted = `"${text.replaceAll('"', '""')}"`;
  const rows = [quoted, 'b'].flatMap((chain) => [[0, 0], [900, 0], [0, 900]].map((point) => [chain, 1, ...point])); // prettier-ignore
  const input = file('<b>.csv', asCsv([...rows, ['b', quoted, 1, 1]], ['chain', 'draw', 'x', 'y']));
  const { page, requests, logged } = await openReport((await run(input, { title: text, command: text })).output);
  const shown = [page.title(), ...['h1', '#run pre'].map((part) => page.locator(part).textContent())];
  assert.deepEqual(await Promise.all(shown), [text, text, text]);
  assert.ok((await page.locator('#outline-areas th').allTextContents()).includes(`chain ${text}`));
  assert.match(await page.locator('#warnings').textContent(), /<img src=x>/);
  assert.equal(await page.locator('img, b').count(), 0);
  assert.deepEqual([...requests, ...logged], []);
});

test('a grid too large for a page is coarsened, and the page says so', needs('chromium'), async () => {
  const input = file('a.txt', 'P1\n1000 1000\n6100 1000\n1000 6100\n');
  const { output } = await run(input, { cell: 1, maxEdge: 9000, levels: [0.5], formats: ['html'] });
  const { page, logged } = await openReport(output);
  assert.match(await page.locator('#coarsening').innerText(), /26,020,201 nodes .* one in 2 each way/);
  await page.locator('#map').click({ position: { x: 300, y: 400 } });
  const { count, x, y } = await reading(page);
  assert.deepEqual([count, x % 2, y % 2, logged], [1, 0, 0, []]);
});

/** A tile that is red where its longitude and latitude are east and north of a place, or west and south; else blue. */
function quarteredAt([lon, lat]) {
  return (url) => {
    const [zoom, column, row] = /^https:\/\/tile\.openstreetmap\.org\/(\d+)\/(\d+)\/(\d+)\.png$/.exec(url).slice(1);
    const turns = lon / 360 + 0.5 - column / 2 ** zoom;
    const down = 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI) - row / 2 ** zoom;
    const [x, y] = [turns - Math.round(turns), down].map((share) =>
      Math.min(256, Math.max(0, 256 * 2 ** zoom * share)),
    );
    const body = `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0H256V256H0z" fill="#00f"/><path d="M${x} 0H256V${y}H0V256H${x}z" fill="#f00"/></svg>`;
    return { body, contentType: 'image/svg+xml', headers: { 'access-control-allow-origin': '*' } };
  };
}

for (const [name, crs, place] of [
  ['a datum shift', 'EPSG:20256', [153, -27.5]],
  ['feet', 'EPSG:2229', [-118.3, 34]],
  ['a custom projection on the antimeridian', '+proj=laea +lat_0=-17 +lon_0=180 +datum=WGS84', [179.999, -17]],
]) {
  test(`the base map comes only when asked for, and in place, with ${name}`, needs('chromium', 'gdal'), async () => {
    const [[[x, y]]] = ask(['transform', 'EPSG:4326', crs, [place]]);
    const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([east, north]) => [x + 500 * east, y + 500 * north]); // prettier-ignore
    const { output } = await run(file('a.csv', asCsv(corners, ['x', 'y'])), {
      crs,
      cell: 2,
      maxEdge: 2000,
      levels: [0.5],
    });
    const { page, requests, logged } = await openReport(output, { answer: quarteredAt(place) });
    await page.getByRole('checkbox', { name: 'above 50%' }).uncheck();
    assert.deepEqual(requests, []);
    await page.getByLabel('Online base map').check();
    await page.locator('.ol-attribution', { hasText: 'OpenStreetMap contributors' }).waitFor();

    // Eight pixels are 15 units on the ground. The last pair of places is across the antimeridian, where there is one.
    const box = await page.locator('#map').boundingBox();
    const offsets = [[8, -8], [8, 8], [-8, 8], [-8, -8], [200, -20], [200, 20]]; // prettier-ignore
    const seen = async () => {
      let found = '';
      for (const [right, down] of offsets) {
        const colour = await colourAt(page, box.x + box.width / 2 + right, box.y + box.height / 2 + down);
        found += { '255,0,0,255': 'r', '0,0,255,255': 'b' }[colour] ?? '?';
      }
      return found;
    };
    let found = '?';
    for (let tries = 0; tries < 40 && found.includes('?'); tries++) found = await seen();
    assert.equal(found, 'rbrbrb');
    assert.deepEqual(logged, []);
  });
}
