/** Tests of many random rounds. */
import { test } from 'node:test';
import { needs } from './programs.js';

const BRIEF_SHARE = 1 / 5;

/**
 * Declares two tests that call `body(rounds, context)`: a slow one of all the rounds, and a quick one of a share of them.
 * With FUZZ_ROUNDS set, the quick one runs them all too. `needed` is as for `needs`.
 */
export function fuzzTest(name, rounds, body, needed = []) {
  const fewer = process.env.FUZZ_ROUNDS ? rounds : Math.ceil(rounds * BRIEF_SHARE);
  test(`${name} (briefly)`, needs(...needed), (context) => body(fewer, context));
  test(name, needs('time', ...needed), (context) => body(rounds, context));
}
