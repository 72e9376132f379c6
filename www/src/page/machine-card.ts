import type { Deck } from "../views/deck.js";
import { h } from "../views/dom.js";

/** As in styles/panes.css. */
const PHONE = matchMedia("(width < 760px)");

/** The machine's card. On a phone its tape, buttons and status stay in sight, and the speed makes room for that. */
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
