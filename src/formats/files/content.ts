/** Files for callers who hold bytes, not paths. */
import { MemoryBytes, type InputFile } from '../../base/bytes.js';
import { usageError } from '../../base/errors.js';
import { extensionOf } from '../../base/file-names.js';
import type { Crs } from '../../crs/types.js';
import { loadCrs } from './crs-claim.js';

/** A file's content: text, bytes, or a stream of either. */
export type Content = string | Uint8Array | ArrayBuffer | AsyncIterable<Uint8Array | string>;

export function isWhole(content: Content): content is string | Uint8Array | ArrayBuffer {
  return typeof content === 'string' || ArrayBuffer.isView(content) || content instanceof ArrayBuffer;
}

function toBytes(part: string | Uint8Array | ArrayBuffer): Uint8Array {
  if (typeof part === 'string') return new TextEncoder().encode(part);
  return part instanceof ArrayBuffer ? new Uint8Array(part) : part;
}

export async function* partsOf(stream: AsyncIterable<Uint8Array | string>): AsyncGenerator<Uint8Array, void> {
  if (!(Symbol.asyncIterator in Object(stream)))
    throw usageError({
      code: 'bad_argument',
      problem: 'The content is not a file.',
      cure: 'Pass text, bytes, or a stream of them.',
    });
  for await (const part of stream) yield toBytes(part);
}

export async function gather(content: Content): Promise<MemoryBytes> {
  if (isWhole(content)) return new MemoryBytes(toBytes(content));
  const bytes = new MemoryBytes();
  for await (const part of partsOf(content)) bytes.write(part);
  return bytes;
}

/** Finds a file among `companions`, which are keyed by extension or by name. */
export function besideAmong(companions: Record<string, Content> = {}): InputFile['beside'] {
  const beside = async (other: string): Promise<InputFile | undefined> => {
    const key = Object.keys(companions).find((own) => own === other || `.${own.toLowerCase()}` === extensionOf(other));
    return key === undefined ? undefined : { name: other, source: await gather(companions[key]), beside };
  };
  return beside;
}

/** The system of a `crs` option; `null` for `none`. */
export async function givenCrs(crs: string | number | undefined): Promise<Crs | null | undefined> {
  if (crs === undefined) return undefined;
  return crs === 'none' ? null : loadCrs(String(crs), 'crs', 'usage');
}
