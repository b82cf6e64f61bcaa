// The program that `unpacked` runs: a file on standard input, and the result on standard output.
import { buffer } from 'node:stream/consumers';
import { serialize } from 'node:v8';
import { unpack } from 'ductwave/formats';

const [name] = process.argv.slice(2);
// Standard output is for the result alone.
console.log = console.error;
process.stdout.write(serialize(await unpack({ name, content: await buffer(process.stdin) })));
