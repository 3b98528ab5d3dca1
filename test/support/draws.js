/** Sets as samplers write them. Every set must have the same number of points. */
import { asCsv } from './points.js';

/** `name(i, axis)` gives a column's name, both from 1. All of x comes before all of y, as in a matrix's columns. */
export function drawColumns(sets, name) {
  return [1, 2].flatMap((axis) => sets[0].map((_, i) => [name(i + 1, axis), sets.map((set) => set[i][axis - 1])]));
}

export function asDraws(columns, delimiter) {
  return asCsv(
    columns[0][1].map((_, draw) => columns.map(([, values]) => values[draw])),
    columns.map(([name]) => name),
    delimiter,
  );
}

export function asCoda(columns) {
  const draws = columns[0][1].length;
  return {
    index: columns.map(([name], i) => `${name} ${i * draws + 1} ${(i + 1) * draws}\n`).join(''),
    chain: columns.flatMap(([, values]) => values.map((value, draw) => `${1001 + 5 * draw}  ${value}\n`)).join(''),
  };
}
