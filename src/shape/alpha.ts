import { checkChoice, usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { counted } from '../base/wording.js';
import { drawLine, svgPathOf, type Affine, type PathSink } from '../geometry/path.js';
import type { PointsLike, PointsOptions } from '../geometry/points.js';
import { RegionIndex } from '../geometry/region-index.js';
import { positionsOf } from '../geometry/ring.js';
import type { Region } from '../geometry/types.js';
import { snapshotOf } from '../mesh/snapshot.js';
import { checkPlace } from '../tin/checks.js';
import { constraintsOf } from '../tin/constraints-of.js';
import { LineConstraint, Tin, Triangle, type Constraint } from '../tin/tin.js';
import { alphaComplex } from './alpha-complex.js';
import { renumberPoints } from './alpha-numbering.js';
import { partsOf, type AlphaPart } from './alpha-parts.js';
import { onePieceRadius } from './one-piece.js';

/** The options of {@link alphaShape}. */
export interface AlphaOptions extends PointsOptions {
  /** A triangle belongs if its circumradius is at most this. `Infinity` gives the convex hull. */
  radius: number;
}

export type { AlphaPart };

/** Which parts of an {@link AlphaShape} to draw, and under what transform. */
export interface AlphaPathOptions {
  /** By default `polygons`, with their holes. `outer` is the rings that no other encloses. */
  parts?: keyof typeof SELECTIONS;
  transform?: Affine;
}

const isRing = ({ kind }: AlphaPart): boolean => kind === 'outer' || kind === 'hole';
const SELECTIONS = {
  all: (): boolean => true,
  polygons: isRing,
  outer: ({ kind, parent }: AlphaPart): boolean => kind === 'outer' && !parent,
  lines: ({ kind }: AlphaPart): boolean => kind === 'line',
};

/**
 * The alpha shape of points or of a TIN: the union of the triangles whose circumradius is at most
 * `radius`, with the lines and points that are left over. The order of the points makes no difference.
 *
 * Edelsbrunner, Kirkpatrick and Seidel 1983, IEEE Transactions on Information Theory 29(4).
 */
export function alphaShape(source: PointsLike | Tin, options: AlphaOptions): AlphaShape {
  const radius: unknown = (options as AlphaOptions | undefined)?.radius;
  if (typeof radius !== 'number' || !(radius >= 0))
    throw usageError({
      code: 'bad_option',
      problem: `radius is ${String(radius)}.`,
      cure: "Give a length of 0 or more, in the points' own unit.",
      option: 'radius',
    });
  vetOptions(options, { radius: 'number', stride: 'integer' });
  return new AlphaShape(tinOf(source, options), radius);
}

/**
 * The least radius at which the alpha shape is one polygon, perhaps with holes, that has every point inside it or on
 * its border. Returns `undefined` when the points span no area. A slightly larger radius can add a triangle that
 * touches the rest only at corners, and so a second polygon.
 */
export function smallestAlphaRadius(source: PointsLike | Tin, options: PointsOptions = {}): number | undefined {
  const tin = tinOf(source, options);
  return tin.hasTriangles ? onePieceRadius(snapshotOf(tin.core.mesh), tin.vertexCount) : undefined;
}

function tinOf(source: PointsLike | Tin, { stride }: PointsOptions): Tin {
  return source instanceof Tin ? source : Tin.from(source, { stride });
}

/**
 * The result of {@link alphaShape}. It keeps its values when the TIN is edited; only `triangles` needs the TIN as it
 * was.
 */
export class AlphaShape {
  /** Each outer ring followed by its holes; then the lines; then the points that are on nothing else. */
  readonly parts: readonly AlphaPart[];
  /** The polygons, valid by the OGC's rules: triangles that share only a corner are in separate polygons. */
  readonly region: Region;
  /** The area of the polygons, less their holes. */
  readonly area: number;
  private readonly faces: Int32Array;
  private readonly version: number;
  private index: RegionIndex | undefined;

  /** @internal */
  constructor(
    /** The TIN that was given, or that was made of the points. */
    readonly tin: Tin,
    /** The radius that the shape was made with. */
    readonly radius: number,
  ) {
    const { data, version } = tin.core;
    const mesh = snapshotOf(tin.core.mesh);
    const heights = renumberPoints(mesh, data.z);
    const complex = alphaComplex(mesh, radius);
    const { mask } = complex;
    const { parts, region, area } = partsOf(mesh, complex, heights);
    this.parts = parts;
    this.region = region;
    this.area = area;
    let members = 0;
    for (let t = 0; t < mask.length; t++) if (mask[t] === 1) mesh.faces[members++] = mesh.faces[t];
    this.faces = mesh.faces.subarray(0, members);
    this.version = version;
  }

  /** The number of the TIN's triangles that belong to the shape. */
  get triangleCount(): number {
    return this.faces.length;
  }

  /** The TIN's triangles that belong to the shape. Throws once the TIN has been edited. */
  *triangles(): IterableIterator<Triangle> {
    for (const face of this.faces) {
      if (this.tin.core.version !== this.version)
        throw usageError({
          code: 'stale_object',
          problem: 'The TIN has changed since this alpha shape was made.',
          cure: 'Call alphaShape again.',
        });
      yield new Triangle(this.tin.edge(face));
    }
  }

  /** Whether the point is in a polygon or on its border, exactly. Lines and lone points hold nothing. */
  contains(x: number, y: number): boolean {
    checkPlace(x, y);
    return (this.index ??= new RegionIndex(this.region)).covers(x, y);
  }

  /**
   * A {@link PolygonConstraint} for each ring. Each constraint has its part's heights, and the part as its `data`.
   *
   * @param options
   * @param options.lines Whether each line gives a {@link LineConstraint} too.
   */
  toConstraints({ lines = false }: { lines?: boolean } = {}): Constraint<AlphaPart>[] {
    return this.parts.flatMap((part) => {
      if (part.kind === 'line' && lines) return [new LineConstraint(part.xy, { z: part.z, data: part })];
      if (part.kind !== 'outer') return [];
      const rings = [part, ...part.children];
      const [xy, z] = [rings.map((ring) => ring.xy), rings.map((ring) => Float64Array.from(ring.z))];
      const constraints = constraintsOf({ type: 'polygon', parts: [xy], z: [z] }, part);
      constraints.forEach((constraint, i) => (constraint.data = rings[i]));
      return constraints;
    });
  }

  /**
   * Adds the shape to the path of a canvas context or a `Path2D`. A lone point is a step of no length, which round caps
   * show.
   *
   * @param options
   */
  draw(sink: PathSink, { parts = 'polygons', transform }: AlphaPathOptions = {}): void {
    checkChoice(parts, 'parts', Object.keys(SELECTIONS));
    for (const { kind, xy } of this.parts.filter(SELECTIONS[parts])) drawLine(sink, xy, kind !== 'line', transform);
  }

  /** What `draw` draws, as SVG path data. */
  toSvgPath(options?: AlphaPathOptions): string {
    return svgPathOf((sink) => this.draw(sink, options));
  }

  /**
   * Text with the totals, and a line for each part.
   *
   * @param options
   * @param options.extended Whether each edge gets a line too.
   */
  summary({ extended = false }: { extended?: boolean } = {}): string {
    const numbers = new Map(this.parts.map((part, i) => [part, i]));
    const lines = [String(this)];
    this.parts.forEach((part, i) => {
      const places = positionsOf(part.xy).map(([x, y]) => `(${x}, ${y})`);
      const edges = places.length - (isRing(part) ? 0 : 1);
      const facts = [
        part.kind,
        edges > 0 ? counted(edges, 'edge') : places[0],
        ...(isRing(part) ? [`area ${part.area}`] : []),
        ...(part.parent ? [`in ${numbers.get(part.parent)}`] : []),
      ];
      lines.push(`${i}: ${facts.join(', ')}`);
      for (let k = 0; extended && k < edges; k++) lines.push(`  ${places[k]} to ${places[(k + 1) % places.length]}`);
    });
    return lines.join('\n');
  }

  /** One line with the radius, the count of each kind of part, and the area. */
  toString(): string {
    const count = (kind: AlphaPart['kind'], noun: string = kind): string =>
      counted(this.parts.filter((part) => part.kind === kind).length, noun);
    const counts = [count('outer', 'polygon'), count('hole'), count('line'), count('point')];
    return `Alpha shape of radius ${this.radius}: ${counts.join(', ')}, area ${this.area}`;
  }
}
