//! Permalinks.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::{Count, Language, Link, link::Setup};

#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(
    language: &str,
    source: String,
    input: Option<String>,
    config: String,
    step: &str,
    setup: JsValue,
) -> Result<String, JsError> {
    let link = Link {
        language: Some(language.parse()?),
        source,
        input,
        config,
        step: step.parse()?,
        setup: serde_wasm_bindgen::from_value(setup)?,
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
        setup: Setup,
    }
    to_js(&Link::from_url(url)?.map(|Link { language, source, input, config, step, setup }| {
        Decoded { language, source, input, config, step, setup }
    }))
}
