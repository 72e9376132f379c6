//! Adds, changes and removes rules.

use super::{
    notation::RuleText,
    step::{Edited, Intent},
    written::WrittenMachine,
};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::writing::{Context, Field, NewRule, Outcome, Rewrite, Value, refuse},
    program::{Rule, Write},
};

const NO_SUCH_RULE: &str = "that rule is no longer in the program";

impl Edited {
    /// Adds a rule, or changes the one at `at`.
    pub(super) fn write_rule(&mut self, at: Option<usize>, typed: &RuleText) -> Result<(), Error> {
        let machine = self.machine.clone();
        let context = machine.context();
        let rule = machine.read_rule(&context, typed)?;
        let starts_at = |rule: &&Rule, at| context.program.source.utf16(rule.span.start) == at;
        // Declaring names moves the rule in the text, but not among the rules.
        let index = at
            .map(|at| machine.rules_in_order(&context).iter().position(|rule| starts_at(rule, at)));
        let index = index.map(|index| index.ok_or_else(|| Error::new(NO_SUCH_RULE))).transpose()?;
        let is_halt = context
            .state(&rule.state)
            .map_or(machine.halts(&context, &rule.state), |state| machine.never_has_rules(state));
        if is_halt && at.is_none() {
            return refuse(format!(
                "a run stops in state {}, so a rule there would never fire",
                quote(&rule.state)
            ));
        }
        for state in [&rule.state, &rule.next] {
            self.declare_state(state, None)?;
        }
        for value in rule.tapes.iter().flat_map(|(read, write, _)| [read, write]) {
            if let Value::Symbol(name) = value {
                self.declare_symbol(name)?;
            }
        }
        self.step(|machine, context, intent| {
            let old = index.map(|index| {
                machine
                    .rules_in_order(context)
                    .get(index)
                    .copied()
                    .ok_or_else(|| Error::new(NO_SUCH_RULE))
            });
            write_rule(machine, context, old.transpose()?, &rule, intent)
        })?;
        self.machine.check_fires(&rule)
    }

    pub(super) fn remove_rule(&mut self, at: usize) -> Result<(), Error> {
        self.remove_rules(
            |_, context, rule| context.program.source.utf16(rule.span.start) == at,
            |machine, context, rules| match rules {
                [] => refuse(NO_SUCH_RULE),
                _ => machine.writer.remove_rules(context, rules),
            },
        )
    }
}

/// Adds `new`, or makes `old` into it, and notes in `intent` what that should come to.
fn write_rule(
    machine: &WrittenMachine,
    context: &Context,
    old: Option<&Rule>,
    new: &NewRule,
    intent: &mut Intent,
) -> Outcome {
    let shown = machine.show_new_rule(context, new);
    let is_other = |rule: &&Rule| {
        context.name(rule.state) == new.state && old.is_none_or(|old| old.span != rule.span)
    };
    let siblings: Vec<_> = machine.rules(context).into_iter().filter(is_other).collect();
    let twin = siblings
        .iter()
        .map(|rule| machine.show_rule(context, rule))
        .find(|rule| rule.reads == shown.reads);
    let can_choose = context.settings.nondeterministic || machine.writer.has_choice();
    if twin.is_some_and(|twin| !can_choose || twin == shown) {
        let (state, reads) = (quote(&new.state), quote(&shown.reads.join(", ")));
        let instead = if can_choose {
            String::new()
        } else {
            format!(", and {} has no choice between rules; JFLAP has", machine.writer.language())
        };
        return refuse(format!("state {state} already has a rule for {reads}{instead}"));
    }
    let is_foretold = |value: &Value| !matches!(value, Value::Spelt(_));
    match new.tapes.iter().all(|(read, write, _)| is_foretold(read) && is_foretold(write)) {
        true => intent.added.push(shown.clone()),
        false => intent.others += 1,
    }
    let Some(old) = old else {
        let symbol = if let [(Value::Symbol(name), ..)] = &new.tapes[..] {
            context.symbol(name)
        } else {
            None
        };
        let is_more_general = |rule: &&&Rule| match symbol {
            Some(symbol) => rule.read.only().is_none() && rule.read.contains(symbol),
            None => new.tapes.len() == 1 && rule.read.is_any() && new.tapes[0].0 != Value::Any,
        };
        // A language may have to narrow the general rule, so that the new one beats it.
        let general = siblings.iter().find(is_more_general).copied();
        intent.removed.extend(general.map(|rule| rule.span));
        intent.others += usize::from(general.is_some());
        return machine.writer.add_rule(context, new, general);
    };
    intent.removed.push(old.span);
    let was = machine.show_rule(context, old);
    let differs = |field| was.get(field) != shown.get(field);
    // A rule that leaves the cell as it is shows the symbol read, and so changes with that.
    let is_changed = |&field: &Field| match field {
        Field::Write(tape) if differs(Field::Read(tape)) => {
            differs(field)
                || old.tapes().nth(tape).is_some_and(|(_, write, _)| *write == Write::Keep)
        }
        _ => differs(field),
    };
    let on_tapes = (0..new.tapes.len())
        .flat_map(|tape| [Field::Read(tape), Field::Write(tape), Field::Move(tape)]);
    let changed: Vec<_> = on_tapes.chain([Field::Next]).filter(is_changed).collect();
    match changed.is_empty() {
        _ if differs(Field::State) => {
            refuse("a rule cannot move to another state; remove it, and add one there")
        }
        true => Ok(Rewrite::default()),
        false => machine.writer.change_rule(context, old, new, &changed),
    }
}

impl WrittenMachine {
    /// The rules in the order of the text.
    fn rules_in_order<'c>(&self, context: &Context<'c>) -> Vec<&'c Rule> {
        let mut rules = self.rules(context);
        rules.sort_by_key(|rule| rule.span.start);
        rules
    }

    /// Refuses a rule for one symbol that an earlier rule of its state would hide.
    fn check_fires(&self, rule: &NewRule) -> Result<(), Error> {
        let context = self.context();
        let [(Value::Symbol(read), ..)] = &rule.tapes[..] else { return Ok(()) };
        let matches = |other: &&Rule| {
            context.name(other.state) == rule.state
                && context.symbol(read).is_some_and(|it| other.read.contains(it))
        };
        match self.rules(&context).into_iter().find(matches) {
            Some(first) if first.read.only().is_none() && first.rank.is_none() => {
                let line = context.program.source.line(first.span.start);
                refuse(format!(
                    "the rule on line {line} would hide this one; remove this rule, and add it anew"
                ))
            }
            _ => Ok(()),
        }
    }
}
