import type { Conversion, Language } from "../api/types.js";
import { coalesce } from "../client/coalesce.js";
import type { Connection } from "../client/connection.js";
import { button } from "../views/buttons.js";
import { h, sentence, setChildren, withCode } from "../views/dom.js";
import { LANGUAGE_IDS, LANGUAGES } from "../views/languages.js";
import { describeProblem } from "../views/problems.js";
import type { Work } from "../worker/protocol.js";
import { openDialog } from "./dialog.js";
import type { FilePositions } from "./drawing/file-positions.js";
import { downloadProgram } from "./files.js";
import type { Router } from "./router.js";
import { blankWork } from "./work.js";
import type { Opening, Workspace } from "./workspace.js";

const MOST_NOTES = 200;

/** Opens a dialog that shows the program converted to another language, and offers to open or download the result. */
export function showConvert(
  workspace: Workspace,
  router: Router,
  connection: Connection,
  filePositions: FilePositions,
): void {
  const { name, work } = workspace;
  const options = LANGUAGE_IDS.filter((id) => id !== work.language).map((id) =>
    h("option", { value: id, selected: id === pairedLanguage(work.language) }, LANGUAGES[id].name),
  );
  const target = h("select", { onchange: () => update() }, ...options);
  const padding = h("input", { type: "number", min: 0, max: 1e7, placeholder: "1000", oninput: () => update() });
  const paddingLabel = h("label", { class: "check" }, "Blanks at each end", padding);
  const text = h("textarea", { readonly: true, rows: 12, wrap: "off", "aria-label": "Converted program" });
  const notes = h("ul", { class: "notes", "aria-label": "Notes", "aria-live": "polite" });
  let converted: Opening | undefined;
  const save = button(
    "Download the result",
    () => converted && downloadProgram({ name: originalName(name), work: converted.work }),
  );
  const open = (): void => {
    dialog.close();
    if (converted) router.showNew(converted);
  };
  const accept = button("Open as a new document", open, "primary");
  const update = coalesce(async () => {
    const language = target.value as Language;
    paddingLabel.hidden = !LANGUAGES[language].isBounded;
    accept.disabled = save.disabled = true;
    const cells = padding.value && padding.validity.valid ? padding.valueAsNumber : undefined;
    const conversion = await connection.call("convert", work, language, cells);
    // A JFLAP file holds positions, so it gets those on screen even if the user has not moved a state.
    const positions = language === "jflap" ? await filePositions.onScreen(work) : work.positions;
    converted = {
      name: `${originalName(name)} in ${LANGUAGES[language].name}`,
      work: await filePositions.placed(convertedWork({ ...work, positions }, language, conversion)),
    };
    setChildren(notes, describe(conversion, converted.work.tests.length < work.tests.length));
    text.value = converted.work.source;
    text.hidden = accept.disabled = save.disabled = conversion.source === undefined;
  });
  const dialog = openDialog(
    "Convert",
    h("div", { class: "row wrap" }, h("label", { class: "check" }, "Convert to", target), paddingLabel),
    text,
    notes,
    h("div", { class: "row wrap end" }, save, accept),
  );
  update();
}

/** Returns the language that a drawing tool's format is edited as (tms for JFLAP), or the reverse (JFLAP for tms). */
function pairedLanguage(language: Language): Language | undefined {
  return LANGUAGES[language].editAs ?? LANGUAGE_IDS.find((id) => LANGUAGES[id].editAs === language);
}

/** Returns a document's name without the ending, such as " in tau", that an earlier conversion added. */
function originalName(name: string): string {
  const endings = LANGUAGE_IDS.map((id) => ` in ${LANGUAGES[id].name}`);
  const ending = endings.find((ending) => name.endsWith(ending));
  return ending ? name.slice(0, -ending.length) : name;
}

/**
 * Returns the work for the converted document. Tests are kept only between paired languages, such as JFLAP and tms,
 * because only those write their tapes and give their verdicts in the same way.
 */
function convertedWork(work: Work, language: Language, conversion: Conversion): Work {
  const newNames = new Map(conversion.renamedStates);
  const renamed = (state: string): string => newNames.get(state) ?? state;
  const keepsTests = language === pairedLanguage(work.language) && conversion.renamedSymbols.length === 0;
  return {
    ...blankWork(language),
    source: conversion.source ?? "",
    input: conversion.input ?? null,
    speed: work.speed,
    positions: work.positions.map(([state, x, y]) => [renamed(state), x, y]),
    tests: (keepsTests ? work.tests : []).map((test) =>
      test.expects === "state" ? { ...test, expected: renamed(test.expected) } : test,
    ),
  };
}

function describe({ source, diagnostics, notes }: Conversion, dropsTests: boolean): HTMLElement[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const shown = notes.slice(0, MOST_NOTES);
  if (notes.length > MOST_NOTES) shown.push(`and ${notes.length - MOST_NOTES} more`);
  if (dropsTests && source !== undefined) shown.push("the tests stay with the original");
  return [
    ...errors.map((error) => h("li", { class: "error" }, ...withCode(`Cannot convert. ${describeProblem(error)}`))),
    ...shown.map((note) => h("li", {}, ...withCode(sentence(note)))),
  ];
}
