/** Sampler output with one row for each draw: Stan, JAGS, NIMBLE. */
import { at } from '../../base/errors.js';
import { areDegreeNames, chainColumn, columnChoices, drawColumn, namesCoordinates } from '../points/columns.js';
import { DEGREE_COLUMNS, prjBeside, settleCrs } from '../points/file-crs.js';
import { limitsOf } from '../points/rows.js';
import { screenFor } from '../points/screen.js';
import type { PointFile, ReadSettings } from '../points/types.js';
import type { TextLayout } from '../text/layout.js';
import { numberStyle } from '../text/number-style.js';
import { placeColumns } from '../text/row-values.js';
import type { SniffedText } from '../text/structure.js';
import { arraysOf, coordinateCandidates, pointColumns } from './arrays.js';
import { indicatorWarnings, precisionWarnings } from './cautions.js';
import { findWarmUp } from './stan.js';

/** Whether a header is a sampler's. Plain x and y columns come first, unless the user names arrays. */
export function namesDraws(names: readonly string[], settings: ReadSettings): boolean {
  const arrays = arraysOf(names);
  if (arrays.size === 0 || settings.x !== undefined) return false;
  const isSamplers = names.includes('lp__') || names.some((name) => name.endsWith(']') && arraysOf([name]).size > 0);
  return (
    settings.coords !== undefined ||
    (!namesCoordinates(names, settings) && (isSamplers || coordinateCandidates(arrays).length > 0))
  );
}

export async function openDraws(
  { file, source, encoding, lines, structure }: SniffedText,
  settings: ReadSettings,
): Promise<PointFile> {
  const { name } = file;
  const { names, dialect, rows } = structure;
  const arrays = arraysOf(names);
  const { points, coords, chosen } = at(name, () => pointColumns(arrays, settings));
  const labels = at(name, () => ({ set: drawColumn(names), chain: chainColumn(names, settings) }));
  const system = await settleCrs(
    (await prjBeside(file)) ?? (areDegreeNames(coords) ? DEGREE_COLUMNS : undefined),
    settings,
  );
  const place = { form: 'arrays', points } as const;
  const layout: TextLayout = {
    kind: 'draws',
    ...dialect,
    names,
    place,
    ...labels,
    style: numberStyle(name, structure, placeColumns(place), settings, system.crs),
    limits: limitsOf(system.crs, settings),
    screen: at(name, () => screenFor(names, { ...settings, present: undefined })),
    stride: 2,
    multiline: false,
  };
  const draws = rows.map(({ cells }) => cells);
  return {
    facts: {
      format: names.includes('lp__') ? 'Stan draws' : 'sampler draws',
      encoding,
      delimiter: dialect.delimiter,
      columns: names,
      crs: system.crs,
      isOneSet: false,
      hasChains: labels.chain !== undefined,
      chosen: [...chosen, ...columnChoices(names, { chain: labels.chain }, settings), ...system.chosen],
      warnings: [...precisionWarnings(draws, points), ...indicatorWarnings(arrays, draws, points), ...system.warnings],
    },
    load(_, tally) {
      const warmUp = findWarmUp(name, source, structure.start, lines);
      tally.count('warm_up', warmUp.rows);
      return Promise.resolve({ name, source, start: warmUp.end, layout });
    },
  };
}
