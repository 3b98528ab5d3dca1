/** The real programs and outside data that tests use. Without one a test is skipped, except in CI, where it fails. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { IN_SLOW_TIER } from '../../.build/test-reporter.js';
import { blockingThread } from './blocking-thread.js';
import { folder, ROOT } from './run.js';
import { refuseInQuickTier, TIER, tierOf } from './tiers.js';
import { WINDOWS_NODE } from './wine.js';

export const SHARED = join(ROOT, '../shared');
export const REFERENCE = join(SHARED, 'reference/pts2polys');

function works(command, ...args) {
  return spawnSync(command, args).status === 0;
}

export const PYTHON = ['/usr/bin/python3', 'python3'].find((python) => existsSync(python) || python === 'python3');
const PROBES = {
  gdal: () => works('gdalinfo', '--version') && works(PYTHON, '-c', 'import osgeo.ogr'),
  scipy: () => works(PYTHON, '-c', 'import osgeo.ogr, scipy.spatial'),
  shapely: () => works(PYTHON, '-c', 'import osgeo.ogr, shapely'),
  qgis: () => works(PYTHON, '-c', 'import qgis.core'),
  python: () => works(PYTHON, '--version'),
  chromium: () => works('chromium', '--version'),
  firefox: () => works('firefox-esr', '--version'),
  r: () =>
    works('Rscript', '-e', 'stopifnot(nzchar(system.file(package = "sf")), nzchar(system.file(package = "terra")))'),
  posterior: () => works('Rscript', '-e', 'stopifnot(nzchar(system.file(package = "posterior")))'),
  rpackage: () =>
    works('Rscript', '-e', 'for (p in c("sf", "terra", "processx", "jsonlite", "posterior", "rjags")) find.package(p)'),
  parallel: () => works('parallel', '--version'),
  slurm: () => process.getuid?.() === 0 && works('sh', '-c', 'command -v sbatch slurmctld munged'),
  terminal: () => works('script', '--version'),
  unzip: () => works('unzip', '-v'),
  wine: () => existsSync(WINDOWS_NODE) && works('sh', '-c', 'command -v wine'),
  shell: () => works('bash', '-c', 'true'),
  /** Windows lets only some users make symbolic links, and resolves `..` before it follows them. */
  links: () => process.platform !== 'win32',
  /** For a test that takes most of a second or more, even when warm: a large input, a simulation, many pictures or many threads. */
  time: () => true,
};
const found = new Map();

/** Why a test with these needs cannot run here, if it cannot. */
function lack(names) {
  if (names.includes('shared') && !existsSync(SHARED)) return '../shared is absent';
  if (process.env.CI) return undefined;
  const missing = names
    .filter((name) => name !== 'shared')
    .find((name) => !(found.get(name) ?? found.set(name, PROBES[name]()).get(name)));
  return missing && `${missing} is not available`;
}

/** The options of a test that needs these of `PROBES`, or `shared`, the outside data. They also decide its tier. */
export function needs(...names) {
  for (const name of names) assert.ok(name === 'shared' || name in PROBES, `${name} is not a known need`);
  const tier = tierOf(names);
  if (TIER === 'quick' && tier === 'slow') return { skip: IN_SLOW_TIER };
  // The slow tier runs only the tests that are marked `only`.
  if (TIER === 'slow' && tier === 'quick') return {};
  const skip = lack(names);
  return { ...(TIER === 'slow' && { only: true }), ...(skip && { skip }) };
}

/** Runs a program, which must succeed, and returns what it prints. The quick tier allows Node, Python and GDAL's. */
export function program(command, args, options = {}) {
  if (![process.execPath, PYTHON].includes(command) && !/^(gdal|ogr)/.test(command)) refuseInQuickTier(command);
  const env = { ...process.env, GDAL_PAM_ENABLED: 'NO', ...options.env };
  const result = spawnSync(command, args.map(String), { encoding: 'utf8', maxBuffer: 1 << 28, ...options, env });
  assert.equal(result.status, 0, `${command}: ${result.error ?? result.stderr}`);
  return result.stdout;
}

const askOracle = blockingThread(new URL('oracle-thread.js', import.meta.url), { argv: [PYTHON] });

/** Asks GDAL, GEOS, PROJ and Qhull. Each question is [name, ...arguments], as oracle.py defines them. */
export function ask(...questions) {
  return JSON.parse(askOracle(JSON.stringify(questions)));
}

/** What real QGIS makes of each project or layer file, as qgis-probe.py describes it. */
export function askQgis(...paths) {
  refuseInQuickTier('QGIS');
  const env = { QT_QPA_PLATFORM: 'offscreen', XDG_RUNTIME_DIR: folder(), QGIS_CUSTOM_CONFIG_PATH: folder() };
  return JSON.parse(program(PYTHON, [join(ROOT, 'test/support/qgis-probe.py'), ...paths], { env }));
}
