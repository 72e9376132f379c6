//! The machine as a table, and edits of the machine that change its text.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Range, to_js},
    graph::{Graph, GraphLimits},
    options::from_js,
    program::ProgramOptions,
};
use crate::editing::{
    Edited, MachineEdit, MachineTable, RuleText, TableRequest, TableRule, WrittenMachine,
};

/// What an edit of the machine does to the document.
#[derive(Serialize, Tsify)]
pub struct MachineEdited {
    /// The changes to the text. Each step's ranges are in the text that the step before it leaves.
    steps: Vec<Vec<(Range, String)>>,
    /// The whole text afterwards.
    source: String,
    /// The old and the new name of each state that had to be renamed.
    renamed: Vec<(String, String)>,
    /// The new value of the `start` setting, if it has changed.
    start: Option<String>,
    /// The name of the state or the symbol that was added. The text may not show it yet.
    added: Option<String>,
}

/// The diagram of a machine as its text writes it.
#[derive(Serialize, Tsify)]
pub struct WrittenGraph {
    graph: Graph,
    /// Every rule, by the index that the graph's edges use.
    rules: Vec<DrawnRule>,
    /// For each state, by its id, the `RUN` of a script whose machine holds it.
    runs: Vec<usize>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct DrawnRule {
    range: Range,
    text: RuleText,
    /// Whether the rule only fills a place in the text, and counts as no rule.
    is_placeholder: bool,
}

#[wasm_bindgen(js_name = WrittenMachine)]
pub struct WrittenMachineHandle(WrittenMachine);

#[wasm_bindgen(js_class = WrittenMachine)]
impl WrittenMachineHandle {
    /// `run` picks the machine of one `RUN` in a script, from 0.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, options: Ts<ProgramOptions>, run: usize) -> Result<Self, JsError> {
        Ok(Self(WrittenMachine::new(source, &from_js(options).resolve()?, run)?))
    }

    pub fn table(&self, request: Ts<TableRequest>) -> Result<Ts<MachineTable>, JsError> {
        to_js(&self.0.table(&serde_wasm_bindgen::from_value(request.into())?))
    }

    /// Returns the state diagram of all of a script's runs, or `undefined` if it is larger than `limits` allow.
    pub fn graph(&self, limits: Ts<GraphLimits>) -> Result<Option<Ts<WrittenGraph>>, JsError> {
        let smallest = self.0.smallest_if_empty();
        let machine = smallest.as_ref().unwrap_or(&self.0);
        let Some(graph) = Graph::of(machine.program(), limits) else { return Ok(None) };
        let drawn =
            |(TableRule { range, text }, is_placeholder)| DrawnRule { range, text, is_placeholder };
        let rules = machine.all_rules().into_iter().map(drawn).collect();
        to_js(&WrittenGraph { graph, rules, runs: machine.runs_of_states() }).map(Some)
    }

    /// The names of the states in whose text there is an error.
    #[wasm_bindgen(js_name = faultyStates)]
    pub fn faulty_states(&self) -> Vec<String> {
        self.0.faulty_states()
    }

    /// Makes the edit, after which this is the machine of the new text. If the language cannot
    /// express the edit, this throws the reason and stays as it was.
    pub fn edit(&mut self, edit: Ts<MachineEdit>) -> Result<Ts<MachineEdited>, JsError> {
        let Edited { machine, steps, renamed, start, added } =
            self.0.edit(&serde_wasm_bindgen::from_value(edit.into())?)?;
        let in_js = |step: Vec<(std::ops::Range<usize>, String)>| {
            step.into_iter().map(|(range, text)| ([range.start, range.end], text)).collect()
        };
        self.0 = machine;
        to_js(&MachineEdited {
            steps: steps.into_iter().map(in_js).collect(),
            source: self.0.text().into(),
            renamed,
            start,
            added,
        })
    }
}
