/** Coordinates, flat: x0, y0, x1, y1, ... */
export type Coordinates = Float64Array;

/** A simple closed curve, as flat x, y pairs. The first vertex is not repeated at the end. */
export type Ring = Float64Array;

/** A counter-clockwise outer ring, then its clockwise holes. */
export type Polygon = Ring[];

/** Polygons that meet in single points at most. */
export type Region = Polygon[];

/** A rectangle along the axes: its west, south, east and north. */
export type Bounds = [minX: number, minY: number, maxX: number, maxY: number];

/** @inline */
export type Position = [x: number, y: number];

/** One or more points, lines or polygons. With no parts it is written as null. */
export interface Geometry {
  type: 'point' | 'line' | 'polygon';
  /** A polygon's rings, as in a region; or a line or a point, alone in its part. */
  parts: Coordinates[][];
  /** The height of each vertex, nested as the parts are. */
  z?: Float64Array[][];
}

export interface Feature {
  geometry: Geometry;
  properties: Record<string, string | number | null>;
}
