/** A reader can get from the README to every page, and every link leads somewhere. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import GithubSlugger from 'github-slugger';
import { DOCS, PAGES } from '../support/manual.js';
import { readJson, ROOT } from '../support/run.js';

const attributes = (text, name) => Array.from(text.matchAll(new RegExp(`<\\w+ ${name}="(.*?)"`, 'g')), (m) => m[1]);

/** The links and pictures of a page that are within the project, each as a `path` and perhaps an `anchor`. */
function linksOf(page) {
  const { text, tokens } = PAGES.get(page);
  return tokens
    .flatMap(({ children }) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .concat(attributes(text, 'src'))
    .filter((target) => target !== null && !target.startsWith('https://'))
    .map((target) => decodeURIComponent(target).split('#'))
    .map(([path, anchor]) => ({ path: path ? posix.join(posix.dirname(page), path) : page, anchor }));
}

function anchorsOf({ text, tokens }) {
  const slugger = new GithubSlugger();
  const headings = tokens.filter((_, i) => tokens[i - 1]?.type === 'heading_open');
  const wordsOf = ({ children }) => children.map(({ content }) => content).join('');
  return [...headings.map((heading) => slugger.slug(wordsOf(heading))), ...attributes(text, 'id')];
}

test('every link leads to a file, and to a heading if it names one', () => {
  const anchors = new Map(Array.from(PAGES, ([path, page]) => [path, anchorsOf(page)]));
  const broken = [...PAGES.keys()].flatMap((page) =>
    linksOf(page)
      .filter(({ path, anchor }) => !(anchor ? anchors.get(path)?.includes(anchor) : existsSync(join(ROOT, path))))
      .map(({ path, anchor = '' }) => `${page}: ${path}#${anchor}`),
  );
  assert.deepEqual(broken, []);
});

test('every page is in one of four groups and in the contents, and every picture is shown', () => {
  const listed = ['docs/README.md', 'docs/reference/api/README.md'].flatMap(linksOf).map(({ path }) => path);
  const linked = [...PAGES.keys()].flatMap(linksOf).map(({ path }) => path);
  for (const page of DOCS.filter((path) => path.endsWith('.md') && path !== 'docs/README.md')) {
    assert.match(page, /^docs\/(tutorials|guides|reference|coming-from)\//);
    assert.ok(listed.includes(page), page);
  }
  for (const picture of DOCS.filter((path) => path.endsWith('.png'))) assert.ok(linked.includes(picture), picture);
  assert.ok(linksOf('README.md').some(({ path }) => path === 'docs/README.md'));
});

/** For each way in, the files that hold the words which its steps tell a reader to look for on the screen. */
const WAYS_IN = {
  'The app': { 'Fire ant nests': 'src/app/page/samples.ts' },
  'The command': {},
  R: {},
  QGIS: { 'Range map from point sets': 'plugins/qgis/algorithm.py', 'Or an input file': 'plugins/qgis/parameters.py' },
  'ArcGIS Pro': {
    'Range Map From Point Sets': 'plugins/arcgis/rangehull.pyt',
    'Or an input file': 'plugins/arcgis/rangehull_tools.py',
    'Folder for the results': 'plugins/arcgis/rangehull_tools.py',
  },
  'The library': {},
};

test('the README gives each way in as five steps or fewer, with the names that the product has', () => {
  const { text } = PAGES.get('README.md');
  for (const [way, labels] of Object.entries(WAYS_IN)) {
    const section = text.split(/^#+ /m).find((part) => part.startsWith(`${way}\n`));
    const steps = section.match(/^\d+\. /gm).length;
    assert.ok(steps <= 5, `${way}: ${steps} steps`);
    for (const [label, source] of Object.entries(labels)) {
      assert.ok(section.includes(`**${label}**`), label);
      assert.ok(readFileSync(join(ROOT, source), 'utf8').includes(label), label);
    }
  }
  for (const [, path] of text.matchAll(/`((?:dist|samples)\/.*?)`/g)) assert.ok(existsSync(join(ROOT, path)), path);
});

test("the R package's file is named with this version", () => {
  const { version } = readJson(ROOT, 'package.json');
  const named = [...PAGES.values()].flatMap(({ text }) => text.match(/rangehull_[\d.]+tar\.gz/g) ?? []);
  assert.deepEqual([...new Set(named)], [`rangehull_${version}.tar.gz`]);
});
