/** A grid from a caller's bounds, and the way between its rows and columns and the plane. */
import { decimalStep } from '../base/decimal.js';
import { checkChoice, usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import type { Bounds } from '../geometry/types.js';
import { axisOf, cellHeightOf, gridWithin, type CellPosition, type GridSpec } from './spec.js';

/** The options of {@link gridSpec}. */
export interface GridSpecOptions {
  bounds: Readonly<Bounds>;
  /** The side of a cell, above 0. */
  cell: number;
  /** What lies on the multiples of `cell`: the cells' centres, by default, or their corners. */
  position?: CellPosition;
}

/**
 * Converts between the plane and a grid's rows and columns, which may be fractions. They count from 0 at the centre of
 * the north-west cell. Short decimals stay exact: column 3 of cells of 0.1 is at 0.3.
 */
export interface GridMapper {
  /** Gives the place of a row and a column. Whole numbers are the centres of cells. */
  toXy: (row: number, column: number) => [x: number, y: number];
  /** Gives the row and the column of a place, which may be outside the grid. */
  toRowColumn: (x: number, y: number) => [row: number, column: number];
}

/**
 * The largest grid whose centres, or corners, are multiples of `cell` within `bounds`, ends included. With centres, the
 * cells may reach half a cell outside the bounds. So the bounds `[0, 0, 30, 20]` and a cell of 10 give 4 by 3 cells
 * from -5, -5; with corners they give 3 by 2 cells from 0, 0. Bounds that hold no cell are refused.
 */
export function gridSpec(options: GridSpecOptions): GridSpec {
  vetOptions(options, { bounds: 'numbers', cell: 'number', position: 'choice' });
  const { bounds, cell, position = 'centre' } = options;
  checkChoice(position, 'position', ['centre', 'corner']);
  if (!(Number.isFinite(cell) && cell > 0))
    throw usageError({
      code: 'bad_option',
      problem: `cell is ${cell}.`,
      cure: 'Give a number above 0.',
      option: 'cell',
    });
  const given = Array.from(Object(bounds) as ArrayLike<number>);
  if (given.length !== 4 || !given.every(Number.isFinite) || bounds[0] > bounds[2] || bounds[1] > bounds[3])
    throw usageError({
      code: 'bad_option',
      problem: `bounds is [${given.join(', ')}].`,
      cure: 'Give [minX, minY, maxX, maxY].',
      option: 'bounds',
    });
  const multiples = gridWithin([...bounds], cell);
  const less = position === 'corner' ? 1 : 0;
  const [columns, rows] = [multiples.columns - less, multiples.rows - less];
  if (columns < 1 || rows < 1)
    throw usageError({
      code: 'bad_grid',
      problem: `No cell of ${cell} has its ${less ? 'corners' : 'centre'} on multiples of that within the bounds.`,
      cure: 'Give a smaller cell, or wider bounds.',
      option: 'cell',
    });
  if (!Number.isSafeInteger(columns * rows))
    throw usageError({
      code: 'past_limit',
      problem: `Cells of ${cell} are too many to count within the bounds.`,
      cure: 'Give a larger cell.',
      option: 'cell',
    });
  const [minX, minY] = [multiples.minX, multiples.minY].map((origin) => decimalStep(origin, less / 2, cell));
  return { minX, minY, cellSize: cell, columns, rows, position };
}

/** The functions that convert the grid's rows and columns to and from x and y. */
export function gridMapper(grid: GridSpec): GridMapper {
  const { minX, minY, cellSize, rows } = grid;
  const height = cellHeightOf(grid);
  const [xAt, yAt] = [axisOf(minX, cellSize), axisOf(minY, height)];
  // The quotient for a centre or an edge may be a hair off, which would put it in the wrong cell.
  const indexOf = (value: number, quotient: number, at: (index: number) => number): number => {
    const half = Math.round(2 * quotient) / 2;
    return at(half) === value ? half + 0 : quotient;
  };
  return {
    toXy: (row, column) => [xAt(column), yAt(rows - 1 - row)],
    toRowColumn: (x, y) => [rows - 1 - indexOf(y, (y - minY) / height, yAt), indexOf(x, (x - minX) / cellSize, xAt)],
  };
}
