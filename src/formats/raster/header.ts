/** Where a raster file lies, as every raster format states it. */
import { decimalStep } from '../../base/decimal.js';
import type { Warning } from '../../base/notices.js';
import type { Bounds } from '../../geometry/types.js';
import type { CellPosition, GridSpec } from '../../grid/spec.js';
import type { CrsClaim } from '../files/crs-claim.js';

export interface RasterHeader {
  format: 'GeoTIFF' | 'Esri ASCII';
  columns: number;
  rows: number;
  cellWidth: number;
  cellHeight: number;
  /** The outer edges of the cells. Those that the file states are exactly as it does. */
  edges: Bounds;
  /** Whether the file stores the southern row first. Its cells are still given from the north. */
  isSouthUp?: boolean;
  /** Which of the two an Esri ASCII header gives. */
  position?: CellPosition;
  /** Throws where the file defines its system in a way that cannot be read. */
  claim(): Promise<CrsClaim | undefined>;
  /** Throws where the file cannot hold the cells that it promises. */
  cells(options: CellOptions): Cells | Promise<Cells>;
}

export interface CellOptions {
  /** The band to read, counted from 1. By default the first, with a warning if there are others. */
  band?: number;
  /** The decimal mark of an Esri ASCII grid, where values such as `1,234` could be read two ways. */
  decimal?: '.' | ',';
}

export interface Cells {
  bands: number;
  type: string;
  noData: number | undefined;
  /** From a stored value to the one that is meant. */
  scaling?: { scale: number; offset: number };
  /** Reading may add to them. */
  warnings: Warning[];
  /**
   * The stored values, whole rows at a time from the north. No block is written over by a later one. Given an array
   * for the whole raster, a reader may make each block in its place there.
   */
  blocks(whole?: Float64Array): AsyncIterable<Float64Array>;
}

type Placed = Omit<RasterHeader, 'format' | 'claim' | 'cells'>;

/** The grid whose nodes are the centres of the raster's cells. */
export function statedGrid({ columns, rows, cellWidth, cellHeight, edges }: Placed): GridSpec {
  const [minX, minY] = [decimalStep(edges[0], 0.5, cellWidth), decimalStep(edges[1], 0.5, cellHeight)];
  return { minX, minY, cellSize: cellWidth, columns, rows, stated: { edges, cellHeight } };
}

export function noDataOfText(given: string | undefined): number | undefined {
  const text = given?.replaceAll('\0', '').trim();
  return text ? Number(text.replace(',', '.').replace(/inf$/i, 'Infinity')) : undefined;
}
