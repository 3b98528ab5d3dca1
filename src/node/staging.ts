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
  rmdirSync,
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

interface PublishOptions {
  signal?: AbortSignal;
  durable?: boolean;
  /** No other run writes to the folders that hold the outputs, so a failure takes away those that it made. */
  ownsFolders?: boolean;
}

const BYTES_PER_PAUSE = 1 << 20;
const WRITING = 'cannot write it';
const partials = new Set<string>();
/** The folders that were made to hold them. */
const newFolders = new Set<string>();
let serial = 0;

/** Removes what this process has half written. For a handler of signals. */
export function discardPartials(): void {
  for (const path of partials) rmSync(path, { force: true });
  removeIfEmpty(newFolders);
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
  outputs: Iterable<Output> | AsyncIterable<Output>,
  { signal, durable, ownsFolders }: PublishOptions = {},
): Promise<void> {
  const [targets, staged, made]: string[][] = [[], [], []];
  try {
    for await (const { path, content } of outputs) {
      checkNotFolder(path);
      const chunks = await content();
      if (ownsFolders && !existsSync(dirname(path))) {
        made.push(dirname(path));
        newFolders.add(dirname(path));
      }
      onFile(dirname(path), 'cannot make the folder', () => mkdirSync(dirname(path), { recursive: true }));
      targets.push(path);
      removeOrphans(path);
      const partial = join(dirname(path), `${partialPrefix(path)}${process.pid}-${serial++}.partial`);
      staged.push(partial);
      partials.add(partial);
      await write(path, partial, chunks, { signal, durable });
    }
    targets.forEach((path, i) => onFile(path, WRITING, () => renameSync(staged[i], path)));
  } finally {
    for (const partial of staged) {
      if (existsSync(partial)) rmSync(partial);
      partials.delete(partial);
    }
    removeIfEmpty(made);
    for (const folder of made) newFolders.delete(folder);
  }
}

function removeIfEmpty(folders: Iterable<string>): void {
  for (const folder of folders) {
    try {
      rmdirSync(folder);
    } catch {
      // It holds something, and so stays.
    }
  }
}

async function write(
  path: string,
  partial: string,
  content: Content,
  { signal, durable }: PublishOptions,
): Promise<void> {
  const letSignalIn = async (): Promise<void> => {
    await setImmediate();
    signal?.throwIfAborted();
  };
  const fd = onFile(path, WRITING, () => openSync(partial, 'w'));
  try {
    let unbroken = 0;
    for (const chunk of typeof content === 'string' ? [Buffer.from(content)] : content) {
      onFile(path, WRITING, () => writeAll(fd, chunk));
      if ((unbroken += chunk.length) < BYTES_PER_PAUSE) continue;
      unbroken = 0;
      await letSignalIn();
    }
    if (durable) onFile(path, WRITING, () => fsyncSync(fd));
  } finally {
    onFile(path, WRITING, () => closeSync(fd));
  }
  await letSignalIn();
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
