/** GeoJSON as objects, for callers of the library. A file is written without them, and so without loading Turf. */
import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import type { Crs } from '../../../crs/types.js';
import type { Feature, Geometry } from '../../../geometry/types.js';
import { crsMember, geometryType, partCoordinates } from './coordinates.js';
import turf from './turf.cjs';

export type PolygonCollection = FeatureCollection<Polygon | MultiPolygon | null, Feature['properties']>;

/** The features as they are. `crs` names their system. */
export function toFeatureCollection(features: Feature[], crs?: Crs): PolygonCollection {
  // Turf's types do not admit the null geometry that RFC 7946 does.
  const collection = turf.featureCollection(
    features.map(({ geometry, properties }) => turf.feature(geometryOf(geometry) as Polygon, properties)),
  );
  if (!crs) return collection;
  const named = { type: collection.type, crs: crsMember(crs), features: collection.features };
  return named;
}

function geometryOf(geometry: Geometry): { type: string; coordinates: unknown } | null {
  const members = geometry.parts.map((_, part) => partCoordinates(geometry, part));
  if (members.length === 0) return null;
  return { type: geometryType(geometry), coordinates: members.length === 1 ? members[0] : members };
}
