// What forecast.test.ts and forecast.slow.test.ts share.
import { jsonLines, useCommand } from './support/command.js';
import { small } from './support/fixtures.js';

export const { heightsM, m } = small.profile;
export const result = (time, more = {}) => ({ time, status: 'ok', heightsM, m, ...more });
export const asLines = (...results) => results.map((one) => `${JSON.stringify(one)}\n`).join('');
export const timesOf = ({ stdout }) => [...new Set(jsonLines(stdout).map(({ time }) => time))];

export function useForecastSetup() {
  const { run, write, read, path } = useCommand();
  const forecast = (results, args = [], scenario = small) =>
    run(['forecast', write('s.json', scenario), write('r.jsonl', results), ...args]);
  return { run, write, read, path, forecast };
}
