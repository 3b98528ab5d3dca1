/** Which files each format of a range stands for, and who writes them. */
import { levelFeatures } from '../range/features.js';
import type { Delivery, Written } from './delivery.js';
import { named } from './file-set.js';
import { geoJsonOutput } from './geojson-output.js';
import type { Format } from './options.js';
import { rasterFiles, type RasterFormat } from './raster-output.js';

type Writer = (delivery: Delivery) => Promise<Written>;

function membership(format: RasterFormat): Writer {
  return async ({ log, counts, options }) => {
    const divisor = options.values === 'count' ? undefined : log.census.sets;
    const set = await rasterFiles(format, counts, { divisor, crs: log.plan.system.crs });
    return { files: named('membership', `.${format}`, set), warnings: set.warnings };
  };
}

const geojson: Writer = async ({ range, log: { plan }, options }) => {
  const { chunks, warnings } = await geoJsonOutput(
    [levelFeatures((await range).levels, plan.system.unit)],
    plan.system,
    options,
  );
  return { files: { 'range.geojson': () => chunks }, warnings };
};

const pictures: Writer = async (delivery) => (await import('./picture-output.js')).writePictures(delivery);

const WRITERS: Record<Format, Writer> = {
  geojson,
  tif: membership('tif'),
  asc: membership('asc'),
  png: pictures,
  svg: pictures,
  html: async (delivery) => (await import('./report-output.js')).writeReport(delivery),
};

/** Starts the writers of the delivery's formats. One that serves several formats runs once. */
export function startWriters(delivery: Delivery): Promise<Written>[] {
  return Array.from(new Set(delivery.formats.map((format) => WRITERS[format])), (writer) => writer(delivery));
}
