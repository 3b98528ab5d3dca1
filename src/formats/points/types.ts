import type { Choice, Warning } from '../../base/notices.js';
import type { CoordinateUnit } from '../../base/units.js';
import type { Crs } from '../../crs/types.js';
import type { Coordinates } from '../../geometry/types.js';
import type { TextLayout } from '../text/layout.js';
import type { ByteSource } from '../../base/bytes.js';
import type { RowSink } from './row-sink.js';
import type { RowFault, Tally } from './tally.js';

/** How to read points, wherever they are read. A column is its name or its 1-based number. */
export interface ReadOptions {
  x?: string | number;
  y?: string | number;
  /** `none` for no z. Only what reports or uses z reads it. */
  z?: string | number;
  /** `none` makes each file one set, whatever its columns are called. */
  set?: string | number;
  chain?: string | number;
  /** One character, or `tab`, `space`, `comma`, `semicolon` or `pipe`. */
  delimiter?: string;
  /** The decimal mark. */
  decimal?: '.' | ',';
  /** Leave out and count unreadable rows, instead of stopping. */
  skipBad?: boolean;
  /** Conditions that a row must meet, each such as `year >= 2020`. */
  where?: string | readonly string[];
  /** Keep a download's absences and hidden outliers. */
  keepFlagged?: boolean;
  /** In sampler output, the array of pairs, or the two arrays as `XNAME,YNAME`. */
  coords?: string;
  /** The inclusion indicator: an array in sampler output, or else a column. */
  present?: string;
  /** Undo a model's scaling: x becomes x0 + factor · x, and y likewise. */
  rescale?: readonly [factor: number, x0: number, y0: number];
  /** The layer of a GeoPackage, the sheet of a workbook, or the member of a zip. */
  layer?: string;
  /** The unit of coordinates that have no system. */
  unit?: CoordinateUnit;
}

/** `ReadOptions` with the system that the user gave: `null` for none at all. Plain data, so it can go to a worker. */
export interface ReadSettings extends ReadOptions {
  crs?: Crs | null;
  /** That of a template raster, for points that have none. */
  templateCrs?: Crs;
  /**
   * The column whose values are the groups, or for sampler output any name for its time index. Each set is then read
   * in parts, one for each group in which it has rows, and its parts come one after another.
   */
  by?: string | number;
  /** Other columns that will be asked for, by name. */
  alsoColumns?: (string | number | undefined)[];
  withZ?: boolean;
  /** The job is about z, so where geometries have none, an attribute with a usual name gives it. */
  needsZ?: boolean;
}

export interface PointSet {
  key: string;
  chain: string;
  /** With `by`, the value that this part of the set has. It may be blank. */
  group?: string;
  /** Where in its store the set starts. */
  start: number;
  /** Valid until the next set is read. */
  xy: Coordinates;
  /** Where it was asked for and the file has it; NaN for a point without. */
  z?: Float64Array;
  /** Present where the set is one row without coordinates: reports that row, should the set have points elsewhere. */
  rejectBlank?: () => void;
}

/** Sets that lie one after another in `source`, from `start` to its end, so that any run of them can be read alone. */
export interface SetStore {
  name: string;
  source: ByteSource;
  start: number;
  layout: TextLayout | PackedLayout;
  /** Where each stored set is a draw over time: its steps, which become groups. */
  steps?: string[];
  /** What is done to each set as it is read. */
  finish?: Finish;
}

export type Finish = Pick<ReadOptions, 'rescale'> & { isGeographic: boolean };

export interface PackedLayout {
  kind: 'packed';
  stride: 2 | 3;
  /** Where each set starts. Readers of a known range do without it. */
  offsets?: number[];
}

/** What the start of a file tells. */
export interface FileFacts {
  format: string;
  encoding?: string;
  delimiter?: string;
  /** The column names, where there are any. */
  columns?: string[];
  crs?: Crs;
  /** Whether the whole file is a single set. */
  isOneSet: boolean;
  /** Whether a column says which chain each set is from. */
  hasChains: boolean;
  chosen: Choice[];
  warnings: Warning[];
}

export interface WholeRow {
  cells: string[];
  /** Its points, flat; or that it has none; or why it has none that can be read. */
  values: number[] | 'blank' | RowFault;
  /** The file and the line, for a message. */
  place: () => string;
}

export interface WholeRows {
  names: string[];
  /** The columns that hold the points; none where those are geometries. */
  coordinates: number[];
  rows: Iterable<WholeRow> | AsyncIterable<WholeRow>;
}

export interface PointFile {
  facts: FileFacts;
  /** Every row with all its cells, unscreened, where the file is a table or has features. */
  wholeRows?: () => WholeRows;
  /**
   * The sets. With `regroup`, a table's rows are first gathered by set; without, its sets must each be
   * a run of lines. Rows left out at this point are counted in `tally`.
   */
  load(regroup: boolean, tally: Tally): Promise<SetStore>;
  /** Hands over every row instead, as it stands, where a row is a record. Sampler output has none. */
  scan?: (sink: RowSink) => Promise<void> | void;
}

/** Thrown on reading a table as runs of lines when it is not. */
export class NeedsRegrouping extends Error {
  constructor(
    readonly file: string,
    readonly why: string,
  ) {
    super(`${file}: ${why}`);
  }
}
