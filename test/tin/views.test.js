import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LineConstraint, PolygonConstraint, Tin } from '../../dist/index.js';
import { covers, toIntegers } from '../support/exact.js';
import { makePoints, Random } from '../support/points.js';
import { assertNear, box, gap, placeOf, refuses } from '../support/tin-check.js';

const pyramid = () =>
  Tin.from([
    [0, 0, 0],
    [8, 0, 4],
    [8, 6, 0],
    [0, 6, 0],
    [4, 3, 8],
  ]);
const scattered = () => Tin.from(makePoints('uniform', 60, new Random(1)));
const bothWays = (tin) => [...tin.edges({ ghosts: true })].flatMap((edge) => [edge, edge.dual]);
const between = (tin, a, b) =>
  tin
    .edgeFrom(a)
    .pinwheel()
    .find((edge) => edge.b?.index === b);

test('edges and cursors agree with their ends and their neighbours', () => {
  const tin = scattered();
  const edges = bothWays(tin);
  const cursor = edges[0].cursor();
  assert.equal(edges.length, 6 * 60 - 6);
  for (const edge of edges) {
    const { a, b, apex, forward, reverse, dual, index } = edge;
    assert.deepEqual([dual.a, dual.b, forward.a, forward.b, reverse.a, reverse.b], [b, a, b, apex, apex, a]);
    assert.ok(index <= tin.maxEdgeIndex && tin.edge(index).equals(edge) && !edge.equals(dual));
    assert.deepEqual([edge.baseIndex + edge.side, edge.base.side, edge.base.index], [index, 0, dual.baseIndex]);
    assert.deepEqual([edge.isGhost, edge.isExterior, !edge.triangle], [!(a && b), !(a && b && apex), edge.isExterior]);
    if (edge.isGhost) assert.equal(edge.length, Infinity);
    else assertNear([edge.length ** 2, edge.lengthSquared], Array(2).fill((a.x - b.x) ** 2 + (a.y - b.y) ** 2));
    const wheel = edge.pinwheel();
    assert.equal(wheel.length, edges.filter((other) => other.a?.index === a?.index).length);
    assert.ok(wheel[0].equals(edge) && wheel[1].equals(reverse.dual));
    for (const [move, to] of Object.entries({ toForward: forward, toReverse: reverse, toDual: dual, turn: wheel[1] }))
      assert.ok(cursor.moveTo(edge)[move]().equals(to), move);
    const kept = cursor.moveTo(index).toEdge();
    assert.deepEqual([cursor.aIndex, cursor.bIndex], [a?.index ?? -1, b?.index ?? -1]);
    cursor.toDual();
    assert.ok(kept.equals(edge));
  }
  refuses(() => cursor.moveTo(scattered().edge(0)), /no such edge/);
  const hull = [...tin.perimeter()];
  hull.forEach((edge, i) => assert.ok(edge.dual.isExterior && edge.b.index === hull[(i + 1) % hull.length].a.index));
});

test('an edge gives its segment and its description', () => {
  const tin = pyramid();
  const [edge, target] = [between(tin, 1, 4), new Float64Array(4)];
  assert.deepEqual(edge.segment(), [8, 0, 4, 3]);
  assert.equal(edge.segment([1, 2, 3, 4, 5, 6], target), target);
  assert.deepEqual([...target], [13, 22, 18, 26]);
  assert.deepEqual(between(tin, 1, undefined).segment(), [8, 0, NaN, NaN]);
  assert.match(String(edge), /^edge \d+: 1 -> 4, forward \d+, reverse \d+$/);
  assert.deepEqual(tin.listEdges().split('\n'), bothWays(tin).map(String));
});

test('triangles have their measures, and the statistics sum them up', () => {
  const tin = scattered();
  const triangles = [...tin.triangles()];
  for (const { a, b, c, area, centroid, circumcircle, edges, index, region, regions } of triangles) {
    assertNear([area], [((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2]);
    for (const { x, y } of [a, b, c])
      assertNear([Math.hypot(x - circumcircle.x, y - circumcircle.y)], [circumcircle.radius]);
    assert.deepEqual(
      edges.map((edge) => [edge.a, edge.triangle.index]),
      [a, b, c].map((corner) => [corner, index]),
    );
    assert.deepEqual([tin.navigator().triangleAt(...centroid).index, region, regions], [index, undefined, []]);
  }
  const areas = triangles.map(({ area }) => area);
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const { area, ...counts } = tin.statistics();
  assertNear(
    [area.total, area.min, area.max, area.mean, area.standardDeviation ** 2],
    [
      mean(areas) * areas.length,
      Math.min(...areas),
      Math.max(...areas),
      mean(areas),
      mean(areas.map((value) => (value - mean(areas)) ** 2)),
    ],
  );
  assert.deepEqual(counts, {
    vertices: 60,
    syntheticVertices: 0,
    mergedPoints: 0,
    edges: [...tin.edges()].length,
    perimeterEdges: [...tin.perimeter()].length,
    constrainedEdges: 0,
    triangles: areas.length,
    constraints: 0,
  });
  assert.match(tin.diagnostics(), /^vertices +60$[^]*^merge rule +mean$/m);
});

test('views of what an edit removed throw, and so do loops', () => {
  const tin = pyramid();
  const [spoke, side, peak] = [between(tin, 0, 4), between(tin, 0, 1), tin.vertex(4)];
  const [{ triangle }, loop, unstarted] = [side, tin.vertices(), tin.perimeter()];
  loop.next();
  tin.remove(peak);
  assert.deepEqual([spoke.exists, side.length, peak.z], [false, 8, 8]);
  refuses(() => spoke.a, /removed this edge/);
  refuses(() => triangle.area, /removed this triangle/);
  refuses(() => tin.pointsAt(peak), /no such vertex/);
  refuses(() => loop.next(), /changed during a loop/);
  refuses(() => unstarted.next(), /changed during a loop/);
});

test('an edge is split where asked', () => {
  const tin = pyramid();
  const half = tin.splitEdge(between(tin, 0, 4));
  assert.deepEqual(half, { index: 5, x: 2, y: 1.5, z: 4, id: -1, isSynthetic: true });
  const quarter = tin.splitEdge(between(tin, 0, 1), { at: 0.25, z: 7 });
  assert.deepEqual([quarter.x, quarter.y, quarter.z, tin.syntheticCount], [2, 0, 7, 2]);
  assert.deepEqual([tin.edgeFrom(half).isSynthetic, between(tin, 1, 2).isSynthetic], [true, false]);
  refuses(() => tin.splitEdge(between(tin, 1, 2), { at: 1 }), /at is 1/);
  refuses(() => tin.splitEdge(between(tin, 1, 2), { at: 1e-18 }), /too short/);
  refuses(() => tin.splitEdge(between(tin, 1, undefined)), /ghost/);
  refuses(() => tin.splitEdge(pyramid().edge(0)), /no such edge/);
});

function checkQuery(tin, navigator, place) {
  const away = (vertex) => gap(place, placeOf(vertex), placeOf(vertex));
  const off = ({ a, b }) => gap(place, placeOf(a), placeOf(b));
  const holds = (corners) => {
    const [point, ...ring] = toIntegers([place, ...corners.map(placeOf)]);
    return covers(ring, point);
  };
  const isInside = holds([...tin.perimeter()].map(({ a }) => a));
  const [triangle, nearest] = [navigator.triangleAt(...place), navigator.nearestEdge(...place)];
  const { vertices, isOutside } = navigator.neighbourhood(...place, { depth: 1, minimum: 12 });
  assert.deepEqual([navigator.contains(...place), nearest.isInside, !!triangle, !isOutside], Array(4).fill(isInside));
  if (triangle) assert.ok(holds([triangle.a, triangle.b, triangle.c]));
  const least = Math.min(...[...tin.edges()].map(off));
  assertNear([nearest.distance, off(nearest.edge)], [least, least]);
  assertNear([away(navigator.nearestVertex(...place))], [Math.min(...[...tin.vertices()].map(away))]);
  assert.ok(new Set(vertices.map(({ index }) => index)).size >= 12);
  assertNear(
    vertices.map(away),
    vertices.map(away).sort((a, b) => a - b),
  );
}

for (const kind of ['uniform', 'lattice', 'circle', 'clusters'])
  test(`a navigator matches brute force, through constraints and edits: ${kind}`, () => {
    const random = new Random(5);
    const points = makePoints(kind, 60, random);
    const tin = Tin.from(points);
    const navigator = tin.navigator();
    const lines = [0, 1, 2, 3].map(() => new LineConstraint(makePoints('uniform', 3, random)));
    const edits = [
      () => tin.addAll(makePoints(kind, 60, random).slice(0, 5)),
      () => tin.addConstraints([...lines, new PolygonConstraint(box(21, 22, 43))]),
      () => points.slice(0, 30).forEach((point) => tin.remove(...point)),
      () => lines.forEach((line) => tin.removeConstraint(line)),
    ];
    for (const edit of edits) {
      edit();
      const wide = makePoints('uniform', 20, random).map((place) => place.map((value) => 3 * value - 100));
      for (const place of [...wide, ...makePoints('uniform', 20, random), ...points.slice(25, 35)])
        checkQuery(tin, navigator, place);
    }
  });

test('each depth of a neighbourhood adds the neighbours of the last', () => {
  const tin = scattered();
  const at = (depth) =>
    new Set(
      tin
        .navigator()
        .neighbourhood(50, 50, { depth })
        .vertices.map(({ index }) => index),
    );
  const { a, b, c } = tin.navigator().triangleAt(50, 50);
  assert.deepEqual(at(1), new Set([a.index, b.index, c.index]));
  for (const depth of [1, 2]) {
    const inner = at(depth);
    const reached = bothWays(tin).filter((edge) => !edge.isGhost && inner.has(edge.a.index));
    assert.deepEqual(at(depth + 1), new Set(reached.map((edge) => edge.b.index)));
  }
  assert.equal(at(Infinity).size, 60);
});

test('the integrity check says what is damaged, and where', () => {
  const damages = [
    [/starts elsewhere/, ({ mesh }, edge) => (mesh.next[edge] = edge)],
    [/starts at no vertex/, ({ mesh }, edge) => (mesh.origin[edge] = 99)],
    [/Vertex 4, at \(4, 3\), has no edge/, ({ mesh }, edge) => (mesh.out[4] = edge)],
    [/flat or inverted/, ({ mesh }) => (mesh.xy[9] = -1)],
    [/dent in the hull/, ({ mesh }) => mesh.xy.set([4, 2.5], 4)],
    [/neither Delaunay nor constrained/, ({ mesh }) => mesh.xy.set([2, 1, 8, 6, 2, 2], 2)],
    [/constrained without a constraint/, ({ mesh }, edge) => (mesh.locked[edge >> 1] = 1)],
  ];
  assert.deepEqual(pyramid().checkIntegrity(), { ok: true, faults: [], nonconformingEdges: 0 });
  for (const [pattern, damage] of damages) {
    const tin = pyramid();
    damage(tin.core, between(tin, 0, 4).index);
    const { ok, faults } = tin.checkIntegrity();
    assert.ok(
      !ok && faults.some(({ message, edge, vertex }) => pattern.test(message) && (edge ?? vertex) >= 0),
      String(pattern),
    );
  }
  const tin = pyramid().addConstraint(
    new LineConstraint([
      [0, 0],
      [8, 6],
    ]),
  );
  const { index } = between(tin, 4, 2);
  tin.core.uses.delete(index);
  tin.core.mesh.locked[index >> 1] = 0;
  assert.match(tin.checkIntegrity().faults[0].message, /constraint 0 breaks off/);
});
