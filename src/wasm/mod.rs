//! The wasm-bindgen boundary. Counts cross as decimal strings and offsets in UTF-16 units.
//! www/src/api and www/src/worker are its only callers, and give its values their types.

#[cfg(feature = "wasm")]
mod files;
mod link;
mod machine;
mod program;
#[cfg(feature = "wasm")]
mod spacetime;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{
    count::Count,
    lang::{Detection, Language},
    limits,
    source::{Source, Span},
};

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

fn range(source: &Source, span: Span) -> [usize; 2] {
    [source.utf16(span.start), source.utf16(span.end)]
}

/// Calls `slice` until it gives an answer or the time is up.
fn within<T>(milliseconds: f64, mut slice: impl FnMut() -> Option<T>) -> Option<T> {
    let clock: web_sys::Performance =
        js_sys::Reflect::get(&js_sys::global(), &"performance".into()).ok()?.unchecked_into();
    let deadline = clock.now() + milliseconds;
    loop {
        let answer = slice();
        if answer.is_some() || clock.now() >= deadline {
            return answer;
        }
    }
}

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
