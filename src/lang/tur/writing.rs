//! Edits a machine in tur.

use super::{
    grammar::{self, direction},
    units::Unit,
};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::{
        syntax::{Kind, parsers::parse},
        target::is_plain_character,
        writing::{
            Context, Field, NewRule, Outcome, Spacing, Value, Writer, add_rule_by_model,
            change_fields, refuse, unsayable,
        },
    },
    program::Rule,
    source::Span,
};

pub struct Tur;

impl Writer for Tur {
    fn language(&self) -> &'static str {
        "tur"
    }

    fn spacing(&self, context: &Context) -> Spacing {
        // With the option `w`, a space between two rules would be a unit.
        let least_gap = (!context.settings.config.contains('w')).then_some("");
        Spacing { comment: "", least_gap, is_one_line: false }
    }

    fn order(&self, _: usize) -> Vec<Field> {
        vec![Field::State, Field::Read(0), Field::Write(0), Field::Move(0), Field::Next]
    }

    fn spell(
        &self,
        _: &Context,
        field: Field,
        value: &Value,
        model: Option<&str>,
    ) -> Result<String, Error> {
        Ok(match (field, value) {
            (_, Value::State(name)) => name.clone(),
            (_, Value::Symbol(name)) => match &**name {
                " " => "'_".into(),
                // Bare, these would draw a warning as mistakes for the blank and a wildcard.
                "_" | "*" => format!("\"{name}\""),
                "'" | "\"" => format!("'{name}"),
                _ if is_plain_character(name) => name.clone(),
                _ => return unsayable("tur", field, value),
            },
            (Field::Read(_), Value::Any) => "'.".into(),
            (_, Value::Any) => "'=".into(),
            (_, Value::Spelt(unit)) if is_one_unit(unit) => unit.clone(),
            (_, Value::Spelt(text)) => {
                return refuse(format!(
                    "{} is not one character, class or string; tau has longer symbols",
                    quote(text)
                ));
            }
            (_, &Value::Move(movement)) => {
                let styles = ["LRUD", "lrud", "<>^v"];
                let style = styles
                    .into_iter()
                    .find(|style| model.is_some_and(|model| style.contains(model)));
                let letters = format!("{}_+c-a", style.unwrap_or(styles[0]));
                let letter =
                    letters.matches(|_| true).find(|letter| direction(letter) == Some(movement));
                letter.map_or_else(|| unsayable("tur", field, value), |letter| Ok(letter.into()))?
            }
        })
    }

    fn join(&self, context: &Context, fields: &[String]) -> String {
        fields.join(if context.settings.config.contains('w') { "" } else { " " })
    }

    fn wildcard(&self) -> Option<&'static str> {
        Some("'.")
    }

    fn built_in_halt(&self, _: &Context) -> Option<String> {
        Some("H".into())
    }

    fn new_state_name(&self, _: &Context, attempt: usize) -> String {
        Unit::Text(attempt.to_string()).state_name().trim_start_matches('\'').into()
    }

    /// A rule that ends in `H` after three units has no direction, and neither has one that is cut off.
    fn fields(&self, context: &Context, rule: &Rule) -> Vec<(Field, Span)> {
        let units =
            context.node_at(Kind::Rule, rule.span.start).into_iter().flat_map(|node| node.values());
        let fields: Vec<_> = self.order(1).into_iter().zip(units.map(|unit| unit.span)).collect();
        fields[..if fields.len() == 5 { 5 } else { fields.len().min(3) }].into()
    }

    fn add_rule(&self, context: &Context, rule: &NewRule, general: Option<&Rule>) -> Outcome {
        if context.tree().all(Kind::Rule).any(|rule| !rule.is_sound()) {
            return refuse(
                "the last rule is cut off, and would take in the new one; finish it first",
            );
        }
        add_rule_by_model(self, context, rule, general)
    }

    fn change_rule(
        &self,
        context: &Context,
        old: &Rule,
        new: &NewRule,
        changed: &[Field],
    ) -> Outcome {
        let mut rewrite = change_fields(self, context, old, new, changed)?;
        // A cut-off rule's span leaves out its fourth unit, which must not outlive the rule.
        let whole =
            context.node_at(Kind::Rule, old.span.start).map_or(old.span, |node| node.span());
        rewrite
            .changes
            .iter_mut()
            .filter(|(span, _)| *span == old.span)
            .for_each(|(span, _)| *span = whole);
        Ok(rewrite)
    }

    fn remove_rules(&self, context: &Context, rules: &[&Rule]) -> Outcome {
        let spans = rules
            .iter()
            .filter_map(|rule| Some(context.node_at(Kind::Rule, rule.span.start)?.span()));
        Ok(match context.settings.config.contains('w') {
            // The spaces around a rule are units of its neighbours.
            true => spans.map(|span| (span, String::new())).collect(),
            false => self.spacing(context).remove(context.text(), spans),
        }
        .into())
    }

    fn remove_state(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let mut rewrite = self.remove_rules(context, rules)?;
        let texts = context
            .program
            .halt_texts
            .iter()
            .filter(|text| context.name(text.state) == name && text.state.is_some());
        rewrite
            .changes
            .extend(self.spacing(context).remove(context.text(), texts.map(|text| text.span)));
        Ok(rewrite)
    }
}

fn is_one_unit(text: &str) -> bool {
    let tree = parse(&grammar::program(false), text);
    tree.tokens().count() == 1 && grammar::lacking(text).is_none()
}
