import type { Bounds } from '../geometry/types.js';

/** A map projection in PROJ's terms: angles in degrees, lengths in metres, flags as 1. */
export interface Projection {
  method: string;
  parameters: Record<string, number>;
}

/** One published way from a datum to WGS 84. */
export interface DatumShift {
  /** Where it holds, in degrees; west is above east across the antimeridian. */
  area: Bounds;
  /** In metres; negative where unknown. */
  accuracy: number;
  /** Three or seven parameters, as in `+towgs84`. Absent where the shift needs a grid file. */
  helmert?: number[];
}

export interface Datum {
  /** The code of the geographic system that stands for it, where it has one. */
  code?: string;
  name: string;
  semiMajorAxis: number;
  /** 0 for a sphere. */
  inverseFlattening: number;
  /** Degrees east of Greenwich. */
  primeMeridian: number;
  /** The preferred first. */
  shifts: DatumShift[];
  /** The GEOGCS of an Esri .prj. */
  esriWkt?: string;
}

/** A coordinate system, as plain data. Its x is always east or longitude, whatever order its authority lists. */
export interface Crs {
  /** Its code, such as `EPSG:28356`, or else a PROJ string. */
  id: string;
  name: string;
  /** The datum's `name`, its ellipsoid, its prime meridian, and its `shifts` to WGS 84. */
  datum: Datum;
  /** The `method` and its `parameters`, in PROJ's terms. Absent for longitude and latitude. */
  projection?: Projection;
  /** Metres, or for longitude and latitude degrees, in one unit. */
  unit: number;
  /** Where the system is meant to be used, in degrees. */
  areaOfUse?: Bounds;
  /** The text of an Esri .prj, where the table has one. */
  esriWkt?: string;
  /** For a system without a code, the text that it was read from, which may name a datum that `id` cannot. */
  source?: string;
}

/** What a definition says, before it is matched with a code. */
export type Definition = Pick<Crs, 'datum' | 'projection' | 'unit'>;

/** Takes points from one system to another. */
export interface PointMover {
  /** Replaces an x and a y. Where the point has no place in the target, one of them is left not finite. */
  move(point: Float64Array): void;
}

export function hasCode(crs: Crs): boolean {
  return !crs.id.startsWith('+');
}

export function describeCrs(crs: Crs): string {
  return hasCode(crs) ? `${crs.id} (${crs.name})` : crs.id;
}

/** Whether two systems, either of which may be unknown, are one. */
export function sameCrs(a: Crs | undefined, b: Crs | undefined): boolean {
  return a?.id === b?.id && a?.datum.code === b?.datum.code;
}
