//! Lists of busy beavers, of any length.

use std::io::{self, Read};

use super::scanner::{Found, Scanner};
use crate::source::Lines;

/// An entry of a list, as [`read_list`] finds it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListEntry {
    /// The line where it starts, from 1.
    pub line: usize,
    /// The column where it starts, from 1.
    pub column: usize,
    /// Its own part of the list, to be parsed as [`Bbchallenge`](crate::Language::Bbchallenge).
    pub source: String,
    /// Its standard text, unless a flaw leaves that unclear.
    pub machine: Option<String>,
    /// It is a line among the machines that holds nothing like one.
    pub(crate) is_stray: bool,
}

/// Reads a list of busy beavers, in any encoding that [`decode`](crate::decode) takes. Its memory
/// does not grow with the list. Headings and comments are passed over; a faulty line is an entry
/// that fails to parse.
pub fn read_list(reader: impl Read) -> impl Iterator<Item = io::Result<ListEntry>> {
    List {
        lines: Some(Lines::new(reader)),
        scanner: Scanner::default(),
        held: String::new(),
        offset: 0,
        place: (1, 1),
    }
}

struct List<R> {
    /// `None` after the last.
    lines: Option<Lines<R>>,
    scanner: Scanner,
    /// The text in which the scanner may yet find something, its offset, and its line and column.
    held: String,
    offset: usize,
    place: (usize, usize),
}

impl<R> List<R> {
    fn forget_before(&mut self, offset: usize) {
        for character in self.held.drain(..offset - self.offset) {
            let (line, column) = self.place;
            self.place = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        self.offset = offset;
    }

    fn entry(&mut self, found: Found) -> ListEntry {
        let (span, machine) = match &found {
            Found::Machine(machine) => (machine.span, machine.standard_text()),
            Found::Stray(span) | Found::TooLong(span) => (*span, None),
        };
        self.forget_before(span.start);
        let (line, column) = self.place;
        let written = &self.held[..span.end - span.start];
        // Rows of markup do not read the same without what opens their table.
        let source = machine.clone().filter(|_| written.contains("\n|")).unwrap_or(written.into());
        ListEntry { line, column, source, machine, is_stray: !matches!(found, Found::Machine(_)) }
    }
}

impl<R: Read> Iterator for List<R> {
    type Item = io::Result<ListEntry>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(found) = self.scanner.found.pop_front() {
                return Some(Ok(self.entry(found)));
            }
            let end = self.offset + self.held.len();
            self.forget_before(self.scanner.held_from().unwrap_or(end));
            match self.lines.as_mut()?.next() {
                Some(Ok(line)) => {
                    self.scanner.push(&line, end);
                    self.held += &line;
                    self.held.push('\n');
                }
                Some(Err(error)) => return Some(Err(error)),
                None => {
                    self.lines = None;
                    self.scanner.finish();
                }
            }
        }
    }
}
