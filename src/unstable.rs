//! Items that only this project's command, tests and benchmarks use. They are not part of the API,
//! and may change in any release.

pub use crate::editing::{
    Edited, MachineEdit, MachineTable, Name, NameKind, Outline, Renamed, RuleText, TableRequest,
    TableRow, Typed, WrittenMachine,
};
use crate::runner::Machine;
pub use crate::testing::csv_cell;

/// A rule that could fire at a fork.
#[derive(Debug)]
pub struct Choice {
    /// Where the rule starts in the program, counted from 1.
    pub line: usize,
    /// Whether the run takes this rule. That is false for every choice until the search has decided
    /// the fork.
    pub taken: bool,
}

/// Returns the rules that could fire next if the run is at a fork, and otherwise nothing.
pub fn choices(machine: &Machine) -> Vec<Choice> {
    let Some(session) = machine.session() else { return Vec::new() };
    let (program, taken) = (session.program(), session.next_rule());
    let describe = |rule: usize| Choice {
        line: program.source.line(program.rules[rule].span.start),
        taken: taken == Some(rule),
    };
    session.choices().into_iter().map(describe).collect()
}

/// Makes the rule at this index of [`choices`] the next to fire. The machine searches again from
/// there, and keeps the choice until it is reset. Returns whether there is such a choice.
pub fn choose(machine: &mut Machine, index: usize) -> bool {
    let Some(session) = machine.session_mut() else { return false };
    session.choices().get(index).is_some_and(|&rule| session.choose(rule))
}

/// Runs each decider from the machine's current step, for as long as `budget` plain steps would
/// take. Returns each one's verdict, if it has one.
pub fn ask_every_decider(machine: &Machine, budget: u64) -> Vec<Option<String>> {
    machine.session().map(|session| session.ask_every_decider(budget)).unwrap_or_default()
}
