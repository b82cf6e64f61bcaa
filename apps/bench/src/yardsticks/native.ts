import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../clock.js';
import { requireAgreement } from '../verify.js';
import type { System } from './system.js';

const SOURCE = 'tools/native/sweeps.c';
const FLAGS = ['-O3', '-march=native', '-fopenmp-simd'];

/** `seconds` is absent where there is no C compiler. */
export interface NativeTiming {
  readonly seconds?: number;
  readonly note: string;
}

function inputOf({ rows, factors, start }: System): Float64Array {
  const slots = (entry: 'multiplier' | 'inversePivot'): number[] =>
    Array.from({ length: rows }, (_, row) =>
      (['re', 'im'] as const).flatMap((part) => factors.map((pole) => pole[row][entry][part])),
    ).flat();
  return Float64Array.from([...slots('multiplier'), ...slots('inversePivot'), ...start]);
}

export function timeNative(
  system: System,
  forSeconds: number,
  compiler = process.env.CC ?? 'cc',
): NativeTiming {
  const version = spawnSync(compiler, ['--version'], { encoding: 'utf8' });
  if (version.status !== 0)
    return {
      note: `The native yardstick was skipped: \`${compiler}\` does not run. Name a C compiler in CC.`,
    };
  const folder = mkdtempSync(join(tmpdir(), 'ductwave-native-'));
  try {
    const program = join(folder, 'sweeps');
    execFileSync(compiler, [...FLAGS, '-o', program, SOURCE]);
    const printed = execFileSync(program, [system.rows, system.steps, forSeconds].map(String), {
      input: inputOf(system),
      encoding: 'utf8',
    });
    const { seconds, field } = JSON.parse(printed) as { seconds: number[]; field: number[] };
    requireAgreement('The native yardstick', field, system.expected, 1e-9);
    return {
      seconds: median(seconds),
      note: `Native code by ${version.stdout.split('\n')[0]}, with \`${FLAGS.join(' ')}\`.`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
