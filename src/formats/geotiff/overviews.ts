import type { Raster } from '../../grid/spec.js';

/** A raster with a longer side than this gets overviews, down to one that fits a tile. */
const LARGE = 1024;

/** The values of a raster or of an overview, without their place. */
export type Image = Pick<Raster, 'values'> & { grid: Pick<Raster['grid'], 'columns' | 'rows'> };

/** Ever smaller copies of a large image, each half as wide and high as the one before. */
export function overviewsOf(image: Image, isWhole: boolean, tile: number): Image[] {
  const side = ({ grid }: Image): number => Math.max(grid.columns, grid.rows);
  const overviews: Image[] = [];
  if (side(image) > LARGE) for (let last = image; side(last) > tile;) overviews.push((last = halved(last, isWhole)));
  return overviews;
}

/** Means of four. A whole mean is rounded away from 0, so that a thin fringe does not vanish from afar. */
function halved({ grid, values }: Image, isWhole: boolean): Image {
  const [columns, rows] = [Math.ceil(grid.columns / 2), Math.ceil(grid.rows / 2)];
  const means = isWhole ? new Int32Array(columns * rows) : new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const upper = 2 * row * grid.columns;
    const lower = Math.min(2 * row + 1, grid.rows - 1) * grid.columns;
    for (let column = 0; column < columns; column++) {
      const left = 2 * column;
      const right = Math.min(left + 1, grid.columns - 1);
      const mean = (values[upper + left] + values[upper + right] + values[lower + left] + values[lower + right]) / 4;
      // Memory that is never written stays unallocated, and most of a large map is zero.
      if (mean !== 0) means[row * columns + column] = isWhole ? Math.sign(mean) * Math.ceil(Math.abs(mean)) : mean;
    }
  }
  return { grid: { columns, rows }, values: means };
}
