import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { cellBounds, gridMapper, gridSpec, nodeBounds } from 'rangehull';

const tenths = fc.integer({ min: -500, max: 500 });
const span = fc.integer({ min: 60, max: 300 });

test('a grid has every multiple within the bounds, and maps each centre there and back exactly', () => {
  const property = fc.property(
    tenths,
    tenths,
    span,
    span,
    fc.integer({ min: 1, max: 30 }),
    (x, y, width, height, step) => {
      const multiples = (from, length) =>
        Array.from({ length: length + 1 }, (_, i) => from + i)
          .filter((n) => n % step === 0)
          .map((n) => n / 10);
      const [xs, ys] = [multiples(x, width), multiples(y, height)];
      const options = { bounds: [x, y, x + width, y + height].map((n) => n / 10), cell: step / 10 };
      const [centre, corner] = [gridSpec(options), gridSpec({ ...options, position: 'corner' })];
      assert.deepEqual(
        [centre.columns, centre.rows, corner.columns + 1, corner.rows + 1],
        [xs.length, ys.length, xs.length, ys.length],
      );
      for (const bounds of [nodeBounds(centre), cellBounds(corner)])
        assert.deepEqual(bounds, [xs[0], ys[0], xs.at(-1), ys.at(-1)]);
      const { toXy, toRowColumn } = gridMapper(centre);
      xs.forEach((at, column) => {
        const row = column % ys.length;
        assert.deepEqual(toXy(row, column), [at, ys.at(-1 - row)]);
        assert.deepEqual(toRowColumn(at, ys.at(-1 - row)), [row, column]);
      });
      assert.deepEqual(gridMapper(corner).toRowColumn(xs[0], ys.at(-1)), [-0.5, -0.5]);
      const [row, column] = toRowColumn(...toXy(1.37, -2.81));
      assert.ok(Math.hypot(row - 1.37, column + 2.81) < 1e-9);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('what makes no grid is refused', () => {
  const bounds = [1, 1, 12, 12];
  for (const [options, pattern] of [
    [{ bounds, cell: 0 }, /cell is 0/],
    [{ cell: 1 }, /bounds is/],
    [{ bounds: [5, 0, 1, 9], cell: 1 }, /bounds is/],
    [{ bounds, cell: 10, position: 'corner' }, /No cell/],
    [{ bounds, cell: 1e-12 }, /too many/],
    [{ bounds, cell: 1, position: 'edge' }, /not a choice/],
  ])
    assert.throws(() => gridSpec(options), pattern);
});
