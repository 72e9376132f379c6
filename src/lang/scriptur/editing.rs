//! Editor support for ScripTur. The name of a symbol is its character code.

use crate::lang::{
    editing::{Editing, Mention, Mentions, Names},
    syntax::single_char,
};

pub const EDITING: Editing = Editing {
    brackets: "(",
    states: Names::Fixed("a ScripTur state is the number of its line, so it has no name to change"),
    symbols: Names::Chosen {
        read: |typed| Some(u32::from(character(typed).or(single_char(typed))?).to_string()),
        rule: "give a character's code, or the character",
    },
    character,
    mentions: Mentions::InTree(|tree| {
        tree.tokens().filter_map(Mention::of).map(without_padding).collect()
    }),
    writer: Some(&super::writing::ScripTur),
    ..Editing::DEFAULT
};

fn character(code: &str) -> Option<char> {
    char::from_u32(code.parse().ok()?)
}

/// Gives every spelling of a number one name, so that `+07` and `7` are the same.
fn without_padding(mention: Mention) -> Mention {
    let number = mention.name.parse::<i64>();
    Mention { name: number.map_or(mention.name, |number| number.to_string()), ..mention }
}
