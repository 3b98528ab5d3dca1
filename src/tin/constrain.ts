/** Adding and removing constraints. */
import { dataError, usageError } from '../base/errors.js';
import { report, type Monitor } from '../base/progress.js';
import { NONE } from '../mesh/half-edges.js';
import { restoreDelaunay } from '../mesh/insert.js';
import { BaseConstraint, type ConstraintKinds } from './base-constraint.js';
import type { Core, TinProgress } from './core.js';
import { facetValue } from './height.js';
import { lay, setUses, stretchesOf, type Stretch } from './lay.js';
import { addVertex, constraintsNeeding, dropVertex, vertexAt } from './points.js';
import { BORROWED, NO_ID, SYNTHETIC } from './vertex-data.js';

export interface AddConstraintsOptions<K extends ConstraintKinds> extends Monitor<TinProgress> {
  /** Whether to call `conform` afterwards. */
  conform?: boolean;
  /** How an error names a constraint, such as by its file and feature. */
  describe?: (constraint: K['constraint']) => string;
}

const CONSTRAINTS_PER_REPORT = 256;

/** Adds all of them or, if one is refused or the work is cancelled, none. */
export function addConstraints<K extends ConstraintKinds>(
  tin: { core: Core<K> },
  list: readonly K['constraint'][],
  options: AddConstraintsOptions<K>,
): void {
  const { core } = tin;
  const describe = (constraint: K['constraint']): string => {
    const place = list.indexOf(constraint);
    const fallback = place < 0 ? `Constraint ${constraint.index} of the TIN` : `The constraint at index ${place}`;
    return options.describe?.(constraint) ?? fallback;
  };
  checkAll(list, describe);
  // Read before any is added, so that the heights do not depend on the order.
  const heights = list.map((constraint) => drapedHeights(core, constraint));
  const firstIndex = core.nextConstraint;
  const progress = (done: number): void => {
    if (done % CONSTRAINTS_PER_REPORT === 0)
      report(options, { stage: 'constraints', fraction: done / list.length / 2 });
  };
  try {
    // With all the corners in place first, a constraint that ends on another is never taken to cross it.
    list.forEach((constraint, i) => {
      progress(i);
      pinCorners(core, constraint, heights[i]);
    });
    list.forEach((constraint, i) => {
      progress(list.length + i);
      constraint.attach(tin, core.nextConstraint++);
      core.constraints.set(constraint.index, constraint);
      const refusal = core.refusesCrossings ? refusalOf(constraint, describe) : undefined;
      if (core.mesh.hasTriangles) lay(core, stretchesOf(core, constraint, refusal));
    });
  } catch (error) {
    removeConstraints(core, list);
    core.nextConstraint = firstIndex;
    throw error;
  }
  options.onProgress?.({ stage: 'constraints', fraction: 1 });
}

function checkAll(list: readonly BaseConstraint[], describe: (constraint: BaseConstraint) => string): void {
  const seen = new Set<BaseConstraint>();
  list.forEach((constraint, i) => {
    if (!(constraint instanceof BaseConstraint))
      throw usageError({
        code: 'bad_argument',
        problem: `The item at index ${i} is not a constraint.`,
        cure: 'Make a LineConstraint or a PolygonConstraint of it.',
      });
    if (constraint.tin || seen.has(constraint))
      throw usageError({
        code: 'bad_argument',
        problem: `${describe(constraint)} is in a TIN already.`,
        cure: 'Remove it first, or add a copy from `withGeometry`.',
      });
    seen.add(constraint);
    const fault = constraint.findFault();
    if (fault)
      throw dataError({
        code: 'bad_constraint',
        place: describe(constraint),
        problem: `${fault.problem}`,
        cure: fault.cure,
      });
  });
}

function refusalOf(constraint: BaseConstraint, describe: (constraint: BaseConstraint) => string): Stretch['refusal'] {
  return (other, [x, y]) =>
    dataError({
      code: 'bad_constraint',
      problem:
        `${describe(constraint)} crosses ${other === constraint ? 'itself' : `another constraint`} at (${x}, ${y}).` +
        (other === constraint ? '' : ` The other: ${describe(other)}.`),
      cure: 'Give them a vertex in common there, or let crossings be split.',
      option: 'crossings',
    });
}

function drapedHeights(core: Core, { xy, z }: BaseConstraint): Float64Array {
  return z.map((own, i) => {
    if (!Number.isNaN(own) || !core.mesh.hasTriangles) return own;
    core.lastEdit = core.locate(xy[2 * i], xy[2 * i + 1], core.lastEdit);
    return facetValue(core.mesh, core.lastEdit, xy[2 * i], xy[2 * i + 1], (vertex) => core.data.z[vertex]);
  });
}

function pinCorners(core: Core, constraint: BaseConstraint, heights: Float64Array): void {
  const corners: number[] = [];
  core.corners.set(constraint, corners);
  for (const { x, y, z, isSynthetic } of constraint) {
    let vertex = vertexAt(core, x, y);
    if (vertex === NONE)
      vertex = addVertex(core, x, y, heights[corners.length], NO_ID, BORROWED | (isSynthetic ? SYNTHETIC : 0));
    if (!Number.isNaN(z)) core.data.record(vertex, { z, id: NO_ID, owner: constraint });
    if (!core.pins.get(vertex)?.push(constraint)) core.pins.set(vertex, [constraint]);
    corners.push(vertex);
  }
  core.version++;
}

/** The half-edges that a constraint runs along, found from its corners. */
export function edgesOf({ mesh, uses, corners }: Core, constraint: BaseConstraint): number[] {
  const edges: number[] = [];
  const reached = new Set(corners.get(constraint));
  for (const vertex of reached) {
    for (const spoke of mesh.spokes(vertex)) {
      if (!mesh.locked[spoke >> 1] || !uses.get(spoke)?.includes(constraint)) continue;
      edges.push(spoke);
      reached.add(mesh.origin[spoke ^ 1]);
    }
  }
  return edges;
}

/** Removes them, and the vertices that were there only for them. */
export function removeConstraints(core: Core, list: readonly BaseConstraint[]): void {
  const { mesh, uses, pins, data } = core;
  const touched = new Set<number>();
  for (const constraint of list) {
    const edges = edgesOf(core, constraint);
    for (const edge of edges) {
      touched.add(mesh.origin[edge]);
      setUses(core, edge, uses.get(edge)?.filter((other) => other !== constraint) ?? []);
      if (!uses.has(edge) && !uses.has(edge ^ 1)) mesh.locked[edge >> 1] = 0;
    }
    restoreDelaunay(mesh, edges);
    for (const vertex of core.corners.get(constraint) ?? []) {
      touched.add(vertex);
      data.withdraw(vertex, constraint);
      const others = pins.get(vertex)?.filter((other) => other !== constraint) ?? [];
      if (others.length > 0) pins.set(vertex, others);
      else pins.delete(vertex);
    }
    core.corners.delete(constraint);
    core.constraints.delete(constraint.index);
    constraint.attach(undefined, -1);
  }
  for (const vertex of touched)
    if (data.flags[vertex] & BORROWED && constraintsNeeding(core, vertex).length === 0) dropVertex(core, vertex);
  core.version++;
}
