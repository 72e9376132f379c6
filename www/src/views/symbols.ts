/** Mid-tones, which show on light and on dark. */
export const INKS = ["#2a8c96", "#e0a43a", "#8468cc", "#60a454", "#d06898", "#4c80d8", "#a47c58", "#88909c"];

/** By the role's number in src/lang/builder.rs. */
export const ROLES = ["comment", "keyword", "state", "symbol", "special", "move", "text"] as const;

export function ink(cell: number): string {
  return INKS[(cell - 1) % INKS.length] ?? "transparent";
}

/** Control characters as their pictures. XML cannot hold them, and a page would show nothing. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, (c) =>
    c < " " ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : "\ufffd",
  );
}

/** What a cell shows. A space that is not the blank has to look different from it. */
export function glyph(symbols: string[], cell: number): string {
  const text = symbols[cell] ?? "";
  return text === " " && cell !== 0 ? "␣" : visible(text);
}

export function spoken(symbols: string[], cell: number): string {
  return glyph(symbols, cell).trim() || "blank";
}
