//! What the page needs to know to draw a running machine.

use serde::Serialize;
use tsify::Tsify;

use super::boundary::{Range, range};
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

/// The facts about a machine that stay the same throughout a run.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Layout {
    /// The text of each symbol, indexed by the number that a cell holds. Symbol 0 is the blank.
    symbols: Vec<String>,
    #[tsify(type = "\"line\" | \"bounded\" | \"plane\"")]
    tape: &'static str,
    /// The number of tapes. If there are several, each is a line.
    tapes: usize,
    /// Whether the machine is nondeterministic.
    has_choice: bool,
    one_way: bool,
    /// The names of the machine's variables.
    variables: Vec<String>,
    uses_stack: bool,
    /// Whether any rule turns the head, which then has a heading to show.
    turns: bool,
}

/// Everything about the current step of a run, except the cells of the tape.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Snapshot {
    status: Status,
    reason: String,
    /// Whether the input was accepted. It is set after a halt, if the machine accepts and rejects.
    accepted: Option<bool>,
    /// Why the machine never halts, once that is proven.
    verdict: Option<String>,
    error: Option<Diagnostic>,
    steps: Count,
    /// The number of non-blank cells. It is counted only when the run has ended.
    non_blank: Option<Count>,
    state: usize,
    state_name: String,
    /// The head's row, which is 0 unless the tape is a plane.
    row: f64,
    /// The column of each tape's head, in decimal.
    heads: Vec<String>,
    /// The direction that the head faces, as a step right and a step down.
    heading: [i8; 2],
    /// On a plane, the left, top, right and bottom of a box around the head and non-blank cells.
    bounds: Option<[f64; 4]>,
    /// Whether the output is likely to fit the size limit. This is estimated from `bounds`,
    /// because printing a large plane takes seconds.
    is_printable: bool,
    rule: Option<NextRule>,
    /// The first few rules that could fire next, if there is more than one.
    choices: Vec<NextRule>,
    /// Whether the user has chosen a rule that leaves the branch which the search found.
    has_manual_choice: bool,
    /// How far the search for an accepting branch has come, while the run waits for it.
    search: Option<SearchProgress>,
    /// The top few symbols of the stack, starting with the topmost.
    stack: Vec<u16>,
    stack_depth: usize,
    clipboard: u16,
    /// The symbol that each variable holds.
    variables: Vec<u16>,
    /// The number of cells, if the tape has two ends.
    length: Option<usize>,
    /// The line number and text of the script command that is running.
    command: Option<(usize, String)>,
}

/// A rule that can fire at the next step.
#[derive(Serialize, Tsify)]
struct NextRule {
    index: usize,
    range: Range,
    /// What the rule does, in plain words.
    words: String,
    /// Whether this rule will fire unless the user chooses another.
    taken: bool,
}

#[derive(Serialize, Tsify)]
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

impl Snapshot {
    pub fn of(session: &Session) -> Self {
        let program = session.program();
        let ((_, row), (right, down)) = (session.head(0), session.heading());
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
            error: session.error().cloned(),
            steps: Count(session.steps()),
            non_blank: (session.status() != Status::Running).then(|| session.non_blank()),
            state: session.state(),
            state_name: session.state_name().into(),
            row: row as f64,
            heads,
            heading: [right.signum() as i8, down as i8],
            bounds,
            is_printable: bounds.is_none_or(|[left, top, right, bottom]| {
                (right - left + 1.0) * (bottom - top + 1.0) <= limits::OUTPUT_BYTES as f64
            }),
            rule: next.map(describe),
            choices,
            has_manual_choice: session.has_manual_choice(),
            search: session.search_progress().map(|(configurations, depth)| SearchProgress {
                configurations,
                depth: depth as f64,
            }),
            stack: session.stack().iter().rev().take(STACK_SHOWN).copied().collect(),
            stack_depth: session.stack().len(),
            clipboard: session.clipboard(),
            variables: session.variables().to_vec(),
            length: session.tape_length(),
            command: session.instruction().map(|instruction| {
                (
                    program.source.line(instruction.span.start),
                    program.source.slice(instruction.span).into(),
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
