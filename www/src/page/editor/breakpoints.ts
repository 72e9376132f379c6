import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { EditorView, GutterMarker, keymap, lineNumberMarkers, lineNumbers } from "@codemirror/view";

/** The most breakpoints that the editor keeps. A permalink has the same limit. */
const MOST_BREAKPOINTS = 1000;

class Dot extends GutterMarker {
  override elementClass = "breakpoint";
}

const DOT = new Dot();
const setLines = StateEffect.define<number[]>();

function dotsOn(state: EditorState, lines: number[]): RangeSet<Dot> {
  const existing = lines.filter((line) => line >= 1 && line <= state.doc.lines).slice(0, MOST_BREAKPOINTS);
  return RangeSet.of(
    existing.map((line) => DOT.range(state.doc.line(line).from)),
    true,
  );
}

const dots = StateField.define<RangeSet<Dot>>({
  create: () => RangeSet.empty,
  update(value, { effects, changes, docChanged, state }) {
    const chosen = effects.find((effect) => effect.is(setLines));
    if (chosen) return dotsOn(state, chosen.value);
    // The markers are rebuilt after an edit, because joining two lines can move one away from the start of its line,
    // where it would not be drawn.
    return docChanged ? dotsOn(state, linesOf(value.map(changes), state)) : value;
  },
  provide: (field) => lineNumberMarkers.from(field),
});

function linesOf(set: RangeSet<Dot>, state: EditorState): number[] {
  const lines = new Set<number>();
  set.between(0, state.doc.length, (from) => void lines.add(state.doc.lineAt(from).number));
  return [...lines];
}

/** Returns the numbers of the lines that have a breakpoint, in ascending order. */
export function breakpointLines(state: EditorState): number[] {
  return linesOf(state.field(dots), state);
}

export function setBreakpointLines(view: EditorView, lines: number[]): void {
  view.dispatch({ effects: setLines.of(lines) });
}

function toggle(view: EditorView, position: number): boolean {
  const [{ number }, lines] = [view.state.doc.lineAt(position), breakpointLines(view.state)];
  const wasSet = lines.includes(number);
  const announcement = `Breakpoint ${wasSet ? "cleared" : "set"} on line ${number}`;
  const announce = EditorView.announce.of(announcement);
  view.dispatch({
    effects: [setLines.of(wasSet ? lines.filter((line) => line !== number) : [...lines, number]), announce],
  });
  return true;
}

/** Returns the extension that shows line numbers. A click on a number, or F9, toggles that line's breakpoint. */
export function breakpointGutter(lines: number[]): Extension {
  return [
    dots.init((state) => dotsOn(state, lines)),
    lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggle(view, line.from) } }),
    keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
  ];
}
