//! Cuts a line into words and classifies them, leaving out its comment and its markup.

use super::cell::{self, Cell, CharAt, Content, Gap, span_of};
use crate::{
    lang::syntax::{is_invisible, is_long_dash},
    source::Span,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A word that is clearly part of a machine, though some of its cells may be malformed.
    Cells,
    /// A word such as `---`, `1xB` or `3rd`, which is part of a machine only if its neighbours are.
    MaybeCells,
    /// A single letter, which may label a state. `A` is 0.
    State(usize),
    /// A single digit, which may label a symbol.
    Symbol(usize),
    /// A state and a symbol, as in `B1`.
    StateAndSymbol(usize, usize),
    /// The word `halt`.
    Halt,
    Number,
    Prose,
}

pub struct Word {
    pub span: Span,
    pub gap: Gap,
    pub kind: Kind,
    cells: Vec<Cell>,
}

impl Word {
    pub fn has_cells(&self) -> bool {
        matches!(self.kind, Kind::Cells | Kind::MaybeCells)
    }

    /// The word's cells. A word that has none counts as one malformed cell, for when its neighbours
    /// make it part of a machine.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let malformed = Cell { span: self.span, content: Content::Malformed, gap: self.gap };
        self.cells.iter().copied().chain(self.cells.is_empty().then_some(malformed))
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len().max(1)
    }

    pub fn is_no_rules(&self) -> bool {
        self.cells().all(|cell| cell.content == Content::NoRule)
    }
}

pub fn cells_of(words: &[Word]) -> Vec<Cell> {
    words.iter().flat_map(Word::cells).collect()
}

/// Appends the words of `line`, which starts at byte `offset`, to `words`. `gap` carries the
/// separator since the last word from one line to the next.
pub fn read(line: &str, offset: usize, words: &mut Vec<Word>, gap: &mut Gap) {
    let characters = visible(line, offset);
    let mut at = 0;
    while at < characters.len() {
        let length = (at..characters.len()).take_while(|&at| is_in_word(&characters, at)).count();
        if length == 0 {
            gap.add(characters[at].1);
            at += 1;
            continue;
        }
        let spread = spread_triple(&characters[at..]).filter(|_| length == 1);
        let (word, length) = match &spread {
            Some((triple, length)) => (&triple[..], *length),
            None => (&characters[at..at + length], length),
        };
        let (kind, mut cells) = classify(word);
        let gap = std::mem::take(gap);
        cells.iter_mut().take(1).for_each(|first| first.gap = gap);
        words.push(Word { span: span_of(word), gap, kind, cells });
        at += length;
    }
}

/// Returns the characters of `line` before any comment, without markup. An HTML tag becomes a `|`,
/// so that it separates words.
fn visible(line: &str, offset: usize) -> Vec<CharAt> {
    let mut characters = Vec::with_capacity(line.len());
    let mut rest = if line.trim_start().starts_with([';', '%']) { "" } else { line };
    while let Some(character) = rest.chars().next() {
        let at = line.len() - rest.len();
        if starts_comment(&line[..at], rest) {
            break;
        }
        let markup = markup_length(rest);
        if markup.is_none() || character == '<' {
            characters.push((offset + at, if markup.is_some() { '|' } else { character }));
        }
        rest = &rest[markup.unwrap_or(character.len_utf8())..];
    }
    characters
}

fn starts_comment(before: &str, rest: &str) -> bool {
    match rest.as_bytes() {
        // A `#` starts no comment in a number such as `#12`, or after the `/` of a URL.
        [b'#', after @ ..] => {
            let digits = after.iter().take_while(|byte| byte.is_ascii_digit()).count();
            let is_number = digits > 0 && !after.get(digits).is_some_and(u8::is_ascii_alphabetic);
            !is_number && !before.ends_with('/')
        }
        [b'/', b'/', ..] => !before.ends_with(':'),
        _ => rest.starts_with("<!--"),
    }
}

/// Returns the length in bytes of the markup at the start of `rest`, if there is any. Markup is
/// bold or italic marks, a Markdown escape, an HTML tag, a terminal's colour code or a zero-width
/// character.
fn markup_length(rest: &str) -> Option<usize> {
    const LONGEST_TAG: usize = 200;
    let bytes = rest.as_bytes();
    let through = |last| Some(bytes.iter().take(LONGEST_TAG).position(|&byte| byte == last)? + 1);
    match bytes {
        [b'\\', b'_' | b'-', ..] => Some(1),
        [mark @ (b'\'' | b'*'), second, ..] if mark == second => {
            Some(bytes.iter().take_while(|&byte| byte == mark).count())
        }
        [0x1b, b'[', ..] => through(b'm'),
        [b'<', b'/', name @ ..] | [b'<', name @ ..] => {
            let letters = name.iter().take_while(|byte| byte.is_ascii_lowercase()).count();
            let is_tag = letters > 0 && matches!(name.get(letters), Some(b'>' | b' ' | b'/'));
            is_tag.then(|| through(b'>'))?
        }
        _ => rest.chars().next().filter(|&c| is_invisible(c)).map(char::len_utf8),
    }
}

fn is_in_word(characters: &[CharAt], at: usize) -> bool {
    let near = |at: usize| characters.get(at).map_or(' ', |&(_, character)| character);
    let (before, character, after) = (near(at.wrapping_sub(1)), near(at), near(at + 1));
    match character {
        '-' | '.' | '?' => before == character || after == character || is_long_dash(before),
        '<' | '>' | '←' | '→' => before.is_ascii_digit() && after.is_ascii_alphabetic(),
        _ => character.is_alphanumeric() || character == '…' || is_long_dash(character),
    }
}

/// A triple that is spelt out as `1 R B` or `1, R, B`, and how many characters that takes.
fn spread_triple(characters: &[CharAt]) -> Option<([CharAt; 3], usize)> {
    let next = |at: usize| {
        let gap = characters[at + 1..].iter().take_while(|(_, c)| " \t,".contains(*c)).count();
        Some(at + 1 + gap).filter(|&next| gap > 0 && next < characters.len())
    };
    let way = next(0)?;
    let state = next(way)?;
    let triple = [0, way, state].map(|at| characters[at]);
    let is_triple = matches!(triple.map(|(_, c)| c), ['0'..='9', 'L' | 'R', 'A'..='Z']);
    (is_triple && !is_in_word(characters, state + 1)).then_some((triple, state + 1))
}

fn classify(word: &[CharAt]) -> (Kind, Vec<Cell>) {
    let state = |c: char| c.to_ascii_uppercase() as usize - 'A' as usize;
    let symbol = |c: char| c as usize - '0' as usize;
    let lower_case = || word.iter().map(|(_, c)| c.to_ascii_lowercase());
    let kind = match *word {
        [(_, c @ ('A'..='Z' | 'a'..='z'))] => Kind::State(state(c)),
        [(_, c @ '0'..='9')] => Kind::Symbol(symbol(c)),
        [(_, c @ 'A'..='Z'), (_, digit @ '0'..='9')] => {
            Kind::StateAndSymbol(state(c), symbol(digit))
        }
        _ if lower_case().eq("halt".chars()) => Kind::Halt,
        _ if lower_case().all(|c| c.is_ascii_digit()) => Kind::Number,
        _ => {
            let cells = cell::cut(word);
            match kind_of_cells(word, &cells) {
                Some(kind) => return (kind, cells),
                None if word[0].1.is_ascii_digit() => Kind::Number,
                None => Kind::Prose,
            }
        }
    };
    (kind, Vec::new())
}

fn kind_of_cells(word: &[CharAt], cells: &[Cell]) -> Option<Kind> {
    let triples = cells.iter().filter_map(Cell::triple).count();
    let sound = cells.iter().filter(|cell| !cell.is_malformed()).count();
    let is_ordinal = word.iter().map(|&(_, c)| c).take(3).eq("3rd".chars());
    let is_lone = triples == 1 && (is_ordinal || (sound == 1 && word.len() < 5 && cells.len() > 1));
    if triples > 0 && 6 * sound >= word.len() {
        Some(if is_lone { Kind::MaybeCells } else { Kind::Cells })
    } else if word.chunks(3).all(is_near_triple) {
        Some(if word.len() >= 6 { Kind::Cells } else { Kind::MaybeCells })
    } else {
        (!word.iter().any(|(_, c)| c.is_alphanumeric())).then_some(Kind::MaybeCells)
    }
}

/// Whether `part` would be a triple but for one mistake, such as a missing, wrong or misplaced
/// character.
fn is_near_triple(part: &[CharAt]) -> bool {
    let has = |test: fn(&char) -> bool| part.iter().any(|(_, c)| test(c));
    match *part {
        [(_, '0'..='9'), (_, 'A'..='Z')]
        | [(_, 'L' | 'R'), (_, 'A'..='Z')]
        | [_, (_, 'L' | 'R'), (_, 'A'..='Z')] => true,
        [(_, '0'..='9'), (_, way), (_, 'A'..='Z')] => !way.is_ascii_digit(),
        [_, _, _] => has(char::is_ascii_digit) && has(|c| matches!(c, 'L' | 'R')),
        _ => false,
    }
}
