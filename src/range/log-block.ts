/**
 * The outline log is a run of records, one for each set, cut anywhere between records into blocks.
 * docs/reference/stored-formats.md gives the layout, which shards store as it is.
 */
import { withCapacity } from '../base/buffers.js';
import type { Region } from '../geometry/types.js';
import { Role, type Outline } from '../shape/outline.js';

export interface SetLabel {
  key: string;
  chain: string;
  group: string;
}

/** Whole records. Its byte offset is a multiple of 8. */
export type LogBlock = Uint8Array;

const KINDS = ['none', 'convex', 'concave', 'parts'] as const;
/** The 32-bit words that start a record. */
const Word = { Size: 0, Kind: 1, Points: 2, Vertices: 3, File: 4, LabelBytes: 5 } as const;
/** Added to the kind where the record ends with the points outside a zone, and their number as a double. */
const HAS_OUTSIDE = 256;
/** Added to the kind where attachments follow all that. Each is its doubles, their number and its tag; then their total length. */
const HAS_ATTACHMENTS = 512;
const KIND_MASK = 255;
const NO_POINTS = new Float64Array(0);
export const RECORD_HEAD_BYTES = 24;
const SEPARATOR = '\x1f';
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** What may be kept of a set beside its outline. Shards store these numbers. */
export const Attachment = { Weight: 1, Removals: 2, Cells: 3, Counts: 4, Sample: 5 } as const;
export type AttachmentTag = (typeof Attachment)[keyof typeof Attachment];

export class BlockWriter {
  size = 0;
  /** The byte at which the last record starts. */
  private last = 0;
  private bytes = new Uint8Array(0);
  private words = new Uint32Array(0);
  private numbers = new Float64Array(0);

  add(
    file: number,
    label: SetLabel,
    points: number,
    { kind, xy, runs, erosion }: Outline,
    outside: Float64Array = NO_POINTS,
  ): void {
    const text = label.key + SEPARATOR + label.chain + SEPARATOR + label.group;
    const tailBytes = (runs ? 4 * runs.length : 0) + outside.byteLength + 8;
    this.reserve(RECORD_HEAD_BYTES + xy.byteLength + 3 * text.length + 8 + tailBytes);
    const labelStart = this.size + RECORD_HEAD_BYTES + xy.byteLength;
    const labelBytes = this.writeText(text, labelStart);
    let end = labelStart + labelBytes;
    while (end % 8 !== 0) this.bytes[end++] = 0;
    if (runs) {
      this.words.set(runs, end / 4);
      end += 4 * runs.length;
    }
    if (outside.length > 0) {
      this.numbers.set(outside, end / 8);
      this.numbers[end / 8 + outside.length] = outside.length / 2;
      end += outside.byteLength + 8;
    }
    const head = this.size / 4;
    this.words[head + Word.Size] = end - this.size;
    this.words[head + Word.Kind] = KINDS.indexOf(kind) + (outside.length > 0 ? HAS_OUTSIDE : 0);
    this.words[head + Word.Points] = points;
    this.words[head + Word.Vertices] = xy.length / 2;
    this.words[head + Word.File] = file;
    this.words[head + Word.LabelBytes] = labelBytes;
    this.numbers.set(xy, (this.size + RECORD_HEAD_BYTES) / 8);
    this.last = this.size;
    this.size = end;
    if (erosion) this.attach(Attachment.Removals, erosion);
  }

  /** Attaches numbers to the last record. */
  attach(tag: AttachmentTag, values: ArrayLike<number>): void {
    this.reserve(8 * (values.length + 3));
    const { words, numbers } = this;
    const head = this.last / 4;
    const earlier = words[head + Word.Kind] & HAS_ATTACHMENTS ? numbers[(this.size -= 8) / 8] : 0;
    numbers.set(values, this.size / 8);
    numbers.set([values.length, tag, earlier + values.length + 2], this.size / 8 + values.length);
    this.size += 8 * (values.length + 3);
    words[head + Word.Kind] |= HAS_ATTACHMENTS;
    words[head + Word.Size] = this.size - this.last;
  }

  /** Adds a record as it stands. */
  copy(record: Uint8Array): void {
    this.reserve(record.length);
    this.bytes.set(record, this.size);
    this.last = this.size;
    this.size += record.length;
  }

  /** The records so far, valid until the next `add`, which starts a new block. */
  take(): LogBlock {
    const block = this.bytes.subarray(0, this.size);
    this.size = 0;
    return block;
  }

  private writeText(text: string, start: number): number {
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) return encoder.encodeInto(text, this.bytes.subarray(start)).written;
      this.bytes[start + i] = code;
    }
    return text.length;
  }

  private reserve(bytes: number): void {
    if (this.size + bytes <= this.bytes.length) return;
    this.numbers = withCapacity(this.numbers, Math.ceil((this.size + bytes) / 8), this.size / 8);
    this.words = new Uint32Array(this.numbers.buffer);
    this.bytes = new Uint8Array(this.numbers.buffer);
  }
}

/** A cursor over a block's records. The current record's coordinates are `xy[from]` up to `xy[to]`. */
export class BlockReader {
  readonly xy: Float64Array;
  from = 0;
  to = 0;
  /** The byte at which the next record starts. */
  end = 0;
  private head = 0;
  private readonly words: Uint32Array;

  constructor(private readonly block: LogBlock) {
    this.xy = new Float64Array(block.buffer, block.byteOffset, Math.floor(block.length / 8));
    this.words = new Uint32Array(block.buffer, block.byteOffset, Math.floor(block.length / 4));
  }

  /** Moves to the next record; false where no whole one is left. */
  next(): boolean {
    const size = this.nextSize();
    if (size < RECORD_HEAD_BYTES || this.end + size > this.block.length) return false;
    this.head = this.end >>> 2;
    this.from = (this.end + RECORD_HEAD_BYTES) >>> 3;
    this.to = this.from + 2 * this.words[this.head + Word.Vertices];
    this.end += size;
    return true;
  }

  /** The size that the next record claims, which may reach past the block; 0 at the end. */
  nextSize(): number {
    return this.end < this.block.length ? this.words[(this.end >>> 2) + Word.Size] : 0;
  }

  get kind(): Outline['kind'] {
    return KINDS[this.words[this.head + Word.Kind] & KIND_MASK];
  }

  get points(): number {
    return this.words[this.head + Word.Points];
  }

  get file(): number {
    return this.words[this.head + Word.File];
  }

  get size(): number {
    return this.words[this.head + Word.Size];
  }

  /** The record's bytes, with its file's number changed in place to `file`. */
  bytesInFile(file: number): Uint8Array {
    this.words[this.head + Word.File] = file;
    return this.block.subarray(4 * this.head, this.end);
  }

  /** Calls `visit` with each run of the coordinates. A record of another kind than `parts` is one run. */
  forEachRun(visit: (role: number, from: number, to: number) => void): void {
    const { kind, words } = this;
    if (kind !== 'parts') return visit(kind === 'none' ? Role.Strays : Role.Outer, this.from, this.to);
    const table = 2 * (this.to + Math.ceil(words[this.head + Word.LabelBytes] / 8));
    for (let word = table, from = this.from, end = 2 * this.outsideStart(); word < end; word += 2)
      visit(words[word], from, (from += 2 * words[word + 1]));
  }

  /** The set's points that are outside the zone, if the log was made with one. */
  outside(): Float64Array {
    const from = this.outsideStart();
    const end = this.attachmentsStart();
    return from === end ? NO_POINTS : this.xy.subarray(from, end - 1);
  }

  /** The numbers that are attached under the tag, if any are. */
  attachment(tag: AttachmentTag): Float64Array | undefined {
    const { xy } = this;
    for (let end = (this.end >>> 3) - 1, start = this.attachmentsStart(); end > start; end -= 2 + xy[end - 2])
      if (xy[end - 1] === tag) return xy.subarray(end - 2 - xy[end - 2], end - 2);
    return undefined;
  }

  private attachmentsStart(): number {
    const end = this.end >>> 3;
    return this.words[this.head + Word.Kind] & HAS_ATTACHMENTS ? end - 1 - this.xy[end - 1] : end;
  }

  private outsideStart(): number {
    const end = this.attachmentsStart();
    return this.words[this.head + Word.Kind] & HAS_OUTSIDE ? end - 1 - 2 * this.xy[end - 1] : end;
  }

  /** A copy of the polygons. */
  region(): Region {
    const region: Region = [];
    this.forEachRun((role, from, to) => {
      if (role === Role.Outer) region.push([]);
      if (role <= Role.Hole) region[region.length - 1].push(this.xy.slice(from, to));
    });
    return region;
  }

  label(): SetLabel {
    const bytes = this.block.subarray(8 * this.to, 8 * this.to + this.words[this.head + Word.LabelBytes]);
    const [key, chain, ...group] = decoder.decode(bytes).split(SEPARATOR);
    return { key, chain, group: group.join(SEPARATOR) };
  }
}
