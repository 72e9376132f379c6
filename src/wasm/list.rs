//! Splitting a text that lists many machines, so that the user can pick one.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::to_js,
    options::{from_js, options},
};
use crate::lang::{Language, ListEntry, parse, read_list};

options! {
    pub struct ListOptions {
        language: String,
        /// The largest number of machines to return.
        most: usize,
        /// Keeps only the machines whose line has this number or contains this text, ignoring case.
        filter: Option<String>,
    }
}

#[derive(Serialize, Tsify)]
struct ListedMachine {
    line: usize,
    /// The machine as a program of its own.
    source: String,
    /// Whether the machine has no errors.
    ok: bool,
}

#[derive(Serialize, Tsify)]
pub struct MachineList {
    /// How many machines pass the filter, including those that `machines` has no room for.
    count: usize,
    machines: Vec<ListedMachine>,
}

#[wasm_bindgen(js_name = listMachines)]
pub fn list_machines(text: &str, options: Ts<ListOptions>) -> Result<Ts<MachineList>, JsError> {
    let ListOptions { language, most, filter } = from_js(options);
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
            ListedMachine { line: entry.line, ok: parse(&source, &language.into()).is_ok(), source }
        })
        .collect();
    to_js(&MachineList { count: machines.len() + entries.count(), machines })
}
