import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 64;
const SHORTEST_STEM = 3;

/** Edits from one to the other; a word that only lacks or adds an ending is as near as any word may be. */
function nearness(word: string, candidate: string): number {
  const length = Math.max(word.length, candidate.length);
  const allowed = Math.min(Math.ceil(length / 3), length - 1);
  const edits = distance(word, candidate);
  if (edits <= allowed) return edits;
  const [shorter, longer] = word.length < candidate.length ? [word, candidate] : [candidate, word];
  return shorter.length >= SHORTEST_STEM && longer.startsWith(shorter) ? allowed : Infinity;
}

/** The candidate that `word` most likely stands for, if any is near. */
export function closest(word: string, candidates: readonly string[]): string | undefined {
  if (word.length > LONGEST_NAME) return undefined;
  const scores = candidates.map((candidate) => nearness(word.toLowerCase(), candidate.toLowerCase()));
  const best = Math.min(...scores);
  return best < Infinity ? candidates[scores.indexOf(best)] : undefined;
}
