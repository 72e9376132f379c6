//! Turns the rows of a table into tests, and writes tests as CSV.

use super::{
    cell,
    layout::{Layout, all_in},
    rows::Row,
};
use crate::{
    count::Count,
    diagnostic::{did_you_mean, quote},
    error::Error,
    lang::Parsed,
    limits,
    source::{decode, unify_line_ends},
    testing::{
        test::{Expects, Test},
        verdict::gives_verdicts,
    },
};

/// The tests that were read from a CSV or TSV file, or from a list of inputs.
#[derive(Clone, Debug, Default)]
pub struct TestTable {
    cases: Vec<Case>,
    notes: Vec<String>,
}

#[derive(Clone, Debug)]
struct Case {
    line: usize,
    test: Test,
    /// The verdict that the cell may mean instead of an output, if it is a word such as `yes`. The
    /// program under test decides which is meant.
    answer: Option<bool>,
}

impl TestTable {
    /// Reads a table from a file's bytes, in any encoding that [`decode`](crate::decode) accepts.
    ///
    /// # Errors
    /// If the file is not a table, has no tests, or is ambiguous. The error names the line at
    /// fault, if there is one.
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        let text = decode_table(bytes)?;
        let mut table = Self::from_text(&text)?;
        let is_guessed = std::str::from_utf8(bytes).is_err() && text.chars().count() == bytes.len();
        if let Some(index) = text.lines().position(|line| is_guessed && !line.is_ascii()) {
            let line = index + 1;
            table.notes.push(format!(
                "line {line}: the file is not UTF-8, so it is read as Windows-1252; if a symbol is wrong, save it as CSV UTF-8"
            ));
        }
        Ok(table)
    }

    pub(crate) fn from_text(text: &str) -> Result<Self, Error> {
        if text.len() > limits::SOURCE_BYTES {
            return Err(too_large());
        }
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
        let text = unify_line_ends(text);
        if text.lines().nth(limits::TEST_LINES).is_some() {
            let message = format!("the table has more than {} lines", limits::TEST_LINES);
            return Err(Error::with_hint(message, "split it into several"));
        }
        let mut layout = Layout::of(&without_fence(&text))?;
        let notes = std::mem::take(&mut layout.notes);
        let mut reader = Reader::new(&layout, Self { cases: Vec::new(), notes });
        for row in &layout.rows {
            reader.read(row)?;
        }
        if reader.table.cases.is_empty() {
            let hint =
                "write a row for each test, such as `0011,accept`, or just an input on each line";
            return Err(Error::with_hint("the table has no tests", hint));
        }
        Ok(reader.table)
    }

    /// Returns each test with its line number in the table.
    ///
    /// A column of `yes` and `no` whose heading does not say what it holds is read as verdicts if
    /// `program` has an accepting or rejecting state, and as outputs otherwise.
    pub fn tests(&self, program: &Parsed) -> impl Iterator<Item = (usize, Test)> {
        let gives_verdicts = gives_verdicts(&program.program);
        self.cases.iter().map(move |Case { line, test, answer }| {
            let mut test = test.clone();
            if let Some(accepts) = answer.filter(|_| gives_verdicts) {
                (test.expects, test.expected) = (Expects::verdict(accepts), String::new());
            }
            (*line, test)
        })
    }

    /// Messages for the user on what the reader ignored or assumed. Each starts with a line number.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Writes `tests` as CSV that reads back as the same tests, even after a spreadsheet has opened
    /// and saved the file.
    pub fn write(tests: &[Test]) -> String {
        // Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
        let mut text = String::from("\u{feff}input,expect,value,step limit\r\n");
        for Test { input, expects, expected, max_steps } in tests {
            let [input, expected, limit] =
                [input, expected, max_steps].map(|text| cell::write(text));
            text += &format!("{input},{expects},{expected},{limit}\r\n");
        }
        text
    }
}

/// Decodes a file's bytes as [`decode`] does, but with error messages that speak of tables.
pub fn decode_table(bytes: &[u8]) -> Result<String, Error> {
    let hint = "save the sheet as CSV UTF-8, or copy its cells";
    if bytes.len() > 2 * limits::SOURCE_BYTES {
        return Err(too_large());
    } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Error::with_hint("this is a spreadsheet file, not text", hint));
    }
    decode(bytes)
        .map_err(|_| Error::with_hint("this file is binary, or its encoding is damaged", hint))
}

/// Removes the Markdown code fence around a table that was copied from a chat. The fence's lines
/// become empty, so that line numbers stay the same. Every line of the result ends with a line
/// break.
fn without_fence(text: &str) -> String {
    let is_fence = |line: &str| line.starts_with("```");
    let is_fenced = is_fence(text.trim_start());
    text.lines()
        .flat_map(|line| [if is_fenced && is_fence(line) { "" } else { line }, "\n"])
        .collect()
}

fn too_large() -> Error {
    Error::new(format!("the table is too large; it may have {} MiB", limits::SOURCE_BYTES >> 20))
}

struct Reader<'a> {
    layout: &'a Layout,
    table: TestTable,
    /// Whether every cell of the `expected` column could be a verdict, as `yes` and `accept` can.
    has_only_answers: bool,
    /// Whether some cell of the `expected` column can only be a verdict, as `accept` can.
    has_verdicts: bool,
    /// The notes that have been added so far. Each is shown only for the first row that needs it.
    noted: Vec<&'static str>,
}

impl<'a> Reader<'a> {
    fn new(layout: &'a Layout, table: TestTable) -> Self {
        let Layout { rows, columns, .. } = layout;
        let has_verdict = |column| rows.iter().any(|row| cell::verdict(row.cell(column)).is_some());
        Self {
            layout,
            table,
            has_only_answers: columns.expected.is_some_and(|at| all_in(rows, at, cell::answer)),
            has_verdicts: columns.expected.is_some_and(has_verdict),
            noted: Vec::new(),
        }
    }

    fn read(&mut self, row: &Row) -> Result<(), Error> {
        let columns = &self.layout.columns;
        let max_steps = columns.limit.map(|at| cell::limit(row.cell(at))).unwrap_or_default();
        if !max_steps.trim().is_empty() && max_steps.parse::<Count>().is_err() {
            self.note(row, "the step limit is not a whole number; write digits, such as 5000");
        }
        if row.cells.iter().any(|cell| cell.contains(|c| ('\u{300}'..='\u{36f}').contains(&c))) {
            self.note(row, "an accent is stored apart from its letter, so they are two symbols; type the letter again if it is one");
        }
        let (input, state) = (tapes(row, &columns.inputs)?, tapes(row, columns.state.as_slice())?);
        let (expects, expected, answer) = match (columns.kind, columns.expected) {
            (Some(kind), _) => self.by_kind_column(row, kind, &state)?,
            (None, Some(column)) => self.by_expected_column(row, column)?,
            (None, None) => self.by_output_and_verdict(row)?,
        };
        let test = Test { input, expects, expected, max_steps };
        // A row that expects a state and also an output or a verdict becomes two tests.
        let of_state = (!state.is_empty() && expects != Expects::State).then(|| Test {
            expects: Expects::State,
            expected: state,
            ..test.clone()
        });
        if expects != Expects::Nothing || of_state.is_none() {
            self.table.cases.push(Case { line: row.line, test, answer });
        }
        self.table.cases.extend(of_state.map(|test| Case { line: row.line, test, answer: None }));
        Ok(())
    }

    /// Reads what a row expects, in a table whose `column` names the kind of test.
    fn by_kind_column(&self, row: &Row, column: usize, state: &str) -> Result<Expectation, Error> {
        let columns = &self.layout.columns;
        let mut value = tapes(row, columns.expected.as_slice())?;
        let expects = match row.cell(column) {
            "" if value.is_empty() && tapes(row, &columns.outputs)?.is_empty() => Expects::Nothing,
            "" => Expects::Output,
            kind => cell::kind(kind).map_err(|error| row.error(&error.message, error.hint))?,
        };
        if value.is_empty() {
            let is_state = expects == Expects::State && !state.is_empty();
            value = if is_state { state.into() } else { tapes(row, &columns.outputs)? };
        }
        Ok((expects, value, None))
    }

    /// Reads what a row expects from its cell in `column`, which may hold a verdict, a state such
    /// as `state q2`, or an output.
    fn by_expected_column(&mut self, row: &Row, column: usize) -> Result<Expectation, Error> {
        let word = row.cell(column);
        let lower = word.to_lowercase();
        let state = ["state:", "state ", "state="].iter().find(|&prefix| lower.starts_with(prefix));
        if let Some(accepts) = cell::verdict(word) {
            return Ok((Expects::verdict(accepts), String::new(), None));
        } else if let Some(name) = state.and_then(|prefix| word.get(prefix.len()..)) {
            return Ok((Expects::State, name.trim().into(), None));
        } else if self.has_verdicts && did_you_mean(&lower, &["accept", "reject"]).is_some() {
            return Err(no_verdict(row, column));
        } else if word.is_empty() {
            let has_outputs = !self.has_verdicts && !self.has_only_answers;
            return Ok(self.for_empty_cell(row, has_outputs && column < row.cells.len()));
        }
        let answer = cell::answer(word).filter(|_| self.has_only_answers);
        if answer.is_some() {
            self.note(row, "this column is read as verdicts if the program has an accepting or rejecting state, and otherwise as outputs; the heading `verdict` or `output` settles it");
        } else if self.has_verdicts {
            self.note(row, "this is not `accept` or `reject`, so it is read as an output");
        }
        Ok((Expects::Output, cell::text(row, column)?, answer))
    }

    /// Reads what a row expects, in a table whose columns are known to hold outputs or verdicts.
    fn by_output_and_verdict(&mut self, row: &Row) -> Result<Expectation, Error> {
        let columns = &self.layout.columns;
        let output = tapes(row, &columns.outputs)?;
        if let Some(column) = columns.verdict.filter(|&column| !row.cell(column).is_empty()) {
            let accepts = cell::flag(row.cell(column)).ok_or_else(|| no_verdict(row, column))?;
            return Ok((Expects::verdict(accepts), output, None));
        } else if columns.outputs.iter().any(|&column| !row.cell(column).is_empty()) {
            return Ok((Expects::Output, output, None));
        }
        let has_cell = columns.outputs.first().is_some_and(|&column| column < row.cells.len());
        Ok(self.for_empty_cell(row, has_cell && columns.verdict.or(columns.state).is_none()))
    }

    /// Decides what a row expects when its cell for that is empty. In a table of only outputs
    /// (`is_output`), it expects an empty output, because checking nothing could hide a mistake.
    /// Otherwise it expects nothing.
    fn for_empty_cell(&mut self, row: &Row, is_output: bool) -> Expectation {
        if is_output {
            self.note(row, "an empty cell among outputs expects an empty output; you can also write `ε` for that");
        } else if row.cells.len() > 1
            && self.layout.columns.state.is_none()
            && self.has_expectations()
        {
            self.note(row, "this row expects nothing, so it is only run");
        }
        (if is_output { Expects::Output } else { Expects::Nothing }, String::new(), None)
    }

    fn has_expectations(&self) -> bool {
        let columns = &self.layout.columns;
        columns.verdict.or(columns.expected).is_some()
    }

    fn note(&mut self, row: &Row, note: &'static str) {
        if !self.noted.contains(&note) {
            self.noted.push(note);
            self.table.notes.push(row.message(note));
        }
    }
}

/// What a row expects: the kind of test, the expected value, and the verdict that the value may
/// mean instead, if it is a word such as `yes`.
type Expectation = (Expects, String, Option<bool>);

/// Joins the row's cells in `columns` into one text with a line for each tape. Empty lines at the
/// end are dropped.
fn tapes(row: &Row, columns: &[usize]) -> Result<String, Error> {
    let mut lines = columns.iter().map(|&at| cell::text(row, at)).collect::<Result<Vec<_>, _>>()?;
    lines.truncate(lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1));
    Ok(lines.join("\n"))
}

fn no_verdict(row: &Row, column: usize) -> Error {
    row.error(
        &format!("{} is not a verdict", quote(row.cell(column))),
        "write `accept` or `reject`; outputs go in a column headed `output`",
    )
}
