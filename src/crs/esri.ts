import { plainDecimal, roundToDigits } from '../base/decimal.js';
import { unitName } from '../base/units.js';
import { projectionToEsri } from './methods.js';
import type { Crs, Datum } from './types.js';

const UNIT_NAMES: Record<string, string | undefined> = { m: 'Meter', km: 'Kilometer', ft: 'Foot', 'us-ft': 'Foot_US' };

function number(value: number): string {
  const text = plainDecimal(roundToDigits(value, 15));
  return text.includes('.') ? text : `${text}.0`;
}

/** The system as an Esri .prj holds it, or `undefined` for a projection that has no form there. */
export function toEsriWkt(crs: Omit<Crs, 'id'>): string | undefined {
  const { datum, projection, unit } = crs;
  if (crs.esriWkt) return crs.esriWkt;
  if (!projection) return geographicWkt(datum);
  const flattening = datum.inverseFlattening && 1 / datum.inverseFlattening;
  const form = projectionToEsri(projection, flattening * (2 - flattening));
  if (!form) return undefined;
  const { x_0 = 0, y_0 = 0 } = projection.parameters;
  const parameters = Object.entries({ False_Easting: x_0 / unit, False_Northing: y_0 / unit, ...form[1] });
  return [
    `PROJCS["${crs.name.replace(/\W+/g, '_')}"`,
    geographicWkt(datum),
    `PROJECTION["${form[0]}"]`,
    ...parameters.map(([name, value]) => `PARAMETER["${name}",${number(value)}]`),
    `UNIT["${UNIT_NAMES[unitName(unit) ?? ''] ?? 'Unknown'}",${number(unit)}]]`,
  ].join(',');
}

function geographicWkt(datum: Datum): string {
  // Parameters are written in degrees, so a GEOGCS in grads cannot serve as it is.
  const degree = 'UNIT["Degree",0.0174532925199433]';
  if (datum.esriWkt) return datum.esriWkt.replace(/UNIT\["[^"]*",[^\]]*\]\]$/, `${degree}]`);
  const helmert = datum.shifts.at(0)?.helmert;
  const shift = helmert ? `,TOWGS84[${[...helmert, 0, 0, 0, 0].slice(0, 7).map(number).join(',')}]` : '';
  const spheroid = `SPHEROID["Unknown",${number(datum.semiMajorAxis)},${number(datum.inverseFlattening)}]`;
  const meridian = `PRIMEM["${datum.primeMeridian === 0 ? 'Greenwich' : 'Unknown'}",${number(datum.primeMeridian)}]`;
  return `GEOGCS["GCS_Unknown",DATUM["D_Unknown",${spheroid}${shift}],${meridian},${degree}]`;
}
