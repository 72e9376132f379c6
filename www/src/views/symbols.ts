/** The colours of tape symbols. They are mid-tones, so that they show on both light and dark backgrounds. */
export const INKS = ["#2a8c96", "#e0a43a", "#8468cc", "#60a454", "#d06898", "#4c80d8", "#a47c58", "#88909c"];

/** The names of the syntax highlighting roles, in the order of `Role` in src/lang/builder.rs. */
export const ROLES = ["comment", "keyword", "state", "symbol", "special", "move", "text"] as const;

export function ink(cell: number): string {
  return INKS[(cell - 1) % INKS.length] ?? "transparent";
}

/**
 * Replaces control characters with visible signs such as ␀. XML cannot hold control characters, and a page would not
 * show them.
 */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, (c) =>
    c < " " ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : "\ufffd",
  );
}

/** Returns the text to draw in a cell. A space that is not the blank symbol is drawn as ␣, to tell the two apart. */
export function glyph(symbols: string[], cell: number): string {
  const text = symbols[cell] ?? "";
  return text === " " && cell !== 0 ? "␣" : visible(text);
}

export function spoken(symbols: string[], cell: number): string {
  return glyph(symbols, cell).trim() || "blank";
}
