//! Finds the header row of a table of tests, and works out from its headings what each column
//! holds.

use super::{
    cell,
    rows::{Divider, Row, Rows},
};
use crate::{diagnostic::quote, error::Error};

/// How many rows at the top of a table are searched for its header.
const MOST_TITLE_ROWS: usize = 20;

pub const HEADINGS_HINT: &str =
    "the headings are `input`, `output`, `verdict`, `state`, `expected` and `step limit`";

/// The index of the column that holds each part of a test.
#[derive(Default)]
pub struct Columns {
    /// The input columns, one for each tape. `outputs` has the same form.
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
    pub verdict: Option<usize>,
    pub state: Option<usize>,
    /// The column that names each row's kind of test, such as `accept` or `state`.
    pub kind: Option<usize>,
    /// The column with the expected value. If there is no `kind` column, each cell's text decides
    /// whether it is a verdict, a state or an output.
    pub expected: Option<usize>,
    pub limit: Option<usize>,
}

/// What a column holds, according to its heading.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Input,
    Output,
    Verdict,
    State,
    Kind,
    Expected,
    /// A column headed `result` holds the expected value, unless another column does. In that case
    /// it is a record of someone's earlier run, and is ignored.
    Result,
    Limit,
    Remark,
}

/// Normalizes a heading for comparison: lower case, no spaces or common punctuation, and nothing
/// from the first bracket on.
fn normalized(heading: &str) -> String {
    let words = heading.split(['(', '[']).next().unwrap_or_default();
    words.to_lowercase().replace(|c: char| c.is_whitespace() || "_-?:.*".contains(c), "")
}

/// Recognizes a heading. Returns its role, and the tape's number for a heading such as `Input 2`.
fn role(heading: &str) -> Option<(Role, Option<u8>)> {
    let normalized = normalized(heading);
    let name = normalized.trim_end_matches(|c: char| c.is_ascii_digit());
    let tape = normalized[name.len()..].parse().ok();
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

/// Whether a normalized heading clearly names the input, so that it marks a header even if it is
/// the only heading in its row.
fn is_input(normalized: &str) -> bool {
    let name = normalized.trim_end_matches(|c: char| c.is_ascii_digit());
    matches!(name.strip_prefix("input"), Some("" | "s" | "tape" | "string" | "strings" | "word"))
        || matches!(name, "testinput" | "testinputs" | "eingabe" | "entrada" | "entrée")
}

/// Whether `cell` is a heading for something other than inputs or remarks, such as `Expected`. A
/// word such as `accept` does not count, because it could be a test's verdict.
pub fn heads_expectations(cell: &str) -> bool {
    cell::verdict(cell).is_none()
        && role(cell).is_some_and(|(role, _)| !matches!(role, Role::Input | Role::Remark))
}

/// Finds the header row. Returns its index, and whether it has a known heading for more than the
/// input.
pub fn find(Rows { rows, divider, .. }: &Rows) -> Option<(usize, bool)> {
    let has_verdict = |row: &Row| row.cells.iter().any(|cell| cell::verdict(cell).is_some());
    let mut input_only_header = None;
    for (index, row) in rows.iter().enumerate().take(MOST_TITLE_ROWS) {
        let roles = || row.cells.iter().filter_map(|cell| Some(role(cell)?.0));
        let names_input = row.cells.iter().any(|cell| is_input(&normalized(cell)));
        // `word,accept` could be a header, but it is a test if other rows have verdicts too.
        let is_test = !names_input
            && has_verdict(row)
            && rows.iter().filter(|row| has_verdict(row)).count() > 1;
        let has_both = roles().any(|role| role == Role::Input)
            && roles().any(|role| !matches!(role, Role::Input | Role::Remark));
        if has_both && !is_test {
            return Some((index, true));
        } else if names_input && matches!(divider, Divider::Byte(_)) {
            input_only_header = input_only_header.or(Some((index, false)));
        }
    }
    input_only_header
}

pub fn columns(header: &Row, notes: &mut Vec<String>) -> Result<Columns, Error> {
    let mut known: Vec<(Role, Option<u8>, usize)> = Vec::new();
    let mut ignored = Vec::new();
    for (column, heading) in header.cells.iter().enumerate() {
        match role(heading) {
            Some((Role::Remark, _)) => {}
            Some((role, tape)) => {
                let is_duplicate = |&&(other, number, _): &&_| {
                    other == role && (number == tape || tape.and(number).is_none())
                };
                if let Some(&(.., duplicate)) = known.iter().find(is_duplicate) {
                    let [first, second] = [header.cell(duplicate), heading].map(quote);
                    let message = format!("the columns {first} and {second} mean the same");
                    return Err(
                        header.error(&message, "delete one, or change its heading to `note`")
                    );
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
    // Next to an output column, an `expected` column must hold verdicts. Next to a verdict column,
    // it must hold outputs.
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
        notes.push(header.message(&format!("the column {heading} is left out")));
    }
    Ok(columns)
}
