import { Unanswered } from "../../client/connection.js";
import { iconButton } from "../../views/buttons.js";
import type { Point } from "../../views/diagram/geometry.js";
import type { DiagramView } from "../../views/diagram/view.js";
import { h, sentence, setChildren, withCode } from "../../views/dom.js";
import type { Position } from "../../worker/position.js";
import type { Range } from "../../worker/protocol.js";
import type { MachineEditor } from "../building/machine-editor.js";
import { Edits } from "./edits.js";
import { freeSpot } from "./free-spot.js";
import { onDoublePress, onMenuRequest } from "./gestures.js";
import { hintFor } from "./hints.js";
import { addOverlay } from "./overlay.js";
import { RuleHandle, stateNear } from "./rule-handle.js";
import { ScreenAnchor } from "./screen-anchor.js";
import { type Part, Selection } from "./selection.js";
import { isEditable } from "./sources.js";

/** The buttons cover this much of the top of the frame, and the note at most as much of its bottom. */
const COVERED_PIXELS = 44;

/** Lets the user edit the machine on its diagram, by mouse, by touch and by keyboard. */
export class DiagramEditor {
  readonly addButton = iconButton("plus", "Add state", () => this.#addState(this.#freeSpot()), "");
  /** The line under the drawing, which gives a hint or the reason why an edit was refused. */
  readonly note = h("p", { class: "about drawing-note", role: "status" });
  readonly #menuButton = iconButton(
    "more",
    "Menu of the state",
    () => this.#openMenu(this.#selection.part),
    "bare state-menu-button",
  );
  readonly #view: DiagramView;
  readonly #editor: MachineEditor;
  readonly #goToText: (range: Range) => void;
  readonly #selection: Selection;
  readonly #handle: RuleHandle;
  readonly #anchor: ScreenAnchor;
  /** The index of the state that the mouse is on or near, or -1. */
  #hovered = -1;
  #said = "";
  /** The name of a state that has just been added, and gets the focus when it is drawn. */
  #awaited: string | undefined;

  constructor(view: DiagramView, editor: MachineEditor, goToText: (range: Range) => void) {
    this.#view = view;
    this.#editor = editor;
    this.#goToText = goToText;
    this.#anchor = new ScreenAnchor(view);
    this.#selection = new Selection(view);
    this.#handle = new RuleHandle(view, (from, to) => this.#addRule(from, to));
    this.#selection.onChanged = () => this.#say("");
    view.camera.onMoved = () => this.#placeButtons();
    editor.addEventListener("change", () => this.#say(""));
    editor.positionsBeforeEdit = (stored) => this.#holdStill(stored);
    this.#menuButton.tabIndex = -1;
    this.#menuButton.addEventListener("mousedown", (event) => event.preventDefault());
    view.frame.append(this.#handle.element, this.#menuButton);
    this.#listen(view.frame);
    this.drawn();
  }

  /** Call this whenever the view's drawing has been replaced or removed. */
  drawn(): void {
    const { drawing } = this.#view;
    this.#hovered = -1;
    this.#selection.drawn(drawing && isEditable(drawing.graph) ? addOverlay(drawing, drawing.graph) : []);
    this.addButton.hidden = !this.#canAdd;
    this.#focusAwaited();
  }

  get #canAdd(): boolean {
    return isEditable(this.#view.graph);
  }

  /** Stops the camera, and returns positions that pin every state where it is drawn, so that an edit moves nothing. */
  #holdStill(stored: Position[]): Position[] {
    const { drawing, isCurrent, frame, camera } = this.#view;
    // An edit in the table leaves the layout automatic, since nobody is looking at the diagram.
    if (frame.clientWidth === 0) return stored;
    camera.setAutomatic(false);
    this.#anchor.hold();
    if (!drawing || !isCurrent || !isEditable(drawing.graph)) return stored;
    // The stored positions are newer than the drawing's if a state has only just been moved.
    const arePinned = drawing.positions.every(([name]) => stored.some(([other]) => other === name));
    return arePinned ? stored : drawing.positions;
  }

  #listen(frame: HTMLElement): void {
    const partAt = (target: EventTarget | null): Part | undefined => this.#selection.partAt(target);
    const isButton = (target: EventTarget | null): boolean => target instanceof Element && !!target.closest("button");
    const hover = (index: number): void => {
      this.#hovered = index;
      this.#placeButtons();
    };
    frame.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && !isButton(event.target))
        hover(event.buttons === 0 ? stateNear(this.#view, event) : -1);
    });
    frame.addEventListener("pointerleave", () => hover(-1));
    frame.addEventListener("click", ({ target }) => {
      const part = partAt(target);
      part?.element.focus({ preventScroll: true });
      if (part?.kind === "edge" && part.element === target) this.#editRule(part);
    });
    onDoublePress(frame, (event) => {
      const part = partAt(event.target);
      if (part?.kind === "state") this.#showText(part);
      else if (!part && !isButton(event.target) && stateNear(this.#view, event) < 0)
        this.#addState(this.#view.camera.pointAt(event));
    });
    onMenuRequest(frame, (target) => {
      const part = partAt(target);
      part?.element.focus({ preventScroll: true });
      if (part?.kind === "edge") this.#editRule(part);
      else this.#openMenu(part);
      return part !== undefined;
    });
    frame.addEventListener("keydown", (event) => this.#press(event), { capture: true });
  }

  #press(event: KeyboardEvent): void {
    const part = this.#selection.partAt(event.target);
    if (!part || event.ctrlKey || event.metaKey || event.altKey) return;
    const isState = part.kind === "state";
    const remove = () =>
      this.#edit((edits) => (isState ? edits.removeState(part.index) : edits.removeRule(part.index, anchorOf(part))));
    const act = {
      Enter: () => (isState ? this.#showText(part) : this.#editRule(part)),
      " ": () => (isState ? this.#openMenu(part) : this.#editRule(part)),
      Delete: remove,
      Backspace: remove,
      Escape: () => this.#view.frame.focus({ preventScroll: true }),
    }[event.key];
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) act();
  }

  #showText({ index }: Part): void {
    const range = this.#view.drawing?.graph.nodes[index]?.range;
    if (range) this.#goToText(range);
  }

  #editRule(part: Part): void {
    this.#edit((edits) => edits.editRule(part.index, anchorOf(part)));
  }

  #addRule(from: number, to: number): void {
    const states = this.#view.drawing?.states ?? [];
    const anchor = states[to]?.getBoundingClientRect();
    states[from]?.focus({ preventScroll: true });
    if (anchor) this.#edit((edits) => edits.addRule(from, to, anchor));
  }

  #openMenu(part: Part | undefined): void {
    const graph = this.#view.drawing?.graph;
    if (part?.kind !== "state") return;
    const node = isEditable(graph) ? graph.nodes[part.index] : undefined;
    const extra = [
      ...(node?.takesRules
        ? [{ label: "Add a rule from here", act: () => this.#addRule(part.index, part.index) }]
        : []),
      ...(node?.range[1] ? [{ label: "Go to its text", act: () => this.#showText(part) }] : []),
    ];
    this.#edit((edits) => edits.openMenu(part.index, anchorOf(part), extra));
  }

  #freeSpot(): Point {
    const { drawing, camera } = this.#view;
    const states = drawing?.layout.states ?? [];
    const rightmost = states.toSorted((a, b) => a.x - b.x).at(-1);
    const { inSight, scale } = camera;
    const clear = { ...inSight, height: inSight.height - (2 * COVERED_PIXELS) / scale };
    return drawing && rightmost ? freeSpot(drawing.layout, rightmost, clear) : inSight;
  }

  async #addState({ x, y }: Point): Promise<void> {
    if (!this.#canAdd) return;
    const position: [number, number] = [Math.round(x), Math.round(y)];
    try {
      this.#awaited = (await this.#editor.apply({ addState: { name: undefined, taken: [], position } })).added;
      this.#focusAwaited();
    } catch (error) {
      this.#refuse(error);
    }
  }

  #focusAwaited(): void {
    const { drawing, isCurrent, frame } = this.#view;
    const state = drawing?.states[drawing.graph.nodes.findLastIndex(({ name }) => name === this.#awaited)];
    if (!state || !isCurrent) return;
    this.#awaited = undefined;
    // The user may have gone on to something else while the state was being added.
    if ([this.addButton, frame, document.body].some((element) => element === document.activeElement))
      state.focus({ preventScroll: true });
  }

  /** Runs an edit of the drawn machine. A drawing of an earlier text is not edited, since its rules may have moved. */
  async #edit(act: (edits: Edits) => Promise<void>): Promise<void> {
    const graph = this.#view.drawing?.graph;
    if (!isEditable(graph) || !this.#view.isCurrent) return;
    await act(new Edits(this.#editor, graph)).catch((error) => this.#refuse(error));
    this.#selection.restoreFocus();
  }

  #refuse(error: unknown): void {
    if (!(error instanceof Unanswered)) this.#say(sentence((error as Error).message));
  }

  /** Shows the reason for a refusal, or else the hint that suits the drawing and the selection. */
  #say(refusal: string): void {
    const text = refusal || hintFor(this.#view.drawing?.graph, this.#selection.part);
    if (text !== this.#said) setChildren(this.note, withCode(text));
    this.#said = text;
    this.note.classList.toggle("refused", refusal !== "");
    const selected = this.#selection.part;
    const noteTop = (): number => this.#view.frame.getBoundingClientRect().bottom - COVERED_PIXELS;
    this.note.classList.toggle("at-top", selected !== undefined && anchorOf(selected).bottom > noteTop());
    this.#placeButtons();
  }

  /** Puts the rule handle on the state under the mouse or else the selected one, and the menu button on the latter. */
  #placeButtons(): void {
    const [{ drawing, camera }, part] = [this.#view, this.#selection.part];
    const nodes = isEditable(drawing?.graph) ? drawing.graph.nodes : [];
    const selected = part?.kind === "state" && nodes[part.index] ? part.index : -1;
    const handled = this.#hovered >= 0 ? this.#hovered : selected;
    this.#handle.attach(nodes[handled]?.takesRules ? handled : -1);
    const box = drawing?.layout.states[selected];
    this.#menuButton.hidden = !box;
    if (!box) return;
    const { x, y } = camera.inFrame({ x: box.x, y: box.y + box.height / 2 });
    this.#menuButton.style.translate = `${x}px ${y}px`;
  }
}

function anchorOf({ element }: Part): DOMRect {
  return element.getBoundingClientRect();
}
