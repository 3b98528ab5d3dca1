/** The input files of a job, in order. */
import type { InputFile } from '../base/bytes.js';
import { dataError, usageError } from '../base/errors.js';
import { baseName, extensionOf } from '../base/file-names.js';
import { compareNaturally } from '../base/natural-order.js';
import type { Warning } from '../base/notices.js';
import { listed, quoted } from '../base/wording.js';
import {
  COMPANIONS,
  isClutter,
  isDarwinCoreMeta,
  mayHoldPoints,
  withoutSideTables,
} from '../formats/files/file-kinds.js';
import { earlierResult } from '../host/earlier-result.js';
import type { Host } from '../host/host.js';
import { indexNamesFor } from '../points/open/coda-names.js';
import { partsWithin, withPartsJoined } from './parquet-parts.js';

export interface Input {
  /** Its place in the list, from 0. */
  index: number;
  path: string;
  size: number;
  /** Present for standard input and pipes, which cannot be opened again, and for a table in several parts. */
  spooled?: InputFile;
}

/**
 * What a caller names as a job's input.
 *
 * @inline
 */
export type Inputs = string | readonly string[];

export interface InputList {
  inputs: readonly Input[];
  warnings: Warning[];
}

/** The inputs in natural order, with folders opened up. */
export async function listInputs(host: Host, given: Inputs): Promise<InputList> {
  const warnings: Warning[] = [];
  const files: string[][] = [];
  for (const path of [given].flat())
    files.push(host.kindOf(path) === 'folder' ? await filesIn(host, path, warnings) : [path]);
  const paths = withChains(host, withoutCompanions(files.flat())).sort(compareNaturally);
  if (paths.length === 0)
    throw usageError({
      code: 'no_input',
      problem: 'There is no input.',
      cure: 'Give one or more files of points, or - for standard input.',
    });
  const seen = new Set<string>();
  const inputs: Input[] = [];
  for (const path of paths) {
    if (seen.has(host.paths.resolve(path)))
      throw usageError({
        code: 'duplicate_input',
        problem: `${path} is given twice, so its sets would count twice.`,
        cure: 'Give each file once.',
      });
    seen.add(host.paths.resolve(path));
    const spooled = host.kindOf(path) === 'stream' ? await host.open(path) : undefined;
    inputs.push({ index: inputs.length, path, size: spooled?.source.size ?? host.sizeOf(path), spooled });
  }
  return { inputs: await withPartsJoined(host, inputs), warnings };
}

/** A folder's files of points. Its other files and its subfolders are passed over with a warning, and our own results without. */
async function filesIn(host: Host, folder: string, warnings: Warning[]): Promise<string[]> {
  const pathOf = (name: string): string => host.paths.join(folder, name);
  const ours = (await earlierResult(host, folder))?.files ?? [];
  const names = host
    .list(folder)
    .sort(compareNaturally)
    .filter((name) => !isClutter(name) && !ours.includes(name));
  const meta = names.find(isDarwinCoreMeta);
  if (meta !== undefined) return [pathOf(meta)];
  const partsIn = (name: string): string[] => partsWithin(host, pathOf(name), name);
  const isFolder = (name: string): boolean => host.kindOf(pathOf(name)) === 'folder';
  const kept = new Set(
    withoutSideTables(names).filter((name) => (isFolder(name) ? partsIn(name).length > 0 : mayHoldPoints(name))),
  );
  const others = names.filter((name) => !kept.has(name)).map(quoted);
  if (kept.size === 0)
    throw dataError({
      code: 'no_points',
      place: folder,
      problem: `the folder has no files of points${others.length > 0 ? `, only ${listed(others)}` : ''}.`,
      cure: 'Give the folder that holds them, or the files.',
    });
  if (others.length > 0)
    warnings.push({
      code: 'passed_over',
      message: `Passed over ${listed(others)} in the folder, as not files of points.`,
    });
  return [...kept].flatMap((name) => (isFolder(name) ? partsIn(name) : [pathOf(name)]));
}

/** A shell pattern brings a shapefile's other parts along with it. */
function withoutCompanions(paths: string[]): string[] {
  const stem = (path: string): string => path.slice(0, path.length - extensionOf(path).length);
  const isCompanion = (path: string): boolean => COMPANIONS.includes(extensionOf(path));
  const stems = new Set(paths.filter((path) => !isCompanion(path)).map(stem));
  return paths.filter((path) => !(isCompanion(path) && stems.has(stem(path))) && !/\.shp\.xml$/i.test(path));
}

/** A CODA index stands for its chains, unless some of them are given too. */
function withChains(host: Host, paths: string[]): string[] {
  const given = new Set(paths.map((path) => host.paths.resolve(path)));
  return paths.flatMap((path) => {
    if (!/index\.txt$|\.ind$/i.test(path) || !host.kindOf(path)) return [path];
    const folder = host.paths.dirname(path);
    const chains = host
      .list(folder)
      .filter((name) => indexNamesFor(name).includes(baseName(path)))
      .map((name) => host.paths.join(folder, name));
    return chains.length === 0 ? [path] : chains.some((chain) => given.has(host.paths.resolve(chain))) ? [] : chains;
  });
}

export function totalBytes(inputs: readonly Input[]): number {
  return inputs.reduce((sum, { size }) => sum + size, 0);
}

export function nameInputs(inputs: readonly Input[]): string {
  const first = inputs[0].spooled?.name ?? inputs[0].path;
  return inputs.length === 1 ? first : `${first} and the files after it`;
}
