//! Programs from files, and into other formats.

use wasm_bindgen::prelude::*;

use super::{boundary::to_js, program::ProgramHandle};
use crate::{
    convert::ConvertOptions,
    lang::Parsed,
    link::Link,
    render::{diagram::diagram_at, latex::Latex},
};

#[wasm_bindgen(js_class = Program)]
impl ProgramHandle {
    /// A file that is no text gives a program with that error.
    #[wasm_bindgen(js_name = fromFile)]
    pub fn from_file(
        bytes: &[u8],
        language: Option<String>,
        filename: Option<String>,
        config: String,
        start: Option<String>,
        one_way: Option<bool>,
        nondeterministic: Option<bool>,
    ) -> Result<Self, JsError> {
        match crate::decode(bytes) {
            Ok(source) => Self::new(
                &source,
                language,
                filename,
                config,
                start,
                one_way,
                nondeterministic,
                None,
            ),
            Err(error) => Ok(Self { parsed: Parsed::unreadable(&error), roles: Vec::new() }),
        }
    }

    pub fn convert(
        &self,
        to: &str,
        input: Option<String>,
        padding: Option<u32>,
    ) -> Result<JsValue, JsError> {
        to_js(&crate::convert(&self.parsed, to.parse()?, &ConvertOptions { input, padding }))
    }

    /// `places` has two numbers for each of the states in `names`.
    pub fn diagram(
        &self,
        format: &str,
        names: Option<Vec<String>>,
        places: Option<Vec<i32>>,
    ) -> Result<String, JsError> {
        let places = places.unwrap_or_default();
        let positions: Vec<_> =
            names.into_iter().flatten().zip(places.as_chunks().0.iter().copied()).collect();
        Ok(diagram_at(&self.parsed, format.parse()?, &positions)?)
    }
}

/// What a simulator's save file holds, in the shape of a decoded link. Nothing for any other text.
#[wasm_bindgen(js_name = unpackSaveFile)]
pub fn unpack_save_file(text: &str) -> Result<JsValue, JsError> {
    to_js(&Link::from_save_file(text))
}

/// What a table of these cells needs before it, and then each cell.
#[wasm_bindgen(js_name = latexCells)]
pub fn latex_cells(cells: Vec<String>) -> Vec<String> {
    let mut latex = Latex::new(cells.iter(), true);
    let escaped: Vec<_> = cells.iter().map(|cell| latex.escape(cell)).collect();
    [vec![latex.definitions()], escaped].concat()
}
