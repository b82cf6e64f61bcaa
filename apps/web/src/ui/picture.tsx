// A report's figure, with controls laid over its axes.
import type { ComponentChildren, VNode } from 'preact';
import type { Span } from '#internal/report';
import type { Point } from '../compute/handles.js';
import type { Picture } from '../compute/picture.js';
import { Html } from './parts.js';

const between = ([fromLow, fromHigh]: Span['px'], [toLow, toHigh]: Span['px'], at: number): number =>
  toLow + ((at - fromLow) * (toHigh - toLow)) / (fromHigh - fromLow);

const clamped = ({ values }: Span, value: number): number =>
  Math.min(Math.max(...values), Math.max(Math.min(...values), value));

export const withinAxes = ({ x, y }: Picture, point: Point): Point => ({
  x: clamped(x, point.x),
  y: clamped(y, point.y),
});

export function isOnAxes(picture: Picture, point: Point): boolean {
  const { x, y } = withinAxes(picture, point);
  return x === point.x && y === point.y;
}

/** As shares of the picture, which is stretched to its box. */
export const placeOf = (
  { x, y, widthPx, heightPx }: Picture,
  point: Point,
): { left: string; top: string } => ({
  left: `${(100 * between(x.values, x.px, point.x)) / widthPx}%`,
  top: `${(100 * between(y.values, y.px, point.y)) / heightPx}%`,
});

/** The point of the axes under a pointer that is on the picture, or on a control over it. */
export function pointUnder({ x, y, widthPx }: Picture, event: MouseEvent): Point {
  const box = ((event.currentTarget as Element).closest('.picture') as Element).getBoundingClientRect();
  const scale = widthPx / box.width;
  return {
    x: between(x.px, x.values, (event.clientX - box.left) * scale),
    y: between(y.px, y.values, (event.clientY - box.top) * scale),
  };
}

const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowDown: { x: 0, y: -1 },
  ArrowUp: { x: 0, y: 1 },
};

/** The power of ten that is a two-hundredth of an axis or less: about a pixel. */
export const grainOf = ({ values: [low, high] }: Span): number =>
  10 ** Math.floor(Math.log10(Math.abs(high - low) / 200));

/** How far an arrow key moves a control: ten grains, or with Shift one. */
export function keyStep({ x, y }: Picture, event: KeyboardEvent): Point | undefined {
  const [arrow, grains] = [ARROWS[event.key], event.shiftKey ? 1 : 10];
  if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  return { x: arrow.x * grains * grainOf(x), y: arrow.y * grains * grainOf(y) };
}

interface FigureProps {
  readonly picture: Picture;
  /** In place of the picture's own. */
  readonly caption?: ComponentChildren;
  readonly children?: ComponentChildren;
}

export const Figure = ({ picture, caption = <p>{picture.caption}</p>, children }: FigureProps): VNode => (
  <figure class={picture.wide ? 'wide' : 'half'}>
    <div class="picture">
      <Html markup={picture.svg} />
      {children}
    </div>
    <figcaption>{caption}</figcaption>
  </figure>
);

export const Figures = ({ pictures }: { readonly pictures: readonly Picture[] }): VNode => (
  <div class="figures">
    {pictures.map((picture, i) => (
      <Figure key={i} picture={picture} />
    ))}
  </div>
);

/** The box of a picture's axes. */
export function frameOf({
  x,
  y,
  widthPx,
  heightPx,
}: Picture): Record<'left' | 'top' | 'width' | 'height', string> {
  const share = (px: number, of: number): string => `${(100 * px) / of}%`;
  return {
    left: share(Math.min(...x.px), widthPx),
    top: share(Math.min(...y.px), heightPx),
    width: share(Math.abs(x.px[1] - x.px[0]), widthPx),
    height: share(Math.abs(y.px[1] - y.px[0]), heightPx),
  };
}
