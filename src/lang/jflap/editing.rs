//! Editor support for JFLAP's XML. Transitions refer to a state by its id, which a rename does not
//! change.

use rustc_hash::FxHashMap;
use xmlparser::{Reference, Stream};

use super::{
    print::{TARGET, escape},
    xml::{self, Element},
};
use crate::{
    lang::{
        builder::Role,
        editing::{Comment, Editing, Mention, Mentions, NameKind, Names, Respell},
        syntax::Word,
    },
    program::Program,
    source::Span,
};

pub const EDITING: Editing = Editing {
    comment: Some(Comment::Block { open: "<!--", close: "-->" }),
    brackets: "\"",
    brackets_after: &["="],
    states: Names::Chosen { read: |name| Some(name.into()), rule: "" },
    symbols: Names::Chosen {
        read: |name| (TARGET.can_spell)(name, 0).then(|| name.into()),
        rule: "a symbol is one character that shows, and not `~`, `!`, `}`, `□` or an emoji",
    },
    mentions: Mentions::InHighlights(mentions),
    writer: Some(&super::writing::Jflap),
    ..Editing::DEFAULT
};

const UNCHANGED: Respell = |id, _, _| id.into();

fn mentions(program: &Program, pieces: &[(Word, Role)]) -> Vec<Mention> {
    let mut collector =
        MentionCollector { pieces, has_one_tape: program.tape_count() == 1, found: Vec::new() };
    if let Ok(root) = xml::parse(program.source.text()) {
        collector.search(&root);
    }
    collector.found
}

struct MentionCollector<'a, 's> {
    pieces: &'a [(Word<'s>, Role)],
    has_one_tape: bool,
    found: Vec<Mention>,
}

impl<'s> MentionCollector<'_, 's> {
    /// The highlighted pieces in `span` that have one of these roles.
    fn words(&self, span: Span, roles: &[Role]) -> Vec<Word<'s>> {
        let first = self.pieces.partition_point(|(word, _)| word.span.start < span.start);
        let inside = self.pieces[first..].iter().take_while(|(word, _)| word.span.end <= span.end);
        inside.filter(|(_, role)| roles.contains(role)).map(|&(word, _)| word).collect()
    }

    /// Collects the mentions in `parent` and its descendants. Ids are resolved among the children
    /// of one element, because each automaton has its own ids.
    fn search(&mut self, parent: &Element) {
        let states = parent.children.iter().filter(|child| matches!(child.name, "state" | "block"));
        let by_id: FxHashMap<_, _> = states.filter_map(|state| self.declare(state)).collect();
        let transitions = parent.children.iter().filter(|child| child.name == "transition");
        for part in transitions.flat_map(|transition| &transition.children) {
            for word in self.words(part.span, &[Role::State, Role::Symbol, Role::Special]) {
                if matches!(part.name, "read" | "write") {
                    self.symbols(word, part.name == "read");
                } else if let Some((name, scope)) = id_of(word).and_then(|id| by_id.get(&id)) {
                    self.found.push(state(name, word.span, *scope, UNCHANGED));
                }
            }
        }
        parent.children.iter().for_each(|child| self.search(child));
    }

    /// Records the mentions in a state's start tag. Returns the state's id, its name and the span
    /// of that tag.
    fn declare(&mut self, element: &Element) -> Option<(i64, (String, Span))> {
        let (tag, words) = (element.start_tag, self.words(element.start_tag, &[Role::State]));
        let keys = element.attributes.iter().filter(|(key, _)| matches!(*key, "id" | "name"));
        let value = |wanted| Some(*keys.clone().zip(&words).find(|(pair, _)| pair.0 == wanted)?.1);
        let id_word = value("id")?;
        let id = id_of(id_word)?;
        let name = element.attribute("name").filter(|name| !name.is_empty());
        let name = name.map_or_else(|| format!("q{id}"), String::from);
        if let Some(word) = value("name") {
            self.found.push(state(&name, id_word.span, tag, UNCHANGED));
            self.found.push(state(&name, word.span, tag, |_, _, new| in_attribute(new)));
        } else {
            let add_name: Respell = |_, _, new| format!(" name=\"{}\"", in_attribute(new));
            let after_quote = id_word.span.end + 1;
            let piece = Span::new(after_quote, after_quote);
            self.found.push(Mention { piece, ..state(&name, id_word.span, tag, add_name) });
        }
        Some((id, (name, tag)))
    }

    /// Records the symbols in the text of a `<read>` or `<write>`, such as `a`, `!a` or `a,b}w`.
    /// The variable `w` counts as a symbol too, because a variable initially holds its own letter.
    fn symbols(&mut self, word: Word, is_read: bool) {
        let characters = characters(word);
        let is_negated = is_read && self.has_one_tape && word.text.starts_with('!');
        for (symbol, span) in characters.into_iter().skip(is_negated.into()).step_by(2) {
            if symbol != '~' {
                self.found
                    .push(Mention::new(NameKind::Symbol, symbol, span).spelt(|_, _, c| escape(c)));
            }
        }
    }
}

fn state(name: &str, span: Span, tag: Span, respell: Respell) -> Mention {
    Mention { scope: Some(tag), respell, ..Mention::new(NameKind::State, name, span) }
}

fn id_of(word: Word) -> Option<i64> {
    word.text.trim().parse().ok()
}

/// Escapes `text` for an attribute's value, which may be in single or double quotes.
fn in_attribute(text: &str) -> String {
    escape(text).replace('\'', "&apos;")
}

/// Decodes XML text into characters, each with its span. An entity such as `&lt;` gives one
/// character.
fn characters(mut rest: Word) -> Vec<(char, Span)> {
    let mut characters = Vec::new();
    while let Some(first) = rest.text.chars().next() {
        let mut stream = Stream::from(rest.text);
        let (character, length) = match (first == '&').then(|| stream.consume_reference()) {
            Some(Ok(Reference::Char(character))) => (character, stream.pos()),
            _ => (first, first.len_utf8()),
        };
        characters.push((character, rest.part(0, length).span));
        rest = rest.part(length, rest.text.len());
    }
    characters
}
