//! tau in an editor.

use super::print::TARGET;
use crate::lang::editing::{Comment, Editing, Mention, Names};

const NAMES: Names = Names::Chosen {
    read: |name| (TARGET.can_spell)(name, 0).then(|| name.into()),
    rule: "a name is letters, digits and `_`, and does not start with `_`",
};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Line("#")),
    brackets: "{",
    indents_after: "{",
    states: NAMES,
    symbols: NAMES,
    mentions: |_, pieces| pieces.iter().filter_map(Mention::plain).collect(),
    ..Editing::NONE
};
