//! What a language gives the registry.

use serde::Serialize;

use super::{
    builder::Builder,
    editing::Editing,
    likeness::Likeness,
    mistakes::{Check, Findings},
    settings::{Setting, Settings},
    syntax::Node,
    target::Target,
};
use crate::{
    build_kind::IS_WIDGET_BUILD,
    diagnostic::Diagnostic,
    program::{InitialTape, Program, Symbol},
    source::Span,
};

/// All that the rest of the crate knows of a language. What serializes is all that the page knows.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Definition {
    pub id: &'static str,
    pub name: &'static str,
    /// A download takes the first.
    pub extensions: &'static [&'static str],
    /// Offered by completion, beside the program's own states and symbols.
    pub keywords: &'static [&'static str],
    /// A whole program, shown in an empty editor.
    pub sample: &'static str,
    pub settings: &'static [Setting],
    pub input_lines: InputLines,
    /// Set where a drawing tool writes the text: the id of a language that is better to edit.
    pub edit_as: Option<&'static str>,
    /// A text may hold any number of machines, among other words and markup.
    pub has_lists: bool,
    /// Whether the lean edition reads it.
    pub is_lean: bool,
    pub editing: &'static Editing,
    #[serde(rename = "isBounded", serialize_with = "is_bounded")]
    #[cfg_attr(feature = "wasm", tsify(type = "boolean"))]
    pub target: &'static Target,
    #[serde(skip)]
    pub likeness: fn(&str) -> Likeness,
    /// Runs the language's grammar. YAML, XML and busy beavers have parsers of their own, which
    /// `lower` calls, so their tree is empty.
    #[serde(skip)]
    pub parse: for<'s> fn(&'s str, Settings) -> Node<'s>,
    /// Turns the tree into a program. This alone decides whether the program has errors.
    #[serde(skip)]
    pub lower: for<'s> fn(&Node<'s>, &mut Builder<'s>),
    /// Looks for common mistakes, once the tree is lowered, so as to explain them and offer fixes.
    #[serde(skip)]
    pub check: for<'s> fn(&Node<'s>, &Builder<'s>, &mut Findings),
    /// Each sees the text with the mistakes of those before it mended.
    #[serde(skip)]
    pub mistakes: &'static [Check],
    #[serde(skip)]
    pub read_input: fn(&Program, &str) -> Result<InitialTape, Diagnostic>,
    /// Takes apart a text that is not a bare program, but a simulator's save file.
    #[serde(skip)]
    pub unpack: fn(&str) -> Option<SavedMachine>,
}

/// Of a target, the page needs only whether to ask for padding.
fn is_bounded<S: serde::Serializer>(target: &Target, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(target.is_bounded)
}

/// A program with what a simulator saves beside it.
pub struct SavedMachine {
    pub source: String,
    pub input: Option<String>,
    pub start: Option<String>,
    pub one_way: bool,
    pub nondeterministic: bool,
}

/// What a line end in the input means.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum InputLines {
    /// Nothing of its own: the input is one row of one tape.
    One,
    Rows,
    Tapes,
}

impl Definition {
    /// What most languages have. Each gives its own names and functions, and where it differs.
    pub const USUAL: Self = Self {
        id: "",
        name: "",
        extensions: &[],
        keywords: &[],
        sample: "",
        settings: &[],
        input_lines: InputLines::One,
        edit_as: None,
        has_lists: false,
        is_lean: false,
        editing: &Editing::DEFAULT,
        target: &Target::USUAL,
        likeness: |_| Likeness::None,
        parse: |_, _| Node::default(),
        lower: |_, builder| {
            builder.error(Span::default(), "this build cannot read the language", "")
        },
        check: |_, _, _| {},
        mistakes: &[],
        read_input: |_, input| Ok(InitialTape::row(Symbol::all_of(input))),
        unpack: |_| None,
    };

    /// The lean edition prints no language and names no mistakes. It recognises even those that it does not read, so
    /// that detection is the same in both.
    pub const fn in_this_edition(self) -> Self {
        let Self { id, name, extensions, settings, likeness, parse, lower, read_input, .. } = self;
        let recognised = Self { id, name, extensions, settings, likeness, ..Self::USUAL };
        match (IS_WIDGET_BUILD, self.is_lean) {
            (false, _) => self,
            (true, true) => Self { parse, lower, read_input, ..recognised },
            (true, false) => recognised,
        }
    }
}
