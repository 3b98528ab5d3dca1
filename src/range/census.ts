import type { Warning } from '../base/notices.js';
import { counted, grouped, listed, quoted } from '../base/wording.js';
import { boundsOf, emptyBounds, encloses, extend, overlaps } from '../geometry/bounds.js';
import type { Bounds } from '../geometry/types.js';
import { BlockReader, type LogBlock } from './log-block.js';

const NAMED_SETS = 5;

/** Some of the sets: how many, and the keys of the first few. */
class Roll {
  count = 0;
  private readonly keys: string[] = [];

  add(record: BlockReader): void {
    if (this.count++ < NAMED_SETS) this.keys.push(quoted(record.label().key));
  }

  names(): string {
    return listed(this.count > NAMED_SETS ? [...this.keys, `${grouped(this.count - NAMED_SETS)} more`] : this.keys);
  }
}

/** What a log holds, gathered block by block. */
export class Census {
  sets = 0;
  points = 0;
  bytes = 0;
  /** The bounds of the outlines, and of the points of the sets that have none. */
  readonly outlineBounds = emptyBounds();
  readonly strayBounds = emptyBounds();
  /** How many outlines come within the window. */
  inWindow = 0;
  private outlines = 0;
  private concave = 0;
  private cut = 0;
  private readonly empty = new Roll();
  private readonly flat = new Roll();

  /** `window` is the bounds that the user gave, if any. */
  constructor(readonly window?: Bounds) {}

  add(block: LogBlock): void {
    this.bytes += block.length;
    for (const record = new BlockReader(block); record.next();) {
      const { kind, xy, from, to } = record;
      this.sets++;
      this.points += record.points;
      if (kind === 'none') {
        (from === to ? this.empty : this.flat).add(record);
        extend(this.strayBounds, xy, from, to);
        continue;
      }
      this.outlines++;
      if (kind === 'concave') this.concave++;
      extend(this.outlineBounds, xy, from, to);
      if (!this.window) continue;
      const bounds = boundsOf(xy, from, to);
      if (overlaps(this.window, bounds)) this.inWindow++;
      if (!encloses(this.window, bounds)) this.cut++;
    }
  }

  warnings(): Warning[] {
    const warnings: Warning[] = [];
    const share = (count: number): string => `${grouped(count)} of ${counted(this.sets, 'set')}`;
    const effect = 'Such a set counts in the total and covers no node.';
    if (this.empty.count > 0) {
      warnings.push({
        code: 'empty_sets',
        message: `Empty, with no points: ${share(this.empty.count)} (${this.empty.names()}). ${effect}`,
      });
    }
    if (this.flat.count > 0) {
      warnings.push({
        code: 'sets_without_area',
        message:
          `No area, with fewer than three distinct points or only collinear ones: ` +
          `${share(this.flat.count)} (${this.flat.names()}). ${effect}`,
      });
    }
    if (this.outlines > 0 && this.concave === 0) {
      warnings.push({
        code: 'convex_outlines',
        message:
          'The max edge removed nothing, so the outlines are convex hulls. Lower --max-edge to follow the points.',
      });
    }
    if (this.cut > 0) {
      warnings.push({
        code: 'outlines_cut',
        message: `The outlines of ${share(this.cut)} reach past --bounds, and are cut there.`,
      });
    }
    return warnings;
  }
}
