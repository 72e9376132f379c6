import { button } from "../../views/buttons.js";
import { h, VERBATIM } from "../../views/dom.js";
import type { Popup } from "./popup.js";

export interface NameQuestion {
  label: string;
  value: string;
  /** The label of the button that saves the name. */
  action: string;
  save(name: string): Promise<unknown>;
}

/** Fills the popup with a form that asks for the name of a state or a symbol. */
export function askForName(popup: Popup, { label, value, action, save }: NameQuestion): void {
  const field = h("input", { value, required: true, ...VERBATIM });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    popup.attempt(() => save(field.value));
  };
  const buttons = [button("Cancel", () => popup.close()), h("button", { type: "submit", class: "strong" }, action)];
  popup.show(
    h("form", { onsubmit }, h("label", {}, label, field), popup.refusal, h("div", { class: "row end" }, ...buttons)),
  );
  field.focus({ preventScroll: true });
  field.select();
}
