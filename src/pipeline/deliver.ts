/** Stage 4: draws the levels and writes the files. */
import { existsSync, lstatSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { distinct } from '../base/notices.js';
import { report, type Monitor } from '../base/progress.js';
import { toEsriWkt } from '../crs/esri.js';
import { esriAsciiChunks } from '../formats/esri-ascii.js';
import { geoTiffChunks, type Deflate } from '../formats/geotiff/write.js';
import { publish, type Output } from '../node/staging.js';
import { onFile } from '../node/system-errors.js';
import { chooseGrid } from '../range/choose-grid.js';
import type { Range } from '../range/estimate.js';
import { levelFeatures } from '../range/features.js';
import { count, gridRequest } from './count.js';
import { drawRange } from './draw.js';
import { geoJsonOutput, loadGeoJsonWriter } from './geojson-output.js';
import { checkNotInput } from './inputs.js';
import type { OutlineLog } from './log.js';
import { DEFAULT_FORMATS, FORMATS, type Format, type MapOptions, type OutputOptions } from './options.js';
import { previousFiles, summarise, SUMMARY_FILE, type RunClock, type Summary } from './summary.js';
import type { Threads } from './threads.js';

/** A range, with the summary that was written for it. */
export interface RangeResult extends Range {
  summary: Summary;
}

/** A low level, since the run waits for it and a raster of counts shrinks well at any. */
const deflateQuickly: Deflate = (bytes) => promisify(deflate)(bytes, { level: 3, chunkSize: 1 << 16 });

function formatsOf({ formats = DEFAULT_FORMATS }: MapOptions): readonly Format[] {
  return formats === 'all' ? FORMATS : formats;
}

/** Loads the slow writers once the threads have their first units, and so while they work. */
export function preloadWriters(options: MapOptions): void {
  if (formatsOf(options).includes('geojson'))
    setTimeout(() => void loadGeoJsonWriter().catch(() => undefined), 20).unref();
}

/** Counts the log, and delivers its map. `inputs` are the paths that were read, which must not be touched. */
export async function mapLog(
  log: OutlineLog,
  threads: Threads,
  inputs: readonly string[],
  options: MapOptions & OutputOptions & Monitor,
  clock: RunClock,
): Promise<RangeResult> {
  const { grid, chosen } = chooseGrid(gridRequest(log.plan, options), log.census);
  const counts = await count(log, grid, threads, options);
  report(options, { stage: 'deliver', fraction: 0, sets: log.census.sets });
  const { system } = log.plan;
  const formats = formatsOf(options);
  const divisor = options.values === 'count' ? undefined : log.census.sets;
  const drawn = drawRange(log, counts, chosen, threads, options);
  // The tiles are compressed while the threads outline the levels.
  const tiff = formats.includes('tif') && geoTiffChunks(counts, { divisor, crs: system.crs }, deflateQuickly);
  const range = await drawn;
  void threads.close();
  const run = (): Summary['run'] => clock.record(threads.size);

  const contents = new Map<string, Output['content']>();
  if (formats.includes('geojson')) {
    const { chunks, warnings } = await geoJsonOutput([levelFeatures(range.levels, system.unit)], system, options);
    range.warnings = distinct([...range.warnings, ...warnings]);
    contents.set('range.geojson', () => chunks);
  }
  if (tiff) contents.set('membership.tif', () => tiff);
  if (formats.includes('asc')) {
    contents.set('membership.asc', () => esriAsciiChunks(counts, { divisor }));
    const wkt = system.crs && toEsriWkt(system.crs);
    if (wkt) contents.set('membership.prj', () => wkt);
    else if (system.crs)
      range.warnings.push({
        code: 'no_prj',
        message: `${system.crs.id} has no form in Esri WKT, so membership.asc has no .prj.`,
      });
  }
  const files = [...contents.keys(), SUMMARY_FILE];
  const summary = summarise(range, log, options, files, run());
  contents.set(SUMMARY_FILE, () => `${JSON.stringify(Object.assign(summary, { run: run() }), null, 2)}\n`);

  const pathOf = (name: string): string => join(options.output, name);
  checkNotInput(files.map(pathOf), inputs);
  const stale = previousFiles(options.output).filter((name) => !files.includes(name));
  await publish(
    Array.from(contents, ([name, content]) => ({ path: pathOf(name), content })),
    options,
  );
  for (const path of stale.map(pathOf)) {
    const isInput = inputs.some((input) => resolve(input) === resolve(path));
    if (!isInput && existsSync(path) && !lstatSync(path).isDirectory())
      onFile(path, 'cannot remove it', () => rmSync(path));
  }
  options.onProgress?.({ stage: 'deliver', fraction: 1, sets: range.sets });
  return { ...range, summary };
}
