/** The manual's page of commands and options, from their declarations. It says what `--help` says. */
import { Command, type Option as Flag } from 'commander';
import { flagOf } from '../../dist/base/option-names.js';
import type { Option } from '../../dist/base/options.js';
import { grouped, listed } from '../../dist/base/wording.js';
import { declareCommand } from '../../dist/cli/flags.js';
import { COMMANDS, type CommandDeclaration } from '../../dist/options/commands.js';

export const COMMAND_REFERENCE = 'docs/reference/commands.md';

const INTRODUCTION = `# Commands and options

<!-- Made by npm run docs, from the declarations in src/options. Edit those, not this page. -->

[Using the command line](command-line.md) says how to write lengths and lists, and describes \`rangehull app\` and \`rangehull schema\`. The [glossary](glossary.md) explains the terms.`;

/** The page that explains a command, or the options that start at a flag. Paths are from `docs/reference`. */
const EXPLAINED_IN: Record<string, string | undefined> = {
  range: '../tutorials/first-map.md',
  merge: '../guides/shards.md',
  hull: '../guides/outlines.md#look-at-the-outlines',
  assess: '../guides/red-list.md',
  tin: '../guides/surfaces.md#triangles',
  grid: '../guides/surfaces.md#a-raster',
  contour: '../guides/surfaces.md#contours',
  delaunay: '../guides/delaunay.md',
  info: 'input.md',
  pts2polys: '../coming-from/pts2polys.md',
  '--by': '../guides/groups.md',
  '--shard': '../guides/shards.md',
  '--formats': 'output.md',
  '--no-points': '../guides/sharing.md#sensitive-sites',
  '--shape': '../guides/outlines.md#other-shapes',
  '--max-edge': '../guides/outlines.md#choose-the-max-edge',
  '--buffer': '../guides/outlines.md#buffers-and-empty-sets',
  '--burn-in': '../guides/samplers.md#burn-in-and-chains',
  '--cell': 'method.md#defaults',
  '--like': '../guides/clipping-and-templates.md#match-your-other-rasters',
  '--levels': 'method.md#3-a-polygon-for-each-level',
  '--compare-edges': '../guides/outlines.md#compare-max-edges',
  '--credible': '../guides/credible-regions.md',
  '--clip': '../guides/clipping-and-templates.md#clip-to-land-or-habitat',
  '--sites': '../guides/sites-and-counts.md#the-probability-at-each-site',
  '--zone': '../guides/escapes.md',
  '--density': '../guides/sites-and-counts.md#density',
  '--count-in': '../guides/sites-and-counts.md#counts-in-polygons',
  '--crs': 'coordinate-systems.md',
  '--x': 'input.md#tables',
  '--where': 'input.md#choosing-rows',
  '--keep-flagged': 'input.md#marked-records',
  '--coords': '../guides/samplers.md#reading-the-draws',
  '--weight': '../guides/samplers.md#weights',
  '--exclude': '../guides/suspect-records.md#leave-records-out-by-id',
  '--clean': '../guides/suspect-records.md',
  '--resample': '../guides/resampling.md',
  '--events': 'command-line.md#for-other-programs',
  '--subpopulation-radius': '../guides/red-list.md#sites-and-subpopulations',
  '--location-cell': '../guides/red-list.md#locations',
  '--alpha': '../guides/red-list.md#the-α-hull',
  '--since': '../guides/red-list.md#since-a-year',
  '--constraints': '../guides/surfaces.md#breaklines-and-polygons',
};

/** One option in a table. */
interface Row {
  flag: string;
  usage: string;
  meaning: string;
}

/** The options that a command shows under one heading. */
interface Group {
  command: string;
  name: string;
  rows: Row[];
}

function code(text: string): string {
  return `\`${text}\``;
}

/** Help text as a sentence of Markdown, with its flags as code. A first word that is a value keeps its case. */
function sentence(help: string, choices: readonly string[] = []): string {
  const [first] = help.split(/[ ,]/);
  const text = choices.includes(first) ? help : help[0].toUpperCase() + help.slice(1);
  return text.replace(/`.*?`|(--[a-z][a-z-]*)|[*[\]]/g, (match, flag: string | undefined) =>
    flag ? code(flag) : match.length === 1 ? `\\${match}` : match,
  );
}

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

function rowOf({ long = '', flags, description, mandatory }: Flag, { choices, min, max }: Partial<Option> = {}): Row {
  const span = min !== undefined && max !== undefined ? `; from ${min} to ${max > 9999 ? grouped(max) : max}` : '';
  return { flag: long, usage: flags, meaning: sentence(description, choices) + span + (mandatory ? '; required' : '') };
}

function groupsOf(command: Command, { options }: CommandDeclaration): Group[] {
  const declared = new Map(Object.entries(options).map(([name, option]) => [flagOf(name), option]));
  const shown = command.options.filter(({ hidden }) => !hidden);
  return [...new Set(shown.map(({ helpGroupHeading }) => helpGroupHeading))].map((heading = '') => ({
    command: command.name(),
    name: heading.replace(/:$/, ''),
    rows: shown
      .filter(({ helpGroupHeading }) => helpGroupHeading === heading)
      .map((flag) => rowOf(flag, declared.get(flag.long ?? ''))),
  }));
}

function has({ rows }: Group, { usage, meaning }: Row): boolean {
  return rows.some((row) => row.usage === usage && row.meaning === meaning);
}

/**
 * A command's options. A group that an earlier command has for the most part is named, with what differs, and not
 * printed again. `printed` gains the groups that are printed here.
 */
function optionsText(groups: Group[], printed: Group[]): string[] {
  const tables: string[] = [];
  const repeats: string[] = [];
  for (const group of groups) {
    const model = printed.find(
      (earlier) =>
        earlier.name === group.name && 2 * earlier.rows.filter((row) => has(group, row)).length > earlier.rows.length,
    );
    if (model) {
      const lacking = model.rows.filter((row) => !has(group, row)).map(({ flag }) => code(flag));
      const except = lacking.length > 0 ? `, except ${listed(lacking, 'and', lacking.length)}` : '';
      repeats.push(`- **${group.name}**, as for [${code(model.command)}](#rangehull-${model.command})${except}`);
    } else printed.push(group);
    const own = group.rows.filter((row) => !model || !has(model, row));
    const isFirst = (flag: string): boolean =>
      printed.find(({ rows }) => rows.some((row) => row.flag === flag)) === group;
    const cells = own.map(({ flag, usage, meaning }) => {
      const page = isFirst(flag) && EXPLAINED_IN[flag];
      return [page ? `[${code(usage)}](${page})` : code(usage), meaning];
    });
    if (own.length > 0) tables.push(table([group.name, 'Meaning'], cells));
  }
  return repeats.length > 0 ? [...tables, 'It also takes these options:', repeats.join('\n')] : tables;
}

function commandText(name: string, declaration: CommandDeclaration, printed: Group[]): string[] {
  const command = declareCommand(new Command('rangehull'), name, declaration);
  const given = command.registeredArguments.map((argument) => [
    code(`${argument.name().toUpperCase()}${argument.variadic ? '...' : ''}`),
    sentence(argument.description),
  ]);
  const page = EXPLAINED_IN[name];
  return [
    `## rangehull ${name}`,
    sentence(declaration.description) + (page ? ` [Read more](${page}).` : ''),
    ['```sh', ...declaration.examples.map((example) => `rangehull ${name} ${example}`), '```'].join('\n'),
    table(['Argument', 'Meaning'], given),
    ...optionsText(groupsOf(command, declaration), printed),
  ];
}

export function commandReference(): string {
  const commands = Object.entries<CommandDeclaration>(COMMANDS);
  const contents = commands.map(([name, { summary }]) => [`[${code(name)}](#rangehull-${name})`, sentence(summary)]);
  const printed: Group[] = [];
  const sections = commands.flatMap(([name, declaration]) => commandText(name, declaration, printed));
  return `${[INTRODUCTION, table(['Command', 'Use it to'], contents), ...sections].join('\n\n')}\n`;
}
