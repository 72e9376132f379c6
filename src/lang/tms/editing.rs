//! turingmachinesimulator.com's format in an editor.

use super::print::TARGET;
use crate::lang::editing::{Comment, Editing, Mention, Mentions, Names};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Line("//")),
    states: Names::Chosen {
        read: |name| {
            let is_word = !name.contains(|c: char| c.is_whitespace() || c == ',' || c == ':');
            (is_word && !name.contains("//")).then(|| name.into())
        },
        rule: "a name has no space, `,`, `:` or `//`",
    },
    symbols: Names::Chosen {
        read: |name| (TARGET.can_spell)(name, 0).then(|| name.into()),
        rule: "a symbol is one character that shows, and not `_` or `,`",
    },
    mentions: Mentions::InHighlights(|_, pieces| {
        pieces.iter().filter_map(Mention::plain).map(without_spaces).collect()
    }),
    ..Editing::DEFAULT
};

fn without_spaces(mention: Mention) -> Mention {
    Mention { name: mention.name.split_whitespace().collect(), ..mention }
}
