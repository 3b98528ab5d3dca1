/** What comparing eight max edges adds to a run, which should be no more than the run itself. */
import { measureRange, median, printTable, ROUNDS } from './measure.js';
import { workloadFile, WORKLOADS } from './workloads.js';

export function edges(): void {
  const cases = [[], ['--compare-edges', 'auto']];
  const rows = WORKLOADS.map((workload) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      cases.map((flags) => measureRange(workloadFile(workload, workload.sets), workload.maxEdge, ...flags)),
    );
    const [plain, compared] = cases.map((_, i) => median(rounds.map((round) => round[i].seconds)));
    return [
      `\`${workload.name}\``,
      plain.toFixed(2),
      compared.toFixed(2),
      (compared / plain).toFixed(2),
      median(rounds.map((round) => round[1].megabytes)).toFixed(0),
    ];
  });
  const header = ['Workload', 'Plain, seconds', '`--compare-edges auto`', 'Times the plain run', 'Peak MB'];
  printTable('Eight max edges', header, rows);
}
