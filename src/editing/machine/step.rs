//! Applies one change to the text, and checks that the machine has changed as intended.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{notation::RuleText, written::WrittenMachine};
use crate::{
    editing::rename::apply,
    error::Error,
    lang::{
        ParseOptions,
        writing::{Context, Outcome, Rewrite},
    },
    program::Rule,
    source::Span,
};

/// The result of an edit.
pub struct Edited {
    /// The machine afterwards, with its new text.
    pub machine: WrittenMachine,
    /// The changes to the text. Each step's ranges are UTF-16 units in the text that the step before
    /// it leaves. They are in order, and do not overlap.
    pub steps: Vec<Vec<(Range<usize>, String)>>,
    /// The old and the new name of each state that had to be renamed.
    pub renamed: Vec<(String, String)>,
    /// The new value of [`ParseOptions::start`], if it has changed.
    pub start: Option<String>,
    /// The name of the state or the symbol that was added. The text may not show it yet, since in
    /// most languages those exist only through rules.
    pub added: Option<String>,
}

/// What a step is meant to do to the machine's rules.
#[derive(Default)]
pub(super) struct Intent {
    /// The places of the rules that go, or that may change.
    pub removed: Vec<Span>,
    /// The rules that must be new in the result.
    pub added: Vec<RuleText>,
    /// How many more rules are new, whose words cannot be foretold.
    pub others: usize,
    /// Whether the step declares a name, which can make rules readable that had errors before.
    pub declares: bool,
}

impl Edited {
    /// Applies the changes that `write` returns, unless the result's rules are not those it intends.
    pub(super) fn step(
        &mut self,
        write: impl FnOnce(&WrittenMachine, &Context, &mut Intent) -> Outcome,
    ) -> Result<(), Error> {
        let (before, mut intent) = (self.machine.clone(), Intent::default());
        let context = before.context();
        let Rewrite { changes, renamed, start } = write(&before, &context, &mut intent)?;
        let changes = tidy(before.text(), changes);
        if changes.is_empty()
            && start.is_none()
            && intent.removed.is_empty()
            && intent.added.is_empty()
        {
            return Ok(());
        }
        let options = ParseOptions {
            start: start.clone().or(before.options.start.clone()),
            ..before.options.clone()
        };
        let after = WrittenMachine::new(&apply(before.text(), &changes), &options, before.run)?;

        let is_as_intended = match surplus_rules(&before, &after, &intent, &renamed) {
            Some(others) => others == intent.others || intent.declares,
            None => false,
        };
        if !is_as_intended {
            return Err(unwritable(&before));
        }
        let utf16 = |offset| before.parsed.program.source.utf16(offset);
        self.steps.push(
            changes
                .into_iter()
                .map(|(range, text)| (utf16(range.start)..utf16(range.end), text))
                .collect(),
        );
        self.renamed.extend(renamed);
        (self.machine, self.start) = (after, start.or(self.start.take()));
        Ok(())
    }

    /// Has `write` remove the rules that pass `is_removed`, and whatever goes with them.
    pub(super) fn remove_rules(
        &mut self,
        is_removed: impl Fn(&WrittenMachine, &Context, &Rule) -> bool,
        write: impl FnOnce(&WrittenMachine, &Context, &[&Rule]) -> Outcome,
    ) -> Result<(), Error> {
        self.step(|machine, context, intent| {
            let mut rules = machine.rules(context);
            rules.retain(|rule| is_removed(machine, context, rule));
            intent.removed = rules.iter().map(|rule| rule.span).collect();
            write(machine, context, &rules)
        })
    }
}

/// How many rules the machine has `after` a step besides those intended, or `None` if it lacks one of those.
fn surplus_rules(
    before: &WrittenMachine,
    after: &WrittenMachine,
    intent: &Intent,
    renamed: &[(String, String)],
) -> Option<usize> {
    let (old, new) = (before.context(), after.context());
    let (mut kept, mut actual) = (before.rules(&old), after.rules(&new));
    let removed: FxHashSet<_> = intent.removed.iter().map(|span| (span.start, span.end)).collect();
    kept.retain(|rule| !removed.contains(&(rule.span.start, rule.span.end)));
    let new_names: FxHashMap<&str, &str> =
        renamed.iter().map(|(old, new)| (&**old, &**new)).collect();
    let new_name = |state| new_names.get(old.name(state)).copied().unwrap_or(old.name(state));

    // Putting a rule into words is slow, so the rules that are plainly the same at both ends are left out.
    if old.program.symbol_names == new.program.symbol_names
        && old.program.variables() == new.program.variables()
    {
        let is_same = |(a, b): &(&&Rule, &&Rule)| {
            a.tapes().eq(b.tapes())
                && a.stores == b.stores
                && new_name(a.state) == new.name(b.state)
                && new_name(a.next) == new.name(b.next)
        };
        let first = kept.iter().zip(&actual).take_while(is_same).count();
        let last = kept[first..]
            .iter()
            .rev()
            .zip(actual[first..].iter().rev())
            .take_while(is_same)
            .count();
        for rules in [&mut kept, &mut actual] {
            *rules = rules[first..rules.len() - last].into();
        }
    }
    let show_kept = |rule: &Rule| RuleText {
        state: new_name(rule.state).into(),
        next: new_name(rule.next).into(),
        ..before.show_rule(&old, rule)
    };
    let mut expected: Vec<_> =
        kept.into_iter().map(show_kept).chain(intent.added.iter().cloned()).collect();
    let mut actual: Vec<_> = actual.into_iter().map(|rule| after.show_rule(&new, rule)).collect();
    actual.sort_unstable();
    expected.sort_unstable();
    let mut rest = actual.iter();
    expected
        .iter()
        .all(|wanted| rest.any(|rule| rule == wanted))
        .then(|| actual.len() - expected.len())
}

/// The refusal for a result that is not what was asked for.
pub(super) fn unwritable(before: &WrittenMachine) -> Error {
    match before.parsed.diagnostics().iter().find(|found| found.is_error()) {
        Some(error) => {
            Error::new(format!("the error on line {} is in the way; fix that first", error.line))
        }
        None => Error::new(format!(
            "{} cannot say this without changing other rules; edit the text instead",
            before.writer.language()
        )),
    }
}

/// Sorts the changes, merges those that overlap, and drops those that change nothing.
fn tidy(text: &str, mut changes: Vec<(Span, String)>) -> Vec<(Range<usize>, String)> {
    changes.sort_by_key(|(span, _)| (span.start, span.start < span.end));
    changes.dedup_by(|(next, new), (first, joined)| {
        let overlaps = next.start < first.end;
        if overlaps {
            first.end = first.end.max(next.end);
            joined.push_str(new);
        }
        overlaps
    });
    changes.retain(|(span, new)| text[span.start..span.end] != *new);
    changes.into_iter().map(|(span, new)| (span.start..span.end, new)).collect()
}
