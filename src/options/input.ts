/** The options that say how points are read, and which of them count. */
import { usageError } from '../base/errors.js';
import { inGroup, type OptionsOf, type OptionTable } from '../base/options.js';
import { COORDINATE_UNITS, isLength } from '../base/units.js';
import type { RunOptions } from './running.js';

export const DIALECT = {
  delimiter: { kind: 'text', value: 'mark', help: 'comma, semicolon, tab, pipe, space, or the character itself' },
  decimal: { kind: 'choice', value: 'mark', choices: ['.', ','], help: 'the decimal mark: . or ,' },
} as const satisfies OptionTable;

/** What the points reader takes. */
export const READING = {
  unit: {
    kind: 'choice',
    value: 'unit',
    choices: COORDINATE_UNITS,
    help: 'the unit of coordinates that have no system: m, km, ft or us-ft',
  },
  x: { kind: 'column', help: 'the x, longitude or WKT column, by name or by number from 1' },
  y: { kind: 'column', help: 'the y or latitude column' },
  z: { kind: 'column', help: 'the z column, or none' },
  set: { kind: 'column', help: "the column that names each row's set, or none" },
  chain: { kind: 'column', help: "the column that names each set's chain" },
  ...DIALECT,
  skipBad: { kind: 'boolean', help: 'leave out and count unreadable rows, instead of stopping' },
  where: {
    kind: 'text',
    value: 'condition',
    isOneOrMany: true,
    help: "keep rows that match, such as 'year >= 2020' or 'country in AU,NZ'",
  },
  keepFlagged: {
    kind: 'boolean',
    help: 'keep absences, marked outliers, records that the IUCN excludes, and no-data heights',
  },
  layer: {
    kind: 'text',
    value: 'name',
    help: 'the layer of a GeoPackage or GPX file, the sheet of a workbook, or the member of a zip',
  },
  coords: {
    kind: 'text',
    value: 'name[,name]',
    help: 'in sampler output: the array of pairs, or the arrays of x and y',
  },
  present: {
    kind: 'text',
    value: 'name',
    help: 'the inclusion indicator: an array in sampler output, or else a column',
  },
  rescale: {
    kind: 'numbers',
    count: 3,
    value: 'factor,x0,y0',
    help: "undo a model's scaling: x becomes x0 + factor * x",
  },
} as const satisfies OptionTable;

const CRS = { kind: 'crs', help: "the input's system: EPSG code, PROJ string, WKT, a .prj file, or none" } as const;

/** For a command that chooses its own planes. */
export const INPUT_AS_IT_IS = inGroup('Reading points', { crs: CRS, ...READING });

export const INPUT = inGroup('Reading points', {
  crs: CRS,
  toCrs: { kind: 'crs', help: "the system to work in (default: the input's; for degrees, an equal-area one)" },
  ...READING,
});

export const SELECTION = {
  burnIn: { kind: 'integer', value: 'k', min: 0, default: 0, help: "drop each chain's first k sets" },
  thin: { kind: 'integer', value: 'k', min: 1, default: 1, help: 'then keep the first of every k sets' },
  maxSets: { kind: 'integer', min: 1, help: 'stop after n sets' },
} as const satisfies OptionTable;

export const RECORDS = inGroup('Records', {
  pool: { kind: 'boolean', help: 'the input files together are one set of records' },
  exclude: { kind: 'ids', help: 'records to leave out: a file with an id on each line, or ids with commas' },
  clean: { kind: 'boolean', help: 'leave out the suspect records, such as far outliers and those with lost signs' },
  id: {
    kind: 'column',
    help: 'the column of ids (default: gbifID, occurrenceID, id or the like, or else the row number)',
  },
  resample: { kind: 'integer', min: 1, max: 1_000_000, help: 'make n sets from one table of records' },
  uncertainty: { kind: 'length_or_column', help: 'move each record within this distance; a column is in metres' },
  defaultUncertainty: { kind: 'length', help: 'for records whose uncertainty is blank (default: they stay put)' },
  keep: {
    kind: 'number',
    value: 'share',
    default: 1,
    help: 'the share of the records in each set, such as 0.8 (default: 1)',
  },
  seed: {
    kind: 'integer',
    value: 'k',
    min: 0,
    default: 1,
    help: 'for --resample and weights: the same seed gives the same sets (default: 1)',
  },
});

/** How to read points, wherever they are read. A column is its name or its number from 1. */
export type ReadOptions = OptionsOf<typeof READING>;

/**
 * The flags of `rangehull info` in camelCase, which say how to read the input; see the command reference.
 *
 * @noInheritDoc
 */
export interface InputOptions extends ReadOptions, Pick<OptionsOf<typeof INPUT>, 'crs' | 'toCrs'>, RunOptions {}

export type Selection = OptionsOf<typeof SELECTION>;
export type RecordOptions = OptionsOf<typeof RECORDS>;

export function checkRecordOptions(options: RecordOptions & Selection & Pick<ReadOptions, 'set'>): void {
  const { resample, uncertainty, defaultUncertainty, keep, burnIn, thin } = options;
  if (options.pool && options.set !== undefined && options.set !== 'none')
    throw usageError({
      code: 'conflicting_options',
      problem: '--pool makes one set of all the records, and --set makes several.',
      cure: 'Leave one of them out.',
      option: 'pool',
    });
  if (keep !== undefined && !(keep > 0 && keep <= 1))
    throw usageError({
      code: 'bad_option',
      problem: `--keep cannot be ${keep}.`,
      cure: 'Give a share above 0 and up to 1, such as 0.8.',
      option: 'keep',
    });
  if (resample === undefined) {
    const given = Object.entries({ uncertainty, 'default-uncertainty': defaultUncertainty, keep });
    const idle = given.find(([, value]) => value !== undefined);
    if (idle)
      throw usageError({
        code: 'missing_option',
        problem: `--${idle[0]} does nothing without --resample.`,
        cure: 'Add --resample 1000, or leave it out.',
        option: 'resample',
      });
    return;
  }
  if (uncertainty === undefined && keep === undefined) {
    throw usageError({
      code: 'missing_option',
      problem: '--resample needs --uncertainty or --keep, or every set would be the same.',
      cure: 'Give --uncertainty a length or a column of metres, or --keep a share of the records.',
      option: 'uncertainty',
    });
  }
  if (defaultUncertainty !== undefined && (uncertainty === undefined || isLength(uncertainty)))
    throw usageError({
      code: 'missing_option',
      problem: '--default-uncertainty fills the blanks of a column, and none is named.',
      cure: 'Name it with --uncertainty.',
      option: 'uncertainty',
    });
  if ((burnIn ?? 0) > 0 || (thin ?? 1) > 1)
    throw usageError({
      code: 'conflicting_options',
      problem: 'Resampled sets are independent, so --burn-in and --thin have no use.',
      cure: 'Leave them out.',
      option: 'burnIn',
    });
}
