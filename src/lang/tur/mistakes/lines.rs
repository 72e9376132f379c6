//! The lines of a tur program, with their tokens ("units") grouped into the words that the author
//! saw.
//!
//! tur takes any five units as a rule, so one extra unit shifts the fields of all later rules. To
//! avoid that, each line is parsed again by itself with the same grammar, and units that touch
//! count as one word.

use crate::lang::{
    mistakes::comments::Comment,
    syntax::{Word, parsers::parse},
    tur::grammar,
};

pub struct Line<'s> {
    /// The line without the white space around it.
    pub code: Word<'s>,
    /// The line's words, of which there is at least one.
    pub words: Vec<Word<'s>>,
    /// Whether the line, parsed by itself, consists only of complete rules and halt texts.
    pub is_whole: bool,
    units: Vec<Word<'s>>,
}

/// Gives the length of the separator with which a text starts, or 0 if it starts with none.
pub type Separator = fn(&str) -> usize;

/// The lines of `text` that hold anything but these `comments`.
pub fn all<'s>(text: &'s str, comments: &[Comment]) -> Vec<Line<'s>> {
    let grammar = grammar::program(false);
    let line = |line: Word<'s>| {
        let comment =
            comments.get(comments.partition_point(|it| it.whole.span.end <= line.span.start));
        let end = comment
            .map_or(line.span.end, |it| it.whole.span.start.clamp(line.span.start, line.span.end));
        let code = line.part(0, end - line.span.start);
        let tree = parse(&grammar, code.text);
        let mut units = Vec::new();
        for unit in tree.tokens().map(|unit| code.part(unit.span().start, unit.span().end)) {
            // A string that is never closed has swallowed the rest of the line.
            let is_unclosed = unit.text.starts_with('"') && grammar::lacking(unit.text).is_some();
            if is_unclosed { units.extend(unit.words()) } else { units.push(unit) }
        }
        let span = units.first()?.span.to(units.last()?.span);
        let code = Word::whole(text).part(span.start, span.end);
        let line = Line { code, words: Vec::new(), is_whole: grammar::is_whole(&tree), units };
        Some(Line { words: line.split(|_| 0), ..line })
    };
    Word::whole(text).lines().filter_map(line).collect()
}

impl<'s> Line<'s> {
    /// Joins the units that touch into words, which also end at each `separator`.
    pub fn split(&self, separator: Separator) -> Vec<Word<'s>> {
        let offset = self.code.span.start;
        let (mut words, mut separator_end): (Vec<Word>, _) = (Vec::new(), 0);
        for unit in &self.units {
            let (start, mut end) = (unit.span.start - offset, unit.span.end - offset);
            let rest = &self.code.text[start..];
            separator_end = separator_end.max(start + separator(rest));
            if start < separator_end {
                continue;
            }
            let touched = words.pop_if(|last| last.span.end == unit.span.start);
            // In tur, `'` quotes the next character. So the `'` that was meant to close `'a'` or
            // `'done'` has taken the separator after it, which is cut off again here.
            let closes = |rest: &str| rest.starts_with([' ', '\t']) || separator(rest) > 0;
            if touched.is_some() && rest.strip_prefix('\'').is_some_and(closes) {
                end = start + 1;
            }
            words.push(self.code.part(touched.map_or(start, |word| word.span.start - offset), end));
        }
        words
    }

    pub fn is_halt_text(&self) -> bool {
        self.words[0].text == "H"
    }

    /// Whether the line's words were meant as one rule, and not as several that are run together.
    pub fn is_one_rule(&self) -> bool {
        let are_units = |words: &[Word]| words.iter().all(|word| is_unit(word.text));
        match self.words.len() {
            4 => are_units(&self.words) || !self.is_whole,
            5 => are_units(&self.words[1..4]) || !self.is_whole,
            _ => false,
        }
    }
}

/// The words of each line that has just the fields of one rule.
pub fn rules<'s>(lines: &[Line<'s>]) -> Vec<Vec<Word<'s>>> {
    let is_rule = |line: &&Line| {
        !line.is_halt_text()
            && line.is_one_rule()
            && (line.words.len() == 5 || line.words[3].text == "H")
    };
    lines.iter().filter(is_rule).map(|line| line.words.clone()).collect()
}

/// Whether `word` is exactly one tur token: a character, a `'` with a character, or a string in
/// double quotes.
pub fn is_unit(word: &str) -> bool {
    let mut chars = word.chars();
    match (chars.next(), chars.as_str()) {
        (Some('\''), rest) => rest.chars().count() == 1,
        (Some('"'), rest) => rest.find('"').is_some_and(|end| end + 1 == rest.len()),
        (_, rest) => rest.is_empty(),
    }
}
