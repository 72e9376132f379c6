// An ARIA grid that draws only the rows in view, and moves the focus among its cells.
import { h } from "../../views/dom.js";

const ROW_PIXELS = 36;
/** How many rows are drawn beyond each edge of the view, so that scrolling does not uncover a gap. */
const SPARE_ROWS = 10;

/** This much of the next column is kept in view, to show that the table goes on. */
const PEEK_PIXELS = 40;

/** The place of a cell. Row 0 and column 0 hold the headers, which stay in view. */
export interface Place {
  row: number;
  column: number;
}

export interface GridContent {
  rowCount: number;
  columnCount: number;
  /** The value of `grid-template-columns` for every row. */
  widths: string;
  /** Returns what a row is drawn from. The row is drawn again only when this changes. */
  source(row: number): unknown;
  cells(row: number): HTMLElement[];
}

export class Grid {
  /** This is called when the user clicks a cell, presses Enter on it, or types a character there. */
  onOpen = (_typed?: string): void => {};
  onDelete = (): void => {};
  /** This is called after rows have been drawn. */
  onDrawn = (): void => {};
  readonly #body = h("div", { role: "rowgroup", class: "rows" });
  readonly element: HTMLElement;
  readonly #drawn = new Map<number, { source: unknown; element: HTMLElement }>();
  #content: GridContent | undefined;
  /** The cell that Tab leads to. Its row is always drawn, so that scrolling does not lose the focus. */
  #active: Place = { row: 1, column: 1 };
  #tabStop: HTMLElement | undefined;

  constructor(label: string) {
    this.element = h("div", { class: "scroller", role: "grid", "aria-label": label }, this.#body);
    this.element.style.setProperty("--row", `${ROW_PIXELS}px`);
    this.element.addEventListener("scroll", () => this.draw());
    this.element.addEventListener("focusin", (event) => this.#activate(event));
    this.element.addEventListener("click", (event) => this.#activate(event) && this.onOpen());
    this.element.addEventListener("keydown", (event) => this.#press(event));
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  get active(): Place {
    return this.#active;
  }

  get activeCell(): HTMLElement | undefined {
    return this.#tabStop;
  }

  /** The first and the last row below the headers that are drawn at this scroll position. */
  get rowsInView(): [first: number, last: number] {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.floor(scrollTop / ROW_PIXELS) - SPARE_ROWS;
    return [Math.max(first, 1), Math.ceil((scrollTop + clientHeight) / ROW_PIXELS) + SPARE_ROWS];
  }

  setContent(content: GridContent, active: Place): void {
    this.#content = content;
    this.#active = this.#within(active);
    this.element.setAttribute("aria-rowcount", String(content.rowCount));
    this.element.setAttribute("aria-colcount", String(content.columnCount));
    this.element.style.setProperty("--columns", content.widths);
    this.#body.style.height = `${content.rowCount * ROW_PIXELS}px`;
    for (const drawn of this.#drawn.values()) drawn.source = Symbol("outdated");
    this.draw();
  }

  cellAt({ row, column }: Place): HTMLElement | undefined {
    const cells = this.#drawn.get(row)?.element.children;
    // A row's last cell may span the remaining columns.
    return cells?.[Math.min(column, cells.length - 1)] as HTMLElement | undefined;
  }

  /** Moves the focus to a cell, and scrolls it into view. */
  focus(place = this.#active): void {
    this.#active = this.#within(place);
    this.reveal(this.#active);
    this.#tabStop?.focus({ preventScroll: true });
  }

  /** Scrolls a cell out from under the headers and into view. The page itself does not scroll. */
  reveal({ row, column }: Place): void {
    const view = this.element;
    const nearest = (now: number, least: number, most: number): number => Math.min(Math.max(now, least), most);
    if (row > 0)
      view.scrollTop = nearest(view.scrollTop, (row + 1) * ROW_PIXELS - view.clientHeight, (row - 1) * ROW_PIXELS);
    this.draw();
    const [header, cell] = [this.cellAt({ row, column: 0 }), this.cellAt({ row, column })];
    if (!header || !cell || cell === header) return;
    const { offsetLeft: left, offsetWidth: width } = cell;
    view.scrollLeft = nearest(
      view.scrollLeft,
      left + width + PEEK_PIXELS - view.clientWidth,
      left - header.offsetWidth,
    );
  }

  draw(): void {
    const content = this.#content;
    if (!content) return;
    const hadFocus = this.element.contains(document.activeElement);
    const [first, last] = this.rowsInView;
    const wanted = new Set([0, this.#active.row]);
    for (let row = first; row <= Math.min(last, content.rowCount - 1); row++) wanted.add(row);
    for (const [row, { source, element }] of this.#drawn) {
      if (wanted.has(row) && source === content.source(row)) continue;
      element.remove();
      this.#drawn.delete(row);
    }
    // The rows that stay are not moved, since moving an element takes the focus from it.
    let previous: HTMLElement | undefined;
    for (const row of [...wanted].sort((a, b) => a - b)) {
      const drawn = this.#drawn.get(row) ?? { source: content.source(row), element: rowElement(content, row) };
      if (!this.#drawn.has(row))
        this.#body.insertBefore(drawn.element, previous ? previous.nextSibling : this.#body.firstChild);
      this.#drawn.set(row, drawn);
      previous = drawn.element;
    }
    this.#moveTabStop();
    if (hadFocus && !this.element.contains(document.activeElement)) this.#tabStop?.focus({ preventScroll: true });
    this.onDrawn();
  }

  #within({ row, column }: Place): Place {
    const { rowCount = 1, columnCount = 1 } = this.#content ?? {};
    return { row: Math.max(Math.min(row, rowCount - 1), 0), column: Math.max(Math.min(column, columnCount - 1), 0) };
  }

  #moveTabStop(): void {
    if (this.#tabStop) this.#tabStop.tabIndex = -1;
    this.#tabStop = this.cellAt(this.#active);
    if (this.#tabStop) this.#tabStop.tabIndex = 0;
  }

  /** Makes the cell in which an event happened the active one, and returns whether there was such a cell. */
  #activate(event: Event): boolean {
    const path = event.composedPath();
    for (const [row, { element }] of this.#drawn) {
      if (!path.includes(element)) continue;
      const column = [...element.children].findIndex((cell) => path.includes(cell));
      if (column < 0) return false;
      if (element.children[column] !== this.#tabStop) this.#active = { row, column };
      this.#moveTabStop();
      return true;
    }
    return false;
  }

  #press(event: KeyboardEvent): void {
    const { key } = event;
    const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    const destination = event.altKey ? undefined : this.#destination(key, isCommand);
    if (destination) this.focus(destination);
    else if (isCommand) return;
    else if (key === "Delete" || key === "Backspace") this.onDelete();
    else if (key === "Enter" || key === " " || key === "F2") this.onOpen();
    else if ([...key].length === 1) this.onOpen(key);
    else return;
    event.preventDefault();
  }

  #destination(key: string, isCommand: boolean): Place | undefined {
    const { row, column } = this.#active;
    const page = Math.max(Math.floor(this.element.clientHeight / ROW_PIXELS) - 1, 1);
    const lastCell = (this.#drawn.get(row)?.element.children.length ?? 1) - 1;
    return {
      ArrowUp: { row: row - 1, column },
      ArrowDown: { row: row + 1, column },
      ArrowLeft: { row, column: Math.min(column, lastCell) - 1 },
      ArrowRight: { row, column: column < lastCell ? column + 1 : column },
      PageUp: { row: Math.max(row - page, 1), column },
      PageDown: { row: row + page, column },
      Home: { row: isCommand ? 1 : row, column: 0 },
      End: { row: isCommand ? Number.POSITIVE_INFINITY : row, column: Number.POSITIVE_INFINITY },
    }[key];
  }
}

function rowElement(content: GridContent, row: number): HTMLElement {
  const cells = content.cells(row);
  for (const cell of cells) cell.tabIndex = -1;
  const element = h("div", { role: "row", "aria-rowindex": row + 1 }, ...cells);
  element.style.top = `${row * ROW_PIXELS}px`;
  return element;
}
