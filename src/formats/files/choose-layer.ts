/** Files that hold several tables: a GeoPackage's layers, a workbook's sheets, a zip's members. */
import { dataError } from '../../base/errors.js';
import { baseName, stemOf } from '../../base/file-names.js';
import type { Choice } from '../../base/notices.js';
import { optionOf } from '../../base/option-names.js';
import { listed, quoted } from '../../base/wording.js';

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
  { layer: wanted }: { layer?: string },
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
    throw dataError({
      code: 'no_such_layer',
      place: name,
      problem: `it has no ${noun} of ${holds}.`,
      cure: `Pass a file that holds ${holds}.`,
    });
  const all = listed((found.length > 1 ? found : layers).map((layer) => quoted(nameOf(layer))));
  throw dataError({
    code: found.length === 0 ? 'no_such_layer' : 'ambiguous_layer',
    problem:
      found.length === 0
        ? `${name}: it has no ${noun} ${quoted(String(wanted))}, only ${all}.`
        : `${name}: more than one ${noun} could hold the ${holds}: ${all}.`,
    cure:
      noun === 'member' && sought === POINTS
        ? 'Choose with --layer, or to read them all, unzip it and pass the folder.'
        : `Choose with ${flag}.`,
    option: optionOf(flag),
  });
}
