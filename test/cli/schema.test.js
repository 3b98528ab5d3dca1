import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from 'rangehull/jobs';
import { CASES } from '../support/job-cases.js';
import { succeeds } from '../support/run.js';

const { commands } = JSON.parse(succeeds(['schema']).stdout);
const unspaced = (text) => text.replace(/\s+/g, '');

test('the schema has every command of the help that is a job', () => {
  const listed = succeeds(['--help'])
    .stdout.split('Commands:')[1]
    .match(/(?<=^ {2})(?!help|rangehull|schema|app)\w+/gm);
  assert.deepEqual(
    commands.map(({ name }) => name),
    listed,
  );
});

for (const { name: command, options } of commands) {
  test(`the schema of ${command} has the flags of its help, and no others`, () => {
    const help = succeeds([command, '--help']).stdout;
    const flags = Array.from(help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm), ([, flag, value]) => [flag, !value]);
    assert.deepEqual(
      options.map(({ flag, kind }) => [flag, kind === 'boolean']).sort(),
      flags.filter(([flag]) => flag !== '--help').sort(),
    );
    for (const option of options) {
      for (const key of ['name', 'flag', 'kind', 'help']) assert.match(option[key], /\w/);
      assert.equal(option.name.toLowerCase(), option.flag.replace(/^--no-|-/g, ''));
      assert.ok(unspaced(help).includes(unspaced(option.help)), option.flag);
    }
  });

  test(`run knows every name in the schema of ${command}`, async () => {
    const job = CASES.findLast((each) => each.command === command && !each.needed.includes('gdal'));
    // A null asks for the default, but its name is still looked up.
    const all = Object.fromEntries(options.map(({ name }) => [name, null]));
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    await run(command, job.inputs, { ...all, ...job.options, quiet: true, zzz: 1, onWarning }, await job.files());
    assert.deepEqual(
      warnings.filter(({ code }) => code === 'unknown_option').map(({ message }) => /"(\w+)"/.exec(message)[1]),
      ['zzz'],
    );
  });
}
