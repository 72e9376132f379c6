//! Runs one test, and decides whether it passed.

use serde::Serialize;

use super::{
    output,
    test::{Expects, Test},
    verdict, wording,
};
use crate::{
    diagnostic::{did_you_mean, quote},
    error::Error,
    lang::Parsed,
    runner::{Machine, RunOptions, RunResult, Session, Status},
};

const DEFAULT_LIMIT: u64 = 1_000_000;
/// How many bytes of output a test's result may have. A longer output is run-length encoded or left
/// out. A test that expects a long output gets a higher limit, so that the two can be compared.
const PRINTED_BYTES: usize = 1 << 20;

/// The result of running one test.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TestResult {
    /// Whether the test passed. It is `None` if the test expects nothing and the run had no error.
    pub passed: Option<bool>,
    /// A sentence for the user on how the run ended, without the output. The wording may change
    /// between releases.
    pub summary: String,
    /// A message that says what the test expected. It is present only if the machine halted and the
    /// test failed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<String>,
    /// The run's result. Its diagnostics leave out those that parsing the program gave.
    #[serde(rename = "result")]
    pub run: RunResult,
}

/// Runs a test to its end.
///
/// Only two of the `options` are used: `plain`, and `max_steps` if the test has no step limit of
/// its own. If neither has a limit, the limit is a million steps.
///
/// # Errors
/// If the test's step limit is not a number.
pub fn run_test(program: &Parsed, test: &Test, options: &RunOptions) -> Result<TestResult, Error> {
    let mut run = TestRun::new(program, test.clone(), options)?;
    while run.machine.run_slice() == Status::Running {}
    Ok(run.result())
}

/// A test in progress. The caller advances `machine`, in slices if it likes, and then calls
/// [`Self::result`].
pub struct TestRun {
    pub machine: Machine,
    parsed: Parsed,
    test: Test,
}

impl TestRun {
    pub fn new(parsed: &Parsed, test: Test, options: &RunOptions) -> Result<Self, Error> {
        let limit = match test.max_steps.trim() {
            "" => options.max_steps.clone().unwrap_or(DEFAULT_LIMIT.into()),
            text => text.parse()?,
        };
        let options = RunOptions {
            input: Some(test.input.clone()),
            max_steps: Some(limit),
            plain: options.plain,
            ..RunOptions::default()
        };
        Ok(Self { machine: Machine::new(parsed, &options), parsed: parsed.clone(), test })
    }

    pub fn result(&self) -> TestResult {
        let mut run = self.machine.result_within(PRINTED_BYTES.max(2 * self.test.expected.len()));
        let mut summary = wording::summary(&run);
        run.diagnostics.drain(..self.parsed.diagnostics().len());
        let (passed, fault) = match (self.machine.session(), run.status, self.test.expects) {
            (None, ..) | (_, Status::Error, _) => (Some(false), None),
            (.., Expects::Nothing) => (None, None),
            (Some(session), Status::Halted, _) => {
                let fault = self.check(session, &run).err();
                (Some(fault.is_none()), fault)
            }
            _ => (Some(false), None),
        };
        if run.status == Status::Halted && run.output.is_none() {
            // An output is missing because accepting branches disagree, or because it is too long.
            // In the second case the summary replaces the run's warning, which speaks of the larger
            // output limit that applies outside tests.
            if self.machine.session().is_some_and(|session| session.agreed_tapes() == 0) {
                summary += "; the branches that accept soonest leave different tapes";
            } else {
                summary += "; the output is too long to show";
                run.diagnostics.clear();
            }
        }
        TestResult { passed, summary, fault, run }
    }

    /// Checks a run that has halted against the test. The error says what was expected.
    fn check(&self, session: &Session, run: &RunResult) -> Result<(), String> {
        let expected = &*self.test.expected;
        let output = || output::compare(&self.parsed, expected, run);
        match self.test.expects {
            Expects::Nothing => Ok(()),
            Expects::State => check_state(session, expected.trim()),
            Expects::OutputOnly => output(),
            Expects::Output if verdict::rejects_on_purpose(session) => output().and(Err(
                "the output is right, but it rejected; if it should, expect rejection".into(),
            )),
            Expects::Output => output(),
            Expects::Accept if run.accepted != Some(true) => {
                Err(wrong_verdict_message("acceptance", session))
            }
            Expects::Reject if !verdict::rejects(session) => {
                Err(wrong_verdict_message("rejection", session))
            }
            Expects::Accept | Expects::Reject if expected.is_empty() => Ok(()),
            Expects::Accept | Expects::Reject => output(),
        }
    }
}

/// The message for a test that did not get the verdict `wanted`.
fn wrong_verdict_message(wanted: &str, session: &Session) -> String {
    if session.accepted().is_some() || verdict::rejects(session) {
        return format!("expected {wanted}");
    }
    format!("expected {wanted}, but a verdict needs `accept` or `reject` in the state's name")
}

fn check_state(session: &Session, name: &str) -> Result<(), String> {
    if session.state_name().trim() == name {
        return Ok(());
    }
    if name.is_empty() {
        return Err("the test names no state".into());
    }
    let names: Vec<_> = session.program().states.iter().map(|state| &*state.name).collect();
    let mut fault = format!("expected the state {}", quote(name));
    if !names.contains(&name) {
        fault += ", which the program does not have";
        fault.extend(did_you_mean(name, &names).map(|hint| format!("; {hint}")));
    }
    Err(fault)
}
