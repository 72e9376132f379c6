//! Edits a machine in tms.

use super::{grammar::compact, headers::header, print::TARGET};
use crate::{
    error::Error,
    lang::{
        syntax::{Kind, Node},
        writing::{
            Context, Field, Outcome, Spacing, Value, Writer, refuse, remove_items, unsayable,
        },
    },
    program::{Move, Rule},
    source::Span,
};

pub struct Tms;

impl Writer for Tms {
    fn language(&self) -> &'static str {
        "tms"
    }

    fn spacing(&self, _: &Context) -> Spacing {
        Spacing { comment: "//", least_gap: None, is_one_line: false }
    }

    fn order(&self, tapes: usize) -> Vec<Field> {
        let reading = [Field::State].into_iter().chain((0..tapes).map(Field::Read));
        reading
            .chain([Field::Next])
            .chain((0..tapes).map(Field::Write))
            .chain((0..tapes).map(Field::Move))
            .collect()
    }

    fn spell(
        &self,
        context: &Context,
        field: Field,
        value: &Value,
        _: Option<&str>,
    ) -> Result<String, Error> {
        Ok(match value {
            Value::State(name) => name,
            Value::Symbol(name) if context.is_blank(name) => "_",
            Value::Symbol(name) if (TARGET.can_spell)(name, 0) => name,
            Value::Move(Move::LEFT) => "<",
            Value::Move(Move::STAY) => "-",
            Value::Move(Move::RIGHT) => ">",
            _ => return unsayable("tms", field, value),
        }
        .into())
    }

    fn join(&self, context: &Context, fields: &[String]) -> String {
        let (first, second) = fields.split_at(1 + context.program.tape_count());
        format!("{}\n{}", first.join(","), second.join(","))
    }

    fn empty_program(&self) -> &'static str {
        "init: q0\naccept: accept\n"
    }

    fn remove_state(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let mut rewrite = self.remove_rules(context, rules)?;
        rewrite.changes.extend(self.set_accepting(context, name, false)?.changes);
        Ok(rewrite)
    }

    fn set_start(&self, context: &Context, name: &str) -> Outcome {
        let change = named(context, "init").first().map(|&old| (old, name.into()));
        Ok(vec![change.unwrap_or_else(|| (Span::default(), format!("init: {name}\n")))].into())
    }

    fn set_accepting(&self, context: &Context, name: &str, accepts: bool) -> Outcome {
        let listed = named(context, "accept");
        let is_it = |item: Span| compact(context.slice(item)) == name;
        Ok(match listed.last() {
            None if accepts => vec![(Span::default(), format!("accept: {name}\n"))],
            Some(&last) if accepts && last.start == last.end => vec![(last, name.into())],
            Some(last) if accepts => vec![(Span::new(last.end, last.end), format!(", {name}"))],
            Some(_) if listed.iter().all(|&item| is_it(item) || item.start == item.end) => {
                return refuse("tms needs an accepting state, so make another one accept first; JFLAP needs none");
            }
            _ => remove_items(context.text(), &listed, is_it),
        }
        .into())
    }
}

/// The places of the states' names in a header.
fn named(context: &Context, key: &str) -> Vec<Span> {
    header(context.tree(), key)
        .into_iter()
        .flat_map(|header| header.all(Kind::State))
        .map(Node::span)
        .collect()
}
