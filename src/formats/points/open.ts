/** The one points reader: tells a file's format, and hands it to that format's opener. */
import { usageError } from '../../base/errors.js';
import { quoted } from '../../base/wording.js';
import { extensionOf } from '../../base/file-names.js';
import { readBytes, type InputFile, type Workspace } from '../../base/bytes.js';
import { delimiterNamed } from '../text/fields.js';
import { openTextPoints } from '../text/open.js';
import type { PointFile, ReadOptions, ReadSettings } from './types.js';

/** The files that go with a .shp. */
export const SHAPEFILE_PARTS = ['.shx', '.dbf', '.prj', '.cpg', '.qix', '.sbn', '.sbx', '.qpj', '.qmd'];

export async function openPoints(file: InputFile, settings: ReadSettings, workspace: Workspace): Promise<PointFile> {
  const extension = extensionOf(file.name);
  const shp = SHAPEFILE_PARTS.includes(extension) ? file.sibling('.shp') : undefined;
  if (shp) return openPoints(shp, settings, workspace);
  const head = readBytes(file.source, 0, 16);
  const startsWith = (magic: string): boolean =>
    Array.from(magic).every((character, i) => head[i] === character.charCodeAt(0));
  if (extension === '.shp' || startsWith('\0\0\x27\x0a')) {
    return (await import('../shapefile/open.js')).openShapefile(file, settings, workspace);
  }
  return openTextPoints(file, settings, workspace);
}

/** The options that bear on reading, checked, without any others. */
export function readOptionsOf({ x, y, set, chain, delimiter, decimal, skipBad }: ReadOptions): ReadOptions {
  if (delimiter !== undefined && delimiterNamed(delimiter) === undefined) {
    throw usageError(
      `--delimiter: ${quoted(delimiter)} cannot part fields.`,
      'Give comma, semicolon, tab, pipe, space, or one punctuation mark.',
    );
  }
  if (decimal !== undefined && !['.', ','].includes(decimal)) {
    throw usageError(`--decimal: ${quoted(decimal)} is not a decimal mark.`, 'Give a point or a comma.');
  }
  return { x, y, set, chain, delimiter, decimal, skipBad };
}
