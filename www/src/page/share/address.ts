// Chooses the site address that shared links and snippets point to.
import { webAddress } from "../../views/address.js";
import { siteAddress } from "../router.js";
import { readSetting, writeSetting } from "../storage.js";

const THIS_COMPUTER = /^(127\.[\d.]+|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost)$/;
const THIS_NETWORK = [
  /^(10|192\.168|169\.254|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.[\d.]+$/,
  /^\[f([cd][\da-f]{2}|e[89ab][\da-f]):/,
  /^[\w-]+$|\.(local|lan|internal|home\.arpa)$/,
];

/**
 * Returns the only place from which a local or private address can be reached, or `undefined` if the address is public.
 */
export function reachOf(address: string): "this computer" | "this network" | undefined {
  const { hostname } = new URL(address);
  if (THIS_COMPUTER.test(hostname)) return "this computer";
  return THIS_NETWORK.some((pattern) => pattern.test(hostname)) ? "this network" : undefined;
}

/**
 * Turns what a user typed into the address of a site's folder or page. Returns `undefined` if it is not a web address.
 */
export function parseAddress(text: string): string | undefined {
  const typed = text.trim();
  const url = /\s/.test(typed)
    ? undefined
    : webAddress(/^[a-z][\w+.-]*:(?!\d)/i.test(typed) ? typed : `https://${typed}`);
  if (!url) return undefined;
  // These characters are percent-encoded, because they would end a link early in wikitext or Markdown.
  const path = url.pathname.replace(/[()[\]|']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return url.origin + (/(\/|\.html?)$/.test(path) ? path : `${path}/`);
}

/**
 * Returns the first of these that applies: the address that the user entered (if this site is not public), the
 * `TURINGDECK_URL` of the build, or this site's own address.
 */
export function sharedAddress(): string {
  const remembered = reachOf(siteAddress()) ? rememberedAddress() : "";
  return parseAddress(remembered || import.meta.env.TURINGDECK_URL || "") ?? siteAddress();
}

/** The address that the user entered in this tab. It is kept here too, in case the browser blocks storage. */
let inThisTab = "";

export function rememberedAddress(): string {
  return inThisTab || (readSetting("address") ?? "");
}

export function rememberAddress(address: string): void {
  inThisTab = address;
  writeSetting("address", address);
}
