//! What a language can express, and how it prints a machine that has been fitted to that.

use super::syntax::{is_curly_quote, single_char};
use crate::program::Flat;

pub struct Target {
    pub moves: Moves,
    /// Every state needs a rule for every symbol.
    pub needs_every_rule: bool,
    /// Halt states can be told apart.
    pub has_several_halts: bool,
    pub verdicts: Verdicts,
    /// The head can start on any cell of the input.
    pub places_head: bool,
    /// The source can hold the first tape.
    pub holds_tape: bool,
    /// The most states, halt states aside, and the most symbols.
    pub most: (usize, usize),
    pub most_tapes: usize,
    /// How the output shows the blank, where the language fixes that.
    pub blank: Option<&'static str>,
    /// The tape has ends, and so needs padding.
    pub is_bounded: bool,
    /// What stands in an input where the output has a space.
    pub input_space: &'static str,
    /// One of its own state names without the quotes that only spell it.
    pub bare_name: fn(&str) -> &str,
    /// Whether a symbol can have this name in an alphabet of this size.
    pub can_spell: fn(&str, usize) -> bool,
    /// The name closest to this one that a state can have.
    pub state_name: fn(StateNaming) -> String,
    pub print: fn(&Flat, Printing) -> String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Moves {
    LeftOrRight,
    OrStay,
    AnyLength,
}

/// How a run's acceptance or rejection shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdicts {
    /// The halt state's name is fixed.
    Never,
    /// In the last state's name.
    ByName,
    /// Accepting states are listed, and a run that stops in any other rejects.
    Listed,
    /// As `Listed`, but a run stops as soon as it enters an accepting state.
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
    /// Among the states that do not halt; 0 starts. `None` for a halt state.
    pub index: Option<usize>,
    /// It is the one halt state, and its name need give no verdict.
    pub is_only_halt: bool,
}

#[derive(Clone, Copy)]
pub struct Printing {
    /// Blank cells at each end of a bounded tape.
    pub padding: u32,
}

impl Target {
    /// What most languages have. Each names its own printer, and where it differs.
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

/// One character that shows, that a file keeps as it is, and that earns no warning.
pub fn is_plain_character(name: &str) -> bool {
    single_char(name).is_some_and(is_plain)
}

fn is_plain(c: char) -> bool {
    !c.is_control() && !c.is_whitespace() && !is_curly_quote(c) && c != '\u{feff}'
}

/// `name` with `_` for each character that is not plain or is `forbidden`.
pub fn tidy(name: &str, forbidden: fn(char) -> bool) -> String {
    let tidied: String = name
        .chars()
        .map(|c| if is_plain(c) && c != '`' && !forbidden(c) { c } else { '_' })
        .collect();
    if tidied.is_empty() { "state".into() } else { tidied }
}

/// Lines of words, padded into columns. An empty row is an empty line.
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
