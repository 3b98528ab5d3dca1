import { dataError, RangehullError, usageError } from '../../base/errors.js';
import { presented } from '../../base/warning-codes.js';
import { counted } from '../../base/wording.js';
import { isEmpty, overlaps } from '../../geometry/bounds.js';
import { reversed } from '../../geometry/ring.js';
import type { Bounds } from '../../geometry/types.js';
import type { Host } from '../../host/host.js';
import { withSets } from '../../input/batches/sets.js';
import type { Inputs } from '../../input/list.js';
import { checkOptions, type Checked } from '../../options/check.js';
import { COMMANDS, type CommandOptions } from '../../options/commands.js';
import type { MapOptions, OutlineOptions } from '../../options/range.js';
import { rewordError, rewordWarning, type Wording } from '../../options/wording.js';
import { checkGridRequest } from '../../range/choose-grid.js';
import type { Range } from '../../range/estimate.js';
import { gridRequest } from '../grid-request.js';
import type { JobResult } from '../job.js';
import { count } from './count.js';
import { drawRange } from './delivery/draw.js';
import { outline } from './outline.js';
import { planOutlines } from './plan.js';
import { startRun } from './run.js';

/** The seven level rings, in the form that the R package gives them. */
export interface Pts2PolysResult {
  /** The number of vertices of each of the seven rings. */
  boundarylen: number[];
  /** For alpha 0.999, 0.99, 0.975, 0.75, 0.5, 0.25 and 0.025: x, y, x, y, ... clockwise and not closed. */
  boundary: number[][];
}

/** The R function's arguments, in place of the options of `range` that they stand for. */
const WORDING: Wording = {
  names: { maxEdge: 'MINLEN', cell: 'GRIDSIZE', maxSets: 'SAMPLESIZE', bounds: 'the bounds' },
  options: { maxEdge: 'minLen', cell: 'gridSize', maxSets: 'sampleSize', threads: 'threads' },
  cures: {
    bad_row: 'Fix the row.',
    bounds_miss_data: 'Give MINX MAXX MINY MAXY, in that order, around the points.',
    maybe_degrees: 'If they are, project them first, or use `rangehull range --crs EPSG:4326`.',
  },
};

/** The job of `rangehull pts2polys`: `range` as far as the levels, with the arguments and the result of the R function. */
export async function pts2polysJob(
  host: Host,
  file: Inputs,
  given: Checked<CommandOptions<'pts2polys'>>,
): Promise<JobResult<Pts2PolysResult>> {
  const [sampleSize, minLen, gridSize, minX, maxX, minY, maxY] = COMMANDS.pts2polys.positional.map((option) => {
    const value = given[option];
    if (value !== undefined && Number.isFinite(value)) return value;
    throw usageError({
      code: 'bad_option',
      problem: `${option.toUpperCase()} is ${value}.`,
      cure: 'Give a number.',
      option,
    });
  });
  if (!(minX < maxX && minY < maxY)) {
    throw usageError({
      code: 'bad_option',
      problem: `x from ${minX} to ${maxX} and y from ${minY} to ${maxY} is not a rectangle.`,
      cure: 'Give MINX MAXX MINY MAXY, in that order.',
    });
  }
  const bounds: Bounds = [minX, minY, maxX, maxY];
  const asRange = { crs: 'none', maxSets: sampleSize, maxEdge: minLen, cell: gridSize, bounds, nest: false };
  try {
    const { levels, warnings } = await drawLevelRings(host, file, {
      ...given,
      ...checkOptions(asRange, COMMANDS.range.options),
    });
    for (const warning of [...given.optionWarnings, ...warnings])
      given.onWarning?.(rewordWarning({ ...warning, ...presented(warning, false) }, WORDING));
    const boundary = levels.map(({ region }) => (region.length === 0 ? [] : [...reversed(region[0][0])]));
    return { files: [], summary: () => ({ boundarylen: boundary.map(({ length }) => length / 2), boundary }) };
  } catch (error) {
    throw error instanceof RangehullError ? rewordError(error, WORDING) : error;
  }
}

async function drawLevelRings(
  host: Host,
  file: Inputs,
  options: Checked<OutlineOptions & MapOptions & { maxSets: number; cell: number; bounds: Bounds }>,
): Promise<Range> {
  const { maxSets, cell, bounds } = options;
  const run = await startRun(host, file, options);
  const log = await withSets(run, async (sets) => {
    const plan = await planOutlines(run, sets);
    checkGridRequest(gridRequest(host, plan.system, { cell, maxEdge: plan.maxEdge }));
    return outline(run, sets, plan);
  });
  if (log.totals.sets < maxSets) {
    throw dataError({
      code: 'too_few_sets',
      place: String(file),
      problem: `SAMPLESIZE is ${maxSets}, but the file has only ${counted(log.totals.sets, 'set')}.`,
      cure: 'Lower it, or check that the file is whole.',
      option: 'maxSets',
    });
  }
  const narrow = { ...run, options: { ...run.options, bounds: narrowed(bounds, log.totals.outlineBounds, cell) } };
  const { grid, values } = await count(narrow, log);
  return drawRange(run, log, { grid, values }, []);
}

/** No raster is returned, so the nodes far from every outline need not exist. */
function narrowed(bounds: Bounds, outlines: Bounds, cell: number): Bounds {
  if (isEmpty(outlines))
    return [bounds[0], bounds[1], Math.min(bounds[2], bounds[0] + cell), Math.min(bounds[3], bounds[1] + cell)];
  if (!overlaps(bounds, outlines)) return bounds;
  return bounds.map((value, i) =>
    i < 2 ? Math.max(value, outlines[i] - 2 * cell) : Math.min(value, outlines[i] + 2 * cell),
  ) as Bounds;
}
