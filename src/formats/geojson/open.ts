import type { InputFile, Workspace } from '../../base/bytes.js';
import { dataError } from '../../base/errors.js';
import { grouped, quoted } from '../../base/wording.js';
import { WGS84 } from '../../crs/wgs84.js';
import { cellText, openFeatures, type PointFeature } from '../points/features.js';
import type { CrsClaim } from '../points/file-crs.js';
import { RowFault } from '../points/tally.js';
import type { PointFile, ReadSettings } from '../points/types.js';
import type { DecodedText } from '../text/encoding.js';
import { MAX_COLUMNS } from '../text/fields.js';
import { PLAIN_STYLE, readNumber } from '../text/numbers.js';
import { splitGeoJson } from './split.js';

type JsonObject = Partial<Record<string, unknown>>;

function objectOf(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : {};
}

function positionsOf(geometry: unknown): number[][] | RowFault {
  if (geometry === null) return [];
  const { type, coordinates, geometries } = objectOf(geometry);
  if (type === 'GeometryCollection' && Array.isArray(geometries)) {
    const parts = geometries.map(positionsOf);
    return parts.find((part) => part instanceof RowFault) ?? (parts as number[][][]).flat();
  }
  if (type !== 'Point' && type !== 'MultiPoint') {
    return new RowFault(
      `the geometry is ${typeof type === 'string' ? `a ${quoted(type)}` : 'missing'}, not a Point or MultiPoint.`,
    );
  }
  if (Array.isArray(coordinates) && coordinates.length === 0) return [];
  const positions: unknown = type === 'Point' ? [coordinates] : coordinates;
  const unreadable = new RowFault('its coordinates are not pairs of numbers.');
  if (!Array.isArray(positions) || !positions.every(Array.isArray)) return unreadable;
  // Some programs write the numbers as text.
  const numberOf = (item: unknown): number =>
    typeof item === 'number' ? item : typeof item === 'string' ? readNumber(item, PLAIN_STYLE) : NaN;
  const read = (positions as unknown[][]).map((position) => position.slice(0, 3).map(numberOf));
  return read.some(([x = NaN, y = NaN]) => Number.isNaN(x) || Number.isNaN(y)) ? unreadable : read;
}

/** A bare geometry stands for a feature without properties. */
function featureOf(value: JsonObject): { properties: JsonObject; positions: number[][] | RowFault } {
  return value.type === 'Feature' || 'geometry' in value
    ? { properties: objectOf(value.properties), positions: positionsOf(value.geometry) }
    : { properties: {}, positions: positionsOf(value) };
}

/** The system named in the member that the GeoJSON of 2008 had, and that GDAL still writes. */
function namedCrs({ crs }: JsonObject): string | undefined {
  const { name, code } = objectOf(objectOf(crs).properties);
  return typeof name === 'string'
    ? name
    : typeof code === 'number' || typeof code === 'string'
      ? String(code)
      : undefined;
}

/** GeoJSON is read twice: first for its properties and its system, either of which may come last. */
export function openGeoJson(
  file: InputFile,
  { source, encoding }: DecodedText,
  settings: ReadSettings,
  workspace: Workspace,
): Promise<PointFile> {
  const { name } = file;
  const [columns, systems] = [new Set<string>(), new Set<string>()];
  let [values, collections, points, pastDegrees, hasZ] = [0, 0, 0, 0, false];
  for (const value of splitGeoJson(name, source)) {
    const object = objectOf(value);
    systems.add(namedCrs(object) ?? '');
    if (Array.isArray(object.features)) {
      collections++;
      continue;
    }
    if (values++ === 0 && typeof object.type !== 'string' && !('geometry' in object))
      throw dataError(`${name}: this is JSON, but not GeoJSON.`, 'Save the points as GeoJSON or CSV.');
    const { properties, positions } = featureOf(object);
    for (const column of Object.keys(properties)) columns.add(column);
    if (columns.size > MAX_COLUMNS)
      throw dataError(
        `${name}: there are more than the limit of ${grouped(MAX_COLUMNS)} properties.`,
        'Save the file with fewer.',
      );
    for (const [x, y, z] of positions instanceof RowFault ? [] : positions) {
      points++;
      if (Math.max(Math.abs(x), Math.abs(y)) > 360) pastDegrees++;
      hasZ ||= Number.isFinite(z);
    }
  }
  systems.delete('');
  if (systems.size > 1)
    throw dataError(`${name}: it names more than one coordinate system.`, 'Save each system in a file of its own.');

  // RFC 7946 says degrees, but many programs write projected coordinates and name no system.
  const [named] = systems as Iterable<string | undefined>;
  const isPlanar = settings.unit !== undefined || settings.rescale !== undefined || pastDegrees > points / 2;
  const assumed: CrsClaim | undefined = isPlanar
    ? undefined
    : { text: WGS84.id, origin: name, because: 'is usual in GeoJSON' };
  const names = [...columns];
  function* batches(wanted: number[]): Generator<PointFeature[]> {
    let number = 0;
    for (const value of splitGeoJson(name, source)) {
      if (Array.isArray(objectOf(value).features)) continue;
      const { properties, positions } = featureOf(objectOf(value));
      const cells: string[] = [];
      for (const column of wanted)
        cells[column] = Object.hasOwn(properties, names[column]) ? cellText(properties[names[column]]) : '';
      yield [{ number: ++number, cells, positions }];
    }
  }
  const format = collections === 0 && values > 1 ? 'newline-delimited GeoJSON' : 'GeoJSON';
  const claim = named === undefined ? assumed : { text: named, origin: name };
  return openFeatures(
    { name, format, encoding, noun: 'feature', names, hasZ, claim, warnings: [], batches },
    settings,
    workspace,
  );
}
