// The playground's entry point, which creates its parts and connects them.
import type { Language } from "../api/types.js";
import { Connection } from "../client/connection.js";
import { wasmFile } from "../client/wasm.js";
import { Deck } from "../views/deck.js";
import { h } from "../views/dom.js";
import { LANGUAGE_IDS, LANGUAGES } from "../views/languages.js";
import { fadeWhileOutdated } from "../views/outdated.js";
import CoreWorker from "../worker/main.ts?worker";
import { changesProgram, isSameJob } from "../worker/program-text.js";
import type { Range } from "../worker/protocol.js";
import { MachineEditor } from "./building/machine-editor.js";
import { CellEditor } from "./cell-editor.js";
import { showConvert } from "./convert.js";
import { diagramPanel } from "./diagram.js";
import { EditorPane } from "./editor/pane.js";
import { downloadProgram, Files } from "./files.js";
import { header } from "./header.js";
import { showDocuments, showExamples } from "./library.js";
import { ListOffer } from "./list/offer.js";
import { machineCard } from "./machine-card.js";
import { noticeBoard, notify } from "./notices.js";
import { keepForOffline } from "./offline.js";
import { Panes } from "./panes.js";
import { referencePanel } from "./reference.js";
import { Router } from "./router.js";
import { share } from "./share/dialog.js";
import { spacetimePanel } from "./spacetime.js";
import { StartOffer } from "./start-offer.js";
import { TablePanel } from "./table/panel.js";
import { tabs } from "./tabs.js";
import { TestTable } from "./tests/table.js";
import { Timeline } from "./timeline.js";
import { Undo } from "./undo.js";
import { blankWork } from "./work.js";
import { Workspace } from "./workspace.js";

const connection = new Connection(() => new CoreWorker(), wasmFile("full"));
connection.listen({ trouble: (_, message) => notify("error", message, "worker") });

const workspace = new Workspace(blankWork(LANGUAGE_IDS[0] as Language));
const router = new Router(workspace, connection);
const files = new Files(workspace, router, connection);
const deck = new Deck(connection, (change) => workspace.change(change));
const { machine } = deck;
const convert = (): void => showConvert(workspace, router, connection, pictures.Diagram.filePositions);
const editor = new EditorPane(workspace, connection, machine, convert);
const undo = new Undo(workspace, editor.outsideEdits);
const machineEditor = new MachineEditor(workspace, connection, editor.outsideEdits);
editor.addAboveText(new ListOffer(workspace, router, connection, machine).element);
new CellEditor(deck.stage, machine, workspace, connection);
router.onUnclear = files.onUnclear = () => editor.askLanguage();

workspace.observe({
  opened: ({ work, step, followsPreview }) => {
    deck.controls.speed.set(work.speed);
    // If a link's preview already loaded this program and input, they are not loaded again. That would cancel a run
    // that the user started during the preview.
    if (!followsPreview || !isSameJob(machine.job, work)) {
      deck.clear();
      deck.load(work);
    }
    machine.setBreakpoints(work.breakpoints);
    if (step) machine.goTo(step);
  },
  changed: (change) => {
    if (change.speed !== undefined) deck.controls.speed.set(change.speed);
    if (change.breakpoints) machine.setBreakpoints(change.breakpoints);
    if (changesProgram(change) || "input" in change) deck.load(workspace.work);
  },
});

const actions = {
  New: () => {
    router.showBlank();
    if (editor.fold.isFolded) startOffer.focus();
    else editor.focus();
  },
  Examples: () => showExamples(router),
  Documents: () => showDocuments(workspace, router),
  Open: () => files.picker.click(),
  Download: async () => {
    const { name, work } = workspace;
    downloadProgram({ name, work: await pictures.Diagram.filePositions.placed(work) });
  },
  "Convert to…": convert,
};

const visit = (range: Range): void => {
  panes.restore();
  editor.select(range);
};
const tests = new TestTable(workspace, undo, connection, {
  showTape: () => panes.restore(),
  showTests: () => views.show("Tests"),
  markUnfired: (rules) => editor.markUnfired(rules),
  visit,
});
machine.addWatcher(tests);
files.onTable = (file) => {
  views.show("Tests");
  tests.transfer.import(file);
};

const pictures = {
  Diagram: diagramPanel(workspace, undo, connection, machine, machineEditor, {
    show: (range) => editor.show(range),
    visit,
  }),
  "Space-time": spacetimePanel(workspace, connection, machine),
};
for (const { element } of Object.values(pictures)) fadeWhileOutdated(machine, element);

const table = new TablePanel(workspace, undo, machineEditor, machine, visit);
const views = tabs("Views", {
  Diagram: pictures.Diagram,
  Table: table,
  "Space-time": pictures["Space-time"],
  Tests: tests,
  Reference: { element: referencePanel(workspace) },
});

workspace.observe({ opened: ({ work }) => LANGUAGES[work.language].editAs && views.show("Diagram") });

const startIn = (view: string): void => {
  panes.restore();
  editor.fold.set(true);
  views.show(view);
  views.scrollIntoView({ block: "nearest" });
  views.querySelector<HTMLElement>("[aria-selected=true]")?.focus({ preventScroll: true });
};
const startOffer = new StartOffer(workspace, {
  Text: () => editor.focus(),
  "A table": () => {
    startIn("Table");
    table.focus();
  },
  "A drawing": () => startIn("Diagram"),
});
editor.addAboveText(startOffer.element);

const panes = new Panes({
  editor: editor.element,
  machine: machineCard(deck, new Timeline(machine, connection).element),
  views: h("section", { class: "card views", "aria-label": "Views of the machine" }, views),
});
const main = panes.element;
workspace.observe({ opened: ({ work }) => panes.sizeForProgram(work) });
machine.addWatcher({ loaded: ({ layout }) => layout && panes.sizeForTape(layout) });

document.body.replaceChildren(
  header(workspace, actions, () => share(workspace, connection, machine)),
  noticeBoard,
  main,
  files.picker,
);
deck.controls.takeKeysFrom(document.body);
// The page takes no input until the first document has opened, because opening it would replace anything typed.
main.inert = true;
workspace.observe({ opened: () => main.removeAttribute("inert") });
router.restore({ isFirst: true });
connection.ready.then(keepForOffline);
