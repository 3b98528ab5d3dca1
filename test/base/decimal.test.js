import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decimalFloorQuotient, decimalStep, plainDecimal } from '../../dist/base/decimal.js';
import { compareNaturally } from '../../dist/base/natural-order.js';
import { resolveLength } from '../../dist/base/units.js';

test('a plain decimal has no exponent and reads back as the same number', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      assert.match(plainDecimal(value), /^-?\d+(\.\d+)?$/);
      assert.equal(Number(plainDecimal(value)) + 0, value + 0);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('decimal arithmetic gives what people expect', () => {
  assert.equal(decimalFloorQuotient(0.3, 0.1), 3);
  assert.equal(decimalFloorQuotient(-0.25, 0.1), -3);
  assert.equal(decimalStep(0, 3, 0.1), 0.3);
  assert.equal(decimalStep(1, -1, 0.999), 0.001);
});

test('lengths convert to the working unit', () => {
  assert.equal(resolveLength('10km', '', 1), 10000);
  assert.equal(resolveLength('1.1 km', '', 1), 1100);
  assert.equal(resolveLength('500m', '', 1000), 0.5);
  assert.equal(resolveLength('300ft', '', 0.3048), 300);
  assert.equal(resolveLength('2mi', '', 1), 3218.688);
  assert.equal(resolveLength(25, '', undefined), 25);
  assert.throws(() => resolveLength('1km', '--cell', undefined), /--cell is in km, but the unit/);
  for (const bad of ['0', '-5', '5 furlongs', 'NaN', '', '1e999', '1constructor']) {
    assert.throws(() => resolveLength(bad, '--cell', 1), /not a positive length/);
  }
});

test('natural order counts numbers as numbers', () => {
  assert.deepEqual(['d10', 'd2', 'd1b', 'd02', 'c', 'd1'].sort(compareNaturally), [
    'c',
    'd1',
    'd1b',
    'd02',
    'd2',
    'd10',
  ]);
});
