import { computed, signal } from '@preact/signals';
import type { Widths } from '../compute/picture.js';

export type Tab = 'live' | 'coverage' | 'track' | 'engine';

/** The server marks the page when it has a run to show. */
export const isLive = document.body.hasAttribute('data-live');

export const tabs: readonly Tab[] = [...(isLive ? (['live'] as const) : []), 'coverage', 'track', 'engine'];

export const tab = signal<Tab>(tabs.find((name) => `#${name}` === location.hash) ?? tabs[0]);

export function showTab(name: Tab): void {
  tab.value = name;
  history.replaceState(null, '', `#${name}`);
}

/** These follow page.css. A picture is stretched to its box, so they need only be near. */
const PAGE_PX = { least: 300, most: 1240, phone: 760, margins: 32, phoneMargins: 24, frame: 24 };

/** A window that is being resized is drawn for only once it rests. */
const RESIZE_PAUSE_MS = 150;

const measured = (): number => Math.max(PAGE_PX.least, Math.min(PAGE_PX.most, innerWidth));
const pagePx = signal(measured());
let pause: ReturnType<typeof setTimeout> | undefined;
addEventListener('resize', () => {
  clearTimeout(pause);
  pause = setTimeout(() => (pagePx.value = measured()), RESIZE_PAUSE_MS);
});

export const widths = computed((): Widths => {
  const isPhone = pagePx.value <= PAGE_PX.phone;
  const of = (share: number): number =>
    Math.round(
      isPhone
        ? pagePx.value - PAGE_PX.phoneMargins
        : share * (pagePx.value - PAGE_PX.margins) - PAGE_PX.frame,
    );
  return { wide: of(1), main: of(2 / 3), half: of(1 / 2), side: of(1 / 3) };
});
