// Describes a program's machine as a table, and turns edits of the machine into edits of the text.
import { type MachineEdit, type MachineEdited, type MachineTable, WrittenMachine } from "../../pkg/turingdeck.js";
import { isSameProgram, type ProgramText } from "./program-text.js";
import { programOptions } from "./programs.js";

export type { RuleText, TableCell, TableColumn, TableRow } from "../../pkg/turingdeck.js";
export type { MachineEdit, MachineTable };

/**
 * The states and symbols that the user has, but the text does not. In most languages, those exist only through the
 * rules that mention them.
 */
export interface Drafts {
  states: string[];
  symbols: string[];
}

/** One machine of a program. `run` says which of a script's runs it belongs to, from 0. */
export interface ChosenMachine {
  text: ProgramText;
  run: number;
  drafts: Drafts;
}

export interface EditOutcome extends Omit<MachineEdited, "source"> {
  edit: MachineEdit;
}

let last: { text: ProgramText; run: number; machine: WrittenMachine } | undefined;

/** The latest machine is cached, because a table asks for more rows whenever it scrolls. */
function cached(text: ProgramText, run: number): NonNullable<typeof last> {
  if (!last || last.run !== run || !isSameProgram(last.text, text)) {
    const machine = new WrittenMachine(text.source, programOptions(text), run);
    last?.machine.free();
    last = { text, run, machine };
  }
  return last;
}

export function machineTable({ text, run, drafts }: ChosenMachine, firstRow: number, rowCount: number): MachineTable {
  return cached(text, run).machine.table({ firstRow, rowCount, newStates: drafts.states, newSymbols: drafts.symbols });
}

/** Makes the edits in order, each in the text that the one before it leaves. It throws the reason if one is refused. */
export function editMachine(
  { text, run, drafts }: ChosenMachine,
  edits: MachineEdit[],
): { outcomes: EditOutcome[]; drafts: Drafts } {
  const entry = cached(text, run);
  const outcomes = edits.map((asked) => {
    const edit = avoidingNames(asked, drafts.states);
    // A state or a symbol stays as a draft when the last rule that mentions it is removed. It does not when that rule is
    // changed, so that correcting a mistyped name leaves nothing behind.
    const mayLoseNames = "removeRule" in edit || "removeState" in edit;
    const known = mayLoseNames ? namesIn(entry.machine, drafts) : drafts;
    const { source, ...edited } = entry.machine.edit(edit);
    entry.text = { ...entry.text, source, start: edited.start ?? entry.text.start };
    const outcome = { ...edited, edit };
    drafts = unwritten(entry.machine, namesAfter(known, outcome));
    return outcome;
  });
  return { outcomes, drafts };
}

function avoidingNames(edit: MachineEdit, taken: string[]): MachineEdit {
  return "addState" in edit ? { addState: { ...edit.addState, taken: [...edit.addState.taken, ...taken] } } : edit;
}

function namesIn(machine: WrittenMachine, drafts: Drafts): Drafts {
  const request = { firstRow: 0, rowCount: 0, newStates: drafts.states, newSymbols: drafts.symbols };
  const { states, columns } = machine.table(request);
  return { states, symbols: columns.filter(({ isClass }) => !isClass).map(({ read }) => read) };
}

function namesAfter({ states, symbols }: Drafts, { edit, added, renamed }: EditOutcome): Drafts {
  if ("removeState" in edit) states = states.filter((name) => name !== edit.removeState.name);
  if ("removeSymbol" in edit) symbols = symbols.filter((name) => name !== edit.removeSymbol.name);
  const newNames = new Map(renamed);
  states = states.map((name) => newNames.get(name) ?? name);
  if (added === undefined) return { states, symbols };
  return "addState" in edit ? { states: [...states, added], symbols } : { states, symbols: [...symbols, added] };
}

/** Returns those of the names that the machine's text lacks. */
function unwritten(machine: WrittenMachine, names: Drafts): Drafts {
  if (names.states.length + names.symbols.length === 0) return names;
  const written = namesIn(machine, { states: [], symbols: [] });
  const lacking = (kind: keyof Drafts): string[] => {
    const has = new Set(written[kind]);
    return [...new Set(names[kind])].filter((name) => !has.has(name));
  };
  return { states: lacking("states"), symbols: lacking("symbols") };
}
