import type { Bounds, Coordinates, Position } from './types.js';

export interface Extreme {
  position: Position;
  /** The name of the first set that has it. */
  set: string;
}

/** The points furthest west, south, east and north. Among equals the least is taken, so their order does not matter. */
export class Extremes {
  readonly points: Extreme[] = [];

  /** `bounds` are those of the coordinates from index `from` up to `to`. */
  add(xy: Coordinates, from: number, to: number, bounds: Bounds, nameSet: () => string): void {
    for (let side = 0; side < 4 && from < to; side++) {
      const axis = side % 2;
      const beyond =
        side < this.points.length ? (bounds[side] - this.points[side].position[axis]) * (side < 2 ? -1 : 1) : 1;
      if (beyond <= 0) continue;
      let other = Infinity;
      for (let i = from; i < to; i += 2) if (xy[i + axis] === bounds[side]) other = Math.min(other, xy[i + 1 - axis]);
      this.points[side] = { position: axis === 0 ? [bounds[side], other] : [other, bounds[side]], set: nameSet() };
    }
  }
}
