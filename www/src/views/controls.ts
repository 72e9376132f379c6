import type { RemoteMachine } from "../client/remote-machine.js";
import type { Frame } from "../worker/protocol.js";
import { icon, iconButton } from "./buttons.js";
import { h } from "./dom.js";
import { Speed } from "./speed.js";

/** The key of each button's shortcut, which is pressed together with Ctrl or ⌘. */
export const SHORTCUTS = { Run: "Enter", "Run to end": "Shift+Enter", Step: ".", "Step back": ",", Reset: "\\" };

/** The buttons that run, step and reset a machine, with their keyboard shortcuts and the speed slider. */
export class Controls {
  readonly element: HTMLElement;
  readonly speed: Speed;
  readonly #machine: RemoteMachine;
  readonly #buttons: Record<keyof typeof SHORTCUTS, HTMLButtonElement>;
  #showsPause = false;

  constructor(machine: RemoteMachine, speedChanged: (text: string) => void) {
    this.#machine = machine;
    this.speed = new Speed((text) => {
      this.setSpeed(text);
      speedChanged(text);
    });
    this.#buttons = {
      Run: iconButton("play", "Run", () => (this.#showsPause ? machine.pause() : this.play()), "primary run"),
      "Step back": iconButton("back", "Step back", () => machine.stepBy(-1n), ""),
      Step: iconButton("step", "Step", () => machine.stepBy(1n), ""),
      "Run to end": iconButton("finish", "Run to end", () => machine.finish(), ""),
      Reset: iconButton("reset", "Reset", () => machine.reset(), ""),
    };
    for (const [name, keys] of Object.entries(SHORTCUTS)) {
      const control = this.#buttons[name as keyof typeof SHORTCUTS];
      control.title = `${name === "Run" ? "Run or pause" : name} (Ctrl+${keys})`;
      control.setAttribute("aria-keyshortcuts", `Control+${keys} Meta+${keys}`);
    }
    this.element = h(
      "div",
      { class: "controls", role: "group", "aria-label": "Controls" },
      ...Object.values(this.#buttons),
      this.speed.element,
    );
  }

  focus(): void {
    this.#buttons.Run.focus({ preventScroll: true });
  }

  play(): Promise<void> {
    return this.#machine.play(this.speed.stepsPerSecond);
  }

  /** Sets the speed. If the machine is running, it continues at the new speed at once. */
  setSpeed(text: string): void {
    this.speed.set(text);
    if (this.#machine.isMoving && this.#machine.frame?.activity !== "seeking") this.play();
  }

  /** Handles the shortcuts inside `target`. It listens in the capture phase, so that they work inside an editor too. */
  takeKeysFrom(target: HTMLElement): void {
    const press = (event: KeyboardEvent): void => {
      const keys = event.shiftKey && event.key === "Enter" ? "Shift+Enter" : event.key;
      const name = Object.entries(SHORTCUTS).find(([, known]) => known === keys)?.[0];
      // Keys with Alt are ignored, because many keyboards type a backslash with AltGr, which is reported as Ctrl and
      // Alt.
      if (!name || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      this.#buttons[name as keyof typeof SHORTCUTS].click();
    };
    target.addEventListener("keydown", press, { capture: true });
  }

  outdated(): void {
    this.#showPause(false);
  }

  loaded(): void {
    this.#showPause(false);
  }

  show({ activity }: Frame): void {
    this.#showPause(activity !== "resting");
  }

  #showPause(showsPause: boolean): void {
    if (showsPause === this.#showsPause) return;
    this.#showsPause = showsPause;
    this.#buttons.Run.replaceChildren(
      icon(showsPause ? "pause" : "play"),
      h("span", { class: "label" }, showsPause ? "Pause" : "Run"),
    );
  }
}
