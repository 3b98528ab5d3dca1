import { closeSync, createReadStream, existsSync, fstatSync, openSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { InputFile, Workspace } from '../base/bytes.js';
import { FileBytes, SpillBytes } from './file-bytes.js';
import { explained, onFile } from './system-errors.js';

/** Files and scratch space that are opened together and closed together. */
export class FileSession implements Workspace {
  private readonly closers: (() => void)[] = [];

  scratch(): SpillBytes {
    const scratch = new SpillBytes();
    this.closers.push(() => scratch.close());
    return scratch;
  }

  async gunzipper(): Promise<ReadableWritablePair<Uint8Array, BufferSource>> {
    const [{ Duplex }, { createGunzip }] = await Promise.all([import('node:stream'), import('node:zlib')]);
    return Duplex.toWeb(createGunzip({ chunkSize: 1 << 17 })) as ReadableWritablePair<Uint8Array, BufferSource>;
  }

  open(path: string): InputFile {
    const fd = onFile(path, 'cannot read it', () => openSync(path, 'r'));
    this.closers.push(() => closeSync(fd));
    return {
      name: path,
      source: new FileBytes({ name: path, fd, size: fstatSync(fd).size }),
      beside: (name) => {
        const other = join(dirname(path), name);
        return Promise.resolve(existsSync(other) && statSync(other).isFile() ? this.open(other) : undefined);
      },
    };
  }

  /** Copies what can be read only once, standard input (`-`) or a pipe, to where it can be read at will. */
  async spool(path: string, signal?: AbortSignal): Promise<InputFile> {
    const name = path === '-' ? 'stdin' : path;
    const source = this.scratch();
    try {
      for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { signal })) {
        signal?.throwIfAborted();
        source.write(chunk as Uint8Array);
      }
    } catch (error) {
      throw explained(error, name, 'cannot read it');
    }
    return { name, source, beside: () => Promise.resolve(undefined) };
  }

  close(): void {
    for (const close of this.closers.splice(0)) close();
  }
}
