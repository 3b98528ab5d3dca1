import type { ErrorCode } from './error-codes.js';
import { optionOf } from './option-names.js';
import { listed, quoted } from './wording.js';

/**
 * `usage`: the options make no sense. `data`: the input, or the machine, stops the job.
 *
 * @inline
 */
export type ErrorKind = 'usage' | 'data';

/** An error as plain data. */
export interface Fault {
  code: ErrorCode;
  /** The file, with the line or the feature where that is known. */
  place?: string;
  /** What is wrong there. */
  problem: string;
  /** What to do about it. */
  cure: string;
  /** The name of the option that cures it. */
  option?: string;
}

/**
 * A fault that the user can mend, such as bad input or a bad option. Its `message` is the `problem` and then the
 * `cure`. Cancelled work throws its signal's own reason; any other error that escapes rangehull is a bug.
 *
 * @hideconstructor
 */
export class RangehullError extends Error {
  override readonly name = 'RangehullError';
  /** The kind of fault, such as `bad_option`. A code is stable, where the wording is not. */
  readonly code: ErrorCode;
  /** The file, with the line or the feature where that is known. */
  readonly place?: string;
  /** The name of the option that cures it, such as `maxEdge`. */
  readonly option?: string;

  constructor(
    /** `usage` if the options make no sense; `data` if the input, or the machine, stops the job. */
    readonly kind: ErrorKind,
    /** What is wrong, and where. */
    readonly problem: string,
    /** What to do about it. */
    readonly cure: string,
    { code = 'bad_argument', place, option }: Partial<Pick<Fault, 'code' | 'place' | 'option'>> = {},
  ) {
    super(`${problem}\n${cure}`);
    this.code = code;
    this.place = place;
    this.option = option;
  }
}

export function errorOf(kind: ErrorKind, { problem, cure, ...details }: Fault): RangehullError {
  const placed = details.place === undefined ? problem : `${details.place}: ${problem}`;
  return new RangehullError(kind, placed, cure, details);
}

/** The inverse of `errorOf`. */
export function faultOf({ code, place, problem, cure, option }: RangehullError): Fault {
  return { code, place, problem: place === undefined ? problem : problem.slice(`${place}: `.length), cure, option };
}

export function usageError(fault: Fault): RangehullError {
  return errorOf('usage', fault);
}

export function dataError(fault: Fault): RangehullError {
  return errorOf('data', fault);
}

/** Runs `action`. If it fails, the error is at `place`: a file, or the flag whose value is at fault. */
export function at<T>(place: string, action: () => T, kind?: ErrorKind): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RangehullError)) throw error;
    const { code, problem, cure } = error;
    const option = place.startsWith('--') ? optionOf(place) : error.option;
    throw errorOf(kind ?? error.kind, { code, place, problem, cure, option });
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function checkChoice(value: string | undefined, flag: string, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw usageError({
    code: 'bad_option',
    problem: `${flag}: ${quoted(String(value))} is not a choice.`,
    cure: `Give ${listed(choices, 'or')}.`,
    option: optionOf(flag),
  });
}
