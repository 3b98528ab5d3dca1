/** `range --by` on a table whose values are interleaved row by row. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { grouped } from '../../dist/base/wording.js';
import { Random } from '../random.js';
import { measureRange, printTable } from './measure.js';
import { WORK } from './workloads.js';

const ROWS = 1_000_000;

function interleaved(values: number): string {
  const random = new Random(5);
  const rows = Array.from({ length: ROWS }, () => {
    const value = Math.floor(values * random.uniform());
    const [x, y] = [value / values, ((value * 7) % values) / values].map(
      (share) => 80_000 * share + 20_000 * random.uniform(),
    );
    return `Species ${value},${x.toFixed(1)},${y.toFixed(1)}\n`;
  });
  const path = join(WORK, `groups-${values}.csv`);
  mkdirSync(WORK, { recursive: true });
  writeFileSync(path, `species,x,y\n${rows.join('')}`);
  return path;
}

export function groups(): void {
  const rows = [10, 500].map((values) => {
    const { seconds, megabytes } = measureRange(interleaved(values), 3000, '--by', 'species', '--cell', 250);
    return [grouped(values), seconds.toFixed(1), Math.round(megabytes)];
  });
  printTable(`--by, on ${grouped(ROWS)} interleaved rows`, ['Values', 'Seconds', 'Peak MB'], rows);
}
