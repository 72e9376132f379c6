//! Rules at which a run pauses.

use super::{compiled::Compiled, table::Table};

#[derive(Debug)]
pub struct Breakpoints {
    /// The table with these rules guarded, so that the loops need no test of their own.
    table: Table,
    /// By rule, for the loops that have no table.
    guarded: Vec<bool>,
    /// By rule: pause when it is next to fire.
    before: Vec<bool>,
    /// By rule: pause when it has fired.
    after: Vec<bool>,
}

impl Breakpoints {
    pub(super) fn table(&self) -> &Table {
        &self.table
    }

    pub(super) fn guarded(&self) -> &[bool] {
        &self.guarded
    }

    /// Whether a run pauses with `next` about to fire, after the guarded rule `last`.
    pub fn pause_between(&self, last: Option<usize>, next: usize) -> bool {
        self.before[next] || last.is_some_and(|last| self.after[last])
    }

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
        let after: Vec<bool> = program.rules.iter().map(|rule| rule.pauses).collect();
        let guarded: Vec<bool> =
            before.iter().zip(&after).map(|(before, after)| before | after).collect();
        let table = guarded.contains(&true).then(|| compiled.table.guarding(&guarded))?;
        Some(Self { table, guarded, before, after })
    }
}
