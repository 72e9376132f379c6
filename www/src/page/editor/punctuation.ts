// Makes the editor toggle comments, close brackets and indent lines as the current language requires.
import { type CloseBracketConfig, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { type IndentContext, indentOnInput, indentService } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { ROLES } from "../../views/symbols.js";
import type { EditingFacts } from "./facts.js";
import { forEachToken } from "./tokens.js";

const COMMENT = ROLES.indexOf("comment");
const CLOSERS: Record<string, string> = { "{": "}", "[": "]" };

export function punctuation(language: () => EditingFacts): Extension {
  return [
    EditorState.languageData.of((state, position) => [
      {
        commentTokens: language().comment,
        // This is a getter so that it is computed only when a bracket is typed. CodeMirror reads the language data far
        // more often than that.
        get closeBrackets() {
          return bracketsAt(state, position, language());
        },
        ...(language().indentsAfter && { indentOnInput: /^\s*[}\]]$/ }),
      },
    ]),
    EditorView.inputHandler.of((view, from, to, text) => from === to && leaveBlock(view, text, language())),
    closeBrackets(),
    keymap.of(closeBracketsKeymap),
    indentService.of((context, position) => indentation(context, position, language())),
    indentOnInput(),
  ];
}

/** Returns the text of the line before `position`, without any comment, and whether `position` is in a comment. */
function codeBefore(state: EditorState, position: number): { code: string; isInComment: boolean } {
  const line = state.doc.lineAt(position);
  let [end, isInComment] = [position, false];
  forEachToken(state, (from, to, role) => {
    if (role === COMMENT && from < to && from < end && to > line.from) [end, isInComment] = [from, true];
  });
  return { code: state.sliceDoc(line.from, Math.max(end, line.from)), isInComment };
}

function bracketsAt(state: EditorState, position: number, language: EditingFacts): CloseBracketConfig {
  const { code, isInComment } = codeBefore(state, position);
  const [brackets, words] = [[...language.brackets], language.bracketsAfter];
  if (isInComment) return { brackets: [] };
  if (words.length === 0 || words.some((word) => code.trimEnd().endsWith(word))) return { brackets };
  // At this position a bracket is a tape symbol, so it is not closed automatically. The user can still type over a
  // closing bracket that was inserted earlier.
  const next = state.sliceDoc(position, position + 1);
  return { brackets: brackets.filter((opener) => (CLOSERS[opener] ?? opener) === next), before: "" };
}

function closes(text: string, { indentsAfter }: EditingFacts): boolean {
  return [...indentsAfter].some((opener) => CLOSERS[opener] === text);
}

function indentation(context: IndentContext, position: number, language: EditingFacts): number | undefined {
  const { state, unit, simulatedBreak } = context;
  if (!language.indentsAfter) return undefined;
  let end = simulatedBreak === position ? position : state.doc.lineAt(position).from - 1;
  while (simulatedBreak !== position && end > 0 && !state.doc.lineAt(end).text.trim())
    end = state.doc.lineAt(end).from - 1;
  if (end < 0) return 0;
  const last = codeBefore(state, end).code.trimEnd().at(-1);
  const opens = last !== undefined && language.indentsAfter.includes(last);
  const isClosing = closes(context.textAfterPos(position).trim().charAt(0), language);
  return Math.max(0, context.lineIndent(end, -1) + unit * (Number(opens) - Number(isClosing)));
}

/**
 * Handles a closing bracket typed on an empty line just above the same bracket, which the editor inserted
 * automatically. It removes the empty line and moves past that bracket instead of adding a second one.
 */
function leaveBlock(view: EditorView, text: string, language: EditingFacts): boolean {
  const { doc, selection } = view.state;
  const line = doc.lineAt(selection.main.head);
  if (!closes(text, language) || line.text.trim() || line.number === doc.lines) return false;
  const next = doc.line(line.number + 1);
  if (next.text.trim() !== text || next.length > line.length) return false;
  view.dispatch({
    changes: { from: line.from, to: next.from },
    selection: { anchor: line.from + next.length },
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}
