//! Editor support for morphett's format.

use super::{grammar::TAPE_MARK, print::TARGET};
use crate::lang::{
    editing::{Comment, Editing, Mention, Mentions, Names},
    syntax::{Kind, Node},
};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Line(";")),
    head_mark: Some('*'),
    states: Names::Chosen {
        read: |name| {
            let is_word = !name.contains(|c: char| c.is_whitespace() || c == ';');
            (is_word && name != "*").then(|| name.into())
        },
        rule: "a name has no space or `;`, and `*` stands for any state",
    },
    symbols: Names::Chosen {
        read: |name| (TARGET.can_spell)(name, 0).then(|| name.into()),
        rule: "a symbol is one character that shows, and not `_`, `*` or `;`",
    },
    start: Some("0"),
    mentions: Mentions::InTree(mentions),
    writer: Some(&super::writing::Morphett),
    ..Editing::DEFAULT
};

fn mentions(tree: &Node) -> Vec<Mention> {
    let tape = tree.all(Kind::Comment).find_map(|comment| {
        Some(comment.word.after(comment.text().find(TAPE_MARK)? + TAPE_MARK.len()))
    });
    let cells = tape.into_iter().flat_map(Mention::cells);
    let cells = cells.filter(|cell| !matches!(cell.name.trim(), "" | "*"));
    tree.tokens().filter_map(Mention::of).chain(cells).collect()
}
