//! Works out which divider separates a table's cells, and what each column holds. The header
//! decides if there is one. Otherwise the layout is guessed from the cells.

use std::cmp::Reverse;

use super::{
    cell,
    header::{self, Columns, HEADINGS_HINT},
    rows::{BAR, COMMA, Divider, Row, Rows, SEMICOLON, TAB},
};
use crate::{count::Count, diagnostic::quote, error::Error};

const HEADER_HINT: &str = "add a first line that names the columns, such as `input,output`, or just `input` if each line is one input";

pub struct Layout {
    /// The rows that hold tests, without the title and the header.
    pub rows: Vec<Row>,
    pub columns: Columns,
    pub notes: Vec<String>,
}

impl Layout {
    /// Works out the layout of the table in `text`, which must end with a line break.
    pub fn of(text: &str) -> Result<Self, Error> {
        let (first, rest) = text.split_once('\n').unwrap_or_default();
        let (mut text, mut dividers) = (text, vec![TAB, COMMA, SEMICOLON, BAR, Divider::LastSpace]);
        // A `sep=` line is replaced with an empty line, so that the other lines keep their numbers.
        let named = named_divider(first).map(|divider| (divider, format!("\n{rest}")));
        if let Some((divider, rest)) = &named {
            (text, dividers) = (rest, vec![*divider]);
        }
        let headers = dividers.iter().filter_map(|&divider| {
            let split = Rows::split(text, divider);
            let (at, is_full) = header::find(&split)?;
            let Row { line, cells } = &split.rows[at];
            Some(((!is_full, *line, Reverse(cells.len())), split, at))
        });
        match headers.min_by_key(|&(rank, ..)| rank) {
            Some((_, split, at)) => Self::with_header(split, at),
            None if named.is_some() => Self::from_cells(Rows::split(text, dividers[0])),
            None => Self::without_header(text),
        }
    }

    fn with_header(Rows { mut rows, error, .. }: Rows, at: usize) -> Result<Self, Error> {
        error.map_or(Ok(()), Err)?;
        let (body, header) = (rows.split_off(at + 1), &rows[at]);
        let mut notes = Vec::new();
        if at > 0 {
            notes.push(header.message("this is the header, so the rows above it are left out"));
        }
        let columns = header::columns(header, &mut notes)?;
        if let Some(row) = body.iter().find(|row| row.width() > header.width()) {
            let (cells, headings) = (row.width(), header.width());
            return Err(row.error(
                &format!("this row has {cells} cells, but the header has {headings}"),
                "put quotes around a cell that contains a comma or another divider, or add a heading for the extra column",
            ));
        }
        // The header repeats where several tables were pasted together.
        let rows = body.into_iter().filter(|row| row.cells != header.cells).collect();
        Ok(Self { rows, columns, notes })
    }

    fn without_header(text: &str) -> Result<Self, Error> {
        let divided = |split: &Rows| split.rows.iter().filter(|row| row.cells.len() > 1).count();
        let [tabs, commas, semicolons, arrows, words] =
            [TAB, COMMA, SEMICOLON, Divider::Arrow, Divider::LastSpace]
                .map(|divider| Rows::split(text, divider));
        // Commas and semicolons can be tape symbols, so a row with a tab counts twice as much.
        if divided(&tabs) > 0 && 2 * divided(&tabs) >= divided(&commas).max(divided(&semicolons)) {
            return Self::from_cells(tabs);
        } else if arrows.rows.iter().all(|row| row.cells.len() > 1) {
            return Self::from_cells(arrows);
        } else if is_list_with_verdicts(&words.rows) {
            return Self::from_cells(words);
        }
        match (divided(&commas) > 0, divided(&semicolons) > 0) {
            (false, false) => Self::from_cells(tabs),
            (true, false) => Self::from_cells(commas),
            (false, true) => Self::from_cells(semicolons),
            (true, true) => {
                Self::commas_or_semicolons(Self::from_cells(commas), Self::from_cells(semicolons))
            }
        }
    }

    /// Chooses between reading the table with commas and with semicolons as the divider. It is an
    /// error if both readings fit equally well.
    fn commas_or_semicolons(
        commas: Result<Self, Error>,
        semicolons: Result<Self, Error>,
    ) -> Result<Self, Error> {
        let (commas, semicolons) = match (commas, semicolons) {
            (Ok(commas), Ok(semicolons)) => (commas, semicolons),
            (commas, semicolons) => return commas.or_else(|error| semicolons.map_err(|_| error)),
        };
        let evidence = |layout: &Self| {
            let is_even = layout.rows.iter().all(|row| row.cells.len() > 1);
            (all_in(&layout.rows, 1, cell::answer), is_even)
        };
        match evidence(&commas).cmp(&evidence(&semicolons)) {
            std::cmp::Ordering::Greater => Ok(commas),
            std::cmp::Ordering::Less => Ok(semicolons),
            std::cmp::Ordering::Equal => Err(commas.rows[0].error(
                "either commas or semicolons could divide the cells",
                "add a first line `sep=,` or `sep=;`, or a header such as `input;output`",
            )),
        }
    }

    fn from_cells(Rows { mut rows, divider, error }: Rows) -> Result<Self, Error> {
        error.map_or(Ok(()), Err)?;
        let mut columns = Columns { inputs: vec![0], ..Columns::default() };
        let mut notes = Vec::new();
        let titles = rows.iter().take_while(|row| is_title(row)).count();
        if titles > 0 && rows.len() > 2 * titles && rows[titles..].iter().all(|row| row.width() > 1)
        {
            notes.push(
                rows[titles].message("the table starts here, so the title above is left out"),
            );
            rows.drain(..titles);
        }
        let width = rows.iter().map(Row::width).max().unwrap_or(0);
        let Some(widest) = rows.iter().find(|row| width > 1 && row.width() == width) else {
            if let Some(pair) = rows.windows(2).find(|pair| has_gap(&pair[0], &pair[1])) {
                let line = pair[1].line - 1;
                notes.push(format!(
                    "line {line}: a blank line is not a test; write `ε` for an empty input"
                ));
            }
            return Ok(Self { rows, columns, notes });
        };
        let unclear = |row: &Row, what: &str| Err(row.error(what, HEADER_HINT));
        let has_kinds = all_in(&rows, 1, |cell| cell::kind(cell).ok());
        let has_verdicts = |column| all_in(&rows, column, cell::answer);
        // Commas also separate symbols, as in `1,0,1`. So with commas as the divider, a number
        // below 10 is not taken as a step limit.
        let least = if divider == COMMA { 10 } else { 1 };
        let is_limit = |cell: &str| {
            let limit = cell::limit(cell).parse::<Count>().ok();
            limit.filter(|limit| *limit >= least.into() && !cell.starts_with('0'))
        };
        let mut used = 2;
        if has_kinds && !has_verdicts(1) {
            (columns.kind, columns.expected, used) = (Some(1), Some(2), 3);
        } else if width > 2 && has_verdicts(2) {
            (columns.outputs, columns.verdict, used) = (vec![1], Some(2), 3);
            notes
                .push(rows[0].message("with no header, the columns are input, output and verdict"));
        } else if all_in(&rows, 0, cell::verdict) && !has_verdicts(1) {
            (columns.verdict, columns.inputs) = (Some(0), vec![1]);
        } else {
            columns.expected = Some(1);
        }
        if width == used + 1 && all_in(&rows, used, is_limit) {
            columns.limit = Some(used);
        } else if width > used {
            return unclear(widest, &format!("it is unclear what these {width} cells are"));
        }
        let first = &rows[0];
        let is_odd_one_out = rows.len() > 3
            && cell::answer(first.cell(1)).is_none()
            && first.cell(1).chars().filter(|c| c.is_alphabetic()).count() > 3
            && all_in(&rows[1..], 1, cell::answer);
        if columns.kind.is_none() && (is_odd_one_out || header::heads_expectations(first.cell(1))) {
            let message = format!(
                "this looks like a header, but {} is not a known heading",
                quote(first.cell(0))
            );
            return Err(first.error(&message, HEADINGS_HINT));
        }
        let single_cell_rows: Vec<_> = rows.iter().filter(|row| row.cells.len() == 1).collect();
        let is_plain_table = divider == TAB || columns.expected != Some(1) || has_verdicts(1);
        match single_cell_rows.first() {
            Some(_) if !is_plain_table && 2 * single_cell_rows.len() >= rows.len() => {
                return unclear(widest, "this row could be several cells, or one input like the other rows");
            }
            Some(row) => notes.push(row.message("this has one cell, so it is an input that expects nothing")),
            None if !is_plain_table && divider != Divider::Arrow => notes.push(first.message(
                "with no header, each row is read as an input and its output; under a first line `input`, each would be one input",
            )),
            None => {}
        }
        Ok(Self { rows, columns, notes })
    }
}

/// The divider that a first line such as `sep=;` names. Spreadsheets use this convention too.
fn named_divider(line: &str) -> Option<Divider> {
    let line = line.trim_start_matches([' ', '"']).to_ascii_lowercase();
    let byte = *line.strip_prefix("sep=")?.as_bytes().first()?;
    (byte.is_ascii() && !byte.is_ascii_alphanumeric() && byte != b'"')
        .then_some(Divider::Byte(byte))
}

/// Whether the column has at least one non-empty cell, and `read` accepts every non-empty cell.
pub fn all_in<T>(rows: &[Row], column: usize, read: impl Fn(&str) -> Option<T>) -> bool {
    let mut cells =
        rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).peekable();
    cells.peek().is_some() && cells.all(|cell| read(cell).is_some())
}

/// Whether rows that were split at their last space look like `0011 accept`: each ends in a
/// verdict, and no comma or semicolon comes before that space.
fn is_list_with_verdicts(rows: &[Row]) -> bool {
    let with_input = rows.iter().filter(|row| !row.cell(0).is_empty());
    let has_verdict = |row: &&Row| cell::answer(row.cell(1)).is_some();
    with_input.clone().any(|row| has_verdict(&row))
        && !with_input.clone().any(|row| row.cell(0).ends_with([',', ';']))
        && rows.iter().all(|row| has_verdict(&row))
}

fn is_title(row: &Row) -> bool {
    let is_word = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() > 3;
    row.width() == 1 && row.cell(0).contains(' ') && row.cell(0).split(' ').any(is_word)
}

/// Whether there is a blank line between two consecutive rows.
fn has_gap(row: &Row, next: &Row) -> bool {
    next.line > row.line + 1 + row.cell(0).matches('\n').count()
}
