/** Carries a mesh to longitude and latitude. Only its vertices move, each once, so triangles stay triangles. */
import type { Warning } from '../base/notices.js';
import { counted } from '../base/wording.js';
import { orientPoints } from '../geometry/predicates.js';
import type { Coordinates, Position } from '../geometry/types.js';
import { lonLatOf } from './to-lonlat.js';
import { transformer } from './transform.js';
import type { Crs } from './types.js';
import { WGS84 } from './wgs84.js';

const KEEP_PLANE = 'A GeoPackage, a shapefile or --geojson-crs native keeps the working system.';

export function meshToLonLat(
  { xy, triangles }: { xy: Coordinates; triangles: Uint32Array },
  crs: Crs,
  place: Position,
): { xy: Coordinates; warnings: Warning[] } {
  const transform = transformer(crs, WGS84, place);
  let moved = new Float64Array(xy.length);
  for (let i = 0; i < xy.length; i += 2) moved.set(lonLatOf([xy[i], xy[i + 1]], crs, transform), i);

  const warnings: Warning[] = [];
  const torn = countTorn(moved, triangles);
  const eastward = torn > 0 ? moved.map((value, i) => (i % 2 === 0 && value < 0 ? value + 360 : value)) : undefined;
  if (eastward && countTorn(eastward, triangles) < torn) {
    moved = eastward;
    const message = `The triangles cross the antimeridian. To keep them whole, longitudes run on past 180. ${KEEP_PLANE}`;
    warnings.push({ code: 'past_antimeridian', message });
  }
  let folded = 0;
  for (let i = 0; i < triangles.length; i += 3)
    if (orientPoints(moved, triangles[i], triangles[i + 1], triangles[i + 2]) <= 0) folded++;
  if (folded > 0) {
    const message = `Longitude and latitude flatten or turn over ${counted(folded, 'triangle')}, too thin or too near a pole to be drawn straight there. ${KEEP_PLANE}`;
    warnings.push({ code: 'folded_triangles', message });
  }
  return { xy: moved, warnings };
}

/** The edges that would be drawn the long way round the globe. */
function countTorn(lonLat: Coordinates, triangles: Uint32Array): number {
  let torn = 0;
  for (let i = 0; i < triangles.length; i++)
    if (Math.abs(lonLat[2 * triangles[i]] - lonLat[2 * triangles[i % 3 === 2 ? i - 2 : i + 1]]) > 180) torn++;
  return torn;
}
