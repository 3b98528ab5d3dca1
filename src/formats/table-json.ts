import { textChunks } from './text-chunks.js';

/** One JSON object of the values in `head` and then the `tables`, each a flat array and its width, a row to a line. */
export function tableJsonChunks(
  head: object,
  tables: Record<string, [values: ArrayLike<number>, width: number]>,
): Generator<Uint8Array> {
  function* pieces(): Generator<string> {
    yield JSON.stringify(head).slice(0, -1);
    for (const [name, [values, width]] of Object.entries(tables)) {
      yield `,\n${JSON.stringify(name)}:[`;
      for (let start = 0; start < values.length; start += width) {
        let row = `${start === 0 ? '' : ','}\n[${values[start]}`;
        for (let i = 1; i < width; i++) row += `,${values[start + i]}`;
        yield `${row}]`;
      }
      yield ']';
    }
    yield '}\n';
  }
  return textChunks(pieces());
}
