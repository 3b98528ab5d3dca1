/** Coordinates, flat: x0, y0, x1, y1, ... */
export type Coordinates = Float64Array;

/** A simple closed curve, flat. The first vertex is not repeated at the end. */
export type Ring = Float64Array;

/** A counter-clockwise outer ring, then its clockwise holes. */
export type Polygon = Ring[];

/** Polygons that meet in single points at most. */
export type Region = Polygon[];

export type Bounds = [minX: number, minY: number, maxX: number, maxY: number];

export type Position = [x: number, y: number];

/** A region with properties. An empty region is written as null geometry. */
export interface Feature {
  region: Region;
  properties: Record<string, string | number | null>;
}
