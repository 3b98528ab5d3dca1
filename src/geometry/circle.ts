import { orientPoints } from './predicates.js';
import type { Coordinates } from './types.js';

/** @inline */
export interface Circle {
  x: number;
  y: number;
  radius: number;
}

/** The circle through the points numbered a, b and c, which are not in line. */
export function circumcircle(xy: Coordinates, a: number, b: number, c: number): Circle {
  const bx = xy[2 * b] - xy[2 * a];
  const by = xy[2 * b + 1] - xy[2 * a + 1];
  const cx = xy[2 * c] - xy[2 * a];
  const cy = xy[2 * c + 1] - xy[2 * a + 1];
  const scale = 2 * orientPoints(xy, b, c, a);
  const dx = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / scale;
  const dy = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / scale;
  return { x: xy[2 * a] + dx, y: xy[2 * a + 1] + dy, radius: Math.sqrt(dx * dx + dy * dy) };
}
