import type { Warning } from '../base/notices.js';
import type { Feature } from '../geometry/types.js';
import type { MapOptions } from './options.js';
import type { WorkingSystem } from './working-system.js';

/** Turf is slow to import, so a job asks for it early, while the threads work. */
export function loadGeoJsonWriter(): Promise<typeof import('../formats/geojson/write.js')> {
  return import('../formats/geojson/write.js');
}

/**
 * Features of the working system as GeoJSON: in longitude and latitude where that is known and wanted.
 * The features of one batch are moved together, so that the borders which they share stay shared.
 */
export async function geoJsonOutput(
  batches: Iterable<Feature[]>,
  { crs, place = [0, 0] }: WorkingSystem,
  { geojsonCrs }: MapOptions,
  tolerance?: number,
): Promise<{ chunks: Iterable<Uint8Array>; warnings: Warning[] }> {
  const { geoJsonChunks } = await loadGeoJsonWriter();
  if (!crs || geojsonCrs === 'native') return { chunks: geoJsonChunks(batches, crs), warnings: [] };
  const [{ lonLatMover }, { shiftCautions }] = await Promise.all([
    import('../crs/to-lonlat.js'),
    import('../crs/cautions.js'),
  ]);
  const move = lonLatMover(crs, place, tolerance);
  function* moved(): Generator<Feature[]> {
    for (const batch of batches) yield move(batch);
  }
  return { chunks: geoJsonChunks(moved()), warnings: shiftCautions(crs.datum, place) };
}
