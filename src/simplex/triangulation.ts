import { dataError, usageError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { MONITOR_TYPES } from '../base/progress.js';
import { counted, grouped } from '../base/wording.js';
import { buildCells, type BuildOptions } from './build.js';
import { flipPass } from './improve.js';
import type { Cells } from './inserter.js';
import { Locator, type Location } from './locator.js';
import { factorial, Predicates } from './predicates.js';
import { representativesOf } from './prepare.js';
import { flatten, rowsOf, type Samples } from './samples.js';
import { circumradiiOf } from './sphere.js';
import { FORMAT, readStored, VERSION, type TriangulationJson } from './stored.js';
import { suppliedCells } from './supplied.js';
import { boundarySlots, edgesOf, facetAt, incidenceOf, simplexEdgesOf, type Incidence } from './topology.js';
import { checkValidity, findDent, type Validity } from './validity.js';

/** The options of {@link delaunay}. */
export interface DelaunayOptions extends BuildOptions {
  /** How many numbers make a point of a flat array. */
  dimension?: number;
}

/** A radius that was rounded on its way here still takes in the simplices that have exactly it. */
const RADIUS_SLACK = 1 + 1e-12;

/**
 * The Delaunay triangulation of points in 2 to 8 dimensions, which it copies. Which simplices it has does not depend on
 * the order of the points, even where many are on one sphere. Points that all lie in a flat of fewer dimensions are
 * refused.
 */
export function delaunay(samples: Samples, options: DelaunayOptions = {}): Triangulation {
  vetOptions(options, { dimension: 'integer', exact: 'boolean', maxMemory: 'number', ...MONITOR_TYPES });
  const { points, dimension } = flatten(samples, options.dimension);
  const distinct = representativesOf(points, dimension).filter((first, point) => first === point);
  const cells = buildCells(points, dimension, distinct, options);
  options.onProgress?.({ stage: 'triangulate', fraction: 1 });
  return new Triangulation(points, dimension, cells, false);
}

/**
 * Simplices on points in 2 to 8 dimensions, from {@link delaunay} or {@link Triangulation.from}. A vertex is its
 * point's row, from 0. The arrays are flat and for reading only. All but `points`, `simplices` and `neighbors` are made
 * on first use.
 */
export class Triangulation {
  /** `dimension + 1` vertices for each simplex, in positive orientation: counter-clockwise in the plane. */
  readonly simplices: Int32Array;
  /** For each entry of `simplices`, the simplex across the facet opposite that vertex, or -1 outside. */
  readonly neighbors: Int32Array;
  private derived: {
    incidence?: Incidence;
    edges?: Int32Array;
    simplexEdges?: Int32Array;
    radii?: Float64Array;
    volumes?: Float64Array;
    locator?: Locator;
  } = {};

  /** @internal */
  constructor(
    /** `dimension` coordinates for each point, duplicates included. */
    readonly points: Float64Array,
    readonly dimension: number,
    cells: Cells,
    /**
     * Whether the simplices may leave part of the points' hull uncovered. You may set it. With it, `locate` tries every
     * simplex before it gives up, and `validate` allows dents and holes.
     */
    public nonConvex: boolean,
  ) {
    this.simplices = cells.simplices;
    this.neighbors = cells.neighbors;
  }

  /**
   * A triangulation with simplices of your own. It orients them, by swapping the first two vertices of any that is
   * inside out, finds their neighbours, and sets `nonConvex` from the boundary unless that is given. It refuses only
   * what it cannot join up; {@link Triangulation.validate | validate} finds the rest.
   */
  static from(
    samples: Samples,
    simplices: Samples,
    options: { dimension?: number; nonConvex?: boolean } = {},
  ): Triangulation {
    const { points, dimension } = flatten(samples, options.dimension);
    const predicates = new Predicates(points, dimension);
    const made = new Triangulation(points, dimension, suppliedCells(predicates, simplices), false);
    made.nonConvex = options.nonConvex ?? findDent(made, predicates) !== undefined;
    return made;
  }

  /** Loads what `toJSON` or `rangehull delaunay` wrote, parsed or as text. A later version of the form is refused. */
  static fromJSON(stored: unknown): Triangulation {
    const { points, simplices, dimension, non_convex: nonConvex } = readStored(stored);
    return Triangulation.from(points, simplices, { dimension, nonConvex });
  }

  /** The number of points, duplicates included. */
  get pointCount(): number {
    return this.points.length / this.dimension;
  }

  /** The number of simplices: triangles in the plane, and tetrahedra in 3-D. */
  get simplexCount(): number {
    return this.simplices.length / this.width;
  }

  /** Each point that is at the place of an earlier one, paired with the first there. `delaunay` uses only the first. */
  get duplicates(): [point: number, first: number][] {
    const pairs: [number, number][] = [];
    representativesOf(this.points, this.dimension).forEach(
      (first, point) => first !== point && pairs.push([point, first]),
    );
    return pairs;
  }

  /** The simplices at every vertex. Those at vertex v are in `simplices` from `offsets[v]` up to `offsets[v + 1]`. */
  get incidence(): Incidence {
    return (this.derived.incidence ??= incidenceOf(this.simplices, this.width, this.pointCount));
  }

  /** The simplices that have this vertex, in rising order. */
  simplicesAt(vertex: number): Int32Array {
    if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < this.pointCount))
      throw usageError({
        code: 'bad_argument',
        problem: `There is no point ${vertex}.`,
        cure: `Give a row from 0 to ${this.pointCount - 1}.`,
      });
    const { offsets, simplices } = this.incidence;
    return simplices.subarray(offsets[vertex], offsets[vertex + 1]);
  }

  /** The lesser and the greater end of each edge, in rising order. An edge's number is its place here. */
  get edges(): Int32Array {
    return (this.derived.edges ??= edgesOf(this.simplices, this.width, this.incidence));
  }

  /** The number of edges, each counted once however many simplices share it. */
  get edgeCount(): number {
    return this.edges.length / 2;
  }

  /** For each simplex, the numbers of the edges between its vertices 0-1, 0-2, ..., 1-2, and so on. */
  get simplexEdges(): Int32Array {
    return (this.derived.simplexEdges ??= simplexEdgesOf(this.simplices, this.width, this.edges, this.pointCount));
  }

  /**
   * `dimension` vertices for each facet of the boundary. They run counter-clockwise in the plane, and in 3-D as seen
   * from outside.
   */
  hullFacets(): Int32Array {
    const facets = boundarySlots(this).flatMap((slot) => {
      const [first, second, ...rest] = facetAt(this.simplices, this.width, slot);
      return (slot % this.width) % 2 === 0 ? [first, second, ...rest] : [second, first, ...rest];
    });
    return Int32Array.from(facets);
  }

  /** The volume of each simplex; in the plane, its area. */
  get volumes(): Float64Array {
    if (this.derived.volumes) return this.derived.volumes;
    const [predicates, scale] = [new Predicates(this.points, this.dimension), factorial(this.dimension)];
    const volumeOf = (_: number, simplex: number): number =>
      predicates.load(this.simplices, simplex * this.width).determinant() / scale;
    return (this.derived.volumes = new Float64Array(this.simplexCount).map(volumeOf));
  }

  /** The volume of all the simplices together. */
  get volume(): number {
    return this.volumes.reduce((sum, volume) => sum + volume, 0);
  }

  /** The radius of the sphere through each simplex's corners. A sliver's can be far off, through rounding. */
  get circumradii(): Float64Array {
    return (this.derived.radii ??= circumradiiOf(new Predicates(this.points, this.dimension), this.simplices));
  }

  /** The volume of the alpha complex: of the simplices whose circumradius is at most `radius`. */
  alphaVolume(radius: number): number {
    if (typeof radius !== 'number' || !(radius >= 0))
      throw usageError({
        code: 'bad_argument',
        problem: `The radius is ${radius}.`,
        cure: 'Give a length of 0 or more.',
      });
    const { circumradii } = this;
    return this.volumes.reduce((sum, volume, i) => (circumradii[i] <= radius * RADIUS_SLACK ? sum + volume : sum), 0);
  }

  /** A simplex that the place is in or on, with its vertices and barycentric weights; `undefined` outside. */
  locate(place: ArrayLike<number>): Location | undefined {
    return this.locator.locate(place, !this.nonConvex);
  }

  /** The linear blend, at a place, of `values`, which has a number for each point; NaN outside. */
  interpolate(values: ArrayLike<number>, place: ArrayLike<number>): number {
    if (values.length !== this.pointCount)
      throw usageError({
        code: 'bad_argument',
        problem: `There are ${counted(this.pointCount, 'point')}, but ${counted(values.length, 'value')}.`,
        cure: 'Give one for each.',
      });
    const found = this.locate(place);
    return (
      found?.weights.reduce((sum, weight, i) => (weight > 0 ? sum + weight * values[found.vertices[i]] : sum), 0) ?? NaN
    );
  }

  /**
   * Looks for flat or overlapping simplices, neighbours that disagree, unused points and dents. With `nonConvex`, dents
   * and holes are allowed, and overlap between simplices that are not neighbours is only sampled, at eight places.
   */
  validate(): Validity {
    return checkValidity(this, this.locator);
  }

  /**
   * Flips edges towards Delaunay, until a pass flips none or the passes run out. Returns the count of flips. It works
   * only in the plane.
   */
  improve(passes = Infinity): number {
    if (this.dimension !== 2)
      throw usageError({
        code: 'bad_argument',
        problem: `Flips work in the plane, and not in ${this.dimension} dimensions.`,
        cure: 'Triangulate the points afresh with `delaunay`.',
      });
    if (!(passes >= 0))
      throw usageError({ code: 'bad_argument', problem: `Cannot make ${passes} passes.`, cure: 'Give 0 or more.' });
    const fault = this.validate().faults.find((text) => !/^Point|nonConvex/.test(text));
    if (fault)
      throw dataError({ code: 'bad_argument', problem: fault, cure: 'Flips cannot mend that: mend the simplices.' });
    let total = 0;
    for (let pass = 0, flips = 1; pass < passes && flips > 0; pass++) total += flips = flipPass(this.points, this);
    this.derived = {};
    return total;
  }

  /** A copy that shares no array with this triangulation. */
  clone(): Triangulation {
    const cells = { simplices: this.simplices.slice(), neighbors: this.neighbors.slice() };
    return new Triangulation(this.points.slice(), this.dimension, cells, this.nonConvex);
  }

  /** @internal The JSON form's single values, and its tables with their widths. */
  stored(): [
    Pick<TriangulationJson, 'format' | 'version' | 'dimension' | 'non_convex'>,
    Record<string, [ArrayLike<number>, number]>,
  ] {
    return [
      { format: FORMAT, version: VERSION, dimension: this.dimension, non_convex: this.nonConvex },
      {
        points: [this.points, this.dimension],
        simplices: [this.simplices, this.width],
        neighbors: [this.neighbors, this.width],
        edges: [this.edges, 2],
        duplicates: [this.duplicates.flat(), 2],
      },
    ];
  }

  /** The JSON form, which {@link Triangulation.fromJSON | fromJSON} loads. */
  toJSON(): TriangulationJson {
    const [head, tables] = this.stored();
    const rows = Object.entries(tables).map(([name, table]) => [name, rowsOf(...table)]);
    return { ...head, ...Object.fromEntries(rows) } as TriangulationJson;
  }

  /** A summary in one line: the dimension, and the counts of points, simplices and edges. */
  toString(): string {
    const simplices = `${grouped(this.simplexCount)} ${this.simplexCount === 1 ? 'simplex' : 'simplices'}`;
    return `${counted(this.pointCount, 'point')} in ${this.dimension} dimensions: ${simplices}, ${counted(this.edgeCount, 'edge')}${this.nonConvex ? ', not convex' : ''}`;
  }

  /** The summary, and then a line for each simplex with its vertices, neighbours and edges. */
  describe(): string {
    const [neighbors, edges] = [
      rowsOf(this.neighbors, this.width),
      rowsOf(this.simplexEdges, (this.width * this.dimension) / 2),
    ];
    const lines = rowsOf(this.simplices, this.width).map(
      (vertices, i) =>
        `simplex ${i}: vertices ${vertices.join(' ')}; neighbours ${neighbors[i].join(' ')}; edges ${edges[i].join(' ')}`,
    );
    return [String(this), ...lines].join('\n');
  }

  /** A line for each point, with its coordinates and its simplices. */
  describePoints(): string {
    return rowsOf(this.points, this.dimension)
      .map((row, i) => `point ${i}: (${row.join(', ')}); simplices ${this.simplicesAt(i).join(' ') || 'none'}`)
      .join('\n');
  }

  private get width(): number {
    return this.dimension + 1;
  }

  private get locator(): Locator {
    return (this.derived.locator ??= new Locator(this.points, this.dimension, this));
  }
}
