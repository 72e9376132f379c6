//! Finds the machines in a text, one line at a time. It keeps only the lines of a machine that may
//! be unfinished, so a list of any length can be streamed.

use std::{collections::VecDeque, mem::take};

use super::{
    cell::{Cell, Gap},
    line,
    names::{LETTERS, is_usual_halt},
    raw::{LayoutProblem, RawMachine, span_of},
    shape,
    table::{Header, Table},
    words::{self, Kind, Word, cells_of},
};
use crate::{limits, source::Span};

pub enum Found {
    Machine(RawMachine),
    /// A line within a list of machines that has no machine on it.
    Stray(Span),
    /// A line that is longer than `limits::LIST_LINE_BYTES`.
    TooLong(Span),
}

/// The most lines that one table row may be spread over, and the most that may lie between two
/// rows.
const MOST_LINES: usize = 64;

#[derive(Default)]
pub struct Scanner {
    pub found: VecDeque<Found>,
    /// The words of the current logical line. It may span several lines of text, as a row of a wiki
    /// table does.
    words: Vec<Word>,
    gap: Gap,
    joined_lines: usize,
    is_in_wiki_table: bool,
    table: Table,
    /// Recent lines of evenly spaced cells. It is not yet known whether they are the rows of one
    /// machine, or one machine each.
    even_lines: Vec<Vec<Cell>>,
    has_numbered_rows: bool,
    /// Whether there have been more evenly spaced lines in a row than a machine can have states, so
    /// that each must be a machine of its own.
    is_list_of_even_lines: bool,
    idle_lines: usize,
    /// Whether the last machine was written on one line, which suggests that the text is a list.
    is_in_list: bool,
}

impl Scanner {
    /// Scans the next line, which starts at byte `offset` of the text and has no line end.
    pub fn push(&mut self, line: &str, offset: usize) {
        let code = line.trim_start();
        let is_wiki_markup = ["{|", "|-", "|+", "|}"].iter().any(|mark| code.starts_with(mark));
        if line.len() > limits::LIST_LINE_BYTES {
            self.finish();
            self.found.push_back(Found::TooLong(Span::new(offset, offset + line.len())));
        } else if code.is_empty() && !self.is_in_wiki_table {
            self.end_line(true);
            if !lacks_rows(&self.even_lines) {
                self.end_even_lines();
            }
        } else if is_wiki_markup && (self.is_in_wiki_table || code.starts_with('{')) {
            self.end_line(true);
            self.is_in_wiki_table = !code.starts_with("|}");
        } else if is_junk(code) && !self.is_in_wiki_table {
            self.finish();
            self.found.push_back(Found::Stray(Span::new(offset, offset + line.len())));
        } else if !is_fence(code) {
            words::read(line, offset, &mut self.words, &mut self.gap);
            self.joined_lines += 1;
            if self.joined_lines > MOST_LINES || !(self.is_in_wiki_table || self.is_wrapped()) {
                self.end_line(code.starts_with(['|', '+', '<']));
            }
        }
        self.idle_lines += 1;
        if self.idle_lines > MOST_LINES {
            self.finish();
        }
    }

    /// Treats the pending lines as complete, and adds any machines in them to `found`.
    pub fn finish(&mut self) {
        self.end_line(true);
        self.end_table();
        self.end_even_lines();
        self.idle_lines = 0;
    }

    /// The offset of the earliest text that may still become part of a machine, or `None` if no
    /// text is pending.
    pub fn held_from(&self) -> Option<usize> {
        let even = self.even_lines.first().map(|cells| cells[0].span.start);
        even.into_iter()
            .chain(self.table.start())
            .chain(self.words.first().map(|word| word.span.start))
            .min()
    }

    /// Whether the current line ends in `_` in the middle of a machine, which then continues on the
    /// next line.
    fn is_wrapped(&self) -> bool {
        self.gap.has_underscore
            && line::machines(&self.words).last().is_some_and(|cells| !shape::is_complete(cells))
    }

    /// Processes the current logical line. If `is_markup` is set, a line without a machine is
    /// ignored, and not reported as stray.
    fn end_line(&mut self, is_markup: bool) {
        let mut words = take(&mut self.words);
        (self.gap, self.joined_lines) = (Gap::default(), 0);
        if !words.is_empty() {
            self.read_line(&words, is_markup);
        }
        words.clear();
        self.words = words;
    }

    fn read_line(&mut self, words: &[Word], is_markup: bool) {
        let is_horizontal_line =
            words.iter().all(|word| word.kind == Kind::MaybeCells && word.is_no_rules())
                && words.iter().all(|word| !word.gap.has_underscore);
        if is_horizontal_line && is_markup {
            return;
        }
        if self.take_row(words) {
            self.end_even_lines();
            self.idle_lines = 0;
            return;
        }
        let mut machines = line::machines(words);
        let width = self.even_lines.first().map(Vec::len);
        if is_horizontal_line && width == Some(words.len()) {
            machines.push(cells_of(words));
        }
        if machines.is_empty() {
            return self.read_other_line(words, is_markup || is_horizontal_line);
        }
        self.idle_lines = 0;
        self.end_table();
        if machines.len() == 1 && shape::is_evenly_spaced(&machines[0]) {
            if self.even_lines.is_empty() {
                self.has_numbered_rows = words[0].kind == Kind::Symbol(0);
            }
            self.even_lines.append(&mut machines);
            if self.is_list_of_even_lines || self.even_lines.len() > LETTERS.len() {
                machines = take(&mut self.even_lines);
                self.is_list_of_even_lines = true;
            }
        } else {
            self.end_even_lines();
        }
        machines.into_iter().for_each(|cells| self.emit_line(cells));
    }

    /// Tries to add `words` as a row to the current table, or else as the first row of a new table.
    /// Returns whether either worked.
    fn take_row(&mut self, words: &[Word]) -> bool {
        if self.table.take(words) {
            return true;
        }
        let mut next = Table::default();
        let is_taken = self.table.has_rows() && next.take(words);
        if is_taken {
            self.end_table();
            self.table = next;
        }
        is_taken
    }

    fn read_other_line(&mut self, words: &[Word], is_markup: bool) {
        if let Some(header) = Header::read(words) {
            self.end_even_lines();
            self.end_table();
            self.table = Table::under(header);
            self.idle_lines = 0;
        } else if !is_markup && !self.table.has_rows() && !self.table.has_header() {
            self.end_even_lines();
            let span = words[0].span.to(words[words.len() - 1].span);
            // Before the first machine, such a line is taken as a heading. But if it starts with a
            // number and a column separator, it is an entry whose machine is missing.
            let has_id = matches!(words[0].kind, Kind::Number | Kind::Symbol(_))
                && words.get(1).is_some_and(|next| {
                    next.gap.spaces == 0 && next.gap.punctuation_hash != u32::from('-')
                });
            self.found.extend((self.is_in_list || has_id).then_some(Found::Stray(span)));
        }
    }

    fn emit_line(&mut self, cells: Vec<Cell>) {
        self.found.push_back(Found::Machine(RawMachine::on_one_line(cells)));
        self.is_in_list = true;
    }

    fn end_table(&mut self) {
        if let Some(table) = take(&mut self.table).finish() {
            self.found.push_back(Found::Machine(table));
            self.is_in_list = false;
        }
    }

    fn end_even_lines(&mut self) {
        let rows = take(&mut self.even_lines);
        self.is_list_of_even_lines = false;
        if !are_one_table(&rows) {
            return rows.into_iter().for_each(|cells| self.emit_line(cells));
        }
        let span = span_of(&rows[0]).to(span_of(&rows[rows.len() - 1]));
        let layout_problem = self.has_numbered_rows.then_some(LayoutProblem::NumberedRows);
        self.found.push_back(Found::Machine(RawMachine {
            span,
            rows,
            layout_problem,
            labels: Vec::new(),
        }));
        self.is_in_list = false;
    }
}

/// Whether a line is garbage such as `???`: it starts with a character that neither draws a table
/// nor starts a comment, and has no letter, digit or hyphen.
fn is_junk(code: &str) -> bool {
    let is_junk = |c: char| "?!@$&^\\\u{fffd}".contains(c) || (c.is_control() && c != '\x1b');
    code.starts_with(is_junk) && !code.contains(|c: char| c.is_alphanumeric() || c == '-')
}

/// Whether a line is a Markdown code fence, with at most a language's name after it.
fn is_fence(code: &str) -> bool {
    (code.starts_with("```") || code.starts_with("~~~"))
        && code.trim_start_matches(['`', '~']).trim().chars().all(char::is_alphabetic)
}

/// Whether `lines` look like the first rows of a table, because they lead to states that have no
/// row yet. An empty line then does not end the table, since people separate rows that way in
/// Markdown.
fn lacks_rows(lines: &[Vec<Cell>]) -> bool {
    let mut triples = lines.iter().flatten().filter_map(Cell::triple);
    triples.any(|triple| triple.next >= lines.len() && !is_usual_halt(triple.next))
        && !lines.iter().any(|cells| shape::could_be_machine(cells))
}

/// Whether `lines` are the rows of one machine, and not one machine each. They are if they lead to
/// states other than `A`, unless too many of them would be a valid machine alone.
fn are_one_table(lines: &[Vec<Cell>]) -> bool {
    let triples = || lines.iter().flatten().filter_map(Cell::triple);
    let whole = lines.iter().filter(|cells| shape::could_be_machine(cells)).count();
    let writes_last_symbol = || triples().any(|triple| triple.write + 1 == lines[0].len());
    lines.len() > 1
        && triples().any(|triple| triple.next > 0 && !is_usual_halt(triple.next))
        && (whole == 0 || (2 * whole <= lines.len() && writes_last_symbol()))
}
