/** Vector files that GDAL writes, for the readers' tests. */
import { join } from 'node:path';
import { ask } from './programs.js';
import { file, folder } from './run.js';

export function pointFeatures(sets, propertiesOf = (i) => ({ set: i + 1 })) {
  return sets.flatMap((set, i) =>
    set.map((coordinates) => ({
      type: 'Feature',
      properties: propertiesOf(i),
      geometry: { type: 'Point', coordinates },
    })),
  );
}

/** The path of the features, as ogr2ogr converts them to `name`; a bare name goes in a new folder. */
export function convert(features, name, ...options) {
  const path = name.includes('/') ? name : join(folder(), name);
  const source = file('in.geojson', JSON.stringify({ type: 'FeatureCollection', features }));
  ask(['ogr2ogr', path, source, options.map(String)]);
  return path;
}
