//! tau: a head that declares the symbols, then states that must cover them all.

mod editing;
mod grammar;
mod head;
mod input;
mod mistakes;
mod print;
mod states;
mod writing;

use super::{
    builder::Builder,
    definition::Definition,
    likeness::Likeness,
    syntax::{Kind, Node},
};
use crate::diagnostic::quote;

pub const DEFINITION: Definition = Definition {
    id: "tau",
    name: "tau",
    extensions: &["tau"],
    keywords: &["symbols", "blank", "tape", "start", "end", "RIGHT", "LEFT", "STAY"],
    sample: "symbols = x, a, b\nblank = x\nstart = go\n---\ngo {\n  a = b, RIGHT, go\n  _ = x, STAY, HALT\n}",
    in_widget_build: true,
    likeness,
    parse: grammar::tree,
    lower,
    check: mistakes::check,
    read_input: input::read,
    target: &print::TARGET,
    editing: &editing::EDITING,
    ..Definition::USUAL
};

fn likeness(text: &str) -> Likeness {
    let code = || text.lines().map(|line| line.split('#').next().unwrap_or_default());
    let has_entry = |key| {
        code().any(|line| line.split(key).skip(1).any(|rest| rest.trim_start().starts_with('=')))
    };
    Likeness::strong_if(
        has_entry("symbols")
            || (has_entry("start") && code().any(|line| line.trim_start().starts_with('-'))),
    )
}

fn lower<'s>(tree: &Node<'s>, builder: &mut Builder<'s>) {
    let shapes = "a head entry looks like `start = A`, and a state like `A { 0 = 1, RIGHT, B }`";
    builder.report_faults(tree, shapes);
    // The grammar takes any word where a name should stand.
    for word in tree.tokens().filter(|token| token.kind.is_value() && token.kind != Kind::Stray) {
        if !word.text().chars().all(|c| grammar::is_name_char(&c)) {
            let message = format!("{} is not a name", quote(word.text()));
            builder.provisional_error(word.span(), &message, "a name is letters, digits and `_`");
        }
    }
    let head = head::lower(builder, tree);
    states::lower(builder, tree, &head);
}
