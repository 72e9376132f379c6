//! The help that the playground's editor gives: fixes for mistakes, and rules in plain words.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Range, range, to_js},
    program::ProgramHandle,
};
use crate::render::explain::explain;

/// One edit to a text, in the form that CodeMirror takes. Offsets are in UTF-16 units.
#[derive(Serialize, Tsify)]
struct Change {
    from: usize,
    to: usize,
    insert: String,
}

/// The edits that make up one fix.
#[derive(Serialize, Tsify)]
pub struct Changes(Vec<Change>);

/// The place of a rule or a script command in the text, and what it does in plain words.
#[derive(Serialize, Tsify)]
pub struct Explanation(Range, String);

#[wasm_bindgen(js_class = Program)]
impl ProgramHandle {
    /// Returns a list of edits for each diagnostic in `summary`, in the same order. The list is
    /// empty for a diagnostic that has no fix.
    pub fn fixes(&self) -> Result<Vec<Ts<Changes>>, JsError> {
        let fixes = self.parsed.diagnostics().iter().map(|diagnostic| {
            let edits = diagnostic.fix.iter().flat_map(|fix| &fix.edits);
            let changes = edits.map(|edit| {
                let [from, to] = range(&self.parsed.program.source, edit.span);
                Change { from, to, insert: edit.text.clone() }
            });
            to_js(&Changes(changes.collect()))
        });
        fixes.collect()
    }

    /// Explains the rule or script command at `offset`, if there is one.
    pub fn explain(&self, offset: usize) -> Result<Option<Ts<Explanation>>, JsError> {
        let program = &self.parsed.program;
        let found = explain(program, |span| {
            let [from, to] = range(&program.source, span);
            (from..to).contains(&offset)
        });
        found
            .map(|(span, text)| to_js(&Explanation(range(&program.source, span), text)))
            .transpose()
    }
}
