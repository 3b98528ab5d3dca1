import type { Command } from 'commander';
import { counted, grouped, listed, quoted } from '../base/wording.js';
import type { PointsInfo } from '../pipeline/info.js';
import type { InputOptions } from '../pipeline/options.js';
import { addExample, addInputFlags, addRunFlags, INPUT_HELP, type TerminalFlags } from './flags.js';
import { monitored, printNotices } from './terminal.js';

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info')
    .summary('say what a file of points holds, and how it would be read')
    .description('Reads all of the points, and says what they are and why they were read so.')
    .argument('<input...>', INPUT_HELP);
  addInputFlags(command);
  addRunFlags(command, { threads: false });
  addExample(command, 'rangehull info samples/nests.csv');
  command.action(async (inputs: string[], flags: InputOptions & TerminalFlags) => {
    const { runInfo } = await import('../pipeline/info.js');
    const info = await monitored(flags, (monitor) => runInfo(inputs, { ...flags, ...monitor }));
    console.log(flags.json ? JSON.stringify(info) : describe(info));
    printNotices({ warnings: info.warnings }, flags);
  });
}

function describe(info: PointsInfo): string {
  const { points_per_set: sizes, crs, crs_name, columns } = info;
  const lines: [string, string | false | null][] = [
    ['format', info.format + (info.files > 1 ? ` (the first of ${counted(info.files, 'file')})` : '')],
    ['encoding', info.encoding],
    ['columns', columns && columns.length > 0 && listed(columns.map(quoted))],
    ['sets', grouped(info.sets)],
    [
      'points',
      grouped(info.points) +
        (sizes && info.sets > 1 ? `, ${grouped(sizes.min)} to ${grouped(sizes.max)} in a set` : ''),
    ],
    ['rows left out', grouped(info.skipped)],
    ['bounds', info.bounds?.join(',') ?? 'none'],
    ['z', info.z_range && info.z_range.join(' to ')],
    ['system', crs === null ? 'unknown (give it with --crs)' : crs.startsWith('+') ? crs : `${crs} (${crs_name})`],
    ['unit', typeof info.unit === 'number' ? `${info.unit} m` : (info.unit ?? 'unknown (give it with --unit)')],
    ...info.chosen.map(({ name, value, flag }): [string, string] => [name, `${value} (override with ${flag})`]),
  ];
  return lines.flatMap(([name, value]) => (value ? [`${`${name}:`.padEnd(15)} ${value}`] : [])).join('\n');
}
