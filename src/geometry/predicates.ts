/**
 * Exact signs of the two determinants that every geometric decision rests on.
 *
 * A floating-point filter settles nearly all calls. robust-predicates settles the rest, except
 * where its products would underflow; integers settle those.
 *
 * Shewchuk 1997, Discrete & Computational Geometry 18(3).
 */
import { incircle, orient2d } from 'robust-predicates';

const ORIENT_ERROR = 4e-16;
const IN_CIRCLE_ERROR = 1.2e-15;
const UNDERFLOW_ERROR = 1e-280;
const SMALLEST_SAFE = 1e-50;

/** Positive when a, b, c turn left, negative when they turn right, 0 when they are collinear. */
export function orient(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  const left = (ax - cx) * (by - cy);
  const right = (ay - cy) * (bx - cx);
  const det = left - right;
  if (Math.abs(det) > ORIENT_ERROR * Math.abs(left + right) + UNDERFLOW_ERROR) return det;
  return orientExactly(ax, ay, bx, by, cx, cy);
}

/** For counter-clockwise a, b, c: positive when d is inside their circle, 0 when on it. */
// prettier-ignore
export function inCircle(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
): number {
  const adx = ax - dx, ady = ay - dy, bdx = bx - dx, bdy = by - dy, cdx = cx - dx, cdy = cy - dy;
  const a = adx * adx + ady * ady, b = bdx * bdx + bdy * bdy, c = cdx * cdx + cdy * cdy;
  const det = a * (bdx * cdy - cdx * bdy) + b * (cdx * ady - adx * cdy) + c * (adx * bdy - bdx * ady);
  // The two products of each minor sum to at most half of the two lifts: a cheap bound on the permanent.
  if (Math.abs(det) > IN_CIRCLE_ERROR * (a * b + b * c + c * a) + UNDERFLOW_ERROR) return det;
  return inCircleExactly(ax, ay, bx, by, cx, cy, dx, dy);
}

function isTiny(value: number): boolean {
  return value !== 0 && Math.abs(value) < SMALLEST_SAFE;
}

function orientExactly(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  if (!(isTiny(ax) || isTiny(ay) || isTiny(bx) || isTiny(by) || isTiny(cx) || isTiny(cy))) {
    return 0 - orient2d(ax, ay, bx, by, cx, cy);
  }
  const [px, py, qx, qy] = offsetsFromLast([ax, ay, bx, by, cx, cy]);
  return signOf(px * qy - py * qx);
}

// prettier-ignore
function inCircleExactly(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
): number {
  if (!(isTiny(ax) || isTiny(ay) || isTiny(bx) || isTiny(by) || isTiny(cx) || isTiny(cy) || isTiny(dx) || isTiny(dy))) {
    return incircle(ax, ay, bx, by, cx, cy, dx, dy);
  }
  const [px, py, qx, qy, rx, ry] = offsetsFromLast([ax, ay, bx, by, cx, cy, dx, dy]);
  return signOf(
    (px * px + py * py) * (qx * ry - rx * qy) +
    (qx * qx + qy * qy) * (rx * py - px * ry) +
    (rx * rx + ry * ry) * (px * qy - qx * py),
  );
}

/** Each point minus the last, in units of the smallest double. */
function offsetsFromLast(xy: number[]): bigint[] {
  const integers = Array.from(new BigUint64Array(Float64Array.from(xy).buffer), (bits) => {
    const exponent = (bits >> 52n) & 0x7ffn;
    const fraction = bits & (2n ** 52n - 1n);
    const magnitude = exponent === 0n ? fraction : (fraction + 2n ** 52n) << (exponent - 1n);
    return bits >> 63n === 1n ? -magnitude : magnitude;
  });
  return integers.map((value, i) => value - integers[xy.length - 2 + (i % 2)]);
}

function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** `orient` for the points numbered a, b and c. */
export function orientPoints(xy: Float64Array, a: number, b: number, c: number): number {
  return orient(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
}

/** `inCircle` for the points numbered a, b, c and d. */
// prettier-ignore
export function inCirclePoints(xy: Float64Array, a: number, b: number, c: number, d: number): number {
  return inCircle(
    xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1], xy[2 * d], xy[2 * d + 1],
  );
}

/** The weights of the corners numbered a, b and c at a point in their triangle, right to rounding however thin it is. */
export function exactWeights(xy: Float64Array, a: number, b: number, c: number, x: number, y: number): number[] {
  const [px, py, qx, qy, rx, ry] = offsetsFromLast([...[a, b, c].flatMap((i) => [xy[2 * i], xy[2 * i + 1]]), x, y]);
  const areas = [qx * ry - qy * rx, rx * py - ry * px, px * qy - py * qx];
  return areas.map((area) => Number((area << 64n) / (areas[0] + areas[1] + areas[2])) / 2 ** 64);
}

/** Whether the point numbered c is in or on the circle whose diameter runs from a to b. */
export function inDiametralDisc(xy: Float64Array, a: number, b: number, c: number): boolean {
  const across = (xy[2 * a] - xy[2 * c]) * (xy[2 * b] - xy[2 * c]);
  const up = (xy[2 * a + 1] - xy[2 * c + 1]) * (xy[2 * b + 1] - xy[2 * c + 1]);
  if (Math.abs(across + up) > ORIENT_ERROR * Math.abs(across - up) + UNDERFLOW_ERROR) return across + up < 0;
  const [px, py, qx, qy] = offsetsFromLast([a, b, c].flatMap((i) => [xy[2 * i], xy[2 * i + 1]]));
  return px * qx + py * qy <= 0n;
}

/** Orders the points numbered a and b by x, then by y. */
export function comparePoints(xy: Float64Array, a: number, b: number): number {
  return xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1];
}
