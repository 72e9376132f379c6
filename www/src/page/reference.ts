import type { Language } from "../api/types.js";
import { SHORTCUTS } from "../views/controls.js";
import { h, setChildren, withCode } from "../views/dom.js";
import { LANGUAGES } from "../views/languages.js";
import type { Workspace } from "./workspace.js";

type Rows = [syntax: string, meaning: string][];

const REFERENCE: Record<Language, Rows> = {
  tur: [
    [
      "0 a b R 1",
      "In state `0`, on `a`: write `b`, move right, go to state `1`. The start is `0`; the first matching rule wins. Spaces are optional, and there are no comments.",
    ],
    ["0 a b H", "Write and halt. `0 a b R H` moves first. A missing rule halts too."],
    ['H 0 "yes"', "After a halt in state `0` (or `'.` for any), write this text."],
    ['a  \'a  "abc"', "A unit: a character, a quoted character or a string."],
    ["'_  '.  '=", "The blank; read anything; leave the cell as it is."],
    [
      "'d 'l 'u 'w 'a 'b",
      "Digits, lower case, upper case, letters, letters and digits, those and `_`. In capitals: everything else.",
    ],
    ["'h 'i 'j", "Hex digits: lower case, upper case, either."],
    ["'1  '2…'9  '@ '# '$ '% '^ '& '*", "`1-9`; `0-1` up to `0-8`; `2-9` up to `8-9`."],
    ['"a-cx" "A-CX"', "A set. Written, it gives the member at the position that was read."],
    ["'x 'c 'v", "Cut, copy, paste."],
    ["', '. '; ':", "Push, pop, duplicate, peek. Popping an empty stack halts."],
    ["'\\ '/ '@ '#", "Swap, swap and pop, rotate, rotate and pop."],
    ["L R U D _", "Left, right, up, down, stay. Lines of the input are rows."],
    ["+ c - a", "From the last move: ahead, clockwise, back, anticlockwise."],
  ],
  tau: [
    ["symbols = 0, 1, x", "Every symbol, named with letters and digits. Include one for the blank; it cannot be `_`."],
    ["blank = 0", "Optional; otherwise the first symbol."],
    ["tape = 1, 1, x", "Optional first tape. The input replaces it: `1,1,x` or `11x`."],
    ["start = A", "The first state."],
    ["end = done", "Optional; otherwise `HALT`."],
    ["---", "Ends the head."],
    [
      "A { 0 = 1, RIGHT, B }",
      "In state `A`, on `0`: write `1`, move right, go to `B`. A state must cover every symbol.",
    ],
    ["_ = x, STAY, A", "For every symbol without a rule of its own."],
    ["RIGHT LEFT STAY", "Or `R`, `L`, `S`."],
    ["# note", "A comment."],
  ],
  scriptur: [
    [
      "(48, 49, 1, 2)",
      "On `0`: write `1`, move one cell right, jump to line 2. Each line is a state, empty ones too; line 1 starts.",
    ],
    [
      "in, out",
      "Character codes: 48 is `0`, 65 is `A`, 97 is `a`, and 0 is the blank. Point at a condition to read it in words.",
    ],
    ["move", "Any whole number: `-3` is three cells left, `0` stays."],
    ["line", "0 halts. A symbol with no condition halts too."],
  ],
  turinglang: [
    ["ALPHABET [01x]", "The symbols that a run may meet; at first `0` and `1`."],
    ["TAPE [0110]", "Lays a tape, which does not grow. The input replaces the first."],
    ["HEAD 2", "Puts the head on a cell, from 0. Or `HEAD ^`, with the caret under a cell."],
    [
      "go 01Rgo 10XH INIT",
      "A state and its branches: read, write, move (`L`, `R`, `X`), next state. `INIT` marks the start; `H` halts.",
    ],
    ["RUN", "Runs the states so far."],
    ["READ", "Prints the tape."],
    ["WIPE", "Forgets the states."],
    ["ELONGATE R 0 4", "Adds four `0`s on the right; `L` for the left."],
    ["CUT 2 4   CUT 0", "Removes cells 2 to 4; trims `0` from both ends."],
    ["# note", "A comment."],
  ],
  morphett: [
    ["0 a b r next", "In state `0`, on `a`: write `b`, move right, go to `next`. The start is `0`."],
    ["l r *", "Left, right, stay."],
    ["_", "The blank. In the input, a space is one too, and `*` marks the head's cell."],
    ["*", "Any state or any symbol; written, or as the next state, it means unchanged. Exact rules win."],
    ["halt-accept", "Any state that starts with `halt` halts. So does a missing rule."],
    ["0 a b r 0 !", "Pauses after this rule."],
    ["; note", "A comment. `; $INITIAL_TAPE: abc` gives the first tape."],
  ],
  "turingmachine-io": [
    ["blank: ' '", "One character."],
    ["start state: go", "The first state."],
    ["input: '0110'", "Optional first tape."],
    ["table:", "Maps each state to its rules. A state with none halts, as does a missing rule."],
    ["a: {write: b, R: next}", "On `a`: write `b`, move right, go to `next`. `write` and the state are optional."],
    ["[0, 1]: L", "On either symbol: move left, and keep the state."],
    ["synonyms:", "Names for instructions, as in `accept: {R: yes}`."],
  ],
  bbchallenge: [
    ["1RB1LB_1LA1RZ", "States `A`, `B`, … divided by `_`. Each has a triple for symbol `0`, `1`, …; the blank is `0`."],
    ["1RB", "Write `1`, move right, go to `B`. A state past the last, such as `Z`, halts."],
    ["---", "Halts as `1RZ` would."],
  ],
};

const KEYS: Rows = [
  ...Object.entries(SHORTCUTS).map(([name, keys]): Rows[number] => [
    `Ctrl+${keys}`,
    name === "Run" ? "Run or pause." : `${name}.`,
  ]),
  ["Esc, then Tab", "Leave the editor; while you type, Tab indents."],
  ["F9", "Set or clear a breakpoint, as a click on a line's number does."],
  ["Ctrl+Space", "Complete a state or a symbol; Tab accepts."],
  ["Ctrl+I", "Put the rule at the cursor into words, as pointing at it does."],
];

function section(title: string, rows: Rows): HTMLElement[] {
  const entries = rows.flatMap(([syntax, meaning]) => [
    h("dt", {}, h("code", {}, syntax)),
    h("dd", {}, ...withCode(meaning)),
  ]);
  return [h("h2", { class: "caption" }, title), h("dl", {}, ...entries)];
}

export function referencePanel(workspace: Workspace): HTMLElement {
  const element = h("div", {
    class: "reference scroller",
    tabindex: 0,
    role: "group",
    "aria-label": "Syntax reference",
  });
  const draw = (): void => {
    const { language } = workspace.work;
    setChildren(element, [
      ...section(LANGUAGES[language].name, REFERENCE[language]),
      ...section("Keys (⌘ for Ctrl on a Mac)", KEYS),
    ]);
  };
  workspace.observe({ opened: draw, changed: ({ language }) => language && draw() });
  return element;
}
