//! Helpers that all the exports share: results for JavaScript, text ranges and time slices.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::source::{Source, Span};

/// The TypeScript for the types that tsify cannot derive. scripts/build-languages.js writes the
/// union of the language ids from the registry.
#[wasm_bindgen(typescript_custom_section)]
const UNDERIVED_TYPES: &str = r#"
import type { Language } from "./language.js";

/** A whole number of any size, in decimal. */
export type Count = string;

export type StateId = number;
"#;

/// The start and end of a piece of text, in UTF-16 units.
#[tsify::declare]
pub type Range = [usize; 2];

/// Converts a value to a plain JavaScript value that has the value's generated TypeScript type.
pub fn to_js<T: Tsify + Serialize>(value: &T) -> Result<Ts<T>, JsError> {
    // tsify's own conversion would add the name of every type to the wasm, for its error message.
    Ok(Ts::new_unchecked(serde_wasm_bindgen::to_value(value)?))
}

/// Converts a span of bytes to the UTF-16 offsets that JavaScript strings use.
pub fn range(source: &Source, span: Span) -> Range {
    [source.utf16(span.start), source.utf16(span.end)]
}

/// Calls `slice` until it returns a value, or returns `None` once `milliseconds` have passed.
/// `slice` is called at least once.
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
