import { closeSync, createReadStream, existsSync, fstatSync, openSync } from 'node:fs';
import type { InputFile, Workspace } from '../base/bytes.js';
import { extensionOf } from '../base/file-names.js';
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

  open(path: string): InputFile {
    const fd = onFile(path, 'cannot read it', () => openSync(path, 'r'));
    this.closers.push(() => closeSync(fd));
    const stem = path.slice(0, path.length - extensionOf(path).length);
    return {
      name: path,
      source: new FileBytes({ name: path, fd, size: fstatSync(fd).size }),
      sibling: (extension) => {
        const capitalised = extension.slice(0, 2).toUpperCase() + extension.slice(2);
        const found = [extension, extension.toUpperCase(), capitalised].find((own) => existsSync(stem + own));
        return found === undefined ? undefined : this.open(stem + found);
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
    return { name, source, sibling: () => undefined };
  }

  close(): void {
    for (const close of this.closers.splice(0)) close();
  }
}
