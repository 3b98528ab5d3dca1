/**
 * The public TIN and constraint classes. They share a file because they define each other: a TIN
 * and its views hand out constraints, and a constraint hands out its TIN and an edge. The files
 * below this one take those types as parameters, which are filled in here.
 */
import { vetOptions } from '../base/option-types.js';
import { signedArea } from '../geometry/ring.js';
import { selfContact, spansArea, turnsLeft } from '../geometry/simple.js';
import { BaseConstraint, type ConstraintOptions, type Fault } from './base-constraint.js';
import { BaseTin } from './base-tin.js';
import { TIN_TYPES, type TinOptions } from './core.js';
import type { TinPoints } from './given-points.js';
import { ADD_ALL_TYPES, type AddAllOptions } from './points.js';
import type * as constrain from './constrain.js';
import * as views from './edge.js';
import * as navigator from './navigator.js';

interface Kinds {
  constraint: Constraint;
  line: LineConstraint;
  polygon: PolygonConstraint;
}

// A class is both a type and a value, so each view takes two lines to fill in.

/**
 * One direction of an edge, with a triangle on its left. The view throws once an edit removes its edge.
 *
 * @reexport
 */
export type Edge = views.Edge<Kinds>;
/** @hidden */
export const Edge = views.Edge<Kinds>;

/**
 * A view that moves from edge to edge without making objects.
 *
 * @reexport
 */
export type EdgeCursor = views.EdgeCursor<Kinds>;
/** @hidden */
export const EdgeCursor = views.EdgeCursor<Kinds>;

/**
 * A view of a TIN's triangle, whose corners run counter-clockwise. It throws once an edit removes the triangle.
 *
 * @reexport
 */
export type Triangle = views.Triangle<Kinds>;
/** @hidden */
export const Triangle = views.Triangle<Kinds>;

/**
 * Looks places up. Nearby queries are quickest, and it stays right after edits.
 *
 * @reexport
 */
export type TinNavigator = navigator.TinNavigator<Kinds>;
/** @hidden */
export const TinNavigator = navigator.TinNavigator<Kinds>;

/**
 * The options of {@link Tin.addConstraints}.
 *
 * @interface
 */
export type AddConstraintsOptions = constrain.AddConstraintsOptions<Kinds>;

/** The options of a {@link PolygonConstraint}. */
export interface PolygonOptions<Data = unknown> extends ConstraintOptions<Data> {
  /** Whether the ring is a hole. By default a clockwise ring is one. */
  hole?: boolean;
  /** Makes the ring a hole in this polygon alone. Other holes cut every larger polygon. */
  holeOf?: PolygonConstraint;
}

/**
 * A triangulated irregular network that can be edited. After every edit it is the constrained Delaunay triangulation of
 * its vertices, decided by exact predicates.
 *
 * A TIN holds up to 100 million vertices, with planar coordinates between -1e15 and 1e15. Only memory limits the number
 * of constraints. Crossings and splits are rounded to doubles, so a constraint may bend there by a rounding error, or
 * by the merge distance. A TIN belongs to one thread: pass {@link Tin.toArrays | toArrays} to another.
 *
 * `addAll`, `addConstraints` and `conform` take `onProgress` and a `signal`. They are synchronous, so abort from
 * `onProgress`, which may not edit the TIN. A call that is refused or cancelled throws, and leaves a valid TIN. A loop
 * over the vertices, edges, triangles or perimeter throws if the TIN is edited meanwhile.
 */
export class Tin extends BaseTin<Kinds> {
  /** A new TIN of the points. Loading them all at once is the quickest way to fill a TIN. */
  static from(points: TinPoints, options: TinOptions & AddAllOptions = {}): Tin {
    vetOptions(options, { ...TIN_TYPES, ...ADD_ALL_TYPES });
    const { nominalSpacing, mergeRule, crossings, z, ids, stride, onProgress, signal } = options;
    return new Tin({ nominalSpacing, mergeRule, crossings }).addAll(points, { z, ids, stride, onProgress, signal });
  }
}

/**
 * A line or a ring that a TIN's edges must follow: what {@link LineConstraint} and {@link PolygonConstraint} both
 * extend. A constraint is in one TIN at a time, and its vertices cannot change while it is there.
 */
export abstract class Constraint<Data = unknown> extends BaseConstraint<Data, Tin> {
  /**
   * One of the constraint's edges, once it is in a TIN that has triangles. A polygon's region is on the edge's left.
   */
  get edge(): Edge | undefined {
    if (!this.tin) return undefined;
    const { core } = this.tin;
    const edge = core.mesh
      .spokes(core.corners.get(this)?.[0] ?? 0)
      .find((spoke) => core.uses.get(spoke)?.includes(this));
    return edge === undefined ? undefined : new Edge(core, this.hasRegionOnRight() ? edge ^ 1 : edge);
  }

  /** A constraint of the same kind and with the same data, on other points and in no TIN. */
  abstract withGeometry(points: TinPoints, options?: Omit<ConstraintOptions, 'data'>): Constraint<Data>;

  /** @internal */
  protected hasRegionOnRight(): boolean {
    return false;
  }
}

/**
 * A breakline: an open line that a TIN's edges must follow. It has the constructor and all the members of a
 * {@link Constraint}.
 *
 * @noInheritDoc
 */
export class LineConstraint<Data = unknown> extends Constraint<Data> {
  readonly isPolygon = false;

  withGeometry(points: TinPoints, options?: Omit<ConstraintOptions, 'data'>): LineConstraint<Data> {
    return new LineConstraint(points, { ...options, data: this.data });
  }
}

/**
 * A ring that bounds a region of a TIN, or a hole in one. The ring closes by itself. It has all the members of a
 * {@link Constraint}, and those below.
 *
 * @noInheritDoc
 */
export class PolygonConstraint<Data = unknown> extends Constraint<Data> {
  readonly isPolygon = true;
  /** The one polygon that this hole cuts, if it was given one. */
  readonly holeOf: PolygonConstraint | undefined;
  private readonly hole: boolean | undefined;
  private measured: { xy: Float64Array; area: number; isClockwise: boolean } | undefined;

  /** Makes a ring of the points, whose first may be repeated at the end. More can be appended with `add`. */
  constructor(points?: TinPoints, options: PolygonOptions<Data> = {}) {
    super(points, options);
    this.holeOf = options.holeOf;
    this.hole = options.holeOf ? true : options.hole;
  }

  /** The area within the ring: positive if it runs counter-clockwise, and else negative. */
  get signedArea(): number {
    return this.measure().area;
  }

  /** Whether the ring is a hole: as the option `hole` or `holeOf` says, or else if it runs clockwise. */
  get isHole(): boolean {
    return this.hole ?? this.measure().isClockwise;
  }

  /** A polygon on other points and in no TIN, with the same data and, unless given anew, `hole` and `holeOf`. */
  withGeometry(points: TinPoints, options?: Omit<PolygonOptions, 'data'>): PolygonConstraint<Data> {
    return new PolygonConstraint(points, { hole: this.hole, holeOf: this.holeOf, ...options, data: this.data });
  }

  /** @internal */
  override findFault(): Fault | undefined {
    if (!spansArea(this.xy))
      return {
        problem: 'the polygon has no area.',
        cure: 'Give it three or more points that are not in line, or leave it out.',
      };
    const place = selfContact(this.xy);
    if (!place) return undefined;
    return {
      problem: `the polygon crosses or touches itself at (${place[0]}, ${place[1]}).`,
      cure: 'Mend the ring, for instance with "Fix geometries" in QGIS or ogr2ogr -makevalid.',
    };
  }

  /** @internal */
  protected override hasRegionOnRight(): boolean {
    return this.measure().isClockwise !== this.isHole;
  }

  private measure(): { area: number; isClockwise: boolean } {
    const { xy } = this;
    if (this.measured?.xy !== xy)
      this.measured = { xy, area: signedArea(xy), isClockwise: xy.length > 4 && !turnsLeft(xy) };
    return this.measured;
  }
}
