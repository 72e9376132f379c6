//! morphett's format in an editor.

use super::{print::TARGET, words::TAPE_MARK};
use crate::{
    lang::{
        builder::Role,
        editing::{Comment, Editing, Mention, Mentions, Names},
        syntax::Word,
    },
    program::Program,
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
    mentions: Mentions::InHighlights(mentions),
    ..Editing::DEFAULT
};

fn mentions(_: &Program, pieces: &[(Word, Role)]) -> Vec<Mention> {
    let mut comments = pieces.iter().filter(|&&(_, role)| role == Role::Comment);
    let tape = comments.find_map(|&(comment, _)| {
        let start = comment.text.find(TAPE_MARK)? + TAPE_MARK.len();
        Some(comment.part(start, comment.text.len()))
    });
    let cells = tape.into_iter().flat_map(Mention::cells);
    let cells = cells.filter(|cell| !matches!(cell.name.trim(), "" | "*"));
    pieces.iter().filter_map(Mention::plain).chain(cells).collect()
}
