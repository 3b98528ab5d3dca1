/** What one block of the log adds to a profile. Blocks can be done in any order, by any thread. */
import type { Region } from '../geometry/types.js';
import type { GridSpec } from '../grid/spec.js';
import { Role } from '../shape/outline.js';
import type { ChainRun } from './chains/chains.js';
import { BlockReader, type LogBlock } from './log-block.js';
import { markRing } from './rough-fill.js';
import { measureSet, SET_MEASURES } from './set-measures.js';

/** A larger outline would weigh more in a page than it tells. */
const MAX_EXAMPLE_VERTICES = 20_000;
/** The byte between a label's key, chain and group, as docs/reference/stored-formats.md gives it. */
const SEPARATOR = 0x1f;

export interface ProfilePlan {
  /** The coarse grid of the replay. */
  grid: GridSpec;
  /** The log is cut into slices: the number of sets up to the end of each. */
  ends: number[];
}

export interface BlockJob extends ProfilePlan {
  block: LogBlock;
  /** How many sets come before the block. */
  first: number;
  /** Added to the records' file numbers. */
  filesBefore: number;
}

export interface BlockProfile {
  /** Each set's measures, as `measureSet` writes them. */
  measures: Float64Array;
  runs: ChainRun[];
  /** For each slice that the block reaches, the rough fill of its outlines there, and the first of them. */
  parts: { slice: number; steps: Int32Array; example?: Region }[];
}

export function profileBlock({ block, first, filesBefore, grid, ends }: BlockJob): BlockProfile {
  const record = new BlockReader(block);
  const chains = new ChainRuns(block);
  let sets = 0;
  for (const counter = new BlockReader(block); counter.next();) sets++;
  const measures = new Float64Array(SET_MEASURES.length * sets);
  const parts: BlockProfile['parts'] = [];
  for (let slice = ends.findIndex((end) => end > first), set = 0; set < sets; slice++) {
    const steps = new Int32Array((grid.columns + 1) * grid.rows);
    let example: Region | undefined;
    const mark = (role: number, from: number, to: number): void => {
      if (role <= Role.Hole) markRing(steps, grid, record.xy, from, to);
    };
    for (; first + set < ends[slice] && record.next(); set++) {
      const at = SET_MEASURES.length * set;
      chains.add(record);
      if (record.kind === 'parts') record.forEachRun(mark);
      else if (record.kind !== 'none') markRing(steps, grid, record.xy, record.from, record.to);
      measureSet(record, measures, at);
      if (!example && measures[at] !== 0 && record.to - record.from <= 2 * MAX_EXAMPLE_VERTICES)
        example = record.region();
    }
    parts.push({ slice, steps, example });
  }
  for (const run of chains.runs) run.file += filesBefore;
  return { measures, runs: chains.runs, parts };
}

/** Compares chain labels as bytes, since decoding every label would cost as much as the replay. */
class ChainRuns {
  readonly runs: ChainRun[] = [];
  private last?: ChainRun;
  /** Where the last run's chain label starts in the block. */
  private start = 0;

  constructor(private readonly block: LogBlock) {}

  add(record: BlockReader): void {
    let start = 8 * record.to;
    while (start < record.end && this.block[start++] !== SEPARATOR);
    const last = this.last;
    if (last?.file === record.file && this.isSameChain(start)) {
      last.sets++;
    } else {
      this.runs.push((this.last = { file: record.file, chain: record.label().chain, sets: 1 }));
      this.start = start;
    }
  }

  private isSameChain(start: number): boolean {
    const { block } = this;
    for (let i = 0; block[start + i] === block[this.start + i]; i++) if (block[start + i] === SEPARATOR) return true;
    return false;
  }
}
