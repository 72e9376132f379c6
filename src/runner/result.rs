//! The status and the result of a run, as callers see them.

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
    /// The run has not ended.
    Running,
    /// The machine has halted.
    Halted,
    /// The run has taken as many steps as its limit allows.
    StepLimit,
    /// The machine is proven never to halt.
    NonHalting,
    /// The program, its input or its run has an error.
    Error,
    /// The machine is nondeterministic, and the search for an accepting branch ran out of memory.
    Undecided,
}

/// A run's outcome. It serializes to the JSON of `turingdeck run --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RunResult {
    /// Whether the run has ended, and how.
    pub status: Status,
    /// The reason for the status, as a message for people. The wording may change.
    pub reason: String,
    /// Whether the machine accepted its input. This is `None` unless the run has halted and either
    /// accepts or rejects.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accepted: Option<bool>,
    /// The program's language, whether it was given or detected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<Language>,
    /// The number of steps taken.
    pub steps: Count,
    /// The run's output, as its language prints it. This is `None` if the output was not asked for,
    /// is past the size limit, or differs between the branches that accept soonest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// The contents of every tape, each printed like [`Self::output`], if the machine has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tapes: Option<Vec<String>>,
    /// Whether a tape was too long to print in full, and is run-length encoded instead.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "wasm-widget", tsify(optional, type = "true"))]
    pub run_length_encoded: bool,
    /// The number of non-blank cells, on all tapes together.
    pub non_blank: Count,
    /// The name of the machine's current state, or `None` if the machine could not start.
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
        // A nondeterministic machine that halts without accepting has rejected, even if its state
        // does not say so.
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
        let scope = if self.has_manual_choice() { " from the rule chosen" } else { "" };
        match self.outcome() {
            Some(Outcome::Dies) if self.status() == Status::Halted => {
                format!(
                    "no branch{scope} accepts; in the longest branch, {}",
                    self.describe_branch()
                )
            }
            Some(Outcome::Undecided) => format!(
                "no branch{scope} accepts within this many steps, and looking further would pass the search's memory limit of {} MiB",
                limits::SEARCH_BYTES >> 20
            ),
            _ => self.describe_branch(),
        }
    }

    /// Describes the status of the run, or of the branch being played if the machine is
    /// nondeterministic.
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

    /// Names the symbols under all heads for a message. `first` is the symbol that the first tape's
    /// head read.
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

    /// Returns how many tapes, counting from the first, are the same in all of the branches that
    /// accept soonest.
    pub fn agreed_tapes(&self) -> usize {
        match self.outcome() {
            Some(Outcome::Accepts { agreed_tapes }) if !self.has_manual_choice() => agreed_tapes,
            _ => self.program().tape_count(),
        }
    }

    /// Returns the printed tape, or what the script has printed if there is a script. Returns
    /// `None` if that is longer than `most` bytes.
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
