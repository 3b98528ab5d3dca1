/** Points that come as features: a geometry, with cells of attributes beside it. */
import { at } from '../../base/errors.js';
import { PointBuffer } from '../../geometry/points.js';
import type { Workspace } from '../../base/bytes.js';
import { stemOf } from '../../base/file-names.js';
import { PLAIN_STYLE } from '../text/numbers.js';
import { columnChoices, labelColumns } from './columns.js';
import { settleCrs, type CrsClaim } from './file-crs.js';
import { Regrouper } from './regroup.js';
import { labelOf, limitsOf, outOfRange, type Label, type Limits, type RowRules } from './rows.js';
import { RowFault, type Reason, type Tally } from './tally.js';
import type { FileFacts, PointFile, ReadSettings, SetStore } from './types.js';

export interface PointFeature {
  /** Its 1-based place in the file. */
  number: number;
  cells: string[];
  /** Its points; or what is wrong with its geometry; or why it is left out. */
  positions: readonly (readonly number[])[] | RowFault | Reason;
}

export interface FeatureSource extends Pick<FileFacts, 'format' | 'encoding' | 'warnings'> {
  name: string;
  names: string[];
  claim: CrsClaim | undefined;
  /** What messages call a feature: "record", "feature". */
  noun: string;
  /** Only the cells of the `wanted` columns need be filled. */
  batches(wanted: number[]): AsyncIterable<PointFeature[]> | Iterable<PointFeature[]>;
}

export async function openFeatures(
  source: FeatureSource,
  settings: ReadSettings,
  workspace: Workspace,
): Promise<PointFile> {
  const { name, names, format, encoding } = source;
  const labels = at(name, () => labelColumns(names, settings));
  const system = await settleCrs(source.claim, settings);
  const rules: RowRules = { names, ...labels, style: PLAIN_STYLE, limits: limitsOf(system.crs) };
  return {
    facts: {
      format,
      encoding,
      columns: names,
      crs: system.crs,
      isOneSet: labels.set === undefined,
      hasChains: labels.chain !== undefined,
      chosen: [...columnChoices(names, labels, settings), ...system.chosen],
      warnings: [...source.warnings, ...system.warnings],
    },
    load: (_, tally) => pack(source, rules, tally, workspace),
  };
}

async function pack(source: FeatureSource, rules: RowRules, tally: Tally, workspace: Workspace): Promise<SetStore> {
  const regrouper = new Regrouper(source.name, workspace);
  const whole: Label = { key: stemOf(source.name), chain: '' };
  const points = new PointBuffer();
  let current = rules.set === undefined ? whole : undefined;
  const flush = (): void => {
    if (current) regrouper.add({ ...current, xy: points.view() });
    points.length = 0;
  };
  for await (const batch of source.batches([rules.set, rules.chain].filter((column) => column !== undefined))) {
    for (const { number, cells, positions } of batch) {
      if (typeof positions === 'string') {
        tally.count(positions);
        continue;
      }
      const place = (): string => `${source.name}, ${source.noun} ${number}`;
      if (positions instanceof RowFault) {
        tally.reject(positions, place);
        continue;
      }
      const label = faultIn(positions, rules.limits) ?? labelOf(cells, rules, whole);
      if (positions.length === 0) tally.count('no_coordinates');
      if (label instanceof RowFault) {
        if (positions.length > 0) tally.reject(label, place);
        continue;
      }
      if (label.key !== current?.key || label.chain !== current.chain) flush();
      current = label;
      for (const [x, y] of positions) points.push(x, y);
    }
  }
  flush();
  return regrouper.finish();
}

function faultIn(positions: readonly (readonly number[])[], limits: Limits): RowFault | undefined {
  for (const position of positions) {
    for (let axis = 0; axis < 2; axis++) {
      const value = position[axis];
      if (!Number.isFinite(value)) return new RowFault(`${'xy'[axis]} is ${String(value)}, not a finite number.`);
      if (Math.abs(value) > limits[axis]) return outOfRange('xy'[axis], String(value), axis, limits);
    }
  }
  return undefined;
}
