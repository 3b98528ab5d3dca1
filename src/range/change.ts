import { overlay } from '../geometry/overlay/overlay.js';
import { regionArea } from '../geometry/ring.js';
import type { Region } from '../geometry/types.js';

export interface Change {
  /** The area that is in the later region alone, and in the earlier alone. */
  gain: number;
  loss: number;
}

export function changeBetween(before: Region, after: Region): Change {
  if (before.length === 0 || after.length === 0) return { gain: regionArea(after), loss: regionArea(before) };
  const [gain, loss] = overlay(
    [before.flat(), after.flat()],
    [([was, is]) => is > 0 && was <= 0, ([was, is]) => was > 0 && is <= 0],
  ).map(regionArea);
  return { gain, loss };
}
