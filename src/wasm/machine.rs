//! A running machine: the JavaScript API's calls, then the player's.

use dashu_int::IBig;
use wasm_bindgen::prelude::*;

use super::{
    boundary::{to_js, within},
    program::ProgramHandle,
    snapshot::{Layout, Snapshot},
};
use crate::{
    count::Count,
    limits,
    runner::{Machine, Pause, RunOptions, Session, Status, Visits},
};

#[wasm_bindgen(js_name = Machine)]
pub struct MachineHandle {
    machine: Machine,
    /// Of the branch that it is on.
    visits: Option<Visits>,
}

#[wasm_bindgen(js_class = Machine)]
impl MachineHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(
        program: &ProgramHandle,
        input: Option<String>,
        max_steps: Option<String>,
        plain: bool,
        no_output: bool,
        keep_going: bool,
    ) -> Result<Self, JsError> {
        let max_steps = max_steps.map(|text| text.parse()).transpose()?;
        let options = RunOptions { input, max_steps, plain, keep_going, no_output };
        Ok(Self { machine: Machine::new(&program.parsed, &options), visits: None })
    }

    pub fn finish(&mut self) {
        while self.machine.run_slice() == Status::Running {}
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&mut self, step: &str) -> Result<(), JsError> {
        self.machine.go_to(step.parse::<Count>()?);
        Ok(())
    }

    /// Goes to step 0, and back to the branch that the search found.
    pub fn reset(&mut self) {
        self.machine.reset();
        self.visits = None;
    }

    pub fn status(&self) -> Result<JsValue, JsError> {
        to_js(&self.machine.status())
    }

    pub fn steps(&self) -> String {
        self.machine.steps().to_string()
    }

    pub fn state(&self) -> Option<String> {
        self.machine.state().map(String::from)
    }

    pub fn tape(&self, radius: u16) -> Result<JsValue, JsError> {
        to_js(&self.machine.tape(radius))
    }

    pub fn result(&self) -> Result<JsValue, JsError> {
        to_js(&self.machine.result())
    }

    /// Keeps checkpoints from now on, and pauses on these lines (sorted).
    pub fn watch(&mut self, breakpoint_lines: &[usize]) {
        if let Some(session) = self.machine.session_mut() {
            session.watch(breakpoint_lines);
        }
    }

    #[wasm_bindgen(js_name = historyBytes)]
    pub fn history_bytes(&self) -> usize {
        self.machine.session().map_or(0, Session::history_bytes)
    }

    /// Works towards a step, or the end, for about this long. Playing heeds breakpoints.
    /// Returns `arrived`, `breakpoint`, `verdict`, or nothing if there is more to do.
    pub fn advance(
        &mut self,
        goal: Option<String>,
        milliseconds: f64,
        playing: bool,
    ) -> Result<Option<String>, JsError> {
        // The step after the last within the limit is no count, but the player may aim for it.
        let read =
            |text: String| text.parse().or_else(|_| text.parse::<Count>().map(|count| count.0));
        let goal = goal.map(read).transpose()?;
        let Some(session) = self.machine.session_mut() else { return Ok(Some("arrived".into())) };
        if let Some(goal) = goal.as_ref().filter(|_| !playing) {
            session.approach(goal);
        }
        let slice = if playing { Session::play } else { Session::advance };
        let was_proven = session.is_proven_endless();
        Ok(within(milliseconds, || match slice(session, goal.as_ref()) {
            Pause::Slice if playing && !was_proven && session.is_proven_endless() => {
                Some("verdict".into())
            }
            Pause::Slice => None,
            Pause::Arrived => Some("arrived".into()),
            Pause::Breakpoint => Some("breakpoint".into()),
        }))
    }

    /// Counts the cells that a run which has halted visited, for about this long. Nothing if there
    /// is more to do.
    pub fn visited(&mut self, milliseconds: f64) -> Result<JsValue, JsError> {
        to_js(&self.machine.session().and_then(|session| {
            let visits = self.visits.get_or_insert_with(|| Visits::new(session));
            within(milliseconds, || visits.advance(session))
        }))
    }

    pub fn layout(&self) -> Result<JsValue, JsError> {
        to_js(&self.machine.session().map(Layout::of))
    }

    pub fn snapshot(&self) -> Result<JsValue, JsError> {
        to_js(&self.machine.session().map(Snapshot::of))
    }

    /// Tapes count from 0, which is the default. One that the machine lacks gives nothing.
    pub fn window(
        &self,
        left: &str,
        top: f64,
        width: usize,
        height: usize,
        tape: Option<usize>,
    ) -> Vec<u16> {
        let left: IBig = left.parse().unwrap_or_default();
        self.with_tape(tape)
            .map(|(session, tape)| session.window(tape, &left, top as i64, width, height))
            .unwrap_or_default()
    }

    /// As `window`, with one cell standing for a square of `span` on a side. For the plane.
    pub fn overview(
        &self,
        left: f64,
        top: f64,
        width: usize,
        height: usize,
        span: f64,
    ) -> Vec<u16> {
        let session = self.machine.session();
        session
            .and_then(|session| {
                session.overview(left as i64, top as i64, width, height, span as i64)
            })
            .unwrap_or_default()
    }

    /// Nothing if it would pass `most` bytes.
    pub fn output(&self, most: Option<usize>, tape: Option<usize>) -> Option<String> {
        let (session, tape) = self.with_tape(tape)?;
        Some(session.output(tape, most.unwrap_or(limits::OUTPUT_BYTES))?.text)
    }

    fn with_tape(&self, tape: Option<usize>) -> Option<(&Session, usize)> {
        let (session, tape) = (self.machine.session()?, tape.unwrap_or(0));
        (tape < session.program().tape_count()).then_some((session, tape))
    }
}

#[cfg(feature = "wasm")]
impl MachineHandle {
    pub(super) fn session_mut(&mut self) -> Option<&mut Session> {
        self.machine.session_mut()
    }
}

/// For kinds of machine that the lean edition cannot read.
#[cfg(feature = "wasm")]
#[wasm_bindgen(js_class = Machine)]
impl MachineHandle {
    /// Makes the rule with this index the next to fire. Returns whether it is one of the choices.
    pub fn choose(&mut self, rule: usize) -> bool {
        self.visits = None;
        self.machine.session_mut().is_some_and(|session| session.choose(rule))
    }

    pub fn tapes(&self, radius: u16) -> Result<JsValue, JsError> {
        to_js(&self.machine.tapes(radius))
    }
}
