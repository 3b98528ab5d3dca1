/** What --buffer, --clip and --sites each add to a run. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../dist/base/random.js';
import type { Bounds } from '../../dist/index.js';
import { commandCells } from './command.js';
import { measureRange, median, printTable, ROUNDS } from './measure.js';
import { ROOT, WORK, workloadFile, WORKLOADS } from './workloads.js';

const COAST_VERTICES = 100_000;
const SETS = 1000;
const SITES = 10_000;
const MOST_SITES = 1_000_000;

/** An island, rough at every scale, whose shore runs through the middle of the bounds. */
export function coastFile([west, south, east, north]: Bounds, vertices = COAST_VERTICES): string {
  const radius = (east - west) / 3;
  const ring = Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices;
    let reach = radius;
    for (let waves = 5; waves < vertices / 4; waves = 2 * waves + 1)
      reach += (0.4 * radius * Math.sin(waves * (angle + 1))) / waves ** 0.75;
    return [(west + east) / 2 - 0.8 * radius + reach * Math.cos(angle), (south + north) / 2 + reach * Math.sin(angle)];
  });
  const path = join(WORK, 'coast.geojson');
  writeFileSync(path, JSON.stringify({ type: 'Polygon', coordinates: [[...ring, ring[0]]] }));
  return path;
}

function sitesFile([west, south, east, north]: Bounds, length: number): string {
  const random = new Random(1);
  const path = join(WORK, `sites-${length}.csv`);
  const between = (from: number, to: number): number => Math.round(from + (to - from) * random.uniform());
  const rows = Array.from({ length }, (_, i) => `${i},${between(west, east)},${between(south, north)}\n`);
  writeFileSync(path, `name,x,y\n${rows.join('')}`);
  return path;
}

/** Counting takes time in proportion to the sets, so these are few: the figure of interest is the memory. */
function mostSites(): void {
  const sites = sitesFile([457_700, 6_916_700, 520_600, 6_962_200], MOST_SITES);
  const range = [
    'range',
    join(ROOT, 'samples/nests.txt'),
    '--crs',
    'EPSG:28356',
    '--sites',
    sites,
    '-o',
    join(WORK, 'out'),
  ];
  const rows = ['geojson', 'shp', 'geojson,tif,asc,html', 'gpkg'].map((formats) => [
    formats,
    ...commandCells([...range, '--formats', formats]),
  ]);
  printTable('A million sites on samples/nests.txt', ['Formats', 'Seconds', 'Peak MB'], rows);
}

export function clip(): void {
  const [ants] = WORKLOADS;
  const file = workloadFile(ants, SETS);
  const { bounds } = measureRange(file, ants.maxEdge).summary;
  const cases: [string, (string | number)[]][] = [
    ['None', []],
    ['`--clip`, a coast of 100,000 vertices', ['--clip', coastFile(bounds)]],
    ['`--sites`, 10,000', ['--sites', sitesFile(bounds, SITES)]],
    ['`--buffer 2000`', ['--buffer', 2000]],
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
  mostSites();
}
