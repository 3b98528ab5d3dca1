/** The surface to contour: a TIN of points, or a raster. */
import { dataError } from '../base/errors.js';
import type { Raster } from '../grid/spec.js';
import type { Tin } from '../tin/tin.js';
import type { OutputOptions } from './options.js';
import { buildSurface, type Surface, type SurfaceOptions } from './surface.js';

type Options = SurfaceOptions & Pick<OutputOptions, 'output'>;

export interface ContourInput extends Pick<Surface, 'system' | 'paths' | 'chosen' | 'warnings'> {
  source: 'points' | 'raster';
  surface: Tin | Raster;
  cellHeight?: number;
  tally?: Surface['tally'];
  /** What to do if it turns out to have no data. */
  emptyCure: string;
}

export async function readContourInput(given: string | readonly string[], options: Options): Promise<ContourInput> {
  return ofPoints(await buildSurface(given, options));
}

function ofPoints({ tin, hasZ, system, paths, tally, chosen, warnings }: Surface): ContourInput {
  if (!hasZ)
    throw dataError(
      `${paths[0]}: the points have no z, so there is nothing to contour.`,
      'Name the column of heights with --z; `rangehull info` shows how the file is read.',
    );
  const emptyCure = 'Check that the points have z, and that any polygons of --constraints lie over them.';
  return { source: 'points', surface: tin, system, paths, tally, chosen, warnings, emptyCure };
}
