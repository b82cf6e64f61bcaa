// Reads figures back from what an example printed. Each reader fails where it finds nothing, so no check is empty.
import { expect } from 'vitest';

/** For each match, the numbers in its groups. A `#` in the pattern is a group that holds a number. */
export function figures(text: string, pattern: RegExp): number[][] {
  const source = pattern.source.replaceAll('#', String.raw`(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)`);
  const rows = [...text.matchAll(new RegExp(source, 'gm'))].map((match) => match.slice(1).map(Number));
  expect(rows, `${pattern} in\n${text}`).not.toEqual([]);
  return rows;
}

export type Row = Record<string, string>;

/** The rows, by column title, of the table that has this column. It ends at a line with a single cell. */
export function table(text: string, title: string): Row[] {
  const lines = text.split('\n').map((line) => line.trim().split(/ {2,}/));
  const top = lines.findIndex((cells) => cells.includes(title));
  const end = lines.findIndex((cells, i) => i > top && cells.length === 1);
  expect(top >= 0 && end > top + 1, `a table of ${title} in\n${text}`).toBe(true);
  return lines
    .slice(top + 1, end)
    .map((cells) => Object.fromEntries(lines[top].map((name, i) => [name, cells[i]])));
}
