import type { ExcerptOrder } from "../../worker/excerpt.js";
import type { Layout } from "../../worker/protocol.js";

/** The limit on a GIF's width × height × frames. MediaWiki does not animate the thumbnail of a larger GIF. */
const MOST_PIXELS = 12_500_000;

export const MARGIN = 10;
export const CAPTION_HEIGHT = 30;
const STACK_HEIGHT = 22;
export const TAPE_GAP = 8;

/** Returns the GIF's height in pixels when each tape is `tapePixels` high. */
export function heightWith({ tapes, usesStack }: Layout, tapePixels: number): number {
  return tapes * (tapePixels + TAPE_GAP) - TAPE_GAP + CAPTION_HEIGHT + (usesStack ? STACK_HEIGHT : 0) + 2 * MARGIN;
}

/**
 * Returns the largest size of one tape in a GIF, in cells and in pixels, and the most frames that the GIF may then
 * have.
 */
export function gifLimits(
  layout: Layout,
): Omit<ExcerptOrder, "from" | "to"> & { pixels: { width: number; height: number } } {
  const [width, height, pixels] =
    layout.tape === "plane" ? [100, 100, { width: 300, height: 300 }] : [27, 1, { width: 486, height: 36 }];
  const area = (pixels.width + 2 * MARGIN) * heightWith(layout, pixels.height);
  return { width, height, pixels, mostSnapshots: Math.ceil(MOST_PIXELS / area) - 1 };
}
