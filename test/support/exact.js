/** Brute-force geometry in integers of any size. It shares no code with the product. */

/** The points scaled by one power of two, so that every coordinate is whole. */
export function toIntegers(points) {
  const split = (value) => {
    let shift = 0;
    for (; !Number.isInteger(value); shift++) value *= 2;
    return [BigInt(value), shift];
  };
  const parts = points.map((point) => point.map(split));
  const most = Math.max(0, ...parts.flat().map(([, shift]) => shift));
  return parts.map((point) => point.map(([whole, shift]) => whole << BigInt(most - shift)));
}

export function turn(a, b, c) {
  return Math.sign(Number((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])));
}

/** Positive when d is inside the circle of the counter-clockwise a, b, c. */
export function insideCircle(a, b, c, d) {
  const [p, q, r] = [a, b, c].map(([x, y]) => [x - d[0], y - d[1], (x - d[0]) ** 2n + (y - d[1]) ** 2n]);
  return Math.sign(
    Number(
      p[2] * (q[0] * r[1] - r[0] * q[1]) + q[2] * (r[0] * p[1] - p[0] * r[1]) + r[2] * (p[0] * q[1] - q[0] * p[1]),
    ),
  );
}

function onSegment(a, b, p) {
  return turn(a, b, p) === 0 && (p[0] - a[0]) * (p[0] - b[0]) <= 0n && (p[1] - a[1]) * (p[1] - b[1]) <= 0n;
}

function edges(ring) {
  return ring.map((a, i) => [a, ring[(i + 1) % ring.length]]);
}

export function covers(ring, p) {
  let winding = 0;
  for (const [a, b] of edges(ring)) {
    if (onSegment(a, b, p)) return true;
    if (a[1] <= p[1] && b[1] > p[1] && turn(a, b, p) > 0) winding++;
    if (a[1] > p[1] && b[1] <= p[1] && turn(a, b, p) < 0) winding--;
  }
  return winding !== 0;
}

export function isSimple(ring) {
  const all = edges(ring);
  return all.every(([a, b], i) => {
    const touches = ring.some((p, j) => j !== i && j !== (i + 1) % ring.length && onSegment(a, b, p));
    return !touches && !all.some(([c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0);
  });
}

export function twiceArea(ring) {
  return edges(ring).reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0n);
}

export function lexically(a, b) {
  return a[0] - b[0] || a[1] - b[1];
}

export function distinctSorted(points) {
  return points
    .map(([x, y]) => [x + 0, y + 0])
    .sort(lexically)
    .filter((p, i, all) => i === 0 || lexically(p, all[i - 1]) !== 0);
}

/** Every counter-clockwise triple of sorted points with an empty circle; cocircular ones as a fan from the least. */
export function delaunayTriples(sorted) {
  const exact = toIntegers(sorted);
  const triples = [];
  for (let a = 0; a < exact.length; a++) {
    for (let b = a + 1; b < exact.length; b++) {
      for (let c = a + 1; c < exact.length; c++) {
        if (turn(exact[a], exact[b], exact[c]) <= 0) continue;
        const spoils = (point, d) => {
          const inside = d === a || d === b || d === c ? -1 : insideCircle(exact[a], exact[b], exact[c], point);
          return inside > 0 || (inside === 0 && (d < a || turn(exact[b], exact[c], point) < 0));
        };
        if (!exact.some(spoils)) triples.push([a, b, c]);
      }
    }
  }
  return triples;
}

/** The chi-shape, straight from its definition. */
export function slowChiShape(points, maxEdge) {
  const sorted = distinctSorted(points);
  let triples = delaunayTriples(sorted);
  if (triples.length === 0) return undefined;
  const squared = ([a, b]) => (sorted[a][0] - sorted[b][0]) ** 2 + (sorted[a][1] - sorted[b][1]) ** 2;
  for (;;) {
    const sides = triples.flatMap((triple) =>
      [0, 1, 2].map((k) => [triple[k], triple[(k + 1) % 3], triple[(k + 2) % 3], triple]),
    );
    const boundary = sides.filter(([a, b]) => !sides.some(([c, d]) => c === b && d === a));
    const next = new Map(boundary.map(([a, b]) => [a, b]));
    const [longest] = boundary
      .filter((side) => squared(side) > maxEdge ** 2 && !next.has(side[2]))
      .sort(
        (p, q) =>
          squared(q) - squared(p) ||
          Math.min(p[0], p[1]) - Math.min(q[0], q[1]) ||
          Math.max(p[0], p[1]) - Math.max(q[0], q[1]),
      );
    if (!longest) {
      const ring = [0];
      while (next.get(ring.at(-1)) !== 0) ring.push(next.get(ring.at(-1)));
      return ring.map((index) => sorted[index]);
    }
    triples = triples.filter((triple) => triple !== longest[3]);
  }
}

export function pairs(flat) {
  return flat && Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}
