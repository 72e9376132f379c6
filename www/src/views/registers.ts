import type { Frame, Layout, Loaded } from "../worker/protocol.js";
import { formatCount } from "./counts.js";
import { type Child, h, setChildren } from "./dom.js";
import { glyph, visible } from "./symbols.js";

/**
 * Shows what a machine holds besides its tape: tur's stack and clipboard, JFLAP's variables, or the current command of
 * a TuringLang script.
 */
export class Registers {
  readonly element = h("div", { class: "registers", hidden: true });
  #layout: Layout | undefined;

  loaded({ layout }: Loaded): void {
    this.#layout = layout;
    if (layout) this.element.hidden = !layout.usesStack && layout.tape !== "bounded" && layout.variables.length === 0;
  }

  show(frame: Frame): void {
    if (!this.#layout || this.element.hidden) return;
    const parts = this.#layout.usesStack ? stackAndClipboard : this.#layout.tape === "bounded" ? command : variables;
    setChildren(this.element, parts(frame, this.#layout));
  }
}

function register(name: string, ...content: Child[]): HTMLElement {
  return h(
    "div",
    { class: "register", role: "group", "aria-label": name },
    h("span", { class: "caption" }, name),
    ...content,
  );
}

function aside(text: string): HTMLElement {
  return h("span", { class: "aside" }, text);
}

function stackAndClipboard({ stack, stackDepth, clipboard }: Frame, { symbols }: Layout): Child[] {
  const chip = (cell: number): HTMLElement => h("span", { class: "chip" }, glyph(symbols, cell));
  const depth = stackDepth === 0 ? "empty" : `${formatCount(stackDepth)} deep, top first`;
  return [register("Clipboard", chip(clipboard)), register("Stack", aside(depth), ...stack.map(chip))];
}

function variables(frame: Frame, { variables, symbols }: Layout): Child[] {
  const value = (index: number): HTMLElement =>
    h("span", { class: "chip" }, glyph(symbols, frame.variables[index] ?? 0));
  return [register("Variables", ...variables.flatMap((name, index) => [h("code", {}, visible(name)), value(index)]))];
}

function command({ command }: Frame): Child[] {
  if (!command) return [register("Command", aside("the script has ended"))];
  return [register("Command", h("code", {}, visible(command[1].slice(0, 200))), aside(`line ${command[0]}`))];
}
