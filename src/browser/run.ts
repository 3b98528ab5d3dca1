/** Runs a job on files in memory, and gathers what it makes. */
import { platform } from '#platform';
import { concatBytes } from '../base/buffers.js';
import { usageError } from '../base/errors.js';
import { listed, quoted } from '../base/wording.js';
import type { Inputs } from '../input/list.js';
import type { GroupsSummary } from '../jobs/range/by/summary.js';
import type { Summary } from '../jobs/range/delivery/summary.js';
import type { ShardSummary } from '../jobs/shards/shard.js';
import { checkJobOptions, finishJob, jobOfCommand, startJob, type JobName, type ResultOf } from '../jobs/table.js';
import { COMMANDS, type CommandName, type CommandOptions } from '../options/commands.js';
import { PRINTING } from '../options/running.js';
import type { OutputContent } from '../output/files.js';
import { MemoryHost, type FileMap } from './host.js';

/**
 * What a command's `--json` would print: the summary type of its function in `rangehull/node`. For `merge` it is that
 * of all the values if the shards were made with `by`.
 */
export type SummaryOf<Command extends CommandName> = Command extends 'range'
  ? Summary
  : ReturnType<ResultOf<Command>['summary']>;

/** The result of {@link run}. */
export interface RunResult<Summary> {
  /** What `--json` would print. */
  summary: Summary;
  /** Each output's bytes by its name, as the command would write them. Those of a value of `by` are `VALUE/NAME`. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
}

/**
 * Runs one share of `range`, and gives its shard.
 *
 * @hidden
 */
export function run(
  command: 'range',
  inputs: Inputs,
  options: CommandOptions<'range'> & { shard: string },
  files: FileMap,
): Promise<RunResult<ShardSummary>>;
/**
 * Runs `range` for each value of `by`, with settings of its own.
 *
 * @hidden
 */
export function run(
  command: 'range',
  inputs: Inputs,
  options: CommandOptions<'range'> & { separate: true },
  files: FileMap,
): Promise<RunResult<GroupsSummary<null>>>;
/**
 * Runs `range` for each value of `by`.
 *
 * @hidden
 */
export function run(
  command: 'range',
  inputs: Inputs,
  options: CommandOptions<'range'> & { by: string | number },
  files: FileMap,
): Promise<RunResult<GroupsSummary>>;
/**
 * Runs any command in memory, on the caller's thread, and gives its summary and its files. The result is typed for each
 * command. For `range`, the summary is a {@link node!ShardSummary | ShardSummary} with `shard`, and a
 * {@link node!GroupsSummary | GroupsSummary} with `by`.
 *
 * Where a command writes one file, the option `output` gives its name and so its format. By default that is
 * `hull.geojson`, `tin.geojson`, `contour.geojson`, `grid.tif`, `delaunay.json` or, for the I-th shard, `I.shard`.
 * `assess` gives all its files by default. `pts2polys` takes its arguments as the options `sampleSize`, `minLen`,
 * `gridSize`, `minX`, `maxX`, `minY` and `maxY`.
 *
 * @param inputs A name in `files`, or an array of names.
 * @param options The command's flags. Those that name files, such as `zone`, name them in `files` too.
 * @param files All the files that the command may read.
 */
export function run<Command extends CommandName>(
  command: Command,
  inputs: Inputs,
  options: CommandOptions<Command>,
  files: FileMap,
): Promise<RunResult<SummaryOf<Command>>>;
export async function run(
  command: CommandName,
  inputs: Inputs,
  given: object,
  files: FileMap,
): Promise<RunResult<unknown>> {
  if (!Object.hasOwn(COMMANDS, command)) {
    const cure = `Give ${listed(Object.keys(COMMANDS), 'or')}.`;
    throw usageError({ code: 'bad_argument', problem: `${quoted(String(command))} is not a command.`, cure });
  }
  const name = jobOfCommand(command, given);
  const options = checkJobOptions(name, withoutIdle(given, name));
  // `assess` makes files only for an output, and a folder has them all.
  if (name === 'assess') options.output ??= './';
  const host = new MemoryHost(platform, files ?? {});
  try {
    const result = await startJob(name, host, inputs, options);
    const made: RunResult<unknown>['files'] = {};
    for await (const [own, content] of result.files) {
      made[own] = toBytes(await content());
      options.signal?.throwIfAborted();
    }
    return { summary: finishJob(result, options), files: made };
  } finally {
    await host.close();
  }
}

/** A form that is built from the schema may pass the flags that say how to print, and a `shard` of null. */
function withoutIdle(given: object, job: JobName): object {
  const isIdle = (name: string): boolean => Object.hasOwn(PRINTING, name) || (job === 'range' && name === 'shard');
  if (!Object.keys(given ?? {}).some(isIdle)) return given;
  return Object.fromEntries(Object.entries(given).filter(([name]) => !isIdle(name)));
}

export function toBytes(content: OutputContent): Uint8Array<ArrayBuffer> {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  return concatBytes(Array.from(content, (chunk) => new Uint8Array(chunk)));
}
