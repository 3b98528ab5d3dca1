import { decimalFraction } from '../base/decimal.js';
import { usageError } from '../base/errors.js';
import type { Warning } from '../base/notices.js';
import { counted, grouped, listed } from '../base/wording.js';

export const LEVEL_SHAPES = ['chi', 'contour'] as const;

export type LevelShape = (typeof LEVEL_SHAPES)[number];

/** The seven levels that are drawn unless others are given: 0.999, 0.99, 0.975, 0.75, 0.5, 0.25 and 0.025. */
export const DEFAULT_LEVELS: readonly number[] = Object.freeze([0.999, 0.99, 0.975, 0.75, 0.5, 0.25, 0.025]);
const MAX_LEVELS = 100;

export function checkLevelList(levels: readonly number[] = DEFAULT_LEVELS): void {
  const cure = `Give 1 to ${MAX_LEVELS} numbers above 0 and up to 1, such as 0.99,0.5.`;
  for (const alpha of levels) {
    if (!Number.isFinite(alpha) || alpha <= 0 || alpha > 1)
      throw usageError({ code: 'bad_option', problem: `--levels: ${alpha} is not a level.`, cure, option: 'levels' });
  }
  if (levels.length === 0 || levels.length > MAX_LEVELS) {
    throw usageError({
      code: 'bad_option',
      problem: `--levels has ${counted(levels.length, 'value')}.`,
      cure,
      option: 'levels',
    });
  }
}

/** The levels, each once and the largest first. */
export function orderLevels(levels: readonly number[] = DEFAULT_LEVELS): number[] {
  return [...new Set(levels)].sort((a, b) => b - a);
}

export function checkCredibleList(given: readonly number[] | undefined): void {
  if (given === undefined) return;
  const cure = `Give 1 to ${MAX_LEVELS} numbers above 0 and below 1, such as 0.95,0.99.`;
  if (!(given.length > 0 && given.length <= MAX_LEVELS))
    throw usageError({
      code: 'bad_option',
      problem: '--credible is not a list of probabilities.',
      cure,
      option: 'credible',
    });
  for (const p of given) {
    if (!(Number.isFinite(p) && p > 0 && p < 1))
      throw usageError({ code: 'bad_option', problem: `--credible cannot be ${p}.`, cure, option: 'credible' });
  }
}

/** The probabilities of credible regions, each once and the largest first. */
export function orderCredible(given: readonly number[] | undefined): number[] {
  return [...new Set(given)].sort((a, b) => b - a);
}

/** The least count in level `alpha`: floor((1 − alpha) · sets) + 1, in decimal arithmetic. */
export function minCount(alpha: number, sets: number): number {
  const { numerator, denominator } = decimalFraction(alpha);
  return Number(((denominator - numerator) * BigInt(sets)) / denominator) + 1;
}

/** A warning for each run of ordered levels that hold the same nodes whatever the data. */
export function indistinctLevels(alphas: readonly number[], sets: number): Warning[] {
  const runs = new Map<number, number[]>();
  for (const alpha of alphas) runs.set(minCount(alpha, sets), [...(runs.get(minCount(alpha, sets)) ?? []), alpha]);
  return [...runs.values()]
    .filter((run) => run.length > 1)
    .map((run) => ({
      code: 'levels_indistinct',
      message:
        `With ${counted(sets, 'set')}, the levels ${listed(run)} hold the same nodes. ` +
        `It takes ${grouped(setsToTellApart(run))} sets or more to tell them apart.`,
    }));
}

/** The number of sets from which on the levels always differ. */
function setsToTellApart(run: number[]): number {
  const differ = (sets: number): boolean => new Set(run.map((alpha) => minCount(alpha, sets))).size === run.length;
  const sure = Math.ceil(1 / Math.min(...run.slice(1).map((alpha, i) => run[i] - alpha))) + 1;
  let sets = sure;
  while (sure - sets < 10_000 && sets < Number.MAX_SAFE_INTEGER && differ(sets - 1)) sets--;
  return sets;
}

/** The index of the level that stands for them all: the one nearest to even odds. */
export function middleLevel(levels: readonly { alpha: number }[]): number {
  const offEven = levels.map(({ alpha }) => Math.abs(alpha - 0.5));
  return offEven.indexOf(Math.min(...offEven));
}
