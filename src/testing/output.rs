//! Comparing outputs as symbols. What is expected is read as an input would be, so any spelling of
//! the same tape matches.

use super::wording::grouped;
use crate::{
    diagnostic::quote,
    lang::Parsed,
    program::{Program, Symbol},
    runner::RunResult,
};

/// In shorter outputs the difference is plain to see.
const SHORTEST_EXPLAINED: usize = 20;

/// The error says how they differ.
pub fn compare(parsed: &Parsed, expected: &str, run: &RunResult) -> Result<(), String> {
    let Some(output) = &run.output else {
        return Err("expected an output, but there is none to compare".into());
    };
    let program = &*parsed.program;
    let expected = expected.trim_end_matches('\n');
    let wanted = match expected {
        "" => "expected an empty output".into(),
        _ => format!("expected the output {}", quote(expected)),
    };
    if output == expected {
        return Ok(());
    }
    if program.script.is_some() {
        return prints(output).eq(prints(expected)).then_some(()).ok_or(wanted);
    }
    let Ok(tape) = parsed.initial_tape(Some(&without_pictures(program, expected, output))) else {
        return Err(format!("{wanted}, which this machine's tape cannot hold"));
    };
    let first = print(program, &tape.rows);
    if first != *output {
        return Err(wanted + &difference(program, &first, output).unwrap_or_default());
    }
    for (index, cells) in tape.other_tapes.into_iter().enumerate() {
        let wanted = print(program, &[cells]);
        if run.tapes.as_ref().and_then(|tapes| tapes.get(index + 1)) != Some(&wanted) {
            return Err(format!("expected {} on tape {}", quote(&wanted), index + 2));
        }
    }
    Ok(())
}

/// A script prints each tape in brackets, which a test may leave out.
fn prints(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').map(|line| {
        line.trim().strip_prefix('[').and_then(|line| line.strip_suffix(']')).unwrap_or(line)
    })
}

/// Diagrams and tables show a blank as `□` and a space as `␣`.
fn without_pictures(program: &Program, expected: &str, output: &str) -> String {
    let mut text = String::from(expected);
    for (picture, symbol) in [('□', &*program.symbol_text(program.blank)), ('␣', " ")] {
        if !output.contains(picture) && !program.source.text().contains(picture) {
            text = text.replace(picture, symbol);
        }
    }
    text
}

/// As a run prints its tape: without the blanks around the marks.
fn print(program: &Program, rows: &[Vec<Symbol>]) -> String {
    let is_mark = |&symbol: &Symbol| symbol != program.blank;
    let left = rows.iter().filter_map(|row| row.iter().position(is_mark)).min().unwrap_or(0);
    let line = |row: &Vec<Symbol>| {
        let cells = row.iter().rposition(is_mark).map_or(&[][..], |last| &row[left..=last]);
        let names: Vec<_> = cells.iter().map(|&symbol| program.symbol_text(symbol)).collect();
        names.join(program.separator())
    };
    let lines: Vec<_> = rows.iter().map(line).collect();
    let first = lines.iter().position(|line| !line.is_empty()).unwrap_or(0);
    let end = lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
    lines[first..end].join("\n")
}

fn difference(program: &Program, wanted: &str, output: &str) -> Option<String> {
    (wanted.len().min(output.len()) >= SHORTEST_EXPLAINED).then_some(())?;
    let same = match program.separator() {
        "" => wanted.chars().zip(output.chars()).take_while(|(a, b)| a == b).count(),
        comma => wanted.split(comma).zip(output.split(comma)).take_while(|(a, b)| a == b).count(),
    };
    Some(format!(", which differs at symbol {}", grouped(&(same + 1).to_string())))
}
