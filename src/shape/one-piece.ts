import { circumcircle } from '../geometry/circle.js';
import { radiusRoundedUp } from '../geometry/radius.js';
import { NO_EDGE, triangleOf, type Triangulation } from '../mesh/triangulation.js';
import { alphaMask } from './alpha-complex.js';

const ABSENT = -1;

/**
 * The least radius at which the alpha shape is one polygon that reaches all `points` of the triangulation.
 * A larger one can add a triangle that touches only at corners, so triangles are added in order, not bisected for.
 */
export function onePieceRadius(mesh: Triangulation, points: number): number {
  const pieces = new Pieces(mesh);
  let radius = lowerBound(mesh);
  const later: { triangle: number; radius: number }[] = [];
  alphaMask(mesh, radius).forEach((isMember, triangle) => {
    if (isMember === 1) pieces.add(triangle);
    else later.push({ triangle, radius: radiusOf(mesh, triangle) });
  });
  for (const next of later.sort((a, b) => a.radius - b.radius)) {
    if (next.radius > radius && pieces.count === 1 && pieces.points === points) break;
    radius = next.radius;
    pieces.add(next.triangle);
  }
  return radius;
}

function radiusOf({ xy, triangles }: Triangulation, t: number): number {
  return radiusRoundedUp(xy, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]);
}

/** The radius at which the loneliest point gets a triangle. Any point gives a bound, so rounding may pick it. */
function lowerBound(mesh: Triangulation): number {
  const { xy, triangles } = mesh;
  const least = new Float64Array(xy.length / 2).fill(Infinity);
  for (let first = 0; first < triangles.length; first += 3) {
    const { radius } = circumcircle(xy, triangles[first], triangles[first + 1], triangles[first + 2]);
    for (let edge = first; edge < first + 3; edge++)
      if (radius < least[triangles[edge]]) least[triangles[edge]] = radius;
  }
  let loneliest = triangles[0];
  for (let edge = 0; edge < triangles.length; edge++)
    if (least[triangles[edge]] > least[loneliest]) loneliest = triangles[edge];
  let bound = Infinity;
  for (let edge = triangles.indexOf(loneliest); edge >= 0; edge = triangles.indexOf(loneliest, edge + 1))
    bound = Math.min(bound, radiusOf(mesh, triangleOf(edge)));
  return bound;
}

/** Union-find over the triangles added so far. */
class Pieces {
  count = 0;
  points = 0;
  private readonly leaders: Int32Array;
  private readonly isReached: Uint8Array;

  constructor(private readonly mesh: Triangulation) {
    this.leaders = new Int32Array(mesh.triangles.length / 3).fill(ABSENT);
    this.isReached = new Uint8Array(mesh.xy.length / 2);
  }

  add(triangle: number): void {
    const { triangles, halfedges } = this.mesh;
    this.leaders[triangle] = triangle;
    this.count++;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      this.points += 1 - this.isReached[triangles[edge]];
      this.isReached[triangles[edge]] = 1;
      if (halfedges[edge] === NO_EDGE || this.leaders[triangleOf(halfedges[edge])] === ABSENT) continue;
      const own = this.leaderOf(triangle);
      const other = this.leaderOf(triangleOf(halfedges[edge]));
      if (own !== other) this.count--;
      this.leaders[Math.max(own, other)] = Math.min(own, other);
    }
  }

  private leaderOf(triangle: number): number {
    const { leaders } = this;
    while (leaders[triangle] !== triangle) triangle = leaders[triangle] = leaders[leaders[triangle]];
    return triangle;
  }
}
