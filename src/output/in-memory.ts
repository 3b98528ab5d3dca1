/** A range as files' contents, for callers who hold bytes, not files. */
import { concatBytes } from '../base/buffers.js';
import { usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { toEsriWkt } from '../crs/esri.js';
import { toCrs } from '../crs/reproject.js';
import { lonLatMover } from '../crs/to-lonlat.js';
import { unprojector } from '../crs/transform.js';
import type { Crs } from '../crs/types.js';
import { esriAsciiChunks, type EsriAsciiOptions } from '../formats/raster/esri-ascii/write.js';
import { geoTiffChunks } from '../formats/raster/geotiff/write.js';
import type { RasterOptions } from '../formats/raster/values.js';
import { toFeatureCollection, type PolygonCollection } from '../formats/vector/geojson/collection.js';
import { cellBounds, type Raster } from '../grid/spec.js';
import type { Range } from '../range/estimate.js';
import { credibleFeatures, levelFeatures } from '../range/features.js';

const RASTER_TYPES = { divisor: 'number', type: 'choice', noData: 'number' } as const;

/** @inline */
interface SystemOption {
  /** The system that the coordinates are in. */
  crs?: Crs | string | number;
}

/**
 * The range's levels as the FeatureCollection of `range.geojson`, or with `credible` its credible regions as that of
 * `credible.geojson`. `crs` is the system of the range's coordinates. If it is given, the result is in longitude and
 * latitude, unless `native` is set.
 *
 * @param range
 */
export function rangeToGeoJson(
  { levels, credible, counts }: Range,
  options: SystemOption & { native?: boolean; credible?: boolean } = {},
): PolygonCollection {
  vetOptions(options, { crs: ['crs', 'object'], native: 'boolean', credible: 'boolean' });
  if (options.credible && !credible) {
    throw usageError({
      code: 'missing_option',
      problem: 'The range has no credible regions.',
      cure: 'Ask for them when it is made, with credible: [0.95], say.',
      option: 'credible',
    });
  }
  const crs = options.crs === undefined ? undefined : toCrs(options.crs);
  const unit = crs?.projection && crs.unit;
  const features = options.credible && credible ? credibleFeatures(credible, unit) : levelFeatures(levels, unit);
  if (!crs || options.native) return toFeatureCollection(features, crs);
  const [minX, minY, maxX, maxY] = cellBounds(counts.grid);
  const place = unprojector(crs)([(minX + maxX) / 2, (minY + maxY) / 2]);
  return toFeatureCollection(lonLatMover(crs, place)(features));
}

/**
 * The bytes of the raster as a tiled, compressed GeoTIFF, which names the system `crs` if that is given. Past 1,024
 * cells a side it has overviews, which ignore no-data. NaN and the infinities are written as no data.
 */
export async function writeGeoTiff(raster: Raster, options: SystemOption & RasterOptions = {}): Promise<Uint8Array> {
  vetOptions(options, { crs: ['crs', 'object'], ...RASTER_TYPES });
  const { crs } = options;
  return concatBytes(await geoTiffChunks(raster, { ...options, crs: crs === undefined ? undefined : toCrs(crs) }));
}

/**
 * The raster as the text of an Esri ASCII grid. NaN and the infinities are written as no data. The format names no
 * system: save the text of {@link writePrj} beside it.
 */
export function writeEsriAscii(raster: Raster, options: EsriAsciiOptions = {}): string {
  vetOptions(options, { ...RASTER_TYPES, format: ['number', 'function'], position: 'choice' });
  const decoder = new TextDecoder();
  return Array.from(esriAsciiChunks(raster, options), (chunk) => decoder.decode(chunk)).join('');
}

/** The system as the text of an Esri .prj, or `undefined` for the few systems that have none. */
export function writePrj(crs: Crs | string | number): string | undefined {
  return toEsriWkt(toCrs(crs));
}
