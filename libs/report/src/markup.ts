/** Text that is already HTML or SVG. Anything else put into a `markup` template is escaped. */
export interface Markup {
  readonly source: string;
}

type Content = string | number | Markup | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** XML has no way to write these, so one of them would spoil a saved figure. */
const UNWRITABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

export const printable = (text: string): string => text.replace(UNWRITABLE, '\uFFFD');

export const trusted = (source: string): Markup => ({ source });

function sourceOf(content: Content): string {
  if (typeof content === 'number') return String(content);
  if (typeof content === 'string') return printable(content).replace(/[&<>"']/g, (sign) => ENTITIES[sign]);
  return 'source' in content ? content.source : content.map(sourceOf).join('');
}

export const markup = (parts: TemplateStringsArray, ...contents: readonly Content[]): Markup =>
  trusted(parts.reduce((source, part, i) => source + sourceOf(contents[i - 1]) + part));
