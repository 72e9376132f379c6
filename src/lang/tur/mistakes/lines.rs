//! A line of tur as the words that its author saw.

use chumsky::Parser;

use crate::lang::{
    builder::Builder,
    mistakes::vocabulary::is_quote,
    syntax::Word,
    tur::grammar::{self, Segment},
};

/// Whether `text` is whole rules and halt texts, and nothing else.
pub fn is_sound(text: &str) -> bool {
    let segments = grammar::program(false).parse(text).into_result();
    segments.is_ok_and(|all| {
        all.iter().all(|segment| matches!(segment, Segment::Rule(_) | Segment::HaltText(_)))
    })
}

/// A program of which nothing is said is as its author wants it, unless it stops in a state named
/// like a direction. With `w` it has no words.
pub fn is_suspect(builder: &Builder) -> bool {
    let is_dead_end = |state| builder.program.rules.iter().all(|rule| rule.state != Some(state));
    let has_move_for_state =
        ["L", "R"].iter().filter_map(|name| builder.find_state(name)).any(is_dead_end);
    (builder.diagnostics().next().is_some() || has_move_for_state)
        && !builder.settings.config.contains('w')
}

/// The words of each line of a suspect program, without the lines that are empty.
pub fn all<'s>(builder: &Builder<'s>) -> Vec<(Word<'s>, Vec<Word<'s>>)> {
    let text = if is_suspect(builder) { builder.source.text() } else { "" };
    let with_words = |line: Word<'s>| {
        let words = words(line);
        let span = words.first()?.span.to(words.last()?.span);
        Some((Word::whole(text).part(span.start, span.end), words))
    };
    Word::whole(text).lines().filter_map(with_words).collect()
}

/// Whether a word is just one unit.
pub fn is_unit(word: &str) -> bool {
    let mut chars = word.chars();
    match (chars.next(), chars.as_str()) {
        (Some('\''), rest) => rest.chars().count() == 1,
        (Some('"'), rest) => rest.find('"').is_some_and(|end| end + 1 == rest.len()),
        (_, rest) => rest.is_empty(),
    }
}

/// Whether these words were meant as one rule, and not as several run together.
pub fn is_one_rule(line: Word, words: &[Word]) -> bool {
    match words {
        _ if !matches!(words.len(), 4 | 5) => false,
        _ if words.iter().all(|word| is_unit(word.text)) => true,
        [_, read, write, way, _] if [read, write, way].iter().all(|word| is_unit(word.text)) => {
            true
        }
        _ => !is_sound(line.text),
    }
}

pub fn words(line: Word) -> Vec<Word> {
    split(line, |_| 0)
}

/// Splits at white space and at `separator`, which gives the length of one at the start of a text.
/// What is quoted stays whole.
pub fn split(line: Word, separator: fn(&str) -> usize) -> Vec<Word> {
    let ends = |rest: &str| {
        rest.is_empty() || rest.starts_with(char::is_whitespace) || separator(rest) > 0
    };
    let (mut words, mut rest) = (Vec::new(), line);
    while let Some(first) = rest.text.chars().next() {
        let mut length = 0;
        while !ends(&rest.text[length..]) {
            length += piece(&rest.text[length..], length == 0, ends);
        }
        if length > 0 {
            words.push(rest.part(0, length));
        } else {
            length = separator(rest.text).max(first.len_utf8());
        }
        rest = rest.after(length);
    }
    words
}

/// The length of the unit, or of the thing in quotes, that `text` starts with.
fn piece(text: &str, starts_word: bool, ends: impl Fn(&str) -> bool) -> usize {
    const LONGEST_STRING: usize = 1000;
    let mut chars = text.char_indices().map(|(at, c)| (c, at + c.len_utf8()));
    let Some((first, after_first)) = chars.next() else { return 0 };
    if matches!(first, '"' | '“') {
        let closing = chars.take(LONGEST_STRING).find(|(c, _)| matches!(c, '"' | '”'));
        return closing.map_or(after_first, |(_, end)| end);
    }
    match (first, chars.next(), chars.next()) {
        ('\'' | '‘' | '’', _, Some((quote, end)))
            if starts_word && is_quote(quote) && ends(&text[end..]) =>
        {
            end
        }
        // The end of `'done'`.
        ('\'', Some((' ', _)), _) if !starts_word => after_first,
        ('\'', Some((_, end)), _) => end,
        _ => after_first,
    }
}
