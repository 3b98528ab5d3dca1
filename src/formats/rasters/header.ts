/** Where a raster file lies, as every raster format states it. */
import { decimalStep } from '../../base/decimal.js';
import { dataError } from '../../base/errors.js';
import { grouped } from '../../base/wording.js';
import type { Bounds } from '../../geometry/types.js';
import type { GridSpec } from '../../grid/spec.js';
import type { CrsClaim } from '../points/file-crs.js';

export interface RasterHeader {
  format: 'GeoTIFF' | 'Esri ASCII';
  columns: number;
  rows: number;
  cellWidth: number;
  cellHeight: number;
  /** The outer edges of the cells. Those that the file states are exactly as it does. */
  edges: Bounds;
  /** Throws where the file defines its system in a way that cannot be read. */
  claim(): Promise<CrsClaim | undefined>;
}

/** Cells count as square while the rows, all together, are within this share of one cell of being so. */
const SQUARE_ENOUGH = 0.01;

/** The grid whose nodes are the centres of the raster's cells. */
export function gridOfHeader(
  name: string,
  { columns, rows, cellWidth, cellHeight, edges }: Omit<RasterHeader, 'format' | 'claim'>,
): GridSpec {
  if (Math.abs(cellHeight - cellWidth) * rows > SQUARE_ENOUGH * cellWidth) {
    throw dataError(
      `${name}: its cells are ${grouped(cellWidth)} by ${grouped(cellHeight)}, and a grid here has square ones.`,
      'Resample it to square cells first, with gdalwarp -tr, say.',
    );
  }
  const [minX, minY] = [decimalStep(edges[0], 0.5, cellWidth), decimalStep(edges[1], 0.5, cellHeight)];
  return { minX, minY, cellSize: cellWidth, columns, rows, stated: { edges, cellHeight } };
}
