import type { InputFile, Workspace } from '../../base/bytes.js';
import { cellText, openFeatures, type PointFeature } from '../points/features.js';
import type { PointFile, ReadSettings } from '../points/types.js';
import { readGeometryPoints } from './geometry.js';
import { openLayer } from './layer.js';

const BATCH = 1024;

export async function openGeoPackage(
  file: InputFile,
  settings: ReadSettings,
  workspace: Workspace,
): Promise<PointFile> {
  const table = await openLayer(file, [/POINT/, /GEOMETRY/], settings);
  function* batches(wanted: number[]): Generator<PointFeature[]> {
    let batch: PointFeature[] = [];
    let number = 0;
    for (const [blob, ...values] of table.rows(wanted)) {
      const cells: string[] = [];
      wanted.forEach((column, i) => (cells[column] = cellText(values[i])));
      if (batch.push({ number: ++number, cells, positions: readGeometryPoints(blob) }) < BATCH) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }
  const source = { ...table, name: file.name, format: 'GeoPackage', noun: 'feature', warnings: [], batches };
  return openFeatures(source, settings, workspace);
}
