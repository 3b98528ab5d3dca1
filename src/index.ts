/**
 * # `rangehull`
 *
 * Shapes, ranges, TINs and triangulations of points in memory. The functions are synchronous and run anywhere.
 * Coordinates must be planar, but for {@link rangeMeasures}: project degrees first.
 *
 * A type whose name is not a link is not exported. `Coordinates` is a `Float64Array` of x, y pairs. The parameters `K`
 * and `Kinds` of a TIN's views are filled in already, so write plain `Edge`; `K["constraint"]`, `K["line"]` and
 * `K["polygon"]` are {@link Constraint}, {@link LineConstraint} and {@link PolygonConstraint}.
 *
 * @module core
 */
export { rangeMeasures } from './assess/measures.js';
export type { HullRecord, MeasureOptions, RangeMeasures, Threshold } from './assess/measures.js';
export { RangehullError } from './base/errors.js';
export type { Choice, Warning } from './base/notices.js';
export type { Monitor, Progress } from './base/progress.js';
export { toGeoJson } from './geometry/geojson.js';
export type { Affine, PathSink } from './geometry/path.js';
export type { PointsLike } from './geometry/points.js';
export type { Bounds, Polygon, Region, Ring } from './geometry/types.js';
export { cellBounds, nodeBounds, type CellPosition, type GridSpec, type Raster } from './grid/spec.js';
export { gridMapper, gridSpec, type GridMapper, type GridSpecOptions } from './grid/specify.js';
export { range, type Range, type RangeOptions } from './range/estimate.js';
export type { CredibleRegion } from './range/credible/regions.js';
export type { Level } from './range/levels.js';
export { DEFAULT_LEVELS } from './range/thresholds.js';
export { alphaShape, smallestAlphaRadius } from './shape/alpha.js';
export type { AlphaOptions, AlphaPart, AlphaPathOptions, AlphaShape } from './shape/alpha.js';
export { chiShape, type ChiOptions } from './shape/chi.js';
export type { DelaunayProgress } from './simplex/build.js';
export type { Location } from './simplex/locator.js';
export { perturbSamples, scaleSamples, type Samples } from './simplex/samples.js';
export type { TriangulationJson } from './simplex/stored.js';
export { delaunay, Triangulation, type DelaunayOptions } from './simplex/triangulation.js';
export type { Validity } from './simplex/validity.js';
export { interpolateGrid, type GridProgress } from './surface/interpolate-grid.js';
export { Interpolator } from './surface/interpolator.js';
export type { InterpolationMethod, InterpolatorOptions, SurfaceSample } from './surface/interpolator.js';
export type { ConstraintOptions, ConstraintVertex } from './tin/base-constraint.js';
export type { Conformity } from './tin/conform.js';
export { constraintsFromGeoJson } from './tin/constraints-of.js';
export type { TinOptions, TinProgress, Thresholds } from './tin/core.js';
export type { TinPoints } from './tin/given-points.js';
export type { Integrity, IntegrityFault } from './tin/integrity.js';
export type { Neighbourhood } from './tin/navigator.js';
export type { AddAllOptions } from './tin/points.js';
export type { TinArrays, TinStatistics } from './tin/summary.js';
export { Constraint, LineConstraint, PolygonConstraint, Tin } from './tin/tin.js';
export type { AddConstraintsOptions, Edge, EdgeCursor, PolygonOptions, TinNavigator, Triangle } from './tin/tin.js';
export type { MergeRule } from './tin/vertex-data.js';
export type { Vertex } from './tin/vertex.js';
export { contours, type ContourBand, type Contours } from './surface/contour/contours.js';
export type { ContourLevels } from './surface/contour/levels.js';
export type { ContourLine } from './surface/contour/lines.js';
export { ContourRegion, type ContourPathOptions } from './surface/contour/region.js';
