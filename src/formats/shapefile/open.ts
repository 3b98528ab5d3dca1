import { siblingOf, type InputFile, type Workspace } from '../../base/bytes.js';
import { openFeatures, type PointFeature } from '../points/features.js';
import { prjBeside } from '../points/file-crs.js';
import type { PointFile, ReadSettings } from '../points/types.js';
import { DbfReader } from './read-dbf.js';
import { damaged, ShpReader } from './read-shp.js';

export async function openShapefile(file: InputFile, settings: ReadSettings, workspace: Workspace): Promise<PointFile> {
  const shp = new ShpReader(file);
  const table = await siblingOf(file, '.dbf');
  const dbf = table && new DbfReader(table, await siblingOf(file, '.cpg'));
  const warnings = dbf
    ? []
    : [
        {
          code: 'missing_dbf',
          message: 'A shapefile has no .dbf beside it, so it has no set column and is read as one set.',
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
    if (dbf && done !== dbf.count) {
      throw damaged(
        file.name,
        `its shapes do not match the ${dbf.count} records of ${dbf.file.name}, so one of the two is truncated`,
      );
    }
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
