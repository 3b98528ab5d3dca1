/** Coordinate systems, and formats from and to bytes. Runs anywhere. */
export { reproject, type ReprojectOptions } from './crs/reproject.js';
export { parseCrs } from './crs/resolve.js';
export type { Crs } from './crs/types.js';
export type { EsriAsciiOptions } from './formats/esri-ascii/write.js';
export { readPointSets, type PointSets, type ReadPointsOptions } from './formats/points/from-bytes.js';
export { rangeToGeoJson, writeEsriAscii, writeGeoTiff, writePrj } from './formats/range-output.js';
export type { RasterOptions } from './formats/raster-values.js';
export { openRaster, readRaster, type ReadRasterOptions } from './formats/rasters/from-bytes.js';
export type { RasterData, RasterFacts, RasterReader } from './formats/rasters/reader.js';
