import type { Estimate } from 'ductwave/inversion';

export function printParameters({ parameters }: Estimate, truth: Readonly<Record<string, number>>): void {
  for (const { name, value, sigma, determined } of parameters) {
    const found = determined
      ? `${value.toFixed(3)} ± ${sigma?.toFixed(3)}`
      : 'not determined by the readings';
    console.log(`  ${name.padEnd(20)} true ${truth[name].toFixed(3).padStart(7)}, found ${found}`);
  }
}
