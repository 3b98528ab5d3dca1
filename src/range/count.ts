import { CoverageCounter, type Band } from '../grid/coverage.js';
import type { Raster } from '../grid/spec.js';
import { BlockReader, type LogBlock } from './log-block.js';

const BAND_ROWS = 128;

/** Replays the log into one owner's bands of rows. Owners share the raster, and never touch the same row. */
export class BandCounter {
  private readonly counter: CoverageCounter;
  private readonly bands: Band[] = [];

  constructor(counts: Raster<Int32Array>, owner = 0, owners = 1) {
    const { rows } = counts.grid;
    this.counter = new CoverageCounter(counts);
    for (let from = owner * BAND_ROWS; from < rows; from += owners * BAND_ROWS) {
      this.bands.push({ from, to: Math.min(from + BAND_ROWS, rows) });
    }
  }

  add(block: LogBlock): void {
    for (const band of this.bands) {
      for (const record = new BlockReader(block); record.next();) {
        if (record.kind !== 'none') this.counter.addRing(record.xy, record.from, record.to, band);
      }
    }
  }

  finish(): void {
    for (const band of this.bands) this.counter.sumRows(band);
  }
}
