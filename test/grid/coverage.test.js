import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { chiShape } from 'rangehull';
import { CoverageCounter } from '../../dist/grid/coverage.js';
import { cellBounds, gridAround, gridWithin, nodeBounds } from '../../dist/grid/spec.js';
import { covers, pairs, toIntegers } from '../support/exact.js';
import { fuzzTest } from '../support/fuzz.js';
import { pointSets } from '../support/points.js';

function fill(ring, grid, bandRows) {
  const values = new Int32Array(grid.columns * grid.rows);
  const counter = new CoverageCounter({ grid, values });
  for (let from = 0; from < grid.rows; from += bandRows) {
    const band = { from, to: Math.min(from + bandRows, grid.rows) };
    counter.addRing(ring, 0, ring.length, band);
    counter.sumRows(band);
  }
  return values;
}

function bruteForce(ring, { minX, minY, cellSize, columns, rows }) {
  const at = (origin, index) => Number((origin + index * cellSize).toFixed(4));
  const nodes = Array.from({ length: columns * rows }, (_, i) => [
    at(minX, i % columns),
    at(minY, rows - 1 - Math.floor(i / columns)),
  ]);
  const exact = toIntegers([...pairs(ring), ...nodes]);
  const exactRing = exact.splice(0, ring.length / 2);
  return Int32Array.from(exact, (node) => covers(exactRing, node));
}

fuzzTest('the fill equals brute-force point-in-polygon, nodes on edges and vertices included', 400, (rounds) => {
  const windows = fc.constantFrom([-55, -55, 105, 105], [10, 15, 60, 40], [-20, 20, 20, 20], [30, -10, 30, 90]);
  const cells = fc.constantFrom(5, 10, 2.5, 3.3);
  fc.assert(
    fc.property(
      pointSets(40, 3),
      windows,
      cells,
      fc.constantFrom(1, 7, 1000),
      ({ points, offset }, window, cell, bandRows) => {
        const ring = chiShape(points, { maxEdge: 12 });
        const grid = gridAround(
          window.map((value) => value + offset),
          cell,
        );
        if (ring) assert.deepEqual(fill(ring, grid, bandRows), bruteForce(ring, grid));
      },
    ),
    { seed: 1, numRuns: rounds },
  );
});

fuzzTest('on long edges the fixed-point walk equals the exact test of every crossing', 100, (rounds) => {
  fc.assert(
    fc.property(pointSets(30, 3), fc.constantFrom(0.1, 0.25, 0.07), ({ points, offset }, cell) => {
      const ring = chiShape(points, { maxEdge: 30 });
      if (!ring) return;
      const grid = gridAround([offset - 20, offset - 51, offset + 90, offset + 101], cell);
      const values = new Int32Array(grid.columns * grid.rows);
      const plain = new CoverageCounter({ grid, values });
      plain.addEdge = (xy, low, high, from, to, step, sign) => {
        for (let row = from; row < to; row++) plain.addCrossing(xy, low, high, row, step, sign);
      };
      plain.addRing(ring, 0, ring.length, { from: 0, to: grid.rows });
      plain.sumRows({ from: 0, to: grid.rows });
      assert.ok(Buffer.from(fill(ring, grid, 900).buffer).equals(Buffer.from(values.buffer)));
    }),
    { seed: 2, numRuns: rounds },
  );
});

test('nodes are at decimal multiples of the cell, so a vertex at 0.3 is on one', () => {
  const grid = gridWithin([0.3, 0.3, 0.7, 0.7], 0.1);
  assert.deepEqual(nodeBounds(grid), [0.3, 0.3, 0.7, 0.7]);
  assert.deepEqual(cellBounds(grid), [0.25, 0.25, 0.75, 0.75]);
  assert.deepEqual(fill(Float64Array.of(0.3, 0.3, 0.7, 0.3, 0.7, 0.7, 0.3, 0.7), grid, 2), new Int32Array(25).fill(1));
});

test('bounds snap inward when given, and outward around outlines', () => {
  assert.deepEqual(nodeBounds(gridWithin([-250, -199, 901, 400], 100)), [-200, -100, 900, 400]);
  assert.deepEqual(nodeBounds(gridAround([-250, -199, 901, 400], 100)), [-300, -200, 1000, 400]);
});
