/** A worker thread that a test calls like a plain function: the caller sleeps until the answer has come. */
import { MessageChannel, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';

/** A sleeping caller cannot hear that the thread has died, as it does when memory runs out. */
const LONGEST_WAIT_MS = 300_000;

function start(script, options) {
  const { port1, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(script, { ...options, workerData: { port, answered }, transferList: [port] });
  worker.unref();
  return { worker, port: port1, answered };
}

/**
 * A function that passes its argument to the `serve` of a script, and returns the answer.
 * The thread starts at the first call. After a fault it is stopped, and the next call starts another.
 */
export function blockingThread(script, options) {
  let thread;
  return (request) => {
    const { worker, port, answered } = (thread ??= start(script, options));
    Atomics.store(answered, 0, 0);
    port.postMessage(request);
    Atomics.wait(answered, 0, 0, LONGEST_WAIT_MS);
    const reply = receiveMessageOnPort(port)?.message ?? { error: new Error(`${script} did not answer.`) };
    if ('value' in reply) return reply.value;
    thread = undefined;
    void worker.terminate();
    throw reply.error;
  };
}

/** In the thread: answers each request with what `answer` resolves to. */
export function serve(answer) {
  const { port, answered } = workerData;
  const reply = (message) => {
    port.postMessage(message);
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  };
  process.on('uncaughtException', (error) => reply({ error }));
  process.on('exit', (code) => reply({ error: new Error(`The thread ended with code ${code}.`) }));
  port.on('message', async (request) => reply({ value: await answer(request) }));
}
