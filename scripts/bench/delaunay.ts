/** Delaunay triangulation above the plane, beside Qhull and delaunay-triangulate. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { grouped } from '../../dist/base/wording.js';
import { delaunay as triangulate } from '../../dist/index.js';
import { rowsOf } from '../../dist/simplex/samples.js';
import { Random } from '../random.js';
import { median, printTable, ROUNDS, run, timed } from './measure.js';
import { ROOT, WORK } from './workloads.js';

// It has no types.
const npmPeer = createRequire(import.meta.url)('delaunay-triangulate') as (points: number[][]) => number[][];
const SIDE = 46;
/** The peer's points are doubled until a run takes this long, so that none takes much over a minute. */
const PEER_SECONDS = Number(process.env.PEER_SECONDS ?? 20);

function randomRows(count: number, dimension: number): number[][] {
  const random = new Random(1);
  return rowsOf(
    new Float64Array(count * dimension).map(() => random.uniform()),
    dimension,
  );
}

function lattice(step: number): number[][] {
  return Array.from({ length: SIDE ** 3 }, (_, i) =>
    [1, SIDE, SIDE ** 2].map((unit) => step * (Math.floor(i / unit) % SIDE)),
  );
}

/** The CPU seconds that Qhull reports, which leave out reading and printing; NaN if it is not installed. */
function qhullSeconds(points: number[][]): number {
  const input = [points[0].length, points.length, ...points.map((point) => point.join(' '))].join('\n');
  const { error, stderr, stdout } = spawnSync('qdelaunay', ['Qt', 's'], { input, encoding: 'utf8' });
  return error ? NaN : Number(/CPU seconds to compute hull \(after input\):\s*(\S+)/.exec(stderr + stdout)?.[1]);
}

/** The same clock as Qhull's. */
function cpuSeconds(work: () => unknown): number {
  let seconds = 0;
  timed(() => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    seconds = (user + system) / 1e6;
  });
  return seconds;
}

function besideQhull(): void {
  const cases = { '3-D': randomRows(100_000, 3), '4-D': randomRows(10_000, 4) };
  const rows = Object.entries(cases).map(([name, points]) => {
    const rounds = Array.from({ length: ROUNDS }, () => [cpuSeconds(() => triangulate(points)), qhullSeconds(points)]);
    const [own, qhull] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
    const peer = Number.isNaN(qhull) ? ['not installed', ''] : [qhull.toFixed(2), (own / qhull).toFixed(2)];
    return [`${grouped(points.length)} in ${name}`, own.toFixed(2), ...peer];
  });
  printTable('Delaunay beside Qhull', ['Random points', 'rangehull, s', 'Qhull, s', 'Times Qhull'], rows);
}

function lattices(): void {
  const cases = {
    Random: randomRows(SIDE ** 3, 3),
    'Lattice, steps of 1': lattice(1),
    'Lattice, steps of 0.1': lattice(0.1),
  };
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.values(cases).map((points) => cpuSeconds(() => triangulate(points))),
  );
  const rows = Object.keys(cases).map((name, i) => [
    name,
    median(rounds.map((round) => round[i])).toFixed(2),
    median(rounds.map((round) => round[i] / round[0])).toFixed(1),
  ]);
  printTable('Lattices', [`${grouped(SIDE ** 3)} points in 3-D`, 'Seconds', 'Times random'], rows);
}

function besideNpm(): void {
  const rows: string[][] = [];
  for (let count = 3125, peer = 0; count <= 100_000 && peer < PEER_SECONDS; count *= 2) {
    const points = randomRows(count, 3);
    const own = cpuSeconds(() => triangulate(points));
    peer = cpuSeconds(() => npmPeer(points));
    rows.push([grouped(count), own.toFixed(2), peer.toFixed(2), (peer / own).toFixed(0)]);
  }
  const header = ['Random points in 3-D', 'rangehull, s', 'delaunay-triangulate, s', 'Times as long'];
  printTable('Delaunay beside delaunay-triangulate', header, rows);
}

function command(): void {
  const [input, output] = [join(WORK, 'space.csv'), join(WORK, 'space.json')];
  mkdirSync(WORK, { recursive: true });
  writeFileSync(input, randomRows(100_000, 3).join('\n'));
  const work = (): unknown => run(process.execPath, [join(ROOT, 'dist/cli/main.cjs'), 'delaunay', input, '-o', output]);
  const seconds = median(Array.from({ length: ROUNDS }, () => timed(work)));
  printTable('The delaunay command', ['Random points', 'Wall time, s'], [['100,000 in 3-D', seconds.toFixed(2)]]);
}

export function delaunay(): void {
  besideQhull();
  lattices();
  besideNpm();
  command();
}
