/**
 * Parses an http or https address, and returns `undefined` for any other text. It catches the error because Safari 16
 * has no `URL.canParse`.
 */
export function webAddress(text: string, base?: string): URL | undefined {
  try {
    const url = new URL(text, base);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}
