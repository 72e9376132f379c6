//! Why a run ended.

use super::tape::Overflow;
use crate::{
    diagnostic::Diagnostic,
    limits,
    program::{Move, Program, Rule, Symbol},
    source::Span,
};

#[derive(Clone, Debug)]
pub enum Ending {
    HaltState,
    /// No rule matches. The value is the symbol under the first tape's head.
    NoRule(Symbol),
    EmptyStack,
    ScriptEnd,
    Error(Box<Diagnostic>),
}

impl Ending {
    pub fn error(program: &Program, span: Span, message: &str, hint: &str) -> Self {
        Self::Error(Box::new(Diagnostic::error(&program.source, span, message, hint)))
    }

    pub fn too_many_steps(program: &Program, span: Span) -> Self {
        let message =
            format!("the step count would pass the limit of {} digits", limits::COUNT_DIGITS);
        let hint = "it has not halted by then, though it may later; go to an earlier step, or give a step limit";
        Self::error(program, span, &message, hint)
    }

    pub fn overflow(program: &Program, span: Span, overflow: Overflow) -> Self {
        let cells = limits::TAPE_CELLS;
        let tapes = if program.tape_count() > 1 { "tapes together" } else { "tape" };
        let moves_far =
            |rule: &Rule| matches!(rule.movement, Move::By(cells) if cells.unsigned_abs() > 1);
        let (message, hint) = match overflow {
            Overflow::Tape => (
                format!("the {tapes} would pass the memory limit of {cells} cells"),
                if program.script.is_some() || program.rules.iter().any(moves_far) {
                    "if it should not grow this far, look for too large a number"
                } else {
                    "a machine that writes for ever ends this way; stop at an earlier step to see its tape"
                },
            ),
            Overflow::Stack => (
                format!("the stack would pass the memory limit of {cells} entries"),
                "look for a loop that pushes and never pops",
            ),
            Overflow::Distance => (
                "the head would pass the limit of 2^62 cells from the start".into(),
                "use a shorter move",
            ),
        };
        Self::error(program, span, &message, hint)
    }
}
