//! Splits a table's text into rows and cells.

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use crate::error::Error;

/// The separator between the cells of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Divider {
    /// One character separates the cells, and a cell may be quoted as in CSV.
    Byte(u8),
    /// An arrow separates two cells, as in `ab -> ba`. Programming puzzles list their cases this
    /// way.
    Arrow,
    /// The line's last space separates two cells, as in `ab accept`. People copy JFLAP's results
    /// this way.
    LastSpace,
}

pub const TAB: Divider = Divider::Byte(b'\t');
pub const COMMA: Divider = Divider::Byte(b',');
pub const SEMICOLON: Divider = Divider::Byte(b';');
pub const BAR: Divider = Divider::Byte(b'|');

pub struct Row {
    /// The line on which the row starts, counted from 1.
    pub line: usize,
    /// The text of each cell. A quoted cell loses its quotes, and any other loses the spaces around
    /// it.
    pub cells: Vec<String>,
}

/// A table's non-blank rows. If a row has wrong quotes, `rows` ends before it and `error` says what
/// is wrong.
pub struct Rows {
    pub divider: Divider,
    pub rows: Vec<Row>,
    pub error: Option<Error>,
}

impl Row {
    /// The text in `column`, or an empty string if the row has too few cells.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The number of cells in the row, not counting empty cells at its end.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Puts the row's line number before `message`.
    pub fn message(&self, message: &str) -> String {
        format!("line {}: {message}", self.line)
    }

    pub fn error(&self, message: &str, hint: &'static str) -> Error {
        Error::with_hint(self.message(message), hint)
    }
}

impl Rows {
    /// Splits `text`, which must end with a line break, at each `divider`.
    pub fn split(text: &str, divider: Divider) -> Self {
        let mut rows = Vec::new();
        let mut error = None;
        if let Divider::Byte(delimiter) = divider {
            error = split_csv(text, delimiter, &mut rows).err();
        } else {
            let lines = (1..).zip(text.lines()).filter(|(_, text)| !text.trim().is_empty());
            rows.extend(lines.map(|(line, text)| Row { line, cells: split_line(text, divider) }));
        }
        if divider == BAR {
            // A Markdown table has a row of dashes under its header, which is not a test.
            rows.retain(|row| !row.cells.iter().all(|cell| is_dashes(cell)));
        }
        Self { divider, rows, error }
    }
}

fn is_dashes(cell: &str) -> bool {
    cell.is_empty() || (cell.len() > 2 && cell.trim_matches(['-', ':']).is_empty())
}

fn split_line(text: &str, divider: Divider) -> Vec<String> {
    let halves = match divider {
        Divider::Arrow => [" -> ", " => ", " → "].iter().find_map(|arrow| {
            let padded = format!(" {text} ");
            padded.split_once(arrow).map(|(left, right)| [left.into(), right.into()])
        }),
        _ => {
            let (left, right) = text.trim().rsplit_once(' ').unwrap_or(("", text));
            Some([left, right].map(String::from))
        }
    };
    let plain = |cell: &str| {
        let cell = cell.trim();
        cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell).into()
    };
    halves.map_or_else(|| vec![plain(text)], |cells| cells.iter().map(|cell| plain(cell)).collect())
}

fn split_csv(text: &str, delimiter: u8, rows: &mut Vec<Row>) -> Result<(), Error> {
    let mut reader =
        ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build();
    let is_padding = |c: char| c.is_whitespace() && c != '\n' && c != char::from(delimiter);
    let mut buffer = vec![0; text.len()];
    let (mut rest, mut line) = (text, 1);
    let mut row = Row { line, cells: Vec::new() };
    loop {
        // Spaces and blank lines are skipped here. The CSV reader would treat a quote after a space
        // as text, and would skip blank lines without counting them.
        rest = rest.trim_start_matches(is_padding);
        if let Some(after) = rest.strip_prefix('\n').filter(|_| row.cells.is_empty()) {
            (rest, line, row.line) = (after, line + 1, line + 1);
            continue;
        } else if rest.is_empty() {
            return Ok(());
        }
        let (outcome, read, written) = reader.read_field(rest.as_bytes(), &mut buffer);
        let ReadFieldResult::Field { record_end } = outcome else {
            return Err(misquoted(line, "a quote opens a cell and never closes"));
        };
        let (raw, cell) = (&rest[..read - 1], String::from_utf8_lossy(&buffer[..written]));
        let is_quoted = raw.starts_with('"');
        let padding = raw.len() - raw.trim_end().len();
        let cell = &cell[..cell.len().saturating_sub(padding)];
        if is_quoted && raw.trim_end() != quoted(cell) {
            return Err(misquoted(line, "a cell goes on after its closing quote"));
        }
        row.cells.push(cell.into());
        line += rest[..read].matches('\n').count();
        rest = &rest[read..];
        if record_end {
            // A row that is only `""` is not blank: it is a test with an empty input.
            let is_blank = row.width() == 0 && !(is_quoted && row.cells.len() == 1);
            let finished = std::mem::replace(&mut row, Row { line, cells: Vec::new() });
            rows.extend((!is_blank).then_some(finished));
        }
    }
}

pub fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

fn misquoted(line: usize, message: &str) -> Error {
    Error::with_hint(
        format!("line {line}: {message}"),
        "put quotes around the whole cell, and double each quote inside it",
    )
}
