//! turingmachine.io's YAML, bare or as that site exports it.

mod dialect;
mod editing;
mod export;
mod head;
mod instruction;
mod keys;
mod mistakes;
mod positions;
mod print;
mod scalars;
mod table;
mod writing;
mod yaml;

use self::{
    export::{LATEST, LOADED},
    yaml::{Node, Value},
};
use super::{
    advice::Advice,
    builder::{Builder, Role},
    definition::Definition,
    likeness::Likeness,
    syntax::SyntaxError,
};
use crate::source::Span;

pub const DEFINITION: Definition = Definition {
    id: "turingmachine-io",
    name: "turingmachine.io",
    extensions: &["yaml", "yml"],
    keywords: &["input", "blank", "start state", "synonyms", "table", "write"],
    sample: "blank: ' '\nstart state: go\ntable:\n  go:\n    a: {write: b, R: go}",
    likeness,
    lower: |_, builder| lower(builder),
    check: |_, builder, findings| mistakes::check(builder, findings),
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

fn likeness(text: &str) -> Likeness {
    let has_key = |key| {
        let has_colon = |rest: &str| rest.trim_start_matches([' ', '"', '\'']).starts_with(':');
        text.lines().any(|line| {
            line.trim_start_matches([' ', '"', '\'', '{']).strip_prefix(key).is_some_and(has_colon)
        })
    };
    match ["start state", "blank", "table"].map(has_key) {
        [true, true, true] => Likeness::Certain,
        [true, true, _] | [true, _, true] | [_, true, true] => Likeness::Strong,
        _ if has_key("source code") => Likeness::Strong,
        // `start state:` alone is weak evidence, because people also write it in other languages'
        // headers.
        [true, ..] => Likeness::Fair,
        _ => Likeness::None,
    }
}

fn lower(builder: &mut Builder) {
    lower_file(builder);
    // A mistake in the YAML changes how everything after it is read, so it may be behind any
    // diagnostic.
    builder.make_all_provisional();
}

fn lower_file(builder: &mut Builder) {
    let source = builder.source;
    let file = match yaml::parse(source.text(), &|offset| offset) {
        Ok(file) => file,
        Err(error) => return report(builder, &error),
    };
    match export::program(&file) {
        Some(string) => lower_string(builder, string),
        None => lower_program(builder, &file),
    }
    if let Some(positions) = file.get("positions") {
        positions::apply(builder, positions);
    }
    if let Some(latest) = export::later_edits(&file) {
        warn_of_later_edits(builder, &file, latest);
    }
}

fn report(builder: &mut Builder, error: &SyntaxError) {
    mark_comments(builder, None);
    builder.error(error.span, &error.message, error.hint);
}

fn lower_string(builder: &mut Builder, string: &Node) {
    match export::unwrap(builder.source, string) {
        Ok(root) => lower_program(builder, &root),
        Err(error) => report(builder, &error),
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
        Some(match trial.diagnostics().find(|found| found.is_error()) {
            Some(error) => {
                Advice::hint(format!("{hint}, and fix line {}: {}", error.line, error.message))
            }
            None => {
                let mut advice = Advice::hint(hint)
                    .titled("Run the later edits")
                    .replace(loaded.span, format!("earlier {LOADED}"))
                    .replace(edited.span, LOADED);
                advice.changes.sort_by_key(|(span, _)| span.start);
                advice
            }
        })
    });
}

fn lower_program(builder: &mut Builder, root: &Node) {
    mark_comments(builder, Some(root));
    let [start, table] = head::lower(builder, root);
    if let Some(table) = table {
        table::lower(builder, table, root.get("synonyms"), start);
    }
}

/// Highlights the comments. A `#` at the start of a line or after white space starts one, unless it
/// is inside a scalar.
fn mark_comments(builder: &mut Builder, root: Option<&Node>) {
    let text = builder.source.text();
    if !text.contains('#') {
        return;
    }
    let mut in_scalar = vec![false; text.len()];
    let mut pending: Vec<_> = root.into_iter().collect();
    while let Some(node) = pending.pop() {
        match &*node.value {
            Value::Text(..) => in_scalar[node.span.start..node.span.end].fill(true),
            // An alias is skipped, because its children are visited at its anchor.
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
