/** Runs one command after another in this thread, so that the modules are loaded and compiled only once. */
import { serve } from './blocking-thread.js';

/** A command listens for these once it writes, and leaves it to the end of the process to stop listening. */
const ENDINGS = ['SIGHUP', 'SIGINT', 'SIGTERM', 'exit'];
let printed;

for (const name of ['stdout', 'stderr']) {
  process[name].write = (text) => {
    printed[name] += text;
    return true;
  };
}

serve(async (words) => {
  printed = { stdout: '', stderr: '' };
  // Imported here so that a failure to load reaches the caller.
  const { Invocation } = await import('../../dist/cli/invocation.js');
  const listeners = ENDINGS.flatMap((event) => process.listeners(event));
  process.argv.splice(2, Infinity, ...words);
  const status = await new Invocation().run();
  for (const event of ENDINGS)
    for (const listener of process.listeners(event)) if (!listeners.includes(listener)) process.off(event, listener);
  return { status, signal: null, ...printed };
});
