/** npm run bench [-- PART...], where a part is a key of PARTS. Prints Markdown tables. */
import { statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { grouped } from '../../dist/base/wording.js';
import { alpha } from './alpha.js';
import { app } from './app.js';
import { assess } from './assess.js';
import { clip } from './clip.js';
import { contour } from './contour.js';
import { delaunay } from './delaunay.js';
import { credible } from './credible.js';
import { edges } from './edges.js';
import { forms } from './forms.js';
import { grid } from './grid.js';
import { groups } from './groups.js';
import { measurePeer, measureRange, median, printTable, ROUNDS, type Measurement } from './measure.js';
import { rasters } from './rasters.js';
import { shapeFile, SHAPES } from './shapes.js';
import { start } from './start.js';
import { tin } from './tin.js';
import { hasWorkloads, WORK, workloadFile, WORKLOADS, workloadTable } from './workloads.js';

const [ANTS, DENSE] = WORKLOADS;
const STAGES = ['plan', 'outline', 'count', 'deliver'];

function brief({ seconds, megabytes }: Measurement): string {
  return `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
}

/** Each round takes the baseline and then the command, so that both meet the machine in the same mood. */
function speed(): void {
  const [totals, stages]: string[][][] = [[], []];
  for (const workload of WORKLOADS) {
    const { name, sets, maxEdge } = workload;
    const makers = Object.entries(
      workload === ANTS ? { '': workloadFile, ' as CSV': workloadTable } : { '': workloadFile },
    );
    const rounds = Array.from({ length: ROUNDS }, () => ({
      baseline: measurePeer('delaunator', workloadFile(workload, sets), maxEdge) ?? NaN,
      runs: makers.map(([, make]) => measureRange(make(workload, sets), maxEdge)),
      tenths: makers.map(([, make]) => measureRange(make(workload, sets / 10), maxEdge)),
    }));
    makers.forEach(([form], i) => {
      const title = `\`${name}\`${form}`;
      const middle = (pick: (run: Measurement) => number): number => median(rounds.map(({ runs }) => pick(runs[i])));
      const ratios = rounds.map(({ baseline, runs }) => runs[i].seconds / baseline);
      const memory = middle(({ megabytes }) => megabytes);
      totals.push([
        title,
        `${median(rounds.map(({ baseline }) => baseline)).toFixed(2)} s`,
        `${middle(({ seconds }) => seconds).toFixed(2)} s`,
        `${median(ratios).toFixed(2)} (${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`,
        `${memory.toFixed(0)} MB`,
        (memory / median(rounds.map(({ tenths }) => tenths[i].megabytes))).toFixed(2),
      ]);
      const own = STAGES.map((stage) => middle(({ summary }) => summary.run.stages[stage]));
      stages.push([
        title,
        ...[middle(({ seconds, summary }) => seconds - summary.run.seconds), ...own].map((seconds) =>
          seconds.toFixed(2),
        ),
      ]);
    });
  }
  printTable(
    'The whole command',
    ['Workload', 'Baseline', 'Command', 'Ratio (range)', 'Peak memory', 'Over that at a tenth'],
    totals,
  );
  printTable('Seconds by stage', ['Workload', 'start and exit', ...STAGES], stages);
}

/** The report is all made in the deliver stage, whose time is far steadier than the whole command's. */
function report(): void {
  const rows = WORKLOADS.map((workload) => {
    const run = (formats: string): Measurement =>
      measureRange(workloadFile(workload, workload.sets), workload.maxEdge, '--formats', formats);
    const rounds = Array.from({ length: ROUNDS }, () => [run('geojson,tif'), run('geojson,tif,html')]);
    const [without, withReport] = [0, 1].map((i) => median(rounds.map((runs) => runs[i].seconds)));
    const added = median(rounds.map(([a, b]) => b.summary.run.stages.deliver - a.summary.run.stages.deliver));
    return [
      `\`${workload.name}\``,
      ...[without, withReport].map((seconds) => `${seconds.toFixed(2)} s`),
      `${added.toFixed(2)} s (${((100 * added) / without).toFixed(0)}%)`,
      `${(statSync(join(WORK, 'out/report.html')).size / 1e6).toFixed(2)} MB`,
    ];
  });
  printTable('The report', ['Workload', 'Without', 'With', 'Added to deliver', 'Size'], rows);
}

function peers(): void {
  const shares = { rangehull: 1, concaveman: 10, jts: 10, turf: 200 };
  const baselines = WORKLOADS.map(
    (workload) => measurePeer('delaunator', workloadFile(workload, workload.sets), workload.maxEdge) ?? NaN,
  );
  const rows = Object.entries(shares).map(([peer, share]) => [
    peer,
    `1/${share}`,
    ...WORKLOADS.map((workload, i) => {
      const seconds = measurePeer(peer, workloadFile(workload, workload.sets / share), workload.maxEdge);
      return seconds === undefined ? 'not installed' : ((seconds * share) / baselines[i]).toFixed(2);
    }),
  ]);
  printTable(
    'Peers, times the baseline',
    ['Peer', 'Share of the sets', ...WORKLOADS.map(({ name }) => `\`${name}\``)],
    rows,
  );
}

function growth(): void {
  const many = WORKLOADS[2];
  const rows = [
    ...[1e4, 1e5, 1e6].map((sets) => [
      `${grouped(sets)} \`many\` sets`,
      brief(measureRange(workloadFile(many, sets), many.maxEdge)),
    ]),
    ...[5e4, 5e5, 5e6].map((points) => [
      `One \`dense\` set of ${grouped(points)} points`,
      brief(measureRange(workloadFile(DENSE, 1, points), DENSE.maxEdge)),
    ]),
  ];
  for (const threads of [2, 8]) {
    const run = measureRange(workloadFile(ANTS, 1000), ANTS.maxEdge, '--cell', 8, '--threads', threads);
    rows.push([
      `1,000 \`ants\` sets on ${grouped(run.summary.columns * run.summary.rows)} nodes, ${threads} threads`,
      brief(run),
    ]);
  }
  printTable('Growth', ['Input', 'Whole command'], rows);
}

function shapes(): void {
  const sizes = [[200, 1400], [200, 14_000], [1, 100_000], [1, 1_000_000]]; // prettier-ignore
  const window = ['--bounds', '420000,6880000,540000,7000000'];
  const rows = Object.keys(SHAPES).map((name) => [
    name,
    ...sizes.map(([sets, points]) => brief(measureRange(shapeFile(name, sets, points), 10_000, ...window))),
  ]);
  printTable('Awkward shapes', ['Sets × points', ...sizes.map((size) => size.map(grouped).join(' × '))], rows);
}

const ON_WORKLOADS = { speed, forms, report, peers, growth, credible, edges, clip, app };
const PARTS: Record<string, () => void | Promise<void>> = {
  ...ON_WORKLOADS,
  start,
  alpha,
  assess,
  shapes,
  rasters,
  tin,
  grid,
  contour,
  delaunay,
  groups,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
console.error(`Inputs are kept in ${WORK}.`);
printTable(
  'The machine',
  ['Node', 'CPUs', 'Processor', 'Rounds'],
  [[process.versions.node, availableParallelism(), cpus()[0].model, ROUNDS]],
);
for (const part of wanted) {
  if (!(part in PARTS)) throw new Error(`${part} is none of ${Object.keys(PARTS).join(', ')}.`);
  if (!(part in ON_WORKLOADS) || hasWorkloads()) await PARTS[part]();
  else console.log(`\nSkipped ${part}: the workloads need ../shared/bench.`);
}
