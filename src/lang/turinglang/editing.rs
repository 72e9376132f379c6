//! Editor support for TuringLang.

use super::{grammar::COMMANDS, print::TARGET};
use crate::lang::{
    editing::{Comment, Editing, Mention, Mentions, NameKind, Names},
    syntax::{Kind, Node},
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
    mentions: Mentions::InTree(mentions),
    writer: Some(&super::writing::TuringLang),
    ..Editing::DEFAULT
};

/// Finds the mentions of states and symbols. After a `WIPE` a name stands for another state, so
/// each state's scope ends at such a line.
fn mentions(tree: &Node) -> Vec<Mention> {
    let mut mentions = Vec::new();
    for lines in tree.children.split(|line| line.text() == "WIPE") {
        let scope =
            lines.first().zip(lines.last()).map(|(first, last)| first.span().to(last.span()));
        for &Node { kind, word, .. } in lines.iter().flat_map(Node::tokens) {
            match kind {
                Kind::Symbol => mentions.extend(Mention::cells(word)),
                Kind::State => mentions.push(Mention {
                    scope: scope.filter(|_| word.text != "H"),
                    ..Mention::new(NameKind::State, word.text, word.span)
                }),
                _ => {}
            }
        }
    }
    mentions
}
