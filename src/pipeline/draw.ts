import { distinct, type Choice } from '../base/notices.js';
import type { Raster } from '../grid/spec.js';
import { finishRange, levelMaxEdge, type Range } from '../range/estimate.js';
import { thresholdsOf } from '../range/levels.js';
import { orderLevels } from '../range/thresholds.js';
import { logChoices, logWarnings, type OutlineLog } from './log.js';
import type { MapOptions } from './options.js';
import type { Threads } from './threads.js';

/** The levels of finished counts, with every choice and warning of the stages so far. */
export async function drawRange(
  log: OutlineLog,
  counts: Raster<Int32Array>,
  gridChoices: Choice[],
  threads: Threads,
  { levels, nest = true }: MapOptions,
): Promise<Range> {
  const { plan, census } = log;
  const [alphas, maxEdge] = [orderLevels(levels), levelMaxEdge(plan.maxEdge, counts.grid)];
  // The threads have the outlining code compiled by now, so they share out the levels.
  const all = thresholdsOf({ alphas, sets: census.sets });
  const shares = Math.min(threads.size, all.length);
  const jobs = Array.from({ length: shares }, (_, share) => all.filter((_, k) => k % shares === share));
  const results = await Promise.all(
    jobs.map((thresholds) => threads.any('outlineLevels', { counts, thresholds, maxEdge })),
  );
  const outlines = all.map((_, k) => results[k % shares][Math.floor(k / shares)]);

  const chosen = [...logChoices(log), ...gridChoices];
  const range = finishRange(counts, outlines, census, { maxEdge, alphas, nest, chosen });
  return { ...range, warnings: distinct([...(await logWarnings(log)), ...range.warnings]) };
}
