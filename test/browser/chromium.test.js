/** `rangehull/jobs` in real Chromium, on a page that was opened from disk. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { gzipSync, inflateSync } from 'node:zlib';
import { readPointSets, readRaster } from 'rangehull/io';
import { MemoryHost } from '../../dist/browser/host.js';
import { readFeatures } from '../../dist/formats/vector/open.js';
import { platform } from '../../dist/node/platform.js';
import { closeBrowser, openReport } from '../support/browser.js';
import { CASES, comparable, FILES, onDisk, withoutRun } from '../support/job-cases.js';
import { openJobsPage } from '../support/jobs-page.js';
import { needs, REFERENCE } from '../support/programs.js';
import { file, folder, readJson, succeeds } from '../support/run.js';

/** Engines round sines and the like differently, and a small difference of two areas magnifies that. */
const TOLERANCE = 1e-11;
const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;

after(closeBrowser);

let opened;
const jobsPage = () => (opened ??= openJobsPage());

/** Runs a job in the page, which must neither say nor ask for anything. */
async function inChromium(...call) {
  const { run, requests, logged } = await jobsPage();
  const result = await run(...call);
  assert.deepEqual([requests.splice(0), logged.splice(0)], [[], []]);
  return result;
}

/** Asserts that two texts are equal but for the last digits of their numbers. */
function assertClose(actual, expected, name) {
  if (actual === expected) return;
  const [ours, theirs] = [actual, expected].map((text) => text.split(NUMBER));
  theirs.forEach((part, i) => {
    const isClose = i % 2 === 1 && Math.abs(ours[i] - part) <= TOLERANCE * Math.max(1, Math.abs(part));
    if (ours[i] !== part && !isClose) assert.fail(`${name}: ${ours[i]} for ${part} after ${theirs.slice(i - 3, i)}`);
  });
  assert.equal(ours.length, theirs.length, name);
}

const asText = (value) => JSON.stringify(value, (_, item) => (ArrayBuffer.isView(item) ? Array.from(item) : item));

/** What a file holds, as text, with all that is compressed unpacked. */
async function decoded(name, files) {
  if (name.endsWith('.tif')) return asText(await readRaster(files[name]));
  if (/(sites|records)\.(gpkg|shp)$/.test(name))
    return asText((await readPointSets(files[name], { name, companions: files })).sets);
  if (/\.(gpkg|shp)$/.test(name)) {
    const host = new MemoryHost(platform, files);
    return asText(await readFeatures(await host.open(name), {}, host));
  }
  const text = comparable(name, files[name]);
  if (name.endsWith('.dbf')) return text.replace(/ +/g, ' ');
  return text.replace(/(?<="counts":")[^"]+/, (packed) => inflateSync(Buffer.from(packed, 'base64')).toString('hex'));
}

test('it bundles without a warning, and the page has no shared memory', needs('chromium'), async () => {
  const { page, warnings } = await jobsPage();
  assert.deepEqual(warnings, []);
  assert.deepEqual(await page.evaluate('[location.protocol, typeof SharedArrayBuffer]'), ['file:', 'undefined']);
});

test("the reference example has GEOS's counts and the command's polygons", needs('chromium', 'shared'), async () => {
  const input = join(REFERENCE, 'test.pt.sets');
  const output = folder();
  const bounds = [429000, 6912000, 532000, 6970000];
  const flags = `--crs 28356 --max-edge 10km --cell 500 --bounds ${bounds} --values count --geojson-crs native`;
  succeeds(['range', input, '-o', output, ...flags.split(' ')]);
  const options = { crs: 28356, maxEdge: '10km', cell: 500, bounds, values: 'count', geojsonCrs: 'native' };
  const { summary, files } = await inChromium('range', 'test.pt.sets', options, {
    'test.pt.sets': readFileSync(input),
  });
  const expected = await readRaster(readFileSync(join(REFERENCE, 'counts-500m.asc')));
  for (const name of ['membership.asc', 'membership.tif']) {
    const { grid, values } = await readRaster(files[name]);
    assert.deepEqual([grid, values], [expected.grid, expected.values]);
  }
  for (const name of ['membership.asc', 'range.geojson'])
    assert.ok(files[name].equals(readFileSync(join(output, name))), `${name} differs`);
  assert.deepEqual(withoutRun(summary), withoutRun(readJson(output, 'summary.json')));
});

for (const { name, command, inputs, options, files, needed } of CASES) {
  test(`as on disk: ${name}`, needs('chromium', ...needed), async () => {
    const call = [command, inputs, options, await files()];
    const actual = await inChromium(...call);
    const expected = await onDisk(...call);
    assertClose(asText(withoutRun(actual.summary)), asText(withoutRun(expected.summary)), 'the summary');
    assert.deepEqual(Object.keys(actual.files).sort(), Object.keys(expected.files).sort());
    // A report's sample of points is picked by their bits, and the last bits of a moved point are the engine's.
    for (const own of Object.keys(expected.files).filter((each) => !(options.uncertainty && each === 'report.html')))
      assertClose(await decoded(own, actual.files), await decoded(own, expected.files), own);
  });
}

test('a gzip is read through all its members, and refused if it is damaged', needs('chromium'), async () => {
  const rows = Array.from({ length: 30000 }, (_, i) => `${1000 + ((i * 7919) % 10007)},${1000 + i}\n`);
  const parts = [['x,y\n'], rows.slice(0, 20000), [], rows.slice(20000)];
  const whole = Buffer.concat(parts.map((part) => gzipSync(part.join(''))));
  const info = (bytes) => inChromium('info', 'a.csv.gz', {}, { 'a.csv.gz': bytes });
  assert.equal((await info(whole)).summary.points, rows.length);
  const wrongChecksum = Buffer.from(whole);
  wrongChecksum[whole.length - 6] ^= 1;
  for (const bytes of [whole.subarray(0, -1), whole.subarray(0, 5000), wrongChecksum])
    await assert.rejects(info(bytes), /the gzip file is truncated or damaged/);
});

test('the reports that it makes run', needs('chromium'), async () => {
  for (const call of [
    ['range', 'degrees.csv', {}],
    ['range', 'years.csv', { crs: 28356, by: 'year' }],
    ['assess', 'records.csv', { by: 'species' }],
  ]) {
    const { files } = await inChromium(...call, FILES);
    const { page, requests, logged } = await openReport(dirname(file('report.html', files['report.html'])));
    assert.ok(await page.locator('#map canvas, .step.is-shown').first().isVisible());
    assert.deepEqual([requests, logged], [[], []]);
  }
});
