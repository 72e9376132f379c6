//! Lowers the top-level keys of a program, such as `blank`, `input` and `start state`.

use super::{
    print::quoted,
    scalars::{symbol, text},
    yaml::Node,
};
use crate::{
    diagnostic::quote,
    lang::{
        advice::Advice,
        builder::{Builder, Role},
        mistakes::vocabulary::meant_key,
    },
    program::{InitialTape, Symbol},
    source::Span,
};

const KEYS: [&str; 7] = ["blank", "start state", "table", "input", "synonyms", "name", "positions"];
/// The keys that every program must have, each with an example value for hints.
const NEEDED: [(&str, &str); 3] =
    [("blank", "' '"), ("start state", "A"), ("table", "{A: {0: R}}")];
const SYNONYMS: [(&str, &str); 8] = [
    ("start", "start state"),
    ("initial", "start state"),
    ("initial state", "start state"),
    ("blank symbol", "blank"),
    ("transitions", "table"),
    ("states", "table"),
    ("rules", "table"),
    ("tape", "input"),
];

/// Sets the blank and the input. Returns the start state and the table.
pub fn lower<'n>(builder: &mut Builder, root: &'n Node) -> [Option<&'n Node>; 2] {
    let reported = check_keys(builder, root);
    let [blank, start, table] = NEEDED.map(|(key, example)| {
        let value = root.get(key).filter(|node| node.text() != Some("") || !node.is_null());
        if value.is_none() && !reported.contains(&key) {
            report_missing(builder, root, key, example);
        }
        value
    });
    builder.program.blank = blank.and_then(|node| symbol(builder, node)).unwrap_or_default();
    if let Some(input) = root.get("input").filter(|node| !node.is_null()) {
        builder.mark(input.span, Role::Text);
        let cells = text(builder, input, "the input").map(Symbol::all_of);
        builder.program.tape = InitialTape::row(cells.unwrap_or_default());
        warn_of_number(builder, input);
    }
    [start, table]
}

/// Reports the top-level keys that the format does not have. Returns the missing keys that those
/// reports explain, such as `table` for a misspelt `tabel`.
fn check_keys(builder: &mut Builder, root: &Node) -> Vec<&'static str> {
    let mut explained = Vec::new();
    let absent: Vec<_> = KEYS.into_iter().filter(|key| root.get(key).is_none()).collect();
    let has_empty_table = root.get("table").is_some_and(Node::is_null);
    for (key, _) in root.entries().unwrap_or_default() {
        builder.mark(key.span, Role::Keyword);
        let name = key.text().unwrap_or_default();
        if KEYS.contains(&name) {
            continue;
        }
        let message = format!("the key {} means nothing here", quote(name));
        let meant = meant_key(&name.replace('_', " "), &KEYS, &SYNONYMS);
        if let Some(meant) = meant.filter(|meant| absent.contains(meant)) {
            let is_needed = NEEDED.iter().any(|&(needed, _)| needed == meant);
            let report = if is_needed { Builder::error } else { Builder::warn };
            report(builder, key.span, &message, &format!("did you mean `{meant}`?"));
            builder.advise(|_| Some(Advice::default().replace(key.span, meant)));
            explained.push(meant);
        } else if !has_empty_table {
            builder.warn(key.span, &message, "if it is a state, indent it under `table`");
        } else if !explained.contains(&"table") {
            let message = format!("{} is not indented, so `table` is empty", quote(name));
            builder.error(
                key.span,
                &message,
                "indent the states under `table`, and their rules further",
            );
            explained.push("table");
        }
    }
    explained
}

fn report_missing(builder: &mut Builder, root: &Node, key: &str, example: &str) {
    let entries = root.entries().unwrap_or_default();
    let text = builder.source.text();
    if let Some((name, _)) = entries.iter().rfind(|(name, _)| name.text() == Some(key)) {
        let hint = match key {
            "blank" => "put quotes round a space, as in `blank: ' '`".into(),
            _ => format!("write one, as in `{key}: {example}`"),
        };
        builder.error(name.span, &format!("`{key}` has no value"), &hint);
        let colon = text[name.span.end..].find(':').filter(|_| key == "blank");
        return builder
            .advise(|_| Some(Advice::default().insert(name.span.end + colon? + 1, " ' '")));
    }
    let at = root.span.start;
    let hint = format!("add a line such as `{key}: {example}`");
    builder.error(Span::new(at, at), &format!("the machine lacks `{key}`"), &hint);
    builder.advise(|_| {
        let indent = &text[text[..at].rfind('\n').map_or(0, |end| end + 1)..at];
        let first_state =
            || Some(super::print::scalar(root.get("table")?.entries()?.first()?.0.text()?));
        let value = match key {
            "blank" => example.into(),
            "start state" => first_state()?,
            _ => return None,
        };
        let is_block = indent.trim().is_empty() && entries.first()?.0.span.start == at;
        is_block.then(|| Advice::default().insert(at, format!("{key}: {value}\n{indent}")))
    });
}

/// Warns if the input is an unquoted number that turingmachine.io would change. The site parses it
/// as a number, and so loses leading zeros and the last digits of a long one.
fn warn_of_number(builder: &mut Builder, input: &Node) {
    const EXACT_DIGITS: usize = 16;
    let digits = builder.source.slice(input.span);
    let changes = digits.len() > EXACT_DIGITS || (digits.len() > 1 && digits.starts_with('0'));
    if changes && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let hint = "here it keeps its digits; put quotes round it for the site to do the same";
        builder.warn(
            input.span,
            "turingmachine.io would read this input as a number, and change it",
            hint,
        );
        builder.advise(|_| Some(Advice::default().replace(input.span, quoted(digits))));
    }
}
