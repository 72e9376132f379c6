//! The names in a program: where each is defined and used.

use std::ops::Range;

use crate::{
    lang::{
        Definition, ParseOptions, Parsed, Word,
        editing::{Mention, Mentions, NameKind},
        parse_with_roles,
    },
    program::{Program, State},
    source::Span,
};

/// A program with the places of its names. Offsets are bytes in [`Self::text`].
pub struct Outline {
    pub(super) parsed: Parsed,
    pub(super) options: ParseOptions,
    /// Every mention of a state or a symbol, in the order of the text.
    pub(super) mentions: Vec<Mention>,
}

/// A state or a symbol.
#[derive(Debug)]
pub struct Name {
    /// Whether this is a state or a symbol.
    pub kind: NameKind,
    /// The name, without any quotes that the language's syntax puts around it.
    pub text: String,
    /// Where the name is defined: a state's heading or first rule, or otherwise the first mention.
    /// It is `None` for a state that is undefined or built in.
    pub definition: Option<Range<usize>>,
    /// Every mention, in the text's order.
    pub uses: Vec<Range<usize>>,
}

impl Outline {
    /// Parses `source` and finds its names. If the text has errors, the outline has the names that
    /// could still be read.
    pub fn new(source: &str, options: &ParseOptions) -> Self {
        let (parsed, mut roles) = parse_with_roles(source, options);
        let (language, source) = (language_of(&parsed), &parsed.program.source);
        let options = ParseOptions { language: parsed.language(), ..options.clone() };
        let mut mentions = match language.editing.mentions {
            Mentions::InTree(find) => find(&(language.parse)(source.text(), options.settings())),
            Mentions::InHighlights(find) => {
                roles.sort_by_key(|(span, _)| span.start);
                roles.dedup();
                let piece = |(span, role)| (Word { text: source.slice(span), span }, role);
                find(&parsed.program, &roles.into_iter().map(piece).collect::<Vec<_>>())
            }
        };
        mentions.sort_by_key(|mention| mention.span.start);
        Self { parsed, options, mentions }
    }

    /// The source, with its line ends unified.
    pub fn text(&self) -> &str {
        self.program().source.text()
    }

    /// Returns the name that contains `offset`, or otherwise the name that ends there.
    pub fn name_at(&self, offset: usize) -> Option<Name> {
        let mention = self.mention_at(offset)?;
        let range = |span: Span| span.start..span.end;
        Some(Name {
            kind: mention.kind,
            text: self.bare(mention.kind, &mention.name).into(),
            definition: self.definition(mention).map(range),
            uses: self.uses(mention).map(|other| range(other.span)).collect(),
        })
    }

    pub(super) fn program(&self) -> &Program {
        &self.parsed.program
    }

    pub(super) fn language(&self) -> &'static Definition {
        language_of(&self.parsed)
    }

    pub(super) fn bare<'n>(&self, kind: NameKind, name: &'n str) -> &'n str {
        if kind == NameKind::State { (self.language().target.bare_name)(name) } else { name }
    }

    pub(super) fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let mut named = self.mentions.iter().filter(|mention| !mention.name.is_empty());
        let holds = |mention: &&Mention| (mention.span.start..mention.span.end).contains(&offset);
        named.clone().find(holds).or_else(|| named.find(|mention| mention.span.end == offset))
    }

    pub(super) fn uses<'a>(&'a self, of: &'a Mention) -> impl Iterator<Item = &'a Mention> {
        self.mentions.iter().filter(move |other| {
            (other.kind, &other.name, other.scope) == (of.kind, &of.name, of.scope)
        })
    }

    fn state(&self, mention: &Mention) -> Option<&State> {
        let is_in_scope = |state: &&State| {
            mention.scope.is_none_or(|scope| (scope.start..scope.end).contains(&state.span.start))
        };
        self.program().states.iter().filter(is_in_scope).find(|state| state.name == mention.name)
    }

    fn definition(&self, mention: &Mention) -> Option<Span> {
        let first = self.uses(mention).next()?.span;
        if mention.kind == NameKind::Symbol {
            return Some(first);
        }
        // A state inside a JFLAP building block appears in the program only as copies with other
        // names, so the mention's scope serves as its definition.
        let span = self.state(mention).map(|state| state.span).or(mention.scope)?;
        let heading = self.uses(mention).find(|other| other.span.start == span.start);
        heading.map(|heading| heading.span).or(Some(span)).filter(|span| span.start < span.end)
    }
}

fn language_of(parsed: &Parsed) -> &'static Definition {
    parsed.language().map_or(&Definition::USUAL, |language| language.definition())
}
