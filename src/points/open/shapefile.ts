import type { InputFile, Workspace } from '../../base/bytes.js';
import { baseName } from '../../base/file-names.js';
import { prjBeside } from '../../formats/files/crs-claim.js';
import { dbfBeside } from '../../formats/vector/shapefile/read-dbf.js';
import { ShpReader } from '../../formats/vector/shapefile/read-shp.js';
import type { ReadSettings } from '../rules/settings.js';
import { openFeatures, type PointFeature } from './features.js';
import type { PointFile } from './types.js';

export async function openShapefile(file: InputFile, settings: ReadSettings, workspace: Workspace): Promise<PointFile> {
  const shp = new ShpReader(file, 'points');
  const dbf = await dbfBeside(file);
  const warnings = dbf
    ? []
    : [
        {
          code: 'missing_dbf',
          message: `${baseName(file.name)} has no .dbf beside it, so it has no set column and is read as one set.`,
        },
      ];

  async function* batches(wanted: number[]): AsyncGenerator<PointFeature[]> {
    let done = 0;
    for await (const shapes of shp.batches()) {
      const first = done;
      done += shapes.length;
      if (dbf && done > dbf.count) break;
      const records = dbf?.read(first, shapes.length, wanted);
      yield shapes.map((positions, i) => {
        const cells = records ? records[i] : [];
        return { number: first + i + 1, cells: cells ?? [], positions: cells ? positions : 'deleted' };
      });
    }
    dbf?.checkCount(file.name, done);
  }

  const { name } = file;
  const source = {
    name,
    format: 'shapefile',
    noun: 'record',
    encoding: dbf?.encoding,
    names: dbf?.names ?? [],
    warnings,
    batches,
  };
  return openFeatures({ ...source, hasZ: shp.hasZ, claim: await prjBeside(file) }, settings, workspace);
}
