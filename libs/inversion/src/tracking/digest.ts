import type { Scenario } from '../scenario.js';

const withSortedKeys = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Without what no estimate depends on, and what a stored file's scenario may therefore lack. */
export const asInverted = ({
  surfaceWeather: _weather,
  warnings: _warnings,
  ...scenario
}: Scenario): Scenario => scenario;

/** FNV-1a of the scenario's JSON. It guards against a mix-up, not against forgery. */
export function digestOf(scenario: Scenario): string {
  const text = JSON.stringify(asInverted(scenario), withSortedKeys);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
