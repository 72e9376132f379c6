import type { DiagramView } from "../../views/diagram/view.js";
import type { Graph } from "../../worker/protocol.js";

/** A state or an edge of the drawing, by its index among the graph's nodes or edges. */
export interface Part {
  kind: "state" | "edge";
  index: number;
  element: SVGElement;
}

/**
 * Keeps track of the selected state or edge. That is the one with the focus, but it stays selected while its menu or
 * form has the focus, and when the diagram is drawn again.
 */
export class Selection {
  onChanged = (): void => {};
  readonly #view: DiagramView;
  #labels: SVGElement[] = [];
  /** The selected part's entry in `keysOf`. */
  #key: string | undefined;

  constructor(view: DiagramView) {
    this.#view = view;
    addEventListener("focusin", ({ target }) => isKeeper(target) || this.#select(this.partAt(target)));
    const pressElsewhere = ({ target }: Event): void => {
      if (!isKeeper(target) && !this.partAt(target)) this.#select(undefined);
    };
    addEventListener("pointerdown", pressElsewhere, { capture: true });
  }

  get part(): Part | undefined {
    const graph = this.#view.drawing?.graph;
    return graph && this.#key !== undefined ? this.#parts[keysOf(graph).indexOf(this.#key)] : undefined;
  }

  /** Returns the state or the edge to which an element of the drawing belongs. */
  partAt(target: EventTarget | null): Part | undefined {
    if (!(target instanceof SVGElement)) return undefined;
    const arrows = this.#view.drawing?.edges ?? [];
    return this.#parts.find(
      ({ kind, index, element }) => element.contains(target) || (kind === "edge" && arrows[index]?.contains(target)),
    );
  }

  /** Call this with the buttons of the edges' labels whenever the diagram has been drawn. */
  drawn(labels: SVGElement[]): void {
    this.#labels = labels;
    this.restoreFocus();
    this.#mark();
  }

  /** Gives the focus back to the selected part if nothing has it, which happens when the focused element is replaced. */
  restoreFocus(): void {
    if (this.#key === undefined || document.activeElement !== document.body) return;
    (this.part?.element ?? this.#view.frame).focus({ preventScroll: true });
  }

  get #parts(): Part[] {
    return [
      ...(this.#view.drawing?.states ?? []).map((element, index): Part => ({ kind: "state", index, element })),
      ...this.#labels.map((element, index): Part => ({ kind: "edge", index, element })),
    ];
  }

  #select(part: Part | undefined): void {
    const graph = this.#view.drawing?.graph;
    const key = part && graph && keysOf(graph)[part.index + (part.kind === "edge" ? graph.nodes.length : 0)];
    if (key === this.#key) return;
    this.#key = key;
    this.#mark();
  }

  #mark(): void {
    const selected = this.part?.element;
    for (const { element } of this.#parts) element.classList.toggle("selected", element === selected);
    this.onChanged();
  }
}

/** Whether an element acts on the selection, so that using it must not clear that. */
function isKeeper(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest(".popup, .rule-handle, .state-menu-button") !== null;
}

/**
 * Returns a key for each state and then for each edge, which stays the same from one drawing to the next. Ids would not
 * do, since an edit renumbers them. States that share a name, as in a script, are counted off.
 */
function keysOf({ nodes, edges }: Graph): string[] {
  const uses = new Map<string, number>();
  const keys = new Map<number, [string, number]>();
  for (const { state, name } of nodes) {
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    keys.set(state, [name, count]);
  }
  const ends = edges.map(([{ from, to }]) => [keys.get(from), keys.get(to)]);
  return [...keys.values(), ...ends].map((key) => JSON.stringify(key));
}
