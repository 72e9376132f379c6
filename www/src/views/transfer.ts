// Helpers that read files, download files and copy text.
import { h } from "./dom.js";

/**
 * Reads at most 17 MiB of a file. That is a little more than the core accepts, so the core still reports a huge file as
 * too large.
 */
export async function bytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, 17 << 20).arrayBuffer());
}

export function download(name: string, content: BlobPart, type = "text/plain"): void {
  const url = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href: url, download: name.replace(/[\\/:*?"<>|\p{Cc}]/gu, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function downloadPng(name: string, canvas: HTMLCanvasElement): void {
  canvas.toBlob((blob) => blob && download(`${name}.png`, blob, "image/png"));
}

/** Copies text to the clipboard, and returns whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
