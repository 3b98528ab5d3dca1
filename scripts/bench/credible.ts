/** What credible regions add to a run, which should be no more than the run itself. */
import { measureRange, median, printTable, ROUNDS } from './measure.js';
import { workloadFile, WORKLOADS } from './workloads.js';

export function credible(): void {
  const [ants] = WORKLOADS;
  const cases = [[], ['--credible', '0.95,0.99']];
  const rounds = Array.from({ length: ROUNDS }, () =>
    cases.map((flags) => measureRange(workloadFile(ants, ants.sets), ants.maxEdge, ...flags)),
  );
  const seconds = cases.map((_, i) => median(rounds.map((round) => round[i].seconds)));
  const rows = cases.map((flags, i) => [
    flags.length > 0 ? `\`${flags.join(' ')}\`` : 'None',
    seconds[i].toFixed(2),
    (seconds[i] / seconds[0]).toFixed(2),
    median(rounds.map((round) => round[i].megabytes)).toFixed(0),
  ]);
  printTable('Credible regions on `ants`', ['Flags', 'Seconds', 'Times the plain run', 'Peak MB'], rows);
}
