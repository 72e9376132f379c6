//! Permalinks.

use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::link::{self, Fields, Link, Setup, Test};

/// Gives the version and the fields, for the browser to compress: our own compressor would add
/// 7 KB to every download.
///
/// `texts` is the language, source, config, step, speed, name and positions, then the input, kind,
/// expected value and step limit of each test. Reading an object instead would add 8 KB to the wasm.
#[wasm_bindgen(js_name = linkFields)]
pub fn link_fields(
    texts: Vec<String>,
    input: Option<String>,
    breakpoints: Vec<u32>,
    start: Option<String>,
    one_way: Option<bool>,
    nondeterministic: Option<bool>,
) -> Result<JsValue, JsError> {
    let [language, source, config, step, speed, name, positions, tests @ ..] = &texts[..] else {
        return Err(JsError::new("a link needs seven texts"));
    };
    let test = |[input, expects, expected, max_steps]: &[String; 4]| Test {
        input: input.clone(),
        expects: expects.clone(),
        expected: expected.clone(),
        max_steps: max_steps.clone(),
    };
    let link = Link {
        language: Some(language.parse()?),
        source: source.clone(),
        input,
        config: config.clone(),
        start,
        one_way: one_way == Some(true),
        nondeterministic: nondeterministic == Some(true),
        step: step.parse()?,
        name: name.clone(),
        setup: Setup {
            speed: speed.clone(),
            breakpoints,
            positions: positions.clone(),
            tests: tests.as_chunks().0.iter().map(test).collect(),
        },
    };
    let Fields { version, text } = link.fields();
    to_js(&(version, text))
}

#[wasm_bindgen(js_name = linkFragment)]
pub fn link_fragment(version: u32, compressed: &[u8]) -> String {
    link::fragment(version, compressed)
}

#[wasm_bindgen(js_name = decodeLink)]
pub fn decode_link(url: &str) -> Result<JsValue, JsError> {
    to_js(&Link::from_url(url)?)
}
