/** The computing core: plain, synchronous functions that run anywhere. */
export { RangehullError } from './base/errors.js';
export type { Choice, Warning } from './base/notices.js';
export type { Monitor, Progress } from './base/progress.js';
export { toGeoJson } from './geometry/geojson.js';
export type { PointsLike } from './geometry/points.js';
export type { Bounds, Polygon, Region, Ring } from './geometry/types.js';
export type { GridSpec, Raster } from './grid/spec.js';
export { range, type Range, type RangeOptions } from './range/estimate.js';
export type { Level } from './range/levels.js';
export { DEFAULT_LEVELS } from './range/thresholds.js';
export { chiShape, type ChiOptions } from './shape/chi.js';
