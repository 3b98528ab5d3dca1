import assert from 'node:assert/strict';
import { ask } from './programs.js';

/** Asserts, by GEOS, that each case's GeoJSON geometries are valid, do not overlap, and have `area` in all. */
export function assertTiles(cases, tolerance = 1e-9) {
  ask(...cases.map(({ geometries }) => ['tiling', geometries])).forEach(({ valid, sum, union }, i) => {
    const { name = `case ${i}`, area = union } = cases[i];
    assert.ok(valid, `${name} is invalid`);
    assert.ok(Math.abs(sum - union) <= tolerance * area, `${name} overlaps: ${sum} in ${union}`);
    assert.ok(Math.abs(sum - area) <= tolerance * area, `${name} has ${sum} of ${area}`);
  });
}
