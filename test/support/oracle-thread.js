/** Keeps one oracle.py running. Each request is a line for it, and each answer the line that it prints. */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { serve } from './blocking-thread.js';

const SCRIPT = fileURLToPath(new URL('oracle.py', import.meta.url));
const oracle = spawn(process.argv[2], [SCRIPT], { env: { ...process.env, GDAL_PAM_ENABLED: 'NO' } });
const lines = createInterface({ input: oracle.stdout })[Symbol.asyncIterator]();
let stderr = '';

oracle.stderr.on('data', (chunk) => (stderr += chunk));
// A question that raises an exception ends the oracle, and its traceback says why.
oracle.stdin.on('error', () => undefined);
const ended = new Promise((resolve) => oracle.on('close', resolve));

serve(async (line) => {
  stderr = '';
  oracle.stdin.write(`${line}\n`);
  const { done, value } = await lines.next();
  if (!done) return value;
  await ended;
  throw new Error(`oracle.py: ${stderr}`);
});
