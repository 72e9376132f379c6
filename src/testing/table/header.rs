//! Finding a table's header, and reading its columns from it.

use super::{
    cell,
    rows::{Divider, Row, Rows},
};
use crate::{diagnostic::quote, error::Error};

/// How far down a header may stand.
const MOST_TITLE_ROWS: usize = 20;

pub const HEADINGS_HINT: &str =
    "the headings are `input`, `output`, `verdict`, `state`, `expected` and `step limit`";

/// Where each part of a test stands in a row.
#[derive(Default)]
pub struct Columns {
    /// One for each tape, as are the outputs.
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
    pub verdict: Option<usize>,
    pub state: Option<usize>,
    /// Names the kind of test.
    pub kind: Option<usize>,
    /// With a kind, its value; otherwise each cell shows what it is.
    pub expected: Option<usize>,
    pub limit: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Input,
    Output,
    Verdict,
    State,
    Kind,
    Expected,
    /// What is expected, unless another column says that; then it is what someone got.
    Result,
    Limit,
    Remark,
}

/// A heading's letters and digits, without any aside in brackets.
fn letters(heading: &str) -> String {
    let words = heading.split(['(', '[']).next().unwrap_or_default();
    words.to_lowercase().replace(|c: char| c.is_whitespace() || "_-?:.*".contains(c), "")
}

/// The role, and the number of the tape where the heading has one.
fn role(heading: &str) -> Option<(Role, Option<u8>)> {
    let letters = letters(heading);
    let name = letters.trim_end_matches(|c: char| c.is_ascii_digit());
    let tape = letters[name.len()..].parse().ok();
    let role = match name.strip_prefix("expected").filter(|rest| !rest.is_empty()) {
        Some("result" | "value" | "answer" | "outcome") => Role::Expected,
        Some("tape") => Role::Output,
        rest => match rest.unwrap_or(name) {
            name if is_input(name) => Role::Input,
            "in" | "tape" | "word" | "string" | "teststring" | "initialtape" => Role::Input,
            "output" | "outputs" | "out" | "outputtape" | "outputstring" | "finaltape"
            | "ausgabe" | "salida" | "sortie" => Role::Output,
            "verdict" | "accept" | "accepts" | "accepted" | "acceptance" | "shouldaccept"
            | "accept/reject" | "acceptorreject" | "inlanguage" => Role::Verdict,
            "state" | "finalstate" | "endstate" | "laststate" | "haltstate" | "haltingstate" => {
                Role::State
            }
            "expect" | "expects" | "expectation" | "kind" | "type" => Role::Kind,
            "expected" | "value" | "answer" | "erwartet" | "esperado" | "attendu" => Role::Expected,
            "result" | "results" | "outcome" | "ergebnis" | "resultado" | "résultat" => {
                Role::Result
            }
            "steplimit" | "limit" | "maxsteps" | "maximumsteps" => Role::Limit,
            "#" | "id" | "no" | "nr" | "number" | "name" | "test" | "case" | "testcase"
            | "comment" | "comments" | "note" | "notes" | "description" => Role::Remark,
            _ => return None,
        },
    };
    (tape.is_none() || matches!(role, Role::Input | Role::Output)).then_some((role, tape))
}

/// Whether it is a heading even with no other beside it.
fn is_input(letters: &str) -> bool {
    let name = letters.trim_end_matches(|c: char| c.is_ascii_digit());
    matches!(name.strip_prefix("input"), Some("" | "s" | "tape" | "string" | "strings" | "word"))
        || matches!(name, "testinput" | "testinputs" | "eingabe" | "entrada" | "entrée")
}

/// Whether it heads a column of expectations, and could not be one of its cells.
pub fn heads_expectations(cell: &str) -> bool {
    cell::verdict(cell).is_none()
        && role(cell).is_some_and(|(role, _)| !matches!(role, Role::Input | Role::Remark))
}

/// The header's index, and whether it names more than the input.
pub fn find(Rows { rows, divider, .. }: &Rows) -> Option<(usize, bool)> {
    let has_verdict = |row: &Row| row.cells.iter().any(|cell| cell::verdict(cell).is_some());
    let mut lone = None;
    for (index, row) in rows.iter().enumerate().take(MOST_TITLE_ROWS) {
        let roles = || row.cells.iter().filter_map(|cell| Some(role(cell)?.0));
        let is_sure = row.cells.iter().any(|cell| is_input(&letters(cell)));
        // `word,accept` is a test where others are written the same way.
        let is_test =
            !is_sure && has_verdict(row) && rows.iter().filter(|row| has_verdict(row)).count() > 1;
        let has_both = roles().any(|role| role == Role::Input)
            && roles().any(|role| !matches!(role, Role::Input | Role::Remark));
        if has_both && !is_test {
            return Some((index, true));
        } else if is_sure && matches!(divider, Divider::Byte(_)) {
            lone = lone.or(Some((index, false)));
        }
    }
    lone
}

pub fn columns(header: &Row, notes: &mut Vec<String>) -> Result<Columns, Error> {
    let mut known: Vec<(Role, Option<u8>, usize)> = Vec::new();
    let mut ignored = Vec::new();
    for (column, heading) in header.cells.iter().enumerate() {
        match role(heading) {
            Some((Role::Remark, _)) => {}
            Some((role, tape)) => {
                let is_twin = |&&(other, number, _): &&_| {
                    other == role && (number == tape || tape.and(number).is_none())
                };
                if let Some(&(.., twin)) = known.iter().find(is_twin) {
                    let [first, second] = [header.cell(twin), heading].map(quote);
                    let message = format!("the columns {first} and {second} mean the same");
                    return Err(header.error(&message, "delete one, or head it `note`"));
                }
                known.push((role, tape, column));
            }
            None if heading.is_empty() => {}
            None => ignored.push(column),
        }
    }
    known.sort_by_key(|&(_, tape, _)| tape);
    let all = |wanted| known.iter().filter(move |(role, ..)| *role == wanted).map(|found| found.2);
    let one = |wanted| all(wanted).next();
    let mut columns = Columns {
        inputs: all(Role::Input).collect(),
        outputs: all(Role::Output).collect(),
        verdict: one(Role::Verdict),
        state: one(Role::State),
        kind: one(Role::Kind),
        expected: one(Role::Expected),
        limit: one(Role::Limit),
    };
    let has_output = !columns.outputs.is_empty();
    match columns.expected.or(columns.kind).or(columns.verdict.filter(|_| has_output)) {
        Some(_) => ignored.extend(one(Role::Result)),
        None => columns.expected = one(Role::Result),
    }
    if columns.expected.is_none() && !has_output && columns.state.is_none() {
        columns.expected = columns.kind.take();
    }
    // Beside a column of one sort, what is expected can only be of the other.
    match (columns.kind, columns.verdict, has_output) {
        (Some(_), ..) => ignored.extend(columns.verdict.take()),
        (None, None, true) => columns.verdict = columns.expected.take(),
        (None, Some(_), false) => columns.outputs.extend(columns.expected.take()),
        (None, Some(_), true) => ignored.extend(columns.expected.take()),
        (None, None, false) => {}
    }
    let expects = has_output || columns.expected.or(columns.verdict).or(columns.state).is_some();
    for heading in ignored.into_iter().map(|column| quote(header.cell(column))) {
        if !expects {
            let message = format!("it is unclear what the column {heading} holds");
            return Err(header.error(&message, HEADINGS_HINT));
        }
        notes.push(header.say(&format!("the column {heading} is left out")));
    }
    Ok(columns)
}
