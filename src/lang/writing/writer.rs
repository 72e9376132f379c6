//! The interface that each language implements to edit a machine, with what most of them share.

use super::{
    context::Context,
    placement::{Side, Spacing},
    rule::{Field, NewRule, Value},
};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::{advice::Change, syntax::Kind},
    program::{Move, Rule, Symbol},
    source::Span,
};

/// What an edit does to a program.
#[derive(Default)]
pub struct Rewrite {
    /// They may come in any order, and deletions may overlap.
    pub changes: Vec<Change>,
    /// The old and the new name of each state whose name follows from its place, and so has changed.
    pub renamed: Vec<(String, String)>,
    /// The new start state, for a language that keeps it in a setting and not in the text.
    pub start: Option<String>,
}

impl From<Vec<Change>> for Rewrite {
    fn from(changes: Vec<Change>) -> Self {
        Self { changes, ..Self::default() }
    }
}

/// The error says why the language cannot express the edit, and which language can.
pub type Outcome = Result<Rewrite, Error>;

pub fn refuse<T>(reason: impl Into<String>) -> Result<T, Error> {
    Err(Error::new(reason))
}

/// Refuses a value that a language cannot put in a field.
pub fn unsayable<T>(language: &str, field: Field, value: &Value) -> Result<T, Error> {
    refuse(match (field, value) {
        (_, Value::Move(Move::By(0))) => {
            format!("the head cannot stay in place in {language}; it can in tau")
        }
        (_, Value::Move(Move::By(_))) => {
            format!("the head moves one cell at a time in {language}; ScripTur has longer moves")
        }
        (_, Value::Move(_)) => {
            format!("the tape is one row in {language}; tur's has rows above and below")
        }
        (Field::Read(_), Value::Any) => {
            format!("{language} has no rule for any symbol; morphett has one")
        }
        (_, Value::Any) => format!(
            "{language} must name the symbol that this rule writes; morphett can leave the cell as it is"
        ),
        (_, Value::Spelt(text)) => format!(
            "{} is more than one character, which a symbol in {language} cannot be; a symbol in tau can",
            quote(text)
        ),
        (_, Value::Symbol(name)) => format!(
            "{} cannot be a symbol in {language}; ScripTur takes any character",
            quote(name)
        ),
        (_, Value::State(name)) => {
            format!("{} cannot name a state in {language}; JFLAP takes any name", quote(name))
        }
    })
}

pub trait Writer: Sync {
    /// The language's name, for refusals.
    fn language(&self) -> &'static str;

    fn spacing(&self, context: &Context) -> Spacing;

    /// The order in which a rule for so many tapes has its fields.
    fn order(&self, tapes: usize) -> Vec<Field>;

    /// Spells one field. `model` is that field's text in a rule nearby, whose style is followed.
    fn spell(
        &self,
        context: &Context,
        field: Field,
        value: &Value,
        model: Option<&str>,
    ) -> Result<String, Error>;

    /// Joins spelt fields into a rule, in a program that has no rule to copy the layout from.
    fn join(&self, context: &Context, fields: &[String]) -> String;

    /// Places the `text` of a rule whose state has none yet. That state may not exist.
    fn place_first_rule(&self, context: &Context, state: &str, text: &str) -> Outcome {
        let _ = state;
        let last = context.rules().max_by_key(|rule| rule.span.end);
        let end = context.text().trim_end().len();
        Ok(Rewrite::from(vec![match last {
            Some(last) => {
                self.spacing(context).insert(context.text(), last.span, Side::After, text)
            }
            None if end == 0 => (Span::default(), format!("{text}\n")),
            None => (Span::new(end, end), format!("\n\n{text}")),
        }]))
    }

    /// The smallest program, from which an empty document starts.
    fn empty_program(&self) -> &'static str {
        ""
    }

    /// The word that stands for any symbol, if the language has one.
    fn wildcard(&self) -> Option<&'static str> {
        None
    }

    /// Whether a state may have several rules for one symbol, without a setting that allows it.
    fn has_choice(&self) -> bool {
        false
    }

    /// The state that halts without having to be defined.
    fn built_in_halt(&self, _context: &Context) -> Option<String> {
        None
    }

    /// Whether a state halts just because it has no rules, so that it can still be given some.
    fn halts_without_rules(&self) -> bool {
        false
    }

    /// The name for a new state. Each higher `attempt`, from 0, gives another.
    fn new_state_name(&self, _context: &Context, attempt: usize) -> String {
        format!("q{attempt}")
    }

    /// For a script, the part of the text that defines the machine of each of its runs.
    fn machines(&self, _context: &Context) -> Vec<Span> {
        Vec::new()
    }

    /// The symbols that the program declares, in a language where it must declare them.
    fn alphabet(&self, _context: &Context) -> Option<Vec<Symbol>> {
        None
    }

    /// Whether `rule` only fills a place in the text, and counts as no rule in a table.
    fn is_placeholder(&self, _context: &Context, _rule: &Rule) -> bool {
        false
    }

    /// The places of a rule's fields. Any that the text leaves out are not listed.
    fn fields(&self, context: &Context, rule: &Rule) -> Vec<(Field, Span)> {
        let tokens = context
            .node_at(Kind::Rule, rule.span.start)
            .into_iter()
            .flat_map(|node| node.descendants());
        let values = tokens.filter(|token| token.kind.is_value()).map(|token| token.span());
        self.order(rule.tapes().count()).into_iter().zip(values).collect()
    }

    /// Whether a copy of the rule, with other fields, would bring nothing else along, such as a comment.
    fn can_copy(&self, context: &Context, rule: &Rule) -> bool {
        let node = context.node_at(Kind::Rule, rule.span.start);
        node.is_some_and(|node| {
            node.is_sound() && node.tokens().all(|token| !token.kind.is_trivia()) && !rule.pauses
        })
    }

    /// How the text spells a field that holds a class or an operation.
    fn own_spelling(&self, context: &Context, rule: &Rule, field: Field) -> String {
        let place = self.fields(context, rule).into_iter().find(|&(other, _)| other == field);
        place.map_or("", |(_, span)| context.slice(span)).into()
    }

    /// Adds a rule. If the state has a `general` rule that also matches, the new one must beat it.
    fn add_rule(&self, context: &Context, rule: &NewRule, general: Option<&Rule>) -> Outcome {
        add_rule_by_model(self, context, rule, general)
    }

    /// Makes `old` into `new`, which differs from it in the `changed` fields.
    fn change_rule(
        &self,
        context: &Context,
        old: &Rule,
        new: &NewRule,
        changed: &[Field],
    ) -> Outcome {
        change_fields(self, context, old, new, changed)
    }

    fn remove_rules(&self, context: &Context, rules: &[&Rule]) -> Outcome {
        Ok(self.spacing(context).remove(context.text(), rules.iter().map(|rule| rule.span)).into())
    }

    /// Defines a state without rules. In most languages a state exists only through its rules, so
    /// there is nothing to write. `position` is its place in a diagram.
    fn add_state(&self, context: &Context, name: &str, _position: Option<[i32; 2]>) -> Outcome {
        self.spell(context, Field::Next, &Value::State(name.into()), None)
            .map(|_| Rewrite::default())
    }

    /// Removes a state, together with `rules`: its own, and those that lead to it.
    fn remove_state(&self, context: &Context, _name: &str, rules: &[&Rule]) -> Outcome {
        self.remove_rules(context, rules)
    }

    /// Declares a symbol. Most languages declare none, so there is nothing to write.
    fn add_symbol(&self, context: &Context, name: &str) -> Outcome {
        self.spell(context, Field::Read(0), &Value::Symbol(name.into()), None)
            .map(|_| Rewrite::default())
    }

    /// Removes a symbol, together with the `rules` that read or write it.
    fn remove_symbol(&self, context: &Context, _name: &str, rules: &[&Rule]) -> Outcome {
        self.remove_rules(context, rules)
    }

    fn set_start(&self, context: &Context, _name: &str) -> Outcome {
        let start = quote(context.name(Some(context.program.start)));
        refuse(format!(
            "a run always starts in state {start} in {}; tau lets you choose",
            self.language()
        ))
    }

    fn set_accepting(&self, _context: &Context, name: &str, accepts: bool) -> Outcome {
        if !accepts {
            return refuse(format!(
                "state {} accepts because of its name, so rename it",
                quote(name)
            ));
        }
        refuse(format!("{} cannot mark a state as accepting; JFLAP can", self.language()))
    }

    fn set_halting(&self, context: &Context, _name: &str, _halts: bool) -> Outcome {
        let halt = self
            .built_in_halt(context)
            .map(|halt| format!("lead a rule to {} instead", quote(&halt)));
        let instead = halt
            .unwrap_or_else(|| "a run stops in any state that has no rule for its symbol".into());
        refuse(format!("{} cannot mark a state as halting, as tau can; {instead}", self.language()))
    }

    /// Stores the states' places in a diagram, if the text can hold them.
    fn place_states(&self, _context: &Context, _positions: &[(String, [i32; 2])]) -> Outcome {
        Ok(Rewrite::default())
    }
}

/// Adds a rule that is laid out like its neighbour. It goes before the `general` rule if there is
/// one, and otherwise after its state's last rule.
pub fn add_rule_by_model(
    writer: &(impl Writer + ?Sized),
    context: &Context,
    rule: &NewRule,
    general: Option<&Rule>,
) -> Outcome {
    let own = context.rules().filter(|other| context.name(other.state) == rule.state);
    let last = own.max_by_key(|other| other.span.start);
    let neighbour = general.map(|it| (it, Side::Before)).or(last.map(|it| (it, Side::After)));
    let text = rule_text(writer, context, rule, neighbour.map(|(neighbour, _)| neighbour))?;
    match neighbour {
        Some((neighbour, side)) => {
            Ok(vec![writer.spacing(context).insert(context.text(), neighbour.span, side, &text)]
                .into())
        }
        None => writer.place_first_rule(context, &rule.state, &text),
    }
}

/// Replaces just the `changed` fields of `old`. If the text leaves one of them out, it replaces the whole rule.
pub fn change_fields(
    writer: &(impl Writer + ?Sized),
    context: &Context,
    old: &Rule,
    new: &NewRule,
    changed: &[Field],
) -> Outcome {
    let mut fields = writer.fields(context, old);
    fields.retain(|(field, _)| changed.contains(field));
    if fields.len() < changed.len() {
        return Ok(vec![(old.span, rule_text(writer, context, new, None)?)].into());
    }
    let change = |(field, span)| replace_field(writer, context, field, span, new);
    Ok(fields.into_iter().map(change).collect::<Result<Vec<_>, _>>()?.into())
}

/// The text of `rule`, as a copy of `neighbour` or of another rule with the fields replaced.
fn rule_text(
    writer: &(impl Writer + ?Sized),
    context: &Context,
    rule: &NewRule,
    neighbour: Option<&Rule>,
) -> Result<String, Error> {
    const MOST_TRIED: usize = 20;
    let order = writer.order(rule.tapes.len());
    let candidates =
        neighbour.into_iter().chain(context.program.rules.iter().rev().take(MOST_TRIED));
    let mut models = candidates
        .filter(|model| writer.can_copy(context, model))
        .map(|model| (model.span, writer.fields(context, model)));
    let Some((model, mut fields)) = models.find(|(_, fields)| fields.len() == order.len()) else {
        let spell = |&field: &Field| writer.spell(context, field, &rule.get(field), None);
        return Ok(writer.join(context, &order.iter().map(spell).collect::<Result<Vec<_>, _>>()?));
    };
    fields.sort_by_key(|(_, span)| span.start);
    let (mut text, mut copied) = (String::new(), model.start);
    for (field, span) in fields {
        let (span, new) = replace_field(writer, context, field, span, rule)?;
        text += context.slice(Span::new(copied, span.start));
        text += &new;
        copied = span.end.min(model.end);
    }
    Ok(text + context.slice(Span::new(copied, model.end)))
}

/// The change that puts `rule`'s value in place of the field at `span`. If the field is padded to
/// line up a column, the padding makes up for the change in its length.
fn replace_field(
    writer: &(impl Writer + ?Sized),
    context: &Context,
    field: Field,
    span: Span,
    rule: &NewRule,
) -> Result<Change, Error> {
    let old = context.slice(span);
    let new = writer.spell(context, field, &rule.get(field), Some(old))?;
    let rest = &context.text()[span.end..];
    let comma = usize::from(rest.starts_with(','));
    let padding = rest[comma..].len() - rest[comma..].trim_start_matches(' ').len();
    let (old_width, new_width) = (old.chars().count(), new.chars().count());
    let is_last = writer.order(rule.tapes.len()).last() == Some(&field);
    if padding < 2 || is_last || old_width == new_width || context.settings.config.contains('w') {
        return Ok((span, new));
    }
    let spaces = " ".repeat((padding + old_width).saturating_sub(new_width).max(1));
    Ok((
        Span::new(span.start, span.end + comma + padding),
        format!("{new}{}{spaces}", &rest[..comma]),
    ))
}
