//! Edits the machine of one `RUN` in a TuringLang script.

use super::print::TARGET;
use crate::{
    error::Error,
    lang::{
        advice::{Change, deletion_span},
        syntax::{Kind, Node},
        writing::{Context, Field, Outcome, Side, Spacing, Value, Writer, refuse, unsayable},
    },
    program::{Command, Move, Rule, Symbol},
    source::Span,
};

pub struct TuringLang;

const BETWEEN_BRANCHES: Spacing = Spacing { comment: "#", least_gap: Some(" "), is_one_line: true };
const BETWEEN_LINES: Spacing = Spacing { comment: "#", least_gap: None, is_one_line: false };
/// The alphabet of a script that has no `ALPHABET` line.
const DEFAULT_ALPHABET: &str = "01";

impl Writer for TuringLang {
    fn language(&self) -> &'static str {
        "TuringLang"
    }

    fn spacing(&self, _: &Context) -> Spacing {
        BETWEEN_BRANCHES
    }

    fn order(&self, _: usize) -> Vec<Field> {
        vec![Field::Read(0), Field::Write(0), Field::Move(0), Field::Next]
    }

    fn spell(
        &self,
        _: &Context,
        field: Field,
        value: &Value,
        _: Option<&str>,
    ) -> Result<String, Error> {
        Ok(match value {
            Value::State(name) => name,
            Value::Symbol(name) if (TARGET.can_spell)(name, 0) => name,
            Value::Move(Move::LEFT) => "L",
            Value::Move(Move::STAY) => "X",
            Value::Move(Move::RIGHT) => "R",
            _ => return unsayable("TuringLang", field, value),
        }
        .into())
    }

    fn join(&self, _: &Context, fields: &[String]) -> String {
        fields.concat()
    }

    fn place_first_rule(&self, context: &Context, state: &str, rule: &str) -> Outcome {
        let has_start = states(context).any(|line| line.first(Kind::Keyword).is_some());
        Ok(vec![match line_of(context, state).and_then(|line| line.values().next()) {
            Some(name) => (Span::new(name.span.end, name.span.end), format!(" {rule}")),
            None => new_line(
                context,
                &format!("{state} {rule}{}", if has_start { "" } else { " INIT" }),
            ),
        }]
        .into())
    }

    fn empty_program(&self) -> &'static str {
        "TAPE [0]\nq0 INIT\nRUN\nREAD\n"
    }

    fn built_in_halt(&self, _: &Context) -> Option<String> {
        Some("H".into())
    }

    /// The machine of each `RUN` is defined between the `WIPE` before it and the `RUN` itself.
    fn machines(&self, context: &Context) -> Vec<Span> {
        let (mut start, mut machines) = (0, Vec::new());
        for command in context.tree().all(Kind::Entry) {
            match command.text() {
                "WIPE" => start = command.span().end,
                "RUN" => machines.push(Span::new(start, command.span().end)),
                _ => {}
            }
        }
        machines
    }

    fn alphabet(&self, context: &Context) -> Option<Vec<Symbol>> {
        // Asking the program for the run's alphabet saves parsing the text again.
        let lines =
            context.program.instructions().iter().filter(|line| context.is_in_scope(line.span));
        let of_run = lines.rev().find_map(|line| match &line.command {
            Command::Run(run) => Some(run.alphabet.to_vec()),
            _ => None,
        });
        of_run.or_else(|| {
            Some(Symbol::all_of(listed_alphabet(context).map_or(DEFAULT_ALPHABET, Node::text)))
        })
    }

    /// A line that is left with only its state's name would be skipped, so it goes whole.
    fn remove_rules(&self, context: &Context, rules: &[&Rule]) -> Outcome {
        let is_removed = |part: &Node| rules.iter().any(|rule| rule.span == part.span());
        let emptied = states(context).filter(|line| line.parts().skip(1).all(is_removed));
        let mut changes = BETWEEN_LINES.remove(context.text(), emptied.map(Node::span));
        changes.extend(BETWEEN_BRANCHES.remove(context.text(), rules.iter().map(|rule| rule.span)));
        Ok(changes.into())
    }

    fn remove_state(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let mut rewrite = self.remove_rules(context, rules)?;
        rewrite
            .changes
            .extend(BETWEEN_LINES.remove(context.text(), line_of(context, name).map(Node::span)));
        Ok(rewrite)
    }

    fn add_symbol(&self, context: &Context, name: &str) -> Outcome {
        self.spell(context, Field::Read(0), &Value::Symbol(name.into()), None)?;
        Ok(vec![set_alphabet(context, |old| format!("{old}{name}"))].into())
    }

    fn remove_symbol(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let mut rewrite = self.remove_rules(context, rules)?;
        rewrite.changes.push(set_alphabet(context, |old| old.replace(name, "")));
        Ok(rewrite)
    }

    fn set_start(&self, context: &Context, name: &str) -> Outcome {
        if name == "H" {
            return refuse("a TuringLang run cannot start in `H`; tau can start in its end state");
        }
        let mut changes = vec![match line_of(context, name).map(Node::span) {
            Some(line) => (Span::new(line.end, line.end), " INIT".into()),
            None => new_line(context, &format!("{name} INIT")),
        }];
        for line in states(context) {
            for init in line.all(Kind::Keyword) {
                let gone = if line.first(Kind::Rule).is_some() { init } else { line };
                changes.push((deletion_span(context.text(), gone.span()), String::new()));
            }
        }
        Ok(changes.into())
    }
}

/// The lines that define the machine's states.
fn states<'c, 's>(context: &'c Context<'s>) -> impl Iterator<Item = &'c Node<'s>> {
    context.tree().all(Kind::Block).filter(|line| context.is_in_scope(line.span()))
}

fn line_of<'c, 's>(context: &'c Context<'s>, state: &str) -> Option<&'c Node<'s>> {
    states(context).find(|line| line.values().next().is_some_and(|name| name.text == state))
}

/// The change that adds a state's line below the machine's other states, or else above its `RUN`.
fn new_line(context: &Context, line: &str) -> Change {
    let (text, end) = (context.text(), context.text().trim_end().len());
    let run = context
        .tree()
        .all(Kind::Entry)
        .find(|it| it.text() == "RUN" && it.span().end == context.scope.end);
    match (states(context).last(), run) {
        (Some(last), _) => BETWEEN_LINES.insert(text, last.span(), Side::After, line),
        (None, Some(run)) => BETWEEN_LINES.insert(text, run.span(), Side::Before, line),
        (None, None) => (Span::new(end, end), format!("\n{line}")),
    }
}

/// The symbols between the brackets of the last `ALPHABET` line before the machine's `RUN`.
fn listed_alphabet<'c, 's>(context: &'c Context<'s>) -> Option<&'c Node<'s>> {
    let is_it =
        |line: &&Node| line.text().starts_with("ALPHABET") && line.span().end <= context.scope.end;
    context
        .tree()
        .all(Kind::Entry)
        .filter(is_it)
        .filter_map(|line| line.first(Kind::Symbol))
        .next_back()
}

fn set_alphabet(context: &Context, change: impl Fn(&str) -> String) -> Change {
    match (listed_alphabet(context), context.tree().parts().next()) {
        (Some(listed), _) => (listed.span(), change(listed.text())),
        (None, first) => {
            let (first, line) =
                (first.map(Node::span), format!("ALPHABET [{}]", change(DEFAULT_ALPHABET)));
            BETWEEN_LINES.insert(context.text(), first.unwrap_or_default(), Side::Before, &line)
        }
    }
}
