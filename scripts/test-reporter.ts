/** Node's `spec` reporter, without the tests of the other tier, and with totals that leave them out. */
import { Readable } from 'node:stream';
import { spec, type TestEvent } from 'node:test/reporters';

/** Why the quick tier skips a slow test. */
export const IN_SLOW_TIER = 'in the slow tier';
/** The end of the name of the test that follows each file in a shared process. It is shown only if it fails. */
export const FILE_CHECK = 'loads, and leaves the working folder and the environment as they were';
/** Why Node 20 skips a quick test in the slow tier. Later releases do not report such a test. */
const NOT_SELECTED = "'only' option not set";
const NODE_TOTAL = /^(tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) [\d.]+$/;

function isHidden({ type, data }: TestEvent): boolean {
  if (type === 'test:diagnostic') return data.nesting === 0 && NODE_TOTAL.test(data.message);
  if (type !== 'test:pass') return false;
  // Node reports a file in which no test ran as a test.
  const isEmptyFile = /\.(test\.js|mjs)$/.test(data.name) && data.line === 1;
  return data.skip === IN_SLOW_TIER || data.skip === NOT_SELECTED || data.name.endsWith(FILE_CHECK) || isEmptyFile;
}

export default async function* report(events: AsyncIterable<TestEvent>): AsyncGenerator<string> {
  const totals = { passed: 0, failed: 0, skipped: 0 };
  async function* shown(): AsyncGenerator<TestEvent> {
    // A test's start is held back until its result shows whether it is hidden.
    const starts: TestEvent[] = [];
    for await (const event of events) {
      if (event.type === 'test:start') starts.push(event);
      else if (event.type !== 'test:pass' && event.type !== 'test:fail') {
        if (!isHidden(event)) yield event;
      } else if (isHidden(event)) starts.pop();
      else {
        if (event.type === 'test:fail') totals.failed++;
        else totals[event.data.skip ? 'skipped' : 'passed']++;
        yield* [...starts.splice(0), event];
      }
    }
  }
  yield* Readable.from(shown()).pipe(new spec());
  const seconds = Math.round(process.uptime());
  yield `\n${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped, in ${seconds} s.\n`;
}
