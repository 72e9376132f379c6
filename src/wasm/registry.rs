//! The list of languages. The build script saves it as JSON, so that a page has it before any wasm
//! loads.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::lang::{Definition, Language};

#[wasm_bindgen]
pub fn languages() -> Result<Vec<Ts<Definition>>, JsError> {
    Language::ALL.iter().map(|language| to_js(language.definition())).collect()
}
