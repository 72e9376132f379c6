// Recognises the gestures that browsers report for a mouse, but not dependably for a finger.

const DOUBLE_TAP_MILLISECONDS = 400;
const LONG_PRESS_MILLISECONDS = 550;
/** A finger that lands this close to where it last did has tapped the same spot. */
const SAME_SPOT_PIXELS = 30;
/** A finger that has slid further than this is dragging. */
const STILL_PIXELS = 8;

function distance(a: MouseEvent, b: MouseEvent): number {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}

/** Calls `act` on a double click or a double tap. */
export function onDoublePress(element: HTMLElement, act: (event: MouseEvent) => void): void {
  let pressed: PointerEvent | undefined;
  let lastTap: PointerEvent | undefined;
  let isSecondTap = false;
  element.addEventListener("pointerdown", (event) => {
    pressed = event;
    isSecondTap = false;
  });
  element.addEventListener("dblclick", (event) => pressed?.pointerType === "mouse" && act(event));
  element.addEventListener("pointerup", (event) => {
    const isTap = event.pointerType !== "mouse" && pressed?.isPrimary && distance(pressed, event) < STILL_PIXELS;
    const isSoon = lastTap && pressed && pressed.timeStamp - lastTap.timeStamp < DOUBLE_TAP_MILLISECONDS;
    isSecondTap = Boolean(isTap && isSoon && lastTap && distance(lastTap, event) < SAME_SPOT_PIXELS);
    lastTap = isTap && !isSecondTap ? event : undefined;
    if (isSecondTap) act(event);
  });
  // The click that a browser makes of the second tap would take the focus from wherever `act` has put it.
  element.addEventListener("touchend", (event) => isSecondTap && event.cancelable && event.preventDefault());
}

/** Calls `act` on a right click, the menu key or a long press. It returns whether it has a menu for that element. */
export function onMenuRequest(element: HTMLElement, act: (target: Element) => boolean): void {
  let pressed: PointerEvent | undefined;
  let timer: number | undefined;
  let hasOpened = false;
  const request = ({ target }: Event): boolean => target instanceof Element && act(target);
  element.addEventListener("pointerdown", (event) => {
    clearTimeout(timer);
    [pressed, hasOpened] = [event, false];
    if (event.pointerType === "mouse" || !event.isPrimary) return;
    timer = setTimeout(() => {
      hasOpened = request(event);
    }, LONG_PRESS_MILLISECONDS);
  });
  element.addEventListener("pointermove", (event) => {
    if (pressed && distance(pressed, event) > STILL_PIXELS) clearTimeout(timer);
  });
  for (const type of ["pointerup", "pointercancel"])
    element.addEventListener(type, () => {
      clearTimeout(timer);
      pressed = undefined;
    });
  // Android reports a long press as this event too, before or after the timer.
  element.addEventListener("contextmenu", (event) => {
    clearTimeout(timer);
    hasOpened = (pressed && hasOpened) || request(event);
    if (hasOpened) event.preventDefault();
  });
  // Lifting the finger must not count as a click, which would close the menu.
  element.addEventListener("touchend", (event) => hasOpened && event.cancelable && event.preventDefault());
}
