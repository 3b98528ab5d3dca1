/** One taxon's row of results, from one set of records or from many. */
import type { Warning } from '../base/notices.js';
import { quantile } from '../base/quantile.js';
import type { Coordinates } from '../geometry/types.js';
import type { Diagnostics } from '../range/chains/diagnosis.js';
import type { CriterionColumns } from './criterion/columns.js';
import { thresholdMet, THRESHOLDS_KM2, type RangeMeasures, type Threshold } from './measures.js';

export const NO_LISTING =
  'A size threshold alone is no listing: criterion B also needs two of severe fragmentation or few locations, continuing decline, and extreme fluctuation.';

export const MEASURES = ['eoo', 'aoo'] as const;
export type Measure = (typeof MEASURES)[number];

/** The median, the middle 95%, and the share of the sets that are below each threshold. */
export type Spread = Record<
  `${Measure}_${'median_km2' | 'low_km2' | 'high_km2' | 'p_cr' | 'p_en' | 'p_vu'}`,
  number | null
>;

/** Of a table of records: how many are suspect, and the figures with them and without. Null where no record is left. */
export type SuspectColumns = { suspect: number } & Record<`${Measure}_${'all' | 'clean'}_km2`, number | null>;

/**
 * One result of `rangehull assess`: that of the whole input, or of one value of `by`. The figures are null where there
 * is no usable record. The medians, intervals and probabilities are present only for an input with many sets.
 */
export interface AssessResult extends Partial<Spread>, CriterionColumns, Partial<SuspectColumns> {
  name: string;
  /** The records used, in all sets together. */
  records: number;
  left_out: number;
  eoo_km2: number | null;
  aoo_km2: number | null;
  eoo_threshold: Threshold | null;
  aoo_threshold: Threshold | null;
  hull_km2: number | null;
  cylindrical_km2: number | null;
  aoo_mean_km2: number | null;
  aoo_max_km2: number | null;
  sets?: number;
  /** Of weighted sets: Kish's effective size. */
  effective_sets?: number | null;
  /** Of an input with many sets: the one with the middle extent, whose hull, cells and grid are given. */
  shown_set?: string | null;
  /** With `grid_lat`, the centre of the cells' azimuthal plane. */
  grid_lon: number | null;
  grid_lat: number | null;
  /** With `origin_y`, a corner of the grid in that plane. */
  origin_x: number | null;
  origin_y: number | null;
  /** Why there are no figures. */
  reason: string | null;
  /** What an assessor should know about the figures. */
  note: string | null;
  /** Of an input with many sets: the least effective size among `diagnostics`. */
  ess?: number | null;
  /** Of an input with many sets: the greatest R-hat among `diagnostics`. */
  rhat?: number | null;
  diagnostics?: Diagnostics | null;
  left_out_by_reason: Record<string, number>;
}

/** A result, with what its layers and its map are made from. */
export interface Assessed {
  result: AssessResult;
  warnings: Warning[];
  /** `rows` and `suspects` are those of its `RecordSet`. */
  shown?: {
    measures: RangeMeasures;
    xy: Coordinates;
    rows: Uint32Array;
    suspects?: Uint16Array;
    idOf: (index: number) => string;
  };
}

/** What is kept of each of many sets. */
export type Figures = Pick<
  RangeMeasures,
  'eooKm2' | 'aooKm2' | 'hullKm2' | 'cylindricalKm2' | 'aooMeanKm2' | 'aooMaxKm2' | 'isGlobal'
>;

/** Of a set with no points. */
export const NO_RANGE: Figures = {
  eooKm2: 0,
  aooKm2: 0,
  hullKm2: 0,
  cylindricalKm2: 0,
  aooMeanKm2: 0,
  aooMaxKm2: 0,
  isGlobal: false,
};

export function figuresOf({
  eooKm2,
  aooKm2,
  hullKm2,
  cylindricalKm2,
  aooMeanKm2,
  aooMaxKm2,
  isGlobal,
}: Figures): Figures {
  return { eooKm2, aooKm2, hullKm2, cylindricalKm2, aooMeanKm2, aooMaxKm2, isGlobal };
}

export function medianFigures(sets: readonly Figures[]): Figures {
  const median = (key: keyof Figures): number =>
    quantile(Float64Array.from(sets, (set) => Number(set[key])).sort(), 0.5);
  return {
    eooKm2: median('eooKm2'),
    aooKm2: median('aooKm2'),
    hullKm2: median('hullKm2'),
    cylindricalKm2: sets.some((set) => set.cylindricalKm2 === undefined) ? undefined : median('cylindricalKm2'),
    aooMeanKm2: median('aooMeanKm2'),
    aooMaxKm2: median('aooMaxKm2'),
    isGlobal: median('isGlobal') === 1,
  };
}

export function spreadOf(sets: readonly Figures[]): Spread {
  const entries = MEASURES.flatMap((measure) => {
    const areas = Float64Array.from(sets, (set) => set[`${measure}Km2`]).sort();
    const below = (limit: number): number => areas.filter((area) => area < limit).length / areas.length;
    const { CR, EN, VU } = THRESHOLDS_KM2[measure];
    const [median_km2, low_km2, high_km2] = [0.5, 0.025, 0.975].map((share) => quantile(areas, share));
    return Object.entries({ median_km2, low_km2, high_km2, p_cr: below(CR), p_en: below(EN), p_vu: below(VU) }).map(
      ([name, value]) => [`${measure}_${name}`, sets.length > 0 ? value : null],
    );
  });
  return Object.fromEntries(entries) as Spread;
}

export function figureColumns(
  figures: Figures | undefined,
): Pick<AssessResult, `${Measure}_${'km2' | 'threshold'}` | `${'hull' | 'cylindrical' | 'aoo_mean' | 'aoo_max'}_km2`> {
  return {
    eoo_km2: figures?.eooKm2 ?? null,
    aoo_km2: figures?.aooKm2 ?? null,
    eoo_threshold: (figures && thresholdMet('eoo', figures.eooKm2)) ?? null,
    aoo_threshold: (figures && thresholdMet('aoo', figures.aooKm2)) ?? null,
    hull_km2: figures?.hullKm2 ?? null,
    cylindrical_km2: figures?.cylindricalKm2 ?? null,
    aoo_mean_km2: figures?.aooMeanKm2 ?? null,
    aoo_max_km2: figures?.aooMaxKm2 ?? null,
  };
}

export function noteOn({ eooKm2, aooKm2, hullKm2, cylindricalKm2, aooMaxKm2, isGlobal }: Figures): string | null {
  const notes = [
    isGlobal && 'no hemisphere holds the records, so the extent is the whole globe',
    hullKm2 < aooKm2 && 'extent raised to the occupancy',
    cylindricalKm2 !== undefined &&
      thresholdMet('eoo', Math.max(cylindricalKm2, aooKm2)) !== thresholdMet('eoo', eooKm2) &&
      'the cylindrical extent is across a threshold',
    thresholdMet('aoo', aooMaxKm2) !== thresholdMet('aoo', aooKm2) &&
      'another grid origin takes the occupancy across a threshold',
  ];
  return notes.filter(Boolean).join('; ') || null;
}
