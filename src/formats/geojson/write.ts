import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { toEsriWkt } from '../../crs/esri.js';
import { hasCode, type Crs } from '../../crs/types.js';
import { toGeoJson } from '../../geometry/geojson.js';
import type { Feature } from '../../geometry/types.js';
import { textChunks } from '../text-chunks.js';
import turf from './turf.cjs';

export type PolygonCollection = FeatureCollection<Polygon | MultiPolygon | null, Feature['properties']>;

/** The features as they are. `crs` names their system in the member that GDAL reads, which RFC 7946 dropped. */
export function toFeatureCollection(features: Feature[], crs?: Crs): PolygonCollection {
  // Turf's types do not admit the null geometry that RFC 7946 does.
  const collection = turf.featureCollection(
    features.map(({ geometry, properties }) => turf.feature(toGeoJson(geometry.parts) as Polygon, properties)),
  );
  if (!crs) return collection;
  const name = hasCode(crs) ? `urn:ogc:def:crs:${crs.id.replace(':', '::')}` : toEsriWkt(crs);
  const named = { type: collection.type, crs: { type: 'name', properties: { name } }, features: collection.features };
  return named;
}

/** The features as the text of one collection, a feature to a line, in pieces. */
export function geoJsonChunks(batches: Iterable<Feature[]>, crs?: Crs): Generator<Uint8Array> {
  return textChunks(linesOf(batches, crs));
}

function* linesOf(batches: Iterable<Feature[]>, crs: Crs | undefined): Generator<string> {
  yield JSON.stringify(toFeatureCollection([], crs)).replace(/\]\}$/, '');
  let separator = '\n';
  for (const batch of batches) {
    for (const feature of toFeatureCollection(batch).features) {
      yield separator + JSON.stringify(feature);
      separator = ',\n';
    }
  }
  yield '\n]}\n';
}
