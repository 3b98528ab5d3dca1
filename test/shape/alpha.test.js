import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { alphaShape, chiShape, range, smallestAlphaRadius, Tin, toGeoJson } from 'rangehull';
import {
  covers,
  delaunayTriples,
  distinctSorted,
  isSimple,
  pairs,
  toIntegers,
  turn,
  twiceArea,
} from '../support/exact.js';
import { makePoints, pointSets, Random, shuffled } from '../support/points.js';
import { ask, needs } from '../support/programs.js';

const squared = (a, b) => (a[0] - b[0]) ** 2n + (a[1] - b[1]) ** 2n;
const geometryOf = ({ parts }) => parts.map(({ kind, xy, parent }) => [kind, [...xy], parts.indexOf(parent)]);
const ofKind = ({ parts }, wanted) => parts.filter(({ kind }) => kind === wanted);
const lattice = (side, keep) =>
  Array.from({ length: side * side }, (_, i) => [i % side, Math.floor(i / side)]).filter(([x, y]) => keep(x, y));
/** Lattices with points missing: rings touch everywhere, and at a radius of 5 every small triangle ties. */
const motheaten = (random, side) => lattice(side, () => random.uniform() < 0.78).map(([x, y]) => [6 * x, 8 * y]);

function neighbour(value, step) {
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0] += BigInt(step);
  return new Float64Array(bits.buffer)[0];
}

/** Straight from the definition, in integers: the member triangles and the bare edges, as numbers of sorted points. */
function slowComplex(points, radius) {
  const sorted = distinctSorted(points);
  const [[r], ...whole] = toIntegers([[radius, 0], ...sorted]);
  const members = delaunayTriples(sorted).filter((triple) => {
    const [a, b, c] = triple.map((i) => whole[i]);
    return squared(a, b) * squared(b, c) * squared(c, a) <= 4n * r * r * twiceArea([a, b, c]) ** 2n;
  });
  const edges = whole.flatMap((a, i) =>
    whole.flatMap((b, j) => {
      const isShort = i < j && squared(a, b) <= 4n * r * r;
      const isEmpty =
        isShort && whole.every((c) => c === a || c === b || squared(a, c) + squared(b, c) > squared(a, b));
      return isEmpty && !members.some((own) => own.includes(i) && own.includes(j)) ? [[i, j]] : [];
    }),
  );
  return { sorted, whole, members, edges };
}

function checkAgainstDefinition(points, radius, source = points) {
  const shape = alphaShape(source, { radius });
  const { sorted, whole, members, edges } = slowComplex(points, radius);
  const numberOf = ([x, y]) => sorted.findIndex((point) => point[0] === x && point[1] === y);
  const keys = (lists) => lists.map((list) => list.toSorted((a, b) => a - b).join()).sort();
  const triangles = [...shape.triangles()].map(({ a, b, c }) => [a, b, c].map(({ x, y }) => numberOf([x, y])));
  assert.deepEqual(keys(triangles), keys(members));
  assert.equal(shape.triangleCount, members.length);
  const lines = ofKind(shape, 'line').map(({ xy }) => pairs(xy).map(numberOf));
  assert.deepEqual(keys(lines.flatMap((line) => line.slice(1).map((to, i) => [line[i], to]))), keys(edges));
  const used = new Set([...members, ...edges].flat());
  assert.deepEqual(
    ofKind(shape, 'point').map(({ xy }) => [...xy]),
    sorted.filter((_, i) => !used.has(i)),
  );

  const rings = shape.parts.filter(({ kind }) => kind === 'outer' || kind === 'hole');
  const exact = new Map(rings.map((part) => [part, pairs(part.xy).map((point) => whole[numberOf(point)])]));
  const sum = (lists) => lists.reduce((total, ring) => total + twiceArea(ring), 0n);
  assert.equal(sum([...exact.values()]), sum(members.map((triple) => triple.map((i) => whole[i]))));
  for (const [part, ring] of exact) {
    assert.ok(isSimple(ring));
    assert.equal(twiceArea(ring) > 0n, part.kind === 'outer');
  }
  sorted.forEach(([x, y], i) => assert.equal(shape.contains(x, y), members.flat().includes(i)));
  return shape;
}

test('the triangles, lines and points are those of the definition, in any order of the points', () => {
  const property = fc.property(
    pointSets(18),
    fc.constantFrom(0, 2.5, 10, 15, 25, 40, 1e4),
    ({ points, seed }, radius) => {
      const shape = checkAgainstDefinition(points, radius);
      assert.deepEqual(geometryOf(alphaShape(shuffled(points, new Random(seed)), { radius })), geometryOf(shape));
    },
  );
  fc.assert(property, { numRuns: 120, seed: 1, endOnFailure: true });
});

test('a tie belongs, and one double less does not', () => {
  const points = lattice(4, () => true).map(([x, y]) => [1e7 + 6 * x, 8 * y]);
  assert.equal(checkAgainstDefinition(points, 5).area, 18 * 24);
  assert.equal(checkAgainstDefinition(points, neighbour(5, -1)).area, 0);
  assert.equal(ofKind(checkAgainstDefinition(points, 3), 'line').length, 4);
  assert.equal(ofKind(checkAgainstDefinition(points, neighbour(3, -1)), 'point').length, 16);
  const tenths = lattice(4, () => true).map(([x, y]) => [0.1 * x, 0.1 * y]);
  for (let step = -4; step <= 4; step++) checkAgainstDefinition(tenths, neighbour(Math.sqrt(0.005), step));
});

test('the smallest radius gives one polygon with every point, and no smaller one does', () => {
  const property = fc.property(pointSets(25), ({ points }) => {
    const [radius, tin] = [smallestAlphaRadius(points), Tin.from(points)];
    if (!tin.hasTriangles) return assert.equal(radius, undefined);
    const isWhole = (own) => {
      const shape = alphaShape(tin, { radius: own });
      return shape.region.length === 1 && points.every(([x, y]) => shape.contains(x, y));
    };
    assert.ok(isWhole(radius));
    assert.ok(!isWhole(neighbour(radius, -1)));
    for (const { circumcircle } of tin.triangles()) {
      const other = circumcircle.radius * (1 + 1e-9);
      if (other < radius) assert.ok(!isWhole(other));
    }
  });
  fc.assert(property, { numRuns: 300, seed: 2 });
});

test("the polygons are valid, and are the union of Qhull's small triangles", needs('scipy'), () => {
  const random = new Random(3);
  const cases = [
    ...['uniform', 'clusters', 'horseshoe'].flatMap((kind) =>
      [1.5, 2.5, 4, 9].map((radius) => [makePoints(kind, 600, random), radius]),
    ),
    ...Array.from({ length: 20 }, (_, i) => [motheaten(random, 18), i % 2 ? 5.5 : 7]),
  ];
  const simplices = ask(...cases.map(([points]) => ['delaunay', points]));
  const shapes = cases.map(([points, radius]) => alphaShape(points, { radius }));
  const questions = cases.flatMap(([points, radius], i) => {
    const small = simplices[i]
      .map((own) => own.map((k) => points[k]))
      .filter(([a, b, c]) => {
        const side = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
        const twice = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
        return side(a, b) * side(b, c) * side(c, a) <= 2 * twice * radius;
      });
    const whole = toGeoJson(shapes[i].region);
    return [
      ['valid', whole],
      ['union_difference', small.map((own) => toGeoJson(Float64Array.from(own.flat()))), whole],
    ];
  });
  ask(...questions).forEach((answer, i) =>
    assert.ok(i % 2 === 0 ? answer === true : answer < 1e-12, `${i}: ${answer}`),
  );
  const touches = (rings) => new Set(rings.flatMap(pairs).map(String)).size < rings.flatMap(pairs).length;
  assert.ok(
    shapes.some(({ region }) => touches(region.map(([outer]) => outer))),
    'parts touch',
  );
  assert.ok(
    shapes.some(({ region }) => region.some((rings) => touches(rings.slice(1)))),
    'holes touch',
  );
  assert.ok(
    shapes.some(({ region }) => region.some((rings) => rings.length === 2 && touches(rings))),
    'a hole touches its outer ring',
  );
});

test("a ring's parent is the smallest ring around it", () => {
  const random = new Random(4);
  let islands = 0;
  for (let round = 0; round < 30; round++) {
    const shape = alphaShape(
      lattice(24, () => random.uniform() < 0.87),
      { radius: 0.75 },
    );
    const rings = shape.parts.filter(({ area }) => area !== 0);
    const doubled = new Map(
      rings.map((part) => [part, pairs(part.xy).map((point) => point.map((value) => BigInt(2 * value)))]),
    );
    for (const [part, [a, b]] of doubled) {
      const middle = [(a[0] + b[0]) / 2n, (a[1] + b[1]) / 2n];
      const around = rings.filter((other) => other !== part && covers(doubled.get(other), middle));
      assert.equal(part.parent, around.sort((p, q) => Math.abs(p.area) - Math.abs(q.area))[0]);
      assert.ok(!part.parent || part.parent.children.includes(part));
      if (part.kind === 'outer' && part.parent) islands++;
    }
  }
  assert.ok(islands > 0);
});

test('counts equal brute force, on borders of holes and where rings touch', () => {
  const random = new Random(5);
  for (const radius of [5, 7, 8]) {
    const sets = Array.from({ length: 6 }, () => motheaten(random, 9));
    const members = sets.map((set) =>
      [...alphaShape(set, { radius }).triangles()].map(({ a, b, c }) =>
        [a, b, c].map(({ x, y }) => [BigInt(x), BigInt(y)]),
      ),
    );
    const shapes = sets.map((set) => alphaShape(set, { radius }));
    for (const bounds of [
      [-1, -1, 50, 66],
      [6, 8, 36, 48],
    ]) {
      const { grid, values } = range(sets, { shape: 'alpha', radius, cell: 1, bounds }).counts;
      values.forEach((count, i) => {
        const [x, y] = [grid.minX + (i % grid.columns), grid.minY + grid.rows - 1 - Math.floor(i / grid.columns)];
        const node = [BigInt(x), BigInt(y)];
        const held = members.map((own) => own.some((t) => t.every((a, k) => turn(a, t[(k + 1) % 3], node) >= 0)));
        assert.equal(count, held.filter(Boolean).length, `${x}, ${y}`);
        assert.deepEqual(
          shapes.map((shape) => shape.contains(x, y)),
          held,
        );
      });
    }
  }
});

/** A square with a lake and an island in it, a line, and a lone point. */
const SCENE = [
  ...lattice(12, (x, y) => ![3.5, 2.5, 1.5].includes(Math.max(Math.abs(x - 5.5), Math.abs(y - 5.5)))),
  [20, 0], [21, 0], [22, 0], [30, 0],
].map(([x, y]) => [x, y, x + y]); // prettier-ignore

test('summaries, paths and constraints tell the parts apart', () => {
  const shape = alphaShape(SCENE, { radius: 0.75 });
  assert.deepEqual(shape.summary().split('\n'), [
    'Alpha shape of radius 0.75: 2 polygons, 1 hole, 1 line, 1 point, area 43',
    '0: outer, 44 edges, area 121',
    '1: hole, 32 edges, area -79, in 0',
    '2: outer, 4 edges, area 1, in 1',
    '3: line, 2 edges',
    '4: point, (30, 0)',
  ]);
  assert.equal(shape.summary({ extended: true }).split(' to ').length - 1, 44 + 32 + 4 + 2);
  const moves = (parts) => shape.toSvgPath({ parts }).split('M').length - 1;
  assert.deepEqual([undefined, 'all', 'outer', 'lines'].map(moves), [3, 5, 1, 1]);
  assert.equal(shape.toSvgPath({ parts: 'lines', transform: [2, 0, 0, -1, 0, 5] }), 'M40,5L42,5L44,5');

  const constraints = shape.toConstraints({ lines: true });
  assert.deepEqual(
    constraints.map(({ data }) => data),
    shape.parts.slice(0, 4),
  );
  const tin = new Tin().addConstraints(constraints);
  assert.equal(
    [...tin.triangles()].reduce((sum, { region, area }) => sum + (region ? area : 0), 0),
    43,
  );
  assert.ok([...tin.vertices()].every(({ x, y, z }) => z === x + y));
  shape.tin.addConstraints(shape.toConstraints());
  assert.deepEqual([shape.contains(5.5, 5.5), shape.contains(3, 3)], [true, false]);
  assert.throws(() => [...shape.triangles()], /TIN has changed/);
});

test('an edited TIN, no limit, and bad options', () => {
  const points = makePoints('uniform', 30, new Random(6));
  const tin = Tin.from(points);
  for (const [x, y] of points.splice(5, 8)) tin.remove(x, y);
  checkAgainstDefinition(points, 15, tin);
  assert.equal(smallestAlphaRadius(tin), smallestAlphaRadius(points));
  assert.deepEqual(alphaShape(tin, { radius: Infinity }).region, [[chiShape(points, { maxEdge: Infinity })]]);
  for (const options of [undefined, {}, { radius: -1 }, { radius: NaN }, { radius: '5' }])
    assert.throws(() => alphaShape(points, options), /radius is/);
  assert.throws(() => alphaShape(tin, { radius: 1 }).toSvgPath({ parts: 'holes' }), /not a choice/);
  assert.throws(() => range([points], { radius: 5 }), /Only an alpha shape/);
  assert.throws(() => range([points], { shape: 'alpha', radius: 0 }), /radius is 0/);
});
