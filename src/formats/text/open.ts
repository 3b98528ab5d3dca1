/** pts2polys text and delimited tables. */
import { at, dataError } from '../../base/errors.js';
import type { Choice } from '../../base/notices.js';
import { counted, quoted } from '../../base/wording.js';
import type { InputFile, Workspace } from '../../base/bytes.js';
import {
  columnChoices,
  columnTitle,
  coordinateColumns,
  labelColumns,
  type CoordinateColumns,
} from '../points/columns.js';
import { DEGREE_COLUMNS, prjBeside, settleCrs } from '../points/file-crs.js';
import { Regrouper } from '../points/regroup.js';
import { limitsOf } from '../points/rows.js';
import type { PointFile, ReadSettings } from '../points/types.js';
import { openText } from './encoding.js';
import { delimiterName } from './fields.js';
import type { TextLayout } from './layout.js';
import { detectStyle, PLAIN_STYLE, readNumber, type NumberStyle } from './numbers.js';
import { readTextSets } from './read.js';
import { sampleLines } from './sample.js';
import { findStructure, type Structure } from './structure.js';

export async function openTextPoints(
  file: InputFile,
  settings: ReadSettings,
  workspace: Workspace,
): Promise<PointFile> {
  const { name } = file;
  const { source, encoding } = openText(file, workspace);
  const structure = findStructure(name, sampleLines(name, source), settings);
  const { kind, dialect, names, start, titles } = structure;
  const hasHeader = names.some(Boolean);
  const isBlocks = kind === 'blocks';
  const labelsFor = (taken: number[]): ReturnType<typeof labelColumns> =>
    isBlocks ? {} : labelColumns(names, settings, taken);
  const { coordinates, labels } = at(name, () => {
    const found = hasHeader
      ? coordinateColumns(names, settings)
      : headerlessColumns(structure, settings, labelsFor([]));
    return { coordinates: found, labels: labelsFor([found.x, found.y]) };
  });
  const claim = coordinates.areDegrees ? DEGREE_COLUMNS : undefined;
  const system = await settleCrs(prjBeside(file) ?? claim, settings);
  const style = numberStyle(name, structure, coordinates, settings, system.crs !== undefined && !system.crs.projection);
  if (coordinates.areDegrees && (system.crs?.projection ?? !system.crs))
    refuseDegreesAsLengths(name, structure, coordinates, style);

  const { x, y } = coordinates;
  const layout: TextLayout = {
    kind,
    ...dialect,
    names,
    x,
    y,
    ...labels,
    style,
    limits: limitsOf(system.crs),
    multiline: false,
  };
  const chosen: Choice[] =
    isBlocks && names.length === 2
      ? []
      : columnChoices(names, { x, y, ...labels }, { ...settings, ...(isBlocks && { set: 'none' }) });
  if (!isBlocks && settings.delimiter === undefined) {
    chosen.push({ name: 'delimiter', value: delimiterName(dialect.delimiter), flag: '--delimiter' });
  }
  if (style.decimal === ',' && !settings.decimal)
    chosen.push({ name: 'decimal mark', value: 'comma', flag: '--decimal' });
  const warnings = [...system.warnings];
  if (titles.length > 0) {
    const message = `Passed over ${counted(titles.length, 'line')} of title above the data, from ${quoted(titles[0].text)}.`;
    warnings.push({ code: 'title_lines', message });
  }
  return {
    facts: {
      format: isBlocks ? 'pts2polys text' : 'table',
      encoding,
      columns: hasHeader ? names : undefined,
      crs: system.crs,
      isOneSet: !isBlocks && labels.set === undefined,
      hasChains: labels.chain !== undefined,
      chosen: [...chosen, ...system.chosen],
      warnings,
    },
    load(regroup, tally) {
      // A file that is one set is never cut, so it may have fields that span lines.
      const multiline = !isBlocks && (regroup || labels.set === undefined);
      const store = { name, source, start, layout: { ...layout, multiline } };
      if (!regroup || labels.set === undefined) return Promise.resolve(store);
      const regrouper = new Regrouper(name, workspace);
      for (const piece of readTextSets(store, start, source.size, tally)) regrouper.add(piece);
      return Promise.resolve(regrouper.finish());
    },
  };
}

/** Without a header, x and y are the first two columns that have no other job. */
function headerlessColumns(
  { kind, names, rows }: Structure,
  settings: ReadSettings,
  labels: { set?: number; chain?: number },
): CoordinateColumns {
  const free = [...names.keys()].filter((i) => i !== labels.set && i !== labels.chain).map((i) => i + 1);
  const { x = free.find((i) => String(i) !== String(settings.y)), y = free.find((i) => String(i) !== String(x)) } =
    settings;
  if (
    kind === 'table' &&
    names.length > 2 &&
    settings.x === undefined &&
    settings.set === undefined &&
    looksLikeLabels(rows.map(({ cells }) => cells))
  ) {
    throw dataError(
      'there is no header, and the first column may be x, or may number the sets or rows.',
      'Pass --set 1 --x 2 --y 3 if it names the sets, --x 2 --y 3 to pass over it, or --x 1 --y 2 if it is x.',
    );
  }
  return coordinateColumns(names, { ...settings, x, y });
}

/** Words, or small whole numbers that count up beside a second column that is nothing like them. */
function looksLikeLabels(rows: string[][]): boolean {
  const column = (index: number): number[] => rows.map((cells) => readNumber(cells.at(index) ?? '', PLAIN_STYLE));
  if (rows.every(([first]) => /^\p{L}/u.test(first))) return true;
  const [first, second] = [column(0), column(1)];
  const isCounting = (values: number[]): boolean =>
    values.every((value, i) => Number.isInteger(value) && value >= 0 && (i === 0 || value <= values[i - 1] + 1));
  const isSmallWhole = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= rows.length;
  // The x of a lattice counts up too, but then its y repeats.
  return isCounting(first) && !(second.every(isSmallWhole) || new Set(second).size <= rows.length / 2);
}

function numberStyle(
  name: string,
  structure: Structure,
  { x, y }: CoordinateColumns,
  settings: ReadSettings,
  inDegrees: boolean,
): NumberStyle {
  const { rows, names, dialect } = structure;
  if (settings.decimal) return { decimal: settings.decimal, grouped: true };
  const found = detectStyle(rows.flatMap(({ cells }) => [cells.at(x) ?? '', cells.at(y) ?? '']));
  if ('decimal' in found) return found;
  const { twoWays } = found;
  if (twoWays === undefined) return PLAIN_STYLE;
  const hasComma = twoWays.includes(',');
  // Degrees never reach a thousand, and only the locales that split with semicolons group with points.
  if (inDegrees || (!hasComma && dialect.delimiter !== ';')) return { decimal: hasComma ? ',' : '.', grouped: false };
  const row = rows.find(({ cells }) => cells[x] === twoWays || cells[y] === twoWays) ?? rows[0];
  throw dataError(
    `${name}:${row.number}: ${columnTitle(names, row.cells[x] === twoWays ? x : y)} is ${quoted(twoWays)}, which is ambiguous: ` +
      `it may be ${twoWays.replace(',', '.')} or ${twoWays.replace(/[.,]/, '')}.`,
    'Pass --decimal , or --decimal . to say which is the decimal mark.',
  );
}

function refuseDegreesAsLengths(
  name: string,
  { rows, names }: Structure,
  { x, y }: CoordinateColumns,
  style: NumberStyle,
): void {
  const exceeds = (cell: string | undefined, limit: number): boolean => Math.abs(readNumber(cell ?? '', style)) > limit;
  if (rows.length === 0 || rows.some(({ cells }) => exceeds(cells.at(x), 360) || exceeds(cells.at(y), 360))) return;
  throw dataError(
    `${name}: ${columnTitle(names, x)} and ${columnTitle(names, y)} hold longitude and latitude, but the system given for them is not in degrees.`,
    'Leave --crs out, or give it a geographic system; --to-crs sets the system to work in.',
  );
}
