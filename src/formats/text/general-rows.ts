/** The general reader: one row at a time, as text, with a reason for each that it cannot read. */
import { counted, quoted } from '../../base/wording.js';
import { coordinateAt, labelOf, marksEmptySet, type Label } from '../points/rows.js';
import { RowFault, type Reason } from '../points/tally.js';
import { NeedsRegrouping } from '../points/types.js';
import { cleanLine, isComment, splitFields } from './fields.js';
import type { TextLayout } from './layout.js';
import type { LineWindow } from './lines.js';

const MAX_LINES_IN_ROW = 1000;

export type Row =
  | { kind: 'point'; label: Label; x: number; y: number }
  /** A row of a set, with no coordinates. It is how a table says that a set is empty, and otherwise a fault. */
  | { kind: 'blank'; label: Label; fault: RowFault }
  | { kind: 'fault'; fault: RowFault }
  | { kind: 'left out'; reason: Reason }
  | { kind: 'nothing' };

const NOTHING: Row = { kind: 'nothing' };

function faulty(problem: string, cure?: string): Row {
  return { kind: 'fault', fault: new RowFault(problem, cure) };
}

/** Reads the next row. `whole` is the label of rows where no column gives one. */
export function takeRow(lines: LineWindow, layout: TextLayout, whole: Label): Row {
  let text = cleanLine(lines.takeLine());
  if (isComment(text)) {
    const hidesPoint = layout.x !== 0 && layout.y !== 0 && readsAsPoint(text, layout, whole);
    return hidesPoint ? { kind: 'left out', reason: 'commented_out' } : NOTHING;
  }
  let cells = splitFields(text, layout);
  if (cells === 'open' && !layout.multiline && layout.kind === 'table')
    throw new NeedsRegrouping(lines.name, 'a quoted field spans lines');
  for (let count = 1; cells === 'open' && layout.multiline && count < MAX_LINES_IN_ROW && lines.hasLine(); count++) {
    const start = lines.position;
    const next = lines.takeLine();
    if (readsAsPoint(next, layout, whole) && !next.includes('"')) {
      // A stray quote is far likelier than a field that holds a whole row, and would swallow it.
      lines.position = start;
      break;
    }
    text += `\n${next}`;
    if (next.includes('"')) cells = splitFields(text, layout);
  }
  if (cells === 'open') return faulty('a quote opens a field, and nothing closes it before the next row.');
  if (cells === 'stray')
    return faulty('text follows the quote that closes a field; a quote inside a field must be doubled.');
  return interpret(cells, layout, whole);
}

function readsAsPoint(line: string, layout: TextLayout, whole: Label): boolean {
  const cells = splitFields(line, layout);
  return typeof cells !== 'string' && interpret(cells, layout, whole).kind === 'point';
}

function interpret(cells: string[], layout: TextLayout, whole: Label): Row {
  if (cells.length === 0) return NOTHING;
  const { names, delimiter } = layout;
  // With spaces, a missing field moves the later ones; with other delimiters only the last can be missing.
  if (cells.length > names.length || (delimiter === ' ' && cells.length < names.length)) {
    const problem = `${quoted(cells.join(delimiter))} has ${counted(cells.length, 'field')}, not ${names.length}.`;
    return faulty(
      problem,
      'Fix the row, pass --delimiter if fields are split wrongly, or pass --skip-bad to leave such rows out.',
    );
  }
  const x = coordinateAt(cells, layout.x, 0, layout);
  const y = coordinateAt(cells, layout.y, 1, layout);
  const label = labelOf(cells, layout, whole);
  if (x instanceof RowFault) {
    if (cells[layout.x] === names[layout.x] && cells[layout.y] === names[layout.y]) {
      return faulty(
        'the header comes again, as if files had been joined.',
        'Pass the files separately, or delete this line if the sets go on.',
      );
    }
    const isBlank = layout.set !== undefined && !(label instanceof RowFault) && marksEmptySet(cells, layout, label);
    return isBlank ? { kind: 'blank', label, fault: x } : { kind: 'fault', fault: x };
  }
  if (y instanceof RowFault) return { kind: 'fault', fault: y };
  return label instanceof RowFault ? { kind: 'fault', fault: label } : { kind: 'point', label, x, y };
}
