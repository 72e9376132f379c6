//! Questions about a text that need no program.

use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::{
    count::Count,
    lang::{Detection, Language},
    limits,
    source::Source,
};

#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsError> {
    Ok(crate::source::decode(bytes)?)
}

#[wasm_bindgen]
pub fn detect(source: &str, filename: Option<String>) -> Result<JsValue, JsError> {
    let readable = if source.len() > limits::SOURCE_BYTES { "" } else { source };
    to_js(&Detection::of(Source::new(readable).text(), filename.as_deref()))
}

/// The id of a language as a user wrote it.
#[wasm_bindgen(js_name = parseLanguage)]
pub fn parse_language(id: &str) -> Result<String, JsError> {
    Ok(id.parse::<Language>()?.to_string())
}

/// The digits of a count as a user wrote it.
#[wasm_bindgen(js_name = parseCount)]
pub fn parse_count(text: &str) -> Result<String, JsError> {
    Ok(text.parse::<Count>()?.to_string())
}
