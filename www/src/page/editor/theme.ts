import { EditorView } from "@codemirror/view";
import { ROLES } from "../../views/symbols.js";

const popup = {
  border: "1px solid var(--edge)",
  borderRadius: "6px",
  background: "var(--card)",
  color: "var(--ink)",
  boxShadow: "0 4px 14px #0003",
};
const underline = (colour: string) => ({
  backgroundImage: "none",
  paddingBottom: "0",
  textDecoration: `underline wavy var(--${colour})`,
  textUnderlineOffset: "3px",
});

export const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none", boxShadow: "inset 0 2px var(--state)" },
  ".cm-scroller": {
    font: "var(--touch-text, 14px) / 21px var(--mono)",
    fontVariantLigatures: "none",
    overflow: "auto",
  },
  ".cm-content": { padding: "8px 0", caretColor: "var(--accent)" },
  ".cm-line": { padding: "0 12px 0 6px" },
  ".cm-placeholder": { color: "var(--muted)", display: "inline", whiteSpace: "pre-wrap" },
  ".cm-gutters": {
    border: "none",
    background: "none",
    color: "var(--muted)",
    cursor: "pointer",
    fontSize: "12px",
  },
  ".cm-lineNumbers .cm-gutterElement": {
    position: "relative",
    minWidth: "42px",
    padding: "0 8px 0 18px",
    boxSizing: "border-box",
  },
  ".cm-lineNumbers .cm-gutterElement:is(.breakpoint, :hover)::before": {
    content: '""',
    position: "absolute",
    top: "6px",
    left: "6px",
    width: "9px",
    height: "9px",
    borderRadius: "50%",
    background: "var(--accent)",
  },
  ".cm-lineNumbers .cm-gutterElement:not(.breakpoint):hover::before": { opacity: "0.3" },
  ".next-rule": {
    borderRadius: "3px",
    background: "var(--glow)",
    boxShadow: "0 0 0 2px var(--glow), 0 3px 0 0 var(--accent)",
  },
  ".changed": {
    borderRadius: "3px",
    background: "color-mix(in srgb, var(--good) 14%, transparent)",
    boxShadow: "0 0 0 1.5px var(--good)",
  },
  ".cm-content .cm-trailingSpace": {
    background: "radial-gradient(circle, var(--edge) 1px, transparent 1.5px) 0 50% / 1ch 100%",
  },
  ".unfired": {
    borderBottom: "2px dotted var(--muted)",
    background: "color-mix(in srgb, var(--edge) 18%, transparent)",
  },
  ".use, .cm-content .cm-searchMatch": {
    borderRadius: "2px",
    backgroundColor: "transparent",
    boxShadow: "0 0 0 1.5px var(--state)",
  },
  ".cm-content .cm-searchMatch.cm-searchMatch-selected": {
    backgroundColor: "var(--glow)",
    boxShadow: "0 0 0 2px var(--accent)",
  },
  ...Object.fromEntries(ROLES.map((role) => [`.${role}`, { color: `var(--${role})` }])),
  ".symbol, .special, .keyword": { fontWeight: "600" },
  ".cm-tooltip": { ...popup, maxWidth: "min(440px, 90vw)", overflow: "hidden" },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--line)" },
  ".cm-tooltip-autocomplete > ul > li[aria-selected]": { background: "var(--accent)", color: "var(--on-accent)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".explanation, .cm-diagnostic": { padding: "6px 10px", overflowWrap: "anywhere" },
  code: { padding: "0 3px", borderRadius: "3px", background: "var(--paper)", font: "13px var(--mono)" },
  ".fix": {
    display: "block",
    margin: "6px 0 2px",
    padding: "3px 10px",
    border: "1px solid var(--edge)",
    borderRadius: "6px",
    background: "var(--card)",
    color: "inherit",
    font: "inherit",
    textAlign: "left",
    cursor: "pointer",
  },
  ".fix:hover": { background: "var(--glow)" },
  ".cm-lintRange-error": underline("bad"),
  ".cm-lintRange-warning": underline("warning"),
});
