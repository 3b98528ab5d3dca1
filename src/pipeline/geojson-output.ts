import type { Warning } from '../base/notices.js';
import type { Feature } from '../geometry/types.js';
import type { MapOptions } from './options.js';
import type { WorkingSystem } from './working-system.js';

/** Turf is slow to import, so a job asks for it early, while the threads work. */
export function loadGeoJsonWriter(): Promise<typeof import('../formats/geojson-write.js')> {
  return import('../formats/geojson-write.js');
}

/** Features of the working system as GeoJSON: in longitude and latitude where that is known and wanted. */
export async function geoJsonOutput(
  features: Feature[],
  { crs, place = [0, 0] }: WorkingSystem,
  { geojsonCrs }: MapOptions,
): Promise<{ text: string; warnings: Warning[] }> {
  const { geoJsonText, toFeatureCollection } = await loadGeoJsonWriter();
  if (!crs || geojsonCrs === 'native') return { text: geoJsonText(toFeatureCollection(features, crs)), warnings: [] };
  const [{ regionsToLonLat }, { shiftCautions }] = await Promise.all([
    import('../crs/to-lonlat.js'),
    import('../crs/cautions.js'),
  ]);
  const regions = features.map(({ region }) => region);
  const moved = regionsToLonLat(regions, crs, place).map((region, i) => ({ ...features[i], region }));
  return { text: geoJsonText(toFeatureCollection(moved)), warnings: shiftCautions(crs.datum, place) };
}
