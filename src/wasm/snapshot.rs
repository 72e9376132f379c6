//! A running machine as the page draws it. www/src/worker/protocol.ts mirrors these shapes.

use serde::Serialize;

use super::boundary::range;
use crate::{
    count::Count,
    diagnostic::Diagnostic,
    limits,
    program::{Move, Program, Symbol, Write},
    render::explain,
    runner::{Session, Status},
};

const STACK_SHOWN: usize = 24;
const CHOICES_SHOWN: usize = 100;

/// What stays the same throughout a run.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Layout {
    /// By cell.
    symbols: Vec<String>,
    tape: &'static str,
    tapes: usize,
    has_choice: bool,
    one_way: bool,
    /// Their letters.
    variables: Vec<String>,
    uses_stack: bool,
    turns: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Snapshot<'a> {
    status: Status,
    reason: String,
    accepted: Option<bool>,
    verdict: Option<String>,
    error: Option<&'a Diagnostic>,
    steps: Count,
    /// Once the run has ended.
    marks: Option<Count>,
    state: usize,
    state_name: &'a str,
    column: String,
    row: f64,
    /// Each tape's column; the first is `column`.
    heads: Vec<String>,
    heading: [i8; 2],
    /// On the plane.
    bounds: Option<[f64; 4]>,
    /// Judged by the bounds, since to print a large plane takes seconds.
    is_printable: bool,
    rule: Option<NextRule>,
    /// The first few rules that could fire, if the run is at a fork.
    choices: Vec<NextRule>,
    /// Another rule was taken than the search's.
    diverted: bool,
    search: Option<SearchProgress>,
    /// The top few, top first.
    stack: Vec<u16>,
    stack_depth: usize,
    clipboard: u16,
    variables: &'a [u16],
    /// Of a bounded tape.
    length: Option<usize>,
    command: Option<(usize, &'a str)>,
}

#[derive(Serialize)]
struct NextRule {
    index: usize,
    range: [usize; 2],
    words: String,
    taken: bool,
}

#[derive(Serialize)]
struct SearchProgress {
    configurations: usize,
    depth: f64,
}

impl Layout {
    pub fn of(session: &Session) -> Self {
        let program = session.program();
        let spell = |symbols: &[Symbol]| {
            symbols.iter().map(|&symbol| program.symbol_text(symbol).into()).collect()
        };
        Self {
            symbols: spell(session.symbols()),
            tape: session.tape_kind(),
            tapes: program.tape_count(),
            has_choice: program.has_choice(),
            one_way: program.is_one_way(),
            variables: spell(program.variables()),
            uses_stack: program.rules.iter().any(|rule| matches!(rule.write, Write::Operation(_))),
            turns: program.rules.iter().any(|rule| matches!(rule.movement, Move::Turn(_))),
        }
    }
}

impl<'a> Snapshot<'a> {
    pub fn of(session: &'a Session) -> Self {
        let program = session.program();
        let ((column, row), (right, down)) = (session.head(0), session.heading());
        let bounds = session.bounds().map(|bounds| bounds.map(|side| side as f64));
        let next = session.next_rule();
        let describe = |index| NextRule::of(program, index, next == Some(index));
        let (mut heads, mut choices) = (Vec::new(), Vec::new());
        for tape in 0..program.tape_count() {
            heads.push(session.head(tape).0.to_string());
        }
        if program.has_choice() {
            choices.extend(session.choices().into_iter().take(CHOICES_SHOWN).map(describe));
        }
        Self {
            status: session.status(),
            reason: session.reason(),
            accepted: session.accepted(),
            verdict: session.verdict().map(|verdict| verdict.to_string()),
            error: session.error(),
            steps: Count(session.steps()),
            marks: (session.status() != Status::Running).then(|| session.non_blank()),
            state: session.state(),
            state_name: session.state_name(),
            column: column.to_string(),
            row: row as f64,
            heads,
            heading: [right.signum() as i8, down as i8],
            bounds,
            is_printable: bounds.is_none_or(|[left, top, right, bottom]| {
                (right - left + 1.0) * (bottom - top + 1.0) <= limits::OUTPUT_BYTES as f64
            }),
            rule: next.map(describe),
            choices,
            diverted: session.is_diverted(),
            search: session.search_progress().map(|(configurations, depth)| SearchProgress {
                configurations,
                depth: depth as f64,
            }),
            stack: session.stack().iter().rev().take(STACK_SHOWN).copied().collect(),
            stack_depth: session.stack().len(),
            clipboard: session.clipboard(),
            variables: session.variables(),
            length: session.tape_length(),
            command: session.instruction().map(|instruction| {
                (
                    program.source.line(instruction.span.start),
                    program.source.slice(instruction.span),
                )
            }),
        }
    }
}

impl NextRule {
    fn of(program: &Program, index: usize, taken: bool) -> Self {
        let rule = &program.rules[index];
        Self {
            index,
            range: range(&program.source, rule.span),
            words: explain::rule(program, rule),
            taken,
        }
    }
}
