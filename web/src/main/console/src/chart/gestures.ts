/** Mouse, touch and keys on a chart. A position is a share of the width, from 0 to 1. */

export interface Gestures {
  point: (at: number | undefined) => void;
  select: (span: [number, number] | undefined) => void;
  /**
   * Zooms or pans to this part of the current range. `ongoing` is true while the gesture continues.
   */
  show: (from: number, to: number, ongoing: boolean) => void;
}

export function listen(area: HTMLElement, act: () => Gestures): void {
  const fingers = new Map<number, number>();
  let start = 0;
  let moved = false;
  let wheeled = 0;
  const at = ({ clientX }: MouseEvent) =>
    Math.max(
      0,
      Math.min(
        1,
        (clientX - area.getBoundingClientRect().left) / area.clientWidth,
      ),
    );
  const selects = (event: PointerEvent) =>
    event.pointerType === "mouse" && !event.shiftKey;

  area.onpointerdown = (event) => {
    area.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, (start = at(event)));
    moved = false;
    act().point(start);
  };
  area.onpointermove = (event) => {
    const [before, here] = [fingers.get(event.pointerId), at(event)];
    if (event.pointerType === "mouse") act().point(here);
    if (
      before === undefined ||
      (!moved && Math.abs(here - start) * area.clientWidth < 6)
    )
      return;
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (selects(event))
      act().select([Math.min(start, here), Math.max(start, here)]);
    else if (other === undefined)
      act().show(before - here, 1 + before - here, moved);
    else if (Math.abs(here - other) > 0.02) {
      const scale = Math.abs((before - other) / (here - other));
      act().show(other * (1 - scale), other + (1 - other) * scale, moved);
    }
    fingers.set(event.pointerId, here);
    moved = true;
  };
  area.onpointerup = area.onpointercancel = (event) => {
    const here = at(event);
    if (
      fingers.delete(event.pointerId) &&
      moved &&
      selects(event) &&
      here !== start
    )
      act().show(Math.min(start, here), Math.max(start, here), false);
    act().select(undefined);
  };
  area.onpointerleave = (event) =>
    event.pointerType === "mouse" && act().point(undefined);
  area.ondblclick = () => act().show(-1, 2, false);
  area.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const [here, scale] = [
        at(event),
        Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 400))),
      ];
      act().show(
        here * (1 - scale),
        here + (1 - here) * scale,
        event.timeStamp - wheeled < 500,
      );
      wheeled = event.timeStamp;
    },
    { passive: false },
  );
}

export function onKey(
  event: KeyboardEvent,
  cursor: number | undefined,
  act: Gestures,
): void {
  const here = cursor ?? 0.5;
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step && event.shiftKey) act.show(step / 4, 1 + step / 4, false);
  else if (step) act.point(Math.max(0, Math.min(1, here + step / 100)));
  else if (event.key === "+") act.show(here / 2, here + (1 - here) / 2, false);
  else if (event.key === "-") act.show(-0.5, 1.5, false);
  else if (event.key === "Escape") act.point(undefined);
  else return;
  event.preventDefault();
}
