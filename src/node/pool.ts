/** Threads that run the named jobs of one module. */
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker } from 'node:worker_threads';
import { dataError, messageOf, RangehullError, type ErrorKind } from '../base/errors.js';

/**
 * Each job takes and returns plain data. Bulk data go in shared buffers and are never transferred:
 * once a thread has had any buffer detached, V8 checks for that at every access to a typed array.
 */
export type Jobs<T> = { [Name in keyof T]: (argument: never) => unknown };
type Argument<T extends Jobs<T>, Name extends keyof T> = Parameters<T[Name]>[0];
type Result<T extends Jobs<T>, Name extends keyof T> = Promise<Awaited<ReturnType<T[Name]>>>;

interface Request {
  name: string;
  argument: unknown;
}

type Reply = { value: unknown } | { failure: [ErrorKind, string, string] } | { bug: unknown };

interface Call extends Request {
  resolve: (value: unknown) => void;
  reject: (error: unknown) => void;
}

interface Thread {
  /** The calls that it has been sent, in the order in which it will answer. */
  calls: Call[];
  send(request: Request): void;
  stop(): Promise<unknown>;
}

/** One call running and one waiting, so that a thread never idles while its answer travels. */
const CALLS_PER_THREAD = 2;
/** Jobs allocate little, and a small young generation keeps each thread's memory flat. */
const YOUNG_GENERATION_MB = 4;

/** A function that runs requests one after another, and passes each reply to `reply`. */
function runner<T extends Jobs<T>>(
  jobs: T,
  reply: (reply: Reply) => void,
  pause?: () => Promise<boolean>,
): (request: Request) => void {
  let last = Promise.resolve();
  return ({ name, argument }) => {
    last = last.then(async () => {
      if (pause && !(await pause())) return;
      try {
        reply({ value: await jobs[name as keyof T](argument as never) });
      } catch (error) {
        reply(error instanceof RangehullError ? { failure: [error.kind, error.problem, error.cure] } : { bug: error });
      }
    });
  };
}

/** Answers the pool, from inside a worker. */
export function serve<T extends Jobs<T>>(jobs: T): void {
  const port = parentPort;
  port?.on(
    'message',
    runner(jobs, (reply) => port.postMessage(reply)),
  );
}

export class Pool<T extends Jobs<T>> {
  private readonly threads: Thread[];
  private readonly waiting: Call[] = [];
  private broken?: Error;

  /** Either this thread runs the `local` jobs, or `script` serves them in each of `size` workers. */
  constructor(where: { local: T } | { script: URL; size: number }) {
    this.threads =
      'local' in where
        ? [this.startLocal(where.local)]
        : Array.from({ length: where.size }, () => this.startWorker(where.script));
  }

  get size(): number {
    return this.threads.length;
  }

  /** Runs a job on the first thread that is free. Jobs start in the order in which they are given. */
  any<Name extends keyof T & string>(name: Name, argument: Argument<T, Name>): Result<T, Name> {
    return this.call(name, argument, undefined) as Result<T, Name>;
  }

  /** Runs a job on every thread. */
  async each<Name extends keyof T & string>(
    name: Name,
    argumentFor: (thread: number) => Argument<T, Name>,
  ): Promise<void> {
    await Promise.all(this.threads.map((thread, i) => this.call(name, argumentFor(i), thread)));
  }

  /** Rejects the jobs that no thread has taken yet. */
  dropWaiting(): void {
    for (const call of this.waiting.splice(0)) call.reject(new Error('The job was dropped.'));
  }

  async close(): Promise<void> {
    this.fail(new Error('The pool is closed.'));
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }

  private call(name: string, argument: unknown, thread: Thread | undefined): Promise<unknown> {
    const result = new Promise((resolve, reject) => {
      const call = { name, argument, resolve, reject };
      if (this.broken) reject(this.broken);
      else if (thread) this.send(thread, call);
      else this.waiting.push(call);
      this.dispatch();
    });
    // Callers wait for results in order, so a later failure must not count as unhandled meanwhile.
    result.catch(() => undefined);
    return result;
  }

  private send(thread: Thread, call: Call): void {
    thread.calls.push(call);
    thread.send({ name: call.name, argument: call.argument });
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const thread = this.threads.reduce((a, b) => (b.calls.length < a.calls.length ? b : a));
      if (thread.calls.length >= CALLS_PER_THREAD) return;
      this.send(thread, this.waiting.splice(0, 1)[0]);
    }
  }

  private settle(calls: Call[], reply: Reply): void {
    const call = calls.shift();
    if ('value' in reply) call?.resolve(reply.value);
    else call?.reject('failure' in reply ? new RangehullError(...reply.failure) : reply.bug);
    this.dispatch();
  }

  private fail(error: Error): void {
    this.broken ??= error;
    const calls = [this.waiting, ...this.threads.map((thread) => thread.calls)].flatMap((list) => list.splice(0));
    for (const call of calls) call.reject(this.broken);
  }

  private startLocal(jobs: T): Thread {
    const calls: Call[] = [];
    const pause = async (): Promise<boolean> => setImmediate().then(() => !this.broken);
    return { calls, send: runner(jobs, (reply) => this.settle(calls, reply), pause), stop: () => Promise.resolve() };
  }

  private startWorker(script: URL): Thread {
    const calls: Call[] = [];
    // Flags of the host program, such as --input-type, can stop a worker from starting.
    const execArgv = process.execArgv.some((flag) => /^(--input-type|--eval|--print|-e$|-p$)/.test(flag))
      ? []
      : undefined;
    const worker = new Worker(script, { execArgv, resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB } });
    const died = (why: string): void =>
      this.fail(
        dataError(
          `A worker thread died: ${why}.`,
          'Nothing was written. If memory ran out, run again with fewer --threads.',
        ),
      );
    worker.on('message', (reply: Reply) => this.settle(calls, reply));
    worker.on('error', (error) => died(messageOf(error)));
    worker.on('exit', (code) => died(`it stopped with code ${code}`));
    return {
      calls,
      send: (request) => worker.postMessage(request),
      stop: () => worker.terminate(),
    };
  }
}
