import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { fixed, significant } from '#internal/report';
import { nearestCell } from '../cells.js';
import type { Point } from '../compute/handles.js';
import type { Scenery } from '../compute/scenery.js';
import { Handles } from './handles.js';
import { Figure, frameOf, keyStep, placeOf, pointUnder, withinAxes } from './picture.js';

/** A field so far under free space is lost in the solver's own rounding. */
const FAINTEST_DB = 100;

function readoutOf({ cells, isRough }: Scenery, { x, y }: Point): string {
  const { rangeM, altitudeM, groundM, index } = nearestCell(cells, 1000 * x, y);
  const place = `${significant(rangeM / 1000, 4)} km, ${significant(Math.abs(altitudeM - groundM), 4)} m`;
  if (altitudeM < groundM) return `${place} under the ground`;
  if (Number.isNaN(cells.totalLossDb[index])) return `${place} high: not computed`;
  if (cells.propagationFactorDb[index] < -FAINTEST_DB && cells.totalLossDb[index] >= cells.lossDb[index])
    return `${place} high: over ${FAINTEST_DB} dB weaker than in free space`;
  const decibels = (values: Float64Array): string =>
    `${isRough ? 'about ' : ''}${fixed(values[index], isRough ? 0 : 1)} dB`;
  const margin = cells.marginDb ? `, margin ${decibels(cells.marginDb)}` : '';
  return `${place} high: loss ${decibels(cells.totalLossDb)}, factor ${decibels(cells.propagationFactorDb)}${margin}`;
}

export function CoverageMap({ scenery }: { readonly scenery: Scenery }): VNode {
  const { picture, handles } = scenery.map;
  const [probe, setProbe] = useState<Point | undefined>(undefined);
  const at = probe && withinAxes(picture, probe);
  const middleOf = (axis: 'x' | 'y'): number => (picture[axis].values[0] + picture[axis].values[1]) / 2;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = keyStep(picture, event);
    if (step && at) setProbe({ x: at.x + step.x, y: at.y + step.y });
  };
  const follow = (event: PointerEvent): void => setProbe(pointUnder(picture, event));
  const caption = (
    <p>
      <output aria-label="Loss under the pointer">
        {at ? readoutOf(scenery, at) : 'Point at the map to read the loss.'}
      </output>
    </p>
  );
  return (
    <Figure picture={picture} caption={caption}>
      <div
        class="frame"
        style={frameOf(picture)}
        tabIndex={0}
        role="application"
        aria-label="Coverage map. The arrow keys move the point that is read."
        onPointerMove={follow}
        onPointerDown={follow}
        onFocus={() => setProbe(at ?? { x: middleOf('x'), y: middleOf('y') })}
        onKeyDown={onKeyDown}
      />
      {at && <span class="probe" style={placeOf(picture, at)} />}
      <Handles picture={picture} handles={handles} />
    </Figure>
  );
}
