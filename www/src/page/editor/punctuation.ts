// Comments, brackets and indentation, each in the language's own way.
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
        // A getter, since CodeMirror asks for this list at every turn, and for brackets only as one is typed.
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

/** The line up to `position`, or up to its comment if that starts sooner. */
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
  // Here a bracket is a symbol, but the one that was closed for the user can still be typed over.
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

/** Whoever types a block's closing bracket on a line of its own means the one that was put below. */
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
