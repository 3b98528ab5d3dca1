/** Sets made from one table of records. Every random number is a hash of the seed, the set and the record's row. */
import type { Coordinates } from '../geometry/types.js';

export const [EQUATOR, ECCENTRICITY_SQUARED] = [6378137, 0.0066943799901413165];
const RADIANS = Math.PI / 180;
const [DISTANCE, BEARING, RANK] = [1, 2, 3];

export interface Resampled {
  xy: Coordinates;
  /** The points of one row lie together. */
  rows: Uint32Array;
  /** In metres. A record with NaN stays put. */
  uncertainty: Float64Array;
  /** In a plane that is not true to scale, a, b and c for each record: a step of u, v on the ground is au + bv, cv. */
  frames?: Float64Array;
}

export interface Resampling {
  seed: number;
  /** Whether records move within their uncertainty. */
  moves: boolean;
  /** The share of the records in each set. */
  keep: number;
  /** Whether x and y are longitude and latitude. */
  isGeographic: boolean;
  /** Metres in a unit of the coordinates; for longitude and latitude, degrees in one. */
  unit: number;
}

/** A permutation of the 32-bit numbers, in which each bit in changes half of the bits out. */
function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A number in [0, 1) for each record. */
function uniforms(rows: Uint32Array, seed: number, set: number, purpose: number): Float64Array {
  const first = mix(mix(mix(seed + 0x9e3779b9) ^ Math.floor(seed / 2 ** 32)) + purpose);
  const [inner, outer] = [mix(first + mix(set)), mix(mix(first) ^ set)];
  const values = new Float64Array(rows.length);
  for (let i = 0, inRow = 0; i < rows.length; i++) {
    inRow = i > 0 && rows[i] === rows[i - 1] ? inRow + 1 : 0;
    values[i] = (mix(mix(mix(rows[i]) ^ inner) + outer + Math.imul(inRow, 0x9e3779b9)) >>> 0) / 2 ** 32;
  }
  return values;
}

export function keptCount(records: number, keep: number): number {
  // 0.35 of 10 is 3.5, whatever the binary product comes to.
  return Math.min(records, Math.max(1, Math.round(Number((keep * records).toPrecision(14)))));
}

/** The indices of the records that set number `set` holds, rising. */
export function keptRecords(rows: Uint32Array, set: number, { seed, keep }: Resampling): Uint32Array {
  const kept = new Uint32Array(keptCount(rows.length, keep));
  if (kept.length === rows.length) return kept.map((_, i) => i);
  const ranks = uniforms(rows, seed, set, RANK);
  const sorted = ranks.slice().sort();
  const last = sorted[kept.length - 1];
  let ties = kept.length - sorted.indexOf(last);
  for (let i = 0, count = 0; i < ranks.length; i++)
    if (ranks[i] < last || (ranks[i] === last && ties-- > 0)) kept[count++] = i;
  return kept;
}

/** The points of set number `set`, in the records' order and system. */
export function resampleSet(
  { xy, rows, uncertainty, frames }: Resampled,
  set: number,
  resampling: Resampling,
): Coordinates {
  const { seed, moves, isGeographic, unit } = resampling;
  const kept = keptRecords(rows, set, resampling);
  const [shares, turns] = moves ? [DISTANCE, BEARING].map((purpose) => uniforms(rows, seed, set, purpose)) : [];
  const points = new Float64Array(2 * kept.length);
  for (let k = 0; k < kept.length; k++) {
    const i = kept[k];
    points[2 * k] = xy[2 * i];
    points[2 * k + 1] = xy[2 * i + 1];
    if (!moves || !(uncertainty[i] > 0)) continue;
    const [reach, bearing] = [Math.sqrt(shares[i]), 2 * Math.PI * turns[i]];
    if (isGeographic) moveOnGlobe(points, 2 * k, uncertainty[i], reach, bearing, unit);
    else {
      const distance = (reach * uncertainty[i]) / unit;
      const [u, v] = [distance * Math.sin(bearing), distance * Math.cos(bearing)];
      points[2 * k] += frames ? frames[3 * i] * u + frames[3 * i + 1] * v : u;
      points[2 * k + 1] += frames ? frames[3 * i + 2] * v : v;
    }
  }
  return points;
}

/**
 * Turns the ellipsoid's normal, by its curvature to the north and to the east, so a pole is a place like any other.
 * The point ends on the circle that holds `reach` squared of the disc's area.
 */
function moveOnGlobe(xy: Coordinates, at: number, radius: number, reach: number, bearing: number, unit: number): void {
  const [longitude, latitude] = [xy[at] * unit, xy[at + 1] * unit * RADIANS];
  const [sin, cos] = [Math.sin(latitude), Math.cos(latitude)];
  const squeeze = 1 - ECCENTRICITY_SQUARED * sin * sin;
  const arc = 2 * Math.asin(reach * Math.sin(Math.min(Math.PI, radius / EQUATOR) / 2)) * Math.sqrt(squeeze);
  const east = arc * Math.sin(bearing);
  const north = (arc * Math.cos(bearing) * squeeze) / (1 - ECCENTRICITY_SQUARED);
  const angle = Math.sqrt(east * east + north * north);
  if (angle === 0) return;
  const [up, along] = [Math.cos(angle), Math.sin(angle) / angle];
  const [x, y, z] = [up * cos - along * north * sin, along * east, up * sin + along * north * cos];
  const moved = longitude + Math.atan2(y, x) / RADIANS;
  xy[at] = (moved < -180 ? moved + 360 : moved > (longitude > 180 ? 360 : 180) ? moved - 360 : moved) / unit;
  xy[at + 1] = Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS / unit;
}
