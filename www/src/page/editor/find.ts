// Provides find and replace, using CodeMirror's search commands and a panel made of the page's own controls.
import {
  closeSearchPanel,
  findNext,
  findPrevious,
  getSearchQuery,
  replaceAll,
  replaceNext,
  SearchQuery,
  search,
  setSearchQuery,
} from "@codemirror/search";
import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, keymap, type Panel, panels, runScopeHandlers } from "@codemirror/view";
import { button, iconButton } from "../../views/buttons.js";
import { h, setText, VERBATIM } from "../../views/dom.js";

const MOST_COUNTED = 1000;

/**
 * Returns the search extension. Its panel goes into `container`, outside the editor's shadow root, so that the page's
 * styles apply to it.
 */
export function finding(container: HTMLElement): Extension {
  const scope = "editor find";
  return [
    panels({ topContainer: container }),
    search({ literal: true, createPanel }),
    keymap.of([
      { key: "F3", run: findNext, shift: findPrevious, scope, preventDefault: true },
      { key: "Mod-g", run: findNext, shift: findPrevious, scope, preventDefault: true },
      { key: "Escape", run: close, scope },
    ]),
  ];
}

function close(view: EditorView): boolean {
  if (!closeSearchPanel(view)) return false;
  view.focus();
  return true;
}

function createPanel(view: EditorView): Panel {
  const oninput = (): void => {
    const query = new SearchQuery({
      search: wanted.value,
      replace: replacement.value,
      caseSensitive: matchCase.checked,
      wholeWord: wholeWord.checked,
      literal: true,
    });
    view.dispatch({ effects: setSearchQuery.of(query) });
  };
  const field = (name: string) => h("input", { "aria-label": name, placeholder: name, oninput, ...VERBATIM });
  const box = () => h("input", { type: "checkbox", oninput });
  const [wanted, replacement, matchCase, wholeWord] = [field("Find"), field("Replace"), box(), box()];
  wanted.setAttribute("main-field", "true");
  replacement.placeholder = "Replace with";
  const count = h("span", { class: "aside count", role: "status" });
  const draw = (state: EditorState): void => {
    const query = getSearchQuery(state);
    if (wanted.value !== query.search) wanted.value = query.search;
    if (replacement.value !== query.replace) replacement.value = query.replace;
    [matchCase.checked, wholeWord.checked] = [query.caseSensitive, query.wholeWord];
    setText(count, query.valid ? describeMatches(state, query) : "");
  };
  const onkeydown = (event: KeyboardEvent): void => {
    const onEnter = event.target === replacement ? replaceNext : event.shiftKey ? findPrevious : findNext;
    const isEnter = event.key === "Enter" && !event.isComposing && event.target instanceof HTMLInputElement;
    if (isEnter ? onEnter(view) : runScopeHandlers(view, event, "find")) event.preventDefault();
  };
  const dom = h(
    "div",
    { class: "bar find", role: "search", onkeydown },
    h(
      "div",
      {},
      wanted,
      count,
      iconButton("up", "Previous match", () => findPrevious(view), "bare quiet"),
      iconButton("down", "Next match", () => findNext(view), "bare quiet"),
    ),
    h(
      "div",
      { class: "replacing" },
      replacement,
      button("Replace", () => replaceNext(view)),
      button("Replace all", () => replaceAll(view)),
    ),
    h(
      "div",
      { class: "options" },
      h("label", { class: "aside check" }, matchCase, "Match case"),
      h("label", { class: "aside check" }, wholeWord, "Whole word"),
    ),
    iconButton("close", "Close search", () => close(view), "bare quiet"),
  );
  draw(view.state);
  return {
    dom,
    top: true,
    mount: () => {
      wanted.focus();
      wanted.select();
    },
    update: ({ state, startState, docChanged, selectionSet }) => {
      if (docChanged || selectionSet || getSearchQuery(state) !== getSearchQuery(startState)) draw(state);
    },
  };
}

function describeMatches(state: EditorState, query: SearchQuery): string {
  const [cursor, { from, to }] = [query.getCursor(state), state.selection.main];
  let [total, current] = [0, 0];
  for (let match = cursor.next(); !match.done && total <= MOST_COUNTED; match = cursor.next()) {
    total++;
    if (match.value.from === from && match.value.to === to) current = total;
  }
  if (total > MOST_COUNTED) return `${MOST_COUNTED}+ found`;
  return current ? `${current} of ${total}` : `${total || "None"} found`;
}
