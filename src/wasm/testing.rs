//! Running a test, and reading and writing tables of tests.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Range, range, to_js, within},
    link::Test,
    options::from_js,
    program::ProgramHandle,
};
use crate::{
    runner::{RuleCoverage, RunOptions, Status},
    testing::{self, TestResult, TestRun, TestTable},
};

/// Fails if the test is of an unknown kind.
fn read_test(test: Ts<Test>) -> Result<testing::Test, JsError> {
    let Test { input, expects, expected, max_steps } = from_js(test);
    Ok(testing::Test { input, expects: expects.parse()?, expected, max_steps })
}

/// The tests that were read from a table.
#[derive(Serialize, Tsify)]
pub struct Table {
    tests: Vec<Test>,
    /// Messages for the user about what the reader skipped or assumed.
    notes: Vec<String>,
}

/// The places of some rules in the program's text.
#[derive(Serialize, Tsify)]
pub struct RuleRanges(Vec<Range>);

#[wasm_bindgen(js_name = TestRun)]
pub struct TestRunHandle {
    run: TestRun,
    coverage: Option<RuleCoverage>,
    /// Whether `coverage` has followed the run to its end.
    is_traced: bool,
}

#[wasm_bindgen(js_class = TestRun)]
impl TestRunHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(program: &ProgramHandle, test: Ts<Test>) -> Result<Self, JsError> {
        let run = TestRun::new(&program.parsed, read_test(test)?, &RunOptions::default())?;
        Ok(Self { run, coverage: None, is_traced: false })
    }

    /// Works for about `milliseconds`: first runs the test, then finds which rules fired. Returns
    /// whether both are finished.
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

    pub fn result(&self) -> Result<Ts<TestResult>, JsError> {
        to_js(&self.run.result())
    }

    /// Returns the rules that never fired, or `undefined` if the run could not be traced.
    pub fn unfired(&self) -> Result<Option<Ts<RuleRanges>>, JsError> {
        let coverage = self.coverage.as_ref().filter(|_| self.is_traced);
        let (Some(session), Some(coverage)) = (self.run.machine.session(), coverage) else {
            return Ok(None);
        };
        let source = &session.program().source;
        let ranges = coverage.unfired().into_iter().map(|span| range(source, span));
        to_js(&RuleRanges(ranges.collect())).map(Some)
    }
}

#[wasm_bindgen(js_name = decodeTable)]
pub fn decode_table(bytes: &[u8]) -> Result<String, JsError> {
    Ok(testing::decode_table(bytes)?)
}

#[wasm_bindgen(js_name = readTable)]
pub fn read_table(program: &ProgramHandle, text: &str) -> Result<Ts<Table>, JsError> {
    let table = TestTable::from_text(text)?;
    let tests = table.tests(&program.parsed).map(|(_, test)| {
        let testing::Test { input, expects, expected, max_steps } = test;
        Test { input, expects: expects.to_string(), expected, max_steps }
    });
    to_js(&Table { tests: tests.collect(), notes: table.notes().to_vec() })
}

#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(tests: Vec<Ts<Test>>) -> Result<String, JsError> {
    Ok(TestTable::write(&tests.into_iter().map(read_test).collect::<Result<Vec<_>, _>>()?))
}
