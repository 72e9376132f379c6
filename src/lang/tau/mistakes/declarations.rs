//! Collects the symbols and states that a faulty program meant to declare. A misspelt or misplaced
//! key counts as the key that it was meant to be.

use crate::{
    lang::{
        advice::end_of_comment,
        mistakes::vocabulary::meant_key,
        syntax::{Kind, Node, Word},
        tau::{
            grammar::{ASSIGNMENTS, state_name},
            head::KEYS,
        },
    },
    source::Span,
};

/// What textbooks and other simulators call the keys, without spaces, `_` or a final "state".
const SYNONYMS: [(&str, &str); 12] = [
    ("alphabet", "symbols"),
    ("tapealphabet", "symbols"),
    ("blanksymbol", "blank"),
    ("empty", "blank"),
    ("input", "tape"),
    ("init", "start"),
    ("initial", "start"),
    ("begin", "start"),
    ("halt", "end"),
    ("stop", "end"),
    ("final", "end"),
    ("accept", "end"),
];

pub struct Declarations<'t, 's> {
    pub tree: &'t Node<'s>,
    pub text: &'s str,
    /// For each of [`KEYS`], the first entry that gives it or was meant to, and that entry's
    /// values.
    entries: [Option<(Span, Vec<Word<'s>>)>; KEYS.len()],
}

/// Counts the words of a statement before its `=`, or before a substitute such as `->`. Returns
/// `None` if it has neither.
pub fn words_on_left(statement: &Node) -> Option<usize> {
    let assigns = |part: &Node| part.kind.is_punctuation() && ASSIGNMENTS.contains(&part.text());
    let index = statement.parts().position(assigns)?;
    Some(statement.parts().take(index).filter(|part| part.kind.is_value()).count())
}

/// An entry's key as it is written, which may be several words, and the entry's values.
pub fn key_and_values<'s>(text: &'s str, entry: &Node<'s>) -> Option<(Word<'s>, Vec<Word<'s>>)> {
    let mut words: Vec<_> = entry.values().collect();
    let values = words.split_off(words_on_left(entry).unwrap_or(1).max(1).min(words.len()));
    let key = words.first()?.span.to(words.last()?.span);
    Some((Word::whole(text).part(key.start, key.end), values))
}

impl<'t, 's> Declarations<'t, 's> {
    pub fn new(tree: &'t Node<'s>) -> Self {
        let statements = tree.all(Kind::Entry).chain(tree.all(Kind::Unknown));
        let given: Vec<_> = statements
            .filter_map(|entry| Some((entry, key_and_values(tree.text(), entry)?)))
            .collect();
        let misspelt = |entry: &Node, key: Word| {
            let plain = key.text.to_lowercase().replace([' ', '_', '-', '"', '\''], "");
            let plain = plain.strip_suffix("state").unwrap_or(&plain);
            meant_key(plain, &KEYS, &SYNONYMS).filter(|_| entry.kind == Kind::Entry)
        };
        let entries = KEYS.map(|wanted| {
            let exact = given.iter().find(|(_, (key, _))| key.text == wanted);
            let meant =
                || given.iter().find(|(entry, (key, _))| misspelt(entry, *key) == Some(wanted));
            exact.or_else(meant).map(|(entry, (_, values))| (entry.span(), values.clone()))
        });
        Self { tree, text: tree.text(), entries }
    }

    /// The key that `entry` gives or was meant to give, unless an earlier entry gives it.
    pub fn key_of(&self, entry: &Node) -> Option<&'static str> {
        let is_it =
            |found: &Option<(Span, _)>| found.as_ref().is_some_and(|it| it.0 == entry.span());
        self.entries.iter().position(is_it).map(|index| KEYS[index])
    }

    /// The values of one of the [`KEYS`]. There are none if the program lacks that key.
    pub fn values(&self, key: &str) -> &[Word<'s>] {
        let index = KEYS.iter().position(|&known| known == key);
        index.and_then(|index| self.entries[index].as_ref()).map_or(&[], |(_, values)| values)
    }

    pub fn end_state(&self) -> &'s str {
        self.values("end").first().map_or("HALT", |end| end.text)
    }

    /// The names in the states' headings.
    pub fn defined_states(&self) -> impl Iterator<Item = Word<'s>> {
        self.tree.all(Kind::Block).filter_map(state_name)
    }

    /// The names of the defined states, and that of the end state.
    pub fn state_names(&self) -> impl Iterator<Item = &'s str> {
        self.defined_states().map(|name| name.text).chain([self.end_state()])
    }

    pub fn rules(&self) -> impl Iterator<Item = &'t Node<'s>> {
        self.tree.all(Kind::Block).flat_map(|block| block.all(Kind::Rule))
    }

    /// The field at `index` of every rule that has exactly four fields.
    pub fn fields(&self, index: usize) -> impl Iterator<Item = Word<'s>> {
        self.rules().filter_map(move |rule| Some(rule.exact_values::<4>()?[index]))
    }

    /// Every use of a symbol, outside the list of symbols.
    pub fn symbols_used(&self) -> impl Iterator<Item = Word<'s>> {
        let head = self.values("blank").iter().chain(self.values("tape")).copied();
        head.chain(self.fields(0)).chain(self.fields(1))
    }

    /// Every use of a state, outside its definition.
    pub fn states_used(&self) -> impl Iterator<Item = Word<'s>> {
        self.values("start").iter().copied().chain(self.fields(3))
    }

    /// The offset at which to insert a line end and a further line of the head.
    pub fn head_end(&self) -> Option<usize> {
        Some(end_of_comment(self.text, self.tree.all(Kind::Entry).next_back()?.span().end, "#"))
    }
}
