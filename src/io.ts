/**
 * # `rangehull/io`
 *
 * Coordinate systems, and formats from and to bytes. It runs anywhere.
 *
 * A type whose name is not a link is not exported. `Content` is a file's content: a string, a `Uint8Array`, an
 * `ArrayBuffer`, or a stream (any async iterable) of text or bytes. `Coordinates` is a `Float64Array` of x, y pairs.
 *
 * @module io
 */
export { reproject, type ReprojectOptions } from './crs/reproject.js';
export { parseCrs } from './crs/resolve.js';
export type { Crs } from './crs/types.js';
export type { EsriAsciiOptions } from './formats/raster/esri-ascii/write.js';
export { readPointSets, type PointSets, type ReadPointsOptions } from './points/open/from-bytes.js';
export { rangeToGeoJson, writeEsriAscii, writeGeoTiff, writePrj } from './output/in-memory.js';
export type { RasterOptions } from './formats/raster/values.js';
export { openRaster, readRaster, type ReadRasterOptions } from './formats/raster/from-bytes.js';
export type { RasterData, RasterFacts, RasterReader } from './formats/raster/reader.js';
