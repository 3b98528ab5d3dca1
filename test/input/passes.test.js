/** Inputs whose start is outlined before their end has been looked at. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { runRange } from 'rangehull/node';
import { needs } from '../support/programs.js';
import { file, folder } from '../support/run.js';

async function raster(content, options) {
  const output = folder();
  await runRange(file('in.csv', content), { output, formats: ['asc'], maxEdge: 500, cell: 10, threads: 1, ...options });
  return readFileSync(join(output, 'membership.asc'), 'utf8');
}

const corners = (set) => [[set, 0], [200 + set, 10], [3 * set, 150]]; // prettier-ignore
/** Past the size up to which a file is read in one go, with few points. A cut in a row would change its set. */
const ROWS = Array.from({ length: 200 }, (_, set) =>
  corners(set).map(([x, y]) => `"${'.'.repeat(12_000)}",${x},${y},${set}\n`),
);
const table = (rows) => `note,x,y,set\n${rows.flat().join('')}`;
const stored = (text) => gzipSync(text, { level: 0 });

test('a large gzip gives the map of what is in it, whatever the order of its rows', needs('time'), async () => {
  const expected = await raster(table(ROWS));
  const lateRow = [ROWS[0].slice(1), ...ROWS.slice(1), ROWS[0][0]];
  const interleaved = [0, 1, 2].map((corner) => ROWS.map((rows) => rows[corner]));
  assert.equal(await raster(stored(table(ROWS)), { threads: 2 }), expected);
  for (const rows of [ROWS, lateRow, interleaved]) assert.equal(await raster(stored(table(rows))), expected);
  assert.equal(await raster(stored(table(ROWS)), { burnIn: 150 }), await raster(table(ROWS.slice(150))));
  assert.equal(await raster(stored(Buffer.from(table(ROWS), 'utf16le'))), expected);
});

test(
  'a large gzip that is damaged is refused as such, even where a row is the first to show it',
  needs('time'),
  async () => {
    const sound = stored(table(ROWS));
    const changed = (to) => {
      const bytes = Buffer.from(sound);
      bytes.write(to, bytes.indexOf('",220,10,20\n') + 2);
      return bytes;
    };
    for (const bytes of [sound.subarray(0, -3), sound.subarray(0, 6e6), changed('3'), changed('?')])
      await assert.rejects(raster(bytes), { code: 'damaged_file' });
    await assert.rejects(raster(stored(table(ROWS).replace(',380,10,', ',?,10,'))), /in\.csv:543: /);
  },
);

test('a faulty draw does not count toward the burn-in, and after it stops the run or is left out', async () => {
  const draws = Array.from({ length: 60 }, (_, set) => corners(set).flat().join());
  const matrix = (rows) => `s.1.1,s.1.2,s.2.1,s.2.2,s.3.1,s.3.2\n${rows.join('\n')}`;
  const withFault = (at) => matrix(draws.toSpliced(at, 0, '1,2,3,?,5,6'));
  const options = { burnIn: 20, maxSets: 30 };
  const expected = await raster(matrix(draws.slice(20, 50)));
  for (const at of [15, 20, 51]) assert.equal(await raster(withFault(at), options), expected);
  for (const at of [21, 35, 50]) {
    await assert.rejects(raster(withFault(at), options), new RegExp(`in\\.csv:${at + 2}: `));
    assert.equal(await raster(withFault(at), { ...options, skipBad: true }), expected);
  }
});
