//! How a run stands, as callers see it.

use dashu_int::UBig;
use serde::Serialize;

use super::session::Session;
use crate::{
    count::Count,
    diagnostic::{Diagnostic, quote},
    lang::Language,
    limits,
    machine::{Ending, Printed},
    program::Symbol,
    script::Script,
    search::Outcome,
};

/// Whether a run has ended, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It can go on.
    Running,
    /// It came to its end.
    Halted,
    /// It took the most steps it was allowed.
    StepLimit,
    /// It is proven never to halt.
    NonHalting,
    /// The program, its input or its run has an error.
    Error,
    /// It has choice, and the search for an accepting branch ran out of memory.
    Undecided,
}

/// A run's outcome. It serializes to the JSON of `turingdeck run --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RunResult {
    /// How the run stands.
    pub status: Status,
    /// Why, in words for people. The wording may change.
    pub reason: String,
    /// Whether it accepted its input; `None` unless it has halted in a state that says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accepted: Option<bool>,
    /// The language given or detected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<Language>,
    /// Rules fired.
    pub steps: Count,
    /// What the language prints; `None` if it was not asked for, is past the size limit, or
    /// differs between the branches that accept soonest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// With several tapes, each as [`Self::output`] shows the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tapes: Option<Vec<String>>,
    /// A tape is too long to print, so it is run-length encoded.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "wasm-widget", tsify(optional, type = "true"))]
    pub run_length_encoded: bool,
    /// Cells that are not blank, on all tapes together.
    pub non_blank: Count,
    /// The machine's state.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<String>,
    /// The program's errors and warnings, then the run's.
    pub diagnostics: Vec<Diagnostic>,
}

impl Session {
    pub fn status(&self) -> Status {
        match self.stepper().ending() {
            Some(Ending::Error(_)) => Status::Error,
            Some(_) => Status::Halted,
            None if self.is_settled_by_verdict() => Status::NonHalting,
            None if self.at_limit() && !self.awaits_final_proofs() => Status::StepLimit,
            None if self.outcome() == Some(Outcome::Undecided) => Status::Undecided,
            None => Status::Running,
        }
    }

    pub fn accepted(&self) -> Option<bool> {
        let accepts = self.program().states[self.state()].accepts;
        // The search gives a verdict even where the state does not.
        accepts
            .or(self.program().has_choice().then_some(false))
            .filter(|_| self.status() == Status::Halted)
    }

    pub fn state_name(&self) -> &str {
        &self.program().states[self.state()].name
    }

    pub fn reason(&self) -> String {
        if !self.program().has_choice() {
            return self.describe_branch();
        }
        let scope = if self.is_diverted() { " from the rule chosen" } else { "" };
        match self.outcome() {
            Some(Outcome::Dies) if self.status() == Status::Halted => {
                format!("no branch{scope} accepts; in the longest, {}", self.describe_branch())
            }
            Some(Outcome::Undecided) => format!(
                "no branch{scope} accepts this soon, and to look further would pass the search's memory limit of {} MiB",
                limits::SEARCH_BYTES >> 20
            ),
            _ => self.describe_branch(),
        }
    }

    /// How the branch being played stands.
    fn describe_branch(&self) -> String {
        let state = quote(self.state_name());
        match self.stepper().ending() {
            Some(Ending::HaltState) => format!("it reached the halt state {state}"),
            Some(Ending::NoRule(symbol)) => {
                format!("state {state} has no rule for {}", self.quote_read(*symbol))
            }
            Some(Ending::EmptyStack) => "it popped the empty stack".into(),
            Some(Ending::ScriptEnd) => "the script came to its end".into(),
            Some(Ending::Error(error)) => error.message.clone(),
            None => {
                let progress = if self.at_limit() {
                    "it reached the step limit"
                } else {
                    "it is still running"
                };
                match self.verdict() {
                    Some(verdict) if self.is_settled_by_verdict() => verdict.to_string(),
                    Some(verdict) => format!("{progress}, and never halts: {verdict}"),
                    None => progress.into(),
                }
            }
        }
    }

    /// What the heads are on, where the first read `first`.
    fn quote_read(&self, first: Symbol) -> String {
        let (program, alphabet) = (self.program(), &self.compiled().alphabet);
        let mut words = program.quote_symbol(first);
        if program.writes_codes {
            words += &format!(" (code {})", first.0);
        }
        for tape in 1..program.tape_count() {
            words += if tape + 1 == program.tape_count() { " and " } else { ", " };
            words += &program.quote_symbol(alphabet.symbol(self.tape(tape).read()));
        }
        words
    }

    pub fn error(&self) -> Option<&Diagnostic> {
        match self.stepper().ending() {
            Some(Ending::Error(error)) => Some(error),
            _ => None,
        }
    }

    /// How many tapes, from the first, do not depend on which accepting branch was found.
    pub fn agreed_tapes(&self) -> usize {
        match self.outcome() {
            Some(Outcome::Accepts { agreed_tapes }) if !self.is_diverted() => agreed_tapes,
            _ => self.program().tape_count(),
        }
    }

    /// `None` if it would pass `most` bytes.
    pub fn output(&self, tape: usize, most: usize) -> Option<Printed> {
        let Some(printed) = self.execution.script.as_ref().map(Script::printed) else {
            return self.tape(tape).print(self.compiled(), most);
        };
        (printed.len() <= most).then(|| Printed { text: printed.into(), run_length_encoded: false })
    }

    pub fn non_blank(&self) -> Count {
        let mut count = UBig::ZERO;
        for tape in self.configuration().tapes() {
            count += tape.non_blank();
        }
        Count(count)
    }
}
