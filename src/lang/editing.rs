//! What a language tells an editor: its comments and brackets, and where and how it spells names.

use serde::Serialize;

use super::{
    builder::Role,
    syntax::{Kind, Node, Word, single_char},
};
use crate::{program::Program, source::Span};

/// The page gets what serializes.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Editing {
    pub comment: Option<Comment>,
    /// Opening brackets and quotes that are punctuation, and so can be closed as they are typed.
    pub brackets: &'static str,
    /// If there are any, a bracket is punctuation only after one of these, and else a symbol.
    pub brackets_after: &'static [&'static str],
    /// A line that ends in one of these is followed by an indented block.
    pub indents_after: &'static str,
    /// Stands before the head's cell in an input.
    pub head_mark: Option<char>,
    #[serde(skip)]
    pub states: Names,
    #[serde(skip)]
    pub symbols: Names,
    /// The state in which a run starts, where the text cannot say.
    #[serde(skip)]
    pub start: Option<&'static str>,
    /// The character that a symbol's name stands for.
    #[serde(skip)]
    pub character: fn(&str) -> Option<char>,
    #[serde(skip)]
    pub mentions: Mentions,
}

/// How a language finds the places where its text names a state or a symbol.
pub enum Mentions {
    InTree(fn(&Node) -> Vec<Mention>),
    /// For a language without a syntax tree. The highlighted pieces are in the order of the text.
    InHighlights(fn(&Program, &[Piece]) -> Vec<Mention>),
}

type Piece<'s> = (Word<'s>, Role);

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Comment {
    Line(&'static str),
    Block { open: &'static str, close: &'static str },
}

pub enum Names {
    /// Why there are none to choose.
    Fixed(&'static str),
    Chosen {
        /// The name that a user means by typing this, if it is a valid one.
        read: fn(&str) -> Option<String>,
        /// What a valid one is like.
        rule: &'static str,
    },
}

/// What a name is the name of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum NameKind {
    /// A state.
    State,
    /// A symbol on the tape.
    Symbol,
}

/// Given a piece of text, the old name and the new one, the piece as it should be.
pub type Respell = fn(&str, &str, &str) -> String;

/// A place where the text refers to a state or a symbol.
pub struct Mention {
    pub kind: NameKind,
    /// The same for every spelling.
    pub name: String,
    pub span: Span,
    /// Set where states can share a name: the part of the text that defines this one.
    pub scope: Option<Span>,
    /// What a rename rewrites: `span`, or a string round it that may need other quotes.
    pub piece: Span,
    pub respell: Respell,
}

impl Editing {
    /// A language with nothing to offer. Each gives what it has.
    pub const DEFAULT: Self = Self {
        comment: None,
        brackets: "",
        brackets_after: &[],
        indents_after: "",
        head_mark: None,
        states: Names::Fixed(""),
        symbols: Names::Fixed(""),
        start: None,
        character: single_char,
        mentions: Mentions::InTree(Mention::all),
    };
}

impl NameKind {
    pub(super) fn of(role: Role) -> Option<Self> {
        match role {
            Role::State => Some(Self::State),
            Role::Symbol => Some(Self::Symbol),
            _ => None,
        }
    }
}

impl Mention {
    /// One that a new name replaces as it is.
    pub fn new(kind: NameKind, name: impl Into<String>, span: Span) -> Self {
        let respell = |_: &str, _: &str, new: &str| new.into();
        Self { kind, name: name.into(), span, scope: None, piece: span, respell }
    }

    /// The mention that `token` is, if it is a state or a symbol.
    pub fn of(token: &Node) -> Option<Self> {
        let kind = match token.kind {
            Kind::State => NameKind::State,
            Kind::Symbol => NameKind::Symbol,
            _ => return None,
        };
        Some(Self::new(kind, token.text(), token.span()))
    }

    /// Every state and symbol in `tree`, for a language in which such a token is just its name.
    pub fn all(tree: &Node) -> Vec<Self> {
        tree.tokens().filter_map(Self::of).collect()
    }

    /// For a piece that is a state's or a symbol's name and nothing else.
    pub fn plain(&(word, role): &Piece) -> Option<Self> {
        Some(Self::new(NameKind::of(role)?, word.text, word.span))
    }

    /// One for each character, as a symbol.
    pub fn cells(word: Word) -> impl Iterator<Item = Self> {
        word.characters().map(|cell| Self::new(NameKind::Symbol, cell.text, cell.span))
    }

    pub fn spelt(self, respell: Respell) -> Self {
        Self { respell, ..self }
    }
}
