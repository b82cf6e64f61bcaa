import { limits } from '../limits.js';
import { refuseSize } from '../text/refusal.js';

export interface XmlElement {
  /** These two are without a namespace's prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent?: XmlElement;
  /** Directly inside it. */
  text: string;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Shows each element as it closes, and keeps none, so a large sheet takes no more memory than its text. */
export async function eachElement(xml: Uint8Array, visit: (element: XmlElement) => void): Promise<void> {
  const { Parser } = await import('htmlparser2');
  const open: XmlElement[] = [];
  const parser = new Parser(
    {
      onopentag: (name, given) => {
        const attributes = Object.fromEntries(
          Object.entries(given).map(([key, value]) => [local(key), value]),
        );
        if (open.push({ name: local(name), attributes, parent: open.at(-1), text: '' }) > limits.nesting)
          refuseSize(
            `the workbook is nested past the limit of ${limits.nesting} levels. Save the sheet as CSV.`,
          );
      },
      ontext: (text) => {
        if (open.length > 0) open[open.length - 1].text += text;
      },
      onclosetag: () => open.splice(-1).forEach(visit),
    },
    { xmlMode: true },
  );
  parser.end(new TextDecoder().decode(xml));
}
