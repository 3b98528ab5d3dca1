// Preloaded into the command under test, to print its peak resident memory in kilobytes as it ends.
import threads = require('node:worker_threads');

if (threads.isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS));
