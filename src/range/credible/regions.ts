/** Regions that wholly contain a fresh set with a given probability: conformal prediction, with depth as the score. */
import { decimalFraction, plainDecimal } from '../../base/decimal.js';
import { dataError } from '../../base/errors.js';
import type { Warning } from '../../base/notices.js';
import { counted, grouped } from '../../base/wording.js';
import { isEmpty, union } from '../../geometry/bounds.js';
import { regionArea } from '../../geometry/ring.js';
import type { Region } from '../../geometry/types.js';
import { cellsAtLeast, regionOfCells, widened } from '../../grid/cell-runs.js';
import { fillWithDistances } from '../../grid/distance.js';
import { gridHolding, type GridSpec, type Raster } from '../../grid/spec.js';
import { MAX_COLUMNS } from '../../grid/touch.js';
import { longerRun } from '../chains/cautions.js';
import { BlockReader, type LogBlock } from '../log-block.js';
import type { LogTotals } from '../log-totals.js';
import { ALONE, findMinima, markDepths, scoreSets, sumDepths, TILE, type ScoreJob } from './depths.js';
import { scoreLoneSets, takeSignatures } from './isolation.js';

/** A region that holds the whole of a fresh set with a given probability, where a level speaks of each node alone. */
export interface CredibleRegion {
  /** The least probability that it holds the whole of a fresh set. */
  credible: number;
  /** Whole cells. Empty where there is none to draw, and a warning then says why. */
  region: Region;
  area: number;
}

export interface CredibleRegions {
  regions: CredibleRegion[];
  warnings: Warning[];
}

/** What `drawCredible` asks of its caller, for every owner, before it goes on. */
export interface CredibleStep {
  name: 'markDepths' | 'scoreSets';
  job: Omit<ScoreJob, 'owner' | 'owners'>;
}

export interface CredibleRequest {
  /** The largest first. */
  probabilities: readonly number[];
  /** Its lattice is used, not its bounds. */
  grid: GridSpec;
  totals: LogTotals;
  blocks: () => Iterable<LogBlock>;
  /** How many independent sets they are worth. With fewer than there are, whole stretches of them are left out at a time. */
  effectiveSets: number;
  maxCells?: number;
  /** Zeroed memory that the owners can share. */
  allocate: (bytes: number) => ArrayBufferLike;
}

const MAX_CELLS = 2 ** 30;
/** One for a figure on the border of a cell, and one in which its runs end. */
const MARGIN = 2;
/** More folds would leave more sets beside neighbours in their chain that cover them. */
const FOLDS = 4;

export function runStep(step: CredibleStep, owner = 0, owners = 1): void {
  if (step.name === 'markDepths') markDepths({ ...step.job, owner, owners });
  else scoreSets({ ...step.job, owner, owners });
}

/** floor((1 − p)(sets + 1)), in decimal arithmetic. */
function rankOf(p: number, sets: number): number {
  const { numerator, denominator } = decimalFraction(p);
  return Number(((denominator - numerator) * BigInt(sets + 1)) / denominator);
}

/** The rank among all the sets that stands for that among as many as they are worth. */
function effectiveRank(p: number, sets: number, effectiveSets: number): number {
  if (effectiveSets >= sets) return rankOf(p, sets);
  const whole = Math.floor(effectiveSets);
  return Math.floor((rankOf(p, whole) * (sets + 1)) / (whole + 1));
}

/** The fewest sets at which that rank is 1. */
export function setsNeeded(p: number): number {
  const { numerator, denominator } = decimalFraction(p);
  return Number((denominator - 1n) / (denominator - numerator));
}

export function* drawCredible(request: CredibleRequest): Generator<CredibleStep, CredibleRegions> {
  const { probabilities, totals, effectiveSets } = request;
  const { sets } = totals;
  const ranks = probabilities.map((p) => effectiveRank(p, sets, effectiveSets));
  const scored = ranks.some((rank) => rank > 0) ? yield* scoreLog(request, ranks) : undefined;
  const warnings: Warning[] = [];
  const regions = probabilities.map((credible, k): CredibleRegion => {
    const least = scored?.scores[ranks[k] - 1] ?? Infinity;
    if (!scored || !Number.isFinite(least)) {
      warnings.push(whyNone(credible, sets, effectiveSets, ranks[k], least));
      return { credible, region: [], area: 0 };
    }
    const { depths } = scored;
    const cells = least > 0 ? cellsAtLeast(depths, least) : widened(cellsAtLeast(depths, 1), -least);
    const region = regionOfCells(cells, depths.grid);
    return { credible, region, area: regionArea(region) };
  });
  return { regions, warnings };
}

/** The depths, and the scores in rising order. A negative one is minus a squared distance. Nothing if every set is empty. */
function* scoreLog(
  { grid: given, totals, blocks, effectiveSets, maxCells = MAX_CELLS, allocate }: CredibleRequest,
  ranks: number[],
): Generator<CredibleStep, { depths: Raster<Int32Array>; scores: Float64Array } | undefined> {
  const bounds = union(totals.outlineBounds, totals.strayBounds);
  if (isEmpty(bounds)) return undefined;
  const grid = gridHolding(given, bounds, MARGIN);
  const cells = grid.columns * grid.rows;
  if (cells > Math.min(maxCells, MAX_CELLS) || Math.max(grid.columns, grid.rows) >= MAX_COLUMNS) {
    throw dataError({
      code: 'past_limit',
      problem: `--credible needs cells under every point, whatever the bounds, and ${grouped(grid.columns)} x ${grouped(grid.rows)} are too many.`,
      cure: 'Pass a larger --cell, or leave out points that are far astray.',
      option: 'cell',
    });
  }
  const depths = { grid, values: new Int32Array(allocate(4 * cells)) };
  const minima = new Int32Array(allocate(4 * Math.ceil(cells / TILE)));
  const scores = new Float64Array(allocate(8 * totals.sets));
  const job = { depths, minima, scores };
  const isFolded = effectiveSets < totals.sets;
  for (let k = 0; isFolded && k < FOLDS; k++) {
    const fold: [number, number] = [Math.floor((totals.sets * k) / FOLDS), Math.floor((totals.sets * (k + 1)) / FOLDS)];
    yield* replayed('markDepths', { ...job, fold }, blocks());
    sumDepths(depths.values);
    fillWithDistances(depths);
    findMinima(depths.values, minima);
    yield* replayed('scoreSets', { ...job, fold }, blocks());
    depths.values.fill(0);
  }
  yield* replayed('markDepths', job, blocks());
  sumDepths(depths.values);
  if (isFolded) return { depths, scores: scores.sort() };

  findMinima(depths.values, minima);
  yield* replayed('scoreSets', job, blocks());
  const rows = takeSignatures(depths);
  const alone = scores.reduce((count, score) => count + Number(score === ALONE), 0);
  // Their order among themselves matters only to a rank that falls on one of them.
  if (ranks.some((rank) => rank > 0 && rank <= alone)) scoreLoneSets(rows, scores);
  return { depths, scores: scores.sort() };
}

function* replayed(
  name: CredibleStep['name'],
  job: Omit<CredibleStep['job'], 'block' | 'first'>,
  blocks: Iterable<LogBlock>,
): Generator<CredibleStep, void> {
  let first = 0;
  for (const block of blocks) {
    yield { name, job: { ...job, first, block } };
    for (const record = new BlockReader(block); record.next();) first++;
  }
}

function whyNone(p: number, sets: number, effectiveSets: number, rank: number, least: number): Warning {
  const name = `The credible region for ${plainDecimal(p)}`;
  if (rank === 0 && effectiveSets < sets) {
    const wanted = setsNeeded(p) + 1;
    const message = `${name} needs at least ${counted(setsNeeded(p), 'independent set')}, and these ${grouped(sets)} are worth about ${grouped(Math.floor(effectiveSets))}. Its geometry is null. Run the sampler ${longerRun({ sets, effectiveSets }, wanted)}.`;
    return { code: 'credible_needs_sets', message };
  }
  if (rank === 0) {
    const message = `${name} needs at least ${counted(setsNeeded(p), 'set')}, and has ${grouped(sets)}. Its geometry is null.`;
    return { code: 'credible_needs_sets', message };
  }
  if (least < 0) {
    const message = `${name} has no bounds, since only one set, or one stretch of a chain, has any points. Its geometry is null. Give more sets.`;
    return { code: 'credible_unbounded', message };
  }
  const message = `${name} is empty: a fresh set has no points with at least that probability. Its geometry is null.`;
  return { code: 'credible_empty', message };
}
