/**
 * The shard format: an outline log on disk. docs/reference/stored-formats.md defines it, and every released version
 * must stay readable.
 */
import { sameBytes, viewOf } from '../../base/buffers.js';
import { chunksOf, readBytes, type ByteSource } from '../../base/bytes.js';
import { dataError, type RangehullError } from '../../base/errors.js';
import type { Notices } from '../../base/notices.js';
import { pickOptions } from '../../base/options.js';
import type { Platform } from '../../base/platform.js';
import { grouped } from '../../base/wording.js';
import { statedGrid } from '../../formats/raster/header.js';
import type { Bounds, Position } from '../../geometry/types.js';
import { cellBounds, type GridSpec } from '../../grid/spec.js';
import type { ResamplingSummary } from '../../input/records/resampling.js';
import { MAP, type MapOptions } from '../../options/range.js';
import type { Doubt } from '../../points/rules/skipped-rows.js';
import type { Shape } from '../../shape/choice.js';
import type { Segment } from '../range/log.js';

const MAGIC = new TextEncoder().encode('RHSHARD\n');
export const SHARD_VERSION = 3;
const PREAMBLE_BYTES = 24;
const CHECKSUM_BYTES = 32;
const SPACE = 0x20;

/** Options by the names of their flags, with `_` for `-`. */
export type StoredOptions = Record<string, unknown>;

export interface ShardHeader {
  shard: { index: number; count: number };
  input: { name: string; fingerprint: string };
  /** A definition of the working system. */
  crs: string | null;
  metres_per_unit: number | null;
  place: Position | null;
  shape: Shape;
  radius: number | null;
  max_edge: number;
  /** Where records keep the points outside one. Its polygons are a section. */
  zone?: { name: string; digest: string; partial?: boolean };
  buffer?: number;
  /** Where records keep how many points are in each cell, and in each polygon. The polygons are a section. */
  density_cell?: number;
  count_in?: { name: string; digest: string };
  /** Where records keep their erosions: the least max edge that those serve. */
  eroded_to?: number;
  /** Whether the input is in another system than the working one. */
  reprojected?: boolean;
  /** The flag, where records have groups. */
  by?: string;
  resampling?: ResamplingSummary;
  /** Where each record carries its set's weight. */
  weights?: { seed: number };
  /** How the sets were read and chosen. */
  reading: StoredOptions;
  /** The grid, level and output options that were given, for `merge` to fall back on. */
  map: StoredOptions;
  unsorted_files: number[];
  rows: Record<string, number>;
  first_unreadable: string | null;
  doubts?: Doubt[];
  file_notices: Notices;
  plan_notices: Notices;
}

/** Version 1 may lack the shape, which is then `chi`. */
type StoredHeader = Omit<ShardHeader, 'shape' | 'radius'> &
  Partial<ShardHeader> & { sections: { name: string; bytes: number }[] };

export interface ShardContents {
  header: ShardHeader;
  sections: Map<string, Omit<Segment, 'source'>>;
}

/** The least version that holds the shard, so that earlier releases merge what they can, and refuse the rest. */
function versionFor({ shape, zone, buffer, by, map, weights, density_cell, count_in, eroded_to }: ShardHeader): number {
  if (weights || (density_cell ?? count_in ?? eroded_to) !== undefined) return 3;
  if ((map.like as StoredGrid | undefined)?.crs !== undefined) return 3;
  return shape === 'chi' && (zone ?? buffer ?? by) === undefined ? 1 : 2;
}

/** The file, in pieces that are each valid until the next. Each section's size must be a multiple of 8. */
export function* shardChunks(
  platform: Platform,
  header: ShardHeader,
  sections: Record<string, Segment>,
): Generator<Uint8Array> {
  const sizes = Object.entries(sections).map(([name, { start, end }]) => ({ name, bytes: end - start }));
  const json = new TextEncoder().encode(JSON.stringify({ ...header, sections: sizes } satisfies StoredHeader));
  const head = new Uint8Array(PREAMBLE_BYTES + 8 * Math.ceil(json.length / 8)).fill(SPACE);
  const view = viewOf(head);
  head.set(MAGIC);
  view.setUint32(8, versionFor(header), true);
  view.setUint32(12, head.length - PREAMBLE_BYTES, true);
  view.setBigUint64(16, BigInt(sizes.reduce((sum, { bytes }) => sum + bytes, head.length + CHECKSUM_BYTES)), true);
  head.set(json, PREAMBLE_BYTES);
  const hash = platform.sha256();
  hash.update(head);
  yield head;
  for (const { source, start, end } of Object.values(sections)) {
    for (const chunk of chunksOf(source, start, end)) {
      hash.update(chunk);
      yield chunk;
    }
  }
  yield hash.digest();
}

/** Checks a whole shard, and returns its header and where its sections lie. */
export function readShard(platform: Platform, name: string, source: ByteSource): ShardContents {
  const broken = (problem: string): RangehullError =>
    dataError({
      code: 'damaged_file',
      place: name,
      problem: `the shard is ${problem}.`,
      cure: 'Copy it again, or run that shard again.',
    });
  const preamble = readBytes(source, 0, PREAMBLE_BYTES);
  if (!sameBytes(MAGIC.subarray(0, preamble.length), preamble.subarray(0, MAGIC.length))) {
    throw dataError({
      code: 'unsupported_format',
      place: name,
      problem: 'this is not a shard, or its start is corrupted.',
      cure: 'Give `merge` the files that `range --shard` wrote.',
    });
  }
  if (preamble.length < PREAMBLE_BYTES) throw broken('truncated');
  const view = viewOf(preamble);
  const version = view.getUint32(8, true);
  const headerBytes = view.getUint32(12, true);
  const size = Number(view.getBigUint64(16, true));
  if (version < 1 || version > SHARD_VERSION) {
    throw dataError({
      code: 'newer_version',
      place: name,
      problem: `the shard has format version ${version}, and this release reads up to ${SHARD_VERSION}.`,
      cure: 'Upgrade rangehull, or if the shard is corrupted, run it again.',
    });
  }
  if (source.size < size) throw broken(`truncated: it has ${grouped(source.size)} of its ${grouped(size)} bytes`);
  const hash = platform.sha256();
  const checked = Math.max(0, source.size - CHECKSUM_BYTES);
  for (const chunk of chunksOf(source, 0, checked)) hash.update(chunk);
  if (!sameBytes(hash.digest(), readBytes(source, checked))) throw broken('corrupted: its checksum does not match');

  const { sections, ...header } = JSON.parse(
    new TextDecoder().decode(readBytes(source, PREAMBLE_BYTES, headerBytes)),
  ) as StoredHeader;
  let end = PREAMBLE_BYTES + headerBytes;
  return {
    header: { shape: 'chi', radius: null, ...header },
    sections: new Map(sections.map(({ name: own, bytes }) => [own, { start: end, end: (end += bytes) }])),
  };
}

/** Options as a header stores them: those that are set, under their flags' names, in a fixed order. */
export function toStored(options: object): StoredOptions {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  const renamed = entries.map(([name, value]): [string, unknown] => [
    name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    value,
  ]);
  return Object.fromEntries(renamed.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function fromStored(options: StoredOptions): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
      value,
    ]),
  );
}

/** The grid of `--like`. The grid is stored, not the path, so that `merge` needs no template. */
export interface StoredGrid {
  columns: number;
  rows: number;
  cell_width: number;
  cell_height: number;
  edges: Bounds;
  /** In version 3: the definition of its system, where that is in degrees. */
  crs?: string;
}

export function gridToStored(grid: GridSpec, crs?: string): StoredGrid {
  const { columns, rows, cellSize, stated } = grid;
  return {
    columns,
    rows,
    cell_width: cellSize,
    cell_height: stated?.cellHeight ?? cellSize,
    edges: cellBounds(grid),
    crs,
  };
}

export function gridFromStored({ cell_width, cell_height, ...rest }: StoredGrid): GridSpec {
  return statedGrid({ ...rest, cellWidth: cell_width, cellHeight: cell_height });
}

/** The options of the map that were given. Points are shown unless they are hidden, so only hiding them is kept. */
export function storedMapOptions(options: MapOptions, like?: StoredGrid): StoredOptions {
  return toStored({ ...pickOptions(options, MAP), points: options.points === false ? false : undefined, like });
}

export function startsAsShard(source: ByteSource): boolean {
  return source.size >= MAGIC.length && sameBytes(MAGIC, readBytes(source, 0, MAGIC.length));
}
