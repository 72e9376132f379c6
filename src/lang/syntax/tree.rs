//! The syntax tree that the six chumsky grammars build.
//!
//! Every text has a tree, however wrong it is. The tree keeps each token and each comment, in the
//! order of the text, so that only white space lies between its tokens. Where the text departs
//! from the language, the tree says so with a token of kind [`Kind::Missing`] or a stray token.
//!
//! All the languages share one set of kinds, since they all speak of states, symbols and moves.
//! Each `grammar.rs` shows the shape of its own trees. For example, this faulty rule in tau:
//!
//! ```text
//! a -> b, R  # swap
//!
//! Rule [ Symbol "a", StrayPunctuation "->", Symbol "b", Punctuation ",", Move "R", Missing ]
//! Comment "# swap"
//! ```

use super::word::Word;
use crate::source::Span;

/// What a token or an inner node is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// A word of the language itself, such as `symbols` or `RUN`.
    Keyword,
    State,
    Symbol,
    /// A token that stands for several symbols or states, or for an operation.
    Special,
    Move,
    /// Any other value, such as a number or a text to print.
    Text,
    Punctuation,
    Comment,

    /// A comment in the style of another language.
    ForeignComment,
    /// Characters that do not show, such as a zero-width space or a terminal's colour code.
    Invisible,
    /// A word that the language does not allow at this position.
    Stray,
    /// Punctuation that is of the wrong kind, or that the language does not allow at this position.
    StrayPunctuation,
    /// The place where something should stand. Its span is empty, and its text names what is
    /// expected, such as "a direction".
    Missing,

    /// The root of a tree.
    #[default]
    Program,
    /// A keyword with its values: a line of a program's head, or a command of a script.
    Entry,
    /// The line of dashes that separates a tau program's head from its states.
    Divider,
    /// A state together with its rules.
    Block,
    /// The name or label at the start of a [`Kind::Block`], before its rules.
    Heading,
    Rule,
    /// One line of a rule that is written on several lines.
    Line,
    /// Tokens that belong together, but form nothing that the language knows.
    Unknown,
}

impl Kind {
    /// Whether tokens of this kind may stand anywhere, as white space may.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Comment | Self::ForeignComment | Self::Invisible)
    }

    /// Whether tokens of this kind are words, stray ones included, and not punctuation or trivia.
    pub fn is_value(self) -> bool {
        use Kind::*;
        matches!(self, Keyword | State | Symbol | Special | Move | Text | Stray)
    }

    pub fn is_punctuation(self) -> bool {
        matches!(self, Self::Punctuation | Self::StrayPunctuation)
    }

    /// Whether this kind marks a place where the text departs from the language.
    pub fn is_fault(self) -> bool {
        use Kind::*;
        matches!(self, ForeignComment | Invisible | Stray | StrayPunctuation | Missing | Unknown)
    }
}

/// A token, or an inner node with its children.
#[derive(Debug, Default)]
pub struct Node<'s> {
    pub kind: Kind,
    /// All the text from the node's first token to its last.
    pub word: Word<'s>,
    /// The node's children, in the order of the text. A token has none.
    pub children: Box<[Node<'s>]>,
}

impl<'s> Node<'s> {
    pub fn span(&self) -> Span {
        self.word.span
    }

    pub fn text(&self) -> &'s str {
        self.word.text
    }

    /// The children that are not comments or other trivia.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = &Self> + Clone {
        self.children.iter().filter(|child| !child.kind.is_trivia())
    }

    /// The children of one kind.
    pub fn all(&self, kind: Kind) -> impl DoubleEndedIterator<Item = &Self> + Clone {
        self.children.iter().filter(move |child| child.kind == kind)
    }

    /// The first child of one kind.
    pub fn first(&self, kind: Kind) -> Option<&Self> {
        self.all(kind).next()
    }

    /// The children that are words, stray ones included, without the punctuation between them.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = Word<'s>> + Clone {
        self.children.iter().filter(|child| child.kind.is_value()).map(|child| child.word)
    }

    /// The node's [`Self::values`], if there are exactly `N` of them.
    pub fn exact_values<const N: usize>(&self) -> Option<[Word<'s>; N]> {
        let mut values = self.values();
        (values.clone().count() == N).then(|| [(); N].map(|()| values.next().unwrap_or_default()))
    }

    /// This node and all that lie below it, each before its own children.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![std::slice::from_ref(self).iter()];
        std::iter::from_fn(move || {
            loop {
                let Some(node) = pending.last_mut()?.next() else {
                    pending.pop();
                    continue;
                };
                if !node.children.is_empty() {
                    pending.push(node.children.iter());
                }
                return Some(node);
            }
        })
    }

    /// Every token that has text, in the order of the text. Comments are tokens too.
    pub fn tokens(&self) -> impl Iterator<Item = &Self> {
        let has_text = |node: &&Self| node.span().start < node.span().end;
        self.descendants().filter(|node| node.children.is_empty()).filter(has_text)
    }

    /// Whether nothing in this node is missing or stray.
    pub fn is_sound(&self) -> bool {
        !self.kind.is_fault() && self.children.iter().all(Self::is_sound)
    }
}
