/** What --buffer, --clip and --sites each add to a run. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../dist/base/random.js';
import type { Bounds } from '../../dist/index.js';
import { measureRange, median, printTable, ROUNDS } from './measure.js';
import { WORK, workloadFile, WORKLOADS } from './workloads.js';

const COAST_VERTICES = 100_000;
const SETS = 1000;
const SITES = 10_000;

/** An island, rough at every scale, whose shore runs through the middle of the bounds. */
function coastFile([west, south, east, north]: Bounds): string {
  const radius = (east - west) / 3;
  const ring = Array.from({ length: COAST_VERTICES }, (_, i) => {
    const angle = (2 * Math.PI * i) / COAST_VERTICES;
    let reach = radius;
    for (let waves = 5; waves < COAST_VERTICES / 4; waves = 2 * waves + 1)
      reach += (0.4 * radius * Math.sin(waves * (angle + 1))) / waves ** 0.75;
    return [(west + east) / 2 - 0.8 * radius + reach * Math.cos(angle), (south + north) / 2 + reach * Math.sin(angle)];
  });
  const path = join(WORK, 'coast.geojson');
  writeFileSync(path, JSON.stringify({ type: 'Polygon', coordinates: [[...ring, ring[0]]] }));
  return path;
}

function sitesFile([west, south, east, north]: Bounds): string {
  const [random, path] = [new Random(1), join(WORK, 'sites.csv')];
  const between = (from: number, to: number): number => Math.round(from + (to - from) * random.uniform());
  const rows = Array.from({ length: SITES }, (_, i) => `${i},${between(west, east)},${between(south, north)}\n`);
  writeFileSync(path, `name,x,y\n${rows.join('')}`);
  return path;
}

export function clip(): void {
  const [ants] = WORKLOADS;
  const file = workloadFile(ants, SETS);
  const { bounds } = measureRange(file, ants.maxEdge).summary;
  const cases: [string, (string | number)[]][] = [
    ['None', []],
    ['--clip, a coast of 100,000 vertices', ['--clip', coastFile(bounds)]],
    ['--sites, 10,000', ['--sites', sitesFile(bounds)]],
    ['--buffer 2000', ['--buffer', 2000]],
  ];
  const rows = cases.map(([name, flags]) => {
    const runs = Array.from({ length: ROUNDS }, () => measureRange(file, ants.maxEdge, ...flags));
    return [
      name,
      median(runs.map(({ seconds }) => seconds)).toFixed(1),
      Math.round(median(runs.map(({ megabytes }) => megabytes))),
    ];
  });
  printTable('Clipping, sites and buffers on 1,000 sets of ants', ['Flag', 'Seconds', 'Peak MB'], rows);
}
