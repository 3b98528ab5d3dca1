import { FileSession } from '../node/file-session.js';
import { checkWritable } from '../node/staging.js';
import { checkGridRequest, chooseGrid } from '../range/choose-grid.js';
import { count, gridRequest } from './count.js';
import { deliver, formatsOf, type RangeResult } from './deliver.js';
import { loadGeoJsonWriter } from './geojson-output.js';
import { listInputs, totalBytes } from './inputs.js';
import type { OutlineLog } from './log.js';
import { makeLog, type LogJob } from './make-log.js';
import {
  checkOutlineOptions,
  checkOutput,
  mapOptionsOf,
  type MapOptions,
  type OutlineOptions,
  type OutputOptions,
} from './options.js';
import { RunClock } from './summary.js';
import { withThreads, type Threads } from './threads.js';
import type { Monitor } from '../base/progress.js';

export interface RunRangeOptions extends OutlineOptions, MapOptions, OutputOptions {}

/** The job of `rangehull range`: maps the point sets in `inputs` into the folder `output`. */
export async function runRange(inputs: string | readonly string[], given: RunRangeOptions): Promise<RangeResult> {
  checkOutput(given);
  const clock = new RunClock(given.command);
  const options = clock.attach(given);
  mapOptionsOf(options);
  checkWritable(options.output);
  return withInputs(inputs, options, async (job) => {
    const log = await makeLog({
      ...job,
      onPlan(plan, reach) {
        checkGridRequest(gridRequest(plan, options), reach);
        if (formatsOf(options).includes('geojson'))
          setTimeout(() => void loadGeoJsonWriter().catch(() => undefined), 20).unref();
      },
    });
    return mapLog(
      log,
      job.threads,
      job.inputs.map(({ path }) => path),
      options,
      clock,
    );
  });
}

/** Runs `work` with the inputs listed and the threads started, and closes both after it. */
export async function withInputs<T>(
  paths: string | readonly string[],
  options: LogJob['options'],
  work: (job: LogJob) => Promise<T>,
  shares = 1,
): Promise<T> {
  checkOutlineOptions(options);
  options.signal?.throwIfAborted();
  const session = new FileSession();
  try {
    const { inputs, warnings } = await listInputs(paths, session, options.signal);
    return await withThreads(options.threads, totalBytes(inputs) / shares, (threads) =>
      work({ inputs, warnings, options, threads, session }),
    );
  } finally {
    session.close();
  }
}

/** Stages 3 and 4. */
export async function mapLog(
  log: OutlineLog,
  threads: Threads,
  inputs: readonly string[],
  options: MapOptions & OutputOptions & Monitor,
  clock: RunClock,
): Promise<RangeResult> {
  const { grid, chosen } = chooseGrid(gridRequest(log.plan, options), log.census);
  const counts = await count(log, grid, threads, options);
  return deliver({ log, counts, chosen, inputs, threads, clock }, options);
}
