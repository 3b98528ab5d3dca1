/** Writes the samples into the folder given, by default `samples`. They are simulated: no nest in them is real. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reproject } from '../dist/io.js';
import { Random } from './random.js';

type Point = [x: number, y: number];

const random = new Random(2026);

/** A point in an infestation that has spread along a bent valley, in EPSG:28356. `reach` 1 is its known length. */
function inValley(reach: number, width: number): Point {
  const along = reach * (2 * random.uniform() - 1);
  const across = width * (2 * random.uniform() - 1) * (1 - 0.35 * along);
  const [angle, radius] = [1.5 * along + 1.9, 21000 + across];
  return [490000 + radius * Math.cos(angle), 6930000 + radius * Math.sin(angle)];
}

const found = Array.from({ length: 70 }, () => inValley(1, 5500));

/** The nests that were found, and those that one draw of a model adds: mostly near them, sometimes far. */
function draw(): Point[] {
  const [reach, width] = [1.05 + 0.08 * Math.abs(random.normal()), 6200 + 900 * random.normal()];
  const inferred = Array.from({ length: 70 + Math.floor(20 * random.uniform()) }, (): Point => {
    const [x, y] = inValley(reach, width);
    const jump = random.uniform() < 0.02 ? 3000 : 500;
    return [x + jump * random.normal(), y + jump * random.normal()];
  });
  return [...found, ...inferred];
}

function blocks(sets: number): string {
  const block = (number: number): string =>
    `P${number}.\n${draw()
      .map((point) => `${point.map(Math.round).join(' ')}\n`)
      .join('')}`;
  return Array.from({ length: sets }, (_, i) => block(i + 1)).join('');
}

function table(chains: number, draws: number): string {
  const rows = ['chain,draw,longitude,latitude'];
  for (let i = 0; i < chains * draws; i++) {
    const degrees = reproject(draw(), { from: 'EPSG:28356', to: 'EPSG:4326' });
    for (let at = 0; at < degrees.length; at += 2) {
      rows.push(
        `${Math.floor(i / draws) + 1},${(i % draws) + 1},${degrees[at].toFixed(5)},${degrees[at + 1].toFixed(5)}`,
      );
    }
  }
  return `${rows.join('\n')}\n`;
}

const folder = process.argv.at(2) ?? 'samples';
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'nests.txt'), blocks(200));
writeFileSync(join(folder, 'nests.csv'), table(2, 20));
