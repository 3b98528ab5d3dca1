/** The commands as functions on files. */
import type { OptionsOf } from '../base/options.js';
import type { Inputs } from '../input/list.js';
import type { AssessSummary, RunAssessOptions } from '../jobs/assess/summary.js';
import type { DelaunaySummary } from '../jobs/delaunay/delaunay.js';
import type { PointsInfo } from '../jobs/info/summary.js';
import type { HullSummary } from '../jobs/range/hull-outlines.js';
import type { Pts2PolysResult } from '../jobs/range/pts2polys.js';
import type { RangeResult } from '../jobs/range/result.js';
import type { ShardSummary } from '../jobs/shards/shard.js';
import type { ContourSummary } from '../jobs/surface/contour.js';
import type { GridSummary } from '../jobs/surface/grid.js';
import type { TinSummary } from '../jobs/surface/tin.js';
import type { CommandName, CommandOptions } from '../options/commands.js';
import type { InputOptions } from '../options/input.js';
import type { ZONE } from '../options/range.js';
import type { RunOptions, ThreadOptions } from '../options/running.js';
import type { SamplingOptions } from '../options/sampling.js';
import { runOnFiles } from './run.js';

/** @inline */
interface ToFiles {
  /** A folder for a range; a file for anything else. */
  output: string;
}

type Writing<Name extends CommandName> = Omit<CommandOptions<Name>, 'output' | 'shard'> & ToFiles;

/** The flags of `rangehull range` in camelCase, but for `shard`. `output` is the folder to write to. */
export type RunRangeOptions = Writing<'range'>;
/** The flags of `rangehull merge` in camelCase. `output` is the folder to write to. */
export type RunMergeOptions = Omit<Writing<'merge'>, 'zone'>;
/** The flags of `rangehull tin` in camelCase. `output` is the file to write. */
export type RunTinOptions = Writing<'tin'>;
/** The flags of `rangehull grid` in camelCase. `output` is the file to write. */
export type RunGridOptions = Writing<'grid'>;
/** The flags of `rangehull contour` in camelCase. `output` is the file to write. */
export type RunContourOptions = Writing<'contour'>;
/** The flags of `rangehull delaunay` in camelCase. `output` is the file to write. */
export type RunDelaunayOptions = Writing<'delaunay'>;
/**
 * The flags of `rangehull hull` in camelCase. `output` is the file to write. A zone has no bearing on outlines: its
 * options get a warning, and stay only so that programs still compile.
 */
export type RunHullOptions = Writing<'hull'> & OptionsOf<typeof ZONE>;
/** The last argument of {@link pts2polys}: `threads`, and the `onWarning`, `onProgress` and `signal` of every job. */
export type Pts2PolysOptions = RunOptions & ThreadOptions;

/**
 * The flags of `rangehull range --shard` in camelCase. `output` is the file to write.
 *
 * @noInheritDoc
 */
export interface RunShardOptions extends RunRangeOptions {
  /** `I/N`: the I-th of N shares, from 1. */
  shard: string;
}

/**
 * Maps each value of `by` with settings of its own. A setting in `overview` is null unless every value has the same.
 *
 * @hidden
 */
export function runRange(inputs: Inputs, options: RunRangeOptions & { separate: true }): Promise<RangeResult<null>>;
/**
 * Maps the point sets in `inputs` into the folder `output`, as `rangehull range` does. Gives what
 * {@link core!range | range} gives, and the `summary` that it wrote. With `by` those are the last value's, and
 * `overview` is the summary of all the values. With `separate` too, a setting there is null unless every value has the
 * same.
 */
export function runRange(inputs: Inputs, options: RunRangeOptions): Promise<RangeResult>;
export async function runRange(inputs: Inputs, options: RunRangeOptions): Promise<RangeResult<null>> {
  return (await runOnFiles('range', inputs, options)).range();
}

/** Outlines one share of the sets into the file `output`, and gives what `rangehull range --shard --json` prints. */
export async function runShard(inputs: Inputs, options: RunShardOptions): Promise<ShardSummary> {
  return (await runOnFiles('shard', inputs, options)).summary();
}

/** Maps the sets of whole series of shards into the folder `output`, and gives what {@link runRange} would. */
export async function runMerge(shards: Inputs, options: RunMergeOptions): Promise<RangeResult> {
  // The values in shards are never separate.
  return (await runOnFiles('merge', shards, options)).range() as RangeResult;
}

/** Writes each set's outline to the file `output`, and gives what `rangehull hull --json` prints. */
export async function runHull(inputs: Inputs, options: RunHullOptions): Promise<HullSummary> {
  return (await runOnFiles('hull', inputs, options)).summary();
}

/**
 * Takes the Red List's range measures of the records, and gives what `rangehull assess --json` prints. It writes files
 * only if `output` is given.
 */
export async function runAssess(inputs: Inputs, options: RunAssessOptions = {}): Promise<AssessSummary> {
  return (await runOnFiles('assess', inputs, options)).summary();
}

/** Writes the constrained Delaunay triangles of the points to the file `output`. */
export async function runTin(inputs: Inputs, options: RunTinOptions): Promise<TinSummary> {
  return (await runOnFiles('tin', inputs, options)).summary();
}

/** Interpolates the points' z at the nodes of a grid, and writes it to the file `output`. */
export async function runGrid(inputs: Inputs, options: RunGridOptions): Promise<GridSummary> {
  return (await runOnFiles('grid', inputs, options)).summary();
}

/** Writes the contour lines or bands of points or a raster to the file `output`. */
export async function runContour(inputs: Inputs, options: RunContourOptions): Promise<ContourSummary> {
  return (await runOnFiles('contour', inputs, options)).summary();
}

/** Writes the Delaunay triangulation of a table's rows to the JSON file `output`. */
export async function runDelaunay(input: string, options: RunDelaunayOptions): Promise<DelaunaySummary> {
  return (await runOnFiles('delaunay', input, options)).summary();
}

/** Reads all of the points or cells, and says what they are and how they were read. */
export async function runInfo(inputs: Inputs, options: InputOptions & SamplingOptions = {}): Promise<PointsInfo> {
  return (await runOnFiles('info', inputs, options)).summary();
}

/**
 * The R package's function: the seven level rings of the first `sampleSize` sets in `file`, with max edge `minLen`, on
 * nodes `gridSize` apart within the bounds. The rings are not cut for nesting, and an empty level gives an empty ring.
 */
export async function pts2polys(
  file: string,
  sampleSize: number,
  minLen: number,
  gridSize: number,
  minX: number,
  maxX: number,
  minY: number,
  maxY: number,
  options: Pts2PolysOptions = {},
): Promise<Pts2PolysResult> {
  return (
    await runOnFiles('pts2polys', file, { ...options, sampleSize, minLen, gridSize, minX, maxX, minY, maxY })
  ).summary();
}
