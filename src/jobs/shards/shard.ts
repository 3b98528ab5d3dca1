import { bytesOf } from '../../base/buffers.js';
import { MemoryBytes } from '../../base/bytes.js';
import { usageError } from '../../base/errors.js';
import { baseName } from '../../base/file-names.js';
import { storedWarning, type Notices, type Warning } from '../../base/notices.js';
import { optionOf } from '../../base/option-names.js';
import { pickOptions } from '../../base/options.js';
import { report } from '../../base/progress.js';
import { quoted } from '../../base/wording.js';
import type { Crs } from '../../crs/types.js';
import type { Host } from '../../host/host.js';
import { withSets, type SetInput } from '../../input/batches/sets.js';
import type { Share } from '../../input/batches/split.js';
import type { Inputs } from '../../input/list.js';
import { packCountPolygons } from '../../input/side/count-polygons.js';
import { degreeTemplateOf } from '../../input/side/template.js';
import { packZone } from '../../input/side/zone.js';
import type { Checked } from '../../options/check.js';
import type { CommandOptions } from '../../options/commands.js';
import { READING } from '../../options/input.js';
import { checkMapOptions, checkOutlineOptions, type OutlineOptions } from '../../options/range.js';
import { SAMPLING } from '../../options/sampling.js';
import type { Shape } from '../../shape/choice.js';
import { finalWarnings, type JobResult } from '../job.js';
import { refuseSeparateShards } from '../range/by/separate.js';
import { logChoices, type Segment } from '../range/log.js';
import { outline } from '../range/outline.js';
import { planMap } from '../range/plan.js';
import { startRun } from '../range/run.js';
import { fingerprint } from './fingerprint.js';
import {
  gridToStored,
  shardChunks,
  storedMapOptions,
  toStored,
  type ShardHeader,
  type StoredOptions,
} from './shard-file.js';

const MAX_SHARDS = 1_000_000;
const HOLDS_POINTS: Warning = {
  code: 'shard_holds_points',
  message:
    'A shard is made of points and outlines, so guard it as you do the input. --no-points applies to what `merge` writes.',
};

/** What `rangehull range --shard --json` prints. */
export interface ShardSummary extends Notices {
  shard: string;
  sets: number;
  points: number;
  skipped: number;
  crs: string | null;
  shape: Shape;
  radius: number | null;
  max_edge: number;
}

function parseShare(text = ''): Share {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw usageError({
    code: 'bad_option',
    problem: `--shard: ${quoted(text)} is not a share.`,
    cure: 'Give I/N, with I from 1 to N and N up to a million, such as 3/20.',
    option: 'shard',
  });
}

function definitionOf(crs: Crs | null | undefined): string | null {
  return crs ? (crs.source ?? crs.id) : null;
}

/** The job of `rangehull range --shard`: outlines one share of the sets, into a shard. */
export async function shardJob(
  host: Host,
  inputs: Inputs,
  options: Checked<CommandOptions<'range'>>,
): Promise<JobResult<ShardSummary>> {
  checkMapOptions(options);
  refuseSeparateShards(options);
  const share = parseShare(options.shard);
  checkOutlineOptions(options);
  const [length, flag] = options.shape === 'alpha' ? [options.radius, '--radius'] : [options.maxEdge, '--max-edge'];
  if (length === undefined) {
    throw usageError({
      code: 'missing_option',
      problem: `--shard needs ${flag}, so that every shard uses the same one.`,
      cure: 'To see the default, run with --max-sets 32 and no --shard.',
      option: optionOf(flag),
    });
  }
  const run = await startRun(host, inputs, options, share.count);
  const input = { name: baseName(run.inputs[0].path), fingerprint: await fingerprint(host, run.inputs) };
  const { log, reading } = await withSets({ ...run, share }, async (sets) => ({
    log: await outline(run, sets, await planMap(run, sets)),
    reading: storedReading(sets, options),
  }));
  const { plan, totals, skippedRows } = log;
  const { template } = run.options;
  const zone = plan.zone && packZone(host.platform, plan.zone);
  const countIn = plan.countIn && packCountPolygons(host.platform, plan.countIn);
  const header: ShardHeader = {
    shard: share,
    input,
    crs: definitionOf(plan.system.crs),
    metres_per_unit: plan.system.unit ?? null,
    place: plan.system.crs ? plan.system.place : null,
    shape: plan.shape,
    radius: plan.radius ?? null,
    max_edge: plan.maxEdge ?? 0,
    zone: zone && { name: zone.name, digest: zone.digest, partial: plan.zone?.isPartial ? true : undefined },
    buffer: plan.buffer,
    density_cell: plan.densityCell,
    count_in: countIn && { name: countIn.name, digest: countIn.digest },
    eroded_to: plan.erodedTo,
    reprojected: plan.system.isMoved ? true : undefined,
    by: plan.by,
    resampling: plan.resampling,
    weights: plan.weights,
    reading,
    map: storedMapOptions(
      { ...options, nest: options.nest === false ? false : undefined },
      template &&
        gridToStored(template.grid, definitionOf(degreeTemplateOf(run.options, plan.system)?.crs) ?? undefined),
    ),
    unsorted_files: [...log.unsortedFiles],
    rows: toStored(skippedRows.data.rows) as Record<string, number>,
    first_unreadable: skippedRows.data.firstUnreadable ?? null,
    doubts: skippedRows.data.doubts,
    file_notices: { chosen: log.chosen, warnings: log.warnings.map(storedWarning) },
    plan_notices: { chosen: plan.chosen, warnings: plan.warnings.map(storedWarning) },
  };
  const [records] = log.segments();
  const whole = (bytes: Uint8Array): Segment => ({ source: new MemoryBytes(bytes), start: 0, end: bytes.length });
  const samples = log.samples.isEmpty ? undefined : { value_samples: whole(log.samples.toBlock()) };
  const sections = {
    sample: whole(bytesOf(plan.sample)),
    ...samples,
    ...(zone && { zone: whole(zone.bytes) }),
    ...(countIn && { count_in: whole(countIn.bytes) }),
    records,
  };
  report(options, { stage: 'deliver', fraction: 0, sets: totals.sets });
  const warnings = [
    ...log.warnings,
    ...plan.warnings,
    ...skippedRows.warnings(),
    ...(options.points === false ? [HOLDS_POINTS] : []),
  ];
  const summary: ShardSummary = {
    shard: `${share.index}/${share.count}`,
    sets: totals.sets,
    points: totals.points,
    skipped: skippedRows.total,
    crs: plan.system.crs?.id ?? null,
    shape: header.shape,
    radius: header.radius,
    max_edge: header.max_edge,
    chosen: logChoices(log),
    // A shard hides nothing, whatever `merge` will.
    warnings: finalWarnings(warnings, { ...options, points: true }),
  };
  const { output = `${share.index}.shard` } = options;
  return { files: [[baseName(output), () => shardChunks(host.platform, header, sections)]], summary: () => summary };
}

/** How the sets were read and chosen, on which all the shards of an input must agree. */
function storedReading({ files, records }: SetInput, options: OutlineOptions): StoredOptions {
  const { crs } = files.settings;
  const { burnIn = 0, thin = 1, maxSets } = options;
  const regroup = files.isRegrouped;
  return toStored({
    ...pickOptions(options, READING),
    ...pickOptions(options, SAMPLING),
    ...records?.reading,
    crs: crs && crs.id,
    burnIn,
    thin,
    maxSets,
    regroup,
  });
}
