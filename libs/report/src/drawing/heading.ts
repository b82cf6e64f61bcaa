import { markup, type Markup } from '../markup.js';

export const FONT_PX = 12;
const TITLE_FONT_PX = 14;
const LINE_PX = 19;
const LONGEST_WORD = 36;
const INDENT_PX = 8;
const SWATCH_PX = 20;
/** There is no font to measure outside a browser; this allows for a wide one. */
const CHARACTER_EM = 0.58;
const BOLD_WIDENING = 1.1;

export const DASHES = '5 3';

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly shape: 'line' | 'dashed' | 'dot' | 'ring' | 'band' | 'solid' | 'triangle';
}

export interface Block {
  readonly svg: Markup;
  readonly heightPx: number;
}

export const textWidthPx = (text: string, fontPx = FONT_PX): number => text.length * fontPx * CHARACTER_EM;

export const shortened = (text: string, characters: number): string =>
  text.length <= characters ? text : `${text.slice(0, characters - 1).trimEnd()}…`;

/** Lays items out from left to right, and starts a new line when one does not fit. */
function flow(widthsPx: readonly number[], limitPx: number): { xPx: number; line: number }[] {
  let [xPx, line] = [INDENT_PX, 0];
  return widthsPx.map((widthPx) => {
    if (xPx > INDENT_PX && xPx + widthPx > limitPx) [xPx, line] = [INDENT_PX, line + 1];
    xPx += widthPx;
    return { xPx: Math.round(xPx - widthPx), line };
  });
}

export function titleBlock(title: string, widthPx: number): Block {
  const words = shortened(title, 160)
    .split(/\s+/)
    .map((word) => shortened(word, LONGEST_WORD));
  const places = flow(
    words.map((word) => BOLD_WIDENING * textWidthPx(`${word} `, TITLE_FONT_PX)),
    widthPx,
  );
  const lines = Array.from({ length: places[words.length - 1].line + 1 }, (_, line) =>
    words.filter((_word, i) => places[i].line === line).join(' '),
  );
  const texts = lines.map(
    (line, i) => markup`<text x="${INDENT_PX}" y="${(i + 1) * LINE_PX}">${line}</text>`,
  );
  return {
    svg: markup`<g font-size="${TITLE_FONT_PX}" font-weight="600">${texts}</g>`,
    heightPx: lines.length * LINE_PX + 6,
  };
}

function swatch({ colour, shape }: LegendEntry): Markup {
  switch (shape) {
    case 'line':
      return markup`<path d="M0 -4h16" stroke="${colour}" stroke-width="2"/>`;
    case 'dashed':
      return markup`<path d="M0 -4h16" stroke="${colour}" stroke-width="2" stroke-dasharray="${DASHES}"/>`;
    case 'dot':
      return markup`<circle cx="10" cy="-4" r="3.5" fill="${colour}"/>`;
    case 'ring':
      return markup`<circle cx="10" cy="-4" r="3.5" fill="white" stroke="${colour}" stroke-width="1.5"/>`;
    case 'band':
      return markup`<path d="M0 -9h16v10H0z" fill="${colour}" fill-opacity="0.3"/>`;
    case 'solid':
      return markup`<path d="M0 -9h16v10H0z" fill="${colour}"/>`;
    case 'triangle':
      return markup`<path d="M5 0h10L10 -9z" fill="${colour}"/>`;
  }
}

/** Drawn inside the figure, so that a saved figure explains itself. */
export function legendBlock(entries: readonly LegendEntry[], widthPx: number): Block {
  const fitting = Math.floor((widthPx - INDENT_PX - SWATCH_PX) / textWidthPx(' '));
  const labels = entries.map(({ label }) => shortened(label, fitting));
  const places = flow(
    labels.map((label) => SWATCH_PX + textWidthPx(label) + 10),
    widthPx,
  );
  const items = places.map(
    ({ xPx, line }, i) =>
      markup`<g transform="translate(${xPx},${line * LINE_PX + 14})">${swatch(entries[i])}<text x="${SWATCH_PX}">${labels[i]}</text></g>`,
  );
  return {
    svg: markup`<g aria-label="legend">${items}</g>`,
    heightPx: ((places.at(-1)?.line ?? -1) + 1) * LINE_PX,
  };
}
