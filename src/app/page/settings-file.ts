/** The file in which the user's choices are saved. docs/reference/stored-formats.md gives its layout. */
import { dataError, type RangehullError } from '../../base/errors.js';
import { extensionOf } from '../../base/file-names.js';
import { NO_CHOICES, type Choices } from './state.js';

export const SETTINGS_FILE = 'rangehull-settings.json';
const FORMAT = 'rangehull-settings';
const FORMAT_VERSION = 1;
const MOST_BYTES = 1 << 25;

export function settingsText(chosen: Choices): string {
  return `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...chosen }, undefined, 1)}\n`;
}

/** Nothing for any other kind of file. The jobs check the options' values. */
export async function readSettings(file: File): Promise<Choices | undefined> {
  if (extensionOf(file.name) !== '.json' || !(await file.slice(0, 200).text()).includes(`"${FORMAT}"`))
    return undefined;
  const refusal = (problem: string, cure: string): RangehullError =>
    dataError({ code: 'damaged_file', place: file.name, problem, cure });
  const damaged = refusal('these settings are damaged.', 'Choose the points alone, and save the settings again.');
  let stored: Partial<Choices> & { version?: unknown };
  try {
    stored = JSON.parse(await file.slice(0, MOST_BYTES).text()) as typeof stored;
  } catch {
    throw damaged;
  }
  const { version, screen, surface, options, excluded, zone } = stored;
  if (typeof version === 'number' && version > FORMAT_VERSION)
    throw refusal(
      `these settings are of version ${version}, from a later rangehull.`,
      'Open them in that, or a later one.',
    );
  const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
  const isNested = (value: unknown, depth: number): boolean =>
    depth === 0 ? Number.isFinite(value) : Array.isArray(value) && value.every((item) => isNested(item, depth - 1));
  if (
    version !== FORMAT_VERSION ||
    !screen ||
    !['range', 'assess', 'surface'].includes(screen) ||
    !surface ||
    !['tin', 'grid', 'contour'].includes(surface) ||
    !options ||
    !Object.keys(NO_CHOICES.options).every((store) => isObject(Reflect.get(options, store))) ||
    !Array.isArray(excluded) ||
    !excluded.every((id) => typeof id === 'string') ||
    (zone !== undefined && !isNested(zone?.polygons, 4))
  )
    throw damaged;
  return { screen, surface, options, excluded, zone };
}
