//! Names, renaming and typing into the tape. www/src/worker/editing.ts mirrors these shapes.

use std::ops::Range;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::boundary::{range, to_js};
use crate::{
    editing::{Kind, Outline, Renamed},
    lang::ParseOptions,
    source::{Source, Span},
};

#[wasm_bindgen(js_name = Outline)]
pub struct OutlineHandle {
    outline: Outline,
    source: Source,
}

#[wasm_bindgen(js_class = Outline)]
impl OutlineHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(
        source: &str,
        language: &str,
        config: String,
        start: Option<String>,
        one_way: bool,
        nondeterministic: bool,
    ) -> Result<Self, JsError> {
        let named = ParseOptions::from(language.parse::<crate::Language>()?);
        let options = ParseOptions { config, start, one_way, nondeterministic, ..named };
        let outline = Outline::new(source, &options);
        Ok(Self { source: Source::new(outline.text()), outline })
    }

    #[wasm_bindgen(js_name = nameAt)]
    pub fn name_at(&self, offset: usize) -> Result<JsValue, JsError> {
        #[derive(Serialize)]
        struct Found {
            kind: Kind,
            text: String,
            definition: Option<[usize; 2]>,
            uses: Vec<[usize; 2]>,
            refusal: Option<String>,
        }
        let offset = self.bytes_before(offset);
        to_js(&self.outline.name_at(offset).map(|name| Found {
            kind: name.kind,
            text: name.text,
            definition: name.definition.map(|bytes| self.range(bytes)),
            uses: name.uses.into_iter().map(|bytes| self.range(bytes)).collect(),
            refusal: self.outline.check_renamable(offset).err().map(|error| error.to_string()),
        }))
    }

    pub fn rename(
        &self,
        offset: usize,
        name: &str,
        tapes: Vec<String>,
    ) -> Result<JsValue, JsError> {
        #[derive(Serialize)]
        struct Changes {
            edits: Vec<([usize; 2], String)>,
            start: String,
            tapes: Vec<String>,
            states: Vec<(String, String)>,
        }
        let Renamed { edits, start, tapes, states, .. } =
            self.outline.rename(self.bytes_before(offset), name, &tapes)?;
        let edits = edits.into_iter().map(|(bytes, text)| (self.range(bytes), text)).collect();
        to_js(&Changes { edits, start: start.unwrap_or_default(), tapes, states })
    }

    #[wasm_bindgen(js_name = typeCells)]
    pub fn type_cells(
        &self,
        input: Option<String>,
        tape: usize,
        column: i32,
        text: &str,
    ) -> Result<JsValue, JsError> {
        to_js(&self.outline.type_cells(input.as_deref(), tape, column, text)?)
    }
}

impl OutlineHandle {
    fn range(&self, bytes: Range<usize>) -> [usize; 2] {
        range(&self.source, Span::new(bytes.start, bytes.end))
    }

    fn bytes_before(&self, units: usize) -> usize {
        let mut passed = 0;
        let is_before = |c: &char| {
            passed += c.len_utf16();
            passed <= units
        };
        self.source.text().chars().take_while(is_before).map(char::len_utf8).sum()
    }
}
