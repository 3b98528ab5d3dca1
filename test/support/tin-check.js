/** Checks a TIN by brute force, from its arrays and the constraints' own vertices. */
import assert from 'node:assert/strict';
import { covers, insideCircle, pairs, toIntegers, turn } from './exact.js';

/** A square's corners, counter-clockwise. */
export const box = (x, y, side) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]; // prettier-ignore

export function refuses(action, message) {
  assert.throws(action, { name: 'RangehullError', message });
}

export function assertNear(actual, expected) {
  assert.equal(actual.length, expected.length);
  expected.forEach((value, i) =>
    assert.ok(Math.abs(actual[i] - value) <= 1e-9 * (1 + Math.abs(value)), `${actual[i]} is not ${value}`),
  );
}

export function gap([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(ax - x + share * dx, ay - y + share * dy);
}

export const placeOf = ({ x, y }) => [x, y];

export function segmentsOf(constraint) {
  const stops = constraint.vertices.map(placeOf);
  if (constraint.isPolygon) stops.push(stops[0]);
  return stops.slice(1).map((to, i) => [stops[i], to]);
}

export function triplesOf({ triangles }) {
  return Array.from({ length: triangles.length / 3 }, (_, i) => [...triangles.subarray(3 * i, 3 * i + 3)]);
}

/** `slack` is how far a constraint may be from its edges. */
export function checkTin(tin, slack) {
  assert.deepEqual(tin.checkIntegrity().faults, []);
  const arrays = tin.toArrays();
  const points = pairs(arrays.xy);
  const exact = toIntegers(points);
  const triples = triplesOf(arrays);
  assert.equal(new Set(points.map(String)).size, points.length);
  assert.equal(
    triples.length > 0,
    exact.some((point, i) => i > 1 && turn(exact[0], exact[1], point) !== 0),
  );
  if (triples.length === 0) return;

  const apexes = new Map();
  for (const [a, b, c] of triples) {
    assert.equal(turn(exact[a], exact[b], exact[c]), 1);
    apexes.set(`${a},${b}`, c).set(`${b},${c}`, a).set(`${c},${a}`, b);
  }
  assert.equal(apexes.size, 3 * triples.length);
  assert.equal(new Set(arrays.triangles).size, points.length);

  const numbers = new Map(points.map((point, i) => [String(point), i]));
  const endsOf = ({ a, b }) => [a, b].map((end) => numbers.get(String(placeOf(end))));
  const fixed = [...tin.edges()].filter((edge) => edge.isConstrained).map(endsOf);
  const fixedKeys = new Set(fixed.flatMap(([a, b]) => [`${a},${b}`, `${b},${a}`]));
  let hull = 0;
  for (const [key, apex] of apexes) {
    const [a, b] = key.split(',').map(Number);
    const beyond = apexes.get(`${b},${a}`);
    if (beyond === undefined) {
      hull++;
      assert.ok(
        exact.every((point) => turn(exact[a], exact[b], point) >= 0),
        'the hull is convex',
      );
    } else if (!fixedKeys.has(key))
      assert.ok(insideCircle(exact[a], exact[b], exact[apex], exact[beyond]) <= 0, 'Delaunay');
  }
  assert.equal(triples.length, 2 * points.length - 2 - hull);

  checkConstraints(tin, points, fixed, slack);
  checkRegions(tin, points, triples, arrays.regions, slack);
}

/** Every segment is followed by constrained edges from end to end, and no other edge is constrained. */
function checkConstraints(tin, points, fixed, slack) {
  const explained = new Set();
  for (const [from, to] of tin.constraints.flatMap(segmentsOf)) {
    const along = fixed.filter((ends) => ends.every((end) => gap(points[end], from, to) <= slack));
    along.forEach((ends) => explained.add(ends));
    const near = (place) => points.flatMap((point, i) => (gap(point, place, place) <= slack ? [i] : []));
    const reached = new Set(near(from));
    for (const vertex of reached)
      for (const ends of along) if (ends.includes(vertex)) reached.add(ends[0]).add(ends[1]);
    assert.ok(
      near(to).some((vertex) => reached.has(vertex)),
      `no edges from ${from} to ${to}`,
    );
  }
  assert.equal(explained.size, fixed.length);
}

function checkRegions(tin, points, triples, labels, slack) {
  const rings = tin.constraints.filter(({ isPolygon }) => isPolygon);
  const borders = rings.flatMap(segmentsOf);
  const size = (ring) => Math.abs(ring.signedArea);
  [...tin.triangles()].forEach((triangle, i) => {
    const middle = [0, 1].map((axis) => triples[i].reduce((sum, corner) => sum + points[corner][axis] / 3, 0));
    if (borders.some((ends) => gap(middle, ...ends) <= slack)) return;
    const around = rings.filter((ring) => {
      const [point, ...corners] = toIntegers([middle, ...ring.vertices.map(placeOf)]);
      return covers(corners, point);
    });
    const isCut = (ring) => around.some((hole) => hole.isHole && size(hole) < size(ring) * (1 - 1e-12));
    const expected = around.filter((ring) => !ring.isHole && !isCut(ring)).sort((a, b) => size(a) - size(b));
    assert.deepEqual(
      triangle.regions.map(({ index }) => index),
      expected.map(({ index }) => index),
    );
    assert.equal(labels[i], expected[0]?.index ?? -1);
  });
}
