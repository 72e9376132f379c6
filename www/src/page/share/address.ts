// The address that links and snippets point to.
import { webAddress } from "../../views/address.js";
import { siteAddress } from "../router.js";
import { readSetting, writeSetting } from "../storage.js";

const THIS_COMPUTER = /^(127\.[\d.]+|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost)$/;
const THIS_NETWORK = [
  /^(10|192\.168|169\.254|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.[\d.]+$/,
  /^\[f([cd][\da-f]{2}|e[89ab][\da-f]):/,
  /^[\w-]+$|\.(local|lan|internal|home\.arpa)$/,
];

/** Where alone an address works, unless it is public. */
export function reachOf(address: string): "this computer" | "this network" | undefined {
  const { hostname } = new URL(address);
  if (THIS_COMPUTER.test(hostname)) return "this computer";
  return THIS_NETWORK.some((pattern) => pattern.test(hostname)) ? "this network" : undefined;
}

/** A site's folder or page from what a user typed; nothing if that is no address. */
export function parseAddress(text: string): string | undefined {
  const typed = text.trim();
  const url = /\s/.test(typed)
    ? undefined
    : webAddress(/^[a-z][\w+.-]*:(?!\d)/i.test(typed) ? typed : `https://${typed}`);
  if (!url) return undefined;
  // These would end a link early in wikitext or Markdown.
  const path = url.pathname.replace(/[()[\]|']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return url.origin + (/(\/|\.html?)$/.test(path) ? path : `${path}/`);
}

/** What the user gave, where this site is not public; else what the build was given; else this site's. */
export function sharedAddress(): string {
  const remembered = reachOf(siteAddress()) ? rememberedAddress() : "";
  return parseAddress(remembered || import.meta.env.TURINGDECK_URL || "") ?? siteAddress();
}

/** For when the browser will not store it. */
let inThisTab = "";

export function rememberedAddress(): string {
  return inThisTab || (readSetting("address") ?? "");
}

export function rememberAddress(address: string): void {
  inThisTab = address;
  writeSetting("address", address);
}
