// Detects whether the page around a widget is light or dark.

/** A page's theme. The empty string means that the page follows the reader's system setting. */
type Theme = "light" | "dark" | "";

const MEDIAWIKI_THEMES: Record<string, Theme> = {
  "skin-theme-clientpref-day": "light",
  "skin-theme-clientpref-night": "dark",
  "skin-theme-clientpref-os": "",
};

/**
 * Returns the theme of the page around `host`. `probe` is used to measure colours, so it must be in the page and show
 * no text.
 */
export function themeAround(host: Element, probe: HTMLElement): Theme {
  for (const name of document.documentElement.classList) {
    const theme = MEDIAWIKI_THEMES[name];
    if (typeof theme === "string") return theme;
  }
  for (let element: Element | undefined = host; element; element = parentOf(element)) {
    const { lightness, alpha } = measure(getComputedStyle(element).backgroundColor, probe);
    if (alpha > 0.5) return lightness > 0.5 ? "light" : "dark";
  }
  // No ancestor has a solid background colour, so the theme is guessed from the text: light text means a dark page.
  return measure(getComputedStyle(host).color, probe).lightness > 0.5 ? "dark" : "light";
}

function parentOf({ parentNode }: Element): Element | undefined {
  return parentNode instanceof ShadowRoot ? parentNode.host : parentNode instanceof Element ? parentNode : undefined;
}

/**
 * Returns the lightness and opacity of a CSS colour. The colour is mixed with itself, because the browser then reports
 * any kind of colour as `color(srgb r g b / a)`.
 */
function measure(colour: string, probe: HTMLElement): { lightness: number; alpha: number } {
  probe.style.color = `color-mix(in srgb, ${colour}, ${colour})`;
  const numbers = getComputedStyle(probe).color.match(/-?[\d.]+(e-\d+)?/g) ?? [];
  const [red = 0, green = 0, blue = 0, alpha = 1] = numbers.map(Number);
  return { lightness: 0.3 * red + 0.59 * green + 0.11 * blue, alpha };
}

/** Calls `changed` whenever the page may have changed its theme, until `signal` aborts. */
export function watchTheme(changed: () => void, signal: AbortSignal): void {
  const roots: EventTarget[] = [document.documentElement, document.body];
  const observer = new MutationObserver(changed);
  for (const root of roots) observer.observe(root as Node, { attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, { signal });
  // A page that fades between themes has its new colours only when the transition ends.
  document.addEventListener("transitionend", ({ target }) => target && roots.includes(target) && changed(), { signal });
}
