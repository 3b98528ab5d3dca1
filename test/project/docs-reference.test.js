/** The generated pages are current, and the figures that other pages quote are those of their source. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { COMMAND_REFERENCE, commandReference } from '../../.build/docs/command-reference.js';
import { PERFORMANCE_PAGE, withFigures } from '../../.build/docs/performance-page.js';
import { PAGES } from '../support/manual.js';
import { needs, program } from '../support/programs.js';
import { folder, ROOT, SAMPLE_CSV, succeeds } from '../support/run.js';

const API = 'docs/reference/api';
const textOf = (page) => PAGES.get(page).text;

test('the reference of commands is what the declared options give', () => {
  assert.ok(textOf(COMMAND_REFERENCE) === commandReference(), 'Run: npm run docs');
});

test('every command and every flag that help shows is in the reference', () => {
  const reference = textOf(COMMAND_REFERENCE);
  for (const command of succeeds(['--help'])
    .stdout.split('Commands:')[1]
    .match(/(?<=^ {2})(?!help|rangehull)\w+/gm)) {
    assert.ok(reference.includes(`rangehull ${command}`), command);
    for (const flag of succeeds([command, '--help']).stdout.match(/--(?!help)[a-z-]+/g))
      assert.match(reference, new RegExp(`${flag}[ \`]`), flag);
  }
});

test('every export has a heading in the API reference', async () => {
  const entries = { core: 'rangehull', io: 'rangehull/io', jobs: 'rangehull/jobs', node: 'rangehull/node' };
  for (const [page, entry] of Object.entries(entries)) {
    const headings = textOf(`${API}/${page}.md`)
      .replaceAll('\\', '')
      .match(/^### .*/gm)
      .join('\n');
    for (const name of Object.keys(await import(entry))) assert.match(headings, new RegExp(` ${name}\\b`), name);
  }
});

test('the API reference is what TypeDoc makes of the doc comments', needs('time'), () => {
  const made = folder();
  program(process.execPath, ['node_modules/typedoc/bin/typedoc', '--out', made], { cwd: ROOT });
  assert.deepEqual(readdirSync(made), readdirSync(join(ROOT, API)));
  for (const name of readdirSync(made))
    assert.ok(readFileSync(join(made, name), 'utf8') === textOf(`${API}/${name}`), `${name}: run npm run docs`);
});

test('the performance page takes its tables from one whole run, or from none', () => {
  const page = 'Text.\n\n<!-- benchmark: A -->\n\n| old |\n|---|\n\nMore.\n\n<!-- benchmark: B -->\n\n| old |\n|---|\n';
  const [a, b] = ['\n## A\n\n| $1 |\n|---|\n', '\n## B\n\n| 2 |\n|---|\n'];
  assert.equal(withFigures(page, b + a), page.replace('old', () => '$1').replace('old', '2'));
  assert.throws(() => withFigures(page, a), /0 tables "B"/);
  assert.throws(() => withFigures(page, a + b + a), /2 tables "A"/);
  assert.throws(() => withFigures(page, a + b + b.replace('B', 'C')), /no place for the table "C"/);
});

test("the README's headline figures are those of the performance page", () => {
  const row = /^\| `ants` \| [\d.]+ s \| ([\d.]+ s) \| ([\d.]+) \(.*?\) \| (\d+ MB)/m.exec(textOf(PERFORMANCE_PAGE));
  for (const figure of row.slice(1)) assert.ok(textOf('README.md').includes(` ${figure}`), figure);
});

test('the first tutorial has the figures that its command gives', () => {
  const text = textOf('docs/tutorials/first-map.md');
  const { sets, max_edge, levels } = JSON.parse(succeeds(['range', SAMPLE_CSV, '--json', '-o', folder()]).stdout);
  assert.ok(text.includes(`${sets} *sets*`));
  assert.ok(text.includes(`chose ${max_edge.toLocaleString('en')} m`));
  for (const { alpha, area_km2 } of levels.filter(({ alpha }) => [0.975, 0.5, 0.025].includes(alpha))) {
    const area = area_km2.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 });
    assert.match(text, new RegExp(`^\\| ${alpha} \\|.*\\| ${area} \\|$`, 'm'));
  }
});
