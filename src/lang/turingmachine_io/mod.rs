//! turingmachine.io's YAML, bare or as that site exports it.

mod dialect;
mod export;
mod keys;
mod print;
mod scalars;
mod table;
mod yaml;

use self::{
    export::{LATEST, LOADED},
    scalars::{symbol, text},
    yaml::{Flaw, Node, Value},
};
use super::{
    advice::Advice,
    builder::{Builder, Role},
    definition::Definition,
    likeness::Likeness,
};
use crate::{
    diagnostic::{did_you_mean, quote},
    program::{InitialTape, Symbol},
    source::Span,
};

pub const DEFINITION: Definition = Definition {
    id: "turingmachine-io",
    name: "turingmachine.io",
    extensions: &["yaml", "yml"],
    keywords: &["input", "blank", "start state", "synonyms", "table", "write"],
    sample: "blank: ' '\nstart state: go\ntable:\n  go:\n    a: {write: b, R: go}",
    likeness,
    lower,
    target: &print::TARGET,
    ..Definition::USUAL
};

const KEYS: [&str; 7] = ["blank", "start state", "table", "input", "synonyms", "name", "positions"];

fn likeness(text: &str) -> Likeness {
    let has_key = |key| {
        let has_colon = |rest: &str| rest.trim_start_matches([' ', '"', '\'']).starts_with(':');
        text.lines().any(|line| {
            line.trim_start_matches([' ', '"', '\'', '{']).strip_prefix(key).is_some_and(has_colon)
        })
    };
    Likeness::strong_if(
        has_key("start state") || has_key("source code") || (has_key("blank") && has_key("table")),
    )
}

fn lower(builder: &mut Builder) {
    let source = builder.source;
    let file = match yaml::parse(source.text(), &|offset| offset) {
        Ok(file) => file,
        Err(flaw) => return report(builder, &flaw),
    };
    match export::program(&file) {
        Some(string) => lower_string(builder, string),
        None => lower_program(builder, &file),
    }
    if let Some(latest) = export::later_edits(&file) {
        warn_of_later_edits(builder, &file, latest);
    }
}

fn report(builder: &mut Builder, flaw: &Flaw) {
    mark_comments(builder, None);
    builder.error(flaw.span, &flaw.message, flaw.hint);
}

fn lower_string(builder: &mut Builder, string: &Node) {
    match export::unwrap(builder.source, string) {
        Ok(root) => lower_program(builder, &root),
        Err(flaw) => report(builder, &flaw),
    }
    if !export::is_verbatim(string) {
        builder.withdraw_fixes();
    }
}

fn warn_of_later_edits(builder: &mut Builder, file: &Node, latest: &Node) {
    let key = |name| file.entries()?.iter().rfind(|(key, _)| key.text() == Some(name));
    let Some(((loaded, _), (edited, _))) = key(LOADED).zip(key(LATEST)) else { return };
    let message = format!("`{LATEST}` holds later edits, but what runs is `{LOADED}`");
    builder.warn(edited.span, &message, "");
    builder.advise(|builder| {
        let mut trial = Builder::new(builder.source, builder.settings);
        lower_string(&mut trial, latest);
        let hint = format!(
            "they were never loaded on the site; to run them, give them the key `{LOADED}`"
        );
        Some(match trial.diagnostics().iter().find(|found| found.is_error()) {
            Some(error) => {
                Advice::hint(format!("{hint}, and mend line {}: {}", error.line, error.message))
            }
            None => Advice::hint(hint)
                .titled("Run the later edits")
                .replace(loaded.span, format!("earlier {LOADED}"))
                .replace(edited.span, LOADED),
        })
    });
}

fn lower_program(builder: &mut Builder, root: &Node) {
    mark_comments(builder, Some(root));
    for (key, _) in root.entries().unwrap_or_default() {
        builder.mark(key.span, Role::Keyword);
        let name = key.text().unwrap_or_default();
        if !KEYS.contains(&name) {
            let hint = did_you_mean(name, &KEYS)
                .unwrap_or_else(|| "if it is a state, indent it under `table`".into());
            builder.warn(key.span, &format!("the key {} means nothing here", quote(name)), &hint);
        }
    }
    let [blank, start, table] = [("blank", "' '"), ("start state", "A"), ("table", "{A: {0: R}}")]
        .map(|(key, example)| {
            let value = root.get(key).filter(|node| node.text() != Some("") || !node.is_null());
            if value.is_none() {
                let at = Span::new(root.span.start, root.span.start);
                builder.error(
                    at,
                    &format!("the machine lacks `{key}`"),
                    &format!("add a line such as `{key}: {example}`"),
                );
            }
            value
        });
    builder.program.blank = blank.and_then(|node| symbol(builder, node)).unwrap_or_default();
    if let Some(input) = root.get("input").filter(|node| !node.is_null()) {
        builder.mark(input.span, Role::Text);
        let cells = text(builder, input, "the input").map(Symbol::all_of);
        builder.program.tape = InitialTape::row(cells.unwrap_or_default());
    }
    if let Some(table) = table {
        table::lower(builder, table, root.get("synonyms"), start);
    }
}

/// A `#` after white space starts a comment, unless it is inside a scalar.
fn mark_comments(builder: &mut Builder, root: Option<&Node>) {
    let text = builder.source.text();
    let mut in_scalar = vec![false; text.len()];
    let mut pending: Vec<_> = root.into_iter().collect();
    while let Some(node) = pending.pop() {
        match &*node.value {
            Value::Text(..) => in_scalar[node.span.start..node.span.end].fill(true),
            // An alias's children have been seen where they stand.
            _ if text[node.span.start..].starts_with('*') => {}
            Value::List(items) => pending.extend(items),
            Value::Map(entries) => {
                pending.extend(entries.iter().flat_map(|(key, value)| [key, value]))
            }
        }
    }
    let mut start = 0;
    for line in text.split('\n') {
        let starts_comment =
            |&at: &usize| !in_scalar[start + at] && (at == 0 || line[..at].ends_with([' ', '\t']));
        if let Some(at) = line.match_indices('#').map(|(at, _)| at).find(starts_comment) {
            let length = in_scalar[start + at..start + line.len()]
                .iter()
                .take_while(|&&inside| !inside)
                .count();
            builder.mark(Span::new(start + at, start + at + length), Role::Comment);
        }
        start += line.len() + 1;
    }
}
