//! Editor support for tau.

use super::grammar::is_name;
use crate::lang::editing::{Comment, Editing, Names};

const NAMES: Names = Names::Chosen {
    read: |name| is_name(name).then(|| name.into()),
    rule: "a name is letters, digits and `_`, and does not start with `_`",
};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Line("#")),
    brackets: "{",
    indents_after: "{",
    states: NAMES,
    symbols: NAMES,
    writer: Some(&super::writing::Tau),
    ..Editing::DEFAULT
};
