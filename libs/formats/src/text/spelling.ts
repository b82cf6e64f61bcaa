import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 64;
const SHORTEST_STEM = 3;
/** Among shorter names one letter makes another word: tide and time, rh and re. */
const SHORTEST_WITH_SLIP = 5;
/** A key in one of these needs its value converted, which a new spelling would hide. */
const FOREIGN_UNIT = /_(?:[kcmn]m|nmi|mi|miles|ft|feet|m?rad|kts?|knots|[mk]ph|k|f|k?pa|dbw|m?w)$/i;

/** Whether one letter is wrong, missing, added, or swapped with the next. The first tells words apart: weight, height. */
export function isSlipFor(word: string, name: string): boolean {
  if (name.length < SHORTEST_WITH_SLIP || word[0] !== name[0] || /\d/.test(word)) return false;
  const at = [...name].findIndex((letter, i) => letter !== word[i]);
  const swapped = name.slice(0, at) + name.charAt(at + 1) + name.charAt(at) + name.slice(at + 2);
  return word === swapped || distance(word, name) === 1;
}

/** Edits from one to the other; a word that only lacks or adds an ending is as near as any word may be. */
function nearness(word: string, candidate: string): number {
  // A word put in front changes the meaning: a downtilt is no tilt.
  if (word.length > candidate.length + 1 && word.endsWith(candidate)) return Infinity;
  const length = Math.max(word.length, candidate.length);
  const allowed = Math.min(Math.ceil(length / 3), length - 1);
  const edits = distance(word, candidate);
  if (edits <= allowed) return edits;
  const [shorter, longer] = word.length < candidate.length ? [word, candidate] : [candidate, word];
  return shorter.length >= SHORTEST_STEM && longer.startsWith(shorter) ? allowed : Infinity;
}

/** The candidate that `word` most likely stands for, if any is near. */
export function closest(word: string, candidates: readonly string[]): string | undefined {
  if (word.length > LONGEST_NAME || FOREIGN_UNIT.test(word.replace(/(?<=[a-z])(?=[A-Z])/g, '_')))
    return undefined;
  const scores = candidates.map((candidate) => nearness(word.toLowerCase(), candidate.toLowerCase()));
  const best = Math.min(...scores);
  return best < Infinity ? candidates[scores.indexOf(best)] : undefined;
}
