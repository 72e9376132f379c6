// Facts that the editor needs about each language, exported from the Rust core. The type mirrors src/lang/editing.rs.
import facts from "../../../pkg/editing.json";
import type { Language } from "../../api/types.js";

export interface EditingFacts {
  keywords: string[];
  sample: string;
  comment?: { line?: string; block?: { open: string; close: string } };
  brackets: string;
  bracketsAfter: string[];
  indentsAfter: string;
  headMark?: string;
}

export const EDITING: Record<Language, EditingFacts> = facts;
