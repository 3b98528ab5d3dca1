/** Splitting edges: one on request, or constrained ones until they are all Delaunay. */
import { report, type Monitor } from '../base/progress.js';
import { inCirclePoints, inDiametralDisc } from '../geometry/predicates.js';
import { nearestShare, pointAlong, squaredSpan } from '../geometry/segment.js';
import { GHOST, NONE, type Mesh } from '../mesh/half-edges.js';
import { nearestVertex } from '../mesh/walk.js';
import type { Core, TinProgress } from './core.js';
import { divert, heightAlong, lay, link } from './lay.js';
import { BORROWED, NO_ID, SYNTHETIC } from './vertex-data.js';

/** What {@link Tin.conform} did, and what it left. */
export interface Conformity {
  /** The number of synthetic vertices that were added. */
  added: number;
  /** The number of constrained edges that are still not Delaunay: too short to split, or past the limit on splits. */
  remaining: number;
}

/** No input that is known needs this many splits for each vertex. The limit is what proves that the work ends. */
const SPLITS_PER_VERTEX = 1000;
/** The cosine of the widest angle at which two constraints are split opposite each other. */
const SHARP = 0.5;

/** Whether no apex of the edge is strictly inside the circle of its other triangle. */
export function isDelaunay(mesh: Mesh, edge: number): boolean {
  const [left, right] = [mesh.apex(edge), mesh.apex(edge ^ 1)];
  if (left === GHOST || right === GHOST) return true;
  return inCirclePoints(mesh.xy, mesh.origin[edge], mesh.origin[edge ^ 1], left, right) <= 0;
}

/** The constrained edges that are not Delaunay. */
export function nonconforming({ mesh, uses }: Core): number[] {
  return [...uses.keys()].filter((edge) => !(edge & 1 && uses.has(edge ^ 1)) && !isDelaunay(mesh, edge));
}

/**
 * Puts a vertex on the edge, at a share of its length, and leads its constraints through it. Returns
 * the vertex, which is an old one if that is within rounding of the place, or NONE if an end is.
 */
export function splitAt(core: Core, edge: number, share: number, flags: number, z?: number): number {
  const { mesh } = core;
  const [a, b] = [mesh.origin[edge], mesh.origin[edge ^ 1]];
  const place = pointAlong(mesh.xy, a, b, share);
  const face = core.locate(...place, edge);
  let vertex = nearestVertex(mesh, face, ...place, core.snapDistance(a, b));
  if (vertex === NONE) {
    vertex = core.newVertex(...place, z ?? heightAlong(core, a, b, place), NO_ID, flags);
    lay(core, link(core, vertex, face));
  } else if (vertex === a || vertex === b || !inDiametralDisc(mesh.xy, a, b, vertex)) return NONE;
  const old = mesh.edgeBetween(a, b);
  if (old !== NONE && mesh.locked[old >> 1]) lay(core, divert(core, [old], vertex));
  return vertex;
}

export function conform(core: Core, monitor: Monitor<TinProgress>): Conformity {
  const { mesh } = core;
  const before = mesh.vertexCount;
  let budget = SPLITS_PER_VERTEX * before;
  let edges = nonconforming(core);
  for (let splits = 0, isMoving = true; isMoving && edges.length > 0; edges = nonconforming(core)) {
    report(monitor, { stage: 'conform', fraction: splits / (splits + 2 * edges.length) });
    isMoving = false;
    for (const edge of edges) {
      if (!mesh.locked[edge >> 1] || isDelaunay(mesh, edge) || budget-- <= 0) continue;
      const splitsAt = (share: number): boolean => splitAt(core, edge, share, SYNTHETIC | BORROWED) !== NONE;
      if (!sharesToTry(mesh, edge).some(splitsAt)) continue;
      isMoving = true;
      splits++;
    }
  }
  monitor.onProgress?.({ stage: 'conform', fraction: 1 });
  return { added: mesh.vertexCount - before, remaining: edges.length };
}

/**
 * Where to split, best first. Halving never ends between constraints that meet at a sharp angle:
 * each new vertex upsets the other side. The mirror image of the offending vertex makes an
 * isosceles trapezium with it, and that upsets nothing.
 */
function sharesToTry(mesh: Mesh, edge: number): number[] {
  const { xy, origin } = mesh;
  const [a, b] = [origin[edge], origin[edge ^ 1]];
  const direction = (from: number, to: number): [number, number] => {
    const length = Math.sqrt(squaredSpan(xy, from, to));
    return [(xy[2 * to] - xy[2 * from]) / length, (xy[2 * to + 1] - xy[2 * from + 1]) / length];
  };
  const dot = ([px, py]: readonly number[], [qx, qy]: readonly number[]): number => px * qx + py * qy;
  const cosineAt = (apex: number): number => dot(direction(apex, a), direction(apex, b));
  const [left, right] = [mesh.apex(edge), mesh.apex(edge ^ 1)];
  const offender = cosineAt(left) < cosineAt(right) ? left : right;
  const shares = [nearestShare(xy, a, b, xy[2 * offender], xy[2 * offender + 1]), 0.5];

  const along = direction(a, b);
  const [beside] = mesh
    .spokes(offender)
    .filter((spoke) => mesh.locked[spoke >> 1])
    .map((spoke) => direction(offender, origin[spoke ^ 1]))
    .sort((p, q) => Math.abs(dot(q, along)) - Math.abs(dot(p, along)));
  if (beside && Math.abs(dot(beside, along)) > SHARP) {
    const bisector = along.map((value, axis) => value + Math.sign(dot(beside, along)) * beside[axis]);
    const distance =
      (dot(direction(a, offender), bisector) / dot(along, bisector)) * Math.sqrt(squaredSpan(xy, a, offender));
    shares.unshift(distance / Math.sqrt(squaredSpan(xy, a, b)));
  }
  return shares.filter((share) => share > 0 && share < 1);
}
