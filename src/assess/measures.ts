/** The two range measures of the IUCN Red List's criterion B, for one set of records. */
import { checkChoice, dataError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { COORDINATE_UNITS, metresIn, type CoordinateUnit } from '../base/units.js';
import { coordinatesOf, toCoordinates, type PointsLike, type PointsOptions } from '../geometry/points.js';
import type { Coordinates, Position, Ring } from '../geometry/types.js';
import { alongGeodesics, cornerLosses, geodesicArea, hullCorners, MAX_TURN, planeArea } from './extent.js';
import { fromAzimuthal, GLOBE_AREA, Places } from './globe.js';
import { axisOrders, occupiedCells, searchOccupancy, type AxisOrders, type Occupancy } from './occupancy.js';

/** A measure meets a threshold when it is below it. */
export const THRESHOLDS_KM2 = {
  eoo: { CR: 100, EN: 5000, VU: 20_000 },
  aoo: { CR: 10, EN: 500, VU: 2000 },
} as const;

/** The Red List category whose size threshold is met. That alone is no listing. */
export type Threshold = 'CR' | 'EN' | 'VU';

export const CELL_METRES = 2000;
export const CELL_KM2 = 4;
const HULL_STEP_METRES = 20_000;
/** A hull under one square metre is a row of records, and rounding. */
const LEAST_HULL_KM2 = 1e-6;

export function thresholdMet(measure: 'eoo' | 'aoo', km2: number): Threshold | undefined {
  return (['CR', 'EN', 'VU'] as const).find((category) => km2 < THRESHOLDS_KM2[measure][category]);
}

/** The options of {@link rangeMeasures}. */
export interface MeasureOptions extends PointsOptions {
  /** The unit of planar coordinates. Without it, points are WGS 84 longitude and latitude. */
  unit?: CoordinateUnit;
}

/** A record at a corner of the convex hull, and how much of the hull's area rests on it. */
export interface HullRecord {
  /** Its place among the points, from 0. */
  index: number;
  /** How far the hull's area falls without it: 0 if another record is at the same place. */
  fallKm2: number;
  /** The number of records at its place, itself included. */
  recordsAtPlace: number;
  /** How far the hull's area falls without all of those. */
  fallWithoutPlaceKm2: number;
}

/**
 * The result of {@link rangeMeasures}. Geometry is in the coordinates that were given, and rings are not cut at the
 * antimeridian.
 */
export interface RangeMeasures {
  records: number;
  /** The extent of occurrence: the hull's area, or the area of occupancy where that is larger. */
  eooKm2: number;
  /** The highest category whose threshold `eooKm2` is below, if any. */
  eooThreshold: Threshold | undefined;
  /** The hull's true area. It is the whole globe's if no hemisphere holds the records. */
  hullKm2: number;
  /** Whether no hemisphere holds the records. */
  isGlobal: boolean;
  /** The area of the hull drawn in the cylindrical equal-area projection; `undefined` for planar points. */
  cylindricalKm2: number | undefined;
  /** The area of occupancy, in cells 2 km square: the least over the grid origins tried. */
  aooKm2: number;
  /** The highest category whose threshold `aooKm2` is below, if any. */
  aooThreshold: Threshold | undefined;
  /** The mean over evenly spaced origins. */
  aooMeanKm2: number;
  /** The greatest over all the origins tried. */
  aooMaxKm2: number;
  /**
   * The cells' system as a PROJ string and the longitude and latitude of its centre (both `undefined` for
   * planar points), and in that system a corner of the grid that gave the least.
   */
  grid: { system: string | undefined; centre: Position | undefined; origin: Position };
  /** The convex hull, with points along its geodesics; `undefined` if it has no area or is global. */
  hull(): Ring | undefined;
  /** The occupied cells of the grid that gave `aooKm2`, each with its count of records. */
  cells(): { ring: Ring; records: number }[];
  /** The records at the hull's corners, the greatest `fallWithoutPlaceKm2` first. */
  hullRecords(): HullRecord[];
}

/** Where the measures are taken: on the ellipsoid, or in the points' own plane. */
interface Ground {
  /** The points in a plane where the hull's edges are straight. */
  straight: Coordinates | undefined;
  /** The points in the plane of the cells, the side of a cell there, and the way back. */
  flat: Coordinates;
  cellSize: number;
  fromFlat: (x: number, y: number) => Position;
  places?: Places;
  system?: string;
  centre?: Position;
  cylindricalKm2?: number;
  km2: (ring: Ring) => number;
  drawn: (ring: Ring) => Ring;
}

function ellipsoid(lonLat: Coordinates): Ground {
  let bad = 0;
  while (2 * bad < lonLat.length && Math.abs(lonLat[2 * bad]) <= 360 && Math.abs(lonLat[2 * bad + 1]) <= 90) bad++;
  if (2 * bad < lonLat.length)
    throw dataError({
      code: 'bad_argument',
      problem: `The point at index ${bad} is (${lonLat[2 * bad]}, ${lonLat[2 * bad + 1]}), which is no longitude and latitude.`,
      cure: 'Give degrees, longitude first; or give the `unit` of planar coordinates.',
      option: 'unit',
    });
  const places = new Places(lonLat);
  const [centre, cylindrical] = [places.centre(), places.cylindrical()];
  return {
    places,
    straight: places.gnomonic(),
    flat: places.azimuthal(centre),
    cellSize: CELL_METRES,
    fromFlat: fromAzimuthal(centre),
    system: `+proj=laea +lat_0=${centre[1]} +lon_0=${centre[0]} +datum=WGS84 +units=m`,
    centre,
    cylindricalKm2: planeArea(coordinatesOf(cylindrical, hullCorners(cylindrical))) / 1e6,
    km2: (ring) => geodesicArea(ring) / 1e6,
    drawn: (ring) => alongGeodesics(ring, HULL_STEP_METRES),
  };
}

function plane(xy: Coordinates, metres: number): Ground {
  const km2 = (ring: Ring): number => (planeArea(ring) * metres * metres) / 1e6;
  return {
    straight: xy,
    flat: xy,
    cellSize: CELL_METRES / metres,
    fromFlat: (x, y) => [x, y],
    km2,
    drawn: (ring) => ring,
  };
}

/**
 * The IUCN Red List's extent of occurrence and area of occupancy of one or more records. The points are longitudes and
 * latitudes, unless a `unit` is given.
 */
export function rangeMeasures(points: PointsLike, options: MeasureOptions = {}): RangeMeasures {
  vetOptions(options, { unit: 'choice', stride: 'integer' });
  checkChoice(options.unit, 'unit', COORDINATE_UNITS);
  const xy = toCoordinates(points, options).slice();
  if (xy.length === 0)
    throw dataError({
      code: 'no_points',
      problem: 'There are no records to measure.',
      cure: 'Give one or more points.',
    });
  return measureWith(xy, options.unit).measures;
}

/** Of one or more points, which must not change afterwards. An occupancy found for them before saves the search. */
export function measureWith(
  xy: Coordinates,
  unit: CoordinateUnit | undefined,
  known?: Occupancy,
): { measures: RangeMeasures; occupancy: Occupancy; ground: Ground; orders?: AxisOrders } {
  const ground = unit ? plane(xy, metresIn(unit)) : ellipsoid(xy);
  const { straight, flat, cellSize } = ground;
  const corners = straight ? hullCorners(straight) : [];
  const area = corners.length > 2 ? ground.km2(coordinatesOf(xy, corners)) : 0;
  const hasHull = area >= LEAST_HULL_KM2;
  const hullKm2 = !straight ? GLOBE_AREA / 1e6 : hasHull ? area : 0;
  const orders = known ? undefined : axisOrders(flat);
  const occupancy = known ?? searchOccupancy(flat, cellSize, orders);
  const { least, greatest, mean, origin } = occupancy;
  const aooKm2 = CELL_KM2 * least;
  const eooKm2 = Math.max(hullKm2, aooKm2);
  const measures: RangeMeasures = {
    records: xy.length / 2,
    eooKm2,
    eooThreshold: thresholdMet('eoo', eooKm2),
    hullKm2,
    isGlobal: !straight,
    cylindricalKm2: ground.cylindricalKm2,
    aooKm2,
    aooThreshold: thresholdMet('aoo', aooKm2),
    aooMeanKm2: CELL_KM2 * mean,
    aooMaxKm2: CELL_KM2 * greatest,
    grid: { system: ground.system, centre: ground.centre, origin },
    hull: () => (hasHull ? ground.drawn(coordinatesOf(xy, corners)) : undefined),
    cells: () =>
      occupiedCells(flat, cellSize, origin).map(([column, row, records]) => {
        const corner = (k: number): Position =>
          ground.fromFlat(
            origin[0] + cellSize * (column + +(k === 1 || k === 2)),
            origin[1] + cellSize * (row + (k >> 1)),
          );
        const ring = Float64Array.from([0, 1, 2, 3].flatMap(corner));
        const isBent = ground.centre && [2, 4, 6].some((i) => Math.abs(ring[i] - ring[0]) > MAX_TURN);
        return { ring: isBent ? ground.drawn(ring) : ring, records };
      }),
    hullRecords: () =>
      (straight && hasHull ? cornerLosses(straight, corners) : [])
        .flatMap(({ points: here, lost }) => {
          const fall = Math.min(area, ground.km2(coordinatesOf(xy, lost)));
          return here.map((index) => ({
            index,
            fallKm2: here.length > 1 ? 0 : fall,
            recordsAtPlace: here.length,
            fallWithoutPlaceKm2: fall,
          }));
        })
        .sort((a, b) => b.fallWithoutPlaceKm2 - a.fallWithoutPlaceKm2 || a.index - b.index),
  };
  return { measures, occupancy, ground, orders };
}
