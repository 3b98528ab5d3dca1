import type { Scratch } from '../../base/bytes.js';

const BATCH_CHARACTERS = 1 << 16;

/** Writes rows of cells to scratch space as tab-separated text, one line each. */
export class LineWriter {
  private text = '';

  constructor(private readonly scratch: Scratch) {}

  add(cells: readonly string[]): void {
    this.text += `${cells.map((cell) => cell.replace(/[\t\r\n]/g, ' ')).join('\t')}\n`;
    if (this.text.length >= BATCH_CHARACTERS) this.finish();
  }

  finish(): Scratch {
    this.scratch.write(new TextEncoder().encode(this.text));
    this.text = '';
    return this.scratch;
  }
}
