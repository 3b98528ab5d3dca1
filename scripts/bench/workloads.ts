/** The benchmark's inputs. They are large, so they are made once, in the temporary folder. */
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const WORK = join(tmpdir(), 'rangehull-bench');
const MAKE_SETS = join(ROOT, '../shared/bench/make-sets');

export interface Workload {
  name: 'ants' | 'dense' | 'many';
  sets: number;
  maxEdge: number;
}

export const WORKLOADS: Workload[] = [
  { name: 'ants', sets: 10_000, maxEdge: 10_000 },
  { name: 'dense', sets: 1000, maxEdge: 5000 },
  { name: 'many', sets: 100_000, maxEdge: 30_000 },
];

/** The path of a file that `write` makes, if it is not there yet. */
export function cached(name: string, write: (fd: number) => void): string {
  const path = join(WORK, name);
  if (existsSync(path)) return path;
  mkdirSync(WORK, { recursive: true });
  const fd = openSync(`${path}.partial`, 'w');
  write(fd);
  closeSync(fd);
  renameSync(`${path}.partial`, path);
  return path;
}

export function hasWorkloads(): boolean {
  return existsSync(MAKE_SETS);
}

export function workloadFile({ name }: Workload, sets: number, points = 0): string {
  return cached(`${name}-${sets}-${points}.txt`, (fd) => {
    const { status } = spawnSync(process.execPath, [MAKE_SETS, name, String(sets), String(points)], {
      stdio: ['ignore', fd, 'inherit'],
    });
    if (status !== 0) throw new Error(`make-sets failed on ${name}.`);
  });
}

/** The same sets as a set,x,y table. */
export function workloadTable(workload: Workload, sets: number): string {
  return cached(`${workload.name}-${sets}.csv`, (fd) => {
    writeFileSync(fd, 'set,x,y\n');
    const blocks = readFileSync(workloadFile(workload, sets), 'latin1')
      .split(/^P.*\n/m)
      .slice(1);
    blocks.forEach((block, i) =>
      writeFileSync(
        fd,
        `${block
          .trim()
          .replaceAll(' ', ',')
          .replace(/^/gm, `${i + 1},`)}\n`,
      ),
    );
  });
}
