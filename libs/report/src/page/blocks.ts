import { drawFigure, type Figure } from '../drawing/chart.js';
import { markup, type Markup } from '../markup.js';
import { counted } from '../wording.js';

const WIDTH_PX = { wide: 970, phone: 380, half: 440 };
const MAX_ROWS = 300;
const LONGEST_UNWRAPPED = 24;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export const paragraph = (text: string): Markup => markup`<p>${text}</p>`;

export const list = (items: readonly string[]): Markup =>
  markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

/** Numbers stand to the right, and only prose may wrap. */
function kindOf(cells: readonly string[]): 'number' | 'word' | 'prose' {
  if (cells.some((cell) => cell.length > LONGEST_UNWRAPPED)) return 'prose';
  return cells.every((cell) => /^[−–\d\s.:e+±×-]*$/.test(cell)) ? 'number' : 'word';
}

export function table({ columns, rows }: Table): Markup {
  const shown = rows.slice(0, MAX_ROWS);
  const classes = columns.map((_, i) => kindOf(shown.map((row) => row[i])));
  const head = columns.map((name, i) => markup`<th scope="col" class="${classes[i]}">${name}</th>`);
  const body = shown.map(
    (row) => markup`<tr>${row.map((cell, i) => markup`<td class="${classes[i]}">${cell}</td>`)}</tr>`,
  );
  const note =
    rows.length > shown.length
      ? markup`<p class="note">The first ${MAX_ROWS} of ${counted(rows.length, 'row')}.</p>`
      : '';
  return markup`<div class="table" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>${note}`;
}

const fileName = (title: string): string =>
  (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['figure']).join('-').slice(0, 80);

/** A wide drawing scaled down to a phone could not be read, so it is drawn a second time, narrow. */
const drawings = (figure: Figure): Markup =>
  figure.wide
    ? markup`<div class="on-desktop">${drawFigure(figure, WIDTH_PX.wide)}</div><div class="on-phone">${drawFigure(figure, WIDTH_PX.phone)}</div>`
    : drawFigure(figure, WIDTH_PX.half);

const SAVE_BUTTONS = markup`<span><button data-format="svg" hidden>Save SVG</button><button data-format="png" hidden>Save PNG</button></span>`;

const figureElement = (figure: Figure): Markup =>
  markup`<figure class="${figure.wide ? 'wide' : 'half'}" data-name="${fileName(figure.title)}">${drawings(figure)}<figcaption>${paragraph(figure.caption ?? '')}${SAVE_BUTTONS}</figcaption></figure>\n`;

export const figures = (shown: readonly Figure[]): Markup =>
  markup`<div class="figures">${shown.map(figureElement)}</div>`;

export const section = (heading: string, ...blocks: readonly Markup[]): Markup =>
  markup`<section><h2>${heading}</h2>${blocks}</section>\n`;
