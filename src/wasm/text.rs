//! Detecting a text's language, and checking language ids and counts that a user typed.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::{
    count::Count,
    lang::{Detection, Language},
    limits,
    source::Source,
};

#[wasm_bindgen]
pub fn detect(source: &str, filename: Option<String>) -> Result<Ts<Detection>, JsError> {
    let readable = if source.len() > limits::SOURCE_BYTES { "" } else { source };
    to_js(&Detection::of(Source::new(readable).text(), filename.as_deref()))
}

/// Returns the exact id for a language id that may have capitals or spaces around it.
#[wasm_bindgen(js_name = parseLanguage, unchecked_return_type = "Language")]
pub fn parse_language(id: &str) -> Result<String, JsError> {
    Ok(id.parse::<Language>()?.to_string())
}

/// Returns the plain digits of a count that may be written like `1,000` or `1e6`.
#[wasm_bindgen(js_name = parseCount)]
pub fn parse_count(text: &str) -> Result<String, JsError> {
    Ok(text.parse::<Count>()?.to_string())
}
