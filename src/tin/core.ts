import { checkChoice, usageError } from '../base/errors.js';
import { squaredDistance } from '../geometry/segment.js';
import { Mesh, NONE } from '../mesh/half-edges.js';
import { Hints } from '../mesh/hints.js';
import { Places } from '../mesh/places.js';
import { walk } from '../mesh/walk.js';
import type { ConstraintKinds } from './base-constraint.js';
import { Regions } from './regions.js';
import { MERGE_RULES, VertexData, type MergeRule } from './vertex-data.js';

export const TIN_TYPES = { nominalSpacing: 'number', mergeRule: 'choice', crossings: 'choice' } as const;

/** How a {@link Tin} treats points that coincide and constraints that cross. */
export interface TinOptions {
  /** The usual distance between points. Those within 1/100,000 of it merge; without it, only identical ones do. */
  nominalSpacing?: number;
  /** By default `mean`. */
  mergeRule?: MergeRule;
  /** Whether constraints that cross between vertices are both split there, which is the default, or refused. */
  crossings?: 'split' | 'refuse';
}

/** The distances by which a TIN takes two places for one. */
export interface Thresholds {
  /** The option, as it was given. */
  nominalSpacing: number | undefined;
  /** A point this near to a vertex merges with it, and one this near to a constraint is on it. */
  mergeDistance: number;
}

/** What a TIN's long calls pass to `onProgress`. */
export interface TinProgress {
  stage: 'points' | 'constraints' | 'conform';
  /** The share of this stage that is done, from 0 to 1. */
  fraction: number;
}

/** Steps to try from the last place before asking the hints. */
const NEARBY_STEPS = 6;
/** A point computed to be on a segment is off it by less than this share of its largest coordinate. */
const ROUNDING = 2 ** -48;

/** The state of a TIN, which the functions of this folder work on. */
export class Core<K extends ConstraintKinds = ConstraintKinds> {
  readonly mesh = new Mesh();
  data: VertexData;
  readonly thresholds: Readonly<Thresholds>;
  readonly refusesCrossings: boolean;
  /** By index, which is never used twice. */
  readonly constraints = new Map<number, K['constraint']>();
  /** The vertex at each corner of each constraint. */
  readonly corners = new Map<K['constraint'], number[]>();
  /** The constraints with a corner at each vertex. */
  readonly pins = new Map<number, K['constraint'][]>();
  /** The constraints that run along each half-edge, in its direction. */
  readonly uses = new Map<number, K['constraint'][]>();
  nextConstraint = 0;
  /** Points offered so far: the next one's id, unless it brings its own. */
  nextId = 0;
  /** Rises with every change. */
  version = 0;
  /** The half-edge where the last edit was. */
  lastEdit = 0;
  /** Each of these three is made on first use, and dropped when it no longer holds. */
  hints: Hints | undefined;
  places: Places | undefined;
  labels: Regions<K['polygon']> | undefined;
  /** While there are no triangles: two vertices of the line that all are on. */
  baseline: number[] = [];

  constructor({ nominalSpacing, mergeRule = 'mean', crossings }: TinOptions) {
    checkChoice(mergeRule, 'mergeRule', MERGE_RULES);
    checkChoice(crossings, 'crossings', ['split', 'refuse']);
    if (nominalSpacing !== undefined && !(Number.isFinite(nominalSpacing) && nominalSpacing > 0))
      throw usageError({
        code: 'bad_argument',
        problem: `nominalSpacing is ${nominalSpacing}.`,
        cure: 'Give a distance above 0, or leave it out.',
      });
    this.data = new VertexData(mergeRule);
    this.thresholds = Object.freeze({ nominalSpacing, mergeDistance: (nominalSpacing ?? 0) / 1e5 });
    this.refusesCrossings = crossings === 'refuse';
  }

  get regions(): Regions<K['polygon']> {
    return (this.labels ??= new Regions(this.mesh, this.uses));
  }

  reserve(count: number): void {
    this.mesh.reserve(count);
    this.data.reserve(this.mesh.out.length);
  }

  /** A vertex without edges. */
  newVertex(x: number, y: number, z: number, id: number, flags: number): number {
    const vertex = this.mesh.addVertex(x, y);
    this.data.reserve(this.mesh.out.length);
    this.data.set(vertex, z, id, flags);
    this.version++;
    return vertex;
  }

  freeVertex(vertex: number): void {
    this.data.forget(vertex);
    this.mesh.freeVertex(vertex);
    if (this.baseline.includes(vertex)) this.baseline = [];
    this.version++;
  }

  /** While there are no triangles: the index of all the vertices. */
  waiting(): Places {
    if (this.places) return this.places;
    this.places = new Places(this.mesh, this.thresholds.mergeDistance);
    for (let vertex = 0; vertex < this.mesh.vertexEnd; vertex++)
      if (this.mesh.isVertex(vertex)) this.places.add(vertex);
    return this.places;
  }

  /** The face that holds a point, as `walk` gives it. There must be triangles; `near` may be any number. */
  locate(x: number, y: number, near: number): number {
    const { mesh } = this;
    let start = mesh.isEdge(near) ? near : 0;
    while (!mesh.isEdge(start)) start += 2;
    const face = walk(mesh, start, x, y, NEARBY_STEPS);
    if (face !== NONE) return face;
    const hint = (this.hints ??= new Hints(mesh)).near(x, y);
    const last = Math.max(mesh.origin[start], mesh.origin[start ^ 1]);
    const isNearer = hint !== NONE && squaredDistance(mesh.xy, hint, x, y) < squaredDistance(mesh.xy, last, x, y);
    return walk(mesh, isNearer ? mesh.out[hint] : start, x, y);
  }

  /** How near to the segment between two vertices a point must be to count as on it. */
  snapDistance(a: number, b: number): number {
    const { xy } = this.mesh;
    const size = Math.max(Math.abs(xy[2 * a]), Math.abs(xy[2 * a + 1]), Math.abs(xy[2 * b]), Math.abs(xy[2 * b + 1]));
    return Math.max(this.thresholds.mergeDistance, ROUNDING * size);
  }

  /** The constraints along an edge, either way, in the order that they were added. */
  constraintsOn(edge: number): K['constraint'][] {
    if (this.mesh.locked[edge >> 1] === 0) return [];
    const both = new Set([...(this.uses.get(edge) ?? []), ...(this.uses.get(edge ^ 1) ?? [])]);
    return [...both].sort((a, b) => a.index - b.index);
  }

  /** Forgets all that rests on edges, once the mesh has none. */
  dropEdges(): void {
    this.uses.clear();
    this.hints = this.places = this.labels = undefined;
    this.baseline = [];
    this.version++;
  }
}
