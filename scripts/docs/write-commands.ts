/** `npm run docs:commands`: writes the manual's page of commands and options. */
import { writeFileSync } from 'node:fs';
import { COMMAND_REFERENCE, commandReference } from './command-reference.js';

writeFileSync(COMMAND_REFERENCE, commandReference());
