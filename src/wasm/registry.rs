//! The registry, which the build writes out so that a page has it before any wasm loads.

use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::lang::Language;

#[wasm_bindgen]
pub fn languages() -> Result<JsValue, JsError> {
    to_js(&Language::ALL.iter().map(|language| language.definition()).collect::<Vec<_>>())
}
