/** Makes the pictures of the docs from the samples, in the folder given, by default `docs/images`. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runRange } from '../dist/node.js';
import { interpolationPicture } from './interpolation-picture.js';
import { platform } from '../dist/node/platform.js';
import { renderPng } from '../dist/output/png.js';
import { contourPicture } from './contour-picture.js';
import { inApp, SETTLED } from './app-page.js';
import { alphaPicture } from './alpha-picture.js';
import { maxEdgePicture, stepsPicture } from './method-pictures.js';

const SCREEN_DPI = 150;

const folder = process.argv.at(2) ?? 'docs/images';

async function draw(name: string, svg: string): Promise<void> {
  writeFileSync(join(folder, name), Buffer.concat(await renderPng(platform, svg, SCREEN_DPI)));
}

mkdirSync(folder, { recursive: true });
const output = mkdtempSync(join(tmpdir(), 'rangehull-pictures-'));
try {
  await runRange(['samples/nests.txt'], {
    crs: 'EPSG:28356',
    title: 'Range of a simulated infestation',
    formats: ['svg'],
    output,
  });
  await draw('range.png', readFileSync(join(output, 'map.svg'), 'utf8'));
  const programme = { maxEdge: '8km', cell: 200, credible: [0.9, 0.99], zone: 'samples/treated.geojson' };
  await runRange(['samples/nests.txt'], { ...programme, crs: 'EPSG:28356', formats: ['svg'], output });
  await draw('eradication.png', readFileSync(join(output, 'map.svg'), 'utf8'));
  await draw('interpolation.png', interpolationPicture());
  await draw('contours.png', await contourPicture());
  await draw('alpha.png', alphaPicture());
  await draw('method.png', stepsPicture());
  await draw('max-edge.png', maxEdgePicture());
  await inApp(async (page) => {
    await page.getByRole('button', { name: 'Fire ant nests' }).click();
    for (const part of [SETTLED, '.edge text:has-text("about")', '#map .land canvas']) await page.waitForSelector(part);
    await page.screenshot({ path: join(folder, 'app.png') });
  });
} finally {
  rmSync(output, { recursive: true });
}
