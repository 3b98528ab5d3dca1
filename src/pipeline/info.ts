import { distinct, type Choice, type Warning } from '../base/notices.js';
import { report } from '../base/progress.js';
import { COORDINATE_UNITS, unitName } from '../base/units.js';
import { sameCrs } from '../crs/types.js';
import { Tally } from '../formats/points/tally.js';
import { NeedsRegrouping, type FileFacts, type ReadSettings } from '../formats/points/types.js';
import { readSets, watchFor } from '../formats/points/store.js';
import { emptyBounds, extend, isEmpty } from '../geometry/bounds.js';
import { positionsOf } from '../geometry/ring.js';
import type { Bounds } from '../geometry/types.js';
import { FileSession } from '../node/file-session.js';
import { listInputs, nameInputs, type Input } from './inputs.js';
import { OpenFiles } from './open-files.js';
import { checkChoice, type InputOptions } from './options.js';
import { Survey } from './survey.js';
import { moverFor, readSettingsOf, workingUnit } from './working-system.js';

/** What `rangehull info --json` prints. Where there are several files, the first speaks for all. */
export interface PointsInfo {
  format: string;
  encoding: string | null;
  columns: string[] | null;
  files: number;
  sets: number;
  points: number;
  points_per_set: { min: number; max: number } | null;
  /** In `crs`. */
  bounds: Bounds | null;
  crs: string | null;
  crs_name: string | null;
  unit: string | number | null;
  skipped: number;
  skipped_by_reason: Record<string, number>;
  chosen: Choice[];
  warnings: Warning[];
}

/** The job of `rangehull info`: reads all of the points, and says what they are and how they were read. */
export async function runInfo(paths: string | readonly string[], options: InputOptions = {}): Promise<PointsInfo> {
  checkChoice(options.unit, '--unit', COORDINATE_UNITS);
  const settings = await readSettingsOf(options);
  const session = new FileSession();
  try {
    const inputs = await listInputs(paths, session, options.signal);
    return await describe(inputs, settings, false, options).catch((error: unknown) => {
      if (!(error instanceof NeedsRegrouping)) throw error;
      return describe(inputs, settings, true, options);
    });
  } finally {
    session.close();
  }
}

async function describe(
  inputs: Input[],
  settings: ReadSettings,
  regroup: boolean,
  options: InputOptions,
): Promise<PointsInfo> {
  const files = new OpenFiles(inputs, settings, regroup);
  const [survey, tally, bounds] = [new Survey(), Tally.for(settings), emptyBounds()];
  let [sets, points, min, max] = [0, 0, Infinity, 0];
  let [chosen, warnings]: [Choice[], Warning[]] = [[], []];
  try {
    const first = await files.facts(0);
    for (const index of inputs.keys()) {
      const facts = await files.facts(index);
      const { store, tally: loading } = await files.load(index);
      const [visit, watch] = [await survey.visit(facts), watchFor(store)];
      const mover = await moverFor(store.name, facts.crs, {
        crs: first.crs,
        place: sameCrs(facts.crs, first.crs) ? undefined : survey.place,
      });
      tally.add(loading);
      chosen = distinct([...chosen, ...facts.chosen]);
      warnings = distinct([...warnings, ...facts.warnings]);
      for (const set of readSets(store, tally)) {
        watch?.check(set);
        visit(set);
        mover.move(set);
        extend(bounds, set.xy);
        const size = set.xy.length / 2;
        [points, min, max] = [points + size, Math.min(min, size), Math.max(max, size)];
        if (++sets % 256 === 0)
          report(options, { stage: 'plan', fraction: (index + set.start / store.source.size) / inputs.length, sets });
      }
      files.release(index);
    }
    const { crs } = first;
    const unit = workingUnit(crs, crs, options);
    return {
      format: first.format,
      encoding: first.encoding ?? null,
      columns: first.columns ?? null,
      files: inputs.length,
      sets,
      points,
      points_per_set: sets > 0 ? { min, max } : null,
      bounds: isEmpty(bounds) ? null : bounds,
      crs: crs?.id ?? null,
      crs_name: crs?.name ?? null,
      unit:
        unit === undefined
          ? null
          : crs && !crs.projection
            ? unit === 1
              ? 'degree'
              : 'grad'
            : (unitName(unit) ?? unit),
      skipped: tally.skipped,
      skipped_by_reason: tally.leftOut(),
      chosen,
      warnings: [...warnings, ...(await placeWarnings(first, survey, unit, nameInputs(inputs))), ...tally.warnings()],
    };
  } finally {
    files.close();
  }
}

async function placeWarnings(
  { crs }: FileFacts,
  survey: Survey,
  unit: number | undefined,
  name: string,
): Promise<Warning[]> {
  if (crs) return (await import('../crs/cautions.js')).placeCautions(crs, positionsOf(survey.sample()));
  // This length fits any data, so that doubt about degrees is a warning here and never an error.
  return unit === undefined ? survey.degreeWarnings(name, [-1]) : [];
}
