//! The public `Machine` type, which wraps a session, and the `run` function.

use dashu_int::UBig;

use super::{
    options::RunOptions,
    result::{RunResult, Status},
    session::{Session, SliceEnd},
};
use crate::{
    count::Count,
    diagnostic::{Diagnostic, Severity},
    lang::Parsed,
    limits,
    source::Span,
};

/// Runs a program until it ends. Without [`RunOptions::max_steps`], this function may never return.
pub fn run(program: &Parsed, options: &RunOptions) -> RunResult {
    let mut machine = Machine::new(program, options);
    while machine.run_slice() == Status::Running {}
    machine.result()
}

/// A run of a program, which advances only when asked. If the program or its input has an error,
/// the status is [`Status::Error`].
#[derive(Debug)]
pub struct Machine {
    parsed: Parsed,
    no_output: bool,
    session: Result<Session, Option<Diagnostic>>,
}

/// The cells around a tape's head.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TapeWindow {
    /// Each cell's symbol, as the output spells it. A cell beyond the ends of a bounded tape is an
    /// empty string.
    pub cells: Vec<String>,
    /// The index in `cells` of the head's cell.
    pub head: usize,
}

impl TapeWindow {
    fn of(session: &Session, tape: usize, radius: u16) -> Self {
        let ((column, row), radius) = (session.head(tape), usize::from(radius));
        let compiled = session.compiled();
        let cells = session.window(tape, &(column - radius), row, 2 * radius + 1, 1);
        let spell =
            |cell| compiled.program.symbol_text(compiled.alphabet.symbol(cell)).into_owned();
        Self { cells: cells.into_iter().map(spell).collect(), head: radius }
    }
}

impl Machine {
    /// Creates a machine at step 0.
    pub fn new(program: &Parsed, options: &RunOptions) -> Self {
        Self {
            parsed: program.clone(),
            no_output: options.no_output,
            session: Session::new(program, options),
        }
    }

    /// Fires one rule.
    pub fn step(&mut self) -> Status {
        self.run(1)
    }

    /// Fires up to `budget` rules.
    pub fn run(&mut self, budget: impl Into<Count>) -> Status {
        self.go_to(Count(self.steps().0 + budget.into().0))
    }

    /// Runs for about a millisecond, so that the caller can show progress or give up.
    pub fn run_slice(&mut self) -> Status {
        if let Ok(session) = &mut self.session {
            session.advance(None);
        }
        self.status()
    }

    /// Goes to an earlier or a later step. If the run ends before that step, the machine stops at
    /// the end.
    pub fn go_to(&mut self, step: impl Into<Count>) -> Status {
        let step: UBig = step.into().0;
        if let Ok(session) = &mut self.session {
            session.jump_towards(&step);
            while session.advance(Some(&step)) == SliceEnd::Unfinished {}
        }
        self.status()
    }

    /// Goes back to step 0.
    pub fn reset(&mut self) {
        if let Ok(session) = &mut self.session {
            session.reset();
        }
    }

    /// Returns whether the run has ended, and how.
    pub fn status(&self) -> Status {
        self.session.as_ref().map_or(Status::Error, Session::status)
    }

    /// Returns the number of steps taken so far.
    pub fn steps(&self) -> Count {
        Count(self.session.as_ref().map(Session::steps).unwrap_or_default())
    }

    /// Returns the current state's name, or `None` if the machine could not start.
    pub fn state(&self) -> Option<&str> {
        self.session.as_ref().ok().map(Session::state_name)
    }

    /// Returns the cell under the first tape's head and `radius` cells on each side of it, in the
    /// head's row.
    pub fn tape(&self, radius: u16) -> TapeWindow {
        self.session.as_ref().map(|session| TapeWindow::of(session, 0, radius)).unwrap_or_default()
    }

    /// Returns a window like that of [`Self::tape`] for each of the machine's tapes.
    pub fn tapes(&self, radius: u16) -> Vec<TapeWindow> {
        let Ok(session) = &self.session else { return Vec::new() };
        (0..session.program().tape_count())
            .map(|tape| TapeWindow::of(session, tape, radius))
            .collect()
    }

    /// Returns the run's outcome so far. This reads the whole tape.
    pub fn result(&self) -> RunResult {
        self.result_within(limits::OUTPUT_BYTES)
    }

    /// Returns the run's outcome so far, but leaves out any output that would be longer than `room`
    /// bytes.
    pub(crate) fn result_within(&self, room: usize) -> RunResult {
        let mut result = RunResult {
            status: self.status(),
            reason: String::new(),
            accepted: self.session.as_ref().ok().and_then(Session::accepted),
            language: self.parsed.language(),
            steps: self.steps(),
            output: (!self.no_output).then(String::new),
            tapes: None,
            run_length_encoded: false,
            non_blank: Count::default(),
            state: self.state().map(String::from),
            diagnostics: self.parsed.diagnostics().to_vec(),
        };
        match &self.session {
            Ok(session) => self.describe(session, room, &mut result),
            Err(error) => {
                result.diagnostics.extend(error.clone());
                result.reason = result
                    .diagnostics
                    .iter()
                    .find(|diagnostic| diagnostic.is_error())
                    .map(|error| error.message.clone())
                    .unwrap_or_default();
            }
        }
        result
    }

    fn describe(&self, session: &Session, room: usize, result: &mut RunResult) {
        result.reason = session.reason();
        result.non_blank = session.non_blank();
        result.diagnostics.extend(session.error().cloned());
        if !self.no_output {
            self.print(session, room, result);
        }
    }

    fn print(&self, session: &Session, mut room: usize, result: &mut RunResult) {
        let count = session.program().tape_count();
        let mut texts = Vec::new();
        for tape in 0..count {
            if session.program().has_choice() && tape == session.agreed_tapes() {
                let message = format!(
                    "tape {} is left out: it differs between the branches that accept soonest",
                    tape + 1
                );
                self.warn(
                    result,
                    &message,
                    "step through the run, or trace it, to see one of them",
                );
                break;
            }
            let Some(printed) = session.output(tape, room) else {
                let most = limits::OUTPUT_BYTES >> 20;
                let message =
                    format!("the output is left out: it would pass the limit of {most} MiB");
                self.warn(result, &message, "stop the run earlier with a step limit");
                break;
            };
            room = room.saturating_sub(printed.text.len());
            result.run_length_encoded |= printed.run_length_encoded;
            texts.push(printed.text);
        }
        if count > 1 && texts.len() == count {
            result.tapes = Some(texts.clone());
        }
        texts.truncate(1);
        result.output = texts.pop();
    }

    fn warn(&self, result: &mut RunResult, message: &str, hint: &str) {
        let source = &self.parsed.program.source;
        result.diagnostics.push(Diagnostic::new(
            Severity::Warning,
            source,
            Span::default(),
            message,
            hint,
        ));
    }

    /// Returns the session, or `None` if the machine could not start.
    pub(crate) fn session(&self) -> Option<&Session> {
        self.session.as_ref().ok()
    }

    pub(crate) fn session_mut(&mut self) -> Option<&mut Session> {
        self.session.as_mut().ok()
    }
}
