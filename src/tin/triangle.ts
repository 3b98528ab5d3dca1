import { usageError } from '../base/errors.js';
import { circumcircle, type Circle } from '../geometry/circle.js';
import { triangleArea } from '../geometry/segment.js';
import type { Position } from '../geometry/types.js';
import type { PolygonConstraint } from './constraint.js';
import type { Edge } from './edge.js';
import { readVertex, type Vertex } from './vertex.js';

/** A view of a triangle, whose corners run counter-clockwise. It throws once an edit removes the triangle. */
export class Triangle {
  private readonly third: number;

  /** @internal */
  constructor(private readonly first: Edge) {
    this.third = first.core.mesh.apex(first.index);
  }

  /** The least index of its edges: no other triangle has it. */
  get index(): number {
    return this.first.core.mesh.triangleOf(this.face);
  }

  get a(): Vertex {
    return readVertex(this.first.core, this.corners[0]);
  }

  get b(): Vertex {
    return readVertex(this.first.core, this.corners[1]);
  }

  get c(): Vertex {
    return readVertex(this.first.core, this.corners[2]);
  }

  /** From a to b, b to c, and c to a. */
  get edges(): [Edge, Edge, Edge] {
    this.check();
    return [this.first, this.first.forward, this.first.reverse];
  }

  get area(): number {
    return triangleArea(this.first.core.mesh.xy, ...this.corners);
  }

  get centroid(): Position {
    const { a, b, c } = this;
    return [(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3];
  }

  get circumcircle(): Circle {
    return circumcircle(this.first.core.mesh.xy, ...this.corners);
  }

  /** The smallest region that it is in. */
  get region(): PolygonConstraint | undefined {
    return this.regions[0];
  }

  /** All the regions that it is in, smallest first. */
  get regions(): readonly PolygonConstraint[] {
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
      throw usageError('An edit has removed this triangle.', 'Look it up again after changing the TIN.');
  }
}
