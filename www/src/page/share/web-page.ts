// Builds a single HTML file that runs a machine with no network. docs/formats.md describes the file.
import { wasmFile } from "../../client/wasm.js";
import { reachOf } from "./address.js";
import { escapeText } from "./markup.js";
import type { Shared } from "./parts.js";
import { pre } from "./snippets.js";
import { STANDALONE_SCRIPT } from "./standalone.js";

const POLICY =
  "default-src 'none'; script-src data: 'wasm-unsafe-eval'; worker-src blob:; connect-src data:; style-src 'unsafe-inline'";
const STYLE =
  ":root { color-scheme: light dark } body { max-width: 860px; margin: 24px auto; padding: 0 12px; font-family: system-ui, sans-serif } h1 { font-size: 22px }";

/**
 * Returns the HTML of a saved web page, with the widget's script and wasm inlined. It throws if either cannot be
 * fetched.
 */
export async function webPage({ name, work, site, link }: Shared): Promise<string> {
  const [script, wasm] = await Promise.all([
    dataAddress(STANDALONE_SCRIPT, "text/javascript;charset=utf-8"),
    dataAddress(wasmFile("full").address, "application/wasm"),
  ]);
  const playground = reachOf(site) ? "" : ` playground="${escapeText(site)}"`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(name)}</title>
<style>${STYLE}</style>
<h1>${escapeText(name)}</h1>
<turing-deck link="${new URL(link).hash}" views="program input tape controls output diagram"${playground}>${pre(work.source)}</turing-deck>
<script src="${script}" data-wasm="${wasm}"></script>
</html>
`;
}

/** Returns the permalink's fragment from a saved web page, or `undefined` if the text is not such a page. */
export function linkInWebPage(text: string): string | undefined {
  return text.startsWith("<!doctype html>") ? /^<turing-deck link="(#v\d+\.\w+)"/m.exec(text)?.[1] : undefined;
}

async function dataAddress(address: string, type: string): Promise<string> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave status ${response.status}`);
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([await response.arrayBuffer()], { type }));
  await new Promise((resolve, reject) => Object.assign(reader, { onload: resolve, onerror: reject }));
  return String(reader.result);
}
