import type { Corner, Snapshot, Viewport } from "./protocol.js";

/** Decides which cells each tape's view shows as the heads move. */
export class Framing {
  /** The viewport of each tape. */
  readonly #viewports: Viewport[];
  readonly #corners: Corner[] = [];

  constructor(viewports: Viewport[]) {
    this.#viewports = viewports;
  }

  /**
   * Returns the rectangle to show for a tape. A view of one row is always centred on the head. A view of
   * a plane would shake if it did that, so it is centred again only when the head reaches its edge.
   */
  follow(tape: number, { heads, row }: Snapshot): Corner & Viewport {
    const viewport = this.#viewports[tape] ?? { width: 1, height: 1 };
    const [{ span = 1 }, column, before] = [viewport, heads[tape] ?? 0n, this.#corners[tape]];
    const [width, height] = [viewport.width * span, viewport.height * span];
    const isInside = ({ left, top }: Corner): boolean =>
      column > left && column < left + BigInt(width - 1) && row > top && row < top + height - 1;
    const followed =
      before && isInside(before)
        ? before
        : { left: column - BigInt(Math.floor(width / 2)), top: row - Math.floor(height / 2) };
    this.#corners[tape] = followed;
    return { ...viewport, ...(viewport.corner ?? followed) };
  }
}
