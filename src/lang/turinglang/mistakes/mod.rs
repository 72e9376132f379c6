//! What newcomers write in place of TuringLang.

mod branches;
mod commands;
mod lines;
mod meaning;

use super::branch::Branch;
use crate::lang::{
    builder::Builder,
    mistakes::{Check, Mistake, comments, typography},
    syntax::Word,
};

pub const CHECKS: &[Check] = &[
    foreign_comments,
    odd_characters,
    commands::find,
    branches::scattered,
    branches::find,
    meaning::listed_cells,
    meaning::undefined_states,
    meaning::alphabet,
    meaning::order,
    meaning::missing_commands,
];

fn foreign_comments(builder: &Builder) -> Vec<Mistake> {
    let text = builder.source.text();
    let comments = comments::find(text, Some("#"), |found| {
        let before = found.before.text;
        let word = found.line.after(before.len()).words().next().unwrap_or(Word::whole(""));
        let is_symbol = before.rfind('[') > before.rfind(']')
            || found.after.trim().is_empty() && found.mark.len() == 1
            || matches!(
                before.split_whitespace().collect::<Vec<_>>()[..],
                ["CUT"] | ["ELONGATE", _]
            )
            || (!before.trim().is_empty() && Branch::split(word).is_some());
        builder.blames(found.line.span)
            && (before.is_empty() || before.ends_with([' ', '\t', ']']))
            && !is_symbol
    });
    comments.iter().map(|comment| comment.restyled(text, "#")).collect()
}

/// Dashes and wide letters can be symbols, so only what cannot be seen is blamed.
fn odd_characters(builder: &Builder) -> Vec<Mistake> {
    let mut mistakes = typography::find(builder, Some("#"));
    mistakes.retain(|mistake| {
        mistake.advice.changes.iter().all(|(_, plain)| matches!(&**plain, "" | "[" | "]"))
    });
    mistakes
}
