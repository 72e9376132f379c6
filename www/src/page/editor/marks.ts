import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "../../worker/protocol.js";

/** Parts of the text that stand out in one way. `field` is the editor's extension. */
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
        // They may have been found in a longer text.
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
