import { parseHTML } from 'linkedom';

// Reads figures back as a person would: by their titles, and off their axes.

export const drawingsOf = (html) => [...parseHTML(html).document.querySelectorAll('svg[role=img]')];

export const titlesOf = (html) => drawingsOf(html).map((svg) => svg.getAttribute('aria-label'));

export const drawingOf = (html, title) =>
  drawingsOf(html).find((svg) => svg.getAttribute('aria-label') === title);

export const axisLabelsOf = (svg) =>
  [...svg.querySelectorAll('[aria-label$="-axis label"]')].map((label) => label.textContent);

const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);

/** From pixels to values, by the first and last tick of a linear axis. */
export function axisOf(svg, name) {
  const ticks = [...svg.querySelector(`[aria-label="${name}-axis tick label"]`).children].map((tick) => ({
    px: numbersIn(tick.getAttribute('transform'))[name === 'x' ? 0 : 1],
    value: Number(tick.textContent.replace('−', '-').replace(',', '')),
  }));
  const [first, last] = [ticks[0], ticks.at(-1)];
  return (px) => first.value + ((px - first.px) * (last.value - first.value)) / (last.px - first.px);
}

export function linesOf(svg, mark) {
  const [x, y] = [axisOf(svg, 'x'), axisOf(svg, 'y')];
  return [...svg.querySelectorAll(`[aria-label="${mark}"] path`)].map((path) =>
    [...path.getAttribute('d').matchAll(/[ML]([^,]+),([^MLZ]+)/g)].map((m) => ({ x: x(+m[1]), y: y(+m[2]) })),
  );
}
