/** What `assess` takes, and what it says. */
import type { THRESHOLDS_KM2 } from '../../assess/measures.js';
import type { AssessResult } from '../../assess/result.js';
import type { Choice, Warning } from '../../base/notices.js';
import type { ResamplingSummary } from '../../input/records/resampling.js';
import type { SuspectSummary } from '../../input/suspects/screening.js';
import type { CommandOptions } from '../../options/commands.js';
import type { Methods } from '../../report/html/methods.js';
import type { RunRecord } from '../run-record.js';
import type { SelectionSummary } from '../selection.js';

/** The flags of `rangehull assess` in camelCase. `output` is optional. */
export type RunAssessOptions = CommandOptions<'assess'>;

/** How the sites, subpopulations and the rest were found. */
export interface CriterionSummary {
  subpopulation_radius_km: number;
  location_cell_km: number;
  /** That the locations are a proxy. */
  caution: string;
  /** The files' names. Each of these four is present only with its option. */
  threats?: string;
  protected?: string;
  alpha?: number;
  since?: number;
}

/** What `rangehull assess --json` prints. */
export interface AssessSummary {
  schema_version: 1;
  results: AssessResult[];
  /** The records used, in all results together. */
  records: number;
  /** The input's system. */
  crs: string | null;
  thresholds_km2: typeof THRESHOLDS_KM2;
  /** That a threshold alone is no listing. */
  caution: string;
  criterion_b: CriterionSummary;
  /** Present with `resample`. */
  resampling?: ResamplingSummary;
  /** Present with `burnIn` or `thin`. */
  selections?: SelectionSummary[];
  /** Present for a table of records. */
  suspects?: SuspectSummary;
  skipped: number;
  skipped_by_reason: Record<string, number>;
  files: string[];
  chosen: Choice[];
  warnings: Warning[];
  methods: Methods;
  run: RunRecord;
}
