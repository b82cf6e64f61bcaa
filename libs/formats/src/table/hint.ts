import { quoted } from '../text/refusal.js';
import { isSlipFor } from '../text/spelling.js';
import { unitOf, type Column } from './layout.js';

/** The heading with its name spelt rightly and its own unit, so that taking the hint changes no meaning. */
function respelt(heading: string, { names, units }: Column): string | undefined {
  const word = unitOf(heading);
  const unitsLongestFirst = [...units.keys()].sort((a, b) => b.length - a.length);
  for (const unit of unitsLongestFirst.filter((ending) => word.endsWith(ending))) {
    const name = names.find((known) => isSlipFor(word.slice(0, word.length - unit.length), known));
    if (name) return unit ? `${name}_${unit}` : name;
  }
  return undefined;
}

/** A sentence on the first of the unknown headings that is a slip of the pen for an absent column. */
export function spellingHint(unknown: readonly string[], absent: readonly Column[]): string {
  for (const heading of unknown)
    for (const column of absent) {
      const meant = respelt(heading, column);
      if (meant) return ` Did you mean "${meant}" for ${quoted(heading)}?`;
    }
  return '';
}
