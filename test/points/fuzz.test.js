/** Seeded fuzzing of every parser: damaged files are read or refused, and never crash, hang or mislead. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseCrs, readPointSets, writePrj } from 'rangehull/io';
import { MemoryBytes } from '../../dist/base/bytes.js';
import { openPoints } from '../../dist/points/open/open.js';
import { boundaryFrom, readSets, scanSets } from '../../dist/points/store/store.js';
import { SkippedRows } from '../../dist/points/rules/skipped-rows.js';
import { NeedsRegrouping } from '../../dist/points/rules/point-set.js';
import { PlainDraws } from '../../dist/points/table/plain-draws.js';
import { PlainRows } from '../../dist/points/table/plain-rows.js';
import { darwinCoreMeta } from '../support/archives.js';
import { asCoda, asDraws, drawColumns } from '../support/draws.js';
import { fuzzTest } from '../support/fuzz.js';
import { asBlocks, asCsv, asRows, mapSets, Random } from '../support/points.js';
import { convert, pointFeatures } from '../support/vector.js';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 300);
const SETS = mapSets(4, 5);
const ROWS = asRows(SETS);
const TOKENS = [
  '"',
  '""',
  ',',
  ';',
  '\t',
  ' ',
  '\n',
  '\r',
  '#',
  'P',
  'p1',
  '-',
  '+',
  '.',
  'e',
  'e9',
  '0',
  '9',
  'NA',
  '\\',
  '\xa0',
  '\xc2\xa0',
  '\xef\xbb\xbf',
  '\x0b',
  '\x1a',
  '\0',
  '\xff',
  '[',
  ']',
  '{',
  '}',
  '(',
  '<',
  ':',
  'null',
];

function mutated(original, random) {
  const below = (limit) => Math.floor(limit * random.uniform());
  let text = Buffer.from(original).toString('latin1');
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(text.length);
    const [put, dropped] = [[TOKENS[below(TOKENS.length)], 0], [TOKENS[below(TOKENS.length)], 1], ['', 1 + below(8)], [text.substr(below(text.length), 20), 0], [String.fromCharCode(below(256)), 1]][below(5)]; // prettier-ignore
    text = text.slice(0, at) + put + text.slice(at + dropped);
  }
  return Buffer.from(text, 'latin1');
}

/** What was read, or the message that refused it. Anything else that is thrown is a crash. */
async function outcome(read, input) {
  try {
    return await read();
  } catch (error) {
    assert.equal(
      error.name,
      'RangehullError',
      `${error.stack}\nfor ${JSON.stringify(input.toString('latin1').slice(0, 1500))}`,
    );
    return error.message;
  }
}

const TEXTS = {
  blocks: asBlocks(SETS),
  table: asCsv(ROWS),
  quoted: asCsv(
    ROWS.map(([set, x, y]) => ['"a, b"', `"${x}"`, y, `"${set}"`, 5]),
    ['note', 'x', 'y', 'set', 'z'],
  ),
  spaces: asCsv(
    ROWS.map(([set, x, y]) => ['a', set, y, x]),
    ['note', 'set', 'y', 'x'],
    ' ',
  ),
  tabs: asCsv(
    ROWS.map((row) => ['', ...row, 'b']),
    ['note', 'set', 'x', 'y', 'more'],
    '\t',
  ),
  'long labels, y first': asCsv(
    ROWS.map(([set, x, y]) => [
      `"draw ${set} of the second model"`,
      '"a"',
      -y / 7e4,
      -x,
      'c',
      'a long remark on the nest',
    ]),
    ['set', 'note', 'y', 'x', 'chain', 'more'],
  ).replace(/(\.\d{13})\d+/g, '$1'),
  semicolons: asCsv(ROWS, undefined, ';').replaceAll('.', ','),
  draws: asDraws(drawColumns(SETS, (i, axis) => `s[${i},${axis}]`)),
};

for (const [name, text] of Object.entries(TEXTS)) {
  fuzzTest(
    `damaged ${name}: the fast path and the general reader agree, and so do cuts at any byte`,
    ROUNDS,
    async (rounds, context) => {
      const random = new Random(1);
      for (let round = 0; round < rounds; round++) {
        const bytes = mutated(text, random);
        const read = () => outcome(() => readPointSets(bytes, { skipBad: round % 2 === 1 }), bytes);
        const fast = await read();
        const general =
          name === 'draws'
            ? context.mock.method(PlainDraws.prototype, 'take', () => undefined)
            : context.mock.method(PlainRows.prototype, 'read', () => undefined);
        assert.deepEqual(fast, await read(), JSON.stringify(bytes.toString('latin1')));
        general.mock.restore();
        if (typeof fast !== 'string') await assertCutsAgree(bytes, Math.floor(bytes.length * random.uniform()));
      }
    },
  );
}

async function assertCutsAgree(bytes, position) {
  const input = { name: 'in', source: new MemoryBytes(bytes), beside: async () => undefined };
  const store = await (
    await openPoints(input, {}, { scratch: () => new MemoryBytes() })
  ).load(false, new SkippedRows('silent'));
  const between = (...range) =>
    Array.from(readSets(store, new SkippedRows('silent'), ...range), ({ key, xy }) => [key, ...xy]);
  try {
    const [whole, cut] = [between(), boundaryFrom(store, position)];
    if (store.layout.kind === 'table' && store.layout.set === undefined) return;
    assert.deepEqual([...between(store.start, cut), ...between(cut)], whole, JSON.stringify(bytes.toString('latin1')));
    assert.equal([...scanSets(store)].length, whole.length);
  } catch (error) {
    if (!(error instanceof NeedsRegrouping)) throw error;
  }
}

/** Fuzzes each part of a file in turn. Some of the damaged ones must still be read, or nothing deep was reached. */
async function fuzz(name, parts, rounds, mutate = mutated) {
  const random = new Random(2);
  let readable = 0;
  for (let round = 0; round < rounds; round++) {
    const key = Object.keys(parts)[round % Object.keys(parts).length];
    const { main, ...companions } = { ...parts, [key]: mutate(parts[key], random) };
    const result = await outcome(
      () => readPointSets(main, { name, companions, skipBad: round % 3 === 0 }),
      Buffer.from(companions[key] ?? main),
    );
    if (typeof result === 'string') continue;
    assert.ok(result.sets.every((set) => set.length % 2 === 0 && set.every(Number.isFinite)));
    readable++;
  }
  assert.ok(readable > 0, name);
}

fuzzTest('damaged angles, WKT, downloads, Stan, CODA, GeoJSON and archives', ROUNDS, async (rounds) => {
  const damage = (name, parts) => fuzz(name, parts, rounds);
  const { index, chain } = asCoda(drawColumns(SETS, (i, axis) => `s[${i},${axis}]`));
  const occurrences =
    'gbifID\toccurrenceStatus\tdecimalLatitude\tdecimalLongitude\n1\tPRESENT\t-27\t153\n2\tABSENT\t\t\n';
  await damage('a', { main: `lat,lon\n27°28'12"S,153 0 45 E\nN1.5,W2d3m4s\n` });
  await damage('a', { main: 'set,wkt\n1,POINT Z (1 2 3)\n2,"SRID=4326;MULTIPOINT ((1 2),(3 4))"\n' });
  await damage('a', { main: occurrences });
  await damage('a', {
    main: '# num_warmup = 1\n# save_warmup = 1\nlp__,x.1,y.1\n1,2,3\n# Adaptation terminated\n4,5,6\n',
  });
  await damage('a.out', { main: chain, ind: index });
  await damage('a', { main: JSON.stringify({ type: 'FeatureCollection', features: pointFeatures(SETS).slice(0, 3) }) });
  await damage('meta.xml', {
    main: darwinCoreMeta(['Occurrence', 'o.txt', ['occurrenceStatus', 'decimalLatitude', 'decimalLongitude']]),
    'o.txt': occurrences,
  });
});

fuzzTest(
  'damaged shapefiles and GeoPackages',
  ROUNDS,
  async (rounds) => {
    const changed = (bytes, random) => {
      const filled = [...bytes.keys()].filter((i) => bytes[i] !== 0 || bytes[i + 1] > 0);
      const copy = Buffer.from(bytes);
      copy[filled[Math.floor(filled.length * random.uniform())]] = 256 * random.uniform();
      return copy;
    };
    const multi = SETS.map((coordinates, set) => ({
      type: 'Feature',
      properties: { set },
      geometry: { type: 'MultiPoint', coordinates },
    }));
    for (const features of [pointFeatures(SETS), multi]) {
      const stem = convert(features, 'a.shp', '-dim', 'XYZ', '-a_srs', 'EPSG:28356').slice(0, -3);
      await fuzz('a.shp', { main: readFileSync(`${stem}shp`), dbf: readFileSync(`${stem}dbf`) }, 2 * rounds, changed);
      await fuzz(
        'a.gpkg',
        { main: readFileSync(convert(features, 'a.gpkg', '-a_srs', 'EPSG:28356')) },
        rounds / 3,
        changed,
      );
    }
  },
  ['gdal'],
);

test('damaged definitions of coordinate systems', async () => {
  const random = new Random(3);
  for (const text of [
    writePrj(2263),
    writePrj(3413),
    '+proj=lcc +lat_1=20 +lat_2=35 +ellps=intl +towgs84=1,2,3 +pm=paris +units=ft',
  ]) {
    for (let round = 0; round < ROUNDS / 2; round++) {
      const bytes = mutated(text, random);
      const crs = await outcome(() => parseCrs(bytes.toString('latin1')), bytes);
      if (typeof crs !== 'string')
        assert.ok(crs.unit > 0 && Object.values(crs.projection?.parameters ?? {}).every(Number.isFinite));
    }
  }
});
