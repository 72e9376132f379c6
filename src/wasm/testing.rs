//! Tests, and tables of them.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{
    boundary::{range, to_js, within},
    program::ProgramHandle,
};
use crate::{
    runner::{RuleCoverage, RunOptions, Status},
    testing::{self, Test, TestRun, TestTable},
};

/// `texts` is the input, kind, expected value and step limit of each.
fn tests_of(texts: &[String]) -> Result<Vec<Test>, JsError> {
    let test = |texts: &[String; 4]| {
        let [input, expects, expected, max_steps] = texts.clone();
        Ok(Test { input, expects: expects.parse()?, expected, max_steps })
    };
    texts.as_chunks().0.iter().map(test).collect()
}

#[wasm_bindgen(js_name = TestRun)]
pub struct TestRunHandle {
    run: TestRun,
    coverage: Option<RuleCoverage>,
    is_traced: bool,
}

#[wasm_bindgen(js_class = TestRun)]
impl TestRunHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(program: &ProgramHandle, texts: Vec<String>) -> Result<Self, JsError> {
        let test = tests_of(&texts)?.pop().unwrap_or_default();
        let run = TestRun::new(&program.parsed, test, &RunOptions::default())?;
        Ok(Self { run, coverage: None, is_traced: false })
    }

    /// Runs, and then finds the rules that fired, for about this long. Returns whether it has done.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        within(milliseconds, || self.slice()).is_some()
    }

    fn slice(&mut self) -> Option<()> {
        if self.coverage.is_none() && self.run.machine.run_slice() == Status::Running {
            return None;
        }
        if let Some(session) = self.run.machine.session() {
            let coverage = self.coverage.get_or_insert_with(|| RuleCoverage::new(session));
            self.is_traced = coverage.advance(session)?;
        }
        Some(())
    }

    pub fn result(&self) -> Result<JsValue, JsError> {
        to_js(&self.run.result())
    }

    /// From and to, for each rule that did not fire. Nothing if that is not known.
    pub fn unfired(&self) -> Option<Vec<usize>> {
        let source = &self.run.machine.session()?.program().source;
        let spans = self.coverage.as_ref().filter(|_| self.is_traced)?.unfired();
        Some(spans.into_iter().flat_map(|span| range(source, span)).collect())
    }
}

#[wasm_bindgen(js_name = decodeTable)]
pub fn decode_table(bytes: &[u8]) -> Result<String, JsError> {
    Ok(testing::decode_table(bytes)?)
}

#[wasm_bindgen(js_name = readTable)]
pub fn read_table(program: &ProgramHandle, text: &str) -> Result<JsValue, JsError> {
    #[derive(Serialize)]
    struct Read<'a> {
        tests: Vec<Test>,
        notes: &'a [String],
    }
    let table = TestTable::from_text(text)?;
    let tests = table.tests(&program.parsed).map(|(_, test)| test).collect();
    to_js(&Read { tests, notes: table.notes() })
}

#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(texts: Vec<String>) -> Result<String, JsError> {
    Ok(TestTable::write(&tests_of(&texts)?))
}
