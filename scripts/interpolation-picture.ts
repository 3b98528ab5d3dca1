import { Interpolator, Tin, type InterpolationMethod } from '../dist/index.js';
import { Random } from './random.js';

const SIDE = 220;

function panel(tin: Tin, method: InterpolationMethod, left: number): string {
  const surface = new Interpolator(tin, { method });
  let cells = '';
  for (let i = 0; i < SIDE * SIDE; i++) {
    const [column, row] = [i % SIDE, Math.floor(i / SIDE)];
    const [east, north, up] = surface.sampleAt(column + 0.5, SIDE - row - 0.5).normal;
    const grey = Math.round(8 * Math.floor(32 * Math.max(0, (north - east) / 2 + up * Math.SQRT1_2)));
    cells += `<path d="M${column} ${row}h1v1h-1z" fill="rgb(${grey},${grey},${grey})"/>`;
  }
  const dots = [...tin.vertices()].map(({ x, y }) => `<circle cx="${x}" cy="${SIDE - y}" r="1.3" fill="#d55e00"/>`);
  const title = `<text y="-6" font-size="10">${surface.label}</text>`;
  return `<g transform="translate(${left} 20)"><g shape-rendering="crispEdges">${cells}</g>${dots.join('')}${title}</g>`;
}

/** Simulated hills, lit from the north-west, by both methods. */
export function interpolationPicture(): string {
  const random = new Random(1);
  const inner = Array.from({ length: 150 }, () => [SIDE * random.uniform(), SIDE * random.uniform()]);
  const rim = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => {
    const along = (i * SIDE) / 8;
    return [[along, 0], [SIDE, along], [SIDE - along, SIDE], [0, SIDE - along]]; // prettier-ignore
  });
  const tin = Tin.from([...inner, ...rim].map(([x, y]) => [x, y, 22 * Math.sin(x / 35) * Math.cos(y / 45)]));
  const panels = panel(tin, 'linear', 8) + panel(tin, 'natural', SIDE + 24);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * SIDE + 32} ${SIDE + 28}">${panels}</svg>`;
}
