//! Editor support for bbchallenge's format.

use crate::lang::editing::{Comment, Editing, Mention, Mentions, Names};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Line("#")),
    states: Names::Fixed("a state's letter is its place in the table, so it has no name to change"),
    symbols: Names::Fixed("a symbol's digit is its place in the row, so it has no name to change"),
    mentions: Mentions::InHighlights(|_, pieces| {
        pieces.iter().filter_map(Mention::plain).map(in_capitals).collect()
    }),
    writer: Some(&super::writing::Bbchallenge),
    ..Editing::DEFAULT
};

fn in_capitals(mention: Mention) -> Mention {
    Mention { name: mention.name.to_ascii_uppercase(), ..mention }
}
