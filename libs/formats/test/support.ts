import * as E from 'fp-ts/lib/Either.js';
import { readScenario, streamMeasurements, type Parsed, type ReadFile } from 'ductwave/formats';

export const input = (content: string | Uint8Array, name = 'data.csv') => ({ name, content });

export function right<A>(result: Parsed<A>): A {
  if (E.isLeft(result)) throw new Error(result.left.message);
  return result.right;
}

export function left<A>(result: Parsed<A>) {
  if (E.isRight(result)) throw new Error(`accepted: ${JSON.stringify(result.right).slice(0, 300)}`);
  return result.left;
}

export const files =
  (contents: Record<string, string>): ReadFile =>
  (path) =>
    path in contents ? E.right(input(contents[path], path)) : E.left({ message: `${path} does not exist.` });

export const minimal = {
  source: { frequencyHz: 3e9, heightM: 10, beamWidthDeg: 3 },
  receivers: [{ rangeM: 5000, heightsM: [2, 30.48] }],
  profile: { heightsM: [0, 100], m: [330, 340] },
};

export const scenarioWith = (changes: object, readFile?: ReadFile) =>
  readScenario(input(JSON.stringify({ ...minimal, ...changes }, null, 1), 'scenario.json'), readFile);

export const scenario = right(scenarioWith({}));

export async function* inChunks(content: string | Uint8Array, size: number) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export async function streamed(content: string | Uint8Array, size = 5, to = scenario) {
  const results = [];
  for await (const result of streamMeasurements('input', inChunks(content, size), to)) results.push(result);
  return results;
}

/** Encodes with a one-byte code page, by inverting its decoder. */
export function inCodePage(text: string, codePage: string) {
  const characters = new TextDecoder(codePage).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}
