// Exports and imports all documents as one backup file. docs/formats.md describes the format.
import { plural } from "../views/counts.js";
import { sentence } from "../views/dom.js";
import { fromRecord, newId, type SavedDocument, toRecord } from "./document.js";
import type { DocumentStore } from "./storage.js";

const FORMAT = "turingdeck-backup";
const VERSION = 1;
/** The size limit of a backup file. It is several times what a browser stores for one site. */
const MOST_BYTES = 64 << 20;
const MOST_DOCUMENTS = 10_000;

interface Report {
  message: string;
  isComplete: boolean;
}

export function writeBackup(documentStore: DocumentStore): string {
  const documents = documentStore.list().map(toRecord);
  return `${JSON.stringify({ format: FORMAT, version: VERSION, documents }, undefined, 2)}\n`;
}

/**
 * Returns whether a text starts like a backup. Only the start is checked, so that a truncated backup is recognised too.
 */
export function isBackup(text: string): boolean {
  return new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"`).test(text.slice(0, 200));
}

/** Adds the documents of a backup file that are not already stored. It never changes an existing document. */
export async function importBackup(documentStore: DocumentStore, file: File): Promise<Report> {
  try {
    if (file.size > MOST_BYTES) throw new Error(`a backup may have ${MOST_BYTES >> 20} MiB`);
    return restore(documentStore, readRecords(await file.text()));
  } catch (error) {
    return { message: `Cannot import ${file.name}. ${sentence((error as Error).message)}`, isComplete: false };
  }
}

function restore(documentStore: DocumentStore, records: unknown[]): Report {
  const contentOf = ({ name, work }: SavedDocument): string => JSON.stringify([name, work]);
  const present = new Set(documentStore.list().map(contentOf));
  const counts = { added: 0, known: 0, unstored: 0 };
  const unreadable: number[] = [];
  for (const [index, record] of records.entries()) {
    const document = fromRecord(newId(), record);
    if (!document) unreadable.push(index + 1);
    else if (present.has(contentOf(document))) counts.known++;
    else counts[documentStore.put(document) ? "unstored" : "added"]++;
  }
  const remarks = [
    `Imported ${plural(counts.added, "document")}.`,
    counts.known > 0 && `Already here: ${counts.known}.`,
    counts.unstored > 0 && `The browser would not store ${counts.unstored} more, so keep the file.`,
    unreadable.length > 0 &&
      `Damaged or from a newer Turingdeck, and left out: ${plural(unreadable.length, "document")}, from number ${unreadable[0]} in the file.`,
  ];
  return { message: remarks.filter(Boolean).join(" "), isComplete: counts.unstored + unreadable.length === 0 };
}

function readRecords(text: string): unknown[] {
  const { format, version, documents } = Object(parseJson(text));
  if (format !== FORMAT && !isBackup(text))
    throw new Error("this is not a backup; choose a file that Export all saved");
  if (typeof version === "number" && version > VERSION)
    throw new Error(`a newer Turingdeck made this backup (format ${version}); reload the page, then try again`);
  if (version !== VERSION || !Array.isArray(documents))
    throw new Error("this backup is cut off or damaged, so nothing was imported; try another copy");
  if (documents.length > MOST_DOCUMENTS) throw new Error(`a backup may have ${plural(MOST_DOCUMENTS, "document")}`);
  return documents;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
