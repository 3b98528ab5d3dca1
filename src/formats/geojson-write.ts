import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { toEsriWkt } from '../crs/esri.js';
import { hasCode, type Crs } from '../crs/types.js';
import { toGeoJson } from '../geometry/geojson.js';
import type { Feature } from '../geometry/types.js';
import turf from './turf.cjs';

export type PolygonCollection = FeatureCollection<Polygon | MultiPolygon | null, Feature['properties']>;

/** The features as they are. `crs` names their system in the member that GDAL reads, which RFC 7946 dropped. */
export function toFeatureCollection(features: Feature[], crs?: Crs): PolygonCollection {
  // Turf's types do not admit the null geometry that RFC 7946 does.
  const collection = turf.featureCollection(
    features.map(({ region, properties }) => turf.feature(toGeoJson(region) as Polygon, properties)),
  );
  if (!crs) return collection;
  const name = hasCode(crs) ? `urn:ogc:def:crs:${crs.id.replace(':', '::')}` : toEsriWkt(crs);
  const named = { type: collection.type, crs: { type: 'name', properties: { name } }, features: collection.features };
  return named;
}

/** The collection as text, a feature to a line. */
export function geoJsonText({ features, ...members }: PolygonCollection): string {
  return `${JSON.stringify(members).slice(0, -1)},"features":[\n${features.map((one) => JSON.stringify(one)).join(',\n')}\n]}\n`;
}
