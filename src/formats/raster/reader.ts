/** An open raster of any format: its system settled, its no-data made NaN, whole or row by row. */
import { checkChoice, dataError, usageError } from '../../base/errors.js';
import type { Choice, Warning } from '../../base/notices.js';
import type { OptionKind } from '../../base/options.js';
import { MONITOR_TYPES, report, type Monitor } from '../../base/progress.js';
import { counted, grouped } from '../../base/wording.js';
import type { Crs } from '../../crs/types.js';
import type { CellPosition, GridSpec, Raster } from '../../grid/spec.js';
import { settleCrs } from '../files/crs-claim.js';
import { statedGrid, type CellOptions, type Cells, type RasterHeader } from './header.js';

/** 2 GiB of doubles. */
const MAX_WHOLE_CELLS = 2 ** 28;
const MAX_COLUMNS = 2 ** 24;
const MAX_CELLS = 2 ** 36;
/** Esri's, for a grid that names none. */
const IMPLIED_NO_DATA = -9999;

export interface RasterReadOptions extends CellOptions, Monitor {
  /** The stored value that means no data, in place of the file's; NaN for none. */
  noData?: number;
}

/** Those of `RasterReadOptions`, and the system that a caller may give. */
export const RASTER_OPTION_TYPES = {
  band: 'integer',
  decimal: 'choice',
  noData: 'number',
  ...MONITOR_TYPES,
  crs: 'crs',
} satisfies Record<keyof RasterReadOptions | 'crs', OptionKind>;

/** What is known of a raster file, besides its values. */
export interface RasterFacts {
  format: RasterHeader['format'];
  grid: GridSpec;
  /** Whether an Esri ASCII header gives a corner or a centre. */
  position: CellPosition | undefined;
  crs: Crs | undefined;
  /** How many bands the file has. */
  bands: number;
  /** How the file stores a value: `text`, `int16`, `float32` and so on. */
  type: string;
  /** What stands for no data in the file. In the values it is NaN. */
  noData: number | undefined;
  chosen: Choice[];
  /** The list is complete once the last row is read. */
  warnings: Warning[];
}

/** A whole raster, with the facts of its file. Its `values` have NaN for no data. */
export interface RasterData extends RasterFacts, Raster<Float64Array> {}

/**
 * An open raster. Its values can be read once, by `rows` or by `read`, and the file closes however reading stops. Rows
 * take little memory from any file, and from a stream of plain Esri ASCII.
 */
export interface RasterReader extends RasterFacts {
  /** Yields the rows from north to south, with NaN for no data. A row stays valid after the next is read. */
  rows(): AsyncGenerator<Float64Array>;
  /** Reads all the values. A raster of over 2²⁸ cells is refused. */
  read(): Promise<RasterData>;
  /** Closes the file, for when the values are not wanted. */
  close(): void;
}

/** `crs` is the user's system, or `null` to ignore the file's. `release` frees what the header reads from. */
export async function readerOf(
  name: string,
  header: RasterHeader,
  options: RasterReadOptions & { crs: Crs | null | undefined },
  release: () => void,
): Promise<RasterReader> {
  const { columns, rows, format } = header;
  checkChoice(options.decimal, '--decimal', ['.', ',']);
  const cells = await header.cells(options);
  const size = `${grouped(columns)} by ${grouped(rows)} cells`;
  if (columns > MAX_COLUMNS || columns * rows > MAX_CELLS) {
    throw dataError({
      code: 'past_limit',
      place: name,
      problem: `its header promises ${size}, past the limits of ${grouped(MAX_COLUMNS)} columns and ${grouped(MAX_CELLS)} cells.`,
      cure: 'Mend the header, or cut the raster into parts.',
    });
  }
  // --crs is the cure for a system that cannot be read.
  const claim = await header.claim().catch((error: unknown) => {
    if (options.crs === undefined) throw error;
    return undefined;
  });
  const system = await settleCrs(claim, { crs: options.crs });
  const { bands, type, warnings } = cells;
  warnings.push(...system.warnings);
  const noData = options.noData ?? cells.noData;
  const facts = {
    format,
    grid: statedGrid(header),
    position: header.position,
    crs: system.crs,
    bands,
    type,
    noData,
    chosen: system.chosen,
    warnings,
  };

  let isSpent = false;
  const close = (): void => {
    isSpent = true;
    release();
  };
  async function* blocks(whole?: Float64Array): AsyncGenerator<Float64Array> {
    if (isSpent)
      throw usageError({ code: 'stale_object', problem: `${name} has been read or closed.`, cure: 'Open it again.' });
    isSpent = true;
    try {
      yield* cleanBlocks(name, cells, facts, options, whole);
    } finally {
      close();
    }
  }
  return {
    ...facts,
    close,
    async *rows() {
      for await (const block of blocks())
        for (let at = 0; at < block.length; at += columns) yield block.subarray(at, at + columns);
    },
    async read() {
      if (columns * rows > MAX_WHOLE_CELLS) {
        close();
        throw dataError({
          code: 'past_limit',
          place: name,
          problem: `its ${size} are past the limit of ${grouped(MAX_WHOLE_CELLS)} that are read whole.`,
          cure: 'Cut it or coarsen it, with gdal_translate, say.',
        });
      }
      const values = new Float64Array(columns * rows);
      let filled = 0;
      for await (const block of blocks(values)) {
        if (block.buffer !== values.buffer) values.set(block, filled);
        filled += block.length;
      }
      return { ...facts, values };
    },
  };
}

async function* cleanBlocks(
  name: string,
  cells: Cells,
  facts: RasterFacts,
  monitor: Monitor,
  whole: Float64Array | undefined,
): AsyncGenerator<Float64Array> {
  const { grid, warnings, noData, type } = facts;
  const isImplied = noData === undefined && facts.format === 'Esri ASCII';
  const [low, high] = spanOf(isImplied ? IMPLIED_NO_DATA : (noData ?? NaN), type);
  const counts = { marked: 0, infinite: 0 };
  let done = 0;
  for await (const block of cells.blocks(whole)) {
    clean(block, low, high, counts);
    const { scaling } = cells;
    if (scaling) for (let i = 0; i < block.length; i++) block[i] = block[i] * scaling.scale + scaling.offset;
    report(monitor, { stage: 'plan', fraction: (done += block.length) / (grid.columns * grid.rows), sets: 0 });
    yield block;
  }
  if (isImplied && counts.marked > 0) {
    const message = `${name} has no NODATA_value, so ${IMPLIED_NO_DATA}, in ${counted(counts.marked, 'cell')}, is no data, as in ArcGIS. To keep it as a value, give the header another NODATA_value.`;
    warnings.push({ code: 'no_data_assumed', message });
  }
  if (counts.infinite > 0)
    warnings.push({
      code: 'infinite_values',
      message: `${name} is infinite in ${counted(counts.infinite, 'cell')}, read as no data.`,
    });
}

/** The stored values that mean `noData`. Writers often give it to other digits in the header than in the cells. */
function spanOf(noData: number, type: string): [low: number, high: number] {
  const isExtreme = Number.isFinite(noData) && Math.abs(noData) > 1e30;
  if (isExtreme) return [noData - Math.abs(noData) * 1e-5, noData + Math.abs(noData) * 1e-5];
  const single = Math.fround(noData);
  if (type === 'float32') return [single, single];
  return type === 'text' && !Number.isInteger(noData)
    ? [Math.min(noData, single), Math.max(noData, single)]
    : [noData, noData];
}

function clean(block: Float64Array, low: number, high: number, counts: { marked: number; infinite: number }): void {
  for (let i = 0; i < block.length; i++) {
    const value = block[i];
    if (value >= low && value <= high) counts.marked++;
    else if (Math.abs(value) === Infinity) counts.infinite++;
    else continue;
    block[i] = NaN;
  }
}
