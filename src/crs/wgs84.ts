/** The systems that need no table. */
import { definitionText, normalised } from './projection.js';
import type { Crs, Datum } from './types.js';
import type { Position } from '../geometry/types.js';

const ESRI_WKT =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

const datum: Datum = {
  code: 'EPSG:4326',
  name: 'WGS 84',
  semiMajorAxis: 6378137,
  inverseFlattening: 298.257223563,
  primeMeridian: 0,
  shifts: [{ area: [-180, -90, 180, 90], accuracy: 0, helmert: [0, 0, 0] }],
  esriWkt: ESRI_WKT,
};

export const WGS84: Crs = { id: 'EPSG:4326', name: 'WGS 84', datum, unit: 1, esriWkt: ESRI_WKT };

/** Lambert's azimuthal equal-area projection about a longitude and latitude, rounded to a tenth of a degree. */
export function equalAreaAbout(place: Position): Crs {
  const [lon_0, lat] = place.map((degrees) => Math.round(10 * degrees) / 10);
  // The oblique formulas lose digits close to a pole; the polar ones do not.
  const lat_0 = Math.abs(lat) > 89 ? 90 * Math.sign(lat) : lat;
  const definition = { datum, projection: normalised('laea', { lon_0, lat_0 }), unit: 1 };
  return { id: definitionText(definition), name: 'Custom', ...definition };
}
