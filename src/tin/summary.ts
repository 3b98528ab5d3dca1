/** A whole TIN as numbers. */
import { triangleArea } from '../geometry/segment.js';
import type { Core } from './core.js';
import { SYNTHETIC } from './vertex-data.js';

/** The counts of a TIN's parts. `edges` counts each once, and none that ends at the ghost. */
export interface TinStatistics {
  vertices: number;
  syntheticVertices: number;
  /** Points that were merged into an earlier one. */
  mergedPoints: number;
  edges: number;
  perimeterEdges: number;
  constrainedEdges: number;
  triangles: number;
  constraints: number;
  /** The triangles' areas. All but the total are NaN if there are no triangles. */
  area: { total: number; min: number; max: number; mean: number; standardDeviation: number };
}

/** A TIN as typed arrays. The vertices are numbered afresh, without gaps, in the order of their indices. */
export interface TinArrays {
  /** An x and a y for each vertex. */
  xy: Float64Array;
  z: Float64Array;
  ids: Float64Array;
  /** Three vertices for each triangle, counter-clockwise. */
  triangles: Uint32Array;
  /** For each triangle, the index of its smallest region, or -1. */
  regions: Int32Array;
}

export function countSynthetic({ mesh, data }: Core): number {
  let count = 0;
  for (let vertex = 0; vertex < mesh.vertexEnd; vertex++)
    if (mesh.isVertex(vertex) && data.flags[vertex] & SYNTHETIC) count++;
  return count;
}

/** By Euler's formula. */
export function countTriangles({ mesh }: Core): number {
  return mesh.hasTriangles ? 2 * mesh.vertexCount - 2 - mesh.hull().length : 0;
}

export function statisticsOf(core: Core): TinStatistics {
  const { mesh } = core;
  let [triangles, total, min, max, mean, squares] = [0, 0, Infinity, 0, 0, 0];
  for (let edge = 0; edge < mesh.edgeEnd; edge++) {
    if (!mesh.isTriangle(edge)) continue;
    const area = triangleArea(mesh.xy, mesh.origin[edge], mesh.origin[edge ^ 1], mesh.apex(edge));
    const offset = area - mean;
    mean += offset / ++triangles;
    squares += offset * (area - mean);
    total += area;
    min = Math.min(min, area);
    max = Math.max(max, area);
  }
  if (triangles === 0) min = max = mean = NaN;
  const perimeterEdges = mesh.hull().length;
  return {
    vertices: mesh.vertexCount,
    syntheticVertices: countSynthetic(core),
    mergedPoints: core.data.mergedCount,
    edges: (3 * triangles + perimeterEdges) / 2,
    perimeterEdges,
    constrainedEdges: mesh.locked.reduce((sum, isLocked) => sum + isLocked, 0),
    triangles,
    constraints: core.constraints.size,
    area: { total, min, max, mean, standardDeviation: Math.sqrt(squares / triangles) },
  };
}

export function diagnosticsOf(core: Core): string {
  const { area, ...counts } = statisticsOf(core);
  const rows = [
    ...Object.entries({ ...counts, capacity: core.mesh.out.length, mergeRule: core.data.rule, ...core.thresholds }),
    ...Object.entries(area).map(([name, value]) => [`area ${name}`, value] as const),
  ];
  const words = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return rows.map(([name, value]) => `${words(name).padEnd(25)}${value ?? 'none'}`).join('\n');
}

export function arraysOf(core: Core): TinArrays {
  const { mesh, data, regions } = core;
  const [count, triangleCount] = [mesh.vertexCount, countTriangles(core)];
  const arrays = {
    xy: new Float64Array(2 * count),
    z: new Float64Array(count),
    ids: new Float64Array(count),
    triangles: new Uint32Array(3 * triangleCount),
    regions: new Int32Array(triangleCount),
  };
  const numbers = new Uint32Array(mesh.vertexEnd);
  for (let vertex = 0, i = 0; vertex < mesh.vertexEnd; vertex++) {
    if (!mesh.isVertex(vertex)) continue;
    arrays.xy[2 * i] = mesh.xy[2 * vertex];
    arrays.xy[2 * i + 1] = mesh.xy[2 * vertex + 1];
    arrays.z[i] = data.z[vertex];
    arrays.ids[i] = data.ids[vertex];
    numbers[vertex] = i++;
  }
  for (let edge = 0, i = 0; edge < mesh.edgeEnd; edge++) {
    if (!mesh.isTriangle(edge)) continue;
    arrays.triangles[3 * i] = numbers[mesh.origin[edge]];
    arrays.triangles[3 * i + 1] = numbers[mesh.origin[edge ^ 1]];
    arrays.triangles[3 * i + 2] = numbers[mesh.apex(edge)];
    arrays.regions[i++] = regions.at(edge)[0]?.index ?? -1;
  }
  return arrays;
}
