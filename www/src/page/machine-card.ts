import type { Deck } from "../views/deck.js";
import { h } from "../views/dom.js";

/** Matches a phone's screen. The width must be the same as in styles/panes.css. */
const PHONE = matchMedia("(width < 760px)");

/**
 * Returns the pane that shows the machine. On a phone its tape, buttons and status are pinned to the top of the screen,
 * and the speed slider moves out of the pinned part to save room.
 */
export function machineCard({ input, stage, controls, outcome, output }: Deck, timeline: HTMLElement): HTMLElement {
  const pinned = h("div", { class: "pinned" }, stage.element, controls.element);
  const card = h(
    "section",
    { class: "card deck", "aria-label": "Machine" },
    input.element,
    pinned,
    timeline,
    output.element,
  );
  const arrange = (): void => {
    if (PHONE.matches) {
      pinned.append(outcome.status);
      timeline.after(controls.speed.element);
    } else {
      controls.element.append(controls.speed.element);
      timeline.after(outcome.status);
    }
  };
  PHONE.addEventListener("change", arrange);
  arrange();
  new ResizeObserver(() => document.documentElement.style.setProperty("--pinned", `${pinned.offsetHeight}px`)).observe(
    pinned,
  );
  return card;
}
