//! The machines of a list, for the page to offer.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::lang::{Language, parse, read_list};

#[derive(Serialize)]
struct Listed {
    line: usize,
    source: String,
    ok: bool,
}

#[derive(Serialize)]
struct List {
    count: usize,
    machines: Vec<Listed>,
}

/// How many machines `text` holds, and the first `most` of them.
#[wasm_bindgen(js_name = listMachines)]
pub fn list_machines(text: &str, language: &str, most: usize) -> Result<JsValue, JsError> {
    let language: Language = language.parse()?;
    let text = if language.definition().has_lists { text } else { "" };
    let mut entries = read_list(text.as_bytes()).flatten().filter(|entry| !entry.is_stray);
    let machines: Vec<_> = entries
        .by_ref()
        .take(most)
        .map(|entry| {
            let source = entry.machine.unwrap_or(entry.source);
            Listed { line: entry.line, ok: parse(&source, &language.into()).is_ok(), source }
        })
        .collect();
    to_js(&List { count: machines.len() + entries.count(), machines })
}
