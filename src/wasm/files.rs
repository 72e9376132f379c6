//! Programs from files, and into other formats.

use wasm_bindgen::prelude::*;

use super::{boundary::to_js, link::link_to_js, program::ProgramHandle};
use crate::{convert::ConvertOptions, lang::Parsed, link::Link};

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
            Ok(source) => {
                Self::new(&source, language, filename, config, start, one_way, nondeterministic)
            }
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

    pub fn diagram(&self, format: &str) -> Result<String, JsError> {
        Ok(crate::diagram(&self.parsed, format.parse()?)?)
    }
}

/// What a simulator's save file holds, in the shape of a decoded link. Nothing for any other text.
#[wasm_bindgen(js_name = unpackSaveFile)]
pub fn unpack_save_file(text: &str) -> Result<JsValue, JsError> {
    Link::from_save_file(text).map_or(Ok(JsValue::UNDEFINED), link_to_js)
}
