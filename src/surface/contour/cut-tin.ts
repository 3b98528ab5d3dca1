/** A TIN as cells for the cutter: its triangles that have data. */
import { squaredSpan, triangleArea } from '../../geometry/segment.js';
import type { Mesh } from '../../mesh/half-edges.js';
import type { Core } from '../../tin/core.js';
import { RESOLUTION, type Cutter } from './cutter.js';

/** For each half-edge, 1 if the triangle on its left has three heights and, where there are polygons, is in one. */
export function facesWithData(core: Core): Uint8Array {
  const { mesh } = core;
  const { origin, next } = mesh;
  const { z } = core.data;
  const isClipped = [...core.constraints.values()].some(({ isPolygon }) => isPolygon);
  const hasData = new Uint8Array(mesh.edgeEnd);
  const mark = (edge: number, value: number): void => {
    hasData[edge] = hasData[next[edge]] = hasData[next[next[edge]]] = value;
  };
  for (let edge = 0; edge < mesh.edgeEnd; edge++) {
    if (!mesh.isTriangle(edge) || Number.isNaN(z[origin[edge]] + z[origin[edge ^ 1]] + z[mesh.apex(edge)])) continue;
    if (!isClipped || core.regions.at(edge).length > 0) mark(edge, 1);
  }

  // Points that are in line but for rounding leave slivers along the rim, too thin to hold a contour's vertices.
  const rim: number[] = [];
  for (let edge = 0; edge < mesh.edgeEnd; edge++) if (hasData[edge] > hasData[edge ^ 1]) rim.push(edge);
  for (const edge of rim) {
    if (!hasData[edge] || !isSliver(mesh, origin[edge], origin[edge ^ 1], mesh.apex(edge))) continue;
    mark(edge, 0);
    rim.push(next[edge] ^ 1, next[next[edge]] ^ 1);
  }
  return hasData;
}

function isSliver({ xy }: Mesh, a: number, b: number, c: number): boolean {
  const longest = Math.sqrt(Math.max(squaredSpan(xy, a, b), squaredSpan(xy, b, c), squaredSpan(xy, c, a)));
  const size = Math.max(Math.abs(xy[2 * a]), Math.abs(xy[2 * a + 1]), longest);
  return (2 * triangleArea(xy, a, b, c)) / longest < RESOLUTION * size;
}

/** The heights of the vertices; NaN for those of no triangle with data. */
export function heightsWithData({ mesh, data }: Core, hasData: Uint8Array): Float64Array {
  const heights = new Float64Array(mesh.vertexEnd).fill(NaN);
  for (let edge = 0; edge < mesh.edgeEnd; edge++)
    if (hasData[edge]) heights[mesh.origin[edge]] = data.z[mesh.origin[edge]];
  return heights;
}

export function cutTin(cutter: Cutter, mesh: Mesh, heights: Float64Array, hasData: Uint8Array): void {
  const { xy, origin, next } = mesh;
  const bands = new Int32Array(heights.length).map((_, vertex) => cutter.bandOf(heights[vertex]));
  const set = (corner: number, vertex: number): void => {
    cutter.setCorner(corner, xy[2 * vertex], xy[2 * vertex + 1], heights[vertex], bands[vertex]);
  };
  for (let edge = 0; edge < mesh.edgeEnd; edge++) {
    if (!hasData[edge]) continue;
    const a = origin[edge];
    const b = origin[edge ^ 1];
    if (!hasData[edge ^ 1]) {
      set(0, a);
      set(1, b);
      cutter.addRim(0, 1);
    }
    if (edge > next[edge] || edge > next[next[edge]]) continue;
    const c = mesh.apex(edge);
    if (bands[a] === bands[b] && bands[a] === bands[c]) continue;
    set(0, a);
    set(1, b);
    set(2, c);
    cutter.cut(3);
  }
}
