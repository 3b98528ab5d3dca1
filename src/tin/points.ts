/** Adding and removing points. */
import { MONITOR_TYPES, report, type Monitor } from '../base/progress.js';
import { toCoordinates, toHeights, type PointsLike, type PointsOptions } from '../geometry/points.js';
import { orientPoints } from '../geometry/predicates.js';
import { NONE } from '../mesh/half-edges.js';
import { restoreDelaunay } from '../mesh/insert.js';
import { loadMesh } from '../mesh/load.js';
import { Places } from '../mesh/places.js';
import { removeVertex } from '../mesh/remove.js';
import { nearestVertex } from '../mesh/walk.js';
import type { BaseConstraint } from './base-constraint.js';
import { checkHeight, checkId, checkOneEach } from './checks.js';
import type { Core, TinProgress } from './core.js';
import { lay, lift, link, stretchesOf } from './lay.js';

export const ADD_ALL_TYPES = { z: 'object', ids: 'object', stride: 'integer', ...MONITOR_TYPES } as const;

/** The options of {@link Tin.addAll} and {@link Tin.from}. */
export interface AddAllOptions extends PointsOptions, Monitor<TinProgress> {
  /** A height for each point, NaN for none. By default each point's third number, if it has one. */
  z?: ArrayLike<number>;
  /** A number for each point. By default they count on from the points offered before. */
  ids?: ArrayLike<number>;
}

const POINTS_PER_REPORT = 16384;

/** The vertex that a point at this place would merge with, or NONE. */
export function vertexAt(core: Core, x: number, y: number): number {
  if (!core.mesh.hasTriangles) return core.waiting().find(x, y);
  core.lastEdit = core.locate(x, y, core.lastEdit);
  return nearestVertex(core.mesh, core.lastEdit, x, y, core.thresholds.mergeDistance);
}

/** Adds a vertex where `vertexAt` has just found none. */
export function addVertex(core: Core, x: number, y: number, z: number, id: number, flags: number): number {
  const vertex = core.newVertex(x, y, z, id, flags);
  if (core.mesh.hasTriangles) {
    lay(core, link(core, vertex, core.lastEdit));
  } else {
    core.waiting().add(vertex);
    if (leavesTheLine(core, vertex)) triangulateAll(core);
  }
  return vertex;
}

function leavesTheLine({ mesh, baseline }: Core, vertex: number): boolean {
  for (let other = 0; baseline.length < 2 && other < mesh.vertexEnd; other++)
    if (mesh.isVertex(other) && other !== vertex && other !== baseline[0]) baseline.push(other);
  return baseline.length === 2 && orientPoints(mesh.xy, baseline[0], baseline[1], vertex) !== 0;
}

/** Makes the first triangles, if the vertices span an area, and lays the constraints that waited for them. */
function triangulateAll(core: Core): void {
  loadMesh(core.mesh);
  if (!core.mesh.hasTriangles) return;
  core.dropEdges();
  for (const constraint of core.constraints.values()) lay(core, stretchesOf(core, constraint));
}

export function addMany(core: Core, points: PointsLike, options: AddAllOptions): void {
  const xy = toCoordinates(points, options);
  const count = xy.length / 2;
  const { z = toHeights(points, options), ids } = options;
  checkOneEach('z', z, count);
  checkOneEach('ids', ids, count);
  for (let i = 0; z && i < count; i++) checkHeight(z[i], i);
  for (let i = 0; ids && i < count; i++) checkId(ids[i], i);

  const { mesh, data } = core;
  const { hasTriangles } = mesh;
  core.reserve(mesh.vertexCount + count);
  const batch = hasTriangles ? new Places(mesh, core.thresholds.mergeDistance) : core.waiting();
  batch.reserve(count);
  const added = new Int32Array(count);
  let length = 0;
  try {
    // Merging goes in the order given, which `first` and `last` rest on.
    for (let i = 0; i < count; i++) {
      if (i % POINTS_PER_REPORT === 0) report(options, { stage: 'points', fraction: i / count / 4 });
      const x = xy[2 * i];
      const y = xy[2 * i + 1];
      const id = ids ? ids[i] : core.nextId;
      core.nextId++;
      let vertex = hasTriangles ? vertexAt(core, x, y) : NONE;
      if (vertex === NONE) vertex = batch.find(x, y);
      if (vertex === NONE) batch.add((added[length++] = core.newVertex(x, y, z ? z[i] : NaN, id, 0)));
      else data.mergePoint(vertex, z ? z[i] : NaN, id);
    }
    if (hasTriangles) linkShuffled(core, added.subarray(0, length), options);
    else triangulateAll(core);
  } catch (error) {
    for (const vertex of added.subarray(0, length).reverse()) if (mesh.out[vertex] === NONE) core.freeVertex(vertex);
    throw error;
  } finally {
    core.version++;
  }
  options.onProgress?.({ stage: 'points', fraction: 1 });
}

/** In a random order each takes a few flips; in rows or round a curve it may take thousands. */
function linkShuffled(core: Core, vertices: Int32Array, monitor: Monitor<TinProgress>): void {
  for (let i = 0, chance = 1; i < vertices.length; i++) {
    if (i % POINTS_PER_REPORT === 0)
      report(monitor, { stage: 'points', fraction: (1 + (3 * i) / vertices.length) / 4 });
    chance = (Math.imul(chance, 1664525) + 1013904223) >>> 0;
    const pick = i + Math.floor((chance / 2 ** 32) * (vertices.length - i));
    const vertex = vertices[pick];
    vertices[pick] = vertices[i];
    vertices[i] = vertex;
    const [x, y] = [core.mesh.xy[2 * vertex], core.mesh.xy[2 * vertex + 1]];
    const face = core.locate(x, y, core.lastEdit);
    const crossing = core.uses.size > 0 ? nearestVertex(core.mesh, face, x, y, 0) : NONE;
    if (crossing === NONE) {
      lay(core, link(core, vertex, face));
      continue;
    }
    // Constraints that an earlier point of the batch moved have come to cross just here.
    for (const { z, id } of core.data.pointsAt(vertex)) core.data.mergePoint(crossing, z, id);
    core.freeVertex(vertex);
  }
}

function lockedSpokes({ mesh }: Core, vertex: number): number[] {
  return mesh.spokes(vertex).filter((spoke) => mesh.locked[spoke >> 1]);
}

/** The constraints that have a corner at the vertex, or cross there. Those that just pass through do not need it. */
export function constraintsNeeding(core: Core, vertex: number): BaseConstraint[] {
  const pinned = core.pins.get(vertex);
  if (pinned) return [...new Set(pinned)];
  const spokes = lockedSpokes(core, vertex);
  const users = (edge: number): string =>
    String(
      core.uses
        .get(edge)
        ?.map(({ index }) => index)
        .sort(),
    );
  const passes = spokes.length === 2 && spokes.every((spoke, i) => users(spoke ^ 1) === users(spokes[1 - i]));
  return passes ? [] : [...new Set(spokes.flatMap((spoke) => core.constraintsOn(spoke)))];
}

/** Removes a vertex that no constraint needs. */
export function dropVertex(core: Core, vertex: number): void {
  const { mesh } = core;
  if (!mesh.hasTriangles) return core.freeVertex(vertex);
  const spokes = lockedSpokes(core, vertex);
  const [first, second] = spokes.map((spoke) => lift(core, spoke));
  restoreDelaunay(mesh, spokes);
  core.hints?.forget(vertex);
  if (core.hints && core.hints.forgotten > mesh.vertexCount) core.hints = undefined;
  core.lastEdit = mesh.next[mesh.out[vertex]];
  removeVertex(mesh, vertex);
  core.freeVertex(vertex);
  if (mesh.edgeEnd === 0) core.dropEdges();
  else if (first) lay(core, [{ ...second, from: first.to }]);
}
