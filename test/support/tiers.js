/** Which tier a test is in. It is slow if it needs anything that is not in `QUICK_NEEDS`, and quick otherwise. */
import assert from 'node:assert/strict';

/** `quick` or `slow`, from scripts/run-tests.ts. A file that is run by itself has none, and runs all its tests. */
export const TIER = process.env.RANGEHULL_TEST_TIER;

const QUICK_NEEDS = ['gdal', 'scipy', 'shapely', 'links', 'shared'];

export function tierOf(needed) {
  return needed.every((name) => QUICK_NEEDS.includes(name)) ? 'quick' : 'slow';
}

/** For whatever starts a heavy program. */
export function refuseInQuickTier(program) {
  assert.notEqual(TIER, 'quick', `${program} is for the slow tier. Name it in the test's needs(...).`);
}
