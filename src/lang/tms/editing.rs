//! Editor support for turingmachinesimulator.com's format.

use super::{grammar::compact, print::TARGET};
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
    mentions: Mentions::InTree(|tree| {
        tree.tokens().filter_map(Mention::of).map(without_spaces).collect()
    }),
    writer: Some(&super::writing::Tms),
    ..Editing::DEFAULT
};

fn without_spaces(mention: Mention) -> Mention {
    Mention { name: compact(&mention.name), ..mention }
}
