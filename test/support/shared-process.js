/** One of the quick tier's processes. It runs test files one after another, each time the next that no other has taken. */
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { FILE_CHECK } from '../../.build/test-reporter.js';

function claim(path) {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

const processState = () => ({ cwd: process.cwd(), env: { ...process.env } });

/** To take the file at `index`, a process makes the folder of that name in `claims`. At the end it writes `done` there. */
export async function runFiles(files, claims) {
  for (const [index, file] of files.entries()) {
    const own = join(claims, String(index));
    if (!claim(own)) continue;
    const before = processState();
    const [loading] = await Promise.allSettled([import(pathToFileURL(file).href)]);
    // Tests run in the order in which they are declared, so this one waits for those of the file.
    await new Promise((resolve) => {
      test(`${file} ${FILE_CHECK}`, () => {
        setImmediate(resolve);
        if (loading.status === 'rejected') throw loading.reason;
        assert.deepEqual(processState(), before);
      });
    });
    writeFileSync(join(own, 'done'), '');
  }
}
