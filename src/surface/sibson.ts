/**
 * Natural-neighbour interpolation: each vertex weighs as much as the area that a new vertex at the
 * place would take from its Voronoi cell. The search for neighbours stops at constrained edges, so
 * nothing is smoothed across a breakline.
 *
 * Sibson 1981, in Interpreting Multivariate Data; the gradient is from Piper 1993, Computing Suppl. 8.
 */
import { inCircle } from '../geometry/predicates.js';
import { GHOST, type Mesh } from '../mesh/half-edges.js';
import type { ValueOf } from '../tin/height.js';

/** The weights must put the place back where it is to within this share of the neighbours' distance. */
const TOLERANCE = 1e-11;
/** And their terms must not cancel to less than this share of their size. */
const CANCELLATION = 1e-6;

/** Areas and their gradients are sums over the edges of the cavity, with the place as the origin. */
export class Sibson {
  value = NaN;
  dzdx = NaN;
  dzdy = NaN;
  private x = 0;
  private y = 0;
  private centreX = 0;
  private centreY = 0;
  private base = 0;
  private total = 0;
  private gross = 0;
  private weighted = 0;
  private driftX = 0;
  private driftY = 0;
  private reach = 0;
  /** The gradients of `total` and of `weighted`: x, y, x, y. */
  private readonly slopes = new Float64Array(4);
  /** Edges of the cavity yet to look across, each with the centre of the triangle on its left. */
  private readonly pending: number[] = [];

  constructor(
    private readonly mesh: Mesh,
    private readonly valueOf: ValueOf,
  ) {}

  /**
   * Sets the value, and the gradient if asked, at a place in the real triangle `face`. Returns false
   * at a vertex, on the hull or a constraint, and where slivers make the weights unsound: in the
   * limit the surface is the facets' there.
   */
  solve(face: number, x: number, y: number, withGradient: boolean): boolean {
    const { mesh, pending } = this;
    const { xy, origin, next, locked } = mesh;
    this.x = x;
    this.y = y;
    this.base = this.valueOf(origin[face]);
    this.total = this.gross = this.weighted = this.driftX = this.driftY = this.reach = 0;
    if (withGradient) this.slopes.fill(0);
    this.findCentre(origin[face], origin[face ^ 1], xy[2 * mesh.apex(face)], xy[2 * mesh.apex(face) + 1]);
    let top = 0;
    for (let i = 0, edge = face; i < 3; i++, edge = next[edge]) top = this.push(top, edge);
    while (top > 0) {
      const leftY = pending[--top];
      const leftX = pending[--top];
      const edge = pending[--top] | 0;
      const from = origin[edge];
      const to = origin[edge ^ 1];
      const beyond = mesh.apex(edge ^ 1);
      const isOpen =
        beyond !== GHOST &&
        locked[edge >> 1] === 0 &&
        // prettier-ignore
        inCircle(xy[2 * to], xy[2 * to + 1], xy[2 * from], xy[2 * from + 1], xy[2 * beyond], xy[2 * beyond + 1], x, y) > 0;
      this.findCentre(from, to, isOpen ? xy[2 * beyond] : x, isOpen ? xy[2 * beyond + 1] : y);
      const area = this.centreX * leftY - this.centreY * leftX;
      if (isOpen) top = this.push(this.push(top, next[edge ^ 1]), next[next[edge ^ 1]]);
      this.weigh(from, area, isOpen ? 0 : 1, withGradient);
      this.weigh(to, -area, isOpen ? 0 : -1, withGradient);
    }
    const { total, slopes } = this;
    if (!(Math.abs(this.driftX) + Math.abs(this.driftY) < TOLERANCE * this.reach * total)) return false;
    if (total < CANCELLATION * this.gross) return false;
    const rise = this.weighted / total;
    this.value = this.base + rise;
    this.dzdx = (slopes[2] - rise * slopes[0]) / total;
    this.dzdy = (slopes[3] - rise * slopes[1]) / total;
    return true;
  }

  private push(top: number, edge: number): number {
    this.pending[top] = edge;
    this.pending[top + 1] = this.centreX;
    this.pending[top + 2] = this.centreY;
    return top + 3;
  }

  /** The centre of the circle through two vertices and a third point. */
  private findCentre(a: number, b: number, x: number, y: number): void {
    const { xy } = this.mesh;
    const ax = xy[2 * a] - x;
    const ay = xy[2 * a + 1] - y;
    const bx = xy[2 * b] - x;
    const by = xy[2 * b + 1] - y;
    const scale = 0.5 / (ax * by - ay * bx);
    this.centreX = x - this.x + scale * (by * (ax * ax + ay * ay) - ay * (bx * bx + by * by));
    this.centreY = y - this.y + scale * (ax * (bx * bx + by * by) - bx * (ax * ax + ay * ay));
  }

  /**
   * Adds twice an area to a vertex's weight. On the cavity's rim, `rim` is 1 for an edge's start and
   * -1 for its end, and the vertex also gets its half of the new cell's side, up to the last centre.
   */
  private weigh(vertex: number, area: number, rim: number, withGradient: boolean): void {
    const dx = this.mesh.xy[2 * vertex] - this.x;
    const dy = this.mesh.xy[2 * vertex + 1] - this.y;
    const rise = this.valueOf(vertex) - this.base;
    const along = rim === 0 ? 0 : dx * this.centreY - dy * this.centreX;
    const weight = area + (rim * along) / 2;
    this.total += weight;
    this.gross += Math.abs(weight);
    this.weighted += weight * rise;
    this.driftX += weight * dx;
    this.driftY += weight * dy;
    this.reach = Math.max(this.reach, Math.abs(dx) + Math.abs(dy));
    if (rim === 0 || !withGradient) return;
    const share = along / (dx * dx + dy * dy);
    const slopeX = rim * share * (dx - share * dy);
    const slopeY = rim * share * (dy + share * dx);
    this.slopes[0] += slopeX;
    this.slopes[1] += slopeY;
    this.slopes[2] += slopeX * rise;
    this.slopes[3] += slopeY * rise;
  }
}
