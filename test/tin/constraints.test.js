import assert from 'node:assert/strict';
import { test } from 'node:test';
import { constraintsFromGeoJson, LineConstraint, PolygonConstraint, Tin } from '../../dist/index.js';
import { makePoints, Random } from '../support/points.js';
import { assertNear, box, checkTin, placeOf, refuses } from '../support/tin-check.js';

const line = (...points) => new LineConstraint(points);
const square = (x, y, side, options) => new PolygonConstraint(box(x, y, side), options);
const onPlane = ([x, y]) => [x, y, 2 * x - y];
const ground = (options) =>
  Tin.from([...box(0, 0, 100), ...makePoints('uniform', 60, new Random(1))].map(onPlane), options);
const areaOf = (tin, polygon) =>
  [...tin.triangles()].reduce((sum, { regions, area }) => sum + (regions.includes(polygon) ? area : 0), 0);
const contentOf = (tin) =>
  [...tin.triangles()].map(({ a, b, c }) => String([a, b, c].map(({ x, y, z }) => [x, y, z]).sort())).sort();

function assertOnPlane(tin) {
  for (const { x, y, z } of tin.vertices()) assertNear([z], [2 * x - y]);
}

test('a constraint measures and draws itself', () => {
  const ring = new PolygonConstraint([], { data: 'field' }).add(0, 0, 0).add(4, 0, 8).add(4, 0).add(4, 3, 2).add(0, 0);
  assert.deepEqual(
    [ring.vertexCount, ring.length, ring.spacing, ring.signedArea, ring.isHole, ring.isValid],
    [3, 12, 4, 6, false, true],
  );
  assert.deepEqual(ring.bounds, Tin.from([0, 0, 4, 3]).bounds);
  assert.deepEqual(
    [
      [3, 1],
      [2, 0],
      [4, 3],
      [1, 2],
    ].map((place) => ring.contains(...place)),
    [true, false, false, false],
  );
  assert.equal(ring.toSvgPath([2, 0, 0, -1, 1, 5]), 'M1,5L9,5L9,2Z');
  const copy = ring.withGeometry(box(0, 0, 2).reverse());
  assert.deepEqual([copy.data, copy.signedArea, copy.isHole], ['field', -4, true]);
  assert.deepEqual(ring.withGeometry(ring.vertices).vertices, ring.vertices);
  ring.densify(2);
  assert.equal(ring.vertexCount, 7);
  assert.deepEqual([...ring][1], { x: 2, y: 0, z: 4, isSynthetic: true });
  assertNear([ring.length, ring.signedArea], [12, 6]);

  const path = line([0, 0], [4, 0], [4, 3]);
  assert.deepEqual([path.length, path.spacing, path.contains(3, 1), path.toSvgPath()], [7, 3.5, false, 'M0,0L4,0L4,3']);
  assert.deepEqual([path.densify(1).vertexCount, path.withGeometry([0, 0, 1, 1]).isPolygon], [8, false]);
  assert.deepEqual([line().bounds, line().spacing, line().isValid], [undefined, NaN, false]);
});

test('edges know their constraints, and constraints their edges', () => {
  const [region, hole, road] = [square(10, 10, 80), square(40, 40, 20, { hole: true }), line([20, 20], [80, 25])];
  const tin = ground().addConstraints([region, hole, road]);
  tin.constraints.forEach((constraint, i) => {
    assert.ok(constraint.tin === tin && constraint.index === i && tin.constraint(i) === constraint);
    assert.equal(constraint.edge.triangle.region, region);
    assertNear([tin.edgesOf(constraint).reduce((sum, { length }) => sum + length, 0)], [constraint.length]);
  });
  for (const edge of tin.edges()) {
    const on = tin.constraints.find((constraint) => tin.edgesOf(constraint).some(({ base }) => base.equals(edge)));
    const middle = [(edge.a.x + edge.b.x) / 2, (edge.a.y + edge.b.y) / 2];
    const isBorder = on?.isPolygon ?? false;
    const isMember = isBorder || (region.contains(...middle) && !hole.contains(...middle));
    assert.deepEqual(
      [edge.isConstrained, edge.isLineMember, edge.isRegionBorder, edge.isRegionMember, edge.isRegionInterior],
      [!!on, on === road, isBorder, isMember, isMember && !isBorder],
    );
    assert.equal(edge.line ?? edge.border, on);
    assert.equal(edge.region, isMember ? region : undefined);
  }
});

test('holes, islands, overlaps and shared borders', () => {
  const [land, lake, island] = [
    square(10, 10, 60),
    new PolygonConstraint(box(20, 20, 30).reverse()),
    square(30, 30, 10),
  ];
  const [neighbour, overlap] = [square(70, 20, 20), square(60, 60, 20)];
  const tin = ground().addConstraints([island, lake, land, neighbour, overlap]);
  const regionAt = (place) => tin.navigator().regionAt(...place)?.index;
  assert.deepEqual(
    tin.constraints.map((polygon) => Math.round(areaOf(tin, polygon))),
    [100, 0, 2700, 400, 400],
  );
  assert.deepEqual(
    [
      [35, 35],
      [25, 25],
      [15, 15],
      [70, 30],
      [10, 10],
      [65, 65],
      [60, 65],
      [-5, 0],
    ].map(regionAt),
    [0, undefined, 2, undefined, undefined, 4, 2, undefined],
  );
  const { edge } = tin.navigator().nearestEdge(70, 30);
  assert.deepEqual(
    edge.constraints.map(({ index }) => index),
    [2, 3],
  );
  for (const side of [edge, edge.dual]) assert.equal(side.border, side.triangle.region);
  checkTin(tin, 1e-9);
  assert.deepEqual([tin.removeConstraint(lake), tin.removeConstraint(lake)], [true, false]);
  assertNear([areaOf(tin, land)], [3600]);
});

test("a GeoJSON polygon's hole cuts it alone, whichever way the rings run", () => {
  const feature = (name, ...coordinates) => ({
    type: 'Feature',
    properties: { name },
    geometry: { type: 'Polygon', coordinates },
  });
  const features = [feature('park', box(20, 20, 50).reverse(), box(30, 30, 10)), feature('town', box(10, 10, 80))];
  const tin = ground().addConstraints(constraintsFromGeoJson({ type: 'FeatureCollection', features }));
  assert.deepEqual(
    [25, 35].map((at) => tin.navigator().regionAt(at, at).data.name),
    ['park', 'town'],
  );
  assertNear(
    tin.constraints.map((polygon) => areaOf(tin, polygon)),
    [2400, 0, 6400],
  );
  refuses(() => constraintsFromGeoJson({ type: 'Point', coordinates: [0, 0] }), /found Point/);
});

test("the triangles of a region sum to its polygon's area, through edits", () => {
  for (let seed = 1; seed <= 10; seed++) {
    const random = new Random(seed);
    const star = (count) =>
      Array.from({ length: count }, (_, i) => {
        const radius = 5 + 60 * random.uniform();
        return [Math.cos, Math.sin].map((wave) => 50 + radius * wave((2 * Math.PI * i) / count));
      });
    const shoelace = (ring) =>
      ring.reduce((sum, [x, y], i) => sum + (ring.at(i - 1)[0] * y - ring.at(i - 1)[1] * x) / 2, 0);
    const [rings, points] = [[star(7), star(20)], makePoints('lattice', 100, random)];
    const tin = ground().addConstraints(rings.map((ring) => new PolygonConstraint(ring)));
    for (const edit of [
      () => {},
      () => tin.addAll(points),
      () => tin.conform(),
      () => points.forEach((point) => tin.remove(...point)),
    ]) {
      edit();
      assertNear(
        tin.constraints.map((polygon) => areaOf(tin, polygon)),
        rings.map(shoelace),
      );
    }
  }
});

test('constraints are draped, cross at a merged height, and leave no trace', () => {
  const tin = ground({ mergeRule: 'max' });
  const before = contentOf(tin);
  assertOnPlane(tin.addConstraints([square(10, 10, 50), line([5, 30], [95, 40])], { conform: true }));
  tin.addConstraints([line([70, 70, 1], [90, 90, 3]), line([70, 90, 7], [90, 70, 9]), line([100, 0, 500], [120, -5])]);
  const heightAt = (place) => tin.navigator().nearestVertex(...place).z;
  assert.deepEqual(
    [
      [80, 80],
      [100, 0],
      [120, -5],
    ].map(heightAt),
    [8, 500, 200],
  );
  refuses(() => tin.remove(80, 80), /constraint 2 and 3/);
  refuses(() => tin.remove(10, 10), /constraint 0/);
  for (const constraint of tin.constraints) tin.removeConstraint(constraint);
  assert.deepEqual(contentOf(tin), before);
});

test('a refused or cancelled batch adds nothing', () => {
  const fence = line([10, 10], [90, 90]);
  const tin = ground({ crossings: 'refuse' }).addConstraint(fence);
  const [before, good] = [contentOf(tin), square(60, 10, 20)];
  const adding = (constraint) => () => tin.addConstraints([good, constraint]);
  refuses(adding(line([10, 90], [30, 10])), /index 1 crosses another constraint at \(26, 26\)/);
  refuses(adding(new PolygonConstraint([0, 0, 4, 4, 4, 0, 0, 4])), /index 1.*itself at \(2, 2\)/);
  refuses(adding(new PolygonConstraint([0, 0, 1, 1, 2, 2])), /no area/);
  refuses(adding(line([1, 1], [1, 1])), /no length/);
  refuses(adding(fence), /in a TIN already/);
  refuses(
    adding([
      [0, 0],
      [1, 1],
    ]),
    /not a constraint/,
  );
  refuses(() => tin.addConstraints(good), /takes a list/);
  refuses(() => fence.add(1, 1), /cannot change/);
  refuses(() => good.add(NaN, 1), /not a place/);
  refuses(() => good.densify(0), /spacing is 0/);
  refuses(() => good.densify(1e-9), /over 10,000,000/);
  const many = Array.from({ length: 300 }, (_, i) => line([95, i / 4], [99, i / 4]));
  for (const stop of [0, 0.3, 0.6]) {
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction >= stop && controller.abort();
    assert.throws(() => tin.addConstraints(many, { onProgress, signal: controller.signal }), { name: 'AbortError' });
  }
  assert.deepEqual(contentOf(tin), before);
  assert.ok(many.every((constraint) => !constraint.tin));
  checkTin(tin.addConstraint(good), 1e-9);
  assert.equal(good.index, 1);
});

test('there can be more than 8,190 constraints', () => {
  const cells = Array.from({ length: 92 * 92 }, (_, i) => square(i % 92, Math.floor(i / 92), 1, { data: i }));
  const tin = new Tin().addConstraints(cells);
  const navigator = tin.navigator();
  for (const { data } of cells)
    assert.equal(navigator.regionAt((data % 92) + 0.3, Math.floor(data / 92) + 0.4).data, data);
  assert.ok(tin.checkIntegrity().ok);
});

for (const angle of [0.3, 1e-2, 1e-4, 1e-7])
  test(`conformity ends on fans of ${angle} radians, with heights in line`, () => {
    for (const count of [2, 3, 12]) {
      const random = new Random(count);
      const rays = Array.from({ length: count }, (_, i) => {
        const length = 10 + 35 * random.uniform();
        return line(
          [50, 50],
          [Math.cos, Math.sin].map((wave) => 50 + length * wave(0.4 + i * angle)),
        );
      });
      const tin = ground().addConstraints(rays);
      const before = tin.vertexCount;
      assert.deepEqual(tin.conform(), { added: tin.vertexCount - before, remaining: 0 });
      assert.equal(tin.checkIntegrity().nonconformingEdges, 0);
      assert.ok(tin.syntheticCount > 0 && tin.syntheticCount < 2000, `${tin.syntheticCount} splits`);
      assertOnPlane(tin);
      checkTin(tin, 1e-9);
    }
  });

test('cancelled conforming keeps its splits, and can go on', () => {
  const tin = ground().addConstraint(line([1, 2], [99, 97]));
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
  assert.throws(() => tin.conform({ onProgress, signal: controller.signal }), { name: 'AbortError' });
  assert.ok(tin.syntheticCount > 0);
  checkTin(tin, 1e-9);
  assert.equal(tin.conform().remaining, 0);
});

test('a constraint may end on a near-duplicate', () => {
  for (const nominalSpacing of [undefined, 1])
    for (const offset of [2 ** -47, 1e-12, 1e-9, 9e-6, 1.1e-5])
      for (const [dx, dy] of [
        [1, 0],
        [-1, 1],
        [1, 1],
        [0, -1],
      ]) {
        const tin = ground({ nominalSpacing }).addAll([
          [30, 30],
          [60, 60],
        ]);
        const near = (at) => [at + dx * offset, at + dy * offset];
        tin.addConstraints([line(near(30), near(60)), line([30, 30], [60, 60]), line([5, 70], near(30))], {
          conform: true,
        });
        checkTin(tin, nominalSpacing ? 1e-4 : 1e-10);
        assertNear(placeOf(tin.constraint(2).edge.a), [5, 70]);
      }
});
