/** What the commands print: progress, choices and warnings on stderr, results on stdout. */
import type { Choice, Warning } from '../base/notices.js';
import type { Monitor, Progress } from '../base/progress.js';
import { grouped } from '../base/wording.js';
import { discardPartials } from '../node/staging.js';
import type { TerminalFlags } from './flags.js';

const STAGE_NAMES = {
  plan: 'reading',
  outline: 'outlining',
  count: 'counting',
  measure: 'measuring',
  triangulate: 'triangulating',
  constrain: 'constraining',
  conform: 'conforming',
  interpolate: 'interpolating',
  deliver: 'writing',
};
const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

interface Bar {
  show(progress: Progress): void;
  stop(): void;
}

async function startBar(): Promise<Bar> {
  const { SingleBar } = await import('cli-progress');
  // Left to itself the bar turns off line wrapping, which a run that is killed would leave off.
  const bar = new SingleBar({
    format: '{stage} [{bar}] {percentage}% {detail}',
    barsize: 24,
    clearOnComplete: true,
    linewrap: true,
  });
  let current: { stage: Progress['stage']; since: number } | undefined;
  bar.start(1, 0, { stage: STAGE_NAMES.plan, detail: '' });
  return {
    show({ stage, fraction, sets }) {
      if (current?.stage !== stage) current = { stage, since: performance.now() };
      const seconds = (performance.now() - current.since) / 1000;
      const isTimed = seconds > 0.05 && fraction > 0 && stage !== 'deliver';
      const rate = isTimed ? `, ${grouped(Math.round((sets * (stage === 'count' ? fraction : 1)) / seconds))}/s` : '';
      const left = isTimed ? `, ${Math.ceil((seconds * (1 - fraction)) / fraction)} s left` : '';
      bar.update(fraction, {
        stage: STAGE_NAMES[stage],
        detail: sets > 0 ? `${grouped(sets)} sets${rate}${left}` : left.slice(2),
      });
    },
    stop: () => bar.stop(),
  };
}

/** Runs a job with a progress bar, if stderr is a terminal, and cleans up if it is interrupted while writing. */
export async function monitored<T>({ quiet }: TerminalFlags, job: (monitor: Monitor) => Promise<T>): Promise<T> {
  const bar = process.stderr.isTTY && !quiet ? await startBar() : undefined;
  let isGuarded = false;
  const onProgress = (progress: Progress): void => {
    bar?.show(progress);
    // Until there is something to clean up, a signal keeps its power to end the process at once.
    if (progress.stage !== 'deliver' || isGuarded) return;
    isGuarded = true;
    for (const [signal, code] of Object.entries(SIGNALS)) {
      process.once(signal, () => {
        discardPartials();
        process.exit(code);
      });
    }
  };
  try {
    return await job({ onProgress });
  } finally {
    bar?.stop();
  }
}

export function printNotices(
  { chosen = [], warnings }: { chosen?: Choice[]; warnings: Warning[] },
  { quiet }: TerminalFlags,
): void {
  if (quiet) return;
  for (const { name, value, flag } of chosen) console.error(`Chose ${name}: ${value} (override with ${flag})`);
  for (const { message } of warnings) console.error(`Warning: ${message}`);
}

/** Prints a job's summary: as JSON if that was asked for, else its notices and then `text`. */
export function printSummary(
  summary: { chosen?: Choice[]; warnings: Warning[] },
  text: string,
  flags: TerminalFlags,
): void {
  printNotices(summary, flags);
  if (flags.json) console.log(JSON.stringify(summary));
  else if (!flags.quiet) console.log(text);
}

/** Rows as columns that line up on the right. */
export function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  ')).join('\n');
}

/** The command line as a shell would take it. */
export function commandLine(): string {
  const quote = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return ['rangehull', ...process.argv.slice(2).map(quote)].join(' ');
}
