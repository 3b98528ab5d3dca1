import { dataError } from '../base/errors.js';
import { vetOptions } from '../base/option-types.js';
import { toCoordinates, type PointsLike, type PointsOptions } from '../geometry/points.js';
import { positionsOf } from '../geometry/ring.js';
import type { Coordinates, Position } from '../geometry/types.js';
import { CentreFinder } from './centre.js';
import { parseCrs } from './resolve.js';
import { transformer, unprojector } from './transform.js';
import { describeCrs, type Crs } from './types.js';

/** The options of {@link reproject}. A system is a {@link Crs}, or whatever {@link parseCrs} takes. */
export interface ReprojectOptions extends PointsOptions {
  from: Crs | string | number;
  to: Crs | string | number;
  /** The longitude and latitude by which the datum shift is chosen. By default the middle of the points. */
  place?: Position;
}

export function toCrs(crs: Crs | string | number): Crs {
  return typeof crs === 'object' ? crs : parseCrs(crs);
}

/**
 * The points in another system, as flat x, y pairs. Longitude comes before latitude. A point that has no place in the
 * other system is an error.
 */
export function reproject(points: PointsLike, options: ReprojectOptions): Coordinates {
  vetOptions(options, { from: ['crs', 'object'], to: ['crs', 'object'], place: 'numbers', stride: 'integer' });
  const from = toCrs(options.from);
  const to = toCrs(options.to);
  const positions = positionsOf(toCoordinates(points, options));
  const [finder, unproject] = [new CentreFinder(), unprojector(from)];
  if (!options.place) for (const position of positions) finder.add(unproject(position));
  const transform = transformer(from, to, options.place ?? finder.centre() ?? [0, 0]);
  const moved = new Float64Array(2 * positions.length);
  positions.forEach((position, i) => {
    moved.set(transform(position), 2 * i);
    if (!Number.isNaN(moved[2 * i])) return;
    throw dataError({
      code: 'outside_crs',
      problem: `The point ${position.join(', ')} in ${describeCrs(from)} has no place in ${describeCrs(to)}.`,
      cure: 'Check the point, and that x (or longitude) comes first.',
    });
  });
  return moved;
}
