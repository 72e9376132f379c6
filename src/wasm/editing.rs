//! Finding and renaming states and symbols, and typing into the tape.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Range, range, to_js},
    options::{from_js, options},
    program::ProgramOptions,
};
use crate::{
    editing::{NameKind, Outline},
    source::{Source, Span},
};

/// A state or a symbol, with every place where the program mentions it.
#[derive(Serialize, Tsify)]
pub struct Name {
    kind: NameKind,
    text: String,
    definition: Option<Range>,
    uses: Vec<Range>,
    /// Why this name cannot be changed, if it cannot.
    refusal: Option<String>,
}

options! {
    pub struct RenameOptions {
        /// A position in the program's text, inside the name to change.
        offset: usize,
        new_name: String,
        /// Inputs and expected outputs, in which a renamed symbol must change too.
        tapes: Vec<String>,
    }
}

/// Everything that a rename changes.
#[derive(Serialize, Tsify)]
pub struct Renamed {
    edits: Vec<(Range, String)>,
    /// The new value of the `start` setting, or an empty string if it is not set.
    start: String,
    /// The new text of each of the tapes that were passed in.
    tapes: Vec<String>,
    /// Every state's name, before and after the rename.
    states: Vec<(String, String)>,
}

options! {
    /// Text that the user typed into a cell of the starting tape.
    pub struct CellTyping {
        /// The input before the typing. Without one, the program's own tape is edited.
        input: Option<String>,
        tape: usize,
        column: i32,
        text: String,
    }
}

/// The result of typing into a cell.
#[derive(Serialize, Tsify)]
pub struct TypedCells {
    /// The whole new input.
    input: String,
    /// The column in which typing continues.
    next: i32,
}

#[wasm_bindgen(js_name = Outline)]
pub struct OutlineHandle {
    outline: Outline,
    source: Source,
}

#[wasm_bindgen(js_class = Outline)]
impl OutlineHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, options: Ts<ProgramOptions>) -> Result<Self, JsError> {
        let outline = Outline::new(source, &from_js(options).resolve()?);
        Ok(Self { source: Source::new(outline.text()), outline })
    }

    #[wasm_bindgen(js_name = nameAt)]
    pub fn name_at(&self, offset: usize) -> Result<Option<Ts<Name>>, JsError> {
        let offset = self.bytes_before(offset);
        let name = self.outline.name_at(offset).map(|name| Name {
            kind: name.kind,
            text: name.text,
            definition: name.definition.map(|bytes| self.range(bytes)),
            uses: name.uses.into_iter().map(|bytes| self.range(bytes)).collect(),
            refusal: self.outline.check_renamable(offset).err().map(|error| error.to_string()),
        });
        name.as_ref().map(to_js).transpose()
    }

    pub fn rename(&self, options: Ts<RenameOptions>) -> Result<Ts<Renamed>, JsError> {
        let RenameOptions { offset, new_name, tapes } = from_js(options);
        let crate::editing::Renamed { edits, start, tapes, states, .. } =
            self.outline.rename(self.bytes_before(offset), &new_name, &tapes)?;
        let edits = edits.into_iter().map(|(bytes, text)| (self.range(bytes), text)).collect();
        to_js(&Renamed { edits, start: start.unwrap_or_default(), tapes, states })
    }

    /// Returns `undefined` while the typed text is only the start of a longer symbol.
    #[wasm_bindgen(js_name = typeCells)]
    pub fn type_cells(&self, typing: Ts<CellTyping>) -> Result<Option<Ts<TypedCells>>, JsError> {
        let CellTyping { input, tape, column, text } = from_js(typing);
        let typed = self.outline.type_cells(input.as_deref(), tape, column, &text)?;
        typed.map(|typed| to_js(&TypedCells { input: typed.input, next: typed.next })).transpose()
    }
}

impl OutlineHandle {
    fn range(&self, bytes: std::ops::Range<usize>) -> Range {
        range(&self.source, Span::new(bytes.start, bytes.end))
    }

    /// Converts an offset in UTF-16 units to an offset in bytes.
    fn bytes_before(&self, units: usize) -> usize {
        let mut passed = 0;
        let is_before = |c: &char| {
            passed += c.len_utf16();
            passed <= units
        };
        self.source.text().chars().take_while(is_before).map(char::len_utf8).sum()
    }
}
