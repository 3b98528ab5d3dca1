/** The page of warnings and errors has a row for each code in the source, and for no other. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { test } from 'node:test';
import { schema } from '../../dist/options/schema.js';
import { ROOT } from '../support/run.js';

const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
const pathsIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((path) => `${folder}/${path.replaceAll(sep, '/')}`)
    .filter((path) => pattern.test(path));

const PAGE = textOf('docs/reference/messages.md');

/** The cells of every row of the tables under a heading. */
function rowsUnder(heading) {
  const section = PAGE.split(/^## /m).find((part) => part.startsWith(`${heading}\n`));
  return captures(section, /^\|(?! Code \||-)(.*)\|$/gm).map((row) => row.split('|').map((cell) => cell.trim()));
}

/** The keys of the object literal that `const name` holds. */
function keysOf(text, name) {
  const [, indent, body] = new RegExp(`^( *)const ${name}\\b.* = \\{$([^]*?)^\\1\\};`, 'm').exec(text);
  return captures(body, new RegExp(`^${indent}  ([^\\s/*][^:\\n]*)`, 'gm'));
}

const NO_NEW_CODES = () => [];

/**
 * Every `code` property whose value is not written out, by its file and its expression, with the warning codes that it
 * can hold. The test fails for any that is not here.
 */
const COMPUTED = {
  'src/jobs/assess/output-plan.ts `no_${format}`': (text) =>
    captures(text, /\{ format: '(\w+)'/g).map((format) => `no_${format}`),
  'src/jobs/assess/submission/iucn-audit.ts code': (text) => keysOf(text, 'messages'),
  'src/jobs/range/by/misfit.ts code': (text) => captures(text, /findings\.push\(\[\s*'?([^',]+)/g),
  'src/points/rules/skipped-rows.ts `skipped_${reason}`': (text) =>
    keysOf(text, 'LEFT_OUT').map((reason) => `skipped_${reason}`),
  'src/points/rules/skipped-rows.ts code': (text) => keysOf(text, 'NOTES'),
  // These pass on a code that was made elsewhere.
  'src/app/engine/task.ts error.code': NO_NEW_CODES,
  'src/base/errors.ts code': NO_NEW_CODES,
  'src/base/notices.ts code': NO_NEW_CODES,
  'src/base/warning-codes.ts code': NO_NEW_CODES,
  'src/cli/events.ts code': NO_NEW_CODES,
  'src/jobs/range/by/digest.ts code': NO_NEW_CODES,
  'src/options/wording.ts code': NO_NEW_CODES,
  // Its `const code` is found as any other text is.
  'src/range/chains/cautions.ts code': NO_NEW_CODES,
  // The compiler holds these to `ErrorCode`.
  "src/formats/files/choose-layer.ts found.length === 0 ? 'no_such_layer' : 'ambiguous_layer'": NO_NEW_CODES,
  "src/jobs/assess/output-plan.ts crs ? 'conflicting_options' : 'missing_crs'": NO_NEW_CODES,
  "src/node/system-errors.ts doing === READING_IT ? 'cannot_read' : 'cannot_write'": NO_NEW_CODES,
  // These are codes of coordinate systems.
  'src/app/page/fields.tsx code': NO_NEW_CODES,
  'src/crs/registry.ts code': NO_NEW_CODES,
  'src/crs/search.ts code': NO_NEW_CODES,
  'src/crs/wkt.ts code': NO_NEW_CODES,
  'src/points/table/reference-place.ts WGS84.id': NO_NEW_CODES,
  "src/report/page/map.ts 'working'": NO_NEW_CODES,
};

/** `code: value`, or a `const code` that holds a text. */
const WITH_VALUE = /(?:[{,]\s*code:|\bconst code =(?= ['`][a-z]))\s+(.+?)(?=[,;]| \}|$)/gm;
/** `code` as a shorthand property: not in a list that `)` or `]` closes, nor in braces that take an object apart. */
const SHORTHAND = /(?<!\$)[{,]\s*(code)(?=\s*[,}])(?![^{}([]*[)\]])(?![^{}]*\}(?:: [A-Z{]|\) =>| = | of ))/g;
/** What follows `code:` in a type, and the code of a coordinate system. */
const IRRELEVANT = /^(string\b|number\b|ErrorCode\b|'EPSG:)/;

function codesInSource() {
  const errors = new Set([
    ...captures(textOf('src/base/error-codes.ts'), /\| '(\w+)'/g),
    ...captures(/type Failure = .*/.exec(textOf('src/cli/reporter.ts'))[0], /\| '(\w+)'/g),
    ...captures(textOf('scripts/package/engine.ts'), /\bcode: '(\w+)'/g),
  ]);
  const warnings = new Set();
  const computed = new Set();
  for (const path of pathsIn('src', /^(?!src\/crs\/table\/).*\.(c?ts|tsx)$/)) {
    const text = textOf(path).replace(/^\s*(\/\/|\/?\*).*/gm, '');
    for (const { 1: value, index } of [...text.matchAll(WITH_VALUE), ...text.matchAll(SHORTHAND)]) {
      const key = `${path} ${value}`;
      const code = /^'(\w+)'$/.exec(value)?.[1];
      if (IRRELEVANT.test(value)) continue;
      if (code === undefined || key in COMPUTED) {
        computed.add(key);
        for (const own of COMPUTED[key]?.(text) ?? []) warnings.add(own);
        continue;
      }
      // Some codes are of both kinds. A warning has a message where an error has a problem.
      const hasMessage = /\b(message|problem)\b/.exec(text.slice(index))?.[1] === 'message';
      if (hasMessage || !errors.has(code)) warnings.add(code);
    }
  }
  return { errors, warnings, computed };
}

/** The first argument of each call that raises an error in the R package. `code` passes on that of its own caller. */
function codesInR() {
  return pathsIn('plugins/r/R', /\.R$/)
    .flatMap((path) => captures(textOf(path), /\b(?:refuse(?:_node)?\(|new_condition\("error",)\s*([^,]+),/g))
    .filter((argument) => argument !== 'code')
    .map((argument) => argument.replaceAll('"', ''));
}

function assertSame(listed, found) {
  const missing = [...new Set(found)].filter((item) => !listed.includes(item));
  const gone = listed.filter((item) => !found.includes(item));
  const repeated = listed.filter((item, i) => listed.indexOf(item) < i);
  assert.deepEqual({ missing, gone, repeated }, { missing: [], gone: [], repeated: [] });
}

const SOURCE = codesInSource();
const codesUnder = (heading) => rowsUnder(heading).map(([cell]) => cell.slice(1, -1));

test('every code that is not written out in the source is accounted for', () => {
  assertSame(Object.keys(COMPUTED), [...SOURCE.computed]);
});

test('the page lists every error code, and no other', () => {
  assertSame(codesUnder('Errors'), [...SOURCE.errors, ...codesInR()]);
});

test('the page lists every warning code, and no other', () => {
  assertSame(codesUnder('Warnings'), [...SOURCE.warnings]);
});

test('every row has a code, a meaning and a cure', () => {
  for (const row of [...rowsUnder('Errors'), ...rowsUnder('Warnings')])
    assert.match(row.join('|'), /^`\w+`\|[^|]+\.\|[^|]+\.$/);
});

test('every flag on the page is declared', () => {
  const declared = ['--help', ...schema().commands.flatMap(({ options }) => options.map(({ flag }) => flag))];
  for (const flag of PAGE.match(/--[a-z][a-z-]*/g)) assert.ok(declared.includes(flag), flag);
});
