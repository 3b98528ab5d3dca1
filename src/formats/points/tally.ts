import { dataError } from '../../base/errors.js';
import type { Warning } from '../../base/notices.js';
import { counted } from '../../base/wording.js';

/** Each reason for leaving a row out, and how a warning gives it. Shards store the keys. */
const LEFT_OUT = {
  unreadable: 'as unreadable',
  no_coordinates: 'for having no coordinates',
  commented_out: 'for starting with #, though they read as points',
  deleted: 'as marked deleted',
};

export type Reason = keyof typeof LEFT_OUT;

/** What is wrong with a row, without its place. */
export class RowFault {
  constructor(
    readonly problem: string,
    readonly cure = 'Fix the row, or pass --skip-bad to leave such rows out.',
  ) {}
}

export interface TallyData {
  rows: Partial<Record<Reason, number>>;
  firstUnreadable?: string;
}

/** The rows that were left out, by reason. */
export class Tally {
  data: TallyData = { rows: {} };
  private hasNamedOne = false;

  /** A `silent` tally is for looking ahead: it passes over unreadable rows, which a later reading reports. */
  constructor(private readonly mode: 'strict' | 'skip' | 'silent') {}

  static for({ skipBad }: { skipBad?: boolean }): Tally {
    return new Tally(skipBad ? 'skip' : 'strict');
  }

  count(reason: Reason, rows = 1): void {
    this.data.rows[reason] = (this.data.rows[reason] ?? 0) + rows;
  }

  /** Stops at an unreadable row, or counts it. Its `place` is costly to find, so it is asked for once at most. */
  reject({ problem, cure }: RowFault, place: () => string): void {
    if (this.mode === 'strict') throw dataError(`${place()}: ${problem}`, cure);
    if (this.mode === 'skip' && !this.hasNamedOne) this.data.firstUnreadable = `${place()}: ${problem}`;
    this.hasNamedOne = true;
    this.count('unreadable');
  }

  /** The counts since the last call. */
  take(): TallyData {
    const { data } = this;
    this.data = { rows: {} };
    return data;
  }

  /** Adds the counts of a later part of the input. */
  add({ rows, firstUnreadable }: TallyData): void {
    for (const [reason, count] of Object.entries(rows)) this.count(reason as Reason, count);
    this.data.firstUnreadable ??= firstUnreadable;
  }

  /** The rows left out for each reason that occurs, in a fixed order. */
  leftOut(): Partial<Record<Reason, number>> {
    const { rows } = this.data;
    return Object.fromEntries(
      (Object.keys(LEFT_OUT) as Reason[]).flatMap((reason) => (rows[reason] ? [[reason, rows[reason]]] : [])),
    );
  }

  get skipped(): number {
    return Object.values(this.leftOut()).reduce((sum, count) => sum + count, 0);
  }

  warnings(): Warning[] {
    return Object.entries(this.leftOut()).map(([reason, count]) => {
      const example = reason === 'unreadable' ? ` The first is ${this.data.firstUnreadable}` : '';
      return {
        code: `skipped_${reason}`,
        message: `Left out ${counted(count, 'row')} ${LEFT_OUT[reason as Reason]}.${example}`,
      };
    });
  }
}
