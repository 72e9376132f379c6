//! TuringLang in an editor.

use super::{print::TARGET, script::COMMANDS};
use crate::{
    lang::{
        builder::Role,
        editing::{Comment, Editing, Mention, Mentions, NameKind, Names},
        syntax::Word,
    },
    program::Program,
    source::Span,
};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Line("#")),
    brackets: "[",
    brackets_after: &["TAPE", "ALPHABET"],
    states: Names::Chosen {
        read: |name| {
            let is_word = !name.contains(|c: char| c.is_whitespace() || c == '#');
            (is_word && name != "INIT" && !COMMANDS.contains(&name)).then(|| name.into())
        },
        rule: "a name has no space or `#`, and is not a command or `INIT`",
    },
    symbols: Names::Chosen {
        read: |name| (TARGET.can_spell)(name, 0).then(|| name.into()),
        rule: "a symbol is one character that shows, and not `#`",
    },
    mentions: Mentions::InHighlights(mentions),
    ..Editing::DEFAULT
};

/// After a `WIPE`, a name stands for another state.
fn mentions(_: &Program, pieces: &[(Word, Role)]) -> Vec<Mention> {
    let mut mentions = Vec::new();
    for part in pieces.split(|&(word, role)| role == Role::Keyword && word.text == "WIPE") {
        let scope: Option<Span> = part.first().zip(part.last()).map(|(a, b)| a.0.span.to(b.0.span));
        for &(word, role) in part {
            match role {
                Role::Symbol => mentions.extend(Mention::cells(word)),
                Role::State => mentions.push(Mention {
                    scope: scope.filter(|_| word.text != "H"),
                    ..Mention::new(NameKind::State, word.text, word.span)
                }),
                _ => {}
            }
        }
    }
    mentions
}
