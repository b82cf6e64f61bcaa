#!/usr/bin/env node
import { CommanderError } from 'commander';
import { CommandError, EXIT } from '../../common/src/errors.js';
import { reasonOf } from './io/reason.js';
import { tell } from './io/terminal.js';
import { createProgram } from './program.js';

function exitCodeAfterTelling(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.finished : EXIT.badInput;
  if (error instanceof CommandError) {
    tell(`error: ${error.message}`);
    return error.exitCode;
  }
  if (process.env.DUCTWAVE_DEBUG) console.error(error);
  else tell(`error: ${reasonOf(error)}. This is a fault in ductwave; DUCTWAVE_DEBUG=1 shows where.`);
  return EXIT.failed;
}

// A failed write is dealt with where it was made; unheard, its event would end the process with a trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = exitCodeAfterTelling(error);
  });
