/**
 * # `rangehull/node`
 *
 * The commands' jobs, on files and threads. It runs only in Node. Each function takes paths and returns a promise, and
 * writes as the commands do: all of its files, or none.
 *
 * The options are the flags of the {@link rangehull!commands | command reference} in camelCase, as
 * {@link jobs!CommandOptions | CommandOptions} says. The summaries' keys are in the
 * {@link rangehull!outputs | reference of outputs}. A type whose name is not a link is not exported.
 *
 * @module node
 */
export type { AssessResult } from './assess/result.js';
export type { RasterFileOptions } from './input/raster.js';
export type { AssessSummary, RunAssessOptions } from './jobs/assess/summary.js';
export type { DelaunaySummary } from './jobs/delaunay/delaunay.js';
export type { PointsInfo, RasterInfo } from './jobs/info/summary.js';
export type { GroupsSummary } from './jobs/range/by/summary.js';
export type { Summary } from './jobs/range/delivery/summary.js';
export type { HullSummary } from './jobs/range/hull-outlines.js';
export type { Pts2PolysResult } from './jobs/range/pts2polys.js';
export type { RangeResult } from './jobs/range/result.js';
export type { ShardSummary } from './jobs/shards/shard.js';
export type { ContourSummary } from './jobs/surface/contour.js';
export type { GridSummary } from './jobs/surface/grid.js';
export type { TinSummary } from './jobs/surface/tin.js';
export {
  pts2polys,
  runAssess,
  runContour,
  runDelaunay,
  runGrid,
  runHull,
  runInfo,
  runMerge,
  runRange,
  runShard,
  runTin,
} from './node/commands.js';
export type {
  Pts2PolysOptions,
  RunContourOptions,
  RunDelaunayOptions,
  RunGridOptions,
  RunHullOptions,
  RunMergeOptions,
  RunRangeOptions,
  RunShardOptions,
  RunTinOptions,
} from './node/commands.js';
export { openRasterFile, readRasterFile } from './node/rasters.js';
export type { InputOptions } from './options/input.js';
