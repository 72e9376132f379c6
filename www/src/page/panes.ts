// Divides the window between the editor, the machine and the views.
import { icon, iconButton } from "../views/buttons.js";
import { h } from "../views/dom.js";
import { LANGUAGES } from "../views/languages.js";
import type { Layout, Work } from "../worker/protocol.js";
import { Divider } from "./divider.js";
import { readSetting, writeSetting } from "./storage.js";

const PANE_NAMES = { editor: "editor", machine: "tape", views: "view" };

type Pane = keyof typeof PANE_NAMES;

/**
 * The editor's share of the width and the machine's share of the height, in percent. If the machine has no share, its
 * content decides its height.
 */
interface Sizes {
  editor?: number | undefined;
  machine?: number | undefined;
}

/** The default pane sizes for each kind of machine. Sizes that the user drags are also stored for each kind. */
const DEFAULTS = {
  usual: { editor: 41 },
  short: { editor: 30 },
  drawn: { editor: 34 },
  plane: { editor: 41, machine: 80 },
  "short plane": { editor: 26, machine: 80 },
} satisfies Record<string, Sizes>;

const SHORT_PROGRAM = { lines: 8, characters: 200 };

export class Panes {
  readonly element: HTMLElement;
  #kind: keyof typeof DEFAULTS = "usual";
  #text: "usual" | "short" | "drawn" = "usual";
  #maximised: Pane | undefined;
  readonly #chosen: Record<string, Sizes | undefined> = readSizes();
  readonly #buttons = new Map<Pane, HTMLButtonElement>();

  constructor(panes: Record<Pane, HTMLElement>) {
    const columns = new Divider("Width of the editor", "vertical", panes.editor, (editor) => this.#choose({ editor }));
    const rows = new Divider("Height of the machine", "horizontal", panes.machine, (machine) =>
      this.#choose({ machine }),
    );
    this.element = h("main", {}, panes.editor, columns.element, panes.machine, rows.element, panes.views);
    for (const pane of Object.keys(panes) as Pane[]) {
      const button = iconButton(
        "maximise",
        "",
        () => this.#maximise(this.#maximised === pane ? undefined : pane),
        "bare quiet maximise",
      );
      this.#buttons.set(pane, button);
      panes[pane].append(button);
    }
    this.element.addEventListener("keydown", ({ key, target, defaultPrevented }) => {
      // Escape does not restore the panes from inside the editor, where it already closes panels and lets Tab move the
      // focus.
      const isTyping = target instanceof Element && target.shadowRoot !== null;
      if (key === "Escape" && !defaultPrevented && !isTyping) this.restore();
    });
    this.#maximise(undefined);
  }

  /**
   * Sizes the panes to suit a program. This is done only when it is opened, so that the panes hold still while the user
   * types.
   */
  sizeForProgram({ language, source }: Work): void {
    const isShort =
      source.trim() && source.length <= SHORT_PROGRAM.characters && source.split("\n").length <= SHORT_PROGRAM.lines;
    this.#text = LANGUAGES[language].editAs ? "drawn" : isShort ? "short" : "usual";
    this.#kind = this.#text;
    this.#resize();
  }

  sizeForTape({ tape }: Layout): void {
    this.#kind = tape !== "plane" ? this.#text : this.#text === "short" ? "short plane" : "plane";
    this.#resize();
  }

  restore(): void {
    this.#maximise(undefined);
  }

  #choose(sizes: Sizes): void {
    this.#chosen[this.#kind] = { ...this.#chosen[this.#kind], ...sizes };
    writeSetting("panes", JSON.stringify(this.#chosen));
    this.#resize();
  }

  #resize(): void {
    const defaults: Sizes = DEFAULTS[this.#kind];
    for (const pane of ["editor", "machine"] as const) {
      const percent = Number(this.#chosen[this.#kind]?.[pane] ?? defaults[pane]);
      this.element.style.setProperty(`--${pane}`, percent > 0 ? `${percent}%` : null);
    }
  }

  #maximise(chosen: Pane | undefined): void {
    this.#maximised = chosen;
    if (chosen) this.element.dataset.maximised = chosen;
    else delete this.element.dataset.maximised;
    for (const [pane, button] of this.#buttons) {
      button.title = pane === chosen ? "Restore panes" : `Maximise ${PANE_NAMES[pane]}`;
      button.replaceChildren(
        icon(pane === chosen ? "restore" : "maximise"),
        h("span", { class: "label" }, button.title),
      );
    }
  }
}

function readSizes(): Record<string, Sizes | undefined> {
  try {
    return { ...JSON.parse(readSetting("panes") ?? "{}") };
  } catch {
    return {};
  }
}
