import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LineConstraint, PolygonConstraint, Tin } from '../../dist/index.js';
import { delaunayTriples, distinctSorted, lexically, pairs } from '../support/exact.js';
import { KINDS, makePoints, Random } from '../support/points.js';
import { checkTin, placeOf, triplesOf } from '../support/tin-check.js';

const SEEDS = Number(process.env.RANGEHULL_SEEDS ?? 6);
/** Here a point splits a constraint exactly, and one half is then led through a vertex beside it. */
const RARE_SEEDS = { 'tiny differences': [186] };

/** Random edits, with the points that ought to be there kept beside the TIN. */
function editor(tin, kind, offset, random) {
  const whole = (below) => Math.floor(below * random.uniform());
  const pick = (items) => [...items][whole([...items].length)];
  const fresh = (count) => makePoints(kind, 40, random, offset).slice(0, count);
  const someplace = () => (tin.vertexCount > 0 && whole(3) === 0 ? placeOf(pick(tin.vertices())) : fresh(1)[0]);
  const expected = new Map();
  const note = (points) => points.forEach((point) => expected.set(String(point), point));
  const constrain = (constraint) => {
    const before = tin.constraints;
    try {
      tin.addConstraint(constraint);
    } catch (error) {
      assert.match(error.message, constraint.isValid ? /crosses/ : /no length|no area|itself/);
      assert.deepEqual(tin.constraints, before);
    }
  };
  const remove = () => {
    const vertex = pick(tin.vertices());
    if (!vertex) return;
    try {
      assert.ok(tin.remove(vertex));
      expected.delete(String(placeOf(vertex)));
    } catch (error) {
      assert.match(error.message, /corner or a crossing/);
    }
  };
  const addAll = (points) => (note(points), tin.addAll(points));
  const add = (point) => (note([point]), tin.add(...point));
  const points = {
    add: () => add(someplace()),
    addAll: () => addAll(fresh(whole(9))),
    remove,
    removeTwo: () => (remove(), remove()),
  };
  const constraints = {
    line: () => constrain(new LineConstraint(Array.from({ length: 2 + whole(2) }, someplace))),
    polygon: () => constrain(new PolygonConstraint(Array.from({ length: 3 + whole(2) }, someplace))),
    unconstrain: () => tin.constraints.length > 0 && tin.removeConstraint(pick(tin.constraints)),
    addOnEdge: () => {
      const edge = pick([...tin.edges()].filter(({ isConstrained }) => isConstrained));
      if (edge) add([(edge.a.x + edge.b.x) / 2, (edge.a.y + edge.b.y) / 2]);
    },
    split: () => {
      const edge = pick(tin.edges());
      if (edge?.length > 0.01) tin.splitEdge(edge, { at: pick([0.5, 0.3]) });
    },
    conform: () => {
      if (whole(4) > 0 || tin.vertexCount > 40) return;
      const { remaining } = tin.conform();
      assert.equal(tin.checkIntegrity().nonconformingEdges, remaining);
      if (['uniform', 'lattice', 'circle'].includes(kind) && !tin.thresholds.nominalSpacing) assert.equal(remaining, 0);
    },
  };
  return { points, all: { ...points, ...constraints }, expected, pick };
}

function forEachRun(kind, run) {
  for (const seed of [...Array(SEEDS).keys(), ...(RARE_SEEDS[kind] ?? [])]) {
    const offset = seed % 2 ? 1e7 : 0;
    try {
      run(seed, offset, new Random(1000 * Object.keys(KINDS).indexOf(kind) + seed));
    } catch (error) {
      throw new Error(`seed ${seed}: ${error.stack}`, { cause: error });
    }
  }
}

for (const kind of Object.keys(KINDS)) {
  test(`adding and removing gives the one Delaunay triangulation: ${kind}`, () => {
    forEachRun(kind, (seed, offset, random) => {
      const tin = new Tin();
      const { points, expected, pick } = editor(tin, kind, offset, random);
      for (let step = 0; step < 25; step++) {
        (tin.vertexCount > 14 ? points.removeTwo : pick(Object.values(points)))();
        assert.deepEqual(tin.checkIntegrity().faults, []);
        const sorted = distinctSorted([...expected.values()]);
        const arrays = tin.toArrays();
        assert.deepEqual(pairs(arrays.xy).sort(lexically), sorted);
        const ranks = pairs(arrays.xy).map((point) => sorted.findIndex((other) => lexically(point, other) === 0));
        const keys = (triples) => triples.map((triple) => String(triple.toSorted())).sort();
        assert.deepEqual(
          keys(triplesOf(arrays).map((triple) => triple.map((i) => ranks[i]))),
          keys(delaunayTriples(sorted)),
        );
      }
    });
  });

  test(`every edit leaves a constrained Delaunay triangulation with the right regions: ${kind}`, () => {
    forEachRun(kind, (seed, offset, random) => {
      const nominalSpacing = seed % 3 === 2 ? 1 : undefined;
      const tin = new Tin({ nominalSpacing, crossings: seed % 5 === 4 ? 'refuse' : 'split' });
      const { all, expected, pick } = editor(tin, kind, offset, random);
      const slack = nominalSpacing ? 1e-4 : offset ? 1e-6 : 1e-11;
      for (let step = 0; step < 40; step++) {
        pick(Object.values(all))();
        checkTin(tin, slack);
      }
      for (const constraint of tin.constraints) tin.removeConstraint(constraint);
      checkTin(tin, slack);
      const left = [...tin.vertices()].filter(({ isSynthetic }) => !isSynthetic);
      if (!nominalSpacing) assert.deepEqual(left.map(placeOf).sort(lexically), distinctSorted([...expected.values()]));
    });
  });
}
