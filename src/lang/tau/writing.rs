//! Edits a machine in tau.

use super::grammar::{is_name, state_name};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::{
        syntax::{Kind, Node},
        writing::{
            Context, Field, Outcome, Side, Spacing, Value, Writer, refuse, remove_items, unsayable,
        },
    },
    program::{Move, Rule, Symbol},
    source::Span,
};

pub struct Tau;

const ANSWER_ON_TAPE: &str =
    "write the answer on the tape, as `yes` or `no`, or use JFLAP, which can accept and reject";

const SPACING: Spacing = Spacing { comment: "#", least_gap: Some(" "), is_one_line: false };

impl Writer for Tau {
    fn language(&self) -> &'static str {
        "tau"
    }

    fn spacing(&self, _: &Context) -> Spacing {
        SPACING
    }

    fn order(&self, _: usize) -> Vec<Field> {
        vec![Field::Read(0), Field::Write(0), Field::Move(0), Field::Next]
    }

    fn spell(
        &self,
        _: &Context,
        field: Field,
        value: &Value,
        model: Option<&str>,
    ) -> Result<String, Error> {
        match (field, value) {
            (_, Value::Symbol(name) | Value::State(name)) if is_name(name) => Ok(name.clone()),
            (_, Value::Symbol(name)) => refuse(format!(
                "a symbol's name in tau is letters and digits, such as `plus`; ScripTur would take {}",
                quote(name)
            )),
            (Field::Read(_), Value::Any) => Ok("_".into()),
            (_, &Value::Move(Move::By(cells @ -1..=1))) => {
                let word = ["LEFT", "STAY", "RIGHT"][(cells + 1) as usize];
                Ok(if model.is_some_and(|model| model.len() == 1) { &word[..1] } else { word }
                    .into())
            }
            _ => unsayable("tau", field, value),
        }
    }

    fn join(&self, _: &Context, fields: &[String]) -> String {
        format!("{} = {}", fields[0], fields[1..].join(", "))
    }

    fn place_first_rule(&self, context: &Context, state: &str, rule: &str) -> Outcome {
        let braces: Option<Vec<_>> = block(context, state)
            .map(|block| block.all(Kind::Punctuation).map(Node::span).collect());
        let Some(&[open, close]) = braces.as_deref() else {
            return refuse(format!("state {} lacks a brace; fix that first", quote(state)));
        };
        let text = context.text();
        let indent =
            context.rules().find_map(|rule| indent_at(text, rule.span.start)).unwrap_or("  ");
        Ok(vec![match SPACING.end_of_line(text, open.end) {
            Some(end) => (Span::new(end, end), format!("\n{indent}{rule}")),
            None if text[open.end..close.start].trim().is_empty() => {
                (Span::new(open.end, close.start), format!(" {rule} "))
            }
            None => (Span::new(open.end, open.end), format!(" {rule} ")),
        }]
        .into())
    }

    fn empty_program(&self) -> &'static str {
        "symbols = blank\nblank = blank\nstart = q0\n---\nq0 {\n}\n"
    }

    fn wildcard(&self) -> Option<&'static str> {
        Some("_")
    }

    fn built_in_halt(&self, context: &Context) -> Option<String> {
        context.program.states.iter().find(|state| state.halts).map(|state| state.name.clone())
    }

    fn alphabet(&self, context: &Context) -> Option<Vec<Symbol>> {
        Some((0..context.program.symbol_names.as_ref()?.len() as u32).map(Symbol).collect())
    }

    fn add_state(&self, context: &Context, name: &str, _: Option<[i32; 2]>) -> Outcome {
        self.spell(context, Field::Next, &Value::State(name.into()), None)?;
        let (text, last) = (context.text(), context.tree().all(Kind::Block).next_back());
        let end = text.trim_end().len();
        Ok(vec![match last {
            Some(last) if !last.text().contains('\n') => {
                SPACING.insert(text, last.span(), Side::After, &format!("{name} {{ }}"))
            }
            _ => (Span::new(end, end), format!("\n\n{name} {{\n}}")),
        }]
        .into())
    }

    fn remove_state(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let is_it = |block: &&Node| state_name(block).is_some_and(|it| it.text == name);
        let blocks = context.tree().all(Kind::Block).filter(is_it).map(Node::span);
        Ok(SPACING.remove(context.text(), blocks.chain(rules.iter().map(|rule| rule.span))).into())
    }

    fn add_symbol(&self, context: &Context, name: &str) -> Outcome {
        self.spell(context, Field::Read(0), &Value::Symbol(name.into()), None)?;
        let listed = values(context, "symbols");
        let Some(last) = listed.last() else {
            return refuse("the head lists no `symbols`; fix that first");
        };
        let is_tight = matches!(listed[..], [first, second, ..] if second.start == first.end + 1);
        Ok(vec![(
            Span::new(last.end, last.end),
            format!("{}{name}", if is_tight { "," } else { ", " }),
        )]
        .into())
    }

    fn remove_symbol(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let mut rewrite = self.remove_rules(context, rules)?;
        let listed = values(context, "symbols");
        rewrite
            .changes
            .extend(remove_items(context.text(), &listed, |item| context.slice(item) == name));
        Ok(rewrite)
    }

    fn set_start(&self, context: &Context, name: &str) -> Outcome {
        set_entry(context, "start", name)
    }

    fn set_accepting(&self, _: &Context, _: &str, _: bool) -> Outcome {
        refuse(format!("every tau run stops in the same end state; {ANSWER_ON_TAPE}"))
    }

    fn set_halting(&self, context: &Context, name: &str, halts: bool) -> Outcome {
        let end = self.built_in_halt(context).unwrap_or_default();
        let has_rules =
            |name| block(context, name).is_some_and(|block| block.first(Kind::Rule).is_some());
        if !halts && name == "HALT" {
            refuse(
                "`HALT` ends the run in tau unless another state does; mark another as halting first",
            )
        } else if !halts {
            let mut rewrite = match block(context, name) {
                Some(_) => Default::default(),
                None => self.add_state(context, name, None)?,
            };
            rewrite
                .changes
                .extend(SPACING.remove(context.text(), entry(context, "end").map(Node::span)));
            Ok(rewrite)
        } else if context.rules().any(|rule| context.name(rule.next) == end)
            || context.name(Some(context.program.start)) == end
        {
            refuse(format!(
                "a tau program has one end state, and {} is in use as that; {ANSWER_ON_TAPE}",
                quote(&end)
            ))
        } else if has_rules(name) {
            refuse(format!(
                "an end state's rules never fire; remove those of {} first",
                quote(name)
            ))
        } else {
            set_entry(context, "end", name)
        }
    }
}

/// The indentation of the line that starts with the text at `offset`, or `None` if other text comes first.
fn indent_at(text: &str, offset: usize) -> Option<&str> {
    text[..offset].rsplit('\n').next().filter(|indent| indent.trim().is_empty())
}

fn block<'c, 's>(context: &'c Context<'s>, name: &str) -> Option<&'c Node<'s>> {
    context
        .tree()
        .all(Kind::Block)
        .find(|block| state_name(block).is_some_and(|it| it.text == name))
}

fn entry<'c, 's>(context: &'c Context<'s>, key: &str) -> Option<&'c Node<'s>> {
    context
        .tree()
        .all(Kind::Entry)
        .find(|entry| entry.values().next().is_some_and(|it| it.text == key))
}

/// The places of the values of a key in the head.
fn values(context: &Context, key: &str) -> Vec<Span> {
    entry(context, key)
        .into_iter()
        .flat_map(|entry| entry.values().skip(1))
        .map(|value| value.span)
        .collect()
}

fn set_entry(context: &Context, key: &str, name: &str) -> Outcome {
    match (values(context, key).first(), context.tree().all(Kind::Entry).next_back()) {
        (Some(&old), _) => Ok(vec![(old, name.into())].into()),
        (None, Some(last)) => Ok(vec![SPACING.insert(
            context.text(),
            last.span(),
            Side::After,
            &format!("{key} = {name}"),
        )]
        .into()),
        (None, None) => refuse("the program has no head; fix that first"),
    }
}
