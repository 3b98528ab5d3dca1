import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseNumber } from '../../dist/formats/text/number-bytes.js';

function parse(text, mark = '.') {
  const bytes = new Uint8Array(text.length + 40).fill(10);
  bytes.set(Buffer.from(text, 'latin1'));
  const out = new Float64Array(1);
  return parseNumber(bytes, new DataView(bytes.buffer), 0, mark.charCodeAt(0), out, 0) === text.length
    ? out[0]
    : undefined;
}

test('numbers parsed from bytes are the doubles that Number gives', () => {
  const digits = (max) => fc.stringMatching(new RegExp(`^[0-9]{1,${max}}$`));
  const written = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc
      .tuple(fc.noBias(fc.integer()), fc.noBias(fc.integer({ min: 1 })), fc.integer({ min: 1, max: 21 }))
      .map(([a, b, places]) => ((1e4 * a) / b).toPrecision(places)),
    fc
      .tuple(fc.constantFrom('', '-', '+'), digits(12), digits(14), fc.constantFrom('', '', 'e5', 'E-07', 'e+30'))
      .map(([sign, whole, part, power]) => `${sign}${whole}.${part}${power}`),
  );
  fc.assert(
    fc.property(written, (text) => {
      assert.equal(parse(text), Number(text));
      assert.equal(parse(text.replace('.', ','), ','), Number(text));
    }),
    { seed: 1, numRuns: 40000 },
  );
});

test('numbers at and beside a tie between two doubles round correctly', () => {
  for (let i = 0n; i < 2000n; i++) {
    for (const text of [
      `${2n ** 53n + i}`,
      `${2n ** 52n + i}.5`,
      `${2n ** 52n + i}.501`,
      `${2n ** 51n + i}.25`,
      `${2n ** 51n + i}.749`,
    ]) {
      assert.equal(parse(text), Number(text));
    }
  }
});

test('what is not a number is not taken for one', () => {
  for (const text of ['', '-', '.', '1e', '1e+', '1.2.3', '--1', '0x10', 'NaN', '1,5', '1:', '1/2', '12\xb0'])
    assert.equal(parse(text), undefined, text);
  assert.deepEqual(
    ['5.', '.5', '-0', '007'].map((text) => parse(text)),
    [5, 0.5, -0, 7],
  );
});
