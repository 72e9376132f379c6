import { h, setText, svg } from "./dom.js";
import { copy, download } from "./transfer.js";

/** The SVG path of each icon, drawn on a 16 by 16 grid. */
const ICONS = {
  play: "M5 3v10l8-5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  step: "M4 4v8l6-4zM12.5 4v8",
  back: "M12 4v8L6 8zM3.5 4v8",
  reset: "M3 8a5 5 0 1 0 1.6-3.7M3.5 2v3h3",
  finish: "M2.5 4l4 4-4 4M7 4l4 4-4 4M13.5 4v8",
  follow: "M8 1.5v3M8 11.5v3M1.5 8h3M11.5 8h3M8 4.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  maximise: "M9.5 3H13v3.5M13 3 9 7M6.5 13H3V9.5M3 13l4-4",
  restore: "M13 7H9V3M9 7l4.5-4.5M3 9h4v4M7 9l-4.5 4.5",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  more: "M3 8h.5M7.75 8h.5M12.5 8h.5",
  up: "M4 10l4-4 4 4",
  down: "M4 6l4 4 4-4",
  close: "M4 4l8 8M12 4l-8 8",
  theme: "M13.5 9.5a5.75 5.75 0 1 1-7-7 5 5 0 0 0 7 7z",
  share: "M8 10V2M5 5l3-3 3 3M3 9v4.5h10V9",
};

export type Icon = keyof typeof ICONS;

export function icon(name: Icon): SVGElement {
  return svg(
    "svg",
    { class: `icon ${name}`, viewBox: "0 0 16 16", "aria-hidden": "true" },
    svg("path", { d: ICONS[name] }),
  );
}

export function button(label: string, onclick: () => unknown, kind = ""): HTMLButtonElement {
  return h("button", { type: "button", class: kind, onclick }, label);
}

/** Returns a button that copies `text()`. If the browser refuses to copy, the button downloads the text as `file`. */
export function copyButton(label: string, file: string, text: () => string, kind = ""): HTMLButtonElement {
  const element = button(
    label,
    async () => {
      if (await copy(text())) setText(element, "Copied");
      else download(file, text());
      setTimeout(() => setText(element, label), 2000);
    },
    kind,
  );
  return element;
}

/**
 * Returns a button with an icon and a label. A style sheet may hide the label, but screen readers still announce it.
 */
export function iconButton(name: Icon, label: string, onclick: () => unknown, kind = "bare"): HTMLButtonElement {
  return h(
    "button",
    { type: "button", class: kind, title: label, onclick },
    icon(name),
    h("span", { class: "label" }, label),
  );
}
