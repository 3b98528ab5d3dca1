import { shellWord } from '../../base/command-line.js';
import { dataError } from '../../base/errors.js';
import type { Warning } from '../../base/notices.js';
import { counted, printable } from '../../base/wording.js';

/** Each reason for leaving a row out, and how a warning gives it. Shards store the keys. */
const LEFT_OUT = {
  unreadable: 'as unreadable',
  no_coordinates: 'for having no coordinates',
  no_z: 'for having no z',
  commented_out: 'for starting with #, though they read as points',
  deleted: 'as marked deleted',
  absent: 'as absences (--keep-flagged keeps those with a position)',
  not_visible: 'as marked not visible, which means outliers (--keep-flagged keeps those with a position)',
  outlier: 'as marked outliers (--keep-flagged keeps those with a position)',
  not_extant: 'as not extant, by their IUCN presence codes (--keep-flagged keeps those with a position)',
  not_native:
    'as introduced, vagrant or of uncertain origin, by their IUCN origin codes (--keep-flagged keeps those with a position)',
  warm_up: 'as saved warm-up',
  where: 'by --where (a set with no matching row does not count)',
  where_in_part: 'by --where, for a span of dates that meets it only in part',
  excluded: 'by --exclude',
  suspect: 'by --clean',
  blank_group: 'for having no value in the column of --by',
};

/** Each doubt about rows that were kept, and how a warning gives it. */
const NOTES = {
  fossil_specimens: 'of fossil specimens',
  living_specimens: 'of living specimens, as in zoos and gardens',
  captive_records: 'marked as captive or cultivated',
  exotic_records: 'marked as exotic, introduced or vagrant',
  unapproved_records: 'that reviewers did not approve, and that eBird hides in public',
  possible_absences: 'that may be absences, having a count of none',
  placeholder_uncertainty:
    'whose uncertainty of 301, 999, 3036 or 9999 m is a placeholder: the position may be far worse',
  other_datum: 'whose geodeticDatum is not WGS 84, and which may be some hundreds of metres out',
  obscured_coordinates: 'with obscured or generalised coordinates, which may be tens of kilometres out',
  private_coordinates:
    'at the private coordinates that are obscured in public, which the results may reveal. --x longitude --y latitude takes the public ones',
  unreadable_z: 'without a z, as that is not a number. --z chooses the column',
  null_island:
    'at longitude 0, latitude 0, which nearly always stands for a missing position. --where can leave them out',
};

export type Note = keyof typeof NOTES;

/** A doubt about one row, and the cell that raised it. Without `value`, any value there would have. */
export interface Doubt {
  note: Note;
  column?: string;
  value?: string;
}

/** Enough for any vocabulary. */
const MAX_VALUES = 20;

export type Reason = keyof typeof LEFT_OUT;

/** What is wrong with a row, without its place. */
export class RowFault {
  constructor(
    readonly problem: string,
    readonly cure = 'Fix the row, or pass --skip-bad to leave such rows out.',
    /** The option that the cure names; null for none. */
    readonly option: string | null = 'skipBad',
  ) {}
}

export interface RowCounts {
  rows: Partial<Record<Reason | Note, number>>;
  firstUnreadable?: string;
  /** The cells that raised the doubts, each once. */
  doubts?: Doubt[];
}

/** The rows that were left out, by reason, and those that were kept in spite of a doubt. */
export class SkippedRows {
  data: RowCounts = { rows: {} };
  private hasNamedOne = false;

  /** The mode `silent` is for looking ahead: it passes over unreadable rows, which a later reading reports. */
  constructor(private readonly mode: 'strict' | 'skip' | 'silent') {}

  static for({ skipBad }: { skipBad?: boolean }): SkippedRows {
    return new SkippedRows(skipBad ? 'skip' : 'strict');
  }

  count(reason: Reason | Note, rows = 1): void {
    this.data.rows[reason] = (this.data.rows[reason] ?? 0) + rows;
  }

  /** Counts a row that is kept in spite of a doubt. */
  doubt(doubt: Doubt): void {
    this.count(doubt.note);
    if (doubt.column !== undefined) this.remember(doubt);
  }

  /** Stops at an unreadable row, or counts it. Its `place` is costly to find, so it is asked for once at most. */
  reject({ problem, cure, option }: RowFault, place: () => string): void {
    if (this.mode === 'strict')
      throw dataError({ code: 'bad_row', place: place(), problem, cure, option: option ?? undefined });
    if (this.mode === 'skip' && !this.hasNamedOne) this.data.firstUnreadable = `${place()}: ${problem}`;
    this.hasNamedOne = true;
    this.count('unreadable');
  }

  /** The counts since the last call. */
  take(): RowCounts {
    const { data } = this;
    this.data = { rows: {} };
    return data;
  }

  /** Adds the counts of a later part of the input. */
  add({ rows, firstUnreadable, doubts = [] }: RowCounts): void {
    for (const [reason, count] of Object.entries(rows)) this.count(reason as Reason | Note, count);
    this.data.firstUnreadable ??= firstUnreadable;
    for (const doubt of doubts) this.remember(doubt);
  }

  /** The rows left out for each reason that occurs, in a fixed order. */
  leftOut(): Partial<Record<Reason, number>> {
    const { rows } = this.data;
    return Object.fromEntries(
      (Object.keys(LEFT_OUT) as Reason[]).flatMap((reason) => (rows[reason] ? [[reason, rows[reason]]] : [])),
    );
  }

  get total(): number {
    return Object.values(this.leftOut()).reduce((sum, count) => sum + count, 0);
  }

  warnings(): Warning[] {
    const leftOut = Object.entries(this.leftOut()).map(([reason, count]) => {
      const code = `skipped_${reason}`;
      const message = `Left out ${counted(count, 'row')} ${LEFT_OUT[reason as Reason]}.`;
      if (reason !== 'unreadable') return { code, message };
      return { code, message: `${message} The first is ${this.data.firstUnreadable}`, redacted: message };
    });
    const doubts = Object.entries(NOTES).flatMap(([code, text]) => {
      const count = this.data.rows[code as Note];
      if (!count) return [];
      const cure = this.cureFor(code as Note);
      return [{ code, message: `Kept ${counted(count, 'record')} ${text}.${cure}`, ...(cure && { option: 'where' }) }];
    });
    return [...leftOut, ...doubts];
  }

  private remember(doubt: Doubt): void {
    const doubts = (this.data.doubts ??= []);
    let alike = 0;
    for (const { note, column, value } of doubts) {
      if (note !== doubt.note || column !== doubt.column) continue;
      if (value === doubt.value || ++alike === MAX_VALUES) return;
    }
    doubts.push(doubt);
  }

  /** The flags that leave the rows out, with the names and the values as the file has them. */
  private cureFor(note: Note): string {
    const own = (this.data.doubts ?? []).filter((doubt) => doubt.note === note);
    const flags = [...new Set(own.map(({ column }) => column ?? ''))].map((name) => {
      const values = own.flatMap(({ column, value }) =>
        column === name && value !== undefined ? [printable(value)] : [],
      );
      return ` --where ${shellWord(conditionAgainst(printable(name), values.sort()))}`;
    });
    return flags.length > 0 ? ` To leave them out:${flags.sort().join('')}` : '';
  }
}

/** The condition that leaves out the rows with these values; without any, all the rows that have a value. */
function conditionAgainst(column: string, values: readonly string[]): string {
  const name = /\sin\s/i.test(` ${column} `) ? inQuotes(column) : column;
  if (values.length === 0) return `${name} in '',NA`;
  if (values.length === 1) return `${name} != ${values[0]}`;
  return `${name} not in ${values.map((value) => (value.includes(',') ? inQuotes(value) : value)).join()}`;
}

/** Single quotes where they will do, since the whole condition goes in double ones. */
function inQuotes(text: string): string {
  return text.includes("'") ? `"${text}"` : `'${text}'`;
}
