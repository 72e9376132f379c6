//! A running machine.

use dashu_int::IBig;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{to_js, within},
    options::{from_js, options},
    program::ProgramHandle,
    snapshot::{Layout, Snapshot},
};
use crate::{
    count::Count,
    limits,
    runner::{Machine, RunOptions, RunResult, Session, SliceEnd, Status, Visits},
};

options! {
    /// How to run a program. The fields mean the same as those of the public `RunOptions`.
    pub struct MachineOptions {
        input: Option<String>,
        max_steps: Option<String>,
        plain: bool,
        no_output: bool,
        keep_going: bool,
    }
}

options! {
    pub struct AdvanceOptions {
        /// The step to go to, in decimal. Without one, the machine runs to its end.
        goal: Option<String>,
        milliseconds: f64,
        /// Whether to stop at a breakpoint, and when the machine is first proven never to halt.
        /// A machine that is playing only moves forward.
        playing: bool,
    }
}

/// Why `advance` stopped before its time was up.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Stop {
    /// The machine is at the goal, or its run has ended.
    Arrived,
    Breakpoint,
    /// The machine has just been proven never to halt.
    Verdict,
}

options! {
    /// A rectangle of cells to read. A one-dimensional tape lies in row 0.
    pub struct WindowOptions {
        /// The index of the tape, counting from 0.
        tape: usize,
        /// The first column, in decimal.
        left: String,
        top: f64,
        width: usize,
        height: usize,
        /// Above 1, each cell returned stands for a square of the plane this many cells wide.
        span: f64,
    }
}

options! {
    pub struct OutputOptions {
        /// The index of the tape, counting from 0.
        tape: usize,
        /// The largest output wanted. Without this, the usual limit on outputs applies.
        most_bytes: Option<usize>,
    }
}

#[wasm_bindgen(js_name = Machine)]
pub struct MachineHandle {
    machine: Machine,
    /// The count of visited cells so far. It is dropped when the run changes to another branch.
    visits: Option<Visits>,
}

#[wasm_bindgen(js_class = Machine)]
impl MachineHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(program: &ProgramHandle, options: Ts<MachineOptions>) -> Result<Self, JsError> {
        let MachineOptions { input, max_steps, plain, no_output, keep_going } = from_js(options);
        let max_steps = max_steps.map(|text| text.parse()).transpose()?;
        let options = RunOptions { input, max_steps, plain, keep_going, no_output };
        Ok(Self { machine: Machine::new(&program.parsed, &options), visits: None })
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&mut self, step: &str) -> Result<(), JsError> {
        self.machine.go_to(step.parse::<Count>()?);
        Ok(())
    }

    /// Goes back to step 0, and forgets any rules that the user chose with `choose`.
    pub fn reset(&mut self) {
        self.machine.reset();
        self.visits = None;
    }

    pub fn status(&self) -> Result<Ts<Status>, JsError> {
        to_js(&self.machine.status())
    }

    pub fn steps(&self) -> String {
        self.machine.steps().to_string()
    }

    pub fn result(&self) -> Result<Ts<RunResult>, JsError> {
        to_js(&self.machine.result())
    }

    /// Sets the lines that have breakpoints, which must be sorted. From the first call on, the
    /// machine also keeps checkpoints, so that it can go back quickly.
    #[wasm_bindgen(js_name = setBreakpoints)]
    pub fn set_breakpoints(&mut self, breakpoint_lines: &[usize]) {
        if let Some(session) = self.machine.session_mut() {
            session.set_breakpoints(breakpoint_lines);
        }
    }

    /// Moves the machine towards a step for a limited time. Returns `undefined` if the time ran
    /// out first.
    pub fn advance(&mut self, options: Ts<AdvanceOptions>) -> Result<Option<Ts<Stop>>, JsError> {
        let AdvanceOptions { goal, milliseconds, playing } = from_js(options);
        // The goal is first read as a plain integer, because Step may ask for one step more than
        // the largest `Count`.
        let read =
            |text: String| text.parse().or_else(|_| text.parse::<Count>().map(|count| count.0));
        let goal = goal.map(read).transpose()?;
        let Some(session) = self.machine.session_mut() else {
            return to_js(&Stop::Arrived).map(Some);
        };
        if let Some(goal) = goal.as_ref().filter(|_| !playing) {
            session.jump_towards(goal);
        }
        let slice = if playing { Session::play } else { Session::advance };
        let was_proven = session.is_proven_endless();
        let stop = within(milliseconds, || match slice(session, goal.as_ref()) {
            SliceEnd::Unfinished if playing && !was_proven && session.is_proven_endless() => {
                Some(Stop::Verdict)
            }
            SliceEnd::Unfinished => None,
            SliceEnd::Arrived => Some(Stop::Arrived),
            SliceEnd::Breakpoint => Some(Stop::Breakpoint),
        });
        stop.as_ref().map(to_js).transpose()
    }

    /// Counts the cells that a halted run visited, working for about `milliseconds`. Returns
    /// `undefined` if the count is not finished; the next call then continues it.
    #[wasm_bindgen(unchecked_return_type = "Visited | undefined")]
    pub fn visited(&mut self, milliseconds: f64) -> Result<JsValue, JsError> {
        let visited = self.machine.session().and_then(|session| {
            let visits = self.visits.get_or_insert_with(|| Visits::new(session));
            within(milliseconds, || visits.advance(session))
        });
        Ok(visited.as_ref().map(to_js).transpose()?.into())
    }

    /// Returns `undefined` if an error in the program or the input keeps the machine from starting.
    pub fn layout(&self) -> Result<Option<Ts<Layout>>, JsError> {
        self.machine.session().map(|session| to_js(&Layout::of(session))).transpose()
    }

    /// Describes the current step. Throws if the machine could not start.
    pub fn snapshot(&self) -> Result<Ts<Snapshot>, JsError> {
        let session = self.machine.session().ok_or_else(|| JsError::new("the machine cannot run"));
        to_js(&Snapshot::of(session?))
    }

    /// Returns the symbols in a rectangle, row by row. The list is empty if there is no such tape.
    pub fn window(&self, options: Ts<WindowOptions>) -> Vec<u16> {
        let WindowOptions { tape, left, top, width, height, span } = from_js(options);
        let Some(session) = self.session_with_tape(tape) else { return Vec::new() };
        if span > 1.0 {
            let left = left.parse().unwrap_or_default();
            session.overview(left, top as i64, width, height, span as i64).unwrap_or_default()
        } else {
            let left: IBig = left.parse().unwrap_or_default();
            session.window(tape, &left, top as i64, width, height)
        }
    }

    /// Prints a tape. Returns `undefined` if the text would be too long, or there is no such tape.
    pub fn output(&self, options: Ts<OutputOptions>) -> Option<String> {
        let OutputOptions { tape, most_bytes } = from_js(options);
        let most_bytes = most_bytes.unwrap_or(limits::OUTPUT_BYTES);
        Some(self.session_with_tape(tape)?.output(tape, most_bytes)?.text)
    }

    fn session_with_tape(&self, tape: usize) -> Option<&Session> {
        self.machine.session().filter(|session| tape < session.program().tape_count())
    }
}

// A widget never calls the methods below, so only the full build has them.
#[cfg(feature = "wasm")]
#[wasm_bindgen(js_class = Machine)]
impl MachineHandle {
    /// Runs the machine to its end, however long that takes.
    pub fn finish(&mut self) {
        while self.machine.run_slice() == Status::Running {}
    }

    pub fn state(&self) -> Option<String> {
        self.machine.state().map(String::from)
    }

    pub fn tape(&self, radius: u16) -> Result<Ts<crate::TapeWindow>, JsError> {
        to_js(&self.machine.tape(radius))
    }

    pub fn tapes(&self, radius: u16) -> Result<Vec<Ts<crate::TapeWindow>>, JsError> {
        self.machine.tapes(radius).iter().map(to_js).collect()
    }

    /// Makes the rule with this index the next to fire. Returns false, and changes nothing, if that
    /// rule is not one of the current choices.
    pub fn choose(&mut self, rule: usize) -> bool {
        self.visits = None;
        self.machine.session_mut().is_some_and(|session| session.choose(rule))
    }

    /// Returns how much memory the checkpoints take, for the benchmarks.
    #[wasm_bindgen(js_name = historyBytes)]
    pub fn history_bytes(&self) -> usize {
        self.machine.session().map_or(0, Session::history_bytes)
    }

    pub(super) fn session_mut(&mut self) -> Option<&mut Session> {
        self.machine.session_mut()
    }
}
