//! Reading programs from files, and writing them in other formats.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::{
    boundary::to_js,
    link::LinkContents,
    options::{from_js, options},
    program::{ProgramHandle, ProgramOptions},
};
use crate::{
    convert::Conversion,
    lang::Parsed,
    link::Link,
    render::{diagram::diagram_at, latex::Latex},
};

options! {
    pub struct ConvertOptions {
        /// The id of the language to convert to.
        to: String,
        input: Option<String>,
        padding: Option<u32>,
    }
}

options! {
    pub struct DiagramOptions {
        format: String,
        /// Where the user has placed the states. With none, the diagram lays itself out.
        positions: Vec<StatePosition>,
    }
}

options! {
    pub struct StatePosition {
        name: String,
        x: i32,
        y: i32,
    }
}

#[wasm_bindgen(js_class = Program)]
impl ProgramHandle {
    /// Parses a file's bytes. If they are not text, the program has one error, which says so.
    #[wasm_bindgen(js_name = fromFile)]
    pub fn from_file(bytes: &[u8], options: Ts<ProgramOptions>) -> Result<Self, JsError> {
        match crate::decode(bytes) {
            Ok(source) => Self::new(&source, options),
            Err(error) => Ok(Self { parsed: Parsed::unreadable(&error), roles: Vec::new() }),
        }
    }

    pub fn convert(&self, options: Ts<ConvertOptions>) -> Result<Ts<Conversion>, JsError> {
        let ConvertOptions { to, input, padding } = from_js(options);
        let options = crate::ConvertOptions { input, padding };
        to_js(&crate::convert(&self.parsed, to.parse()?, &options))
    }

    /// Prints the state diagram as DOT or TikZ.
    pub fn diagram(&self, options: Ts<DiagramOptions>) -> Result<String, JsError> {
        let DiagramOptions { format, positions } = from_js(options);
        let positions: Vec<_> =
            positions.into_iter().map(|StatePosition { name, x, y }| (name, [x, y])).collect();
        Ok(diagram_at(&self.parsed, format.parse()?, &positions)?)
    }
}

/// Decodes a file's bytes as UTF-8, UTF-16 or Windows-1252.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsError> {
    Ok(crate::decode(bytes)?)
}

/// Reads another simulator's save file into the same shape as a decoded link. Returns `undefined`
/// if the text is not a save file.
#[wasm_bindgen(js_name = unpackSaveFile)]
pub fn unpack_save_file(text: &str) -> Result<Option<Ts<LinkContents>>, JsError> {
    Link::from_save_file(text).map(|link| to_js(&link.into())).transpose()
}

/// Escapes the cells of a table for LaTeX. The first string returned holds the macro definitions
/// that the cells need, and the escaped cells follow it.
#[wasm_bindgen(js_name = latexCells)]
pub fn latex_cells(cells: Vec<String>) -> Vec<String> {
    let mut latex = Latex::new(cells.iter(), true);
    let escaped: Vec<_> = cells.iter().map(|cell| latex.escape(cell)).collect();
    [vec![latex.definitions()], escaped].concat()
}
