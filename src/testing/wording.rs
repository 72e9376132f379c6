//! Describes in words how a test's run ended.

use crate::{
    count::Count,
    diagnostic::quote,
    runner::{RunResult, Status},
};

/// A step count with more digits than this is shown as a power of ten.
const LONGEST_EXACT: usize = 21;

/// Says how the run ended, in which state and after how many steps. The output is not included.
pub fn summary(run: &RunResult) -> String {
    let (steps, reason) = (steps(&run.steps), &run.reason);
    let Some(state) = run.state.as_deref().map(quote) else { return error(run) };
    match (run.status, run.accepted) {
        (Status::Halted, Some(true)) => format!("accepted in state {state} after {steps}"),
        (Status::Halted, Some(false)) => format!("rejected in state {state} after {steps}"),
        (Status::Halted, None) => format!("halted in state {state} after {steps}"),
        (Status::NonHalting, _) => format!("never halts: {reason}"),
        (Status::Undecided, _) => format!("undecided: {reason}"),
        (Status::Error, _) => format!("{}, after {steps}", error(run)),
        _ => format!("no halt within the limit of {steps}; it was in state {state}"),
    }
}

fn error(run: &RunResult) -> String {
    match run.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        Some(error) if !error.in_input => format!("error on line {}: {}", error.line, run.reason),
        _ => format!("error: {}", run.reason),
    }
}

fn steps(count: &Count) -> String {
    match &*count.to_string() {
        "1" => "1 step".into(),
        digits if digits.len() > LONGEST_EXACT => format!("over 10^{} steps", digits.len() - 1),
        digits => format!("{} steps", with_thousands_separators(digits)),
    }
}

/// Turns `1000000` into `1,000,000`.
pub fn with_thousands_separators(digits: &str) -> String {
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}
