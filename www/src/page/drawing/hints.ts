import type { Graph } from "../../worker/protocol.js";
import type { Part } from "./selection.js";
import { isEditable } from "./sources.js";

/** Returns the line to show under the drawing, which is empty unless a beginner or a keyboard user needs it. */
export function hintFor(graph: Graph | undefined, selected: Part | undefined): string {
  if (!graph) return "";
  if (!isEditable(graph)) return "The inside of a building block cannot be edited here. Close the blocks to edit.";
  const isTouch = matchMedia("(pointer: coarse)").matches;
  if (selected?.element.matches(":focus-visible") && !isTouch)
    return selected.kind === "state"
      ? "Space opens the state's menu, Enter goes to its text, and Delete removes it."
      : "Enter edits the rule, and Delete removes it.";
  // The hint stays for a first rule, since some languages' smallest program already has one.
  if (graph.rules.filter(({ isPlaceholder }) => !isPlaceholder).length > 1) return "";
  return isTouch
    ? "Double-tap to add a state. Drag its + for a rule."
    : "Double-click to add a state. Drag the + on a state's edge to add a rule.";
}
