import type { Position } from '../geometry/types.js';

const DEGREE = Math.PI / 180;

/**
 * The middle of some longitudes and latitudes: the direction of the centre of their bounding box in
 * space. It does not depend on their order, and holds across the antimeridian and around a pole.
 */
export class CentreFinder {
  private readonly low = [Infinity, Infinity, Infinity];
  private readonly high = [-Infinity, -Infinity, -Infinity];

  add([lon, lat]: Position): void {
    if (Number.isNaN(lon)) return;
    const across = Math.cos(lat * DEGREE);
    [across * Math.cos(lon * DEGREE), across * Math.sin(lon * DEGREE), Math.sin(lat * DEGREE)].forEach(
      (value, axis) => {
        this.low[axis] = Math.min(this.low[axis], value);
        this.high[axis] = Math.max(this.high[axis], value);
      },
    );
  }

  /** To a hundredth of a degree; `undefined` if there were no points. */
  centre(): Position | undefined {
    if (this.low[0] === Infinity) return undefined;
    const [x, y, z] = this.low.map((low, axis) => low + this.high[axis]);
    const degrees = (radians: number): number => Math.round((100 * radians) / DEGREE) / 100 + 0;
    return [degrees(Math.atan2(y, x)), degrees(Math.atan2(z, Math.hypot(x, y)))];
  }
}
