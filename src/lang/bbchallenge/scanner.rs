//! Finds the machines in a text, a line at a time, and holds back only a table in the making.

use std::{collections::VecDeque, mem::take};

use super::{
    cell::{Cell, Gap},
    line,
    names::{LETTERS, is_usual_halt},
    shape,
    table::{Header, Table},
    words::{self, Kind, Word, cells_of},
    written::{Doubt, Written, span_of},
};
use crate::{limits, source::Span};

pub enum Found {
    Machine(Written),
    /// A line that stands among the machines of a list, and holds none.
    Stray(Span),
    /// A line that is past the limit.
    TooLong(Span),
}

/// How many lines one row may be spread over, or may lie between two rows.
const MOST_LINES: usize = 64;

#[derive(Default)]
pub struct Scanner {
    pub found: VecDeque<Found>,
    /// The words of a line that goes on, as a row of a wiki's table does.
    words: Vec<Word>,
    gap: Gap,
    joined_lines: usize,
    is_in_wiki_table: bool,
    table: Table,
    /// Lines of evenly spaced cells: the rows of one machine, or a machine each.
    flat_lines: Vec<Vec<Cell>>,
    has_numbered_rows: bool,
    /// There have been too many such lines for a table.
    is_flat_list: bool,
    idle_lines: usize,
    /// The last machine stood on one line.
    is_in_list: bool,
}

impl Scanner {
    /// `line` stands at `offset`, and has no line end.
    pub fn push(&mut self, line: &str, offset: usize) {
        let code = line.trim_start();
        let is_wiki_markup = ["{|", "|-", "|+", "|}"].iter().any(|mark| code.starts_with(mark));
        if line.len() > limits::LIST_LINE_BYTES {
            self.finish();
            self.found.push_back(Found::TooLong(Span::new(offset, offset + line.len())));
        } else if code.is_empty() && !self.is_in_wiki_table {
            self.end_line(true);
            if !lacks_rows(&self.flat_lines) {
                self.end_flat_lines();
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

    /// Gives up waiting for more.
    pub fn finish(&mut self) {
        self.end_line(true);
        self.end_table();
        self.end_flat_lines();
        self.idle_lines = 0;
    }

    /// The offset before which nothing more will be found, if that is not the end of the last line.
    pub fn held_from(&self) -> Option<usize> {
        let flat = self.flat_lines.first().map(|cells| cells[0].span.start);
        flat.into_iter()
            .chain(self.table.start())
            .chain(self.words.first().map(|word| word.span.start))
            .min()
    }

    /// Standard text that is broken after a `_`.
    fn is_wrapped(&self) -> bool {
        self.gap.has_underscore
            && line::machines(&self.words).last().is_some_and(|cells| !shape::is_closed(cells))
    }

    /// A line of markup may hold words that are nothing to us.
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
        let is_rule_off =
            words.iter().all(|word| word.kind == Kind::Doubtful && word.is_no_rules())
                && words.iter().all(|word| !word.gap.has_underscore);
        if is_rule_off && is_markup {
            return;
        }
        if self.take_row(words) {
            self.end_flat_lines();
            self.idle_lines = 0;
            return;
        }
        let mut machines = line::machines(words);
        let width = self.flat_lines.first().map(Vec::len);
        if is_rule_off && width == Some(words.len()) {
            machines.push(cells_of(words));
        }
        if machines.is_empty() {
            return self.read_other_line(words, is_markup || is_rule_off);
        }
        self.idle_lines = 0;
        self.end_table();
        if machines.len() == 1 && shape::is_flat(&machines[0]) {
            if self.flat_lines.is_empty() {
                self.has_numbered_rows = words[0].kind == Kind::Symbol(0);
            }
            self.flat_lines.append(&mut machines);
            if self.is_flat_list || self.flat_lines.len() > LETTERS.len() {
                machines = take(&mut self.flat_lines);
                self.is_flat_list = true;
            }
        } else {
            self.end_flat_lines();
        }
        machines.into_iter().for_each(|cells| self.emit_line(cells));
    }

    /// Into the table so far, or else into a new one.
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
            self.end_flat_lines();
            self.end_table();
            self.table = Table::under(header);
            self.idle_lines = 0;
        } else if !is_markup && !self.table.has_rows() && !self.table.has_header() {
            self.end_flat_lines();
            let span = words[0].span.to(words[words.len() - 1].span);
            // Before the first machine it is a heading, unless it starts with an id in a column.
            let has_id = matches!(words[0].kind, Kind::Figure | Kind::Symbol(_))
                && words
                    .get(1)
                    .is_some_and(|next| next.gap.spaces == 0 && next.gap.marks != u32::from('-'));
            self.found.extend((self.is_in_list || has_id).then_some(Found::Stray(span)));
        }
    }

    fn emit_line(&mut self, cells: Vec<Cell>) {
        self.found.push_back(Found::Machine(Written::on_one_line(cells)));
        self.is_in_list = true;
    }

    fn end_table(&mut self) {
        if let Some(table) = take(&mut self.table).finish() {
            self.found.push_back(Found::Machine(table));
            self.is_in_list = false;
        }
    }

    fn end_flat_lines(&mut self) {
        let rows = take(&mut self.flat_lines);
        self.is_flat_list = false;
        if !are_one_table(&rows) {
            return rows.into_iter().for_each(|cells| self.emit_line(cells));
        }
        let span = span_of(&rows[0]).to(span_of(&rows[rows.len() - 1]));
        let doubt = self.has_numbered_rows.then_some(Doubt::NumberedRows);
        self.found.push_back(Found::Machine(Written { span, rows, doubt, labels: Vec::new() }));
        self.is_in_list = false;
    }
}

/// No word, and none of the marks that draw a table or start a comment.
fn is_junk(code: &str) -> bool {
    let is_junk = |c: char| "?!@$&^\\\u{fffd}".contains(c) || (c.is_control() && c != '\x1b');
    code.starts_with(is_junk) && !code.contains(|c: char| c.is_alphanumeric() || c == '-')
}

/// Markdown's, with nothing after it but the name of a language.
fn is_fence(code: &str) -> bool {
    (code.starts_with("```") || code.starts_with("~~~"))
        && code.trim_start_matches(['`', '~']).trim().chars().all(char::is_alphabetic)
}

/// Rows that lead to further ones, which Markdown makes people part with empty lines.
fn lacks_rows(lines: &[Vec<Cell>]) -> bool {
    let mut triples = lines.iter().flatten().filter_map(Cell::triple);
    triples.any(|triple| triple.next >= lines.len() && !is_usual_halt(triple.next))
        && !lines.iter().any(|cells| shape::could_be_whole(cells))
}

/// They are if they lead to each other, unless they make as much sense a line at a time.
fn are_one_table(lines: &[Vec<Cell>]) -> bool {
    let triples = || lines.iter().flatten().filter_map(Cell::triple);
    let whole = lines.iter().filter(|cells| shape::could_be_whole(cells)).count();
    let writes_last_symbol = || triples().any(|triple| triple.write + 1 == lines[0].len());
    lines.len() > 1
        && triples().any(|triple| triple.next > 0 && !is_usual_halt(triple.next))
        && (whole == 0 || (2 * whole <= lines.len() && writes_last_symbol()))
}
