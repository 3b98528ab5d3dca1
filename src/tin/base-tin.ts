import { checkChoice, dataError, usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import type { Monitor } from '../base/progress.js';
import { listed } from '../base/wording.js';
import { boundsOf } from '../geometry/bounds.js';
import type { Bounds } from '../geometry/types.js';
import { NONE } from '../mesh/half-edges.js';
import type { ConstraintKinds } from './base-constraint.js';
import { checkHeight, checkId, checkPlace } from './checks.js';
import { conform, splitAt, type Conformity } from './conform.js';
import { addConstraints, edgesOf, removeConstraints, type AddConstraintsOptions } from './constrain.js';
import { Core, TIN_TYPES, type Thresholds, type TinOptions, type TinProgress } from './core.js';
import { checkEdgeIndex, Edge, Triangle } from './edge.js';
import { asPoints, type TinPoints } from './given-points.js';
import { checkIntegrity, type Integrity } from './integrity.js';
import { TinNavigator } from './navigator.js';
import {
  ADD_ALL_TYPES,
  addMany,
  addVertex,
  constraintsNeeding,
  dropVertex,
  vertexAt,
  type AddAllOptions,
} from './points.js';
import {
  arraysOf,
  countSynthetic,
  countTriangles,
  diagnosticsOf,
  statisticsOf,
  type TinArrays,
  type TinStatistics,
} from './summary.js';
import { MERGE_RULES, SYNTHETIC, VertexData, type MergeRule } from './vertex-data.js';
import { readVertex, type Vertex } from './vertex.js';

/** The methods of `Tin`, which sets `K` to the public constraint classes in tin.ts. */
export abstract class BaseTin<K extends ConstraintKinds> {
  /** @internal */
  readonly core: Core<K>;
  private isBusy = false;

  /** Makes an empty TIN. */
  constructor(options: TinOptions = {}) {
    vetOptions(options, TIN_TYPES);
    this.core = new Core(options);
  }

  /**
   * Adds a point, or merges it with the vertex at its place. Returns the vertex's index.
   *
   * @param z The height; NaN for none.
   * @param id A number of your own. By default it is the count of the points that were offered before.
   */
  add(x: number, y: number, z = NaN, id = this.core.nextId): number {
    const { core } = this;
    this.checkIdle();
    checkPlace(x, y);
    checkHeight(z);
    checkId(id);
    core.nextId++;
    const vertex = vertexAt(core, x, y);
    if (vertex === NONE) return addVertex(core, x, y, z, id, 0);
    core.data.mergePoint(vertex, z, id);
    core.version++;
    return vertex;
  }

  /** Adds many points. If one is refused, none is added. If the work is cancelled, some may be added or merged. */
  addAll(points: TinPoints, options: AddAllOptions = {}): this {
    vetOptions(options, ADD_ALL_TYPES);
    this.whileBusy(() => addMany(this.core, asPoints(points), options));
    return this;
  }

  /**
   * Removes the vertex at a place, with all the points merged into it. Returns whether there was one. A corner or a
   * crossing of constraints is refused: remove the constraint first.
   */
  remove(x: number, y: number): boolean;
  /** Removes the vertex at the place of `vertex`, in the same way. */
  remove(vertex: Pick<Vertex, 'x' | 'y'>): boolean;
  remove(first: number | Pick<Vertex, 'x' | 'y'>, second = NaN): boolean {
    const { x, y } = typeof first === 'object' ? first : { x: first, y: second };
    this.checkIdle();
    checkPlace(x, y);
    const vertex = vertexAt(this.core, x, y);
    if (vertex === NONE) return false;
    const needing = constraintsNeeding(this.core, vertex).map(({ index }) => String(index));
    if (needing.length > 0)
      throw dataError({
        code: 'bad_constraint',
        problem: `The vertex at (${x}, ${y}) is a corner or a crossing of constraint ${listed(needing, 'and')}.`,
        cure: 'Remove the constraint first.',
      });
    dropVertex(this.core, vertex);
    return true;
  }

  /**
   * Adds all the constraints or, if one is refused or the work is cancelled, none. With `conform`, work that is
   * cancelled once it has begun conforming leaves them all in the TIN.
   */
  addConstraints(constraints: Iterable<K['constraint']>, options: AddConstraintsOptions<K> = {}): this {
    if (!(Symbol.iterator in Object(constraints)) || 'isPolygon' in Object(constraints))
      throw usageError({
        code: 'bad_argument',
        problem: 'addConstraints takes a list.',
        cure: 'Put the constraint in an array, or call addConstraint.',
      });
    this.whileBusy(() => addConstraints(this, [...constraints], options));
    if (options.conform) this.conform(options);
    return this;
  }

  /** Adds one constraint, as {@link Tin.addConstraints | addConstraints} does. */
  addConstraint(constraint: K['constraint'], options?: AddConstraintsOptions<K>): this {
    return this.addConstraints([constraint], options);
  }

  /**
   * Removes the constraint, its heights, and the vertices that were there only for it. Returns whether it was in this
   * TIN.
   */
  removeConstraint(constraint: K['constraint']): boolean {
    this.checkIdle();
    if (constraint.tin !== this) return false;
    removeConstraints(this.core, [constraint]);
    return true;
  }

  /**
   * Splits constrained edges until every triangle is Delaunay, with heights in line with each edge's ends. It stops
   * after 1,000 splits for each vertex that it started with, and counts the rest as `remaining`. If it is cancelled,
   * the splits so far stay. Later edits can undo conformity.
   */
  conform(monitor: Monitor<TinProgress> = {}): Conformity {
    return this.whileBusy(() => conform(this.core, monitor));
  }

  /**
   * Puts a synthetic vertex on an edge, and returns it. An edge to the ghost, or one too short to split, is refused.
   *
   * @param options
   * @param options.at The share of the way from `a` to `b`, between 0 and 1. By default halfway.
   * @param options.z The height. By default it is in line with the ends.
   * @param options.conform Whether to call `conform` afterwards.
   */
  splitEdge(edge: Edge<K>, { at = 0.5, z, conform }: { at?: number; z?: number; conform?: boolean } = {}): Vertex {
    this.checkIdle();
    const index = checkEdgeIndex(this.core, edge.core === this.core ? edge.index : -1);
    if (edge.isGhost)
      throw usageError({
        code: 'bad_argument',
        problem: 'An edge to the ghost cannot be split.',
        cure: 'Pass one that has both ends.',
      });
    if (!(at > 0 && at < 1))
      throw usageError({
        code: 'bad_argument',
        problem: `at is ${at}.`,
        cure: 'Give a share of the length, between 0 and 1.',
      });
    checkHeight(z ?? NaN);
    const vertex = splitAt(this.core, index, at, SYNTHETIC, z);
    if (vertex === NONE)
      throw dataError({
        code: 'bad_argument',
        problem: `Edge ${index} is too short to split there.`,
        cure: 'Leave it as it is.',
      });
    if (conform) this.conform();
    return readVertex(this.core, vertex);
  }

  /** Makes room for so many vertices in all, so that adding them need not grow the TIN's arrays. */
  reserve(vertices: number): this {
    if (!Number.isInteger(vertices) || vertices < 0)
      throw usageError({
        code: 'bad_argument',
        problem: `Cannot reserve ${vertices} vertices.`,
        cure: 'Give a whole number.',
      });
    this.checkIdle();
    this.core.reserve(vertices);
    return this;
  }

  /** Empties the TIN of points and constraints, and keeps its memory. It can be filled again. */
  clear(): void {
    const { core } = this;
    this.checkIdle();
    for (const constraint of core.constraints.values()) constraint.attach(undefined, -1);
    for (const part of [core.mesh, core.data, core.constraints, core.corners, core.pins]) part.clear();
    core.dropEdges();
    core.nextId = core.nextConstraint = 0;
  }

  /** Empties the TIN and lets its memory go, even if views of it are still held. It can be filled again. */
  release(): void {
    this.clear();
    this.core.mesh.release();
    this.core.data = new VertexData(this.mergeRule);
  }

  /** Which z a vertex takes from the points that are merged into it. */
  get mergeRule(): MergeRule {
    return this.core.data.rule;
  }

  /** A new rule also changes the vertices that are merged already. */
  set mergeRule(rule: MergeRule) {
    checkChoice(String(rule), 'mergeRule', MERGE_RULES);
    this.core.data.setRule(rule);
    this.core.version++;
  }

  /** The distances that follow from the option `nominalSpacing`. */
  get thresholds(): Readonly<Thresholds> {
    return this.core.thresholds;
  }

  /** False while the vertices are fewer than three, or all on one line. Until then they wait, as do constraints. */
  get hasTriangles(): boolean {
    return this.core.mesh.hasTriangles;
  }

  /** The number of vertices, synthetic ones included. Merged points count as one. */
  get vertexCount(): number {
    return this.core.mesh.vertexCount;
  }

  /** The number of triangles within the hull, be they in a region or not. */
  get triangleCount(): number {
    return countTriangles(this.core);
  }

  /** The number of vertices that were made at crossings, by splitting or by densifying. */
  get syntheticCount(): number {
    return countSynthetic(this.core);
  }

  /** The number of points that were merged into an earlier one. */
  get mergedCount(): number {
    return this.core.data.mergedCount;
  }

  /** A bound that no edge's index exceeds; -1 if there are no edges. */
  get maxEdgeIndex(): number {
    return this.core.mesh.edgeEnd - 1;
  }

  /** The bounds of the vertices; `undefined` for an empty TIN. */
  get bounds(): Bounds | undefined {
    const { xy, vertexEnd, vertexCount } = this.core.mesh;
    return vertexCount > 0 ? boundsOf(xy, 0, 2 * vertexEnd) : undefined;
  }

  /** Each {@link Constraint}, in the order that they were added. */
  get constraints(): K['constraint'][] {
    return [...this.core.constraints.values()];
  }

  /** The constraint with this `index`. Throws if there is none. */
  constraint(index: number): K['constraint'] {
    const constraint = this.core.constraints.get(index);
    if (!constraint)
      throw usageError({
        code: 'bad_argument',
        problem: `This TIN has no constraint ${index}.`,
        cure: 'Take one from its `constraints`.',
      });
    return constraint;
  }

  /** The edges that a constraint runs along, each in the constraint's direction. */
  edgesOf(constraint: K['constraint']): Edge<K>[] {
    return edgesOf(this.core, constraint).map((edge) => new Edge(this.core, edge));
  }

  /** A copy of the vertex with this `index`. Throws if there is none. */
  vertex(index: number): Vertex {
    return readVertex(this.core, this.checkVertex(index));
  }

  /** The z and id of each point that a vertex stands for, in the order that they came. */
  pointsAt(vertex: Vertex | number): { z: number; id: number }[] {
    return this.core.data.pointsAt(this.checkVertex(vertex));
  }

  /** An edge that leaves the vertex, with a triangle on its left; `undefined` while there are no triangles. */
  edgeFrom(vertex: Vertex | number): Edge<K> | undefined {
    const { mesh } = this.core;
    const edge = mesh.spokes(this.checkVertex(vertex)).find((spoke) => mesh.isInner(spoke));
    return edge === undefined ? undefined : new Edge(this.core, edge);
  }

  /** The edge with this `index`. Throws if there is none. */
  edge(index: number): Edge<K> {
    return new Edge(this.core, checkEdgeIndex(this.core, index));
  }

  /** A copy of each vertex, by rising index. */
  vertices(): IterableIterator<Vertex> {
    const { core } = this;
    return this.scan(core.mesh.vertexEnd, 1, (i) => core.mesh.isVertex(i) && readVertex(core, i));
  }

  /**
   * Each edge once, in its base direction.
   *
   * @param options
   * @param options.ghosts Whether to include the edges that end at the ghost.
   */
  edges({ ghosts = false }: { ghosts?: boolean } = {}): IterableIterator<Edge<K>> {
    const { core } = this;
    return this.scan(
      core.mesh.edgeEnd,
      2,
      (i) => (ghosts ? core.mesh.isEdge(i) : core.mesh.isReal(i)) && new Edge(core, i),
    );
  }

  /** Each triangle within the hull once, be it in a region or not. */
  triangles(): IterableIterator<Triangle<K>> {
    const { core } = this;
    return this.scan(core.mesh.edgeEnd, 1, (i) => core.mesh.isTriangle(i) && new Triangle(new Edge(core, i)));
  }

  /** The hull's edges, counter-clockwise. */
  perimeter(): IterableIterator<Edge<K>> {
    const hull = this.core.mesh.hull();
    return this.scan(hull.length, 1, (i) => new Edge(this.core, hull[i]));
  }

  /** A new navigator, which finds the triangle, region, vertex or edge at a place. */
  navigator(): TinNavigator<K> {
    return new TinNavigator(this.core);
  }

  /** A copy of the whole TIN as typed arrays, with the vertices numbered afresh. */
  toArrays(): TinArrays {
    return arraysOf(this.core);
  }

  /** The counts of the TIN's parts, and the areas of its triangles. */
  statistics(): TinStatistics {
    return statisticsOf(this.core);
  }

  /** The statistics and settings, as lines of text. */
  diagnostics(): string {
    return diagnosticsOf(this.core);
  }

  /** Text with a line for each direction of every edge, those to the ghost included. */
  listEdges(): string {
    return [...this.edges({ ghosts: true })].map((edge) => `${String(edge)}\n${String(edge.dual)}`).join('\n');
  }

  /**
   * Checks the TIN's links, triangles and constraints, and gives up to 100 faults, each saying what is wrong and where.
   */
  checkIntegrity(): Integrity {
    return checkIntegrity(this.core);
  }

  /** `version` is a parameter so that it is read along with `end`, not at the loop's first step. */
  private *scan<T>(
    end: number,
    step: number,
    read: (index: number) => T | false,
    version = this.core.version,
  ): IterableIterator<T> {
    for (let index = 0; ; index += step) {
      if (this.core.version !== version)
        throw usageError({
          code: 'stale_object',
          problem: 'The TIN changed during a loop over it.',
          cure: 'Copy the items first, as in [...tin.vertices()].',
        });
      if (index >= end) return;
      const item = read(index);
      if (item !== false) yield item;
    }
  }

  private checkVertex(vertex: Vertex | number): number {
    const { mesh } = this.core;
    const index = typeof vertex === 'number' ? vertex : vertex.index;
    const isSame =
      typeof vertex === 'number' || (mesh.xy[2 * index] === vertex.x && mesh.xy[2 * index + 1] === vertex.y);
    if (Number.isInteger(index) && mesh.isVertex(index) && isSame) return index;
    throw usageError({
      code: 'bad_argument',
      problem: 'This TIN has no such vertex.',
      cure: 'Take one from its `vertices()` or from a navigator.',
    });
  }

  private checkIdle(): void {
    if (this.isBusy)
      throw usageError({
        code: 'bad_argument',
        problem: 'A TIN cannot be edited from its own onProgress.',
        cure: 'Edit it once the call has returned.',
      });
  }

  private whileBusy<T>(work: () => T): T {
    this.checkIdle();
    this.isBusy = true;
    try {
      return work();
    } finally {
      this.isBusy = false;
    }
  }
}
