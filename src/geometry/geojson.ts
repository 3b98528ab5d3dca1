import type { MultiPolygon, Polygon } from 'geojson';
import { positionsOf } from './ring.js';
import type { Position, Region, Ring } from './types.js';

/** A ring as a GeoJSON Polygon, closed and ready for Turf. The coordinates stay as they are. */
export function toGeoJson(shape: Ring): Polygon;
/**
 * A ring or a region as a Polygon, or as a MultiPolygon if it has several. An empty region or `undefined` gives `null`.
 */
export function toGeoJson(shape: Ring | Region | undefined): Polygon | MultiPolygon | null;
export function toGeoJson(shape: Ring | Region | undefined): Polygon | MultiPolygon | null {
  if (shape === undefined || shape.length === 0) return null;
  const polygons = (Array.isArray(shape) ? shape : [[shape]]).map((polygon) => polygon.map(closed));
  return polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };
}

function closed(ring: Ring): Position[] {
  return [...positionsOf(ring), [ring[0], ring[1]]];
}
