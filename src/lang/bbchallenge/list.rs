//! Reads a list of busy beavers as a stream, so that the list may be of any length.

use std::io::{self, Read};

use super::scanner::{Found, Scanner};
use crate::source::Lines;

/// An entry of a list, as [`read_list`] finds it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListEntry {
    /// The line on which the entry starts, counted from 1.
    pub line: usize,
    /// The column in which the entry starts, counted from 1.
    pub column: usize,
    /// The entry's text, to be parsed as [`Bbchallenge`](crate::Language::Bbchallenge).
    pub source: String,
    /// The machine in the standard text format, or `None` if an error in the entry leaves that
    /// unclear.
    pub machine: Option<String>,
    /// Whether this entry is a line of the list in which no machine was found.
    pub(crate) is_stray: bool,
}

/// Reads a list of busy beavers, in any encoding that [`decode`](crate::decode) accepts. Memory use
/// does not grow with the list. Headings and comments are skipped, and a faulty line becomes an
/// entry that fails to parse.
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
    /// The lines that are still to be read, or `None` once the input has ended.
    lines: Option<Lines<R>>,
    scanner: Scanner,
    /// The recent text, in which the scanner may still find a machine. `offset` is the byte offset
    /// at which it starts, and `place` is that line and column.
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
        // The rows of a wiki table cannot be parsed without the markup that opens the table, so
        // such an entry gets the standard text as its source.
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
