import type { Region } from '../../geometry/types.js';
import type { Raster } from '../../grid/spec.js';
import { cutRaster } from './cut-raster.js';
import { Cutter } from './cutter.js';
import { traceFaces } from '../../geometry/faces/trace.js';

/** The region that holds exactly the nodes of value 1, among those of 0. Its border runs midway between them. */
export function regionOfMask(mask: Raster<Uint8Array>): Region {
  const cutter = new Cutter(Float64Array.of(0.5));
  cutRaster(cutter, mask);
  return traceFaces(cutter.graph)
    .filter(({ band }) => band === 1)
    .map(({ shell, holes }) => [shell, ...holes]);
}
