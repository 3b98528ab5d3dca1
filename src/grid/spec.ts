import { decimalFloorQuotient, decimalFraction, decimalStep } from '../base/decimal.js';
import type { Bounds } from '../geometry/types.js';

/** The point of a cell by which a grid is placed. */
export type CellPosition = 'centre' | 'corner';

/** A square lattice of nodes. Each node is the centre of its raster cell. */
export interface GridSpec {
  /** The x of the south-west node: always the centre of its cell, whatever `position` is. */
  minX: number;
  /** The y of that node. */
  minY: number;
  /** The distance between nodes. Where the cells of a file are not square, it is their width. */
  cellSize: number;
  columns: number;
  rows: number;
  /** What the grid was specified by, and so what an Esri ASCII header gives. */
  position?: CellPosition;
  /**
   * For a grid from a file: its outer edges and its cells' height to the last digit, so that what is written on it
   * stacks. The mapper, the bounds and both writers honour a height that is not `cellSize`.
   */
  stated?: { edges: Bounds; cellHeight: number };
}

/** A value for each node of a grid, flat: the northern row first, each row from west to east. NaN is no data. */
export interface Raster<Values extends ArrayLike<number> = ArrayLike<number>> {
  grid: GridSpec;
  values: Values;
}

/** The multiples of `cellSize` within `bounds`, ends included. It may have no columns or no rows. */
export function gridWithin(bounds: Bounds, cellSize: number): GridSpec {
  return gridOfMultiples(bounds, cellSize, ceilQuotient, decimalFloorQuotient);
}

/** The smallest grid of multiples of `cellSize` whose nodes surround `bounds`. */
export function gridAround(bounds: Bounds, cellSize: number): GridSpec {
  return gridOfMultiples(bounds, cellSize, decimalFloorQuotient, ceilQuotient);
}

type Rounding = (value: number, cellSize: number) => number;

function ceilQuotient(value: number, cellSize: number): number {
  return 0 - decimalFloorQuotient(-value, cellSize);
}

function gridOfMultiples(bounds: Bounds, cellSize: number, first: Rounding, last: Rounding): GridSpec {
  const [column, row] = [first(bounds[0], cellSize), first(bounds[1], cellSize)];
  return {
    minX: decimalStep(0, column, cellSize),
    minY: decimalStep(0, row, cellSize),
    cellSize,
    columns: last(bounds[2], cellSize) - column + 1,
    rows: last(bounds[3], cellSize) - row + 1,
  };
}

/** Cells count as square while the rows, all together, are within this share of one cell of being so. */
const SQUARE_ENOUGH = 0.01;

/** The distance between rows. Only in a grid from a file can it differ from `cellSize`. */
export function cellHeightOf({ cellSize, stated }: GridSpec): number {
  return stated?.cellHeight ?? cellSize;
}

export function hasSquareCells(grid: GridSpec): boolean {
  return Math.abs(cellHeightOf(grid) - grid.cellSize) * grid.rows <= SQUARE_ENOUGH * grid.cellSize;
}

/** The bounds of the grid's nodes, which are the centres of its cells. */
export function nodeBounds(grid: GridSpec): Bounds {
  const { minX, minY, cellSize, columns, rows } = grid;
  const height = hasSquareCells(grid) ? cellSize : cellHeightOf(grid);
  return [minX, minY, decimalStep(minX, columns - 1, cellSize), decimalStep(minY, rows - 1, height)];
}

/**
 * The outer edges of the grid's cells, half a cell outside the nodes.
 *
 * @param grid
 */
export function cellBounds({ minX, minY, cellSize, columns, rows, stated }: GridSpec): Bounds {
  if (stated) return [...stated.edges];
  return [
    decimalStep(minX, -0.5, cellSize),
    decimalStep(minY, -0.5, cellSize),
    decimalStep(minX, columns - 0.5, cellSize),
    decimalStep(minY, rows - 0.5, cellSize),
  ];
}

/**
 * The coordinate at an index, whole or not, along an axis that starts at `origin`.
 * Short decimals stay short: node 3 of 0.1 is 0.3, the same number that a file's "0.3" is read as.
 */
export function axisOf(origin: number, cellSize: number): (index: number) => number {
  const [start, step] = [decimalFraction(origin), decimalFraction(cellSize)];
  const scale = start.denominator > step.denominator ? start.denominator : step.denominator;
  if (scale > 10n ** 9n) return (index) => origin + index * cellSize;
  const first = Number((start.numerator * scale) / start.denominator);
  const stride = Number((step.numerator * scale) / step.denominator);
  const divisor = Number(scale);
  return (index) => (first + index * stride) / divisor;
}

/** Where the values of the row `row`, counted from the south, start in a raster. */
export function rowOffset(grid: GridSpec, row: number): number {
  return (grid.rows - 1 - row) * grid.columns;
}

/** The grid on the same lattice whose cells hold `bounds`, with `margin` more on every side. */
export function gridHolding({ minX, minY, cellSize }: GridSpec, bounds: Bounds, margin = 0): GridSpec {
  const [west, south, east, north] = bounds.map(
    (value, i) => Math.round((value - (i % 2 === 0 ? minX : minY)) / cellSize) + (i < 2 ? -margin : margin),
  );
  return {
    minX: decimalStep(minX, west, cellSize),
    minY: decimalStep(minY, south, cellSize),
    cellSize,
    columns: east - west + 1,
    rows: north - south + 1,
  };
}
