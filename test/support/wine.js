/** Windows programs, under Wine. */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { file, folder } from './run.js';
import { refuseInQuickTier } from './tiers.js';

/** Where .ci/install-windows-node puts it. */
export const WINDOWS_NODE = join(homedir(), '.cache/rangehull/node.exe');

/** A new Windows 10, with nothing installed in it. */
export function startWindows() {
  refuseInQuickTier('Wine');
  const env = {
    PATH: process.env.PATH,
    HOME: folder(),
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: folder(),
    WINEDEBUG: '-all',
    // Wine would offer to download the first two, and the third writes menus.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };
  /** Node cannot use Wine's pipes, so its streams are files. */
  const wine = (args, cwd) => {
    const paths = ['stdin', 'stdout', 'stderr'].map((name) => file(name, ''));
    const stdio = paths.map((path) => openSync(path, 'r+'));
    const { status } = spawnSync('wine', args, { cwd, env, stdio, timeout: 300_000 });
    for (const descriptor of stdio) closeSync(descriptor);
    return { status, stdout: readFileSync(paths[1], 'utf8'), stderr: readFileSync(paths[2], 'utf8') };
  };
  const { status, stderr } = wine(['winecfg', '-v', 'win10']);
  if (status !== 0) throw new Error(`Wine did not start: ${stderr}`);
  const batch = file('typed.cmd', '@echo off\r\n%TYPED%\r\nexit /b %ERRORLEVEL%\r\n');
  return {
    /** Runs a line as typed into cmd.exe. It goes by a variable, since Wine puts escapes into an argument, and a file has a code page. */
    cmd(line, cwd) {
      env.TYPED = line;
      return wine(['cmd', '/c', windowsPath(batch)], cwd);
    },
    stop() {
      for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], { env });
    },
  };
}

export function windowsPath(path) {
  return `Z:${path.replaceAll('/', '\\')}`;
}
