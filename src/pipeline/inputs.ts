/** The input files of a job, in order. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { InputFile } from '../base/bytes.js';
import { dataError, usageError } from '../base/errors.js';
import { extensionOf } from '../base/file-names.js';
import { compareNaturally } from '../base/natural-order.js';
import { SHAPEFILE_PARTS } from '../formats/points/open.js';
import type { FileSession } from '../node/file-session.js';
import { onFile } from '../node/system-errors.js';

export interface Input {
  path: string;
  size: number;
  /** Present for standard input and pipes, which cannot be opened again. */
  spooled?: InputFile;
}

/** The inputs in natural order. What is spooled lasts until `session` closes. */
export async function listInputs(
  given: string | readonly string[],
  session: FileSession,
  signal?: AbortSignal,
): Promise<Input[]> {
  const paths = withoutCompanions(typeof given === 'string' ? [given] : [...given]).sort(compareNaturally);
  if (paths.length === 0)
    throw usageError('There is no input.', 'Give one or more files of points, or - for standard input.');
  const seen = new Set<string>();
  const inputs: Input[] = [];
  for (const path of paths) {
    if (seen.has(resolve(path)))
      throw usageError(`${path} is given twice, so its sets would count twice.`, 'Give each file once.');
    seen.add(resolve(path));
    const stats = path === '-' ? undefined : onFile(path, 'cannot read it', () => statSync(path));
    if (stats?.isDirectory())
      throw dataError(`${path}: it is a folder, not a file.`, `Give the files in it, as in ${path}/*.csv.`);
    const spooled = stats?.isFile() ? undefined : await session.spool(path, signal);
    inputs.push({ path, size: spooled?.source.size ?? stats?.size ?? 0, spooled });
  }
  return inputs;
}

/** A shell pattern brings a shapefile's other parts along with it. */
function withoutCompanions(paths: string[]): string[] {
  const stem = (path: string): string => path.slice(0, path.length - extensionOf(path).length);
  const stems = new Set(paths.filter((path) => !SHAPEFILE_PARTS.includes(extensionOf(path))).map(stem));
  return paths.filter(
    (path) => !(SHAPEFILE_PARTS.includes(extensionOf(path)) && stems.has(stem(path))) && !/\.shp\.xml$/i.test(path),
  );
}

export function totalBytes(inputs: readonly Input[]): number {
  return inputs.reduce((sum, { size }) => sum + size, 0);
}

export function nameInputs(inputs: readonly Input[]): string {
  const first = inputs[0].spooled?.name ?? inputs[0].path;
  return inputs.length === 1 ? first : `${first} and the files after it`;
}

/** Refuses to write over, or remove, an input. */
export function checkNotInput(outputs: readonly string[], inputs: readonly string[]): void {
  const read = new Set(inputs.map((path) => resolve(path)));
  const clash = outputs.find((path) => read.has(resolve(path)));
  if (clash !== undefined)
    throw usageError(`${clash} is an input, and would be written over.`, 'Choose another path for -o.');
}
