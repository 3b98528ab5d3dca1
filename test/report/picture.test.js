import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { chromium } from 'playwright-core';
import { runRange } from '../../dist/node.js';
import { asBlocks, mapSets } from '../support/points.js';
import { needs, program, PYTHON } from '../support/programs.js';
import { file, folder, ROOT, SAMPLE_TEXT, warningCodes } from '../support/run.js';

const SETS = mapSets(12, 30);
const CRS = 'EPSG:28356';

/** Sets about a centre, `width` by `height` across. */
function setsAbout([x, y], width, height) {
  const spread = (i, ratio) => ((i * ratio) % 1) - 0.5;
  return Array.from({ length: 6 }, (_, k) =>
    Array.from({ length: 40 }, (_, i) => [
      x + width * spread(40 * k + i, 0.7548777),
      y + height * spread(40 * k + i, 0.5698403),
    ]),
  );
}

async function draw(options, sets = SETS) {
  const output = folder();
  const input = sets === SAMPLE_TEXT ? sets : file('sets.txt', asBlocks(sets));
  const result = await runRange([input], { formats: ['svg'], threads: 1, output, ...options });
  const svg = readFileSync(join(output, 'map.svg'), 'utf8');
  assert.equal(XMLValidator.validate(svg), true);
  assert.doesNotMatch(svg, /NaN|Infinity|undefined|href|url\(/);
  return { ...result, output, svg };
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  htmlEntities: true,
  isArray: (name) => ['text', 'path', 'rect', 'circle'].includes(name),
});
const groupOf = (svg, id) => parser.parse(svg.match(new RegExp(`<g id="${id}"[^]*?</g>`))[0]).g;
const wordsOf = (svg, id) => groupOf(svg, id).text.map((text) => text['#text']);
const numberIn = (label) => parseFloat(label.replaceAll(',', '').replace('−', '-'));

/** From page to coordinates, as a reader would get it from the ticks' labels. */
function axisOf(svg, axis) {
  const [a, b] = groupOf(svg, `${axis}-ticks`).text.map((text) => [Number(text[axis]), numberIn(text['#text'])]);
  return (at) => a[1] + ((at - a[0]) * (b[1] - a[1])) / (b[0] - a[0]);
}

test('the levels lie where the ticks say, largest lowest, and the legend has their areas', async () => {
  const { svg, levels } = await draw({ crs: CRS }, SAMPLE_TEXT);
  const paths = groupOf(svg, 'levels').path;
  assert.deepEqual(
    paths.map(({ id }) => id),
    levels.map(({ alpha }) => `level-${alpha}`),
  );
  const legend = wordsOf(svg, 'legend');
  assert.equal(legend[0], 'probability above 0.1%');
  levels.forEach(({ region, area }, i) => {
    const [x, y] = paths[i].d.match(/[\d.]+/g).map(Number);
    const [ring] = region[0];
    assert.ok(Math.hypot(1000 * axisOf(svg, 'x')(x) - ring[0], 1000 * axisOf(svg, 'y')(y) - ring[1]) < 20);
    assert.ok(Math.abs(numberIn(legend[2 * i + 1]) - area / 1e6) <= 0.5);
  });
  assert.match(wordsOf(svg, 'caption').join(' '), /200 point sets.*pointwise.*EPSG:28356/);
  assert.doesNotMatch(svg, /Natural Earth|id="land"/);
});

test('the scale bar is as long as it says, in any unit', async () => {
  for (const [unit, metres] of [
    ['ft', 0.3048],
    ['km', 1000],
    [undefined, 1],
  ]) {
    const { svg } = await draw({ unit }, setsAbout([5000, 5000], 900, 700));
    const [label] = wordsOf(svg, 'scale-bar');
    assert.match(label, unit ? /^[125]0* k?m$/ : /^[125]0* units$/);
    const along = axisOf(svg, 'x');
    const drawn = (along(Number(groupOf(svg, 'scale-bar').rect[0].width)) - along(0)) * metres;
    assert.ok(Math.abs(drawn / (numberIn(label) * (label.endsWith('km') ? 1000 : 1)) - 1) < 1e-3, label);
  }
});

test('a wide map has a base map and its credit, and owns up to a stretched scale', async () => {
  const { svg } = await draw({ crs: 'EPSG:3857' }, setsAbout([1.1e6, 8_399_738], 8e6, 4e6));
  for (const id of ['sea', 'land', 'coastlines', 'borders']) assert.ok(groupOf(svg, id).path[0].d.length > 20);
  assert.match(wordsOf(svg, 'caption').join(' '), /are (2|1\.9\d|2\.0\d) times.*Natural Earth, 1:50\smillion/);
});

test('points can be left out, bounds are drawn, and empty levels are listed as such', async () => {
  assert.ok(groupOf((await draw({})).svg, 'points').circle.length >= 60);
  assert.doesNotMatch((await draw({ points: false })).svg, /<circle|sample of/);
  const apart = [0, 1].flatMap((i) => setsAbout([5000 + 2000 * i, 5000], 900, 700));
  const { svg } = await draw({ levels: [0.1], bounds: [4000, 4000, 8000, 6000] }, apart);
  assert.deepEqual(wordsOf(svg, 'legend').slice(0, 2), ['probability above 90%', 'empty']);
  const [west] = groupOf(svg, 'grid-limit').path[0].d.match(/[\d.]+/g);
  assert.ok(Math.abs(axisOf(svg, 'x')(west) - 4000) < 2);
});

test('a title stays text, and letters that the PNG lacks get a warning', needs('time'), async () => {
  const title = `<script>"a" & 'b'</script> Ελλάδα 日本`;
  const { svg, summary } = await draw({ title });
  assert.deepEqual(wordsOf(svg, 'heading'), [title]);
  assert.ok(!warningCodes(summary).includes('missing_glyphs'));
  const { warnings } = await draw({ title, formats: ['png', 'svg'] });
  assert.match(warnings.find(({ code }) => code === 'missing_glyphs').message, /lacks "日" and "本",/);
  assert.ok(warningCodes(await draw({ title: 'long '.repeat(200) })).includes('title_cut'));
});

test(
  'the PNG has its size in print, the levels’ colours, and the same bytes each time',
  needs('gdal', 'time'),
  async () => {
    const options = { crs: CRS, formats: ['png', 'svg'] };
    const runs = [await draw(options, SAMPLE_TEXT), await draw({ ...options, threads: 2 }, SAMPLE_TEXT)];
    const [path, other] = runs.map(({ output }) => join(output, 'map.png'));
    assert.equal(runs[0].svg, runs[1].svg);
    assert.ok(readFileSync(path).equals(readFileSync(other)));
    const script = `
import collections, json, struct, sys, zlib
from osgeo import gdal
data = open(sys.argv[1], 'rb').read()
at = data.index(b'pHYs')
across, down, unit, crc = struct.unpack('>IIBI', data[at + 4:at + 17])
assert crc == zlib.crc32(data[at:at + 13]) and across == down and unit == 1
image = gdal.Open(sys.argv[1])
seen = collections.Counter(zip(*image.ReadAsArray()[:3, ::4, ::4].reshape(3, -1).tolist()))
print(json.dumps([1000 * image.RasterXSize / across, across * 0.0254, ['#%02x%02x%02x' % c for c in seen if seen[c] > 200]]))`;
    const [millimetres, dpi, colours] = JSON.parse(program(PYTHON, ['-c', script, path]));
    assert.deepEqual([millimetres, dpi].map(Math.round), [170, 300]);
    for (const { fill } of groupOf(runs[0].svg, 'levels').path) assert.ok(colours.includes(fill), fill);
  },
);

test('in a browser no text overlaps another or leaves the page', needs('chromium'), async (t) => {
  const executablePath = program('sh', ['-c', 'command -v chromium']).trim();
  const browser = await chromium.launch({ executablePath });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const hundred = Array.from({ length: 100 }, (_, i) => (i + 1) / 101);
  for (const [options, sets] of [
    [{ crs: CRS, title: 'A title that goes on and on. '.repeat(12) }, SETS],
    [{ unit: 'm', title: 'W'.repeat(90), levels: hundred }, setsAbout([1e12, -1e12], 60, 900)],
    [{ unit: 'm' }, setsAbout([1e-6, 1e-6], 1e-8, 1e-9)],
    [{ unit: 'us-ft' }, setsAbout([-6.4e6, 1.9e7], 4e6, 3e6)],
  ]) {
    await page.setContent((await draw(options, sets)).svg);
    const [sheet, ...boxes] = await page.$$eval('svg, text', (all) =>
      all.map((one) => ({ ...one.getBoundingClientRect().toJSON(), words: one.textContent })),
    );
    assert.ok(boxes.length > 20);
    boxes.forEach((a, i) => {
      assert.ok(
        a.left >= sheet.left && a.right <= sheet.right && a.top >= sheet.top && a.bottom <= sheet.bottom,
        a.words,
      );
      const meets = (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      assert.equal(boxes.slice(0, i).find(meets)?.words, undefined, a.words);
    });
  }
});

test('the picture in the docs is small, and is what its script makes', needs('time'), () => {
  const [made, kept] = [folder(), join(ROOT, 'docs/images/range.png')];
  program(process.execPath, ['.build/make-pictures.js', made], { cwd: ROOT });
  assert.ok(statSync(kept).size < 250_000);
  assert.ok(readFileSync(join(made, 'range.png')).equals(readFileSync(kept)), 'Run: npm run pictures');
});
