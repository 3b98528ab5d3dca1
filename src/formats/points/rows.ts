/** What one row of cells means, whichever format the cells came from. */
import { quoted } from '../../base/wording.js';
import type { Crs } from '../../crs/types.js';
import { MAX_COORDINATE } from '../../geometry/points.js';
import { isMissing, looksNumeric, readNumber, type NumberStyle } from '../text/numbers.js';
import { columnTitle, type LabelColumns } from './columns.js';
import { RowFault } from './tally.js';

/** The largest size that x and y may have. */
export type Limits = [x: number, y: number];

export interface RowRules extends LabelColumns {
  names: string[];
  style: NumberStyle;
  limits: Limits;
}

export interface Label {
  key: string;
  chain: string;
}

/** Longitudes may run from 0 to 360, as they do in Pacific data. */
export function limitsOf(crs: Crs | undefined): Limits {
  return crs && !crs.projection ? [360 / crs.unit, 90 / crs.unit] : [MAX_COORDINATE, MAX_COORDINATE];
}

/** The row's set and chain. `whole` is the label where the file is one set. */
export function labelOf(cells: readonly string[], { set, chain, names }: RowRules, whole: Label): Label | RowFault {
  if (set === undefined) return whole;
  for (const column of chain === undefined ? [set] : [set, chain]) {
    const cell = cells.at(column) ?? '';
    if (cell === '' || cell === 'NA')
      return new RowFault(`${columnTitle(names, column)} is ${cell || 'empty'}, so the row is in no set.`);
  }
  return { key: cells[set], chain: chain === undefined ? '' : cells[chain] };
}

/** The coordinate in a cell: x where `axis` is 0, y where it is 1. */
export function coordinateAt(
  cells: readonly string[],
  column: number,
  axis: number,
  rules: RowRules,
): number | RowFault {
  const cell = cells.at(column) ?? '';
  const value = readNumber(cell, rules.style);
  if (Math.abs(value) <= rules.limits[axis]) return value;
  const title = columnTitle(rules.names, column);
  if (!Number.isNaN(value)) return outOfRange(title, cell, axis, rules.limits);
  if (looksNumeric(cell)) {
    return new RowFault(
      `${title} is ${quoted(cell)}, which is ambiguous or no number where the decimal mark is "${rules.style.decimal}".`,
      'Write all numbers alike, or pass --decimal with the mark that the file uses.',
    );
  }
  return new RowFault(
    `${title} is ${cell === '' ? 'empty' : quoted(cell)}, not a ${/inf/i.test(cell) ? 'finite ' : ''}number.`,
  );
}

export function outOfRange(title: string, text: string, axis: number, limits: Limits): RowFault {
  if (limits[axis] === MAX_COORDINATE)
    return new RowFault(`${title} is ${text}, beyond the limit of 1e15 for a coordinate.`);
  return new RowFault(
    `${title} is ${text}, which is no ${axis === 0 ? 'longitude' : 'latitude'}.`,
    'If x and y are swapped, pass --x and --y; if they are not degrees, pass --crs. Else fix the row, or pass --skip-bad.',
  );
}

/** Both coordinates are missing. A footer such as "Total" has none either, so a set that is not numbered must say NA. */
export function marksEmptySet(cells: readonly string[], { x, y }: { x: number; y: number }, { key }: Label): boolean {
  const coordinates = [cells.at(x) ?? '', cells.at(y) ?? ''];
  return coordinates.every(isMissing) && (/^\d+$/.test(key) || coordinates.every(Boolean));
}
