import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LineConstraint, Tin } from '../../dist/index.js';
import { lexically } from '../support/exact.js';
import { makePoints, Random } from '../support/points.js';
import { ask, needs } from '../support/programs.js';
import { box, checkTin, placeOf, refuses, triplesOf } from '../support/tin-check.js';

test('each merge rule picks its height, however the points come and whenever it is set', () => {
  const repeats = [4, NaN, 9, 1, 2].map((z) => [5, 5, z]);
  const corners = box(0, 0, 10).map((place) => [...place, 0]);
  for (const [mergeRule, z] of Object.entries({ mean: 4, min: 1, max: 9, first: 4, last: 2 })) {
    const singly = Tin.from(corners, { mergeRule });
    for (const point of repeats) singly.add(...point);
    const later = Tin.from(corners).addAll(repeats);
    later.mergeRule = mergeRule;
    for (const tin of [Tin.from([...corners, ...repeats], { mergeRule }), singly, later]) {
      const vertex = tin.navigator().nearestVertex(5, 5);
      assert.deepEqual([vertex.z, vertex.id, tin.vertexCount, tin.mergedCount], [z, 4, 5, 4]);
      assert.deepEqual(
        tin.pointsAt(vertex),
        repeats.map((point, i) => ({ z: point[2], id: 4 + i })),
      );
      assert.deepEqual([tin.remove(vertex), tin.remove(vertex), tin.mergedCount], [true, false, 0]);
    }
  }
});

test('the nominal spacing sets how near points merge', () => {
  const points = [...box(0, 0, 10), [5, 5], [5.0009, 5], [5, 5.0011]];
  assert.equal(Tin.from(points).vertexCount, 7);
  const singly = new Tin({ nominalSpacing: 100 });
  for (const point of points) singly.add(...point);
  for (const tin of [singly, Tin.from(points, { nominalSpacing: 100 })]) {
    assert.deepEqual(tin.thresholds, { nominalSpacing: 100, mergeDistance: 0.001 });
    assert.deepEqual([...tin.vertices()].map(placeOf).sort(lexically), points.toSpliced(5, 1).sort(lexically));
  }
});

test('points and constraints on one line wait for a triangle', () => {
  const tin = Tin.from([0, 3, 1, 2].map((x) => [x, x]));
  const line = new LineConstraint([
    [0, 0],
    [3, 3],
  ]);
  tin.addConstraint(line);
  for (let round = 0; round < 2; round++) {
    const navigator = tin.navigator();
    assert.deepEqual([tin.hasTriangles, tin.triangleCount, tin.vertexCount, tin.maxEdgeIndex], [false, 0, 4, -1]);
    assert.deepEqual([...tin.edges(), ...tin.triangles(), ...tin.perimeter()], []);
    assert.deepEqual([navigator.contains(1, 1), navigator.nearestEdge(1, 1), line.edge], [false, undefined, undefined]);
    assert.deepEqual(placeOf(navigator.nearestVertex(2, 2.2)), [2, 2]);
    tin.add(0, 3);
    assert.deepEqual([tin.triangleCount, tin.edgesOf(line).length], [3, 3]);
    checkTin(tin, 1e-9);
    tin.remove(0, 3);
  }
});

test('progress rises to 1, and cancelling at any report leaves a TIN that can go on', () => {
  const points = makePoints('uniform', 17_000, new Random(1));
  for (const start of [[], box(-1, -1, 102)]) {
    const fractions = [];
    const whole = Tin.from(start).addAll(points, { onProgress: ({ fraction }) => fractions.push(fraction) });
    assert.deepEqual(
      fractions,
      fractions.toSorted((a, b) => a - b),
    );
    assert.equal(fractions.pop(), 1);
    assert.ok(fractions.length > 1);
    for (const stop of fractions) {
      const [tin, controller] = [Tin.from(start), new AbortController()];
      const onProgress = ({ fraction }) => fraction === stop && controller.abort();
      assert.throws(() => tin.addAll(points, { onProgress, signal: controller.signal }), { name: 'AbortError' });
      assert.deepEqual(tin.checkIntegrity().faults, []);
      assert.equal(tin.addAll(points).triangleCount, whole.triangleCount);
    }
  }
});

test('a cleared or released TIN is as good as new', () => {
  const points = makePoints('uniform', 50, new Random(2));
  for (const empty of ['clear', 'release']) {
    const line = new LineConstraint([
      [1, 2],
      [8, 7],
    ]);
    const tin = Tin.from([...box(0, 0, 10), [0, 0]], { mergeRule: 'max' })
      .reserve(1000)
      .addConstraint(line);
    const [navigator, edge] = [tin.navigator(), line.edge];
    tin[empty]();
    assert.deepEqual(tin.statistics(), new Tin().statistics());
    assert.deepEqual(
      [tin.bounds, line.tin, line.index, edge.exists, tin.mergeRule],
      [undefined, undefined, -1, false, 'max'],
    );
    assert.deepEqual(tin.addAll(points).toArrays(), Tin.from(points).toArrays());
    assert.equal(navigator.nearestVertex(...points[7]).id, 7);
    checkTin(tin.addConstraint(line), 1e-9);
  }
});

test('heights and ids come from lists, and bounds follow removals', () => {
  const tin = Tin.from(box(0, 0, 2).flat(), { z: [1, 2, 3, NaN], ids: [7, 2 ** 40, -5, 0.5] });
  assert.deepEqual(
    [...tin.vertices()].map(({ z, id }) => [z, id]),
    [
      [1, 7],
      [2, 2 ** 40],
      [3, -5],
      [NaN, 0.5],
    ],
  );
  const { bounds } = tin;
  tin.add(-9, 9);
  assert.notDeepEqual(tin.bounds, bounds);
  tin.remove(-9, 9);
  assert.deepEqual(tin.bounds, bounds);
});

test('bad input is refused, and changes nothing', () => {
  const tin = Tin.from(box(0, 0, 10));
  const before = tin.toArrays();
  refuses(() => tin.add(NaN, 1), /not a place/);
  refuses(() => tin.add('1', 1), /not a place/);
  refuses(() => tin.add(1e16, 1), /not a place/);
  refuses(() => tin.add(1, 1, Infinity), /z is Infinity/);
  refuses(() => tin.add(1, 1, 0, NaN), /id is NaN/);
  refuses(() => tin.remove(1), /not a place/);
  refuses(
    () =>
      tin.addAll([
        [1, 1],
        [2, NaN],
      ]),
    /index 1/,
  );
  refuses(() => tin.addAll([[1, 1]], { z: [1, 2] }), /`z` has 2/);
  refuses(
    () =>
      tin.addAll(
        [
          [1, 1],
          [2, 3],
        ],
        { ids: [1, NaN] },
      ),
    /id at index 1/,
  );
  refuses(() => tin.addAll([[1, 1]], { onProgress: () => tin.add(2, 2) }), /its own onProgress/);
  refuses(() => tin.reserve(-1), /reserve -1/);
  refuses(() => tin.reserve(2e8), /up to 100,000,000/);
  refuses(() => tin.vertex(4), /no such vertex/);
  refuses(() => tin.edge(0.5), /no such edge/);
  refuses(() => tin.constraint(0), /no constraint 0/);
  refuses(() => (tin.mergeRule = 'median'), /mergeRule/);
  refuses(() => tin.navigator().contains(NaN, 0), /not a place/);
  refuses(() => tin.navigator().neighbourhood(1, 1, { depth: 0 }), /depth is 0/);
  refuses(() => new Tin({ nominalSpacing: 0 }), /nominalSpacing/);
  refuses(() => new Tin({ crossings: 'ignore' }), /crossings/);
  assert.deepEqual(tin.toArrays(), before);
});

test("the triangles are Qhull's, in bulk, one by one and after removals", needs('scipy'), () => {
  const sets = ['uniform', 'clusters', 'horseshoe'].map((kind) => makePoints(kind, 1500, new Random(3)));
  const answers = ask(...sets.map((points) => ['delaunay', points]));
  const canonical = (triples) => triples.map((triple) => String(triple.sort((a, b) => a - b))).sort();
  sets.forEach((points, i) => {
    const singly = new Tin();
    for (const point of points) singly.add(...point);
    const extra = makePoints('uniform', 500, new Random(4));
    const thinned = Tin.from(points).addAll(extra);
    for (const point of extra) thinned.remove(...point);
    for (const tin of [Tin.from(points), singly, thinned]) {
      const arrays = tin.toArrays();
      const triples = triplesOf(arrays).map((triple) => triple.map((corner) => arrays.ids[corner]));
      assert.deepEqual(canonical(triples), canonical(answers[i]));
    }
  });
});

test('the vertices of one TIN make another', () => {
  const tin = Tin.from([[0, 0, 1], [4, 0, 2], [0, 4, 3]]); // prettier-ignore
  assert.deepEqual(Tin.from([...tin.vertices()]).toArrays(), tin.toArrays());
});
