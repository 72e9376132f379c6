//! A program's text as the parsers see it, and the conversion of its byte offsets to lines and
//! columns.

mod decode;
mod lines;

pub use decode::{LONG_LIST_HINT, decode};
pub use lines::Lines;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }
}

/// A program's normalised text: every line ends in `\n`, non-breaking spaces are plain spaces, and
/// there is no byte-order mark.
#[derive(Debug, Default)]
pub struct Source {
    text: String,
    line_starts: Vec<usize>,
    /// For each block of `BLOCK_BYTES` bytes, how many characters and UTF-16 units precede it. This
    /// finds a column without scanning a long line.
    block_counts: Vec<(usize, usize)>,
}

const BLOCK_BYTES: usize = 64;

impl Source {
    pub fn new(original: &str) -> Self {
        let text = unify_line_ends(original.trim_start_matches('\u{feff}')).replace('\u{a0}', " ");
        let line_starts =
            std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let mut block_counts = vec![(0, 0)];
        for block in text.as_bytes().chunks(BLOCK_BYTES) {
            block_counts.push(count_on(block_counts[block_counts.len() - 1], block));
        }
        Self { text, line_starts, block_counts }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// Returns the number of the line that holds the byte `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Returns the column of the byte `offset` in characters, counted from 1.
    pub fn column(&self, offset: usize) -> usize {
        let line_start = self.line_starts[self.line(offset) - 1];
        self.counts_before(offset).0 - self.counts_before(line_start).0 + 1
    }

    /// Converts the byte `offset` to UTF-16 units, which is how JavaScript indexes strings.
    pub fn utf16(&self, offset: usize) -> usize {
        self.counts_before(offset).1
    }

    fn counts_before(&self, offset: usize) -> (usize, usize) {
        let block = offset / BLOCK_BYTES;
        count_on(self.block_counts[block], &self.text.as_bytes()[block * BLOCK_BYTES..offset])
    }
}

fn count_on(counts: (usize, usize), bytes: &[u8]) -> (usize, usize) {
    bytes.iter().fold(counts, |(chars, units), byte| match byte {
        0x80..=0xbf => (chars, units),
        0xf0.. => (chars + 1, units + 2),
        _ => (chars + 1, units + 1),
    })
}

pub fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
