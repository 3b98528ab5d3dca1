/** The points reader for callers who hold bytes, not files. */
import { MemoryBytes, type InputFile } from '../../base/bytes.js';
import { usageError } from '../../base/errors.js';
import { extensionOf } from '../../base/file-names.js';
import type { Choice, Warning } from '../../base/notices.js';
import { report, type Monitor } from '../../base/progress.js';
import type { Crs } from '../../crs/types.js';
import { emptyBounds, extend, isEmpty } from '../../geometry/bounds.js';
import type { Bounds, Coordinates } from '../../geometry/types.js';
import { loadCrs } from './file-crs.js';
import { openPoints, readOptionsOf } from './open.js';
import { readSets } from './store.js';
import { Tally } from './tally.js';
import type { ReadOptions } from './types.js';

/** A file's content: text, bytes, or a stream of either. */
export type Content = string | Uint8Array | ArrayBuffer | AsyncIterable<Uint8Array | string>;

export interface ReadPointsOptions extends ReadOptions, Monitor {
  /** The file's name, for messages. */
  name?: string;
  /** The points' system, where the file does not say: a code, a PROJ string or WKT. */
  crs?: string | number;
  /** The files that go with it, by extension: `{ dbf, prj }` for a shapefile. */
  companions?: Record<string, Content>;
}

export interface PointSets {
  /** Each set as flat x, y pairs, in the file's own system. */
  sets: Coordinates[];
  /** What the file calls each set, and its chain; `''` where there are no chains. */
  keys: string[];
  chains: string[];
  crs: Crs | undefined;
  bounds: Bounds | undefined;
  format: string;
  /** How many rows were left out. The warnings say why. */
  skipped: number;
  chosen: Choice[];
  warnings: Warning[];
}

/** All the point sets in a file, in any format that the command reads. They are held in memory. */
export async function readPointSets(content: Content, options: ReadPointsOptions = {}): Promise<PointSets> {
  const { name = 'input', companions = {} } = options;
  const crs =
    options.crs === undefined
      ? undefined
      : options.crs === 'none'
        ? null
        : await loadCrs(String(options.crs), 'crs', 'usage');
  const others = new Map<string, MemoryBytes>();
  for (const [extension, part] of Object.entries(companions))
    others.set(extension.toLowerCase().replace(/^\.?/, '.'), await gather(part));
  const sibling = (extension: string): InputFile | undefined => {
    const source = others.get(extension);
    return source && { name: name.slice(0, name.length - extensionOf(name).length) + extension, source, sibling };
  };
  const settings = { ...readOptionsOf(options), crs };
  const file = await openPoints({ name, source: await gather(content), sibling }, settings, {
    scratch: () => new MemoryBytes(),
  });
  const tally = Tally.for(settings);
  const store = await file.load(true, tally);
  const [sets, keys, chains, bounds]: [Coordinates[], string[], string[], Bounds] = [[], [], [], emptyBounds()];
  for (const { key, chain, start, xy } of readSets(store, tally)) {
    sets.push(xy.slice());
    keys.push(key);
    chains.push(chain);
    extend(bounds, xy);
    report(options, { stage: 'plan', fraction: start / store.source.size, sets: sets.length });
  }
  report(options, { stage: 'plan', fraction: 1, sets: sets.length });
  const { format, chosen, warnings } = file.facts;
  return {
    sets,
    keys,
    chains,
    crs: file.facts.crs,
    bounds: isEmpty(bounds) ? undefined : bounds,
    format,
    skipped: tally.skipped,
    chosen,
    warnings: [...warnings, ...tally.warnings()],
  };
}

async function gather(content: Content): Promise<MemoryBytes> {
  const toBytes = (part: string | Uint8Array): Uint8Array =>
    typeof part === 'string' ? new TextEncoder().encode(part) : part;
  if (typeof content === 'string' || ArrayBuffer.isView(content)) return new MemoryBytes(toBytes(content));
  if (content instanceof ArrayBuffer) return new MemoryBytes(new Uint8Array(content));
  if (!(Symbol.asyncIterator in Object(content)))
    throw usageError('The content is not a file.', 'Pass text, bytes, or a stream of them.');
  const bytes = new MemoryBytes();
  for await (const part of content) bytes.write(toBytes(part));
  return bytes;
}
