// Writes a range of steps as a table in wikitext, Markdown or LaTeX.
import type { Connection } from "../../client/connection.js";
import { glyph, visible } from "../../views/symbols.js";
import type { Excerpt, Shot } from "../../worker/excerpt.js";
import type { TapeWindow } from "../../worker/protocol.js";
import { backticksAround, escapeWikitext } from "./markup.js";

/** The most rows that fit on one LaTeX page. A table with more uses `longtable`, which can break across pages. */
const MOST_ROWS_ON_A_PAGE = 40;
/**
 * The width that a table may take, in points. It is a little less than a line of LaTeX's `article` class, since some
 * symbols are wider than a letter.
 */
const LINE_POINTS = 330;
const COLUMN_GAP_POINTS = 12;
const LETTER_POINTS: [size: string, points: number][] = [
  ["", 5.25],
  ["footnotesize", 4.25],
  ["scriptsize", 3.72],
];

export const LEGEND = "The head's cell is in brackets, and □ is a blank.";

export interface StepTable {
  headings: string[];
  /** Each row has the step number, followed by cells that are shown as code. */
  rows: [step: string, ...cells: string[]][];
}

type Column = [heading: string, isWanted: boolean, (shot: Shot) => string];

export function stepTable({ layout, shots }: Excerpt): StepTable {
  const symbol = (cell: number): string => glyph(layout.symbols, cell).trim() || (layout.tape === "bounded" ? "" : "□");
  const columns: Column[] = [
    ["State", true, ({ stateName }) => visible(stateName)],
    ["Row", layout.tape === "plane", ({ row }) => String(row)],
    ...Array.from(
      { length: layout.tapes },
      (_, tape): Column => [
        layout.tapes > 1 ? `Tape ${tape + 1}` : "Tape",
        true,
        ({ windows, row }) => (windows[tape] ? headRow(windows[tape], row, symbol) : ""),
      ],
    ),
    [
      "Stack, top first",
      layout.usesStack,
      ({ stack, stackDepth }) => stack.map(symbol).join(" ") + (stackDepth > stack.length ? " …" : ""),
    ],
  ];
  const wanted = columns.filter(([, isWanted]) => isWanted);
  return {
    headings: ["Step", ...wanted.map(([heading]) => heading)],
    rows: shots.map((shot) => [String(shot.steps), ...wanted.map(([, , text]) => text(shot))]),
  };
}

/**
 * Writes the head's row of the tape like `a b[c]d`. The brackets around the head's cell replace spaces, so that cells
 * stay in their columns.
 */
function headRow(
  { left, top, width, cells, column }: TapeWindow,
  row: number,
  symbol: (cell: number) => string,
): string {
  const head = Number(column - left);
  const line = [...cells.subarray((row - top) * width, (row - top + 1) * width)];
  return line
    .map((cell, index) => (index === head ? `[${symbol(cell)}]` : (index === head + 1 ? "" : " ") + symbol(cell)))
    .join("")
    .trim();
}

export const TABLE_FORMATS = {
  Wikitext({ headings, rows }: StepTable): string {
    // Single brackets are unescaped again for readability. They make a link only if an address follows, and an
    // address's colon is still escaped.
    const code = (text: string): string =>
      `<code>${escapeWikitext(text)
        .replace(/(?<!&#91;)&#91;(?!&#91;)/g, "[")
        .replaceAll("&#93;", "]")}</code>`;
    const lines = rows.map(
      ([step, ...cells]) => `|-\n| ${[step, ...cells.map((text) => text && code(text))].join(" || ")}\n`,
    );
    return `{| class="wikitable"\n|+ ${LEGEND}\n! ${headings.join(" !! ")}\n${lines.join("")}|}\n`;
  },

  Markdown({ headings, rows }: StepTable): string {
    const code = (text: string): string => {
      const [ticks, padding] = [backticksAround(text, 1), text.includes("`") ? " " : ""];
      return text && ticks + padding + text.replaceAll("|", "\\|") + padding + ticks;
    };
    const rule = headings.map((_, index) => (index === 0 ? "---:" : "---"));
    const lines = [headings, rule, ...rows.map(([step, ...cells]) => [step, ...cells.map(code)])];
    return lines.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  },

  async LaTeX({ headings, rows }: StepTable, connection: Connection): Promise<string> {
    const texts = rows.flatMap(([, ...cells]) => cells);
    const [definitions, ...escaped] = await connection.call("latexCells", texts);
    const code = (): string => `\\texttt{${escaped.shift()}}`;
    const isLong = rows.length > MOST_ROWS_ON_A_PAGE;
    const name = isLong ? "longtable" : "tabular";
    const line = (cells: string[]): string => `  ${cells.join(" & ")} \\\\\n`;
    const size = fittingSize({ headings, rows });
    return [
      isLong ? "% Needs \\usepackage{longtable}, and two runs to line up its columns\n" : "",
      // The group keeps the table's macros from clashing with the user's own. `\frenchspacing` prevents wider spaces
      // after `.`, which would shift the cells.
      `\\begingroup\\frenchspacing${size && `\\${size}`}\n`,
      definitions,
      `${isLong ? "" : "\\noindent"}\\begin{${name}}{r${"l".repeat(headings.length - 1)}}\n`,
      line(headings),
      isLong ? "  \\hline\\endhead\n" : "  \\hline\n",
      ...rows.map(([step, ...cells]) => line([step, ...cells.map(code)])),
      `\\end{${name}}\n`,
      "\\endgroup\n",
    ].join("");
  },
};

/** Returns the largest LaTeX font size in which the table fits between the margins, or "" if the normal size fits. */
function fittingSize({ headings, rows }: StepTable): string {
  const widthOf = (heading: string, column: number): number =>
    Math.max(heading.length, ...rows.map((row) => [...(row[column] ?? "")].length));
  const letters = headings.map(widthOf).reduce((sum, width) => sum + width);
  const room = LINE_POINTS - COLUMN_GAP_POINTS * headings.length;
  return LETTER_POINTS.find(([, points]) => letters * points <= room)?.[0] ?? "tiny";
}
