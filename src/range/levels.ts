import { decimalFraction, decimalStep } from '../base/decimal.js';
import type { Warning } from '../base/notices.js';
import { counted, listed } from '../base/wording.js';
import { boundsOf } from '../geometry/bounds.js';
import { runningIntersections } from '../geometry/nest.js';
import { PointBuffer } from '../geometry/points.js';
import { positionsOf, regionArea, ringCovers } from '../geometry/ring.js';
import type { Region, Ring } from '../geometry/types.js';
import { axisOf, rowOffset, type Raster } from '../grid/spec.js';
import { Outliner } from '../shape/outliner.js';
import { regionOfMask } from '../surface/contour/mask.js';
import { indistinctLevels, minCount } from './thresholds.js';

/** One level of a {@link Range}: the polygons around the nodes that enough of the outlines cover. */
export interface Level {
  /** The level, as it was given. A higher one has a larger region. */
  alpha: number;
  /** 1 − alpha: the level holds the nodes that more than this share of the outlines cover. */
  probabilityAbove: number;
  /** The least count that puts a node in the level. */
  minCount: number;
  /** Empty where the level has too few nodes for an area. */
  region: Region;
  /** In the square of the points' unit. */
  area: number;
}

export interface LevelOptions {
  sets: number;
  /** The largest first. */
  alphas: readonly number[];
}

/** The levels' least counts, rising, each once. */
export function thresholdsOf({ alphas, sets }: LevelOptions): number[] {
  return [...new Set(alphas.map((alpha) => minCount(alpha, sets)))];
}

/** For each rising threshold, the chi-shape of its border nodes, in columns and rows; `undefined` where they have no area. */
export function outlineLevels(counts: Raster<Int32Array>, thresholds: number[], maxEdge: number): (Ring | undefined)[] {
  const outliner = new Outliner(squaredRatioFloor(maxEdge, counts.grid.cellSize));
  return borderNodes(counts, thresholds).map((border) => {
    const { kind, xy } = outliner.outline(border.view());
    return kind === 'none' ? undefined : xy.slice();
  });
}

/** The regions of the thresholds' `outlines`; with `nest`, each is cut back to the one around it. */
export function chiRegions(
  counts: Raster<Int32Array>,
  thresholds: number[],
  outlines: (Ring | undefined)[],
  nest: boolean,
): Region[] {
  // The levels within an empty one are empty too, so these keep their places.
  const rings = outlines.filter((ring) => ring !== undefined);
  const parts = nest
    ? runningIntersections(rings).map((own, k) => own.filter((part) => holdsNode(part, counts, thresholds[k])))
    : rings.map((ring) => [ring]);

  const { minX, minY, cellSize } = counts.grid;
  const axes = [axisOf(minX, cellSize), axisOf(minY, cellSize)];
  return parts.map((own) => own.map((part) => [part.map((index, i) => axes[i % 2](index))]));
}

/** For each threshold, the region of exactly its nodes. These nest by themselves, and share their common borders. */
export function contourRegions({ grid, values }: Raster<Int32Array>, thresholds: number[]): Region[] {
  const mask = new Uint8Array(values.length);
  return thresholds.map((threshold) => {
    for (let i = 0; i < mask.length; i++) mask[i] = values[i] >= threshold ? 1 : 0;
    return regionOfMask({ grid, values: mask });
  });
}

/** The levels, from the regions of their thresholds. */
export function drawLevels(
  regions: Region[],
  { sets, alphas }: LevelOptions,
): { levels: Level[]; warnings: Warning[] } {
  const thresholds = thresholdsOf({ alphas, sets });
  const levels = alphas.map((alpha): Level => {
    const least = minCount(alpha, sets);
    const region = regions.at(thresholds.indexOf(least)) ?? [];
    return { alpha, probabilityAbove: decimalStep(1, -1, alpha), minCount: least, region, area: regionArea(region) };
  });
  return { levels, warnings: [...indistinctLevels(alphas, sets), ...emptyLevels(levels)] };
}

/** floor((a / b)²), exactly. A squared length between nodes is whole, so it passes the one as it passes the other. */
function squaredRatioFloor(a: number, b: number): number {
  const [p, q] = [decimalFraction(a), decimalFraction(b)];
  return Number((p.numerator * q.denominator) ** 2n / (q.numerator * p.denominator) ** 2n);
}

/** For each rising threshold, the columns and rows of its nodes with a 4-neighbour below it or beyond the grid. */
function borderNodes({ grid, values }: Raster<Int32Array>, thresholds: number[]): PointBuffer[] {
  const { columns, rows } = grid;
  const borders = thresholds.map(() => new PointBuffer());
  const rankOf = new Uint8Array(thresholds[thresholds.length - 1] + 1);
  thresholds.forEach((threshold, k) => rankOf.fill(k + 1, threshold));
  const top = rankOf.length - 1;
  for (let row = 0; row < rows; row++) {
    const isEdgeRow = row === 0 || row === rows - 1;
    for (let column = 0, i = rowOffset(grid, row); column < columns; column++, i++) {
      const count = values[i];
      if (count === 0) continue;
      const lowest =
        isEdgeRow || column === 0 || column === columns - 1
          ? 0
          : Math.min(values[i - 1], values[i + 1], values[i - columns], values[i + columns]);
      if (lowest >= top) continue;
      for (let k = rankOf[lowest]; k < rankOf[Math.min(count, top)]; k++) borders[k].push(column, row);
    }
  }
  return borders;
}

function holdsNode(part: Ring, { grid, values }: Raster<Int32Array>, threshold: number): boolean {
  const isInLevel = (column: number, row: number): boolean => values[rowOffset(grid, row) + column] >= threshold;
  if (positionsOf(part).some(([x, y]) => Number.isInteger(x) && Number.isInteger(y) && isInLevel(x, y))) return true;
  const [minX, minY, maxX, maxY] = boundsOf(part);
  for (let row = Math.ceil(minY); row <= maxY; row++) {
    for (let column = Math.ceil(minX); column <= maxX; column++) {
      if (isInLevel(column, row) && ringCovers(part, column, row)) return true;
    }
  }
  return false;
}

function emptyLevels(levels: Level[]): Warning[] {
  const empty = levels.filter(({ region }) => region.length === 0);
  if (empty.length === 0) return [];
  const subject = `${empty.length === 1 ? 'level' : 'levels'} ${listed(empty.map(({ alpha }) => alpha))}`;
  return [
    {
      code: 'empty_level',
      message:
        `The geometry of ${subject} is empty (null): ` +
        `too few nodes for an area are covered by ${counted(empty[0].minCount, 'outline')} or more.`,
    },
  ];
}
