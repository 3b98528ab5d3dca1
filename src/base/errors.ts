import { listed, quoted } from './wording.js';

/** `usage`: the options make no sense. `data`: the input, or the machine, stops the job. */
export type ErrorKind = 'usage' | 'data';

/** A fault that the user can mend. Any other error that escapes rangehull is a bug. */
export class RangehullError extends Error {
  override readonly name = 'RangehullError';

  constructor(
    readonly kind: ErrorKind,
    /** What is wrong, and where. */
    readonly problem: string,
    /** What to do about it. */
    readonly cure: string,
  ) {
    super(`${problem}\n${cure}`);
  }
}

export function usageError(problem: string, cure: string): RangehullError {
  return new RangehullError('usage', problem, cure);
}

export function dataError(problem: string, cure: string): RangehullError {
  return new RangehullError('data', problem, cure);
}

/** Runs `action`, and puts `place` (a file, a flag) in front of the problem if it fails. */
export function at<T>(place: string, action: () => T, kind?: ErrorKind): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RangehullError)) throw error;
    throw new RangehullError(kind ?? error.kind, `${place}: ${error.problem}`, error.cure);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function checkChoice(value: string | undefined, flag: string, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw usageError(`${flag}: ${quoted(String(value))} is not a choice.`, `Give ${listed(choices, 'or')}.`);
}
