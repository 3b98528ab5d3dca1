import { usageError } from '../../base/errors.js';
import { vetOptions } from '../../base/option-types.js';
import { MAX_SEGMENTS, NO_DATA, type BorderGraph } from '../../geometry/faces/graph.js';
import { traceFaces, type Face } from '../../geometry/faces/trace.js';
import { regionArea } from '../../geometry/ring.js';
import type { Region } from '../../geometry/types.js';
import { valueRange } from '../../grid/raster.js';
import { cellHeightOf, type Raster } from '../../grid/spec.js';
import { Tin } from '../../tin/tin.js';
import type { CellSink } from './cells.js';
import { cutRaster } from './cut-raster.js';
import { cutTin, facetsOf } from './cut-tin.js';
import { Cutter } from './cutter.js';
import { checkLevels, levelsFor, type ContourLevels } from './levels.js';
import { traceLines, type ContourLine } from './lines.js';
import { ContourRegion } from './region.js';
import { SegmentCounter } from './segment-count.js';

/** All the places with heights from `min` up to `max`. A height equal to a level belongs to the band above. */
export interface ContourBand {
  /** How many levels are at or below its heights. */
  index: number;
  /** The level below the band; below the first level, the surface's least height. */
  min: number;
  /** The level above the band; above the last level, the surface's greatest height. */
  max: number;
  region: Region;
  area: number;
}

/** The result of {@link contours}. Lines, bands and regions share their vertices. */
export class Contours {
  /** The levels, rising, each once. */
  readonly levels: readonly number[];
  /** The least and the greatest height; `undefined` if there are no data. */
  readonly zRange: [least: number, greatest: number] | undefined;
  private readonly graph: BorderGraph;

  /** @internal */
  constructor({ graph, levels }: Cutter, zRange: [number, number]) {
    this.graph = graph;
    this.levels = Array.from(levels);
    this.zRange = zRange[0] <= zRange[1] ? zRange : undefined;
  }

  /** The borders between the bands, by rising level. */
  lines(): ContourLine[] {
    return traceLines(this.graph, Float64Array.from(this.levels));
  }

  /** The bands that have an area, from the lowest up. */
  bands(): ContourBand[] {
    const { levels, zRange: [least, greatest] = [NaN, NaN] } = this;
    const edges = [least, ...levels, greatest];
    return regionsOfBands(traceFaces(this.graph), levels.length + 1).flatMap((region, index) =>
      region.length > 0 ? { index, min: edges[index], max: edges[index + 1], region, area: regionArea(region) } : [],
    );
  }

  /** The bands' connected parts, the largest outer ring first. Gaps in the data are only among their children. */
  regions(): ContourRegion[] {
    return ContourRegion.fromFaces(traceFaces(this.graph))
      .filter(({ bandIndex }) => bandIndex !== NO_DATA)
      .sort((a, b) => b.absoluteArea - a.absoluteArea);
  }
}

/**
 * The contours of a TIN, within its polygon constraints if it has any, or of a raster. NaN is no data. Later edits to
 * the surface do not change the result.
 */
export function contours(surface: Tin | Raster, options: ContourLevels): Contours {
  vetOptions(options, { levels: 'numbers', interval: 'number' });
  checkLevels(options);
  if (surface instanceof Tin) {
    const facets = facetsOf(surface.core);
    return cutSurface(facets.z, options, (sink) => cutTin(sink, facets));
  }
  checkRaster(surface);
  return cutSurface(surface.values, options, (sink) => cutRaster(sink, surface));
}

/** Where the segments are many, all of them are counted early on, so that too many are refused before the long work. */
function cutSurface(heights: ArrayLike<number>, options: ContourLevels, feed: (sink: CellSink) => void): Contours {
  const { min, max } = valueRange(heights);
  const levels = levelsFor(options, [min, max]);
  const cutter = new Cutter(levels, () => feed(new SegmentCounter(levels, MAX_SEGMENTS)));
  feed(cutter);
  return new Contours(cutter, [min, max]);
}

function regionsOfBands(faces: Face[], count: number): Region[] {
  const regions = Array.from({ length: count }, (): Region => []);
  for (const { band, shell, holes } of faces) if (band !== NO_DATA) regions[band].push([shell, ...holes]);
  return regions;
}

function checkRaster(raster: Partial<Raster> | undefined): void {
  const { grid, values } = raster ?? {};
  if (!grid || !values)
    throw usageError({
      code: 'bad_argument',
      problem: 'There is no surface to contour.',
      cure: 'Pass a Tin, or a raster: { grid, values }.',
    });
  const { minX, minY, cellSize, columns, rows } = grid;
  const sizes = [cellSize, cellHeightOf(grid)];
  if (![minX, minY, ...sizes].every(Number.isFinite) || sizes.some((size) => size <= 0))
    throw usageError({
      code: 'bad_argument',
      problem: "The raster's grid has no place or size.",
      cure: 'Give finite minX and minY, and a cellSize above 0.',
    });
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 0) || values.length !== columns * rows)
    throw usageError({
      code: 'bad_argument',
      problem: `The raster has ${values.length} values for ${columns} columns and ${rows} rows.`,
      cure: 'Give one value for each node, with NaN for no data.',
    });
}
