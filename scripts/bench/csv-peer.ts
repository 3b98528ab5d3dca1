/** Streams a file through csv-parse, and keeps nothing: csv-peer.js FILE */
import { createReadStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { parse } from 'csv-parse';

await finished(createReadStream(process.argv[2]).pipe(parse()).resume());
