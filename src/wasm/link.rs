//! Permalinks.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::{
    count::Count,
    lang::Language,
    link::{Link, Setup, Test},
};

/// `texts` is the language, source, config, step, speed and name, then the input, expected output
/// and step limit of each test. Reading an object instead would add 8 KB to the wasm.
#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(
    texts: Vec<String>,
    input: Option<String>,
    breakpoints: Vec<u32>,
) -> Result<String, JsError> {
    let [language, source, config, step, speed, name, tests @ ..] = &texts[..] else {
        return Err(JsError::new("a link needs six texts"));
    };
    let test = |[input, expected, max_steps]: &[String; 3]| Test {
        input: input.clone(),
        expected: expected.clone(),
        max_steps: max_steps.clone(),
    };
    let link = Link {
        language: Some(language.parse()?),
        source: source.clone(),
        input,
        config: config.clone(),
        step: step.parse()?,
        name: name.clone(),
        setup: Setup {
            speed: speed.clone(),
            breakpoints,
            tests: tests.as_chunks().0.iter().map(test).collect(),
        },
    };
    Ok(link.to_fragment())
}

#[wasm_bindgen(js_name = decodeLink)]
pub fn decode_link(url: &str) -> Result<JsValue, JsError> {
    #[derive(Serialize)]
    struct Decoded {
        language: Option<Language>,
        source: String,
        input: Option<String>,
        config: String,
        step: Count,
        name: String,
        setup: Setup,
    }
    to_js(&Link::from_url(url)?.map(
        |Link { language, source, input, config, step, name, setup }| Decoded {
            language,
            source,
            input,
            config,
            step,
            name,
            setup,
        },
    ))
}
