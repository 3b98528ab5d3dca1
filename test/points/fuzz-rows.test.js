/** The paths that screen, regroup and scan rows in their bytes, held to the general reader. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MemoryBytes } from '../../dist/base/bytes.js';
import { openPoints } from '../../dist/points/open/open.js';
import { NeedsRegrouping } from '../../dist/points/rules/point-set.js';
import { SkippedRows } from '../../dist/points/rules/skipped-rows.js';
import { probeOrder } from '../../dist/points/store/order-probe.js';
import { readSets, scanSets } from '../../dist/points/store/store.js';
import { FieldMemo } from '../../dist/points/table/field-memo.js';
import { PlainRows } from '../../dist/points/table/plain-rows.js';
import { RuledRows } from '../../dist/points/table/ruled-rows.js';
import { SkimmedRows } from '../../dist/points/table/skimmed-rows.js';
import { fuzzTest } from '../support/fuzz.js';
import { ODD_TABLES, oddTable } from '../support/odd-tables.js';
import { Random } from '../support/points.js';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 300) / 15;

async function load(content, settings = {}, regroup = false, skippedRows = new SkippedRows('silent')) {
  const file = { name: 'in', source: new MemoryBytes(Buffer.from(content)), beside: async () => undefined };
  return (await openPoints(file, settings, { scratch: () => new MemoryBytes() })).load(regroup, skippedRows);
}

/** The sets and the counts in place, the same regrouped, and where the sets start; or the message that refuses each. */
async function readings(bytes, settings) {
  const read = async (regroup) => {
    const skippedRows = SkippedRows.for(settings);
    const store = await load(bytes, settings, regroup, skippedRows);
    const sets = Array.from(readSets(store, skippedRows), ({ key, chain, group, xy, z }) => [
      key,
      chain,
      group,
      [...xy],
      z,
    ]);
    return { sets, counts: skippedRows.data };
  };
  const scan = async () =>
    Array.from(scanSets(await load(bytes, settings)), ({ key, chain, start }) => [key, chain, start]);
  const refusal = (error) => {
    if (error.name !== 'RangehullError' && !(error instanceof NeedsRegrouping)) throw error;
    return error.message;
  };
  return [await read(false).catch(refusal), await read(true).catch(refusal), await scan().catch(refusal)];
}

for (const [columns, options] of ODD_TABLES) {
  fuzzTest(
    `odd rows of ${columns}, ${JSON.stringify(options)}: the fast paths and the general reader agree`,
    ROUNDS,
    async (rounds, context) => {
      const random = new Random(1);
      let readable = 0;
      for (let round = 0; round < rounds; round++) {
        const bytes = oddTable(columns, random);
        const settings = { ...options, skipBad: round % 3 > 0 };
        const fast = await readings(bytes, settings);
        for (const { prototype } of [PlainRows, RuledRows, SkimmedRows])
          context.mock.method(prototype, 'read', () => undefined);
        assert.deepEqual(fast, await readings(bytes, settings), JSON.stringify(bytes.toString('latin1')));
        context.mock.reset();
        if (fast[1].sets?.length > 0) readable++;
      }
      assert.ok(readable > rounds / 3, `only ${readable} were read`);
    },
  );
}

test('a memo gives each key its own value, however often it fills', () => {
  const random = new Random(1);
  for (const maxKeyBytes of [20, 1e6]) {
    const fields = { starts: [0, 0], ends: [0, 0] };
    let cells;
    let misses = 0;
    const workOut = () => {
      misses++;
      return cells.join();
    };
    const memo = new FieldMemo(fields, [0, 1], workOut, maxKeyBytes);
    const seen = new Set();
    for (let i = 0; i < 5000; i++) {
      cells = [0, 1].map(() => String(Math.floor(40 * random.uniform()) || ''));
      fields.bytes = Buffer.from(cells.join(''));
      fields.starts[1] = fields.ends[0] = cells[0].length;
      fields.ends[1] = fields.bytes.length;
      assert.equal(memo.get(), cells.join());
      seen.add(cells.join());
    }
    assert.equal(misses === seen.size, maxKeyBytes > 20);
  }
});

test('draws that are taken on trust start where they would be read to, and have the same labels', async () => {
  const points = 's.1.1,s.2.1,s.3.1,s.1.2,s.2.2,s.3.2';
  const layouts = [
    [points, () => '1,2,3,4,5,6'],
    [`"",chain,${points}`, (i) => `"${i}",${i % 2},1,2,3,4,5,6`],
    [`${points},.chain,.draw`, (i) => `1,2,3,4,5,6,${i < 20 ? 1 : '"two, too"'},${i}${i % 17 ? '' : ',\n# 1,2\n'}`],
    [`lp__,${points}`, (i) => `${i % 13},1,2,3,4,5,6`, { where: ['lp__ > 0'] }],
  ];
  for (const [header, rowOf, settings] of layouts) {
    const store = await load([header, ...Array.from({ length: 60 }, (_, i) => rowOf(i))].join('\r\n'), settings);
    const labels = (sets) => Array.from(sets, ({ key, chain, start }) => [key, chain, start]);
    const trusted = [...scanSets(store, () => true)];
    assert.deepEqual(labels(trusted), labels(readSets(store, new SkippedRows('strict'))));
    assert.ok(trusted.some((draw) => !('xy' in draw)));
  }
});

test('a look into a table finds interleaved sets and joined chains, and no fault in any other order', async () => {
  const table = (setOf) =>
    load(`iteration,x,y\n${Array.from({ length: 4000 }, (_, i) => `${setOf(i)},1,2\n`).join('')}`);
  for (const setOf of [(i) => i % 500, (i) => `s${i % 500}`, (i) => Math.floor(i / 20) % 97]) {
    const store = await table(setOf);
    assert.throws(() => probeOrder(store), NeedsRegrouping);
  }
  for (const setOf of [(i) => Math.floor(i / 20), (i) => 900 - Math.floor(i / 20)]) probeOrder(await table(setOf));
});
