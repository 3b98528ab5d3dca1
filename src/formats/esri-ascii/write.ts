/** Esri ASCII grids: one `cellsize`, a numeric no-data value and plain decimals, as Esri documents them. */
import { plainDecimal, roundToDigits } from '../../base/decimal.js';
import { cellBounds, type Raster } from '../../grid/spec.js';
import { storesIntegers, type RasterOptions } from '../raster-values.js';

const NO_DATA = -9999;
const CHUNK_BYTES = 1 << 18;
/** A single-precision number in plain decimals, with its sign and a space. */
const MAX_VALUE_BYTES = 60;
const MAX_CACHED = 1 << 16;
const [SPACE, LF] = [0x20, 0x0a];

/** The raster as an .asc file, in pieces that are each valid until the next. NaN is no-data. */
export function* esriAsciiChunks(raster: Raster, options: RasterOptions = {}): Generator<Uint8Array> {
  const { grid, values } = raster;
  const [west, south] = cellBounds(grid);
  const header = {
    ncols: grid.columns,
    nrows: grid.rows,
    xllcorner: west,
    yllcorner: south,
    cellsize: grid.cellSize,
    NODATA_value: NO_DATA,
  };
  const encoder = new TextEncoder();
  yield encoder.encode(
    Object.entries(header)
      .map(([name, value]) => `${name} ${plainDecimal(value)}\n`)
      .join(''),
  );

  const isWhole = storesIntegers(raster, options);
  const cache = new Map<number, string>();
  const textOf = (value: number): string => {
    let text = cache.get(value);
    if (!text) {
      const stored = !Number.isFinite(value)
        ? NO_DATA
        : isWhole
          ? value
          : shortestSingle(value / (options.divisor ?? 1));
      text = `${plainDecimal(stored)} `;
      if (cache.size < MAX_CACHED) cache.set(value, text);
    }
    return text;
  };
  const chunk = new Uint8Array(CHUNK_BYTES + grid.columns * MAX_VALUE_BYTES);
  let used = 0;
  for (let row = 0; row < grid.rows; row++) {
    used = writeRow(values, row * grid.columns, (row + 1) * grid.columns, textOf, chunk, used);
    if (used < CHUNK_BYTES && row < grid.rows - 1) continue;
    yield chunk.subarray(0, used);
    used = 0;
  }
}

function writeRow(
  values: ArrayLike<number>,
  from: number,
  to: number,
  textOf: (value: number) => string,
  chunk: Uint8Array,
  used: number,
): number {
  for (let i = from; i < to;) {
    const value = values[i];
    const text = textOf(value);
    do {
      for (let k = 0; k < text.length; k++) chunk[used++] = text.charCodeAt(k);
    } while (++i < to && values[i] === value);
  }
  if (chunk[used - 1] === SPACE) chunk[used - 1] = LF;
  return used;
}

/** The fewest digits that read back as the same single-precision number, so that .asc and .tif agree. */
function shortestSingle(value: number): number {
  const single = Math.fround(value);
  for (let digits = 6; digits < 9; digits++) {
    if (Math.fround(roundToDigits(single, digits)) === single) return roundToDigits(single, digits);
  }
  return roundToDigits(single, 9);
}
