/** Points in a GeoPackage geometry: a small header, then well-known binary (OGC 12-128r19, clause 2.1.3). */
import { viewOf } from '../../base/buffers.js';
import { RowFault } from '../points/tally.js';

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EMPTY_FLAG = 0x10;
const [POINT, MULTIPOINT] = [1, 4];

/** Where the well-known binary starts. */
export function wkbStart(blob: unknown): number | 'empty' | 'damaged' {
  if (blob === null) return 'empty';
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50 || ((blob[3] >> 1) & 7) > 4)
    return 'damaged';
  return blob[3] & EMPTY_FLAG ? 'empty' : 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
}

export function readGeometryPoints(value: unknown): number[][] | RowFault {
  const damaged = new RowFault('its geometry is damaged.');
  const start = wkbStart(value);
  if (typeof start === 'string') return start === 'empty' ? [] : damaged;
  let at = start;
  const blob = value as Uint8Array;
  const view = viewOf(blob);
  const positions: number[][] = [];
  for (let left = 1, isMember = false; left > 0; left--, isMember = true) {
    if (at + 9 > blob.length) return damaged;
    const isLittleEndian = blob[at] === 1;
    const code = view.getUint32(at + 1, isLittleEndian);
    // Thousands say what follows x and y: 1 is z, 2 is m, 3 is both.
    const [type, extras] = [code % 1000, Math.floor(code / 1000)];
    at += 5;
    if (type === MULTIPOINT && !isMember) {
      left += view.getUint32(at, isLittleEndian);
      at += 4;
      continue;
    }
    if (type !== POINT || extras > 3) return new RowFault('the geometry is not a Point or MultiPoint.');
    const size = 8 * (2 + Math.ceil(extras / 2));
    if (at + size > blob.length) return damaged;
    const position = Array.from({ length: 2 + (extras % 2) }, (_, axis) =>
      view.getFloat64(at + 8 * axis, isLittleEndian),
    );
    // An empty point is written as all NaN.
    if (!position.every(Number.isNaN)) positions.push(position);
    at += size;
  }
  return positions;
}
