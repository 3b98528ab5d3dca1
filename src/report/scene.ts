import type { Crs } from '../crs/types.js';
import type { Coordinates, Position } from '../geometry/types.js';
import type { Range } from '../range/estimate.js';

/** What a map or a report shows, all in the working system. */
export interface Scene {
  range: Range;
  /** The user's own, if they gave one. */
  title?: string;
  crs?: Crs;
  /** Metres in one unit, where that is known. */
  unit?: number;
  /** The longitude and latitude of the data, by which datum shifts are chosen. Present with `crs`. */
  place?: Position;
  /** A sample of the points. Absent where the user wants them kept out. */
  points?: Coordinates;
}
