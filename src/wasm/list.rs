//! The machines of a list, for the page to offer.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::boundary::to_js;
use crate::lang::{Language, ListEntry, parse, read_list};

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

/// How many machines `text` holds, and the first `most` of them. With a `filter`, only those count
/// whose line has that number, or holds that text in either case.
#[wasm_bindgen(js_name = listMachines)]
pub fn list_machines(
    text: &str,
    language: &str,
    most: usize,
    filter: Option<String>,
) -> Result<JsValue, JsError> {
    let language: Language = language.parse()?;
    let text = if language.definition().has_lists { text } else { "" };
    let filter = filter.unwrap_or_default().trim().to_ascii_lowercase();
    let lines: Vec<_> = text.lines().collect();
    let holds = |text: &str| text.to_ascii_lowercase().contains(&filter);
    let is_wanted = |entry: &ListEntry| {
        filter.is_empty()
            || filter.parse() == Ok(entry.line)
            || lines.get(entry.line - 1).is_some_and(|line| holds(line))
            || entry.machine.as_deref().is_some_and(holds)
    };
    let entries = read_list(text.as_bytes()).flatten();
    let mut entries = entries.filter(|entry| !entry.is_stray && is_wanted(entry));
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
