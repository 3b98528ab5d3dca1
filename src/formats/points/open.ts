/** The one points reader: tells a file's format by its content, and hands it to that format's opener. */
import { readBytes, siblingOf, type ByteSource, type InputFile, type Workspace } from '../../base/bytes.js';
import { dataError } from '../../base/errors.js';
import { extensionOf } from '../../base/file-names.js';
import { openText } from '../text/encoding.js';
import { openTextPoints } from '../text/open.js';
import { COMPANIONS, isDarwinCoreMeta } from './file-kinds.js';
import type { PointFile, ReadSettings } from './types.js';

const MAX_NESTING = 3;

/** Formats that we know and do not read, by their first bytes. */
const FOREIGN: [magic: string, what: string, cure: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old .xls workbook, or one with a password', 'Save it as .xlsx or CSV.'],
  ['RDX', "one of R's own files", 'Write the points with write.csv.'],
  ['X\n\0\0\0', "one of R's own files", 'Write the points with write.csv.'],
  ['BZh9', 'compressed with bzip2', 'Unpack it, or pipe it in as -.'],
  ['\xfd7zXZ', 'compressed with xz', 'Unpack it, or pipe it in as -.'],
  ['PAR1\x15', 'a Parquet file', 'Save the points as CSV.'],
  ['RHSHARD\n', 'a shard', 'Pass it to `rangehull merge`.'],
];

export async function openPoints(file: InputFile, settings: ReadSettings, workspace: Workspace): Promise<PointFile> {
  const opened = await openNested(file, settings, workspace, 0);
  const { crs } = opened.facts;
  const finish = { rescale: settings.rescale, isGeographic: crs !== undefined && !crs.projection };
  return { facts: opened.facts, load: async (regroup, tally) => ({ ...(await opened.load(regroup, tally)), finish }) };
}

function startOf(source: ByteSource, bytes: number): string {
  return String.fromCharCode(...readBytes(source, 0, bytes));
}

/** The readers of rarer formats bring libraries with them, so each is loaded only when it is needed. */
async function openNested(
  file: InputFile,
  settings: ReadSettings,
  workspace: Workspace,
  depth: number,
): Promise<PointFile> {
  const { name } = file;
  if (depth > MAX_NESTING)
    throw dataError(`${name}: archives are nested deeper than the limit of ${MAX_NESTING}.`, 'Unpack it first.');
  const openInner = (inner: InputFile, own = settings): Promise<PointFile> =>
    openNested(inner, own, workspace, depth + 1);
  const extension = extensionOf(name);
  const shp = COMPANIONS.includes(extension) ? await siblingOf(file, '.shp') : undefined;
  if (shp) return openInner(shp);

  const head = startOf(file.source, 16);
  if (head.startsWith('\x1f\x8b')) return openInner(await (await import('../archive/gzip.js')).gunzip(file, workspace));
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06'))
    return (await import('../archive/open-zip.js')).openZip(file, settings, workspace, openInner);
  if (head.startsWith('SQLite format 3'))
    return (await import('../geopackage/open.js')).openGeoPackage(file, settings, workspace);
  if (extension === '.shp' || head.startsWith('\0\0\x27\x0a'))
    return (await import('../shapefile/open.js')).openShapefile(file, settings, workspace);
  if (isDarwinCoreMeta(name)) return (await import('../darwin-core/open.js')).openDarwinCore(file, settings, workspace);
  const foreign = FOREIGN.find(([magic]) => head.startsWith(magic));
  if (foreign) throw dataError(`${name}: this is ${foreign[1]}, which is not read as points.`, foreign[2]);

  const text = openText(file, workspace);
  // eslint-disable-next-line no-control-regex -- sequences of GeoJSON start each text with a record separator
  const isJson = /^(\xef\xbb\xbf)?[\s\x1e]*(\{|\[\s*[[{])/.test(startOf(text.source, 256)) || extension === '.geojson';
  return isJson
    ? (await import('../geojson/open.js')).openGeoJson(file, text, settings, workspace)
    : openTextPoints(file, text, settings, workspace);
}
