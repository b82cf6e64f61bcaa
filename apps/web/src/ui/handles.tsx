import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Handle, Point } from '../compute/handles.js';
import type { Picture } from '../compute/picture.js';
import { beginDrag } from '../state/coverage.js';
import { grainOf, isOnAxes, keyStep, placeOf, pointUnder, withinAxes } from './picture.js';

/** A drag along one axis strays a little along the other. That must not move a mast off its readings. */
const STRAY_PX = 6;

interface Grip {
  readonly from: Point;
  readonly pointer: Point;
  readonly pointerPx: Point;
  readonly moveBy: (distance: Point) => void;
  isMoved: boolean;
}

function Grab({ handle, picture }: { readonly handle: Handle; readonly picture: Picture }): VNode {
  const grip = useRef<Grip | undefined>(undefined);
  // The handle keeps up with the pointer, however long the picture takes.
  const [heldAt, setHeldAt] = useState<Point | undefined>(undefined);

  const allowed = (from: Point, wanted: Point): Point => {
    const to = withinAxes(picture, { x: from.x + wanted.x, y: from.y + wanted.y });
    const along = (axis: 'x' | 'y'): number => {
      const grain = grainOf(picture[axis]);
      return handle.moves === axis || handle.moves === 'both'
        ? grain * Math.trunc((to[axis] - from[axis]) / grain + Math.sign(wanted[axis]) * 1e-6)
        : 0;
    };
    return { x: along('x'), y: along('y') };
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const pointerPx = { x: event.clientX, y: event.clientY };
    grip.current = {
      from: handle,
      pointer: pointUnder(picture, event),
      pointerPx,
      moveBy: beginDrag(handle.target),
      isMoved: false,
    };
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!grip.current) return;
    const { from, pointer, pointerPx, moveBy } = grip.current;
    const [now, nowPx] = [pointUnder(picture, event), { x: event.clientX, y: event.clientY }];
    const along = (axis: 'x' | 'y'): number =>
      Math.abs(nowPx[axis] - pointerPx[axis]) < STRAY_PX ? 0 : now[axis] - pointer[axis];
    const by = allowed(from, { x: along('x'), y: along('y') });
    grip.current.isMoved ||= by.x !== 0 || by.y !== 0;
    if (!grip.current.isMoved) return;
    setHeldAt({ x: from.x + by.x, y: from.y + by.y });
    moveBy(by);
  };
  const release = (): void => {
    grip.current = undefined;
    setHeldAt(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = keyStep(picture, event);
    const by = step && allowed(handle, step);
    if (by && (by.x !== 0 || by.y !== 0)) beginDrag(handle.target)(by);
  };
  return (
    <button
      type="button"
      class={`handle moves-${handle.moves} of-${handle.target.kind}`}
      style={placeOf(picture, heldAt ?? handle)}
      title={handle.label}
      aria-label={handle.label}
      aria-describedby="how-to-drag"
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={release}
      onKeyDown={onKeyDown}
    />
  );
}

export const Handles = ({
  handles,
  picture,
}: {
  readonly handles: readonly Handle[];
  readonly picture: Picture;
}): VNode => (
  <>
    {handles
      .filter((handle) => isOnAxes(picture, handle))
      .map((handle) => (
        <Grab key={JSON.stringify(handle.target)} handle={handle} picture={picture} />
      ))}
  </>
);
