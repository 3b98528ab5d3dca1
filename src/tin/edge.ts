/** Views of edges and triangles, each of which leads to the other. */
import { usageError } from '../base/errors.js';
import { circumcircle, type Circle } from '../geometry/circle.js';
import { transformed, type Affine } from '../geometry/path.js';
import { squaredSpan, triangleArea } from '../geometry/segment.js';
import type { Position } from '../geometry/types.js';
import { GHOST } from '../mesh/half-edges.js';
import type { ConstraintKinds } from './base-constraint.js';
import type { Core } from './core.js';
import { SYNTHETIC } from './vertex-data.js';
import { readVertex, type Vertex } from './vertex.js';

/**
 * One direction of an edge of a TIN, from `a` to `b`, with a triangle on its left. Outside the hull the triangles have
 * a corner at infinity, the ghost, which reads as `undefined`. The view throws once an edit removes its edge.
 */
export class Edge<K extends ConstraintKinds> {
  private slot = 0;
  private from = 0;
  private to = 0;

  /** @internal */
  constructor(
    /** @internal */
    readonly core: Core<K>,
    index: number,
  ) {
    this.point(index);
  }

  /** @internal */
  protected point(index: number): this {
    this.slot = index;
    this.from = this.core.mesh.origin[index];
    this.to = this.core.mesh.origin[index ^ 1];
    return this;
  }

  /** Whether the TIN still has this edge. If not, the other members throw. */
  get exists(): boolean {
    const { origin, edgeEnd } = this.core.mesh;
    return this.slot < edgeEnd && origin[this.slot] === this.from && origin[this.slot ^ 1] === this.to;
  }

  /** The edge's number, from 0 to the TIN's `maxEdgeIndex`. The two directions differ in the last bit. */
  get index(): number {
    if (!this.exists)
      throw usageError({
        code: 'stale_object',
        problem: 'An edit has removed this edge.',
        cure: 'Look it up again after changing the TIN.',
      });
    return this.slot;
  }

  /** The even index of the two directions, which identifies the edge whichever way it is taken. */
  get baseIndex(): number {
    return this.index & ~1;
  }

  /** Which direction this is: 0 for the base, and 1 for its dual. */
  get side(): number {
    return this.index & 1;
  }

  /** The vertex that the edge leaves; `undefined` for the ghost. */
  get a(): Vertex | undefined {
    return this.vertex(this.core.mesh.origin[this.index]);
  }

  /** The vertex that the edge reaches; `undefined` for the ghost. */
  get b(): Vertex | undefined {
    return this.vertex(this.core.mesh.origin[this.index ^ 1]);
  }

  /** The third corner of the triangle on the left; `undefined` for the ghost. */
  get apex(): Vertex | undefined {
    return this.vertex(this.core.mesh.apex(this.index));
  }

  /** The length in the plane; infinite for an edge to the ghost. */
  get length(): number {
    return Math.sqrt(this.lengthSquared);
  }

  /** The square of `length`, which is quicker to find. */
  get lengthSquared(): number {
    return this.isGhost ? Infinity : squaredSpan(this.core.mesh.xy, this.from, this.to);
  }

  /** The direction of this edge whose index is even. */
  get base(): Edge<K> {
    return new Edge(this.core, this.baseIndex);
  }

  /** The other direction, from `b` to `a`. */
  get dual(): Edge<K> {
    return new Edge(this.core, this.index ^ 1);
  }

  /** The next side of the triangle on the left. */
  get forward(): Edge<K> {
    return new Edge(this.core, this.core.mesh.next[this.index]);
  }

  /** The previous side of the triangle on the left. */
  get reverse(): Edge<K> {
    return new Edge(this.core, this.core.mesh.turn(this.index) ^ 1);
  }

  /** The edges that leave `a`, counter-clockwise from this one. */
  pinwheel(): Edge<K>[] {
    return this.core.mesh.spokes(this.from, this.index).map((spoke) => new Edge(this.core, spoke));
  }

  /** The triangle on the left; `undefined` if the outside is there. */
  get triangle(): Triangle<K> | undefined {
    return this.isExterior ? undefined : new Triangle(new Edge(this.core, this.index));
  }

  /** Whether an end is the ghost. */
  get isGhost(): boolean {
    return !this.core.mesh.isReal(this.index);
  }

  /** Whether the outside is on its left. */
  get isExterior(): boolean {
    return !this.core.mesh.isInner(this.index);
  }

  /** Whether an end is synthetic. */
  get isSynthetic(): boolean {
    const { flags } = this.core.data;
    return !this.isGhost && ((flags[this.from] | flags[this.to]) & SYNTHETIC) !== 0;
  }

  /** Whether any constraint runs along the edge. */
  get isConstrained(): boolean {
    return this.core.mesh.locked[this.index >> 1] === 1;
  }

  /** Each {@link Constraint} that runs along the edge, in the order that they were added. */
  get constraints(): K['constraint'][] {
    return this.core.constraintsOn(this.index);
  }

  /** The first {@link LineConstraint} that runs along the edge. */
  get line(): K['line'] | undefined {
    return this.constraints.find(({ isPolygon }) => !isPolygon);
  }

  /**
   * The {@link PolygonConstraint} that runs along the edge. Of several, it is that of the region on the left, or else
   * the first.
   */
  get border(): K['polygon'] | undefined {
    const rings = this.constraints.filter(({ isPolygon }) => isPolygon) as K['polygon'][];
    if (rings.length < 2) return rings[0];
    return this.core.regions.at(this.slot).find((region) => rings.includes(region)) ?? rings[0];
  }

  /** The {@link PolygonConstraint} of the smallest region on the edge's left, or else on its right. */
  get region(): K['polygon'] | undefined {
    return this.core.regions.at(this.index)[0] ?? this.core.regions.at(this.slot ^ 1)[0];
  }

  /** Whether a line constraint runs along the edge. */
  get isLineMember(): boolean {
    return this.line !== undefined;
  }

  /** Whether a polygon constraint, be it a hole or not, runs along the edge. */
  get isRegionBorder(): boolean {
    return this.constraints.some(({ isPolygon }) => isPolygon);
  }

  /** Whether the edge is in a region, and on no polygon's border. */
  get isRegionInterior(): boolean {
    return !this.isRegionBorder && this.region !== undefined;
  }

  /** Whether the edge is in a region or on a polygon's border. */
  get isRegionMember(): boolean {
    return this.isRegionBorder || this.region !== undefined;
  }

  /** Writes x and y of `a`, then of `b`, into `target` or a new array, and returns that. The ghost's are NaN. */
  segment<Target extends { [index: number]: number } = number[]>(transform?: Affine, target?: Target): Target {
    const { xy, origin } = this.core.mesh;
    const ends = target ?? ([0, 0, 0, 0] as unknown as Target);
    for (let end = 0; end < 2; end++) {
      const vertex = origin[this.index ^ end];
      const place = vertex === GHOST ? [NaN, NaN] : transformed(xy[2 * vertex], xy[2 * vertex + 1], transform);
      ends[2 * end] = place[0];
      ends[2 * end + 1] = place[1];
    }
    return ends;
  }

  /** Whether both are the same direction of the same edge. */
  equals(other: Edge<K>): boolean {
    return this.core === other.core && this.index === other.index;
  }

  /** A view that starts at this edge and can move. */
  cursor(): EdgeCursor<K> {
    return new EdgeCursor(this.core, this.index);
  }

  /** One line with the indices of the edge, its ends, its `forward` and `reverse`, and its constraints. */
  toString(): string {
    const { next } = this.core.mesh;
    const [from, to] = [this.from, this.to].map((vertex) => (vertex === GHOST ? 'ghost' : vertex));
    const marks = this.constraints.map(({ isPolygon, index }) => `, ${isPolygon ? 'border' : 'line'} ${index}`);
    return `edge ${this.index}: ${from} -> ${to}, forward ${next[this.slot]}, reverse ${next[next[this.slot]]}${marks.join('')}`;
  }

  private vertex(index: number): Vertex | undefined {
    return index === GHOST ? undefined : readVertex(this.core, index);
  }
}

/**
 * A view that moves from edge to edge without making objects. It has all the members of an edge, and those below. Each
 * move returns the cursor.
 *
 * @noInheritDoc
 */
export class EdgeCursor<K extends ConstraintKinds> extends Edge<K> {
  /** Moves to an edge of the same TIN, given as a view or by its index. */
  moveTo(edge: Edge<K> | number): this {
    const index = typeof edge === 'number' ? edge : edge.core === this.core ? edge.index : -1;
    return this.point(checkEdgeIndex(this.core, index));
  }

  /** Moves to the next side of the triangle on the left. */
  toForward(): this {
    return this.point(this.core.mesh.next[this.index]);
  }

  /** Moves to the previous side of the triangle on the left. */
  toReverse(): this {
    return this.point(this.core.mesh.turn(this.index) ^ 1);
  }

  /** Moves to the other direction of the edge. */
  toDual(): this {
    return this.point(this.index ^ 1);
  }

  /** Moves to the next edge that leaves `a`, counter-clockwise. */
  turn(): this {
    return this.point(this.core.mesh.turn(this.index));
  }

  /** The `index` of `a`, or -1 for the ghost. */
  get aIndex(): number {
    return this.core.mesh.origin[this.index];
  }

  /** The `index` of `b`, or -1 for the ghost. */
  get bIndex(): number {
    return this.core.mesh.origin[this.index ^ 1];
  }

  /** A view that stays where the cursor is now. */
  toEdge(): Edge<K> {
    return new Edge(this.core, this.index);
  }
}

/** A view of a TIN's triangle, whose corners run counter-clockwise. It throws once an edit removes the triangle. */
export class Triangle<K extends ConstraintKinds> {
  private readonly third: number;

  /** @internal */
  constructor(private readonly first: Edge<K>) {
    this.third = first.core.mesh.apex(first.index);
  }

  /** The least index of the triangle's edges, which no other triangle has. */
  get index(): number {
    return this.first.core.mesh.triangleOf(this.face);
  }

  /** The corner at which the first of `edges` starts. */
  get a(): Vertex {
    return readVertex(this.first.core, this.corners[0]);
  }

  /** The corner after `a`, counter-clockwise. */
  get b(): Vertex {
    return readVertex(this.first.core, this.corners[1]);
  }

  /** The corner after `b`, counter-clockwise. */
  get c(): Vertex {
    return readVertex(this.first.core, this.corners[2]);
  }

  /** The sides from `a` to `b`, `b` to `c`, and `c` to `a`. */
  get edges(): [Edge<K>, Edge<K>, Edge<K>] {
    this.check();
    return [this.first, this.first.forward, this.first.reverse];
  }

  /** The area in the plane, whatever the heights. */
  get area(): number {
    return triangleArea(this.first.core.mesh.xy, ...this.corners);
  }

  /** The mean of the corners' x and y. */
  get centroid(): Position {
    const { a, b, c } = this;
    return [(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3];
  }

  /** The circle through the three corners. */
  get circumcircle(): Circle {
    return circumcircle(this.first.core.mesh.xy, ...this.corners);
  }

  /** The {@link PolygonConstraint} of the smallest region that the triangle is in. */
  get region(): K['polygon'] | undefined {
    return this.regions[0];
  }

  /** The {@link PolygonConstraint} of each region that the triangle is in, smallest first. */
  get regions(): readonly K['polygon'][] {
    return this.first.core.regions.at(this.face);
  }

  private get face(): number {
    this.check();
    return this.first.index;
  }

  private get corners(): [number, number, number] {
    const { origin } = this.first.core.mesh;
    return [origin[this.face], origin[this.face ^ 1], this.third];
  }

  private check(): void {
    if (!this.first.exists || this.first.core.mesh.apex(this.first.index) !== this.third)
      throw usageError({
        code: 'bad_argument',
        problem: 'An edit has removed this triangle.',
        cure: 'Look it up again after changing the TIN.',
      });
  }
}

export function checkEdgeIndex({ mesh }: Core, index: number): number {
  if (Number.isInteger(index) && mesh.isEdge(index)) return index;
  throw usageError({
    code: 'stale_object',
    problem: 'This TIN has no such edge.',
    cure: 'Take one from its `edges()` or from a navigator.',
  });
}
