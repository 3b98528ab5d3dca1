/** The commands' jobs, on files and threads. For Node only. */
export type { AssessResult } from './assess/result.js';
export { runAssess, type AssessSummary, type RunAssessOptions } from './pipeline/assess.js';
export { runContour, type ContourSummary, type RunContourOptions } from './pipeline/contour.js';
export { runDelaunay, type DelaunaySummary, type RunDelaunayOptions } from './pipeline/delaunay.js';
export type { RangeResult } from './pipeline/deliver.js';
export { runGrid, type GridSummary, type RunGridOptions } from './pipeline/grid.js';
export type { GroupsSummary } from './pipeline/group-summary.js';
export { runHull, type HullSummary, type RunHullOptions } from './pipeline/hull.js';
export { runInfo, type PointsInfo } from './pipeline/info.js';
export { runMerge, type RunMergeOptions } from './pipeline/merge.js';
export type { InputOptions } from './pipeline/options.js';
export { pts2polys, type Pts2PolysOptions, type Pts2PolysResult } from './pipeline/pts2polys.js';
export { runRange, type RunRangeOptions } from './pipeline/range.js';
export type { RasterInfo } from './pipeline/raster-info.js';
export { openRasterFile, readRasterFile, type RasterFileOptions } from './pipeline/raster-input.js';
export { runShard, type RunShardOptions, type ShardSummary } from './pipeline/shard.js';
export type { Summary } from './pipeline/summary.js';
export { runTin, type RunTinOptions, type TinSummary } from './pipeline/tin.js';
