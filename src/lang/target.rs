//! Describes a language as the target of a conversion: what it can express, and how it prints a
//! machine that has been adapted to those limits.

use super::syntax::{is_curly_quote, single_char};
use crate::program::Flat;

pub struct Target {
    pub moves: Moves,
    /// Whether every state must have a rule for every symbol.
    pub needs_every_rule: bool,
    /// Whether a program can have several halt states with different names.
    pub has_several_halts: bool,
    pub verdicts: Verdicts,
    /// Whether the head can start on any cell of the input.
    pub places_head: bool,
    /// Whether a program's text can include its starting tape.
    pub holds_tape: bool,
    /// The largest number of states, not counting halt states, and the largest number of symbols.
    pub most: (usize, usize),
    pub most_tapes: usize,
    /// The text of the blank in the output, if the language does not let a program choose its
    /// blank.
    pub blank: Option<&'static str>,
    /// Whether the tape has fixed ends, so that a converted machine needs blank padding on both
    /// sides.
    pub is_bounded: bool,
    /// The text to write in an input for a cell that the output shows as a space.
    pub input_space: &'static str,
    /// Strips the quotes, if any, that this language's syntax puts around a state's name.
    pub bare_name: fn(&str) -> &str,
    /// Whether a symbol can have the given name, in an alphabet with the given number of symbols.
    pub can_spell: fn(&str, usize) -> bool,
    /// Returns the valid state name in this language that is closest to the given name.
    pub state_name: fn(StateNaming) -> String,
    pub print: fn(&Flat, Printing) -> String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Moves {
    LeftOrRight,
    OrStay,
    AnyLength,
}

/// How a language shows whether a run accepted or rejected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdicts {
    /// The language cannot show it, because its halt state has a fixed name.
    Never,
    /// The name of the state in which the run stops shows it.
    ByName,
    /// The program lists its accepting states, and a run that stops in any other state rejects.
    Listed,
    /// The program lists its accepting states, and a run stops as soon as it enters one.
    OnEntry,
}

impl Verdicts {
    pub fn are_listed(self) -> bool {
        matches!(self, Self::Listed | Self::OnEntry)
    }
}

#[derive(Clone, Copy)]
pub struct StateNaming<'a> {
    pub name: &'a str,
    /// The state's position among the states that do not halt, where 0 is the start state. It is
    /// `None` for a halt state.
    pub index: Option<usize>,
    /// Whether this is the machine's only halt state, and it neither accepts nor rejects.
    pub is_only_halt: bool,
}

#[derive(Clone, Copy)]
pub struct Printing {
    /// How many blank cells to add at each end of a bounded tape.
    pub padding: u32,
}

impl Target {
    /// The defaults, which fit most languages. Each language overrides `print`, and the fields in
    /// which it differs.
    pub const USUAL: Self = Self {
        moves: Moves::OrStay,
        needs_every_rule: false,
        has_several_halts: false,
        verdicts: Verdicts::ByName,
        places_head: false,
        holds_tape: false,
        most: (usize::MAX, usize::MAX),
        most_tapes: 1,
        blank: None,
        is_bounded: false,
        input_space: " ",
        bare_name: |name| name,
        can_spell: |name, _| is_plain_character(name),
        state_name: |state| state.name.into(),
        print: |_, _| String::new(),
    };
}

/// Whether `name` is one visible character that is safe to print in a program. White space, control
/// characters, curly quotes and the byte order mark are not.
pub fn is_plain_character(name: &str) -> bool {
    single_char(name).is_some_and(is_plain)
}

fn is_plain(c: char) -> bool {
    !c.is_control() && !c.is_whitespace() && !is_curly_quote(c) && c != '\u{feff}'
}

/// Makes `name` safe to print, by putting `_` in place of each character that is not visible, a
/// curly quote, a backtick or `forbidden`. An empty name becomes `state`.
pub fn tidy(name: &str, forbidden: fn(char) -> bool) -> String {
    let tidied: String = name
        .chars()
        .map(|c| if is_plain(c) && c != '`' && !forbidden(c) { c } else { '_' })
        .collect();
    if tidied.is_empty() { "state".into() } else { tidied }
}

/// Prints each row as a line, with its words padded so that they line up in columns. An empty row
/// gives an empty line.
pub fn columns(rows: &[Vec<String>]) -> String {
    const WIDEST: usize = 24;
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, word) in widths.iter_mut().zip(row) {
            *width = word.chars().count().min(WIDEST).max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        let line: String =
            row.iter().zip(&widths).map(|(word, width)| format!("{word:width$} ")).collect();
        text += line.trim_end();
        text.push('\n');
    }
    text
}
