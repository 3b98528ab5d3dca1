/** Esri ASCII grids: one `cellsize`, a numeric no-data value and plain decimals, as Esri documents them. */
import { withCapacity } from '../../../base/buffers.js';
import { plainDecimal, roundToDigits } from '../../../base/decimal.js';
import { checkChoice, usageError } from '../../../base/errors.js';
import { quoted } from '../../../base/wording.js';
import {
  cellBounds,
  cellHeightOf,
  hasSquareCells,
  type CellPosition,
  type GridSpec,
  type Raster,
} from '../../../grid/spec.js';
import { holds, noDataTaken, runLength, spareValue, storageOf, type RasterOptions, type Storage } from '../values.js';

/** The options of {@link writeEsriAscii}. */
export interface EsriAsciiOptions extends RasterOptions {
  /**
   * A number of decimals, or a function from a value to its text. With it, `type` is `float64` by default. Without it,
   * a value has the fewest plain digits that keep it in its `type`.
   */
  format?: number | ((value: number) => string);
  /**
   * Whether the header has `xllcorner` or `xllcenter`. The cells lie in the same place either way. By default it is the
   * grid's `position`, or else `corner`.
   */
  position?: CellPosition;
}

const CHUNK_BYTES = 1 << 18;
/** A longer run is quicker to copy by doubling. */
const SHORT_RUN_BYTES = 128;
const MAX_CACHED = 1 << 16;
const MAX_DECIMALS = 100;
const [SPACE, LF] = [0x20, 0x0a];
const NUMBER = /^ *[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)? *$/i;

/** The raster as an .asc file, in pieces that are each valid until the next. NaN is no-data. */
export function* esriAsciiChunks(raster: Raster, options: EsriAsciiOptions = {}): Generator<Uint8Array> {
  const { grid, values } = raster;
  checkChoice(options.position, 'position', ['corner', 'centre']);
  const type = options.type ?? (options.format === undefined ? undefined : 'float64');
  const storage = storageOf(raster, { ...options, type });
  const noData = options.noData ?? spareValue(raster, storage);
  if (Number.isNaN(noData))
    throw usageError({
      code: 'bad_option',
      problem: 'noData is NaN, which Esri ASCII lacks.',
      cure: 'Give a number, such as -9999.',
      option: 'noData',
    });
  const textOf = cached(formatter(storage, noData, options.format));
  yield new TextEncoder().encode(headerOf(grid, noData, options.position ?? grid.position));

  const rows = new RowWriter(textOf);
  for (let row = 0; row < grid.rows; row++) {
    rows.add(values, row * grid.columns, (row + 1) * grid.columns);
    if (rows.size >= CHUNK_BYTES || row === grid.rows - 1) yield rows.take();
  }
}

/** Rows of values as text. A run of one value is formatted once. */
class RowWriter {
  size = 0;
  private bytes = new Uint8Array(2 * CHUNK_BYTES);

  constructor(private readonly textOf: Formatter) {}

  add(values: ArrayLike<number>, start: number, end: number): void {
    for (let i = start; i < end;) {
      const times = runLength(values, i, end);
      this.repeat(this.textOf(values[i]), times);
      i += times;
    }
    this.bytes[this.size - 1] = LF;
  }

  /** What was written, valid until the next row. */
  take(): Uint8Array {
    const written = this.bytes.subarray(0, this.size);
    this.size = 0;
    return written;
  }

  private repeat(text: string, times: number): void {
    const start = this.size;
    const width = text.length + 1;
    const end = (this.size += times * width);
    const bytes = (this.bytes = withCapacity(this.bytes, end, start));
    for (let k = 0; k < text.length; k++) bytes[start + k] = text.charCodeAt(k);
    bytes[start + text.length] = SPACE;
    if (end - start <= SHORT_RUN_BYTES) for (let at = start + width; at < end; at++) bytes[at] = bytes[at - width];
    else
      for (let done = width; start + done < end; done *= 2)
        bytes.copyWithin(start + done, start, Math.min(start + done, end - done));
  }
}

function headerOf(grid: GridSpec, noData: number, position: CellPosition | undefined): string {
  const [west, south] = cellBounds(grid);
  const header = {
    ncols: grid.columns,
    nrows: grid.rows,
    ...(position === 'centre' ? { xllcenter: grid.minX, yllcenter: grid.minY } : { xllcorner: west, yllcorner: south }),
    // Esri has no words for oblong cells; these are GDAL's.
    ...(hasSquareCells(grid) ? { cellsize: grid.cellSize } : { dx: grid.cellSize, dy: cellHeightOf(grid) }),
    NODATA_value: noData,
  };
  return Object.entries(header)
    .map(([name, value]) => `${name} ${plainDecimal(value)}\n`)
    .join('');
}

type Formatter = (value: number) => string;

function formatter({ type, stored }: Storage, noData: number, format: EsriAsciiOptions['format']): Formatter {
  const missing = plain(noData);
  const write =
    format !== undefined
      ? chosenFormat(format, noData)
      : type === 'float32'
        ? (value: number): string => plain(shortestSingle(value))
        : plain;
  return (value) => (Number.isFinite(value) ? write(stored(value)) : missing);
}

/** GDAL takes a file without a decimal point to hold 32-bit integers, so a larger whole number gets one. */
function plain(value: number): string {
  return Number.isInteger(value) && !holds('int32', value) ? `${plainDecimal(value)}.0` : plainDecimal(value);
}

function chosenFormat(format: number | Formatter, noData: number): Formatter {
  if (typeof format !== 'function' && !(Number.isInteger(format) && format >= 0 && format <= MAX_DECIMALS))
    throw usageError({
      code: 'bad_option',
      problem: `format is ${quoted(String(format))}.`,
      cure: `Give a number of decimals up to ${MAX_DECIMALS}, or a function.`,
      option: 'format',
    });
  return (value) => {
    const text = typeof format === 'function' ? format(value) : value.toFixed(format).replace(/^-(?=[0.]+$)/, '');
    if (!NUMBER.test(text))
      throw usageError({
        code: 'bad_option',
        problem: `format wrote ${value} as ${quoted(String(text))}.`,
        cure: 'Return a number as text, with a decimal point.',
        option: 'format',
      });
    if (Number(text) === noData) throw noDataTaken(noData);
    return text;
  };
}

/** Counts and probabilities take few values. A surface takes too many for a cache to help, and soon gives it up. */
function cached(format: Formatter): Formatter {
  const cache = new Map<number, string>();
  return (value) => {
    if (cache.size === MAX_CACHED) return format(value);
    let text = cache.get(value);
    if (text === undefined) cache.set(value, (text = format(value)));
    return text;
  };
}

/** The fewest digits that read back as the same single-precision number, so that .asc and .tif agree. */
function shortestSingle(single: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = roundToDigits(single, digits);
    if (Math.fround(short) === single) return short;
  }
  return roundToDigits(single, 9);
}
