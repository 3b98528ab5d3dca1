import { Deduplicator } from '../geometry/distinct.js';
import { coordinatesOf, sortedPoints } from '../geometry/points.js';
import type { Coordinates } from '../geometry/types.js';
import { triangulate } from '../mesh/delaunay.js';
import { alphaComplex } from './alpha-complex.js';
import { Role, type Outline, type SetOutliner } from './outline.js';

/** Outlines one set after another with its alpha shape. It does not thin, since a hole can open anywhere. */
export class AlphaOutliner implements SetOutliner {
  private readonly deduplicator = new Deduplicator();

  constructor(private readonly radius: number) {}

  outline(points: Coordinates): Outline {
    const distinct = this.deduplicator.distinct(points);
    const mesh = triangulate(distinct);
    if (!mesh) return { kind: 'none', xy: sortedPoints(distinct) };
    const { polygons, lines, strays } = alphaComplex(mesh, this.radius);
    const [vertices, runs, contacts]: number[][] = [[], [], []];
    const addRun = (role: number, own: number[]): void => {
      for (const point of own) vertices.push(point);
      if (own.length > 0) runs.push(role, own.length);
    };
    const lastPolygon = new Int32Array(distinct.length / 2).fill(-1);
    polygons.forEach((rings, polygon) => {
      for (const ring of rings) {
        const own = ring.map((edge) => mesh.triangles[edge]);
        addRun(ring === rings[0] ? Role.Outer : Role.Hole, own);
        for (const point of own) {
          if (lastPolygon[point] >= 0 && lastPolygon[point] < polygon) contacts.push(point);
          lastPolygon[point] = polygon;
        }
      }
    });
    addRun(Role.Contacts, contacts);
    for (const line of lines) addRun(Role.Line, line);
    addRun(Role.Strays, strays);
    return { kind: 'parts', xy: coordinatesOf(mesh.xy, vertices), runs };
  }
}
