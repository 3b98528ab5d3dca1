import { at, checkChoice, usageError } from '../base/errors.js';
import type { Choice, Warning } from '../base/notices.js';
import { screenOptions } from '../base/option-types.js';
import type { OptionKind } from '../base/options.js';
import { MONITOR_TYPES, report, type Monitor } from '../base/progress.js';
import { COORDINATE_UNITS, type CoordinateUnit } from '../base/units.js';
import { toCoordinates, type PointsLike, type PointsOptions } from '../geometry/points.js';
import type { Bounds, Coordinates, Region } from '../geometry/types.js';
import type { GridSpec, Raster } from '../grid/spec.js';
import { checkShape, type Shape, type ShapeChoice } from '../shape/choice.js';
import { profileBlock } from './block-profile.js';
import { chainWarnings } from './chains/cautions.js';
import type { Diagnosis, Origin } from './chains/diagnosis.js';
import { checkBounds, checkGridRequest, chooseGrid } from './choose-grid.js';
import { BandCounter } from './count.js';
import { drawCredible, runStep, type CredibleRegion } from './credible/regions.js';
import { DegreeWatch } from './degrees.js';
import {
  chiRegions,
  contourRegions,
  drawLevels,
  outlineLevels,
  thresholdsOf,
  type Level,
  type LevelOptions,
} from './levels.js';
import { BlockWriter, type LogBlock } from './log-block.js';
import { LogTotals } from './log-totals.js';
import { MaxEdgeChooser } from './max-edge.js';
import { lacksLength, outlinerFor, settleOutlining } from './outlining.js';
import { Profiler } from './profile.js';
import {
  checkCredibleList,
  checkLevelList,
  LEVEL_SHAPES,
  orderCredible,
  orderLevels,
  type LevelShape,
} from './thresholds.js';
import { copiedBlocks } from './weights/copies.js';
import { givenWeights, type ResampledWeights } from './weights/weighing.js';

/** The options of {@link range}. Lengths are in the points' own unit. */
export interface RangeOptions extends PointsOptions, Monitor {
  /** Each set's outline. By default `chi`. With another, `maxEdge` shapes only the levels. */
  shape?: Shape;
  /** The radius of `alpha` outlines. By default it is chosen from the data. */
  radius?: number;
  /** The longest boundary edge of a chi-shape. By default it is chosen from the data. */
  maxEdge?: number;
  /** The distance between nodes, which lie on its multiples. By default it is chosen from the data. */
  cell?: number;
  /** The bounds of the nodes, ends included. By default the grid surrounds all the outlines. */
  bounds?: Bounds;
  /** The alphas: 1 to 100 numbers above 0 and up to 1. By default {@link DEFAULT_LEVELS}. */
  levels?: readonly number[];
  /** `chi`, the default, is one ring that bridges gaps; `contour` holds exactly the level's nodes. */
  levelShape?: LevelShape;
  /** Whether each level is cut back to the one around it. By default true. */
  nest?: boolean;
  /** Probabilities, for each of which a {@link CredibleRegion} is drawn. */
  credible?: readonly number[];
  /** Each set's importance weight, 0 or more. The sets are resampled to as many equally likely ones, by `seed`. */
  weights?: readonly number[];
  /** The seed for resampling weighted sets. By default 1. */
  seed?: number;
  /** Says that the coordinates are lengths, where they are small enough to be taken for degrees. */
  unit?: CoordinateUnit;
}

const OPTION_TYPES = {
  shape: 'choice',
  radius: 'number',
  maxEdge: 'number',
  cell: 'number',
  bounds: 'numbers',
  levels: 'numbers',
  levelShape: 'choice',
  nest: 'boolean',
  credible: 'numbers',
  weights: 'numbers',
  seed: 'integer',
  unit: 'choice',
  stride: 'integer',
  ...MONITOR_TYPES,
} satisfies Record<keyof RangeOptions, OptionKind>;

/** The result of {@link range}, with the settings that it used, whether given or chosen. */
export interface Range extends ShapeChoice {
  /** The number of sets. A node's probability is its count over this. */
  sets: number;
  /** The number of points in all the sets. */
  points: number;
  /** The longest boundary edge of the chi-shapes: of the levels, and of the outlines if those are `chi`. */
  maxEdge: number;
  /** How many outlines cover each node. */
  counts: Raster<Int32Array>;
  /** The largest comes first. */
  levels: Level[];
  /** Present where they were asked for. The largest comes first. */
  credible?: CredibleRegion[];
  /**
   * What the weights are worth, where the sets had any: `effective_sets` (Kish's effective size), the heaviest set's
   * `largest_share`, the count of `zero_weights`, the `distinct_sets` that were drawn, and the `seed`.
   */
  weights?: ResampledWeights;
  /** The values that were chosen from the data. */
  chosen: Choice[];
  warnings: Warning[];
}

const SETS_PER_BLOCK = 256;

/**
 * The range of equally likely point sets in one planar system. It outlines each set, counts the outlines that cover
 * each node of a grid, and draws a polygon for each level. A set without area counts as a set, and covers no node.
 * Every option has a default. Coordinates that look like degrees get a warning, unless `unit` says that they are
 * lengths.
 */
export function range(sets: readonly PointsLike[], asked: RangeOptions = {}): Range {
  const { options, warnings: optionWarnings } = screenOptions(asked, OPTION_TYPES);
  const { cell: cellSize, bounds, levelShape, nest = true } = options;
  checkChoice(levelShape, 'levelShape', LEVEL_SHAPES);
  checkChoice(options.unit, 'unit', COORDINATE_UNITS);
  checkLevelList(options.levels);
  checkCredibleList(options.credible);
  const alphas = orderLevels(options.levels);
  const probabilities = orderCredible(options.credible);
  checkArguments(sets, options);
  const weighing = options.weights && givenWeights(options.weights, sets.length).resample(options.seed);
  const pointsOf = (index: number): Coordinates => at(`Set ${index + 1}`, () => toCoordinates(sets[index], options));

  const chooser = new MaxEdgeChooser();
  const given = { shape: options.shape ?? 'chi', radius: options.radius, maxEdge: options.maxEdge };
  if (lacksLength(given)) {
    for (let i = 0; i < sets.length && !chooser.hasEnough; i++) chooser.add(pointsOf(i));
  }
  const outlining = settleOutlining(given, chooser.choose());
  const request = { maxEdge: outlining.maxEdge, cellSize, bounds, levelShape };
  checkGridRequest(request);

  const [outliner, writer, totals] = [
    outlinerFor(outlining),
    new BlockWriter(),
    new LogTotals(bounds && { bounds, name: '--bounds' }),
  ];
  const outlined: LogBlock[] = [];
  const degrees = new DegreeWatch();
  for (let done = 1; done <= sets.length; done++) {
    const xy = pointsOf(done - 1);
    if (options.unit === undefined) degrees.add(xy);
    writer.add(0, { key: String(done), chain: '', group: '' }, xy.length / 2, outliner.outline(xy));
    if (done % SETS_PER_BLOCK === 0 || done === sets.length) outlined.push(writer.take().slice());
    report(options, { stage: 'outline', fraction: done / sets.length, sets: done });
  }
  const log = weighing ? copiedBlocks(outlined, weighing.copies) : outlined;
  for (const block of log) totals.add(block);

  const { grid, chosen } = chooseGrid(request, totals);
  const counts = { grid, values: new Int32Array(grid.columns * grid.rows) };
  const counter = new BandCounter(counts);
  log.forEach((block, i) => {
    counter.add(block);
    report(options, { stage: 'count', fraction: (i + 1) / log.length, sets: sets.length });
  });
  counter.finish();
  chosen.unshift(...outlining.chosen);
  const maxEdge = levelMaxEdge(request.maxEdge, grid);
  const thresholds = thresholdsOf({ alphas, sets: sets.length });
  const regions =
    levelShape === 'contour'
      ? contourRegions(counts, thresholds)
      : chiRegions(counts, thresholds, outlineLevels(counts, thresholds, maxEdge), nest);
  const drawn = finishRange(counts, regions, totals, outlining, { maxEdge, alphas, chosen });
  const diagnosis = diagnoseLog(outlined, grid, sets.length, weighing);
  const warnings = [
    ...optionWarnings,
    ...degrees.warnings(),
    ...drawn.warnings,
    ...(weighing?.warnings ?? []),
    ...chainWarnings(diagnosis, alphas),
  ];
  const result = { ...drawn, ...(weighing && { weights: weighing.summary }), warnings };
  if (probabilities.length === 0) return result;
  const allocate = (bytes: number): ArrayBuffer => new ArrayBuffer(bytes);
  const steps = drawCredible({
    probabilities,
    grid,
    totals,
    blocks: () => log,
    effectiveSets: diagnosis.effectiveSets,
    allocate,
  });
  let next = steps.next();
  for (; !next.done; next = steps.next()) {
    options.signal?.throwIfAborted();
    runStep(next.value);
  }
  return { ...result, credible: next.value.regions, warnings: [...result.warnings, ...next.value.warnings] };
}

/** The sets are taken for one chain. */
function diagnoseLog(log: readonly LogBlock[], grid: GridSpec, sets: number, origin?: Origin): Diagnosis {
  const profiler = new Profiler(grid, sets);
  log.forEach((block, i) =>
    profiler.add(profileBlock({ ...profiler.plan, block, first: i * SETS_PER_BLOCK, filesBefore: 0 })),
  );
  return profiler.finish(origin).diagnosis;
}

/** Where no set has an area there is nothing to choose the max edge by, and it is given as ten cells. */
export function levelMaxEdge(maxEdge: number | undefined, grid: GridSpec): number {
  return maxEdge ?? 10 * grid.cellSize;
}

export function finishRange(
  counts: Raster<Int32Array>,
  regions: Region[],
  totals: LogTotals,
  { shape, radius }: ShapeChoice,
  { maxEdge, alphas, chosen }: Pick<Range, 'maxEdge' | 'chosen'> & Omit<LevelOptions, 'sets'>,
): Range {
  const { sets, points } = totals;
  const { levels, warnings } = drawLevels(regions, { sets, alphas });
  return {
    sets,
    points,
    shape,
    radius,
    maxEdge,
    counts,
    levels,
    chosen,
    warnings: [...totals.warnings(shape), ...warnings],
  };
}

function checkArguments(sets: unknown, { shape, radius, maxEdge, cell, bounds }: RangeOptions): void {
  if (!Array.isArray(sets) || sets.length === 0) {
    throw usageError({
      code: 'no_input',
      problem: 'There are no sets.',
      cure: 'Pass an array that holds one or more point sets.',
    });
  }
  checkShape({ shape, radius });
  for (const [name, value] of Object.entries({ radius, maxEdge, cell })) {
    if (value !== undefined && !(Number.isFinite(value) && value > 0)) {
      throw usageError({
        code: 'bad_option',
        problem: `${name} is ${value}.`,
        cure: "Give a finite number above 0, in the points' own unit.",
        option: name,
      });
    }
  }
  if (bounds) checkBounds(bounds);
}
