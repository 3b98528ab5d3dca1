/** One run of the command, from its words to its exit status. It keeps nothing for the next, and never ends the process. */
import { Command, CommanderError } from 'commander';
import { messageOf, RangehullError } from '../base/errors.js';
import { optionOf } from '../base/option-names.js';
import { VERSION } from '../base/version.js';
import { listed } from '../base/wording.js';
import type { Inputs } from '../input/list.js';
import { COMMANDS, type CommandDeclaration, type CommandName } from '../options/commands.js';
import { PRINTING } from '../options/running.js';
import { schema } from '../options/schema.js';
import { eventReporter } from './events.js';
import { addExamples, addFlag, declareCommand, typedOptions, watchRepeats } from './flags.js';
import type { Failure } from './reporter.js';
import { runCommand } from './run.js';
import { printError } from './terminal.js';

export const FAILED = 1;
const BAD_USAGE = 2;
const HELP_HINT = 'Add --help to see the flags and an example.';
const APP_OUTPUT = { kind: 'output', value: 'file', help: 'write the app to this .html file instead' } as const;

/** A run of the words in `process.argv`. */
export class Invocation {
  // A slip in the command line must be an event too, so this cannot wait for the parsing.
  readonly hasEvents = process.argv.includes('--events');
  private running?: CommandDeclaration;

  /** Returns the exit status. */
  async run(): Promise<number> {
    const program = new Command('rangehull')
      .description('Probability maps and range polygons from equally likely point sets.')
      .version(VERSION)
      .showHelpAfterError(HELP_HINT)
      .hook('preSubcommand', (_, command) => {
        this.running = COMMANDS[command.name() as CommandName];
      })
      .exitOverride();
    if (this.hasEvents) program.configureOutput({ writeErr: () => undefined });
    addCommands(program);
    try {
      await program.parseAsync();
      return 0;
    } catch (error) {
      return error instanceof CommanderError ? this.onBadCommandLine(program, error) : this.onFailure(error);
    }
  }

  reportError(failure: Failure): void {
    if (this.hasEvents) eventReporter(this.running).error(failure);
    else printError(failure);
  }

  /** Tells of one of Node's own warnings as an event. */
  reportRuntimeWarning(message: string): void {
    eventReporter(this.running).warning({ code: 'runtime_warning', message });
  }

  /** Commander has told people already. */
  private onBadCommandLine(program: Command, { code, exitCode, message }: CommanderError): number {
    if (exitCode === 0) return 0;
    // Commander gives the flag only in its message.
    const flag = code === 'commander.unknownOption' ? undefined : /option '(?:-\w, )?(--[\w-]+)/.exec(message)?.[1];
    const names = program.commands.map((command) => command.name());
    const problem = names.includes(program.args[0])
      ? message.replace(/^error: /, '')
      : `The first word must be a command: ${listed(names, 'or', names.length)}.`;
    if (this.hasEvents)
      this.reportError({ code: 'bad_usage', problem, cure: HELP_HINT, option: flag && optionOf(flag) });
    return BAD_USAGE;
  }

  private onFailure(error: unknown): number {
    if (error instanceof RangehullError) {
      this.reportError(error);
      return error.kind === 'usage' ? BAD_USAGE : FAILED;
    }
    if (error instanceof RangeError && /allocation failed|array length/i.test(error.message)) {
      const cure = 'Run again with fewer --threads, a larger --cell, or on a larger machine.';
      this.reportError({ code: 'out_of_memory', problem: 'Memory ran out.', cure, option: 'threads' });
    } else {
      const detail = process.env.RANGEHULL_DEBUG && error instanceof Error ? error.stack : messageOf(error);
      const cure = 'Please report it. Setting RANGEHULL_DEBUG=1 shows where it happened.';
      this.reportError({ code: 'bug', problem: `rangehull has a bug: ${detail}`, cure });
    }
    return FAILED;
  }
}

function addCommands(program: Command): void {
  for (const [name, declaration] of Object.entries<CommandDeclaration>(COMMANDS)) {
    const command = declareCommand(program, name, declaration);
    const repeats = watchRepeats(command, declaration);
    command.action((inputs: Inputs) =>
      runCommand(name as CommandName, inputs, typedOptions(command, declaration), repeats),
    );
  }
  const appCommand = program
    .command('app')
    .summary('open the app in your browser, or write it to a file')
    .description(
      'Opens the app: one web page that maps ranges, assesses records and draws surfaces, and sends nothing anywhere.',
    )
    .action(async (options: object) => (await import('./app.js')).runApp(options));
  for (const [name, option] of Object.entries({ output: APP_OUTPUT, ...PRINTING })) addFlag(appCommand, name, option);
  addExamples(appCommand, ['rangehull app -o rangehull.html']);
  const schemaCommand = program
    .command('schema')
    .summary('print the commands and their options as JSON, for other programs')
    .description('Prints every command, with the name, flag, kind and help of each of its options.')
    .action(() => console.log(JSON.stringify(schema())));
  for (const [name, option] of Object.entries(PRINTING)) addFlag(schemaCommand, name, option);
  addExamples(schemaCommand, ['rangehull schema > schema.json']);
  addExamples(program, ['rangehull range samples/nests.txt --crs EPSG:28356 -o out']);
}
