/** The ArcGIS Pro toolbox, as a zip of one folder. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { member, membersOf, writeZip } from './archives.js';
import { callerMembers } from './python.js';
import type { Stage } from './stage.js';

const FOLDER = 'rangehull-arcgis/';

export function packageArcgis(stage: Stage): void {
  writeZip(join(stage.out, 'rangehull-arcgis.zip'), {
    ...membersOf(join(stage.root, 'plugins/arcgis'), FOLDER),
    [`${FOLDER}README.md`]: member(readFileSync(join(stage.root, 'docs/guides/arcgis.md'))),
    ...callerMembers(stage, FOLDER),
  });
}
