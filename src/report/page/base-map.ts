/** OpenStreetMap, bent into the working system by the same code that moves the run's GeoJSON. */
import type BaseLayer from 'ol/layer/Base.js';
import TileLayer from 'ol/layer/Tile.js';
import { addCoordinateTransforms, fromLonLat, toLonLat } from 'ol/proj.js';
import type Projection from 'ol/proj/Projection.js';
import OSM from 'ol/source/OSM.js';
import { transformer, type Transform } from '../../crs/transform.js';
import type { Definition } from '../../crs/types.js';
import { WGS84 } from '../../crs/wgs84.js';
import { TILE_HOST } from '../map-data.js';
import { element } from './elements.js';

export function toWgs84(system: Definition): Transform {
  return transformer(system, WGS84, [0, 0]);
}

/** It fetches nothing until it is made visible. */
export function baseLayer(projection: Projection, system: Definition): BaseLayer {
  const [up, down] = [toWgs84(system), transformer(WGS84, system, [0, 0])];
  addCoordinateTransforms(
    projection,
    'EPSG:3857',
    ([x, y]) => fromLonLat(up([x, y])),
    (position) => down(toLonLat(position) as [number, number]),
  );
  const source = new OSM({ url: `${TILE_HOST}/{z}/{x}/{y}.png` });
  source.on('tileloaderror', () => {
    element('map-trouble').textContent = 'The base map did not load: there is no connection, or OpenStreetMap refused.';
  });
  return new TileLayer({ source, className: 'base', visible: false });
}
