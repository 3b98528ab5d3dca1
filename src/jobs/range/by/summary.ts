/** `--by`: the summary and the table that stand above the values' folders. */
import type { Choice, Warning } from '../../../base/notices.js';
import { counted, quoted } from '../../../base/wording.js';
import { csvCell } from '../../../formats/text/csv.js';
import type { Change } from '../../../range/change.js';
import { areaKm2 } from '../../../range/features.js';
import type { LevelSummary, Summary } from '../delivery/summary.js';
import { isBlank, type Value, type Values } from './values.js';

export const AREAS_FILE = 'areas.csv';

/** Gain and loss are since the value before: null for the first, for a blank one, and where the values have no order. */
export type GroupLevel = LevelSummary & Record<'gain' | 'loss' | 'gain_km2' | 'loss_km2', number | null>;

/** The settings that may differ from value to value, with `separate`. */
const OWN = ['crs', 'unit', 'radius', 'max_edge', 'cell_size', 'bounds', 'columns', 'rows'] as const;

/** What the results have in common. */
const SHARED = ['shape', 'buffer', 'raster', 'values', 'level_shape', 'nested', 'resampling', 'selections', 'skipped', 'skipped_by_reason'] as const; // prettier-ignore

/** What is carried up from a value's own summary, where it has it. */
const CARRIED = [
  'outline_area',
  'diagnostics',
  'compare_edges',
  'credible',
  'zone',
  'empty_share',
  'weights',
  'density',
  'counts',
] as const;

type OwnKey = (typeof OWN)[number];

export interface GroupSummary extends Pick<Summary, OwnKey | (typeof CARRIED)[number]> {
  value: string;
  folder: string;
  sets: number;
  /** Those of the sets that have no row with this value, and so count as empty. */
  sets_without_rows: number;
  points: number;
  levels: GroupLevel[];
}

type Shared<Unshared = null> = Pick<Summary, (typeof SHARED)[number] | 'chosen'> & {
  [Key in OwnKey]: Summary[Key] | Unshared;
};

/**
 * The summary of all the values of `by`, with an entry in `groups` for each. With `separate`, a setting is null unless
 * every value has the same, and `Unshared` is then `null`.
 *
 * @interface
 */
export type GroupsSummary<Unshared = never> = Shared<Unshared> & Overview;

/** With or without `separate`. */
export type ValuesSummary = GroupsSummary<null>;

interface Overview extends Pick<
  Summary,
  'schema_version' | 'sets' | 'points' | 'warnings' | 'files' | 'methods' | 'run'
> {
  by: string;
  separate: boolean;
  groups: GroupSummary[];
}

function picked<Key extends keyof Summary>(summary: Summary, keys: readonly Key[]): Pick<Summary, Key> {
  return Object.fromEntries(keys.map((key) => [key, summary[key]])) as Pick<Summary, Key>;
}

/** What holds for every one of the values' summaries. */
export function sharedPart(summaries: readonly Summary[]): Shared {
  const [first] = summaries;
  const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  const isShared = (key: keyof Summary): boolean => summaries.every((summary) => isSame(summary[key], first[key]));
  // A length or a place means something else in another unit or system.
  const holds = (key: OwnKey): boolean => isShared(key) && isShared(key === 'bounds' ? 'crs' : 'unit');
  return {
    ...(Object.fromEntries(OWN.map((key) => [key, holds(key) ? first[key] : null])) as Pick<Shared, OwnKey>),
    ...picked(first, SHARED),
    ...(!isShared('buffer') && { buffer: undefined }),
    chosen: commonChoices(summaries),
  };
}

/** What was chosen alike for every value. */
export function commonChoices(results: readonly { chosen: Choice[] }[]): Choice[] {
  return results[0].chosen.filter(({ name, value }) =>
    results.every(({ chosen }) => chosen.some((own) => own.name === name && own.value === value)),
  );
}

/** `changes` are those of its levels since the value before, if there are any. `unit` is in metres. */
export function groupSummary(
  { value, setsWithoutRows }: Value,
  folder: string,
  summary: Summary,
  changes: readonly Change[],
  unit: number | undefined,
): GroupSummary {
  return {
    value,
    folder,
    sets: summary.sets,
    sets_without_rows: setsWithoutRows,
    points: summary.points,
    ...picked(summary, OWN),
    levels: summary.levels.map((level, k) => withChange(level, changes.at(k), unit)),
    ...picked(summary, CARRIED),
  };
}

function withChange(level: LevelSummary, change?: Change, unit?: number): GroupLevel {
  const [gain_km2, loss_km2] = [change?.gain, change?.loss].map((area) =>
    area === undefined ? null : areaKm2(area, unit),
  );
  return { ...level, gain: change?.gain ?? null, loss: change?.loss ?? null, gain_km2, loss_km2 };
}

export function withoutChanges(group: GroupSummary): GroupSummary {
  return { ...group, levels: group.levels.map((level) => withChange(level)) };
}

const COLUMNS = ['alpha', 'probability_above', 'area', 'gain', 'loss', 'area_km2', 'gain_km2', 'loss_km2'] as const;
const SETTINGS = ['crs', 'max_edge', 'cell_size'] as const;
const ERRORS = ['area_error', 'area_error_km2'] as const;

/** A row for each value and level. */
export function areasTable({ groups, separate }: Overview): string {
  const settings = separate ? SETTINGS : [];
  const rows = groups.flatMap((group) =>
    group.levels.map((level) => [
      csvCell(group.value),
      csvCell(group.folder),
      group.sets,
      ...COLUMNS.map((name) => level[name] ?? ''),
      ...settings.map((name) => csvCell(String(group[name] ?? ''))),
      ...ERRORS.map((name) => level[name] ?? ''),
    ]),
  );
  const header = ['value', 'folder', 'sets', ...COLUMNS, ...settings, ...ERRORS];
  return [header, ...rows].map((row) => `${row.join()}\n`).join('');
}

export function blankWarnings({ by, list }: Values, folders: readonly string[], hasChanges: boolean): Warning[] {
  return list.flatMap(({ value, points }, i) => {
    if (!isBlank(value)) return [];
    const message = `${by} is ${value || 'empty'} for ${counted(points, 'point')}, mapped apart in the folder ${quoted(folders[i])}${hasChanges ? ', without gain or loss' : ''}.`;
    return [{ code: 'blank_group', message }];
  });
}
