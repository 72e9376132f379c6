import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol.js";

/** A set of text ranges that are highlighted in one style. Add `field` to the editor's extensions to show them. */
export class Marks {
  readonly field: StateField<DecorationSet>;
  readonly #set = StateEffect.define<Range[]>();

  constructor(look: Parameters<typeof Decoration.mark>[0], atAnEdit: "clear" | "follow") {
    const mark = Decoration.mark(look);
    this.field = StateField.define({
      create: () => Decoration.none,
      update: (value, { effects, changes, newDoc }) => {
        const ranges: Range[] | undefined = effects.find((effect) => effect.is(this.#set))?.value;
        if (!ranges) return changes.empty || atAnEdit === "follow" ? value.map(changes) : Decoration.none;
        // Ranges past the end are dropped, because they may have been computed before an edit shortened the text.
        const within = ranges.filter(([from, to]) => from < to && to <= newDoc.length);
        return Decoration.set(
          within.map((range) => mark.range(...range)),
          true,
        );
      },
      provide: (field) => EditorView.outerDecorations.from(field),
    });
  }

  set(view: EditorView, ranges: Range[]): void {
    if (ranges.length > 0 || view.state.field(this.field).size > 0) view.dispatch({ effects: this.#set.of(ranges) });
  }
}
