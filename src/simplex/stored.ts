/** The JSON form of a triangulation, which docs/reference/stored-formats.md describes. */
import { dataError, messageOf } from '../base/errors.js';

export const FORMAT = 'rangehull-triangulation';
export const VERSION = 1;

/**
 * The JSON form of a {@link Triangulation}, which `rangehull delaunay` writes too. Each table has a row for each item
 * of the class's member of that name.
 */
export interface TriangulationJson {
  format: typeof FORMAT;
  version: number;
  dimension: number;
  non_convex: boolean;
  points: number[][];
  simplices: number[][];
  neighbors: number[][];
  edges: number[][];
  duplicates: number[][];
}

/** What must be read; the rest follows from it. */
export function readStored(
  given: unknown,
): Pick<TriangulationJson, 'dimension' | 'non_convex' | 'points' | 'simplices'> {
  const cure = 'Pass what `toJSON` or `rangehull delaunay` wrote.';
  let value = given;
  try {
    if (typeof given === 'string') value = JSON.parse(given.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw dataError({ code: 'damaged_file', problem: `This is not JSON: ${messageOf(error)}`, cure });
  }
  const { format, version, dimension, non_convex, points, simplices } = Object(value) as Partial<TriangulationJson>;
  if (format !== FORMAT || !Number.isInteger(version))
    throw dataError({ code: 'unsupported_format', problem: 'This is not a stored triangulation.', cure });
  if (version !== VERSION)
    throw dataError({
      code: 'newer_version',
      problem: `The triangulation is stored in version ${version}, and this release reads version ${VERSION}.`,
      cure: 'Update rangehull.',
    });
  if (
    typeof dimension !== 'number' ||
    typeof non_convex !== 'boolean' ||
    !Array.isArray(points) ||
    !Array.isArray(simplices)
  )
    throw dataError({
      code: 'damaged_file',
      problem: 'The stored triangulation lacks its dimension, non_convex, points or simplices.',
      cure,
    });
  return { dimension, non_convex, points, simplices };
}
