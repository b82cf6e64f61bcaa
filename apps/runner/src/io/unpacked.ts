import { fileURLToPath } from 'node:url';
import { needsUnpacking, type Input, type Parsed } from 'ductwave/formats';
import { badInput, runFailure, unwrap } from '../../../common/src/errors.js';
import { reasonOf } from './reason.js';

const LONGEST_S = 120;
const HEAP_MIB = 2048;

/**
 * The file as the readers take it. A binary one is unpacked by a process of its own: so reading stays
 * synchronous, text pays nothing for the decoders, and a decoder that a damaged file leads astray can be stopped.
 */
export function unpacked(name: string, content: Uint8Array): Input {
  if (!needsUnpacking(content)) return { name, content };
  const program = fileURLToPath(new URL('unpack-process.js', import.meta.url));
  const { status, stdout, stderr, error } = process
    .getBuiltinModule('node:child_process')
    .spawnSync(process.execPath, [`--max-old-space-size=${HEAP_MIB}`, program, name], {
      input: content,
      timeout: 1000 * LONGEST_S,
      maxBuffer: Infinity,
      windowsHide: true,
    });
  if (status === 0) return unwrap(process.getBuiltinModule('node:v8').deserialize(stdout) as Parsed<Input>);
  if (!stderr) throw runFailure(`${name}: no process could be started to unpack it: ${reasonOf(error)}.`);
  if (process.env.DUCTWAVE_DEBUG) console.error(String(stderr));
  throw badInput(
    `${name}: the file could not be unpacked within ${LONGEST_S} s and ${HEAP_MIB} MiB. It may be damaged: fetch it again, or save its values as CSV.`,
  );
}
