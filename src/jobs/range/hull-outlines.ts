/** What `hull` makes of a log: its features, its warnings and its summary. */
import type { Choice, Warning } from '../../base/notices.js';
import { regionArea } from '../../geometry/ring.js';
import type { Feature } from '../../geometry/types.js';
import type { Input } from '../../input/list.js';
import type { ResamplingSummary } from '../../input/records/resampling.js';
import { areaKm2 } from '../../range/features.js';
import { BlockReader } from '../../range/log-block.js';
import type { WeightSummary } from '../../range/weights/weighing.js';
import type { Shape } from '../../shape/choice.js';
import { bufferSummary } from './delivery/summary.js';
import { blocksOf, logChoices, logWarnings, type OutlineLog } from './log.js';
import { weightsOfLog } from './weighted-log.js';

/** A metre in 100 km: coarser than for levels, as there may be a hundred thousand outlines. */
export const OUTLINE_TOLERANCE = 1e-5;
export const OUTLINE_INTEGERS = ['set', 'chain', 'points'];

/** What `rangehull hull --json` prints. */
export interface HullSummary {
  sets: number;
  points: number;
  crs: string | null;
  shape: Shape;
  radius: number | null;
  max_edge: number | null;
  buffer?: number;
  /** Present, as is `empty_share`, with a buffer or where any set is empty. */
  empty_sets?: number;
  empty_share?: number;
  resampling?: ResamplingSummary;
  /** Where the sets have weights. Each is written once, with its share of the weight. */
  weights?: WeightSummary;
  skipped: number;
  skipped_by_reason: Record<string, number>;
  chosen: Choice[];
  warnings: Warning[];
  /** Present, as are `separate` and `groups`, with the option `by`. */
  by?: string;
  /** If true, the settings above are null unless every value has the same. */
  separate?: boolean;
  groups?: ({ value: string } & Pick<
    HullSummary,
    'sets' | 'points' | 'crs' | 'radius' | 'max_edge' | 'empty_share' | 'weights'
  >)[];
}

export function hullSummary(log: OutlineLog, warnings: Warning[]): HullSummary {
  const { plan, totals, skippedRows } = log;
  return {
    sets: totals.sets,
    points: totals.points,
    crs: plan.system.crs?.id ?? null,
    shape: plan.shape,
    radius: plan.radius ?? null,
    max_edge: plan.shape === 'chi' ? (plan.maxEdge ?? null) : null,
    ...bufferSummary(log),
    ...(plan.resampling && { resampling: plan.resampling }),
    ...(plan.weights && { weights: weightsOfLog(log).summary }),
    skipped: skippedRows.total,
    skipped_by_reason: skippedRows.leftOut(),
    chosen: logChoices(log),
    warnings,
  };
}

export async function hullWarnings(log: OutlineLog): Promise<Warning[]> {
  return [...(await logWarnings(log)), ...log.totals.warnings(log.plan.shape, 'Its geometry is null.')];
}

function numberOrText(text: string): number | string {
  return /^(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}

/** One feature for each set, each in a batch of its own, since outlines have nothing to do with each other. */
export function* outlinesOf(log: OutlineLog, inputs: readonly Input[]): Generator<Feature[]> {
  const weights = log.plan.weights && weightsOfLog(log);
  let number = 0;
  for (const block of blocksOf(log.segments())) {
    for (const record = new BlockReader(block); record.next();) {
      const { key, chain, group } = record.label();
      const region = record.region();
      const area = regionArea(region);
      number++;
      const properties = {
        ...(log.plan.by !== undefined && { value: group }),
        set: key === '' ? number : numberOrText(key),
        ...(chain !== '' && { chain: numberOrText(chain) }),
        ...(inputs.length > 1 && { file: inputs[record.file].path }),
        ...(weights && { weight: weights.values[number - 1] / weights.total }),
        points: record.points,
        area,
        area_km2: areaKm2(area, log.plan.system.unit),
      };
      yield [{ geometry: { type: 'polygon', parts: region }, properties }];
    }
  }
}
