/** The raster reader for callers who hold bytes or a stream, not files. */
import { MemoryBytes, readBytes, type InputFile } from '../../base/bytes.js';
import { screenOptions } from '../../base/option-types.js';
import { besideAmong, gather, givenCrs, isWhole, partsOf, type Content } from '../files/content.js';
import { openEsriAscii, startsAsEsriAscii } from './esri-ascii/header.js';
import type { RasterHeader } from './header.js';
import { openRasterHeader } from './open.js';
import { RASTER_OPTION_TYPES, readerOf, type RasterData, type RasterReader, type RasterReadOptions } from './reader.js';
import { withSidecars } from './sidecars.js';

/** The options of {@link readRaster} and {@link openRaster}. */
export interface ReadRasterOptions extends RasterReadOptions {
  /** The file's name, for messages. */
  name?: string;
  /** The raster's system, in place of the file's: a code, a PROJ string or WKT; `none` to ignore the file's. */
  crs?: string | number;
  /** The files that go with it, by extension or by name: `{ prj }`, `{ tfw }`. */
  companions?: Record<string, Content>;
}

const HEAD_BYTES = 1 << 12;
const IN_MEMORY = { scratch: (): MemoryBytes => new MemoryBytes() };

/**
 * A reader of the rows of any raster that {@link readRaster} takes. A stream of GeoTIFF, zip, gzip or UTF-16 is first
 * gathered in memory. A stream is ended once its values are read, or on `close`.
 */
export async function openRaster(content: Content, given: ReadRasterOptions = {}): Promise<RasterReader> {
  const { options, warnings } = screenOptions(given, { ...RASTER_OPTION_TYPES, name: 'text', companions: 'object' });
  const reader = await openContent(content, options);
  reader.warnings.unshift(...warnings);
  return reader;
}

async function openContent(content: Content, options: ReadRasterOptions): Promise<RasterReader> {
  const { name = 'input' } = options;
  const [crs, beside] = [await givenCrs(options.crs), besideAmong(options.companions)];
  if (isWhole(content)) {
    const header = await openRasterHeader({ name, source: await gather(content), beside }, IN_MEMORY);
    return readerOf(name, header, { ...options, crs }, () => undefined);
  }
  const parts = partsOf(content);
  const release = (): void => void parts.return().catch(() => undefined);
  try {
    return await readerOf(name, await headerOfStream({ name, beside }, parts), { ...options, crs }, release);
  } catch (error) {
    release();
    throw error;
  }
}

/**
 * All of an Esri ASCII grid or a GeoTIFF, from text, bytes or a stream, with NaN for no data. The format is told by the
 * content. Either may be gzipped, or be the one raster in a zip, with its sidecars.
 */
export async function readRaster(content: Content, options: ReadRasterOptions = {}): Promise<RasterData> {
  return (await openRaster(content, options)).read();
}

/** Plain text is read as it comes. GeoTIFF, gzip and UTF-16 are gathered first. */
async function headerOfStream(
  file: Omit<InputFile, 'source'>,
  parts: AsyncGenerator<Uint8Array, void>,
): Promise<RasterHeader> {
  const source = new MemoryBytes();
  while (source.size < HEAD_BYTES) {
    const part = await parts.next();
    if (part.done) break;
    source.write(part.value);
  }
  const isPlain = source.size >= HEAD_BYTES && startsAsEsriAscii(source) && !readBytes(source, 0, 16).includes(0);
  const header = isPlain && openEsriAscii({ ...file, source }, IN_MEMORY, parts);
  if (header) return withSidecars(header, { ...file, source });
  for await (const part of parts) source.write(part);
  return openRasterHeader({ ...file, source }, IN_MEMORY);
}
