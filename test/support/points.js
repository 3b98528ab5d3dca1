/** Seeded point sets, ordinary and awkward. */
import fc from 'fast-check';
import { Random } from '../../.build/random.js';

export { Random };

export function shuffled(items, random) {
  return items
    .map((item) => [random.uniform(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

const whole = (random, below) => Math.floor(below * random.uniform());
/** The twelve lattice points on a circle of radius 5. */
const ON_CIRCLE = [[3, 4], [4, 3], [5, 0]].flatMap(([x, y]) => [[x, y], [-y, x], [-x, -y], [y, -x]]); // prettier-ignore

/** Each gives one point at a time, within about 100 units. */
export const KINDS = {
  uniform: (random) => [100 * random.uniform(), 100 * random.uniform()],
  clusters: (random) => [30 * whole(random, 3) + 4 * random.normal(), 40 * whole(random, 2) + 4 * random.normal()],
  lattice: (random, count) =>
    [0, 0].map(() => (100 / Math.ceil(Math.sqrt(count))) * whole(random, Math.sqrt(count) + 1)),
  'whole lattice with duplicates': (random, count) =>
    [0, 0].map(() => 5 * whole(random, Math.min(20, Math.sqrt(count)))),
  'near-duplicates': (random) =>
    [0, 0].map(() => 20 * whole(random, 4) + whole(random, 3) * 2 ** -(46 + whole(random, 8))),
  'tiny differences': (random) =>
    [0, 0].map(() => (random.uniform() < 0.5 ? whole(random, 4) * 1e-200 : 30 * whole(random, 3))),
  'nearly collinear': (random) => {
    const along = whole(random, 1000) / 10;
    return [along, along / 3 + (random.uniform() < 0.1 ? 20 : 0)];
  },
  'exactly cocircular': (random) =>
    ON_CIRCLE[whole(random, 12)].map((value, axis) => 5 * value + (axis ? 0 : 30 * whole(random, 2))),
  circle: (random) => {
    const angle = 2 * Math.PI * random.uniform();
    return [50 * Math.cos(angle), 50 * Math.sin(angle)];
  },
  horseshoe: (random) => {
    const [angle, radius] = [5.5 * random.uniform(), 30 + 20 * random.uniform()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  },
};

export function makePoints(kind, count, random, offset = 0) {
  return Array.from({ length: count }, () => KINDS[kind](random, count).map((value) => value + offset));
}

/** Point sets of every kind, near the origin and near 10^7, with a generator for further choices. */
export function pointSets(maxCount, minCount = 0) {
  return fc
    .record({
      kind: fc.constantFrom(...Object.keys(KINDS)),
      count: fc.noBias(fc.integer({ min: minCount, max: maxCount })),
      offset: fc.constantFrom(0, 0, 1e7),
      seed: fc.noBias(fc.integer()),
    })
    .map(({ kind, count, offset, seed }) => ({
      kind,
      offset,
      seed,
      points: makePoints(kind, count, new Random(seed), offset),
    }));
}

/** Sets in metres that fit EPSG:28356. */
export function mapSets(sets, points, seed = 1) {
  const random = new Random(seed);
  const place = ([x, y]) => [Math.round(49e6 + 1e4 * x) / 100, Math.round(694e6 + 1e4 * y) / 100];
  return Array.from({ length: sets }, () => makePoints('horseshoe', points, random).map(place));
}

export function asBlocks(sets) {
  return sets.map((set, i) => `P${i + 1}.\n${set.map((point) => `${point.join(' ')}\n`).join('')}\n`).join('');
}

export function asRows(sets) {
  return sets.flatMap((set, i) => set.map((point) => [i + 1, ...point]));
}

export function asCsv(rows, header = ['set', 'x', 'y'], delimiter = ',') {
  return [header, ...rows].map((row) => `${row.join(delimiter)}\n`).join('');
}
