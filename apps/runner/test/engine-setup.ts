// What engine.test.ts and engine.slow.test.ts share.
import { useCommand } from './support/command.js';

const server = (answer) => `
    import { appendFileSync } from 'node:fs';
    import { createInterface } from 'node:readline';
    appendFileSync('starts', '.');
    let calls = 0;
    for await (const line of createInterface({ input: process.stdin })) {
      const { x: [a, b], gradient } = JSON.parse(line);
      calls++;
      console.log(${answer});
    }`;
export const slopes = (second) =>
  `JSON.stringify({ value: b * Math.log(a), gradient: gradient ? [b / a, ${second}] : undefined })`;

export function useEngineSetup() {
  const ductwave = useCommand();
  const check = (answer, ...flags) =>
    ductwave.run([
      'check',
      '--at',
      '0.01,-2',
      ...flags,
      '--',
      process.execPath,
      ductwave.write('p.mjs', server(answer)),
    ]);
  return { ductwave, check };
}
