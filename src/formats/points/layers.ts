/** Files that hold several tables: a GeoPackage's layers, a workbook's sheets, a zip's members. */
import { dataError, RangehullError } from '../../base/errors.js';
import { baseName, stemOf } from '../../base/file-names.js';
import type { Choice } from '../../base/notices.js';
import { listed, quoted } from '../../base/wording.js';
import type { PointFile, ReadSettings } from './types.js';

/** What a layer should hold, and the flag that chooses one. */
export interface Sought {
  holds: string;
  flag: string;
}

export const POINTS: Sought = { holds: 'points', flag: '--layer' };

/** The one that the user names, or else the only one. */
export function chooseLayer<T>(
  name: string,
  noun: string,
  layers: T[],
  nameOf: (layer: T) => string,
  { layer: wanted }: Pick<ReadSettings, 'layer'>,
  sought = POINTS,
): { layer: T; chosen: Choice[] } {
  const { holds, flag } = sought;
  const isWanted = (own: string): boolean =>
    [own, baseName(own), stemOf(own)].some((form) => form.toLowerCase() === wanted?.toLowerCase());
  const found = wanted === undefined ? layers : layers.filter((layer) => isWanted(nameOf(layer)));
  if (found.length === 1)
    return {
      layer: found[0],
      chosen: wanted === undefined ? [{ name: noun, value: quoted(nameOf(found[0])), flag }] : [],
    };
  if (layers.length === 0)
    throw dataError(`${name}: it has no ${noun} of ${holds}.`, `Pass a file that holds ${holds}.`);
  const all = listed((found.length > 1 ? found : layers).map((layer) => quoted(nameOf(layer))));
  throw dataError(
    found.length === 0
      ? `${name}: it has no ${noun} ${quoted(String(wanted))}, only ${all}.`
      : `${name}: more than one ${noun} could hold the ${holds}: ${all}.`,
    noun === 'member' && sought === POINTS
      ? 'Choose with --layer, or to read them all, unzip it and pass the folder.'
      : `Choose with ${flag}.`,
  );
}

export interface Candidate {
  name: string;
  open(): Promise<PointFile>;
}

/** Opens the one that --layer names, or else the only one that reads as points, and says which others it passed over. */
export async function openOnlyLayer(
  name: string,
  noun: string,
  candidates: Candidate[],
  settings: ReadSettings,
): Promise<PointFile> {
  const readable: { name: string; file: PointFile }[] = [];
  const faults: RangehullError[] = [];
  const tried =
    settings.layer === undefined && candidates.length > 1
      ? candidates
      : [chooseLayer(name, noun, candidates, (own) => own.name, settings).layer];
  for (const candidate of tried) {
    try {
      readable.push({ name: candidate.name, file: await candidate.open() });
    } catch (error) {
      if (!(error instanceof RangehullError)) throw error;
      faults.push(error);
    }
  }
  if (readable.length === 0) throw faults[0];
  // Notes with a few numbers in them can pass for a table without a header.
  const named = readable.filter(({ file }) => file.facts.columns ?? !file.facts.isOneSet);
  const { layer, chosen } = chooseLayer(name, noun, named.length > 0 ? named : readable, (own) => own.name, settings);
  const others = tried.filter((own) => own.name !== layer.name).map((own) => quoted(own.name));
  layer.file.facts.chosen.unshift(...chosen);
  if (others.length > 0)
    layer.file.facts.warnings.push({
      code: 'passed_over',
      message: `Passed over ${listed(others)} in ${baseName(name)}, as holding no points.`,
    });
  return layer.file;
}
