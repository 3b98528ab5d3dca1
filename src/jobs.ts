/**
 * # `rangehull/jobs`
 *
 * The commands' jobs, on files in memory. It runs anywhere. The options are the flags of the
 * {@link rangehull!commands | command reference} in camelCase, and the summaries' keys are in the
 * {@link rangehull!outputs | reference of outputs}. A type whose name is not a link is not exported.
 *
 * @module jobs
 */
export { RangehullError } from './base/errors.js';
export type { FileContent, FileMap } from './browser/host.js';
export { run, type RunResult, type SummaryOf } from './browser/run.js';
export type { CommandName, CommandOptions } from './options/commands.js';
