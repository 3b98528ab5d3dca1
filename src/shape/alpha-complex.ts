/** Edelsbrunner's alpha complex of a triangulation, by the numbers of its points. */
import { comparePoints, inDiametralDisc } from '../geometry/predicates.js';
import { circumcircleFits, diameterFits } from '../geometry/radius.js';
import type { Coordinates } from '../geometry/types.js';
import { traceMask, type Border, type Mask } from '../mesh/boundary.js';
import { NO_EDGE, nextEdge, previousEdge, triangleOf, type Triangulation } from '../mesh/triangulation.js';

export interface AlphaComplex {
  mask: Mask;
  polygons: Border[][];
  /** The edges of no member triangle that an empty disc of at most the radius has as its diameter, end to end. */
  lines: number[][];
  /** The points of no member triangle, in order. */
  strays: number[];
}

export function alphaMask({ xy, triangles }: Triangulation, radius: number): Mask {
  const mask = new Uint8Array(triangles.length / 3);
  for (let t = 0; t < mask.length; t++)
    if (circumcircleFits(xy, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2], radius)) mask[t] = 1;
  return mask;
}

/** With no triangles, the points must be in line. A point at NaN is passed over. */
export function alphaComplex(mesh: Triangulation, radius: number): AlphaComplex {
  const { xy, triangles } = mesh;
  const mask = alphaMask(mesh, radius);
  const isCovered = new Uint8Array(xy.length / 2);
  for (let t = 0; t < mask.length; t++)
    if (mask[t] === 1)
      isCovered[triangles[3 * t]] = isCovered[triangles[3 * t + 1]] = isCovered[triangles[3 * t + 2]] = 1;
  const strays: number[] = [];
  for (let point = 0; point < isCovered.length; point++)
    if (isCovered[point] === 0 && !Number.isNaN(xy[2 * point])) strays.push(point);
  strays.sort((a, b) => comparePoints(xy, a, b));
  const ends = mask.length > 0 ? bareEdges(mesh, mask, radius) : shortSteps(xy, strays, radius);
  return { mask, polygons: traceMask(mesh, mask), lines: joinEdges(xy, ends), strays };
}

function bareEdges({ xy, triangles, halfedges }: Triangulation, mask: Mask, radius: number): number[] {
  const ends: number[] = [];
  for (let t = mask.indexOf(0); t >= 0; t = mask.indexOf(0, t + 1)) {
    for (let edge = 3 * t; edge < 3 * t + 3; edge++) {
      const twin = halfedges[edge];
      if (twin > edge || (twin !== NO_EDGE && mask[triangleOf(twin)] === 1)) continue;
      const a = triangles[edge];
      const b = triangles[nextEdge(edge)];
      if (!diameterFits(xy, a, b, radius) || inDiametralDisc(xy, a, b, triangles[previousEdge(edge)])) continue;
      if (twin === NO_EDGE || !inDiametralDisc(xy, a, b, triangles[previousEdge(twin)])) ends.push(a, b);
    }
  }
  return ends;
}

function shortSteps(xy: Coordinates, row: number[], radius: number): number[] {
  return row.slice(1).flatMap((point, i) => (diameterFits(xy, row[i], point, radius) ? [row[i], point] : []));
}

/** Edges, given by their ends, as the longest lines that do not branch. A closed one ends with its first point. */
function joinEdges(xy: Coordinates, ends: number[]): number[][] {
  if (ends.length === 0) return [];
  // Half-edge e leaves `ends[e]`. Sorted, those that leave one point lie side by side.
  const sorted = ends
    .map((_, edge) => edge)
    .sort((a, b) => comparePoints(xy, ends[a], ends[b]) || comparePoints(xy, ends[a ^ 1], ends[b ^ 1]));
  const degrees = new Int32Array(xy.length / 2);
  for (const point of ends) degrees[point]++;
  const onward = new Int32Array(ends.length).fill(NO_EDGE);
  for (let i = 0; i < sorted.length; i += degrees[ends[sorted[i]]]) {
    if (degrees[ends[sorted[i]]] !== 2) continue;
    onward[sorted[i] ^ 1] = sorted[i + 1];
    onward[sorted[i + 1] ^ 1] = sorted[i];
  }
  const isUsed = new Uint8Array(ends.length / 2);
  const lines: number[][] = [];
  for (const start of sorted.filter((edge) => degrees[ends[edge]] !== 2).concat(sorted)) {
    if (isUsed[start >> 1] === 1) continue;
    const line = [ends[start]];
    for (let edge = start; edge !== NO_EDGE && isUsed[edge >> 1] === 0; edge = onward[edge]) {
      isUsed[edge >> 1] = 1;
      line.push(ends[edge ^ 1]);
    }
    lines.push(line);
  }
  return lines;
}
