/** The script of a report: puts a live map in the place of the still one. */
import type { Raster } from '../../grid/spec.js';
import type { MapData } from '../map-data.js';
import { element } from './elements.js';
import { addLayers } from './layers.js';
import { createMap } from './map.js';
import { loadCounts } from './raster.js';
import { startReadout } from './readout.js';

async function start(): Promise<void> {
  const data = JSON.parse(element('map-data').textContent) as MapData;
  const rasters = data.layers.filter((layer) => layer.kind === 'raster').map(({ raster }) => raster);
  const counts: Raster[] = await Promise.all(rasters.map(loadCounts));
  document.body.classList.add('is-live');
  const map = createMap(data);
  addLayers(map, data, (raster) => counts[rasters.indexOf(raster)]);
  if (rasters.length > 0) startReadout(map, counts[0], rasters[0], data.system);
}

start().catch((error: unknown) => {
  document.body.classList.remove('is-live');
  element('map-trouble').textContent = `This browser cannot show the live map: ${String(error)}`;
});
