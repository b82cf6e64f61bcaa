import { drawingOf, type Drawing, type Figure } from '#internal/report';

export interface Picture extends Drawing {
  readonly title: string;
  readonly caption?: string;
  readonly wide?: boolean;
}

/** The width of a figure that takes a whole row of the page, two thirds of one, half or a third. */
export type Widths = Readonly<Record<'wide' | 'main' | 'half' | 'side', number>>;

export const pictureOf = (figure: Figure, widthPx: number): Picture => ({
  title: figure.title,
  caption: figure.caption,
  wide: figure.wide,
  ...drawingOf(figure, widthPx),
});

export const picturesOf = (figures: readonly Figure[], { wide, half }: Widths): Picture[] =>
  figures.map((figure) => pictureOf(figure, figure.wide ? wide : half));
