//! A running machine: the JavaScript API's calls, then the player's.

use dashu_int::IBig;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{
    boundary::{range, to_js, within},
    program::ProgramHandle,
};
use crate::{
    count::Count,
    diagnostic::Diagnostic,
    limits,
    machine::{Breakpoints, Cell},
    program::{Move, Write},
    render::explain,
    runner::{Machine, Pause, RunOptions, Session, Status},
};

#[wasm_bindgen(js_name = Machine)]
pub struct MachineHandle {
    machine: Machine,
    breakpoints: Option<Breakpoints>,
}

/// What stays the same throughout a run.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Layout {
    /// By cell.
    symbols: Vec<String>,
    tape: &'static str,
    uses_stack: bool,
    turns: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Snapshot<'a> {
    status: Status,
    reason: String,
    verdict: Option<String>,
    error: Option<&'a Diagnostic>,
    steps: Count,
    state: usize,
    state_name: &'a str,
    column: String,
    row: f64,
    heading: [i8; 2],
    rule: Option<NextRule>,
    /// The top few, top first.
    stack: Vec<Cell>,
    stack_depth: usize,
    clipboard: Cell,
    /// Of a bounded tape.
    length: Option<usize>,
    command: Option<(usize, &'a str)>,
}

#[derive(Serialize)]
struct NextRule {
    index: usize,
    range: [usize; 2],
    words: String,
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
        Ok(Self { machine: Machine::new(&program.parsed, &options), breakpoints: None })
    }

    pub fn finish(&mut self) {
        while self.machine.run_slice() == Status::Running {}
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&mut self, step: &str) -> Result<(), JsError> {
        self.machine.go_to(step.parse::<Count>()?);
        Ok(())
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
        if let Ok(session) = &mut self.machine.session {
            session.history.get_or_insert_default();
            self.breakpoints = Breakpoints::on_lines(session.compiled(), breakpoint_lines);
        }
    }

    #[wasm_bindgen(js_name = historyBytes)]
    pub fn history_bytes(&self) -> usize {
        self.session()
            .and_then(|session| session.history.as_ref())
            .map_or(0, |history| history.bytes())
    }

    /// Works towards a step, or the end, for about this long. Playing heeds breakpoints, and so
    /// skips nothing. Returns `arrived`, `breakpoint`, `verdict`, or nothing if there is more to do.
    pub fn advance(
        &mut self,
        goal: Option<String>,
        milliseconds: f64,
        playing: bool,
    ) -> Result<Option<String>, JsError> {
        let goal = goal.map(|text| text.parse::<Count>()).transpose()?.map(|count| count.0);
        let Ok(session) = &mut self.machine.session else { return Ok(Some("arrived".into())) };
        if let Some(goal) = goal.as_ref().filter(|_| !playing) {
            session.approach(goal);
        }
        let breakpoints = self.breakpoints.as_ref().filter(|_| playing);
        let was_proven = session.verdict().is_some();
        Ok(within(milliseconds, || match session.advance(goal.as_ref(), breakpoints) {
            Pause::Slice if playing && !was_proven && session.verdict().is_some() => {
                Some("verdict".into())
            }
            Pause::Slice => None,
            Pause::Arrived => Some("arrived".into()),
            Pause::Breakpoint => Some("breakpoint".into()),
        }))
    }

    pub fn layout(&self) -> Result<JsValue, JsError> {
        to_js(&self.session().map(layout))
    }

    pub fn snapshot(&self) -> Result<JsValue, JsError> {
        to_js(&self.session().map(snapshot))
    }

    pub fn window(&self, left: &str, top: f64, width: usize, height: usize) -> Vec<Cell> {
        let left: IBig = left.parse().unwrap_or_default();
        self.session()
            .map(|session| session.tape().window(&left, top as i64, width, height))
            .unwrap_or_default()
    }

    /// Nothing if it would pass `most` bytes.
    pub fn output(&self, most: Option<usize>) -> Option<String> {
        Some(self.session()?.output(most.unwrap_or(limits::OUTPUT_BYTES))?.text)
    }

    fn session(&self) -> Option<&Session> {
        self.machine.session.as_ref().ok()
    }
}

fn layout(session: &Session) -> Layout {
    let compiled = session.compiled();
    let program = &compiled.program;
    Layout {
        symbols: compiled
            .alphabet
            .symbols()
            .iter()
            .map(|&symbol| program.symbol_text(symbol).into())
            .collect(),
        tape: session.tape().kind(),
        uses_stack: program.rules.iter().any(|rule| matches!(rule.write, Write::Operation(_))),
        turns: program.rules.iter().any(|rule| matches!(rule.movement, Move::Turn(_))),
    }
}

fn snapshot(session: &Session) -> Snapshot<'_> {
    const STACK_SHOWN: usize = 24;
    let stepper = &session.execution.stepper;
    let (program, registers) = (&stepper.compiled().program, stepper.configuration());
    let (column, row) = session.tape().head();
    Snapshot {
        status: session.status(),
        reason: session.reason(),
        verdict: session.verdict().map(|verdict| verdict.to_string()),
        error: session.error(),
        steps: Count(session.steps()),
        state: registers.state(),
        state_name: session.state_name(),
        column: column.to_string(),
        row: row as f64,
        heading: [registers.heading().0.signum() as i8, registers.heading().1 as i8],
        rule: stepper.next_rule().map(|index| {
            let rule = &program.rules[index];
            NextRule {
                index,
                range: range(&program.source, rule.span),
                words: explain::rule(program, rule),
            }
        }),
        stack: registers.stack().iter().rev().take(STACK_SHOWN).copied().collect(),
        stack_depth: registers.stack().len(),
        clipboard: registers.clipboard(),
        length: session.tape().length(),
        command: program
            .instructions()
            .get(session.execution.script.as_ref().map_or(0, |script| script.position()))
            .map(|instruction| {
                (
                    program.source.line(instruction.span.start),
                    program.source.slice(instruction.span),
                )
            }),
    }
}
