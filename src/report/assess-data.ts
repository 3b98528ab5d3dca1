/** What the report of `assess` hands to its script, as JSON. */
import type { Position } from '../geometry/types.js';
import type { MapLayer } from './map-data.js';

export interface AssessData {
  /** For each row of the table, what it is sorted by and filtered by. Null where it has no figures. */
  rows: [eoo: number | null, aoo: number | null, records: number, flags: string][];
  /** Without their geometry: the hull, the cells, the records, the hull's records, and perhaps a base map. */
  layers: MapLayer[];
}

/** Each taxon's is an element of its own, and is parsed only when it is shown. */
export interface TaxonData {
  facts: [name: string, value: string][];
  hullRecords: string[][];
  map?: TaxonMap;
}

/** In whole metres from the grid's origin, rounded down, so that each point is still in its own cell. */
export interface TaxonMap {
  /** Of the equal-area plane, where the records have a place on the globe. */
  centre?: Position;
  origin: Position;
  cell: number;
  xy: number[];
  hull: number[];
  /** In the order of `hullRecords`. */
  corners: number[];
}
