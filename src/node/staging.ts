/** Outputs are written beside their targets, and take their names only when all are whole. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { dataError } from '../base/errors.js';
import { writeAll } from './file-bytes.js';
import { onFile } from './system-errors.js';

export type Content = string | Iterable<Uint8Array>;

export interface Output {
  path: string;
  /** Called when the file's turn comes, so that only one is in memory at a time. */
  content: () => Content | Promise<Content>;
}

const WRITING = 'cannot write it';
const partials = new Set<string>();
let serial = 0;

/** Removes what this process has half written. For a handler of signals. */
export function discardPartials(): void {
  for (const path of partials) rmSync(path, { force: true });
}

/** Fails now, before any long work, if files could not be written in `folder`, which need not exist yet. */
export function checkWritable(folder: string): void {
  let existing = resolve(folder);
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  if (!statSync(existing).isDirectory()) {
    throw dataError(
      `${folder}: cannot write there: ${existing} is a file, not a folder.`,
      'Choose another path for -o.',
    );
  }
  onFile(folder, 'cannot write there', () => accessSync(existing, constants.W_OK));
}

export function checkNotFolder(path: string): void {
  if (existsSync(path) && statSync(path).isDirectory()) {
    throw dataError(`${path}: ${WRITING}: it is a folder, not a file.`, 'Move it, or choose another path for -o.');
  }
}

/** Writes all of the outputs, or changes none. `durable` waits until they are on the disk itself. */
export async function publish(
  outputs: Output[],
  { signal, durable }: { signal?: AbortSignal; durable?: boolean } = {},
): Promise<void> {
  for (const { path } of outputs) checkNotFolder(path);
  const staged: string[] = [];
  try {
    for (const { path, content } of outputs) {
      const chunks = await content();
      onFile(dirname(path), 'cannot make the folder', () => mkdirSync(dirname(path), { recursive: true }));
      removeOrphans(path);
      const partial = join(dirname(path), `${partialPrefix(path)}${process.pid}-${serial++}.partial`);
      staged.push(partial);
      partials.add(partial);
      onFile(path, WRITING, () => write(partial, chunks, durable));
      await setImmediate(); // lets a signal in
      signal?.throwIfAborted();
    }
    outputs.forEach(({ path }, i) => onFile(path, WRITING, () => renameSync(staged[i], path)));
  } finally {
    for (const partial of staged) {
      if (existsSync(partial)) rmSync(partial);
      partials.delete(partial);
    }
  }
}

function write(path: string, content: Content, durable = false): void {
  const fd = openSync(path, 'w');
  try {
    for (const chunk of typeof content === 'string' ? [Buffer.from(content)] : content) writeAll(fd, chunk);
    if (durable) fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

function partialPrefix(path: string): string {
  return `.${basename(path).slice(0, 60)}.${hostname().slice(0, 64)}-`;
}

/** Removes the partial files for `path` of runs on this machine that were killed outright. */
function removeOrphans(path: string): void {
  const prefix = partialPrefix(path);
  for (const name of onFile(dirname(path), 'cannot write there', () => readdirSync(dirname(path)))) {
    const pid = name.startsWith(prefix) && /^(\d+)-\d+\.partial$/.exec(name.slice(prefix.length))?.[1];
    if (pid && !isRunning(Number(pid))) rmSync(join(dirname(path), name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
