/** Runs Python against the packaged QGIS plugin and ArcGIS toolbox. */
import assert from 'node:assert/strict';
import { delimiter, dirname, join } from 'node:path';
import { packageQgis } from '../../.build/package/qgis.js';
import { stage } from './packages.js';
import { program, PYTHON } from './programs.js';
import { CLI, file, folder, readJson, ROOT } from './run.js';
import { refuseInQuickTier } from './tiers.js';

const SCRIPTS = join(ROOT, 'test/plugins');

/** The environment of the scripts in test/plugins, with a new home whose name has a space and non-Latin letters. */
export function environmentFor(zip) {
  refuseInQuickTier('A plugin');
  const home = dirname(file('мой 家/.keep', ''));
  return {
    PACKAGE: zip,
    NODE: process.execPath,
    CLI,
    SAMPLES: join(ROOT, 'samples'),
    HOME: home,
    TMPDIR: home,
    PATH: [dirname(process.execPath), process.env.PATH].join(delimiter),
    PYTHONPATH: SCRIPTS,
    PYTHONDONTWRITEBYTECODE: '1',
    LC_ALL: 'C.UTF-8',
    QT_QPA_PLATFORM: 'offscreen',
    XDG_RUNTIME_DIR: folder(),
    QGIS_CUSTOM_CONFIG_PATH: home,
  };
}

/** Runs a script's cases in one process, and reports each as a subtest. */
export async function runCases(t, script, env) {
  program(PYTHON, [join(SCRIPTS, script)], { env, cwd: env.HOME });
  const outcomes = Object.entries(readJson(env.HOME, 'outcomes.json'));
  assert.ok(outcomes.length > 0);
  for (const [name, fault] of outcomes) await t.test(name, () => assert.ok(fault === null, fault));
}

export async function qgisEnvironment() {
  const staged = await stage();
  packageQgis(staged);
  return environmentFor(join(staged.out, 'rangehull-qgis.zip'));
}

/** Runs code as QGIS's Python console would, with the plugin installed. */
export async function runInQgis(code, cwd) {
  const script = `import qgis_session\nqgis_session.start()\n${code}\nqgis_session.leave()`;
  program(PYTHON, ['-c', script], { env: await qgisEnvironment(), cwd });
}
