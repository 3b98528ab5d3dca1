/** A raster as the input of a job. */
import { usageError } from '../base/errors.js';
import { listed } from '../base/wording.js';
import { loadProjections } from '../crs/load.js';
import { describeCrs, sameCrs } from '../crs/types.js';
import { unpackedStart } from '../formats/files/gzip.js';
import { binaryFormatOf } from '../formats/files/signatures.js';
import { isZipOfRasters, looksLikeRaster, openRasterHeader } from '../formats/raster/open.js';
import { readerOf, type RasterFacts, type RasterReader, type RasterReadOptions } from '../formats/raster/reader.js';
import { cellBounds } from '../grid/spec.js';
import { inSession, type Host } from '../host/host.js';
import type { InputOptions } from '../options/input.js';
import type { Input } from './list.js';
import { crsFromFlag, readSettingsOf } from './settings.js';
import { NO_PLACE, workingUnit, type WorkingSystem } from './working-system.js';

/**
 * The options of {@link readRasterFile} and {@link openRasterFile}. `crs` is the system, in place of the file's; `none`
 * ignores the file's.
 *
 * @interface
 */
export type RasterFileOptions = RasterReadOptions & Pick<InputOptions, 'crs'>;
const POINT_OPTIONS = [
  'x',
  'y',
  'z',
  'set',
  'chain',
  'delimiter',
  'where',
  'coords',
  'present',
  'rescale',
  'layer',
] as const;

/** By its content. */
function isRasterInput(host: Host, { path, spooled }: Input): Promise<boolean> {
  return inSession(host, async (session) => {
    const file = spooled ?? (await session.open(path));
    return (
      /\.tiff?$/i.test(path) ||
      looksLikeRaster(binaryFormatOf(file) === 'gzip' ? await unpackedStart(file) : file.source) ||
      (await isZipOfRasters(file, session))
    );
  });
}

/** The first of the inputs that is a raster. */
export async function findRaster(host: Host, inputs: readonly Input[]): Promise<Input | undefined> {
  for (const input of inputs) if (await isRasterInput(host, input)) return input;
  return undefined;
}

/** Opens an Esri ASCII grid or a GeoTIFF, with the files beside it. They close with the reader. */
export async function openRasterInput(
  host: Host,
  { path, spooled }: Pick<Input, 'path' | 'spooled'>,
  options: RasterFileOptions,
): Promise<RasterReader> {
  const { crs } = await readSettingsOf(host, options);
  const session = host.session();
  try {
    const file = spooled ?? (await session.open(path));
    return await readerOf(file.name, await openRasterHeader(file, session), { ...options, crs }, session.close);
  } catch (error) {
    session.close();
    throw error;
  }
}

/** Opens a job's raster, and holds the job's options to it. */
export async function openJobRaster(
  host: Host,
  input: Input,
  options: InputOptions,
): Promise<{ reader: RasterReader; system: WorkingSystem }> {
  const idle = POINT_OPTIONS.filter((name) => [options[name] ?? []].flat().length > 0).map((name) => `--${name}`);
  if (idle.length > 0)
    throw usageError({
      code: 'conflicting_options',
      problem: `The input is a raster, which has no use for ${listed(idle, 'or')}.`,
      cure: 'Leave out the flags for reading points.',
    });
  const reader = await openRasterInput(host, input, options);
  return { reader, system: await systemOf(host, reader, options) };
}

async function systemOf(host: Host, { crs, grid }: RasterFacts, options: InputOptions): Promise<WorkingSystem> {
  const target = options.toCrs === undefined ? undefined : await crsFromFlag(host, options.toCrs, '--to-crs');
  if (target && !sameCrs(crs, target)) {
    throw usageError({
      code: 'conflicting_crs',
      problem: `--to-crs is ${describeCrs(target)}, but a raster is read in its own system, which is ${crs ? describeCrs(crs) : 'unknown'}.`,
      cure: 'Leave --to-crs out, or reproject the raster first, with gdalwarp. --crs says which system it is in.',
      option: 'toCrs',
    });
  }
  const unit = workingUnit(crs, crs, options);
  if (!crs) return { unit, place: NO_PLACE };
  const { unprojector } = await loadProjections();
  const [west, south, east, north] = cellBounds(grid);
  return { crs, unit, place: unprojector(crs)([(west + east) / 2, (south + north) / 2]) };
}
