// The Share dialog's tabs that export a range of steps as a GIF or a table, for pages that cannot run a widget.
import { coalesce } from "../../client/coalesce.js";
import type { Connection } from "../../client/connection.js";
import { button } from "../../views/buttons.js";
import { formatCount, plural } from "../../views/counts.js";
import { type Child, h, sentence, setChildren, VERBATIM, withCode } from "../../views/dom.js";
import { download } from "../../views/transfer.js";
import type { Excerpt, ExcerptOrder } from "../../worker/excerpt.js";
import { LatestTask } from "../../worker/latest-task.js";
import type { Panel } from "../tabs.js";
import { givenName } from "../work.js";
import { gifLimits } from "./gif-size.js";
import { escapeWikitext } from "./markup.js";
import { about, type Shared, snippet } from "./parts.js";
import { LEGEND, stepTable, TABLE_FORMATS } from "./step-table.js";

const TABLE_LIMITS = { mostSnapshots: 501, width: 41, height: 1 };

/** The first and last step to export, as the user typed them. The GIF tab and the table tab share one range. */
export interface StepRange {
  from: string;
  to: string;
}

interface ExcerptFormat {
  limits: Omit<ExcerptOrder, "from" | "to">;
  options?: Child;
  make(excerpt: Excerpt, isWanted: () => boolean): Child[] | Promise<Child[]>;
}

export function excerptPanels(shared: Shared, range: StepRange, connection: Connection): Record<string, Panel> {
  const format = h("select", {}, ...Object.keys(TABLE_FORMATS).map((name) => h("option", {}, name)));
  const table: ExcerptFormat = {
    limits: TABLE_LIMITS,
    options: h("label", { class: "check" }, "Format", format),
    make: async (excerpt) => [
      snippet(
        "Table",
        await TABLE_FORMATS[format.value as keyof typeof TABLE_FORMATS](stepTable(excerpt), connection),
        12,
      ),
      about(LEGEND),
    ],
  };
  const gif: ExcerptFormat = {
    limits: shared.layout ? gifLimits(shared.layout) : TABLE_LIMITS,
    make: (excerpt, isWanted) => gifParts(shared, excerpt, isWanted),
  };
  return {
    GIF: rangePanel(shared, range, connection, gif),
    "Table of steps": rangePanel(shared, range, connection, table),
  };
}

function rangePanel(
  { work, chosenRules }: Shared,
  range: StepRange,
  connection: Connection,
  excerptFormat: ExcerptFormat,
): Panel {
  const fields = { from: h("input", { class: "count", ...VERBATIM }), to: h("input", { class: "count", ...VERBATIM }) };
  const status = h("p", { class: "about", role: "status" });
  const result = h("div", { class: "stack flush" });
  const making = new LatestTask();
  const make = coalesce(async () => {
    const { signal } = making;
    const isWanted = (): boolean => !signal.aborted && result.isConnected;
    try {
      const [from, to] = [
        await connection.call("parseCount", range.from),
        await connection.call("parseCount", range.to),
      ];
      const excerpt = await connection.call(
        "takeExcerpt",
        work,
        chosenRules,
        { ...excerptFormat.limits, from, to },
        signal,
      );
      const parts = isWanted() ? await excerptFormat.make(excerpt, isWanted) : [];
      if (!isWanted()) return;
      setChildren(result, parts);
      setChildren(status, [`${describe(excerpt)}.`]);
    } catch (error) {
      if (isWanted())
        setChildren(status, [h("span", { class: "fault" }, ...withCode(sentence((error as Error).message)))]);
    }
  });
  const restart = (): void => {
    making.start();
    setChildren(status, ["Running…"]);
    setChildren(result, []);
    make();
  };
  const oninput = (): void => {
    Object.assign(range, { from: fields.from.value, to: fields.to.value });
    restart();
  };
  const choices = h(
    "div",
    { class: "row wrap", oninput },
    h("label", { class: "check" }, "From step", fields.from),
    h("label", { class: "check" }, "To step", fields.to),
    excerptFormat.options,
  );
  return {
    element: h("div", { class: "stack" }, choices, status, result),
    setVisible: (isVisible) => {
      [fields.from.value, fields.to.value] = [range.from, range.to];
      if (isVisible) restart();
      else making.cancel();
    },
  };
}

function describe({ shots, stride }: Excerpt): string {
  const last = shots.at(-1) ?? shots[0];
  const pace = stride > 1n ? `, ${plural(stride, "step")} at a time` : "";
  return `Steps ${formatCount(shots[0].steps)} to ${formatCount(last.steps)}${last.status === "running" ? "" : " (the end)"}${pace}`;
}

async function gifParts({ name, link }: Shared, excerpt: Excerpt, isWanted: () => boolean): Promise<Child[]> {
  const { drawGif } = await import("./gif.js").catch(() => {
    throw new Error("this part could not load; check the connection, then reload");
  });
  const gif = await drawGif(excerpt, isWanted);
  if (!gif) return [];
  // The file name keeps only characters that MediaWiki and every file system leave unchanged.
  const words = givenName(name)
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{N}-]+/gu, " ")
    .trim();
  // File names in a wiki must be unique, so an unnamed machine is named after the checksum at the end of its link.
  const file = `Turing machine ${[...words].slice(0, 50).join("").trim() || link.slice(-6)}.gif`;
  const caption = `${escapeWikitext(givenName(name) || "A Turing machine")}. ${describe(excerpt)}.`;
  const alt = "The tape, the head and the state at each step";
  const address = URL.createObjectURL(gif.file);
  const picture = h("img", {
    src: address,
    alt,
    width: gif.width,
    height: gif.height,
    onload: () => URL.revokeObjectURL(address),
  });
  return [
    h(
      "div",
      { class: "row wrap film" },
      picture,
      button("Save GIF", () => download(file, gif.file, "image/gif"), "strong"),
    ),
    about(`In a wiki, upload it as \`${file}\` at \`Special:Upload\`, then paste this.`),
    snippet("GIF wikitext", `[[File:${file}|frame|none|alt=${alt}|${caption} [${link} Run this program].]]`),
  ];
}
