//! What a language tells an editor: its comments and brackets, and where and how it spells names.

use serde::Serialize;

use super::{
    builder::Role,
    syntax::{Kind, Node, Word, single_char},
    writing::Writer,
};
use crate::{program::Program, source::Span};

/// What an editor needs to know about one language. The web page receives the fields that are
/// serialized.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Editing {
    pub comment: Option<Comment>,
    /// The opening brackets and quotes that the editor closes automatically as they are typed.
    pub brackets: &'static str,
    /// If this list is not empty, a bracket is closed automatically only after one of these texts.
    /// Anywhere else it is a tape symbol.
    pub brackets_after: &'static [&'static str],
    /// The editor indents the next line after a line that ends in one of these characters.
    pub indents_after: &'static str,
    /// The character that is written before a cell of the input to make the head start there.
    pub head_mark: Option<char>,
    #[serde(skip)]
    pub states: Names,
    #[serde(skip)]
    pub symbols: Names,
    /// The fixed name of the start state, in a language whose programs cannot name their own.
    #[serde(skip)]
    pub start: Option<&'static str>,
    /// The character that a symbol's name stands for.
    #[serde(skip)]
    pub character: fn(&str) -> Option<char>,
    #[serde(skip)]
    pub mentions: Mentions,
    /// Turns edits of the machine into edits of the text.
    #[serde(skip)]
    pub writer: Option<&'static dyn Writer>,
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
    /// The language does not let these names be changed. The text tells the user why.
    Fixed(&'static str),
    Chosen {
        /// Turns what the user typed into a name, or returns `None` if that is not a valid name.
        read: fn(&str) -> Option<String>,
        /// Describes a valid name, as a hint for a user who typed an invalid one.
        rule: &'static str,
    },
}

/// Whether a name belongs to a state or to a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum NameKind {
    /// A state.
    State,
    /// A symbol on the tape.
    Symbol,
}

/// Rewrites one mention for a rename. It takes the text of the mention, the old name and the new
/// name, and returns the new text.
pub type Respell = fn(&str, &str, &str) -> String;

/// A place where the text refers to a state or a symbol.
pub struct Mention {
    pub kind: NameKind,
    /// The name in a normal form, which is the same however this mention spells it.
    pub name: String,
    pub span: Span,
    /// The part of the text that defines this state, in a language where different states can have
    /// the same name.
    pub scope: Option<Span>,
    /// The text that a rename rewrites. It is usually `span`, but may be a whole string around it,
    /// whose quotes the new name could change.
    pub piece: Span,
    pub respell: Respell,
}

impl Editing {
    /// The defaults, for a language that has no comments or brackets and allows no renaming.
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
        writer: None,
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
    /// Creates a mention that a rename simply replaces with the new name.
    pub fn new(kind: NameKind, name: impl Into<String>, span: Span) -> Self {
        let respell = |_: &str, _: &str, new: &str| new.into();
        Self { kind, name: name.into(), span, scope: None, piece: span, respell }
    }

    /// Returns `token` as a mention, if it is a state or a symbol.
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

    /// Returns a highlighted piece as a mention, if its role is a state or a symbol. The piece's
    /// whole text is taken as the name.
    pub fn plain(&(word, role): &Piece) -> Option<Self> {
        Some(Self::new(NameKind::of(role)?, word.text, word.span))
    }

    /// Returns a mention of a symbol for each character of `word`.
    pub fn cells(word: Word) -> impl Iterator<Item = Self> {
        word.characters().map(|cell| Self::new(NameKind::Symbol, cell.text, cell.span))
    }

    pub fn spelt(self, respell: Respell) -> Self {
        Self { respell, ..self }
    }
}
