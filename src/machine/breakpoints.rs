//! Breakpoints: the rules before or after which a run pauses.

use super::{compiled::Compiled, table::Table};

#[derive(Debug)]
pub struct Breakpoints {
    /// A copy of the transition table in which the rules with breakpoints are guarded. The stepping
    /// loops already stop at guarded rules, so they need no test for breakpoints.
    table: Table,
    /// For each rule, whether it has a breakpoint of either kind. Machines that use a matcher
    /// instead of a table stop by this list.
    guarded: Vec<bool>,
    /// For each rule, whether the run pauses just before that rule fires.
    before: Vec<bool>,
    /// For each rule, whether the run pauses just after that rule has fired.
    after: Vec<bool>,
}

impl Breakpoints {
    pub(super) fn table(&self) -> &Table {
        &self.table
    }

    pub(super) fn guarded(&self) -> &[bool] {
        &self.guarded
    }

    /// Whether the run pauses when the rule `next` is about to fire. `last` is the rule that has
    /// just fired, if it was a guarded one.
    pub fn pause_between(&self, last: Option<usize>, next: usize) -> bool {
        self.before[next] || last.is_some_and(|last| self.after[last])
    }

    /// Sets a breakpoint before each rule on `lines`, which are sorted and counted from 1, and
    /// after each rule that the source itself marks. A line that only names a state stands for all
    /// of that state's rules. Returns `None` if no rule gets a breakpoint.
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
