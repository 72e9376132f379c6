import { h } from "../views/dom.js";

export interface Panel {
  element: HTMLElement;
  /** Tells the panel whether its tab is selected, so that it can stop working while it is hidden. */
  setVisible?(visible: boolean): void;
}

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function tabs(
  label: string,
  panels: Record<string, Panel>,
  first = "",
  onChosen = (_name: string): void => {},
): HTMLElement & { show(name: string): void } {
  const entries = Object.entries(panels).map(([name, panel], index) => {
    const id = `${label}-${index}`.replaceAll(" ", "-");
    const tab = h(
      "button",
      { type: "button", role: "tab", id, "aria-controls": `${id}-panel`, onclick: () => select(index) },
      name,
    );
    return {
      tab,
      panel,
      frame: h("div", { role: "tabpanel", id: `${id}-panel`, "aria-labelledby": id }, panel.element),
    };
  });
  const select = (chosen: number): void => {
    entries.forEach(({ tab, panel, frame }, index) => {
      tab.setAttribute("aria-selected", String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      frame.hidden = index !== chosen;
      panel.setVisible?.(index === chosen);
      if (index === chosen) onChosen(tab.textContent);
    });
  };
  const onkeydown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    const next = (entries.findIndex(({ tab }) => tab === event.target) + step + entries.length) % entries.length;
    select(next);
    entries[next]?.tab.focus();
  };
  const show = (name: string): void => select(Math.max(Object.keys(panels).indexOf(name), 0));
  show(first);
  const list = h("div", { role: "tablist", "aria-label": label, onkeydown }, ...entries.map(({ tab }) => tab));
  return Object.assign(h("div", { class: "tabs" }, list, ...entries.map(({ frame }) => frame)), { show });
}
