import { usageError } from '../../base/errors.js';
import { drawLine, svgPathOf, type Affine, type PathSink } from '../../geometry/path.js';
import { toCoordinates, type PointsLike } from '../../geometry/points.js';
import { reversed, sideOfRing, signedArea } from '../../geometry/ring.js';
import { pointAlong, squaredSpan } from '../../geometry/segment.js';
import type { Polygon, Position, Ring } from '../../geometry/types.js';
import type { Face } from '../../geometry/faces/trace.js';

/** How a {@link ContourRegion} is drawn. */
export interface ContourPathOptions {
  transform?: Affine;
  /** False draws the outer ring alone. Painting such paths in the order of `regions()` covers gaps in the data. */
  holes?: boolean;
}

/**
 * A connected part of a band: an outer ring, less its children, which are the regions that fill its holes. A gap in the
 * data is a child with `bandIndex` -1, and is not itself in the list of {@link Contours.regions}. Regions that lie side
 * by side have the same parent.
 */
export class ContourRegion {
  /** A number for your own use, at first 0. */
  applicationIndex = 0;
  /** The area within the outer ring: positive if it runs counter-clockwise, as traced rings do. */
  readonly signedArea: number;
  private enclosing: ContourRegion | undefined;
  private readonly enclosed = new Set<ContourRegion>();
  /** The holes as traced, until the children change. Children that adjoin share one. */
  private tracedHoles: Ring[] | undefined;

  private constructor(
    private readonly ring: Ring,
    /** The band's `index`: how many levels are at or below its heights. It is -1 for a gap in the data. */
    readonly bandIndex: number,
    /** `perimeter` if the outer ring runs along the edge of the data, and else `interior`. */
    readonly type: 'interior' | 'perimeter',
  ) {
    this.signedArea = signedArea(ring);
  }

  /** The region inside a simple ring, or a closed contour line. The first vertex may be repeated at the end. */
  static fromRing(ring: PointsLike, bandIndex = 0): ContourRegion {
    const region = new ContourRegion(openRing(ring), bandIndex, 'interior');
    if (region.signedArea === 0)
      throw usageError({
        code: 'bad_argument',
        problem: 'The ring encloses no area.',
        cure: 'Give three or more vertices that are not in line.',
      });
    return region;
  }

  /** Whether a point is inside the given ring or on it, exactly. */
  static ringContains(ring: PointsLike, x: number, y: number): boolean {
    return sideOfRing(toCoordinates(ring), x, y) >= 0;
  }

  /** @internal */
  static fromFaces(faces: Face[]): ContourRegion[] {
    const regions = new Map<Face | undefined, ContourRegion>(
      faces.map((face) => [face, new ContourRegion(face.shell, face.band, face.isOnRim ? 'perimeter' : 'interior')]),
    );
    for (const [face, region] of regions) {
      region.tracedHoles = face?.holes;
      region.enclosing = regions.get(face?.parent);
      region.enclosing?.enclosed.add(region);
    }
    return [...regions.values()];
  }

  /** A copy of the outer ring, without its first vertex repeated. */
  get xy(): Ring {
    return this.ring.slice();
  }

  /** The area within the outer ring, children included. It is never negative. */
  get absoluteArea(): number {
    return Math.abs(this.signedArea);
  }

  /** The region's own area: `absoluteArea`, less that of each child. */
  get adjustedArea(): number {
    return this.children.reduce((area, child) => area - child.absoluteArea, this.absoluteArea);
  }

  /** The region directly around this one; `undefined` for an outermost one. */
  get parent(): ContourRegion | undefined {
    return this.enclosing;
  }

  /** The regions directly within this one. */
  get children(): ContourRegion[] {
    return [...this.enclosed];
  }

  /** Whether any region, or gap in the data, lies within this one. */
  get hasChildren(): boolean {
    return this.enclosed.size > 0;
  }

  /**
   * Moves this region from its parent's children to another's, or to none. The holes of both parents are then their
   * children's outer rings. A region cannot be put within itself.
   */
  setParent(parent: ContourRegion | null | undefined): void {
    if ((parent ?? undefined) === this.enclosing) return;
    for (let above = parent; above; above = above.enclosing)
      if (above === this)
        throw usageError({
          code: 'bad_argument',
          problem: 'A region cannot enclose itself.',
          cure: 'Detach the one from the other first.',
        });
    for (const changed of [this.enclosing, parent]) if (changed) changed.tracedHoles = undefined;
    this.enclosing?.enclosed.delete(this);
    this.enclosing = parent ?? undefined;
    parent?.enclosed.add(this);
  }

  /** Makes this region the child's parent, as the child's `setParent` does. */
  addChild(child: ContourRegion): void {
    child.setParent(this);
  }

  /** Leaves each child without a parent, and so this region without holes. */
  removeChildren(): void {
    for (const child of this.children) child.setParent(undefined);
  }

  /**
   * Whether a point is inside the outer ring or on it, exactly.
   *
   * @param options With `holes: true`, a point inside a hole is not contained.
   */
  contains(x: number, y: number, { holes = false }: Pick<ContourPathOptions, 'holes'> = {}): boolean {
    return sideOfRing(this.ring, x, y) >= 0 && !(holes && this.holes().some((hole) => sideOfRing(hole, x, y) > 0));
  }

  /** A point on the outer ring that is no vertex: the middle of its longest side. */
  testPoint(): Position {
    const { ring } = this;
    const count = ring.length / 2;
    let best = 0;
    for (let i = 1; i < count; i++)
      if (squaredSpan(ring, i, (i + 1) % count) > squaredSpan(ring, best, (best + 1) % count)) best = i;
    return pointAlong(ring, best, (best + 1) % count, 0.5);
  }

  /** Copies of the outer ring, counter-clockwise, and then of the holes, clockwise. */
  toPolygon(): Polygon {
    return [this.turning(1), ...this.holes()].map((ring) => ring.slice());
  }

  /**
   * Adds the rings to the path of a canvas context or a `Path2D`. Holes run against the outer ring, so either fill rule
   * leaves them empty.
   *
   * @param options
   */
  draw(sink: PathSink, { transform, holes = true }: ContourPathOptions = {}): void {
    for (const ring of [this.turning(1), ...(holes ? this.holes() : [])]) drawLine(sink, ring, true, transform);
  }

  /** What `draw` draws, as SVG path data. */
  toSvgPath(options?: ContourPathOptions): string {
    return svgPathOf((sink) => {
      this.draw(sink, options);
    });
  }

  /** One line with the band, the type, the region's own area, and the counts of vertices and children. */
  toString(): string {
    const { bandIndex, type, ring, adjustedArea, enclosed } = this;
    return `ContourRegion(band ${bandIndex}, ${type}, vertices ${ring.length / 2}, area ${adjustedArea}, children ${enclosed.size})`;
  }

  private holes(): Ring[] {
    return this.tracedHoles ?? this.children.map((child) => child.turning(-1));
  }

  private turning(sign: 1 | -1): Ring {
    return sign * this.signedArea < 0 ? reversed(this.ring) : this.ring;
  }
}

function openRing(points: PointsLike): Ring {
  const xy = toCoordinates(points);
  return xy.slice(0, xy[0] === xy.at(-2) && xy[1] === xy.at(-1) ? -2 : undefined);
}
