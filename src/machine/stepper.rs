//! A resumable run.
//!
//! Between calls a stepper is settled: all that is not a step (script commands, the want of a
//! rule, the halt text) has happened, so either a rule can fire or the run has ended. That makes
//! "the machine at step n" mean one thing, however the run was sliced.

use std::sync::Arc;

use super::{
    breakpoints::Breakpoints,
    compiled::Compiled,
    ending::Ending,
    registers::{Interrupt, Registers},
    script::ScriptState,
    table::{Action, Table},
    tape::{Line, LongLine, Tape},
};
use crate::{program::StateId, source::Span};

#[derive(Clone, Debug)]
pub struct Stepper {
    pub compiled: Arc<Compiled>,
    pub tape: Tape,
    pub registers: Registers,
    pub script: ScriptState,
    pub steps: u64,
    pub ending: Option<Ending>,
}

impl Stepper {
    pub fn new(compiled: Arc<Compiled>) -> Self {
        let program = &compiled.program;
        let (tape, ending) = match Tape::new(&compiled) {
            Ok(tape) => (tape, None),
            Err(overflow) => (
                Tape::Line(LongLine::new(Line { cells: compiled.first_row(), start: 0, head: 0 })),
                Some(Ending::overflow(program, Span::default(), overflow)),
            ),
        };
        let registers = Registers::new(program.start);
        let mut stepper =
            Self { tape, registers, script: ScriptState::default(), steps: 0, ending, compiled };
        stepper.settle(None);
        stepper
    }

    /// Goes on in `state`, after steps that were taken by other means and did not halt.
    pub fn resume(&mut self, state: StateId) {
        self.registers.state = state;
        self.settle(None);
    }

    fn next_action(&self) -> Action {
        self.compiled.table.action(self.registers.state, self.tape.read())
    }

    /// The rule that fires next, unless the run has ended.
    pub fn next_rule(&self) -> Option<usize> {
        self.next_action().rule().filter(|_| self.ending.is_none())
    }

    /// Fires up to `budget` rules. Returns whether a breakpoint stopped it.
    pub fn run(&mut self, budget: u32, breakpoints: Option<&Breakpoints>) -> bool {
        let compiled = self.compiled.clone();
        let table = breakpoints.map_or(&compiled.table, |breakpoints| &breakpoints.table);
        let mut left = budget;
        while let Some(rule) = self.next_rule().filter(|_| left > 0) {
            let from = self.registers.state;
            let alone = table.action(from, self.tape.read()).guarded;
            let (fired, interrupt) = self.fire(table, if alone { 1 } else { left });
            self.steps += u64::from(fired);
            left -= fired;
            match interrupt {
                None => self.settle(alone.then_some(rule).map(|rule| (from, rule))),
                Some(Interrupt::EmptyStack { from }) => self.halt(Ending::EmptyStack, from),
                Some(Interrupt::Overflow(overflow, rule)) => {
                    self.ending = Some(Ending::overflow(
                        &compiled.program,
                        compiled.program.rules[rule].span,
                        overflow,
                    ));
                }
            }
            if let (Some(breakpoints), Some(next)) = (breakpoints, self.next_rule())
                && (breakpoints.before[next] || compiled.program.rules[rule].pauses)
            {
                return true;
            }
        }
        false
    }

    /// Fires the next rule, whatever it is, and then as many as the fastest loop that fits can.
    fn fire(&mut self, table: &Table, budget: u32) -> (u32, Option<Interrupt>) {
        let line = match &mut self.tape {
            Tape::Plane(plane) => return self.registers.fire(plane, table, budget),
            Tape::Line(line) => line.near_mut(),
            Tape::Bounded(line) => line,
        };
        if table.packed.is_empty() {
            return self.registers.fire(line, table, budget);
        }
        let mut row = self.registers.state * table.width;
        let fired = line.run(&table.packed, &mut row, budget);
        if fired == 0 {
            return self.registers.fire(line, table, 1);
        }
        self.registers.state = row / table.width;
        (fired, None)
    }

    /// `guarded` is the state and rule of the last step, if that was a guarded one.
    fn settle(&mut self, guarded: Option<(StateId, usize)>) {
        let state = self.registers.state;
        if self.ending.is_some() {
        } else if let Tape::Bounded(line) = &mut self.tape {
            self.ending = self
                .script
                .settle(
                    &self.compiled,
                    line,
                    &mut self.registers.state,
                    guarded.map(|(_, rule)| rule),
                )
                .err();
        } else if self.compiled.program.states[state].halts {
            self.halt(Ending::HaltState, guarded.map_or(state, |(from, _)| from));
        } else if self.next_action().rule().is_none() {
            self.halt(Ending::NoRule(self.compiled.alphabet.symbol(self.tape.read())), state);
        }
    }

    /// `from` counts as the state that the machine halted in when it is now in a halt state.
    fn halt(&mut self, ending: Ending, from: StateId) {
        let program = &self.compiled.program;
        let state = self.registers.state;
        let halted_in = if program.states[state].halts { from } else { state };
        self.ending = Some(ending);
        if let Some(halt_text) =
            program.halt_texts.iter().find(|text| text.state.is_none_or(|state| state == halted_in))
            && let Err(overflow) =
                self.tape.write_text(&self.compiled.alphabet.cells(&halt_text.text))
        {
            self.ending = Some(Ending::overflow(program, halt_text.span, overflow));
        }
    }

    /// Roughly what a copy costs.
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + self.tape.bytes()
            + size_of_val(&self.registers.stack[..])
            + self.script.printed.len()
    }
}
