import { checkChoice, usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { orientPoints } from '../geometry/predicates.js';
import { NONE } from '../mesh/half-edges.js';
import { facesAround, nearestEdge } from '../mesh/walk.js';
import { facetValue, type ValueOf } from '../tin/height.js';
import { Tin, type TinNavigator } from '../tin/tin.js';
import { readVertex, type Vertex } from '../tin/vertex.js';
import { Sibson } from './sibson.js';

const LABELS = { linear: 'Triangular facets', natural: 'Natural neighbours (Sibson)' };

/**
 * `linear` is a flat facet on each triangle. `natural` is Sibson's natural neighbours, which is smooth except at the
 * points, along the hull and along constraints.
 *
 * @useDeclaredType
 */
export type InterpolationMethod = keyof typeof LABELS;
export const INTERPOLATION_METHODS = Object.keys(LABELS);

export const INTERPOLATOR_TYPES = {
  method: 'choice',
  value: 'function',
  extend: 'boolean',
  regionsOnly: 'boolean',
} as const;

/** The options of an {@link Interpolator} and of {@link interpolateGrid}. */
export interface InterpolatorOptions {
  /** By default `linear`. */
  method?: InterpolationMethod;
  /** Gives the number to interpolate for a vertex, in place of its z. */
  value?: (vertex: Vertex) => number;
  /** Whether a place outside the hull gets the value and normal of the hull's nearest point, and not NaN. */
  extend?: boolean;
  /** Whether places outside the regions of polygon constraints get NaN, even with `extend`. A border has values. */
  regionsOnly?: boolean;
}

/** The surface at one place. Everything is NaN where it has no value. */
export interface SurfaceSample {
  value: number;
  /** The upward normal, of length 1. */
  normal: [x: number, y: number, z: number];
  /** In degrees from level. It takes the value to be in the unit of x and y. */
  slope: number;
  /** The way downhill, in degrees clockwise from north (the y axis); NaN where it is level. */
  aspect: number;
}

const DEGREES = 180 / Math.PI;

/**
 * Reads a surface off a TIN, and always answers for the TIN as it is now. A vertex whose value is NaN makes NaN of
 * every place at which it has weight.
 */
export class Interpolator {
  readonly method: InterpolationMethod;
  private readonly navigator: TinNavigator;
  private readonly valueOfVertex: ValueOf;
  private readonly sibson: Sibson | undefined;
  private readonly extend: boolean;
  private readonly regionsOnly: boolean;

  constructor(
    readonly tin: Tin,
    options: InterpolatorOptions = {},
  ) {
    vetOptions(options, INTERPOLATOR_TYPES);
    const { method = 'linear', value, extend = false, regionsOnly = false } = options;
    if (!(tin instanceof Tin))
      throw usageError({
        code: 'bad_argument',
        problem: 'Interpolation needs a TIN.',
        cure: 'Make one with Tin.from(points).',
      });
    checkChoice(method, 'method', INTERPOLATION_METHODS);
    const { core } = tin;
    this.method = method;
    this.navigator = tin.navigator();
    this.valueOfVertex = value
      ? (vertex): number => value(readVertex(core, vertex))
      : (vertex): number => core.data.z[vertex];
    this.sibson = method === 'natural' ? new Sibson(core.mesh, this.valueOfVertex) : undefined;
    this.extend = extend;
    this.regionsOnly = regionsOnly;
  }

  /** The method in words, for a legend. */
  get label(): string {
    return LABELS[this.method];
  }

  /**
   * The surface's value at a place. It is NaN outside the hull, unless `extend` is set, and while there are no
   * triangles.
   */
  valueAt(x: number, y: number): number {
    const { mesh } = this.tin.core;
    const face = this.faceAt(x, y);
    if (face === NONE) return NaN;
    if (this.sibson && mesh.isInner(face) && this.sibson.solve(face, x, y, false)) return this.sibson.value;
    return facetValue(mesh, face, x, y, this.valueOfVertex);
  }

  /**
   * The value at a place, with the normal, slope and aspect. On a crease, the normal is that of one of the facets
   * there.
   */
  sampleAt(x: number, y: number): SurfaceSample {
    const { mesh } = this.tin.core;
    const { sibson } = this;
    const face = this.faceAt(x, y);
    if (face === NONE) return sampleOf(NaN, NaN, NaN);
    const isInside = mesh.isInner(face);
    if (isInside && sibson?.solve(face, x, y, true)) return sampleOf(sibson.value, sibson.dzdx, sibson.dzdy);
    const facet = isInside ? face : nearestEdge(mesh, face, x, y);
    return sampleOf(facetValue(mesh, face, x, y, this.valueOfVertex), ...this.gradientOf(facet));
  }

  /** The face that holds the place, or NONE if the place gets no value. */
  private faceAt(x: number, y: number): number {
    const { core } = this.tin;
    const face = this.navigator.locate(x, y);
    if (face === NONE || !core.mesh.isInner(face)) return this.extend && !this.regionsOnly ? face : NONE;
    if (!this.regionsOnly || core.regions.at(face).length > 0) return face;
    return facesAround(core.mesh, face, x, y).find((other) => core.regions.at(other).length > 0) ?? NONE;
  }

  private gradientOf(face: number): [dzdx: number, dzdy: number] {
    const { mesh } = this.tin.core;
    const { xy } = mesh;
    const [a, b, c] = [mesh.origin[face], mesh.origin[face ^ 1], mesh.apex(face)];
    const [p, q] = [b, c].map((corner) => ({
      x: xy[2 * corner] - xy[2 * a],
      y: xy[2 * corner + 1] - xy[2 * a + 1],
      z: this.valueOfVertex(corner) - this.valueOfVertex(a),
    }));
    const twiceArea = orientPoints(xy, b, c, a);
    return [(p.z * q.y - q.z * p.y) / twiceArea, (q.z * p.x - p.z * q.x) / twiceArea];
  }
}

function sampleOf(value: number, dzdx: number, dzdy: number): SurfaceSample {
  const steepness = Math.hypot(dzdx, dzdy);
  const length = Math.hypot(steepness, 1);
  return {
    value,
    normal: [0 - dzdx / length, 0 - dzdy / length, 1 / length],
    slope: DEGREES * Math.atan(steepness),
    aspect: steepness > 0 ? (DEGREES * Math.atan2(-dzdx, -dzdy) + 360) % 360 : NaN,
  };
}
