/** What `rangehull info` says. */
import type { Choice, Warning } from '../../base/notices.js';
import { unitInSummary } from '../../base/units.js';
import type { Crs } from '../../crs/types.js';
import type { Bounds } from '../../geometry/types.js';
import type { WeightSummary } from '../../range/weights/weighing.js';

/** What `info` says of a system, which may be in degrees. */
export function systemInInfo(
  crs: Crs | undefined,
  unit: number | undefined,
): { crs: string | null; crs_name: string | null; unit: string | number | null } {
  const name = crs && !crs.projection ? (unit === 1 ? 'degree' : 'grad') : unitInSummary(unit);
  return { crs: crs?.id ?? null, crs_name: crs?.name ?? null, unit: name };
}

/** What `rangehull info --json` prints. Where there are several files, the first speaks for all. */
export interface PointsInfo {
  format: string;
  encoding: string | null;
  delimiter: string | null;
  columns: string[] | null;
  files: number;
  sets: number;
  points: number;
  points_per_set: { min: number; max: number } | null;
  /** Where the sets have weights. */
  weights?: WeightSummary;
  /** In `crs`. */
  bounds: Bounds | null;
  z_range: [min: number, max: number] | null;
  crs: string | null;
  crs_name: string | null;
  unit: string | number | null;
  skipped: number;
  skipped_by_reason: Record<string, number>;
  /** Only for a raster. */
  raster?: RasterInfo;
  chosen: Choice[];
  warnings: Warning[];
}

/** What `rangehull info --json` prints under `raster`, for an input that is one. */
export interface RasterInfo {
  columns: number;
  rows: number;
  cell_width: number;
  cell_height: number;
  bands: number;
  type: string;
  /** As text where JSON has no such number: `NaN`, `-Infinity`. */
  no_data: number | string | null;
  no_data_cells: number;
  mean: number | null;
}
