/** The README and the pages under docs, parsed as Markdown. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import MarkdownIt from 'markdown-it';
import { ROOT } from './run.js';

const markdown = new MarkdownIt({ html: true });

/** Every file under docs, by its path from the project's folder. */
export const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true })
  .map((path) => `docs/${path.replaceAll(sep, '/')}`)
  .sort();

/** For each page's path, its `text`, and its `tokens` as markdown-it gives them. */
export const PAGES = new Map(
  ['README.md', ...DOCS.filter((path) => path.endsWith('.md'))].map((path) => {
    const text = readFileSync(join(ROOT, path), 'utf8');
    return [path, { text, tokens: markdown.parse(text, {}) }];
  }),
);
