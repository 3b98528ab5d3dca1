/** `npm run docs:performance -- FILE`: puts the figures that the benchmark printed into the performance page. */
import { readFileSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { messageOf } from '../../dist/base/errors.js';
import { PERFORMANCE_PAGE, withFigures } from './performance-page.js';

const command = new Command('npm run docs:performance --').argument('<file>', 'the output of npm run bench').parse();
try {
  const run = readFileSync(command.args[0], 'utf8');
  writeFileSync(PERFORMANCE_PAGE, withFigures(readFileSync(PERFORMANCE_PAGE, 'utf8'), run));
} catch (error) {
  command.error(messageOf(error));
}
