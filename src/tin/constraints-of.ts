import type { Feature, GeoJSON } from 'geojson';
import { at, usageError } from '../base/errors.js';
import type { PointsLike } from '../geometry/points.js';
import type { Geometry } from '../geometry/types.js';
import { LineConstraint, PolygonConstraint, type Constraint } from './tin.js';

/** The first ring and its holes, whichever way they run. */
function polygonOf<Data>(rings: readonly PointsLike[], data: Data, z?: Float64Array[]): Constraint<Data>[] {
  if (rings.length === 0) return [];
  const outer = new PolygonConstraint(rings[0], { z: z?.[0], data, hole: false });
  return [
    outer,
    ...rings.slice(1).map((ring, i) => new PolygonConstraint(ring, { z: z?.[i + 1], data, holeOf: outer })),
  ];
}

/** A constraint for each line and ring. */
export function constraintsOf<Data>({ type, parts, z }: Geometry, data: Data): Constraint<Data>[] {
  return parts.flatMap((part, i) =>
    type === 'polygon' ? polygonOf(part, data, z?.[i]) : [new LineConstraint(part[0], { z: z?.[i][0], data })],
  );
}

/**
 * A constraint for each line and ring, with its feature's properties as its `data`, or null without a feature. A
 * polygon's holes cut that polygon alone, whichever way they run. Null geometries are left out, and points refused.
 */
export function constraintsFromGeoJson(value: GeoJSON): Constraint<Feature['properties']>[] {
  return convert(value, null);
}

function convert(value: GeoJSON | null, data: Feature['properties']): Constraint<Feature['properties']>[] {
  if (value === null) return [];
  switch (value.type) {
    case 'FeatureCollection':
      return value.features.flatMap((feature, i) => at(`The feature at index ${i}`, () => convert(feature, null)));
    case 'Feature':
      return convert(value.geometry, value.properties);
    case 'GeometryCollection':
      return value.geometries.flatMap((geometry) => convert(geometry, data));
    case 'LineString':
      return [new LineConstraint(value.coordinates, { data })];
    case 'MultiLineString':
      return value.coordinates.map((line) => new LineConstraint(line, { data }));
    case 'Polygon':
      return polygonOf(value.coordinates, data);
    case 'MultiPolygon':
      return value.coordinates.flatMap((rings) => polygonOf(rings, data));
    default:
      throw usageError({
        code: 'bad_argument',
        problem: `Expected lines or polygons, but found ${value.type || 'another object'}.`,
        cure: 'Add points with `addAll`.',
      });
  }
}
