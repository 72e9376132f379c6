//! The cells of a machine's transition table, and how a word is cut into them. A cell is usually a
//! triple such as `1RB`: the digit to write, the move and the next state.

use super::names::letter;
use crate::{lang::syntax::is_long_dash, source::Span};

/// A visible character, with its byte offset in the text.
pub type CharAt = (usize, char);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Triple {
    pub write: usize,
    pub goes_left: bool,
    /// The index of the next state, where 0 is `A`.
    pub next: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// A rule such as `1RB`, with the byte offsets of its digit, its move and its state.
    Triple(Triple, [usize; 3]),
    NoRule,
    Malformed,
}

/// A summary of the separator before a word or a cell. It is used to tell whether two separators
/// differ, since a different one may start the next state.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Gap {
    pub spaces: u32,
    /// The sum of the code points of the characters other than spaces and underscores. It serves as
    /// a cheap hash of them.
    pub punctuation_hash: u32,
    pub has_underscore: bool,
}

impl Gap {
    pub const UNDERSCORE: Self = Self { spaces: 0, punctuation_hash: 0, has_underscore: true };

    pub fn add(&mut self, character: char) {
        match character {
            '_' => self.has_underscore = true,
            ' ' => self.spaces += 1,
            _ => self.punctuation_hash = self.punctuation_hash.wrapping_add(character.into()),
        }
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub span: Span,
    pub content: Content,
    pub gap: Gap,
}

impl Cell {
    pub fn triple(&self) -> Option<Triple> {
        match self.content {
            Content::Triple(triple, _) => Some(triple),
            _ => None,
        }
    }

    pub fn is_malformed(&self) -> bool {
        self.content == Content::Malformed
    }

    /// The cell's three characters in the standard text format, or `None` if the cell is malformed.
    pub fn spelling(&self) -> Option<[char; 3]> {
        match self.content {
            Content::Triple(Triple { write, goes_left, next }, _) => Some([
                char::from(b'0' + write as u8),
                if goes_left { 'L' } else { 'R' },
                letter(next),
            ]),
            Content::NoRule => Some(['-'; 3]),
            Content::Malformed => None,
        }
    }
}

/// The positions of the digit, the move and the state within a triple's three characters.
type Order = [usize; 3];
const WRITE_FIRST: Order = [0, 1, 2];
const STATE_FIRST: Order = [1, 2, 0];

pub fn span_of(characters: &[CharAt]) -> Span {
    let (last, character) = characters[characters.len() - 1];
    Span::new(characters[0].0, last + character.len_utf8())
}

/// Cuts a word into cells. Triples may be written as `1RB` or as `B1R`, so it takes the order that
/// leaves fewer malformed cells.
pub fn cut(word: &[CharAt]) -> Vec<Cell> {
    let count_malformed = |cells: &[Cell]| cells.iter().filter(|cell| cell.is_malformed()).count();
    let usual = cut_in(word, WRITE_FIRST);
    if count_malformed(&usual) == 0 {
        return usual;
    }
    let other = cut_in(word, STATE_FIRST);
    let is_better = count_malformed(&other) < count_malformed(&usual)
        && other.iter().any(|cell| !cell.is_malformed());
    if is_better { other } else { usual }
}

fn cut_in(word: &[CharAt], order: Order) -> Vec<Cell> {
    let cell = |part, content| Cell { span: span_of(part), content, gap: Gap::default() };
    let (mut cells, mut at) = (Vec::new(), 0);
    while at < word.len() {
        if let Some((content, length)) = first_cell(&word[at..], order) {
            cells.push(cell(&word[at..at + length], content));
            at += length;
            continue;
        }
        let resumes = |&next: &usize| {
            !is_long_dash(word[next].1) && first_cell(&word[next..], order).is_some()
        };
        let end = (at + 1..word.len()).find(resumes).unwrap_or(word.len());
        let length = if (end - at).is_multiple_of(3) { 3 } else { end - at };
        cells.extend(word[at..end].chunks(length).map(|part| cell(part, Content::Malformed)));
        at = end;
    }
    cells
}

/// The cell that `word` starts with, and how many characters it takes.
fn first_cell(word: &[CharAt], order: Order) -> Option<(Content, usize)> {
    let length = match *word {
        [(_, '-'), (_, '-'), (_, '-'), ..]
        | [(_, '.'), (_, '.'), (_, '.'), ..]
        | [(_, '?'), (_, '?'), (_, '?'), ..] => 3,
        [(_, '…'), ..] => 1,
        // Autocorrection turns two hyphens or three into a dash, so several dashes cannot be
        // counted.
        [(_, first), (_, second), ..] if is_long_dash(first) && is_long_dash(second) => {
            return None;
        }
        [(_, first), (_, '-'), ..] if is_long_dash(first) => 2,
        [(_, first), ..] if is_long_dash(first) => 1,
        [first, second, third, ..] => return Some((triple([first, second, third], order)?, 3)),
        _ => return None,
    };
    Some((Content::NoRule, length))
}

fn triple(characters: [CharAt; 3], order: Order) -> Option<Content> {
    let parts = order.map(|index| characters[index]);
    let [write, way, next] = parts.map(|(_, character)| character.to_ascii_uppercase());
    let triple = Triple {
        write: write.to_digit(10)? as usize,
        goes_left: matches!(way, 'L' | 'R').then_some(way == 'L')?,
        next: next.is_ascii_uppercase().then(|| next as usize - 'A' as usize)?,
    };
    Some(Content::Triple(triple, parts.map(|(offset, _)| offset)))
}
