import { dataError } from '../../base/errors.js';
import type { Choice, Warning } from '../../base/notices.js';
import { report } from '../../base/progress.js';
import { rounded } from '../../base/wording.js';
import { emptyBounds } from '../../geometry/bounds.js';
import type { Bounds } from '../../geometry/types.js';
import { valueRange } from '../../grid/raster.js';
import { cellHeightOf, nodeBounds, type Raster } from '../../grid/spec.js';
import type { Host } from '../../host/host.js';
import type { Inputs } from '../../input/list.js';
import { DegreeCells } from '../../input/side/degree-cells.js';
import { degreeTemplateOf, loadTemplate } from '../../input/side/template.js';
import type { Checked } from '../../options/check.js';
import type { CommandOptions } from '../../options/commands.js';
import { checkGridOptions } from '../../options/range.js';
import { rasterFiles, type RasterFormat } from '../../output/raster.js';
import { filesAt, formatOfOutput } from '../../output/single-file.js';
import { chooseGridOver } from '../../range/choose-grid.js';
import { interpolateGrid } from '../../surface/interpolate-grid.js';
import { Interpolator, type InterpolationMethod } from '../../surface/interpolator.js';
import type { Tin } from '../../tin/tin.js';
import { gridRequest, refuseGridOptions } from '../grid-request.js';
import { finalWarnings, type JobResult } from '../job.js';
import { buildSurface, listSurfaceInputs } from './surface.js';

const EXTENSIONS: Record<string, RasterFormat> = { '.tif': 'tif', '.tiff': 'tif', '.asc': 'asc' };
/** A value in double precision, and its share of the file while that is made. */
const MEMORY_PER_NODE = 24;
const CELLS_PER_REPORT = 1 << 14;

type Interpolating = NonNullable<Parameters<typeof interpolateGrid>[2]>;

/** What `rangehull grid --json` prints. */
export interface GridSummary {
  points: number;
  merged: number;
  lines: number;
  polygons: number;
  method: InterpolationMethod;
  /** Of the raster. */
  crs: string | null;
  /** With a template in degrees: the system in which the points were triangulated. */
  working_crs?: string;
  /** Present with a template in degrees. */
  cell_height?: number;
  cell_size: number;
  bounds: Bounds;
  columns: number;
  rows: number;
  /** Nodes that have a value. */
  filled: number;
  z_range: [least: number, greatest: number];
  skipped: number;
  skipped_by_reason: Record<string, number>;
  chosen: Choice[];
  warnings: Warning[];
}

/** The job of `rangehull grid`: the points' z interpolated at the nodes of a grid, in the format that `output` names. */
export async function gridJob(
  host: Host,
  inputs: Inputs,
  options: Checked<CommandOptions<'grid'>>,
): Promise<JobResult<GridSummary>> {
  const { output = 'grid.tif', cell, bounds, like, method = 'linear', extend, type = 'float64', signal } = options;
  checkGridOptions(options);
  if (like !== undefined) refuseGridOptions(options);
  const format = formatOfOutput(output, EXTENSIONS, 'grids');
  const template = await loadTemplate(host, like, options.toCrs !== undefined);

  const surface = await buildSurface(host, await listSurfaceInputs(host, inputs, options), { ...options, template });
  const { tin, system, skippedRows, polygons } = surface;
  if (!surface.hasZ)
    throw dataError({
      code: 'no_heights',
      place: surface.name,
      problem: 'the points have no z to interpolate.',
      cure: 'Name the column of values with --z.',
      option: 'z',
    });
  const extent = tin.bounds ?? emptyBounds();
  const request = gridRequest(host, system, { cell, bounds, template, maxEdge: undefined }, MEMORY_PER_NODE);
  const inDegrees = degreeTemplateOf({ template }, system);
  const { grid, chosen } = inDegrees ? { grid: inDegrees.grid, chosen: [] } : chooseGridOver(request, extent);
  const crs = inDegrees?.crs ?? system.crs;
  const how: Interpolating = {
    method,
    extend,
    regionsOnly: polygons > 0,
    onProgress: (progress) => options.onProgress?.({ ...progress, sets: 0 }),
    signal,
  };
  const raster = inDegrees
    ? interpolateCentres(tin, await DegreeCells.of(inDegrees, system), how)
    : interpolateGrid(tin, grid, how);
  const { min, max } = valueRange(raster.values);
  if (min > max) throw noNodes(nodeBounds(grid), inDegrees ? system.place : extent, polygons > 0);

  report(options, { stage: 'deliver', fraction: 0, sets: 0 });
  const set = await rasterFiles(host.platform, format, raster, { crs, type, noData: options.nodata });
  const warnings = [...surface.warnings, ...set.warnings];
  if (extend && polygons > 0)
    warnings.push({
      code: 'extend_unused',
      message: '--extend adds nothing: with polygons, only their inside is filled.',
    });
  const summary: GridSummary = {
    points: surface.points,
    merged: surface.merged,
    lines: surface.lines,
    polygons,
    method,
    crs: crs?.id ?? null,
    ...(inDegrees && { working_crs: system.crs?.id, cell_height: cellHeightOf(grid) }),
    cell_size: grid.cellSize,
    bounds: nodeBounds(grid),
    columns: grid.columns,
    rows: grid.rows,
    filled: raster.values.reduce((count, value) => count + Number(!Number.isNaN(value)), 0),
    z_range: [min, max],
    skipped: skippedRows.total,
    skipped_by_reason: skippedRows.leftOut(),
    chosen: [...surface.chosen, ...chosen],
    warnings: finalWarnings(warnings, options),
  };
  return { files: filesAt(output, set), system: inDegrees ? { crs, isMoved: true } : system, summary: () => summary };
}

/** The surface, which is in the working plane, at the centres of cells in degrees. */
function interpolateCentres(tin: Tin, degrees: DegreeCells, how: Interpolating): Raster<Float64Array> {
  const { grid } = degrees;
  const { method, extend, regionsOnly } = how;
  const interpolator = new Interpolator(tin, { method, extend, regionsOnly });
  const { cells, xy } = degrees.centresWithin(extend && !regionsOnly ? undefined : tin.bounds);
  const values = new Float64Array(grid.columns * grid.rows).fill(NaN);
  cells.forEach((cell, i) => {
    if (i % CELLS_PER_REPORT === 0) report(how, { stage: 'interpolate', fraction: i / cells.length });
    values[cell] = interpolator.valueAt(xy[2 * i], xy[2 * i + 1]);
  });
  return { grid, values };
}

function noNodes(nodes: Bounds, extent: number[], hasPolygons: boolean): Error {
  const [grid, data] = [nodes, extent].map((bounds) => bounds.map(rounded).join());
  return dataError({
    code: 'bounds_miss_data',
    problem: `No node is inside ${hasPolygons ? 'the polygons' : "the points' hull"}: the nodes span ${grid}, and the data ${data}.`,
    cure: 'Pass a smaller --cell; or check that --bounds or --like are in the working system.',
    option: 'cell',
  });
}
