/** Alpha shapes beside the triangulation that they rest on, for a million points. */
import { grouped } from '../../dist/base/wording.js';
import { alphaShape, smallestAlphaRadius, Tin } from '../../dist/index.js';
import { median, printTable, ROUNDS, timed } from './measure.js';
import { randomPoints } from './tin.js';

const SIDE = 1000;

export function alpha(): void {
  const random = randomPoints(SIDE * SIDE);
  const lattice = random.map((_, i) => (i % 2 === 0 ? (i >> 1) % SIDE : Math.floor(i / 2 / SIDE)));
  const cases: [string, Float64Array, number][] = [
    ['Random, radius 3 spacings', random, 3],
    ['Random, radius 1 spacing', random, 1],
    ['Random, radius 0.6 spacings', random, 0.6],
    ['Lattice, every triangle a tie', lattice, Math.SQRT1_2],
  ];
  const rows = cases.map(([name, xy, radius]) => {
    const works = [() => Tin.from(xy), () => alphaShape(xy, { radius }), () => smallestAlphaRadius(xy)];
    const rounds = Array.from({ length: ROUNDS }, () => works.map(timed));
    const [tin, shape, smallest] = works.map((_, i) => median(rounds.map((seconds) => seconds[i])));
    const parts = grouped(alphaShape(xy, { radius }).parts.length);
    return [name, parts, ...[tin, shape, shape / tin, smallest].map((value) => value.toFixed(2))];
  });
  printTable(
    'Alpha shapes, from points',
    ['Points', 'Parts', 'TIN, s', 'Alpha shape, s', 'Times the TIN', 'Smallest radius, s'],
    rows,
  );
}
