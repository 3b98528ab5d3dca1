import { usageError } from '../base/errors.js';
import { squaredDistance } from '../geometry/segment.js';
import { GHOST, NONE } from '../mesh/half-edges.js';
import { edgeGap, facesAround, nearestEdge, nearestVertex } from '../mesh/walk.js';
import type { ConstraintKinds } from './base-constraint.js';
import { checkPlace } from './checks.js';
import type { Core } from './core.js';
import { Edge, type Triangle } from './edge.js';
import { readVertex, type Vertex } from './vertex.js';

/** The vertices around a place, from a navigator's `neighbourhood`. */
export interface Neighbourhood {
  /** The nearest comes first. There are none while the TIN has no triangles. */
  vertices: Vertex[];
  /** Whether the place is outside the hull. */
  isOutside: boolean;
}

/**
 * Looks places up in a TIN. Each search starts from the last answer, so nearby queries are quickest. A navigator stays
 * right after edits.
 */
export class TinNavigator<K extends ConstraintKinds> {
  private last = 0;

  /** @internal */
  constructor(private readonly core: Core<K>) {}

  /** Whether the point is inside the hull or on it. */
  contains(x: number, y: number): boolean {
    const face = this.locate(x, y);
    return face !== NONE && this.core.mesh.isInner(face);
  }

  /** A triangle that the point is in or on; `undefined` outside the hull. */
  triangleAt(x: number, y: number): Triangle<K> | undefined {
    const face = this.locate(x, y);
    return face === NONE ? undefined : new Edge(this.core, face).triangle;
  }

  /** The smallest region that the point is in. On a border it is in neither side's, unless one holds both. */
  regionAt(x: number, y: number): K['polygon'] | undefined {
    const face = this.locate(x, y);
    if (face === NONE) return undefined;
    const { mesh, regions } = this.core;
    const others = facesAround(mesh, face, x, y);
    return regions.at(face).find((region) => others.every((other) => regions.at(other).includes(region)));
  }

  /** The vertex nearest to the point, which may be outside the hull; `undefined` for an empty TIN. */
  nearestVertex(x: number, y: number): Vertex | undefined {
    const { mesh } = this.core;
    const face = this.locate(x, y);
    const vertex = face === NONE ? this.byDistance(this.allVertices(), x, y)[0] : nearestVertex(mesh, face, x, y);
    return vertex === undefined ? undefined : readVertex(this.core, vertex);
  }

  /**
   * The nearest `edge`, with a triangle on its left; the `distance` to it; and whether the point is within the hull.
   * Returns `undefined` while there are no triangles.
   */
  nearestEdge(x: number, y: number): { edge: Edge<K>; distance: number; isInside: boolean } | undefined {
    const { mesh } = this.core;
    const face = this.locate(x, y);
    if (face === NONE) return undefined;
    const edge = nearestEdge(mesh, face, x, y);
    return {
      edge: new Edge(this.core, edge),
      distance: Math.sqrt(edgeGap(mesh, edge, x, y)),
      isInside: mesh.isInner(face),
    };
  }

  /**
   * The vertices around a point. The corners of the triangle at the point, or nearest to it, are at depth 1, their
   * neighbours at depth 2, and so on.
   *
   * @param options
   * @param options.depth How deep the search goes. By default 2.
   * @param options.minimum The search goes deeper while it has fewer vertices than this.
   */
  neighbourhood(
    x: number,
    y: number,
    { depth = 2, minimum = 0 }: { depth?: number; minimum?: number } = {},
  ): Neighbourhood {
    if (!(depth >= 1 && minimum >= 0))
      throw usageError({
        code: 'bad_argument',
        problem: `depth is ${depth} and minimum is ${minimum}.`,
        cure: 'Give a depth of 1 or more and a minimum of 0 or more.',
      });
    const { mesh } = this.core;
    const face = this.locate(x, y);
    if (face === NONE) return { vertices: [], isOutside: true };
    const edge = nearestEdge(mesh, face, x, y);
    let ring = [mesh.origin[edge], mesh.origin[edge ^ 1], mesh.apex(edge)];
    const found = new Set(ring);
    for (let reached = 1; ring.length > 0 && (reached < depth || found.size < minimum); reached++) {
      const around = ring.flatMap((vertex) => mesh.spokes(vertex).map((spoke) => mesh.origin[spoke ^ 1]));
      ring = [...new Set(around)].filter((vertex) => vertex !== GHOST && !found.has(vertex));
      for (const vertex of ring) found.add(vertex);
    }
    const vertices = this.byDistance([...found], x, y).map((vertex) => readVertex(this.core, vertex));
    return { vertices, isOutside: !mesh.isInner(face) };
  }

  /** @internal The face that holds the point, or NONE if there are no triangles. */
  locate(x: number, y: number): number {
    checkPlace(x, y);
    return this.core.mesh.hasTriangles ? (this.last = this.core.locate(x, y, this.last)) : NONE;
  }

  private allVertices(): number[] {
    const { mesh } = this.core;
    return Array.from({ length: mesh.vertexEnd }, (_, i) => i).filter((vertex) => mesh.isVertex(vertex));
  }

  private byDistance(vertices: number[], x: number, y: number): number[] {
    const { xy } = this.core.mesh;
    return vertices.sort((a, b) => squaredDistance(xy, a, x, y) - squaredDistance(xy, b, x, y));
  }
}
