/** The app in Chromium, against the command on two threads with its default formats. Neither is given a cell. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { APP_URL, CHROMIUM, inApp, SETTLED } from '../app-page.js';
import { median, printTable, ROUNDS, run, timed } from './measure.js';
import { ROOT, WORK, workloadFile, WORKLOADS } from './workloads.js';

const [ANTS] = WORKLOADS;
const EDGES = [8000, 12_000, 6000, 15_000, 10_000];
/** For the page and its workers to finish what they do unasked. */
const REST_MILLISECONDS = 2000;

function commandSeconds(file: string, ...flags: (string | number)[]): number {
  const args = [
    join(ROOT, 'dist/cli/main.cjs'),
    'range',
    file,
    '--threads',
    2,
    '-q',
    '-o',
    join(WORK, 'out'),
    ...flags,
  ];
  return timed(() => run(process.execPath, args));
}

async function secondsToMap(page: Page, file: string): Promise<number> {
  await page.waitForTimeout(REST_MILLISECONDS);
  const start = performance.now();
  await page.getByLabel('Choose files').setInputFiles(file);
  await page.evaluate(untilShown, SETTLED);
  return (performance.now() - start) / 1000;
}

/** Runs in the page. */
async function untilShown(selector: string): Promise<void> {
  while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
}

/** Runs in the page: from entering a max edge until the figures are settled and drawn. */
async function secondsToSettle([edge, settled]: readonly [number, string]): Promise<number> {
  const field = document.getElementById('option-maxEdge') as HTMLInputElement;
  const start = performance.now();
  field.value = String(edge);
  field.dispatchEvent(new Event('change', { bubbles: true }));
  do await new Promise(requestAnimationFrame);
  while (!document.querySelector(settled));
  return (performance.now() - start) / 1000;
}

/** Runs in the page: moves the slider at every frame, and counts the frames at which the areas have changed. */
async function previewsPerSecond(): Promise<number> {
  const slider = document.querySelector('.edge input[type="range"]') as HTMLInputElement;
  const start = performance.now();
  let previews = 0;
  for (let step = 20, last = ''; step < 180; step++) {
    slider.valueAsNumber = step;
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await new Promise(requestAnimationFrame);
    const areas = document.querySelector('.areas tbody')?.textContent ?? '';
    if (areas !== last) previews++;
    last = areas;
  }
  return (1000 * previews) / (performance.now() - start);
}

export async function app(): Promise<void> {
  if (!CHROMIUM) return console.log('\nSkipped app: it needs Chromium.');
  const tenth = workloadFile(ANTS, ANTS.sets / 10);
  const whole = workloadFile(ANTS, ANTS.sets);
  const edges: [number, number][] = [];
  const previews = await inApp(async (page) => {
    await secondsToMap(page, tenth);
    for (const edge of EDGES) {
      await page.waitForTimeout(REST_MILLISECONDS);
      edges.push([
        await page.evaluate(secondsToSettle, [edge, SETTLED] as const),
        commandSeconds(tenth, '--max-edge', edge),
      ]);
    }
    return page.evaluate(previewsPerSecond);
  });
  const maps: [number, number][] = [];
  for (let round = 0; round < ROUNDS; round++)
    maps.push([await inApp((page) => secondsToMap(page, whole)), commandSeconds(whole)]);
  const row = (title: string, pairs: [number, number][]): string[] => [
    title,
    ...[0, 1].map((side) => `${median(pairs.map((pair) => pair[side])).toFixed(2)} s`),
    median(pairs.map(([own, command]) => own / command)).toFixed(2),
  ];
  printTable(
    'The app',
    ['Task', 'App', 'Command', 'Ratio'],
    [row('A new max edge, on 1,000 `ants` sets', edges), row('The first map of all of `ants`', maps)],
  );
  printTable(
    "The app's previews and size",
    ['Previews a second, while the slider moves', 'Size of the page'],
    [[previews.toFixed(0), `${(statSync(APP_URL).size / 1e6).toFixed(1)} MB`]],
  );
}
