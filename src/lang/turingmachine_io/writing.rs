//! Edits a machine in turingmachine.io's YAML.

use super::{
    export,
    print::{TARGET, scalar},
    yaml::{self, Node, Value as Yaml},
};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::{
        advice::Change,
        writing::{
            Context, Field, NewRule, Outcome, Side, Spacing, Value, Writer, refuse, remove_items,
            unsayable,
        },
    },
    program::{Move, Rule},
    source::Span,
};

pub struct TuringmachineIo;

const LANGUAGE: &str = "turingmachine.io";
const SPACING: Spacing = Spacing { comment: "#", least_gap: None, is_one_line: false };

/// A key with its value.
type Entry = (Node, Node);

impl Writer for TuringmachineIo {
    fn language(&self) -> &'static str {
        LANGUAGE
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
        _: Option<&str>,
    ) -> Result<String, Error> {
        let is_symbol = |name: &str| (TARGET.can_spell)(name, 0);
        match (field, value) {
            (_, Value::State(name)) => Ok(scalar(name)),
            (_, Value::Symbol(name)) if is_symbol(name) => Ok(scalar(name)),
            (Field::Read(_), Value::Spelt(list)) if list.split(',').all(is_symbol) => {
                Ok(format!("[{}]", list.split(',').map(scalar).collect::<Vec<_>>().join(", ")))
            }
            // An instruction without `write` leaves the cell as it is.
            (Field::Write(_), Value::Any) => Ok(String::new()),
            (_, Value::Move(Move::LEFT)) => Ok("L".into()),
            (_, Value::Move(Move::RIGHT)) => Ok("R".into()),
            _ => unsayable(LANGUAGE, field, value),
        }
    }

    /// An empty field is one that the rule can leave out.
    fn join(&self, _: &Context, fields: &[String]) -> String {
        format!("{}: {}", fields[0], instruction(&fields[1], &fields[2], &fields[3]))
    }

    fn empty_program(&self) -> &'static str {
        "blank: ' '\nstart state: q0\ntable:\n  q0:\n"
    }

    fn halts_without_rules(&self) -> bool {
        true
    }

    fn own_spelling(&self, context: &Context, rule: &Rule, _: Field) -> String {
        rule.read.listed().map(|symbol| context.symbol_name(symbol)).collect::<Vec<_>>().join(",")
    }

    /// A lone digit never beats a list, so the symbol is taken out of the list that has it.
    fn add_rule(&self, context: &Context, rule: &NewRule, general: Option<&Rule>) -> Outcome {
        let root = root(context)?;
        let state = state(&root, &rule.state)?;
        let text = self.join(context, &self.spell_all(context, rule)?);
        let mut changes = vec![add_entry(context, state, &text)];
        if let Some((general, (key, _))) = general.and_then(|it| Some((it, entry_of(&root, it)?))) {
            let is_taken = |name: &str| rule.tapes[0].0 == Value::Symbol(name.into());
            let listed = general.read.listed().map(|symbol| context.symbol_name(symbol));
            let rest: Vec<_> =
                listed.filter(|name| !is_taken(name)).map(|name| scalar(&name)).collect();
            changes.push((key.span, format!("[{}]", rest.join(", "))));
        }
        Ok(changes.into())
    }

    fn change_rule(
        &self,
        context: &Context,
        old: &Rule,
        new: &NewRule,
        changed: &[Field],
    ) -> Outcome {
        let root = root(context)?;
        let Some((key, value)) = entry_of(&root, old) else {
            return refuse("this rule is shared through an alias; edit it in the text");
        };
        if changed.contains(&Field::Read(0))
            && let Value::Symbol(name) = &new.tapes[0].0
            && let Some(symbol) = context.symbol(name)
            && context
                .rules()
                .any(|it| it.state == old.state && it.span != old.span && it.read.contains(symbol))
        {
            return refuse(format!(
                "a list in this state already has {}; edit that symbol's own cell",
                quote(name)
            ));
        }
        let [read, write, way, next] = self.spell_all(context, new)?;
        let mut changes: Vec<_> =
            changed.contains(&Field::Read(0)).then_some((key.span, read)).into_iter().collect();
        let parts = value.entries().filter(|_| !context.slice(value.span).starts_with('*'));
        let Some((way_key, target)) = parts
            .and_then(|parts| parts.iter().rfind(|(key, _)| matches!(key.text(), Some("L" | "R"))))
        else {
            changes.extend(
                (changed != [Field::Read(0)])
                    .then(|| (value.span, instruction(&write, &way, &next))),
            );
            return Ok(changes.into());
        };
        // The instruction is changed part by part, so that its layout and its comments stay.
        match value.get("write") {
            _ if !changed.contains(&Field::Write(0)) => {}
            Some(old) if write.is_empty() && new.tapes[0].1 == Value::Any => {
                changes.extend(remove_entries(context, value, |entry| entry.end == old.span.end));
            }
            Some(old) => changes
                .push((old.span, self.spell(context, Field::Write(0), &new.tapes[0].1, None)?)),
            None if write.is_empty() => {}
            None if is_flow(context, value) => changes.push((
                Span::new(way_key.span.start, way_key.span.start),
                format!("write: {write}, "),
            )),
            None => changes.push(SPACING.insert(
                context.text(),
                way_key.span,
                Side::Before,
                &format!("write: {write}"),
            )),
        }
        if changed.contains(&Field::Move(0)) {
            changes.push((way_key.span, way));
        }
        if changed.contains(&Field::Next) {
            changes.push(set_value(context, way_key, target, &scalar(&new.next)));
        }
        Ok(changes.into())
    }

    fn remove_rules(&self, context: &Context, rules: &[&Rule]) -> Outcome {
        let root = root(context)?;
        let is_removed = |entry: Span| rules.iter().any(|rule| rule.span.start == entry.start);
        Ok(states(&root)
            .iter()
            .flat_map(|(_, body)| remove_entries(context, body, is_removed))
            .collect::<Vec<_>>()
            .into())
    }

    fn add_state(&self, context: &Context, name: &str, _: Option<[i32; 2]>) -> Outcome {
        let root = root(context)?;
        Ok(vec![add_entry(context, entry(&root, "table")?, &format!("{}:", scalar(name)))].into())
    }

    fn remove_state(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let (root, mut rewrite) = (root(context)?, self.remove_rules(context, rules)?);
        let start = state(&root, name)?.0.span.start;
        rewrite.changes.extend(remove_entries(context, &entry(&root, "table")?.1, |entry| {
            entry.start == start
        }));
        // A synonym that leads to a state which is gone would be an error, even if no rule uses it.
        if let Some(synonyms) = root.get("synonyms") {
            let leads_here = |(_, instruction): &&Entry| {
                ["L", "R"]
                    .into_iter()
                    .any(|way| instruction.get(way).and_then(Node::text) == Some(name))
            };
            let gone: Vec<_> = synonyms
                .entries()
                .unwrap_or_default()
                .iter()
                .filter(leads_here)
                .map(|(key, _)| key.span.start)
                .collect();
            rewrite
                .changes
                .extend(remove_entries(context, synonyms, |entry| gone.contains(&entry.start)));
        }
        Ok(rewrite)
    }

    fn set_start(&self, context: &Context, name: &str) -> Outcome {
        let root = root(context)?;
        let (key, value) = entry(&root, "start state")?;
        Ok(vec![set_value(context, key, value, &scalar(name))].into())
    }

    fn set_halting(&self, _: &Context, _: &str, _: bool) -> Outcome {
        refuse(
            "in turingmachine.io a state halts if it has no rules, so add or remove those; tau marks its end state",
        )
    }
}

impl TuringmachineIo {
    /// Spells the rule's fields, and leaves those empty that say nothing: a symbol that is written
    /// back, and a next state that is the rule's own.
    fn spell_all(&self, context: &Context, rule: &NewRule) -> Result<[String; 4], Error> {
        let spell = |field| self.spell(context, field, &rule.get(field), None);
        let (read, write, next) =
            (spell(Field::Read(0))?, spell(Field::Write(0))?, spell(Field::Next)?);
        let write = if write == read { String::new() } else { write };
        Ok([
            read,
            write,
            spell(Field::Move(0))?,
            if rule.next == rule.state { String::new() } else { next },
        ])
    }
}

fn instruction(write: &str, way: &str, next: &str) -> String {
    match (write, next) {
        ("", "") => way.into(),
        ("", _) => format!("{{{way}: {next}}}"),
        (_, "") => format!("{{write: {write}, {way}}}"),
        _ => format!("{{write: {write}, {way}: {next}}}"),
    }
}

/// The program's YAML, which in an exported file is inside a string.
fn root(context: &Context) -> Result<Node, Error> {
    let broken = |_| Error::new("the YAML has an error; fix that first");
    let file = yaml::parse(context.text(), &|offset| offset).map_err(broken)?;
    match export::program(&file) {
        None => Ok(file),
        Some(string) if export::is_verbatim(string) => {
            export::unwrap(&context.program.source, string).map_err(broken)
        }
        Some(_) => refuse(
            "this program is inside a quoted string; convert it to turingmachine.io to get the program alone",
        ),
    }
}

fn entry<'n>(map: &'n Node, key: &str) -> Result<&'n Entry, Error> {
    let found = map
        .entries()
        .and_then(|entries| entries.iter().rfind(|(name, _)| name.text() == Some(key)));
    found.ok_or_else(|| Error::new(format!("the program lacks {}; fix that first", quote(key))))
}

fn states(root: &Node) -> &[Entry] {
    root.get("table").and_then(Node::entries).unwrap_or_default()
}

fn state<'n>(root: &'n Node, name: &str) -> Result<&'n Entry, Error> {
    entry(&entry(root, "table")?.1, name)
}

fn entry_of<'n>(root: &'n Node, rule: &Rule) -> Option<&'n Entry> {
    let mut rules = states(root).iter().flat_map(|(_, body)| body.entries().unwrap_or_default());
    rules.find(|(key, _)| key.span.start == rule.span.start)
}

/// Whether a map is written in braces, with commas between its entries.
fn is_flow(context: &Context, map: &Node) -> bool {
    context.slice(map.span).starts_with('{')
}

/// The place after a key's colon. In braces a key may lack the colon, and then this is the key's end.
fn after_colon(context: &Context, key: &Node) -> usize {
    let rest = context.text()[key.span.end..].trim_start_matches(' ');
    rest.strip_prefix(':').map_or(key.span.end, |rest| context.text().len() - rest.len())
}

fn is_unwritten(value: &Node) -> bool {
    matches!(&*value.value, Yaml::Text(text, _) if text.is_empty()) && value.is_null()
}

/// From an entry's key to the end of its value.
fn span_of(context: &Context, (key, value): &Entry) -> Span {
    let last = value
        .entries()
        .and_then(<[_]>::last)
        .filter(|_| !context.slice(value.span).starts_with(['{', '*']));
    let end = match last {
        Some(last) => span_of(context, last).end,
        None if is_unwritten(value) => after_colon(context, key),
        None => value.span.end,
    };
    Span::new(key.span.start, end.max(key.span.end))
}

fn set_value(context: &Context, key: &Node, old: &Node, new: &str) -> Change {
    match is_unwritten(old) {
        true => (Span::new(key.span.end, after_colon(context, key)), format!(": {new}")),
        false => (old.span, new.into()),
    }
}

/// The change that adds the entry `new` at the end of the map that is `parent`'s value.
fn add_entry(context: &Context, parent @ (key, map): &Entry, new: &str) -> Change {
    let (text, end) = (context.text(), span_of(context, parent).end);
    let before_key = text[..key.span.start].rsplit('\n').next().unwrap_or_default();
    match map.entries().and_then(<[_]>::last).map(|last| span_of(context, last)) {
        Some(last) if is_flow(context, map) => (Span::new(last.end, last.end), format!(", {new}")),
        Some(last) => SPACING.insert(text, last, Side::After, new),
        None if is_unwritten(map)
            && before_key.trim().is_empty()
            && SPACING.end_of_line(text, end).is_some() =>
        {
            let end = SPACING.end_of_line(text, end).unwrap_or(end);
            let step = if (1..=4).contains(&before_key.len()) { before_key } else { "  " };
            (Span::new(end, end), format!("\n{before_key}{step}{new}"))
        }
        None => set_value(context, key, map, &format!("{{{new}}}")),
    }
}

fn remove_entries(context: &Context, map: &Node, is_removed: impl Fn(Span) -> bool) -> Vec<Change> {
    let entries: Vec<_> =
        map.entries().unwrap_or_default().iter().map(|entry| span_of(context, entry)).collect();
    match is_flow(context, map) {
        true => remove_items(context.text(), &entries, is_removed),
        false => {
            SPACING.remove(context.text(), entries.into_iter().filter(|&entry| is_removed(entry)))
        }
    }
}
