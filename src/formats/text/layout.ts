import type { RowRules } from '../points/rows.js';
import type { Dialect } from './fields.js';

/** How a text file holds its points. Plain data, so it can go to a worker. */
export interface TextLayout extends Dialect, RowRules {
  /** `blocks`: a line that starts with P opens each set. `table`: a column names each row's set, if there are several. */
  kind: 'blocks' | 'table';
  x: number;
  y: number;
  /** Whether a quoted field may run over several lines. A file in which one does cannot be cut at any line. */
  multiline: boolean;
}
