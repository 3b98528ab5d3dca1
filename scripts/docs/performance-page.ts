/** The figures of the performance page, from what one run of the benchmark printed. */

export const PERFORMANCE_PAGE = 'docs/reference/performance.md';

/** In the benchmark's output: a title and its table. */
const PRINTED = /^## (.+)\n\n((?:\|.*\n)+)/gm;
/** In the page: a comment with such a title, and the table that stands there now. */
const PLACE = /^<!-- benchmark: (.+) -->\n\n(?:\|.*\n)+/gm;

/** The page with every table replaced. The run must have each of them once and no other, so that no two runs mix. */
export function withFigures(page: string, run: string): string {
  const printed = Array.from(run.replaceAll('\r\n', '\n').matchAll(PRINTED), ([, title, table]) => ({ title, table }));
  const places = Array.from(page.matchAll(PLACE), ([, title]) => title);
  const tablesOf = (title: string): string[] => printed.filter((own) => own.title === title).map(({ table }) => table);
  const faults = [
    ...places
      .filter((title) => tablesOf(title).length !== 1)
      .map((title) => `The run has ${tablesOf(title).length} tables "${title}". Give the output of one whole run.`),
    ...printed
      .filter(({ title }) => !places.includes(title))
      .map(({ title }) => `The page has no place for the table "${title}". Add one to ${PERFORMANCE_PAGE}.`),
  ];
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return page.replace(PLACE, (_, title: string) => `<!-- benchmark: ${title} -->\n\n${tablesOf(title)[0]}`);
}
