import type { GeoJSON } from 'geojson';
import { withCapacity } from '../base/buffers.js';
import { dataError, usageError } from '../base/errors.js';
import { comparePoints } from './predicates.js';
import type { Coordinates } from './types.js';

/** Beyond this a double no longer holds every whole unit; such values are no-data codes or mistakes. */
export const MAX_COORDINATE = 1e15;

/**
 * Points as `[x, y]` pairs, as GeoJSON, or as a flat array of numbers, for which the option `stride` says how many make
 * a point. A third number is a height, where heights are used. Coordinates must be between -1e15 and 1e15.
 */
export type PointsLike = readonly (readonly number[])[] | GeoJSON | ArrayLike<number>;

/** @inline */
export interface PointsOptions {
  /** Numbers per point in a flat array, of which the first two are x and y. By default 2. */
  stride?: number;
}

const FORMS = 'Pass [x, y] pairs, GeoJSON, or a flat array of x, y, x, y, ...';

/** The points as flat coordinates, checked to be finite. May be the array that was passed. */
export function toCoordinates(points: PointsLike, { stride = 2 }: PointsOptions = {}): Coordinates {
  const value: unknown = points;
  if (typeof value !== 'object' || value === null)
    throw usageError({ code: 'bad_argument', problem: `${String(value)} is not a set of points.`, cure: FORMS });
  if (!('length' in points)) return fromPairs([...geoJsonPositions(points)]);
  if (points.length > 0 && typeof points[0] !== 'number') return fromPairs(points as readonly unknown[]);
  if (!Number.isInteger(stride) || stride < 2 || points.length % stride !== 0) {
    throw usageError({
      code: 'bad_argument',
      problem: `${points.length} numbers do not make points of ${stride} numbers each.`,
      cure: 'Set `stride` to the count of numbers per point, 2 or more.',
    });
  }
  const flat = points as ArrayLike<number>;
  const xy = stride === 2 && flat instanceof Float64Array ? flat : new Float64Array((2 * flat.length) / stride);
  for (let i = 0; i < xy.length / 2; i++) store(xy, i, flat[stride * i], flat[stride * i + 1]);
  return xy;
}

/** The third number of each of the points that `toCoordinates` took, NaN where one has none; unchecked. */
export function toHeights(points: PointsLike, { stride = 2 }: PointsOptions = {}): ArrayLike<number> | undefined {
  const items: ArrayLike<number | readonly number[]> = 'length' in points ? points : [...geoJsonPositions(points)];
  if (typeof items[0] !== 'number') return Array.from(items as number[][], (point) => point[2] ?? NaN);
  if (stride === 2) return undefined;
  return Array.from({ length: items.length / stride }, (_, i) => items[stride * i + 2] as number);
}

function fromPairs(pairs: readonly unknown[]): Coordinates {
  const xy = new Float64Array(2 * pairs.length);
  for (let i = 0; i < pairs.length; i++) {
    const pair = pairs[i] as ArrayLike<unknown> | null | undefined;
    store(xy, i, pair?.[0], pair?.[1]);
  }
  return xy;
}

function store(xy: Coordinates, index: number, x: unknown, y: unknown): void {
  if (!isCoordinate(x) || !isCoordinate(y)) {
    throw dataError({
      code: 'bad_argument',
      problem: `The point at index ${index} is (${String(x)}, ${String(y)}).`,
      cure: `Give two numbers between -1e15 and 1e15 for every point. ${FORMS}`,
    });
  }
  xy[2 * index] = x;
  xy[2 * index + 1] = y;
}

export function isCoordinate(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE;
}

function* geoJsonPositions(value: GeoJSON | null): Generator<number[], void> {
  switch (value?.type) {
    case 'FeatureCollection':
      for (const feature of value.features) yield* geoJsonPositions(feature);
      return;
    case 'GeometryCollection':
      for (const geometry of value.geometries) yield* geoJsonPositions(geometry);
      return;
    case 'Feature':
      return yield* geoJsonPositions(value.geometry);
    case 'Point':
      yield value.coordinates;
      return;
    case 'MultiPoint':
      yield* value.coordinates;
      return;
    default:
      if (value !== null)
        throw usageError({
          code: 'bad_argument',
          problem: `Expected points, but found ${value.type || 'another object'}.`,
          cure: FORMS,
        });
  }
}

/** The coordinates of the numbered points. */
export function coordinatesOf(xy: Coordinates, points: ArrayLike<number>): Coordinates {
  const own = new Float64Array(2 * points.length);
  for (let i = 0; i < points.length; i++) {
    own[2 * i] = xy[2 * points[i]];
    own[2 * i + 1] = xy[2 * points[i] + 1];
  }
  return own;
}

/** A copy of the points in order of x, then y. */
export function sortedPoints(xy: Coordinates): Coordinates {
  const order = new Uint32Array(xy.length / 2).map((_, i) => i).sort((a, b) => comparePoints(xy, a, b));
  return xy.map((_, i) => xy[2 * order[i >> 1] + (i & 1)]);
}

/** Flat coordinates that grow as points arrive, and are reused from set to set. */
export class PointBuffer {
  xy: Coordinates = new Float64Array(1024);
  /** Numbers in use: twice the points. */
  length = 0;

  /** Makes room for so many more points. */
  reserve(points: number): void {
    this.xy = withCapacity(this.xy, this.length + 2 * points, this.length);
  }

  push(x: number, y: number): void {
    this.reserve(1);
    this.xy[this.length++] = x;
    this.xy[this.length++] = y;
  }

  append(values: ArrayLike<number>): void {
    this.reserve(values.length);
    this.xy.set(values, this.length);
    this.length += values.length;
  }

  /** The points so far. The view is valid until the buffer next changes. */
  view(): Coordinates {
    return this.xy.subarray(0, this.length);
  }
}
