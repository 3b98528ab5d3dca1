/** One spelling for each projection, so that definitions from any source can be compared. */
import { plainDecimal, roundToDigits } from '../base/decimal.js';
import type { Datum, DatumShift, Definition, Projection } from './types.js';

/** The datums that a PROJ string can name, with their EPSG codes. */
export const PROJ_DATUMS: Record<string, number> = {
  WGS84: 4326,
  NAD83: 4269,
  NAD27: 4267,
  GGRS87: 4121,
  potsdam: 4314,
  carthage: 4223,
  hermannskogel: 4312,
  ire65: 4299,
  nzgd49: 4272,
  OSGB36: 4277,
};
const FLAGS = new Set(['no_uoff']);
const LONGITUDES = new Set(['lon_0', 'lonc', 'alpha', 'gamma']);
const DEFAULTS: Record<string, number> = { lat_0: 0, lon_0: 0, x_0: 0, y_0: 0, k: 1, lat_ts: 0 };

export function normalised(method: string, given: Record<string, number | undefined>): Projection {
  if (method === 'utm') {
    const lon_0 = 6 * (given.zone ?? NaN) - 183;
    return normalised('tmerc', { lon_0, k: 0.9996, x_0: 500000, y_0: given.south ? 1e7 : 0 });
  }
  const { k_0, ...values } = given;
  values.k ??= k_0;
  if (method === 'lcc' || method === 'aea' || method === 'eqdc') {
    const first = values.lat_1 ?? 0;
    const second = values.lat_2 ?? (method === 'lcc' ? first : 0);
    // The order is free. proj4 takes a first parallel of 0 for a missing one, so 0 goes second.
    [values.lat_1, values.lat_2] = [first, second].sort((a, b) => Math.abs(b) - Math.abs(a));
  }
  if (method === 'omerc') values.gamma ??= values.alpha;
  if (method === 'stere' && Math.abs(values.lat_ts ?? 0) === 90) values.lat_ts = undefined;
  if (values.lat_ts) values.k = undefined;
  const parameters: Record<string, number> = {};
  for (const name of Object.keys(values).sort()) {
    let value = values[name];
    if (value === undefined) continue;
    if (LONGITUDES.has(name) && Math.abs(value) > 180) value -= 360 * Math.round(value / 360);
    value = roundToDigits(value, 14) + 0;
    if (value !== DEFAULTS[name]) parameters[name] = value;
  }
  return { method: method === 'etmerc' ? 'tmerc' : method, parameters };
}

/** Equal to a few centimetres on the ground, since writers round their parameters differently. */
export function sameProjection(a: Projection | undefined, b: Projection | undefined): boolean {
  if (!a || !b) return a === b;
  const close = (name: string): boolean => {
    const tolerance = name === 'k' ? 1e-8 : /^[xyh]_0$|^R$/.test(name) ? 0.02 : 2e-7;
    return Math.abs((a.parameters[name] ?? DEFAULTS[name]) - (b.parameters[name] ?? DEFAULTS[name])) <= tolerance;
  };
  return a.method === b.method && Object.keys({ ...a.parameters, ...b.parameters }).every(close);
}

export function projectionText({ method, parameters }: Projection): string {
  const terms = Object.entries(parameters).map(([name, value]) =>
    FLAGS.has(name) ? `+${name}` : `+${name}=${plainDecimal(value)}`,
  );
  return [`+proj=${method}`, ...terms].join(' ');
}

export function ellipsoidText({ semiMajorAxis: a, inverseFlattening: rf }: Datum): string {
  return rf === 0 ? `+a=${a} +b=${a}` : `+a=${a} +rf=${rf}`;
}

/** A PROJ string that stands for the whole definition. */
export function definitionText({ datum, projection, unit }: Definition): string {
  const terms = [projection ? projectionText(projection) : '+proj=longlat'];
  const named = Object.keys(PROJ_DATUMS).find((name) => datum.code === `EPSG:${PROJ_DATUMS[name]}`);
  terms.push(named ? `+datum=${named}` : ellipsoidText(datum));
  const helmert = named ? undefined : widestHelmert(datum);
  if (helmert) terms.push(`+towgs84=${helmert.join(',')}`);
  if (datum.primeMeridian !== 0) terms.push(`+pm=${datum.primeMeridian}`);
  if (projection) terms.push(unit === 1 ? '+units=m' : `+to_meter=${unit}`);
  return terms.join(' ');
}

function widestHelmert({ shifts }: Datum): number[] | undefined {
  const size = ({ area: [west, south, east, north] }: DatumShift): number =>
    (east - west + (east < west ? 360 : 0)) * (north - south);
  return shifts.filter(({ helmert }) => helmert).sort((a, b) => size(b) - size(a))[0]?.helmert;
}
