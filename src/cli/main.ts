#!/usr/bin/env node
import { FAILED, Invocation } from './invocation.js';

const invocation = new Invocation();
if (invocation.hasEvents) {
  // Node prints its own warnings as text, from a listener.
  process.removeAllListeners('warning');
  process.on('warning', ({ message }) => invocation.reportRuntimeWarning(message));
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code !== 'EPIPE')
    invocation.reportError({
      code: 'cannot_write',
      problem: `Cannot write to standard output: ${message}.`,
      cure: 'Check the disk, then run again.',
    });
  process.exit(code === 'EPIPE' ? 0 : FAILED);
});

process.exitCode = await invocation.run();
