/** Rasters on disk, for programs. */
import { screenOptions } from '../base/option-types.js';
import { RASTER_OPTION_TYPES, type RasterData, type RasterReader } from '../formats/raster/reader.js';
import { openRasterInput, type RasterFileOptions } from '../input/raster.js';
import { NodeHost } from './host.js';

/** A reader of the rows of any raster that {@link readRasterFile} takes. */
export async function openRasterFile(path: string, given: RasterFileOptions = {}): Promise<RasterReader> {
  const { options, warnings } = screenOptions(given, RASTER_OPTION_TYPES);
  // The reader closes all that the host opens for it.
  const reader = await openRasterInput(new NodeHost(undefined, options.signal), { path }, options);
  reader.warnings.unshift(...warnings);
  return reader;
}

/**
 * All of an Esri ASCII grid or a GeoTIFF, as {@link io!readRaster | readRaster} gives it, read with the files beside
 * it. The path `-` is standard input.
 */
export async function readRasterFile(path: string, options: RasterFileOptions = {}): Promise<RasterData> {
  return (await openRasterFile(path, options)).read();
}
