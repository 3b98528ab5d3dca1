/** The host of files that are held in memory. It runs anywhere, on the caller's thread. */
import { bytesOf } from '../base/buffers.js';
import { MemoryBytes, readBytes, type ByteSource, type InputFile, type Scratch } from '../base/bytes.js';
import { dataError, messageOf, usageError } from '../base/errors.js';
import { baseName } from '../base/file-names.js';
import type { Platform } from '../base/platform.js';
import { listed, quoted } from '../base/wording.js';
import type { EntryKind, Host, Paths } from '../host/host.js';
import { SessionKeeper } from '../host/sessions.js';
import { blobBytes } from './blob-bytes.js';

/** A file's content: text, bytes or a `Blob`. */
export type FileContent = string | Uint8Array | ArrayBuffer | Blob;

/**
 * Files by name, in an object or a `Map`. A shapefile's parts and a `.prj` go in under their own names. A name with `/`
 * in it puts the file in a folder, which can be an input too: `runs/1.csv` is in the folder `runs`.
 */
export type FileMap = Readonly<Record<string, FileContent>> | ReadonlyMap<string, FileContent>;

const PATHS: Paths = {
  join: (folder, name) => PATHS.resolve(`${folder}/${name}`),
  dirname: (name) => PATHS.resolve(`${name}/..`),
  resolve(name) {
    const parts: string[] = [];
    for (const part of name.split(/[/\\]/)) {
      if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
      else if (part !== '' && part !== '.') parts.push(part);
    }
    return parts.join('/') || '.';
  },
};

export class MemoryHost extends SessionKeeper implements Host {
  readonly paths = PATHS;
  private readonly files = new Map<string, Uint8Array | Blob>();
  /** The names in each folder. */
  private readonly folders = new Map<string, Set<string>>();

  constructor(platform: Platform, files: FileMap) {
    super(platform);
    for (const [name, content] of entriesOf(files)) {
      const path = PATHS.resolve(name);
      this.files.set(path, stored(name, content));
      for (let inner = path; inner !== '.' && baseName(inner) !== '..'; inner = PATHS.dirname(inner)) {
        const folder = PATHS.dirname(inner);
        this.folders.set(folder, (this.folders.get(folder) ?? new Set()).add(baseName(inner)));
      }
    }
  }

  kindOf(name: string): EntryKind | undefined {
    const path = PATHS.resolve(name);
    return this.files.has(path) ? 'file' : name !== '' && this.folders.has(path) ? 'folder' : undefined;
  }

  sizeOf(name: string): number {
    const content = this.contentOf(name);
    return content instanceof Blob ? content.size : content.length;
  }

  list(folder: string): string[] {
    return [...(this.folders.get(PATHS.resolve(folder)) ?? [])];
  }

  async peek(name: string): Promise<string | undefined> {
    return this.kindOf(name) === 'file'
      ? new TextDecoder().decode(readBytes((await this.openFile(name)).source))
      : undefined;
  }

  protected async openFile(name: string): Promise<InputFile> {
    const content = this.contentOf(name);
    const source = content instanceof Blob ? await openBlob(name, content) : new MemoryBytes(content);
    const beside = async (other: string): Promise<InputFile | undefined> => {
      const path = PATHS.join(PATHS.dirname(name), other);
      return this.files.has(path) ? this.openFile(path) : undefined;
    };
    return { name, source, beside };
  }

  protected newScratch(): Scratch {
    return new MemoryBytes();
  }

  private contentOf(name: string): Uint8Array | Blob {
    const content = this.files.get(PATHS.resolve(name));
    if (content) return content;
    const known = listed([...this.files.keys()].map(quoted), 'and', 6);
    throw dataError({
      code: 'cannot_read',
      place: name,
      problem: 'cannot read it: no file has that name.',
      cure: `Add it to the files${known && `, which are ${known}`}.`,
    });
  }
}

function entriesOf(files: unknown): [name: string, content: unknown][] {
  if (files instanceof Map) return Array.from(files, ([name, content]) => [String(name), content]);
  if (typeof files === 'object' && files !== null && !(Symbol.iterator in files) && !(files instanceof Blob))
    return Object.entries(files);
  throw usageError({
    code: 'bad_argument',
    problem: 'The files are not given by name.',
    cure: "Pass an object or a Map, such as { 'points.csv': content }.",
  });
}

function stored(name: string, content: unknown): Uint8Array | Blob {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) return bytesOf(content);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (content instanceof Blob) return content;
  throw usageError({
    code: 'bad_argument',
    place: name,
    problem: 'its content is not a file.',
    cure: 'Pass text, bytes or a Blob.',
  });
}

async function openBlob(name: string, blob: Blob): Promise<ByteSource> {
  const fault = (error: unknown): Error =>
    dataError({
      code: 'cannot_read',
      place: name,
      problem: `cannot read it: ${messageOf(error)}`,
      cure: 'Choose it again if it has changed. If it is too large to hold in memory, use the command.',
    });
  const readWhole = (): Promise<ArrayBuffer> =>
    blob.arrayBuffer().catch((error: unknown) => {
      throw fault(error);
    });
  return blobBytes(blob, fault) ?? new MemoryBytes(new Uint8Array(await readWhole()));
}
