/** summary.json. */
import type { Choice, Warning } from '../../../base/notices.js';
import { unitInSummary } from '../../../base/units.js';
import type { Bounds } from '../../../geometry/types.js';
import { nodeBounds } from '../../../grid/spec.js';
import type { ResamplingSummary } from '../../../input/records/resampling.js';
import type { TemplateSummary } from '../../../input/side/template.js';
import type { MapOptions } from '../../../options/range.js';
import type { Diagnostics } from '../../../range/chains/diagnosis.js';
import type { EdgeComparison } from '../../../range/edges/comparison.js';
import type { Range } from '../../../range/estimate.js';
import { levelFeatures, type LevelProperties } from '../../../range/features.js';
import type { ResampledWeights } from '../../../range/weights/weighing.js';
import type { Methods } from '../../../report/html/methods.js';
import type { Shape } from '../../../shape/choice.js';
import type { RunRecord } from '../../run-record.js';
import type { SelectionSummary } from '../../selection.js';
import type { OutlineLog } from '../log.js';
import type { CountsSummary, DensitySummary } from './abundance-summary.js';

/** The errors are Monte Carlo standard errors. They are null for one set, and for a level too small to measure. */
export type LevelSummary = LevelProperties & Partial<Record<'area_error' | 'area_error_km2', number | null>>;

/** What `rangehull range` and `rangehull merge` write to `summary.json`, and print with `--json`. */
export interface Summary {
  schema_version: 1;
  sets: number;
  points: number;
  /** The working system's code, or else its PROJ string. */
  crs: string | null;
  /** The working system's unit: its name, or else its size in metres. */
  unit: string | number | null;
  shape: Shape;
  /** Of alpha shapes. */
  radius: number | null;
  max_edge: number;
  cell_size: number;
  /** Of the nodes. */
  bounds: Bounds;
  columns: number;
  rows: number;
  /** With a template in degrees: the grid of the raster files. The keys above are of the grid that the levels come from. */
  raster?: TemplateSummary & { clipped_cells?: number };
  values: 'probability' | 'count';
  level_shape: NonNullable<MapOptions['levelShape']>;
  nested: boolean;
  levels: LevelSummary[];
  /**
   * The median area of the sets' outlines, and the 2.5% and 97.5% quantiles. Every summary that is written has it, and
   * `diagnostics`.
   */
  outline_area?: Record<'median' | 'low' | 'high', number> & Record<`${'median' | 'low' | 'high'}_km2`, number | null>;
  diagnostics?: Diagnostics;
  /** With --credible. A region with null geometry has the area 0. */
  credible?: { credible: number; area: number; area_km2: number | null }[];
  compare_edges?: EdgeComparison;
  /** With --zone. The errors are standard errors. */
  zone?: {
    file: string;
    area: number;
    area_km2: number | null;
    /** Present where the area is that of the zone's part near the data. */
    partial?: boolean;
    escape_probability: number;
    monte_carlo_error: number;
    interval_95: [low: number, high: number];
    /** How many independent sets stand behind the probability. */
    effective_sets: number;
    sets_escaped: number;
    expected_outside: number;
    expected_outside_error: number;
  };
  buffer?: number;
  /** Present, as is `empty_share`, with a buffer or where any set is empty. */
  empty_sets?: number;
  empty_share?: number;
  /** With a buffer. */
  empty_interval_95?: [low: number, high: number];
  clip?: ClipSummary;
  sites?: SitesSummary;
  density?: DensitySummary;
  /** With --count-in. */
  counts?: CountsSummary;
  /** With `resample`. With `by`, its counts are of all the values. */
  resampling?: ResamplingSummary;
  /** With `burnIn` or `thin`. */
  selections?: SelectionSummary[];
  /** Where the sets had weights. Every other figure is then of the sets that were drawn from them. */
  weights?: ResampledWeights;
  skipped: number;
  skipped_by_reason: Record<string, number>;
  chosen: Choice[];
  warnings: Warning[];
  files: string[];
  /** With `by`: whose result this is. */
  group?: { by: string; value: string; separate?: boolean };
  methods: Methods;
  run: RunRecord;
}

export function bufferSummary({
  plan: { buffer },
  totals,
}: OutlineLog): Pick<Summary, 'buffer' | 'empty_sets' | 'empty_share'> {
  if (buffer === undefined && totals.emptySets === 0) return {};
  return {
    ...(buffer !== undefined && { buffer }),
    empty_sets: totals.emptySets,
    empty_share: totals.emptySets / totals.sets,
  };
}

export function summarise(
  range: Range,
  log: OutlineLog,
  options: MapOptions,
  files: string[],
  run: RunRecord,
): Omit<Summary, 'methods'> {
  const { plan, skippedRows } = log;
  const { crs, unit } = plan.system;
  const { grid } = range.counts;
  return {
    schema_version: 1,
    sets: range.sets,
    points: range.points,
    crs: crs?.id ?? null,
    unit: unitInSummary(unit),
    shape: range.shape,
    radius: range.radius ?? null,
    max_edge: range.maxEdge,
    cell_size: grid.cellSize,
    bounds: nodeBounds(grid),
    columns: grid.columns,
    rows: grid.rows,
    values: options.values ?? 'probability',
    level_shape: options.levelShape ?? 'chi',
    nested: options.levelShape === 'contour' || (options.nest ?? true),
    levels: levelFeatures(range.levels, unit).map(({ properties }) => properties),
    ...bufferSummary(log),
    ...(plan.resampling && { resampling: plan.resampling }),
    ...(plan.selections && { selections: plan.selections }),
    skipped: skippedRows.total,
    skipped_by_reason: skippedRows.leftOut(),
    chosen: range.chosen,
    warnings: range.warnings,
    files,
    run,
  };
}

export interface ClipSummary {
  file: string;
  /** How many of the working grid's cells are no-data. */
  clipped_cells: number;
  /** Each level's area before the cut, in working units. */
  unclipped_areas: number[];
}

export interface SitesSummary {
  file: string;
  count: number;
  /** How many are in one outline or more. */
  at_risk: number;
  max_probability: number;
}
