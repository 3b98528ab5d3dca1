/** What each level takes in and gives up from one range to the next. */
import { overlay } from '../geometry/overlay/overlay.js';
import { regionArea } from '../geometry/ring.js';
import type { Region } from '../geometry/types.js';
import type { Level } from './levels.js';

export interface Change {
  /** The area that is in the later region alone, and in the earlier alone. */
  gain: number;
  loss: number;
}

export function levelChanges(before: readonly Level[], after: readonly Level[]): Change[] {
  const changes: Change[] = [];
  after.forEach(({ region }, k) => {
    // With few sets, neighbouring levels are often one polygon.
    const isRepeat =
      k > 0 &&
      [before, after].every((own) => own[k].minCount === own[k - 1].minCount && own[k].area === own[k - 1].area);
    changes.push(isRepeat ? changes[k - 1] : changeBetween(before[k].region, region));
  });
  return changes;
}

function changeBetween(before: Region, after: Region): Change {
  if (before.length === 0 || after.length === 0) return { gain: regionArea(after), loss: regionArea(before) };
  const [gain, loss] = overlay(
    [before.flat(), after.flat()],
    [([was, is]) => is > 0 && was <= 0, ([was, is]) => was > 0 && is <= 0],
  ).map(regionArea);
  return { gain, loss };
}
