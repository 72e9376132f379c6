//! The `Definition` through which each language describes itself to the rest of the crate.

use serde::Serialize;

use super::{
    builder::Builder,
    editing::Editing,
    likeness::Likeness,
    lint,
    mistakes::Findings,
    settings::{Setting, Settings},
    syntax::Node,
    target::Target,
};
use crate::{
    build_kind::IS_WIDGET_BUILD,
    diagnostic::Diagnostic,
    limits,
    program::{InitialTape, Program, Symbol},
    source::Span,
};

/// Everything that the rest of the crate knows of a language. The fields that are serialized are
/// everything that the web page knows of it.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Definition {
    pub id: &'static str,
    pub name: &'static str,
    /// File extensions, without the dot. A downloaded program gets the first.
    pub extensions: &'static [&'static str],
    /// The words that the editor's completion offers, besides the program's own states and symbols.
    pub keywords: &'static [&'static str],
    /// A whole program, shown in an empty editor.
    pub sample: &'static str,
    pub settings: &'static [Setting],
    pub input_lines: InputLines,
    /// For a format that a drawing tool writes, the id of a language that is easier to edit by
    /// hand.
    pub edit_as: Option<&'static str>,
    /// Whether a text may hold any number of machines, among other words and markup.
    pub has_lists: bool,
    /// Whether the widget build can read and run this language.
    pub in_widget_build: bool,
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
    /// Adds the warnings and the explanations to a lowered program. Every language keeps the
    /// default. It is a field so that the widget build can leave it out.
    #[serde(skip)]
    pub review: for<'s> fn(&Self, &Node<'s>, &mut Builder<'s>),
    /// Looks for common mistakes, once the tree is lowered, so as to explain them and offer fixes.
    #[serde(skip)]
    pub check: for<'s> fn(&Node<'s>, &Builder<'s>, &mut Findings),
    #[serde(skip)]
    pub read_input: fn(&Program, &str) -> Result<InitialTape, Diagnostic>,
    /// If the text is a simulator's save file, returns the program and the settings inside it.
    #[serde(skip)]
    pub unpack: fn(&str) -> Option<SavedMachine>,
}

fn review<'s>(definition: &Definition, tree: &Node<'s>, builder: &mut Builder<'s>) {
    lint::check(builder);
    let is_short = builder.source.text().len() <= limits::CHECKED_SOURCE_BYTES;
    if is_short && !builder.settings.skip_explanations {
        let mut findings = Findings::default();
        (definition.check)(tree, builder, &mut findings);
        findings.report(builder);
    }
}

/// Serializes a target as whether its tape is bounded. The page needs no more than that, to ask how
/// many blanks a conversion should pad the tape with.
fn is_bounded<S: serde::Serializer>(target: &Target, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(target.is_bounded)
}

/// A program together with the input and the settings that a simulator saves beside it.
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
    /// The input is one row of one tape, and a line end has no special meaning.
    One,
    /// Each line is a row of a two-dimensional tape.
    Rows,
    /// Each line goes on a tape of its own.
    Tapes,
}

impl Definition {
    /// Default values for the fields that a language's definition does not set.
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
        in_widget_build: false,
        editing: &Editing::DEFAULT,
        target: &Target::USUAL,
        likeness: |_| Likeness::None,
        parse: |_, _| Node::default(),
        lower: |_, builder| {
            builder.error(Span::default(), "this build cannot read the language", "")
        },
        review,
        check: |_, _, _| {},
        read_input: |_, input| Ok(InitialTape::row(Symbol::all_of(input))),
        unpack: |_| None,
    };

    /// Returns the part of the definition that this build needs, so that the linker can drop the
    /// rest.
    ///
    /// The widget build only reads and runs tur, tau, ScripTur and TuringLang. It does not print or
    /// edit them, and has no checks for mistakes. It can still recognise every language, so that
    /// detection gives the same answer in both builds.
    pub const fn in_this_build(self) -> Self {
        let Self { id, name, extensions, settings, likeness, parse, lower, read_input, .. } = self;
        let recognised =
            Self { id, name, extensions, settings, likeness, review: |_, _, _| {}, ..Self::USUAL };
        match (IS_WIDGET_BUILD, self.in_widget_build) {
            (false, _) => self,
            (true, true) => Self { parse, lower, read_input, ..recognised },
            (true, false) => recognised,
        }
    }
}
