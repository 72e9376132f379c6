//! Edits a machine in the standard text, where a state's letter and a symbol's digit are their places.
//!
//! The text has a cell for every state and symbol. A cell without a rule is `---`.

use super::names::{LETTERS, MOST_SYMBOLS, letter};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::writing::{
        Context, Field, NewRule, Outcome, Rewrite, Spacing, Value, Writer, refuse, unsayable,
    },
    program::{Move, Rule, Symbol},
    source::Span,
};

pub struct Bbchallenge;

const NO_RULE: &str = "---";
const HALT: &str = "Z";

impl Writer for Bbchallenge {
    fn language(&self) -> &'static str {
        "bbchallenge"
    }

    fn spacing(&self, _: &Context) -> Spacing {
        Spacing { comment: "#", least_gap: Some(""), is_one_line: true }
    }

    fn order(&self, _: usize) -> Vec<Field> {
        vec![Field::Write(0), Field::Move(0), Field::Next]
    }

    fn spell(
        &self,
        _: &Context,
        field: Field,
        value: &Value,
        _: Option<&str>,
    ) -> Result<String, Error> {
        match value {
            Value::Symbol(name) if matches!(name.as_bytes(), [b'0'..=b'9']) => Ok(name.clone()),
            Value::State(name) if matches!(name.as_bytes(), [b'A'..=b'Z']) => Ok(name.clone()),
            Value::State(name) => refuse(format!(
                "a bbchallenge state is one capital letter, not {}; tau has named states",
                quote(name)
            )),
            Value::Move(Move::LEFT) => Ok("L".into()),
            Value::Move(Move::RIGHT) => Ok("R".into()),
            _ => unsayable("bbchallenge", field, value),
        }
    }

    fn join(&self, _: &Context, fields: &[String]) -> String {
        fields.concat()
    }

    fn empty_program(&self) -> &'static str {
        "1RB---_------\n"
    }

    fn built_in_halt(&self, _: &Context) -> Option<String> {
        Some(HALT.into())
    }

    fn new_state_name(&self, context: &Context, attempt: usize) -> String {
        letter(rows(context).len() + attempt).into()
    }

    fn alphabet(&self, context: &Context) -> Option<Vec<Symbol>> {
        Some(rows(context).first()?.iter().filter_map(|cell| cell.read.only()).collect())
    }

    fn is_placeholder(&self, context: &Context, rule: &Rule) -> bool {
        !context.slice(rule.span).contains(['L', 'R', 'l', 'r'])
    }

    fn fields(&self, _: &Context, rule: &Rule) -> Vec<(Field, Span)> {
        let places = (rule.span.start..rule.span.end).map(|at| Span::new(at, at + 1));
        self.order(1)
            .into_iter()
            .zip(places)
            .filter(|_| rule.span.end - rule.span.start == NO_RULE.len())
            .collect()
    }

    fn add_rule(&self, context: &Context, rule: &NewRule, _: Option<&Rule>) -> Outcome {
        let read = self.spell(context, Field::Read(0), &rule.get(Field::Read(0)), None)?;
        let is_cell = |cell: &&Rule| {
            context.name(cell.state) == rule.state && cell.read.only() == context.symbol(&read)
        };
        let Some(cell) = context.rules().find(is_cell) else {
            return refuse("the machine has errors; fix them first");
        };
        let spell = |field| self.spell(context, field, &rule.get(field), None);
        Ok(vec![(cell.span, self.order(1).into_iter().map(spell).collect::<Result<_, _>>()?)]
            .into())
    }

    fn change_rule(
        &self,
        context: &Context,
        old: &Rule,
        new: &NewRule,
        changed: &[Field],
    ) -> Outcome {
        let mut rewrite = self.add_rule(context, new, None)?;
        if changed.contains(&Field::Read(0)) {
            rewrite.changes.push((old.span, NO_RULE.into()));
        }
        Ok(rewrite)
    }

    fn remove_rules(&self, context: &Context, rules: &[&Rule]) -> Outcome {
        if rows(context).len() == 1 {
            self.check_a_rule_stays(context, rules)?;
        }
        Ok(rules.iter().map(|rule| (rule.span, NO_RULE.into())).collect::<Vec<_>>().into())
    }

    fn add_state(&self, context: &Context, name: &str, _: Option<[i32; 2]>) -> Outcome {
        self.spell(context, Field::Next, &Value::State(name.into()), None)?;
        let rows = standard_rows(context)?;
        let next = letter(rows.len()).to_string();
        if rows.len() + 1 >= LETTERS.len() {
            return refuse("bbchallenge has letters for 25 states; tau has no such limit");
        } else if name != next {
            return refuse(format!(
                "a bbchallenge state's letter is its place, so the next is `{next}`; tau has named states"
            ));
        }
        // Any letter past the last state halts, and this one no longer will.
        let mut rewrite =
            self.rename_targets(context, &[], |old| (old == next).then(|| HALT.into()));
        let end = rows[rows.len() - 1][rows[0].len() - 1].span.end;
        rewrite.changes.push((Span::new(end, end), format!("_{}", NO_RULE.repeat(rows[0].len()))));
        Ok(rewrite)
    }

    fn remove_state(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let rows = standard_rows(context)?;
        let index = LETTERS.find(name).unwrap_or(usize::MAX);
        if rows.len() == 2 && index < rows.len() {
            self.check_a_rule_stays(context, rules)?;
        }
        let moved_up = |old: &str| {
            LETTERS
                .find(old)
                .filter(|&at| index < at && at < rows.len())
                .map(|at| letter(at - 1).into())
        };
        let mut rewrite = self.rename_targets(context, rules, moved_up);
        let incoming: Vec<_> =
            rules.iter().copied().filter(|rule| rule.state != Some(index)).collect();
        rewrite.changes.extend(self.remove_rules(context, &incoming)?.changes);
        if let Some(&[first, .., last]) = rows.get(index).map(Vec::as_slice) {
            rewrite
                .changes
                .push((Span::new(first.span.start - "_".len(), last.span.end), String::new()));
        }
        Ok(rewrite)
    }

    fn add_symbol(&self, context: &Context, name: &str) -> Outcome {
        let rows = standard_rows(context)?;
        let count = rows[0].len();
        if count == MOST_SYMBOLS || name != count.to_string() {
            let next = if count < MOST_SYMBOLS {
                format!("the next is `{count}`")
            } else {
                "there is no more".into()
            };
            return refuse(format!(
                "bbchallenge's symbols are the digits in order, so {next}; tau has named symbols"
            ));
        }
        let ends = rows.iter().map(|row| row[count - 1].span.end);
        Ok(ends.map(|end| (Span::new(end, end), NO_RULE.into())).collect::<Vec<_>>().into())
    }

    fn remove_symbol(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let rows = standard_rows(context)?;
        let last = rows[0].len() - 1;
        if last < 2 || name != last.to_string() {
            return refuse(
                "bbchallenge's symbols are `0`, `1` and further digits in order, so only the last of those can go; tau has named symbols",
            );
        }
        let writers: Vec<_> =
            rules.iter().copied().filter(|rule| rule.read.only() != context.symbol(name)).collect();
        let mut rewrite = self.remove_rules(context, &writers)?;
        rewrite.changes.extend(rows.iter().map(|row| (row[last].span, String::new())));
        Ok(rewrite)
    }
}

impl Bbchallenge {
    /// A machine of one state needs a rule, because a line of hyphens alone is read as decoration.
    fn check_a_rule_stays(&self, context: &Context, removed: &[&Rule]) -> Result<(), Error> {
        match self.rules_besides(context, removed).next() {
            Some(_) => Ok(()),
            None => refuse(
                "a bbchallenge machine of one state needs a rule; a state in JFLAP needs none",
            ),
        }
    }

    fn rules_besides<'s>(
        &self,
        context: &Context<'s>,
        removed: &[&Rule],
    ) -> impl Iterator<Item = &'s Rule> {
        context.rules().filter(|rule| {
            !self.is_placeholder(context, rule) && removed.iter().all(|it| it.span != rule.span)
        })
    }

    /// Gives states the letters that `new_name` returns, in every rule but those that are `removed`.
    fn rename_targets(
        &self,
        context: &Context,
        removed: &[&Rule],
        new_name: impl Fn(&str) -> Option<String>,
    ) -> Rewrite {
        let change = |rule: &Rule| {
            Some((Span::new(rule.span.end - 1, rule.span.end), new_name(context.name(rule.next))?))
        };
        let states = context.program.states.iter();
        Rewrite {
            changes: self.rules_besides(context, removed).filter_map(change).collect(),
            renamed: states
                .filter_map(|state| Some((state.name.clone(), new_name(&state.name)?)))
                .collect(),
            start: None,
        }
    }
}

/// The cells of each state.
fn rows<'s>(context: &Context<'s>) -> Vec<Vec<&'s Rule>> {
    context
        .program
        .rules
        .chunk_by(|a, b| a.state == b.state)
        .map(|row| row.iter().collect())
        .collect()
}

/// The cells of each state, if the machine is one line in the standard form. A table or a line with
/// spaces cannot gain or lose a row or a column.
fn standard_rows<'s>(context: &Context<'s>) -> Result<Vec<Vec<&'s Rule>>, Error> {
    let cells = &context.program.rules;
    let is_standard = |pair: &[Rule]| {
        context.text().get(pair[0].span.end..pair[1].span.start)
            == Some(if pair[0].state == pair[1].state { "" } else { "_" })
    };
    match cells.len() > 1 && cells.windows(2).all(is_standard) {
        true => Ok(rows(context)),
        false => refuse(
            "this needs the machine as one line, such as `1RB1LB_1LA1RZ`; convert it to bbchallenge first",
        ),
    }
}
