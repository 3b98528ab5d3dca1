/** Reading and splitting a store of sets, whatever its layout. */
import { blockBoundaryFrom, scanBlocks } from '../text/markers.js';
import { readTextSets, tableBoundaryFrom } from '../text/read.js';
import { readPackedSets } from './packed.js';
import { RepeatWatch } from './repeats.js';
import { Tally } from './tally.js';
import type { PointSet, SetStore } from './types.js';

/** The sets from `start` up to `end`, which must both be boundaries. */
export function readSets(
  store: SetStore,
  tally: Tally,
  start = store.start,
  end = store.source.size,
): Iterable<PointSet> {
  const { layout } = store;
  return layout.kind === 'packed'
    ? readPackedSets(store.source, start, end)
    : readTextSets({ ...store, layout }, start, end, tally);
}

/**
 * A place at or after `position`, and within about one set of it, where the store can be cut between
 * sets. It depends on `position` alone and never falls as that rises, so separate runs agree on their cuts.
 */
export function boundaryFrom(store: SetStore, position: number): number {
  const { layout, source, start } = store;
  if (position <= start || position >= source.size) return position <= start ? start : source.size;
  if (layout.kind === 'packed') return firstFrom(layout.offsets ?? [], position) ?? source.size;
  return layout.kind === 'blocks'
    ? blockBoundaryFrom(store, position)
    : tableBoundaryFrom({ ...store, layout }, position);
}

/** Where each set starts, and its chain, as cheaply as the layout allows. Keys may be left empty. */
export function scanSets(store: SetStore): Iterable<Omit<PointSet, 'xy'>> {
  return store.layout.kind === 'blocks' ? scanBlocks(store, store.start) : readSets(store, new Tally('silent'));
}

/** A watch for the store's sets, if a set's rows might turn up again further on, unknown to a reader of one range. */
export function watchFor({ name, layout }: SetStore): RepeatWatch | undefined {
  return layout.kind === 'table' && layout.set !== undefined ? new RepeatWatch(name) : undefined;
}

function firstFrom(sorted: number[], value: number): number | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted.at(low);
}
