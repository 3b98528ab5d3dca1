/** From sets with importance weights to as many equally likely ones. */
import { roundToDigits } from '../../base/decimal.js';
import { dataError, usageError, type RangehullError } from '../../base/errors.js';
import type { Warning } from '../../base/notices.js';
import { DEFAULT_SEED, Random } from '../../base/random.js';
import { counted, grouped, percent } from '../../base/wording.js';
import { nameOfSet } from '../log-totals.js';

/** With fewer effective sets, weights are warned of that keep less than so large a share of the sets' worth. */
const SHORTAGES = [
  { sets: 400, share: 0.5 },
  { sets: 100, share: 0.9 },
];

/** As the summaries have it. */
export interface WeightSummary {
  /** Kish's effective size: the square of the weights' sum, over the sum of their squares. */
  effective_sets: number;
  /** The heaviest set's share of the weight. */
  largest_share: number;
  zero_weights: number;
}

export interface ResampledWeights extends WeightSummary {
  /** How many of the sets were drawn at least once. */
  distinct_sets: number;
  /** The seed by which they were drawn. */
  seed: number;
}

/** The weights of some sets. */
export class Weights {
  /** Each set's, with 1 for the heaviest. */
  readonly values: Float64Array;
  readonly total: number;
  readonly summary: WeightSummary;

  /** `nameOf` names a set by its index, for a message. */
  constructor(
    logWeights: ArrayLike<number>,
    private readonly nameOf: (set: number) => string,
  ) {
    const logs = Float64Array.from(logWeights);
    const largest = logs.reduce((most, own) => Math.max(most, own), -Infinity);
    const zeros = logs.reduce((count, own) => count + Number(own === -Infinity), 0);
    if (zeros === logs.length) throw badWeights('Every weight is zero, so no set counts.');
    if (zeros > 0 && zeros === logs.length - 1) {
      throw badWeights(
        `All the weight is in one set, ${nameOf(logs.indexOf(largest))}: the other ${grouped(zeros)} weigh nothing, and one set gives no probabilities.`,
      );
    }
    this.values = logs.map((own) => Math.exp(own - largest));
    this.total = this.values.reduce((sum, own) => sum + own);
    this.summary = { effective_sets: kishSize(this.values), largest_share: 1 / this.total, zero_weights: zeros };
  }

  /**
   * Systematic resampling: draws as many sets as there are, at even steps through the running sum of the weights, from
   * a seeded start. Any run of neighbouring sets is drawn within one of the number of times that its weight calls for.
   */
  resample(seed = DEFAULT_SEED): Weighing {
    const { values, total } = this;
    const start = new Random(seed).uniform();
    const copies = new Int32Array(values.length);
    let sum = 0;
    let drawn = 0;
    let distinctSets = 0;
    for (let set = 0; set < values.length; set++) {
      sum += values[set];
      copies[set] = Math.min(values.length, Math.floor((sum / total) * values.length + start)) - drawn;
      drawn += copies[set];
      if (copies[set] > 0) distinctSets++;
    }
    const summary = { ...this.summary, distinct_sets: distinctSets, seed };
    return {
      copies,
      // The copies are weights too, and their rounding to whole numbers may cost some more.
      effectiveSets: Math.min(summary.effective_sets, kishSize(copies)),
      summary,
      warnings: this.warnings(),
    };
  }

  warnings(): Warning[] {
    const { values, summary } = this;
    const size = summary.effective_sets;
    if (!SHORTAGES.some(({ sets, share }) => size < sets && size < share * values.length)) return [];
    const heaviest = this.nameOf(values.indexOf(1));
    const finding =
      summary.largest_share > 0.9
        ? `Nearly all the weight is in one set, ${heaviest}, so the result and its errors say little of the others`
        : `The heaviest, set ${heaviest}, has ${percent(summary.largest_share, 2)} of the weight`;
    const wanted = SHORTAGES[0].sets;
    const message =
      `The weights are uneven, so the ${counted(values.length, 'set')} are worth about ${grouped(roundToDigits(size, 2))} (Kish's effective size). ${finding}. ` +
      `To reach ${wanted}, draw about ${counted(roundToDigits((wanted / size) * values.length, 2), 'set')}, or draw them from a proposal nearer to the posterior.`;
    return [{ code: 'few_effective_sets', message }];
  }
}

/** The weights of sets that were read with them. */
export function weightsOfSets(sets: readonly { key: string; logWeight?: number }[]): Weights {
  return new Weights(
    sets.map(({ logWeight = -Infinity }) => logWeight),
    (set) => nameOfSet(sets[set].key, set + 1),
  );
}

/** The weights that a program gave for so many sets. */
export function givenWeights(weights: readonly number[], sets: number): Weights {
  const bad = weights.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (weights.length === sets && bad < 0)
    return new Weights(Array.from(weights, Math.log), (set) => nameOfSet('', set + 1));
  throw usageError({
    code: 'bad_option',
    problem:
      bad < 0
        ? `weights has ${counted(weights.length, 'number')}, for ${counted(sets, 'set')}.`
        : `weights[${bad}] is ${weights[bad]}.`,
    cure: 'Give each set a weight that is finite and not negative.',
    option: 'weights',
  });
}

/** What resampling made of weighted sets. */
export interface Weighing {
  /** For each set, how many times it was drawn. */
  copies: Int32Array;
  /** How many independent sets the drawn ones are worth, if the weighted ones were independent. */
  effectiveSets: number;
  summary: ResampledWeights;
  warnings: Warning[];
}

/** The index of each set that was drawn, in order, and as often as it was. */
export function drawnSets(copies: Int32Array): Int32Array {
  const drawn = new Int32Array(copies.length);
  for (let set = 0, end = 0; set < copies.length; set++) drawn.fill(set, end, (end += copies[set]));
  return drawn;
}

/** The weights in a line, without a full stop. */
export function weightsText(summary: WeightSummary | ResampledWeights, sets: number): string {
  const size = `Kish's effective size is ${grouped(Number(summary.effective_sets.toFixed(1)))} of ${counted(sets, 'set')}`;
  return 'seed' in summary
    ? `${size}; resampling with seed ${summary.seed} drew ${grouped(summary.distinct_sets)} of them`
    : size;
}

function kishSize(weights: Float64Array | Int32Array): number {
  let sum = 0;
  let squares = 0;
  for (const weight of weights) {
    sum += weight;
    squares += weight * weight;
  }
  return Math.min(weights.length, (sum * sum) / squares);
}

function badWeights(problem: string): RangehullError {
  return dataError({
    code: 'bad_weights',
    problem,
    cure: 'Draw more sets, or if small weights were rounded to 0, save their logarithms and pass --log-weight.',
    option: 'logWeight',
  });
}
