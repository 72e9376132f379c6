//! Rules at which a run pauses.

use super::{compiled::Compiled, table::Table};

#[derive(Debug)]
pub struct Breakpoints {
    /// The table with these rules guarded, so that the loops need no test of their own.
    pub(super) table: Table,
    /// By rule: pause when it is next to fire.
    pub(super) before: Vec<bool>,
}

impl Breakpoints {
    /// Pauses before the rules on these lines (sorted, from 1), and after those that the source marks.
    /// A line that only names a state stands for all its rules.
    pub fn on_lines(compiled: &Compiled, lines: &[usize]) -> Option<Self> {
        let program = &compiled.program;
        let mut before: Vec<bool> = program
            .rules
            .iter()
            .map(|rule| {
                let next =
                    lines.partition_point(|&line| line < program.source.line(rule.span.start));
                lines.get(next).is_some_and(|&line| line <= program.source.line(rule.span.end))
            })
            .collect();
        for (state, rules) in program.states.iter().zip(program.rules_by_state().0) {
            let heading = program.source.line(state.span.start);
            let shares_line =
                |&rule: &usize| program.source.line(program.rules[rule].span.start) == heading;
            if lines.binary_search(&heading).is_ok() && !rules.iter().any(shares_line) {
                rules.iter().for_each(|&rule| before[rule] = true);
            }
        }
        let chosen = |rule: usize| before[rule] || program.rules[rule].pauses;
        let table = (0..before.len()).any(chosen).then(|| compiled.table.guarding(chosen))?;
        Some(Self { table, before })
    }
}
