//! What all the handles need: values, ranges and the clock, as JavaScript has them.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::source::{Source, Span};

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

pub fn range(source: &Source, span: Span) -> [usize; 2] {
    [source.utf16(span.start), source.utf16(span.end)]
}

/// Calls `slice` until it gives an answer or the time is up.
pub fn within<T>(milliseconds: f64, mut slice: impl FnMut() -> Option<T>) -> Option<T> {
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
