/** Replayed erosions, held to outlining and counting afresh. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { countsToSteps } from '../../dist/grid/coverage.js';
import { gridWithin } from '../../dist/grid/spec.js';
import { BandCounter } from '../../dist/range/count.js';
import { edgesToCompare } from '../../dist/range/edges/lengths.js';
import { withErosions } from '../../dist/range/edges/replayed-blocks.js';
import { Attachment, BlockReader, BlockWriter } from '../../dist/range/log-block.js';
import { ErosionReader } from '../../dist/shape/erosion.js';
import { ErosionOutliner, Outliner } from '../../dist/shape/outliner.js';
import { fuzzTest } from '../support/fuzz.js';
import { pointSets } from '../support/points.js';

/** Many are the lengths of edges on the lattices, which must then stay. */
const maxEdges = fc.constantFrom(0, 3, 5, Math.sqrt(50), 10, 12.5, 15, 20, 25, 30, 50, 200, 1e200);
const risingEdges = (minLength) =>
  fc.array(maxEdges, { minLength, maxLength: 4 }).map((edges) => edges.sort((a, b) => a - b));
const flat = (points) => Float64Array.from(points.flat());

function blockOf(sets, outliner) {
  const writer = new BlockWriter();
  for (const points of sets)
    writer.add(0, { key: '', chain: '', group: '' }, points.length, outliner.outline(flat(points)));
  return writer.take();
}

function counted(raster, owners, count) {
  for (let owner = 0; owner < owners; owner++) {
    const counter = new BandCounter(raster, owner, owners);
    count(counter);
    counter.finish();
  }
  return raster;
}

fuzzTest('one erosion gives the outline for any larger max edge', 150, (rounds) => {
  fc.assert(
    fc.property(pointSets(400), risingEdges(2), ({ points }, [least, ...larger]) => {
      for (const maxEdge of larger) {
        const { kind, xy } = new ErosionOutliner(maxEdge, least).outline(flat(points));
        assert.deepEqual({ kind, xy }, new Outliner(maxEdge ** 2).outline(flat(points)));
      }
    }),
    { seed: 1, numRuns: rounds },
  );
});

test("an outline's own vertices give the outline for any larger max edge", () => {
  fc.assert(
    fc.property(pointSets(300, 10), risingEdges(2), ({ points }, [own, ...larger]) => {
      const record = new BlockReader(withErosions(blockOf([points], new Outliner(own ** 2)), own));
      assert.ok(record.next());
      fc.pre(record.kind !== 'none');
      for (const maxEdge of larger) {
        const replayed = new ErosionReader().outline(record.attachment(Attachment.Removals), maxEdge);
        assert.deepEqual(replayed, new Outliner(maxEdge ** 2).outline(flat(points)));
      }
    }),
    { seed: 2, numRuns: 150 },
  );
});

fuzzTest(
  'counting only the changes gives the counts of the other max edge, at nodes on edges and vertices too',
  200,
  (rounds) => {
    const grids = fc.record({ cell: fc.constantFrom(0.7, 1, 2.5, 5), reach: fc.constantFrom(40, 110) });
    const edges = fc.array(maxEdges, { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(
        pointSets(200),
        grids,
        edges,
        fc.integer({ min: 1, max: 3 }),
        ({ points, offset }, { cell, reach }, path, owners) => {
          const sets = [points, points.slice(points.length / 2), points.slice(0, 2)];
          const grid = gridWithin(
            [-reach / 2, -reach / 2, reach, reach].map((side) => side + offset),
            cell,
          );
          const afresh = (maxEdge) => {
            const raster = { grid, values: new Int32Array(grid.columns * grid.rows) };
            return counted(raster, 1, (counter) => counter.add(blockOf(sets, new Outliner(maxEdge ** 2))));
          };
          const block = blockOf(sets, new ErosionOutliner(path[0], Math.min(...path)));
          const counts = afresh(path[0]);
          path.slice(1).forEach((to, i) => {
            countsToSteps(counts);
            counted(counts, owners, (counter) => counter.addChanges(block, { from: path[i], to }));
            assert.deepEqual(counts.values, afresh(to).values);
          });
        },
      ),
      { seed: 3, numRuns: rounds },
    );
  },
);

test("auto takes eight round lengths about the run's own, and none that the grid cannot draw", () => {
  assert.deepEqual(edgesToCompare('auto', 10_000, {}), [5000, 6000, 8000, 10_000, 15_000, 20_000, 30_000, 40_000]);
  assert.deepEqual(edgesToCompare('auto', 10, { cellSize: 5 }), [8, 10, 15, 20, 30, 40, 60, 80]);
  for (let own = 1; own < 10; own += 0.01) {
    const edges = edgesToCompare('auto', own, {});
    assert.equal(edges.length, 8);
    assert.ok(edges.includes(own) && edges.every((edge, i) => i === 0 || edge > edges[i - 1]), String(edges));
  }
});
