import { usageError } from '../base/errors.js';
import { grouped } from '../base/wording.js';
import { boundsOf } from '../geometry/bounds.js';
import { drawLine, svgPathOf, type Affine, type PathSink } from '../geometry/path.js';
import { toCoordinates, toHeights, type PointsOptions } from '../geometry/points.js';
import { sideOfRing } from '../geometry/ring.js';
import { between, pathLength } from '../geometry/segment.js';
import type { Bounds } from '../geometry/types.js';
import { checkHeight, checkOneEach, checkPlace } from './checks.js';
import { asPoints, type TinPoints } from './given-points.js';

/** The options of a {@link Constraint}. */
export interface ConstraintOptions<Data = unknown> extends PointsOptions {
  /** A height for each point. By default its third number. Where it has none, or NaN, the surface gives one. */
  z?: ArrayLike<number>;
  /** Anything of yours, which the constraint keeps as its `data`. */
  data?: Data;
}

/** A vertex of a constraint, as it was given. */
export interface ConstraintVertex {
  readonly x: number;
  readonly y: number;
  /** NaN where the surface is to give the height. */
  readonly z: number;
  /** Whether `densify` made it. */
  readonly isSynthetic: boolean;
}

export interface Fault {
  problem: string;
  cure: string;
}

const MAX_DENSIFIED = 10_000_000;

/** A constraint's geometry, and its place in the TIN that holds it. `Constraint` in tin.ts sets `Owner` to `Tin`. */
export abstract class BaseConstraint<Data = unknown, Owner = unknown> implements Iterable<ConstraintVertex> {
  abstract readonly isPolygon: boolean;
  /** Anything of yours. */
  data: Data | undefined;
  private given: ConstraintVertex[] = [];
  private flat: Float64Array | undefined;
  private owner: Owner | undefined;
  private number = -1;

  /** Makes a constraint of the points, in their order. More can be appended with `add`. */
  constructor(points: TinPoints = [], options: ConstraintOptions<Data> = {}) {
    const plain = asPoints(points);
    const xy = toCoordinates(plain, options);
    const z = options.z ?? toHeights(plain, options);
    checkOneEach('z', z, xy.length / 2);
    for (let i = 0; i < xy.length / 2; i++) this.add(xy[2 * i], xy[2 * i + 1], z?.[i]);
    this.data = options.data;
  }

  /** Appends a vertex, unless it is at the place of the last. */
  add(x: number, y: number, z = NaN): this {
    this.checkFree();
    checkPlace(x, y);
    checkHeight(z);
    const last = this.given.at(-1);
    if (last?.x !== x || last.y !== y) this.given.push(Object.freeze({ x, y, z, isSynthetic: false }));
    this.flat = undefined;
    return this;
  }

  /** The vertices in order. A ring's first is not repeated. */
  get vertices(): ConstraintVertex[] {
    return this.given.slice(0, this.vertexCount);
  }

  /** The length of `vertices`. */
  get vertexCount(): number {
    const { given } = this;
    const last = given.length - 1;
    const repeats = this.isPolygon && last > 0 && given[0].x === given[last].x && given[0].y === given[last].y;
    return repeats ? last : given.length;
  }

  /** Yields each of `vertices`. */
  [Symbol.iterator](): Iterator<ConstraintVertex> {
    return this.vertices.values();
  }

  /** @internal */
  get xy(): Float64Array {
    return (this.flat ??= new Float64Array(2 * this.vertexCount).map((_, i) => this.given[i >> 1][i & 1 ? 'y' : 'x']));
  }

  /** @internal */
  get z(): Float64Array {
    return new Float64Array(this.vertexCount).map((_, i) => this.given[i].z);
  }

  /** The {@link Tin} that the constraint is in, if any. */
  get tin(): Owner | undefined {
    return this.owner;
  }

  /** The constraint's number in its TIN; -1 while it is in none. */
  get index(): number {
    return this.number;
  }

  /** The length in the plane; for a polygon, the perimeter. */
  get length(): number {
    return pathLength(this.xy, this.isPolygon);
  }

  /** The bounds of the vertices; `undefined` if there are none. */
  get bounds(): Bounds | undefined {
    return this.given.length > 0 ? boundsOf(this.xy) : undefined;
  }

  /** The mean length of the segments; NaN with fewer than two vertices. */
  get spacing(): number {
    const count = this.vertexCount;
    return count < 2 ? NaN : this.length / (this.isPolygon ? count : count - 1);
  }

  /** Whether a TIN would take the geometry. A line needs a length; a ring needs an area, and must not touch itself. */
  get isValid(): boolean {
    return this.findFault() === undefined;
  }

  /** Why the constraint is not valid, in words; `undefined` if it is. */
  get problem(): string | undefined {
    return this.findFault()?.problem;
  }

  /** Whether the point is strictly inside the ring, be it a hole or not. Nothing is inside a line. */
  contains(x: number, y: number): boolean {
    checkPlace(x, y);
    return this.isPolygon && sideOfRing(this.xy, x, y) > 0;
  }

  /**
   * Cuts each segment into equal pieces no longer than `spacing`, with heights in line. A spacing that makes over 10
   * million vertices is refused.
   */
  densify(spacing: number): this {
    this.checkFree();
    if (!(spacing > 0))
      throw usageError({
        code: 'bad_argument',
        problem: `The spacing is ${spacing}.`,
        cure: 'Give a distance above 0.',
      });
    if (this.length / spacing > MAX_DENSIFIED)
      throw usageError({
        code: 'past_limit',
        problem: `A spacing of ${spacing} makes over ${grouped(MAX_DENSIFIED)} vertices.`,
        cure: 'Give a wider one.',
      });
    const { vertices } = this;
    this.given = vertices.flatMap((from, i) => {
      const to = vertices[i + 1] ?? (this.isPolygon ? vertices[0] : from);
      const pieces = Math.max(1, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / spacing));
      const at = (key: 'x' | 'y' | 'z', k: number): number => between(from[key], to[key], k / pieces);
      return Array.from({ length: pieces }, (_, k) =>
        k === 0 ? from : Object.freeze({ x: at('x', k), y: at('y', k), z: at('z', k), isSynthetic: true }),
      );
    });
    this.flat = undefined;
    return this;
  }

  /** Adds the line or the closed ring to the path of a canvas context or a `Path2D`. */
  draw(sink: PathSink, transform?: Affine): void {
    drawLine(sink, this.xy, this.isPolygon, transform);
  }

  /** What `draw` draws, as SVG path data. */
  toSvgPath(transform?: Affine): string {
    return svgPathOf((sink) => this.draw(sink, transform));
  }

  /** @internal */
  findFault(): Fault | undefined {
    if (this.vertexCount >= 2) return undefined;
    return { problem: 'the line has no length.', cure: 'Give it two or more different points, or leave it out.' };
  }

  /** @internal */
  attach(tin: Owner | undefined, index: number): void {
    this.owner = tin;
    this.number = index;
  }

  private checkFree(): void {
    if (this.owner)
      throw usageError({
        code: 'bad_constraint',
        problem: 'A constraint cannot change while it is in a TIN.',
        cure: 'Remove it from the TIN first.',
      });
  }
}

/** What is read of a polygon to find the regions. */
export interface BasePolygon extends BaseConstraint {
  readonly signedArea: number;
  readonly isHole: boolean;
  readonly holeOf: BasePolygon | undefined;
}

/**
 * The types of the constraints that a TIN and its views hand out. They take it as a parameter, `K`,
 * because the public constraint classes refer back to them. tin.ts fills it in.
 */
export interface ConstraintKinds {
  constraint: BaseConstraint;
  line: BaseConstraint;
  polygon: BasePolygon;
}
