/** The commands' jobs, on files and threads. For Node only. */
export type { RangeResult } from './pipeline/deliver.js';
export { runInfo, type PointsInfo } from './pipeline/info.js';
export type { InputOptions } from './pipeline/options.js';
export { pts2polys, type Pts2PolysOptions, type Pts2PolysResult } from './pipeline/pts2polys.js';
export { runRange, type RunRangeOptions } from './pipeline/range.js';
export type { Summary } from './pipeline/summary.js';
