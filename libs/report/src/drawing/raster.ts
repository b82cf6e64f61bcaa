import type { RenderFunction } from '@observablehq/plot';
import { encode } from 'fast-png';
import type { Interval } from '../sampling.js';
import { viridis, type ColourScale } from './colours.js';

/** Few enough to compress well, and enough that the eye sees no bands. */
const LEVELS = 64;
const CLEAR = 0;
const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

interface Raster {
  readonly x: Interval;
  readonly y: Interval;
  readonly columns: number;
  readonly rows: number;
  /** The values up one column. NaN leaves a pixel clear. */
  readonly column: (x: number) => (y: number) => number;
  readonly scale: ColourScale;
  /** Shows each pixel as a block, where blending neighbours would invent values. */
  readonly blocky?: boolean;
}

function paletteIndex(value: number, { domain: [low, high], reverse }: ColourScale): number {
  if (Number.isNaN(value)) return CLEAR;
  const share = Math.min(1, Math.max(0, (value - low) / (high - low || 1)));
  return 1 + Math.round((reverse ? 1 - share : share) * (LEVELS - 1));
}

const rgba = (hex: string): number[] => [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255];

const pixelCentre = ([first, last]: Interval, index: number, count: number): number =>
  first + ((last - first) * (index + 0.5)) / count;

function pngUrl({ x, y, columns, rows, column, scale }: Raster): string {
  const data = new Uint8Array(columns * rows);
  for (let i = 0; i < columns; i++) {
    const valueAt = column(pixelCentre(x, i, columns));
    for (let j = 0; j < rows; j++) {
      data[(rows - 1 - j) * columns + i] = paletteIndex(valueAt(pixelCentre(y, j, rows)), scale);
    }
  }
  const palette = [[255, 255, 255, 0], ...viridis(LEVELS).map(rgba)];
  const png = encode({ width: columns, height: rows, channels: 1, data, palette }, { zlib: { level: 9 } });
  return `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** A palette PNG that fills the frame, whose axes must span `x` and `y`. Plot's own raster mark needs a canvas. */
export const rasterMark =
  (raster: Raster): RenderFunction =>
  (_index, _scales, _values, frame, { document }) => {
    const image = document.createElementNS(SVG_NAMESPACE, 'image');
    const attributes = {
      x: frame.marginLeft,
      y: frame.marginTop,
      width: frame.width - frame.marginLeft - frame.marginRight,
      height: frame.height - frame.marginTop - frame.marginBottom,
      preserveAspectRatio: 'none',
      style: `image-rendering:${raster.blocky ? 'pixelated' : 'auto'}`,
      href: pngUrl(raster),
    };
    for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, String(value));
    return image;
  };
