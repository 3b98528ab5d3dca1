import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contours } from 'rangehull';
import { cutRaster } from '../../dist/surface/contour/cut-raster.js';
import { Cutter } from '../../dist/surface/contour/cutter.js';
import { SegmentCounter } from '../../dist/surface/contour/segment-count.js';
import { Random } from '../support/points.js';
import { needs } from '../support/programs.js';

const LEVELS = Float64Array.of(0, 1, 1.5, 2, 3);
const HEIGHTS = {
  real: (random) => 4 * random.uniform(),
  whole: (random) => Math.floor(4 * random.uniform()),
  flats: (random) => (random.uniform() < 0.7 ? 2 : Math.floor(4 * random.uniform())),
  gaps: (random) => (random.uniform() < 0.15 ? NaN : Math.floor(4 * random.uniform())),
};

function noise(side, height, seed) {
  const random = new Random(seed);
  const grid = { minX: 0, minY: 0, cellSize: 1, columns: side, rows: side };
  return { grid, values: new Float64Array(side * side).map(() => height(random)) };
}

function fed(sink, raster) {
  cutRaster(sink, raster);
  return sink;
}

test('the count of segments is never above what cutting adds, and is exact where no height is at a level', () => {
  for (const [name, height] of Object.entries(HEIGHTS)) {
    for (let side = 1; side < 25; side++) {
      const raster = noise(side, height, side);
      const { graph } = fed(new Cutter(LEVELS), raster);
      const { count } = fed(new SegmentCounter(LEVELS, Infinity), raster);
      const pairs = Array.from({ length: graph.edgeEnd / 2 }, (_, i) => graph.band.subarray(2 * i, 2 * i + 2));
      if (name === 'real') assert.equal(count, pairs.filter((bands) => Math.min(...bands) >= 0).length);
      else assert.ok(count <= pairs.length && (side < 20 || count > pairs.length / 3), `${name}, ${side}: ${count}`);
    }
  }
});

test('forgetting the nodes of earlier rows leaves the graph as it is', () => {
  class Remembering extends Cutter {
    startRow() {}
  }
  for (const height of Object.values(HEIGHTS)) {
    const raster = noise(80, height, 1);
    const { graph } = fed(new Cutter(LEVELS), raster);
    const { graph: expected } = fed(new Remembering(LEVELS), raster);
    for (const part of ['xy', 'origin', 'band']) assert.deepEqual(graph[part], expected[part]);
  }
});

test('contours of too many segments are refused', needs('time'), () => {
  assert.throws(() => contours(noise(200, HEIGHTS.real, 1), { interval: 0.001 }), {
    code: 'past_limit',
    message: /more than 33,554,432 segments/,
  });
});
