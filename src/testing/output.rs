//! Compares a run's output with the output that a test expects.
//!
//! The expected text is parsed like an input, so any spelling of the same tape matches. In tau, for
//! example, `X Y` matches `X,Y`.

use super::wording::with_thousands_separators;
use crate::{
    diagnostic::quote,
    lang::Parsed,
    program::{Program, Symbol},
    runner::RunResult,
};

/// A message names the first differing symbol only if both outputs have at least this many bytes.
/// In shorter outputs the difference is easy to see.
const SHORTEST_EXPLAINED: usize = 20;

/// Checks that `run` has the `expected` output. The error is a message that says what was expected.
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
        return printed_tapes(output).eq(printed_tapes(expected)).then_some(()).ok_or(wanted);
    }
    let Ok(tape) = parsed.initial_tape(Some(&replace_placeholders(program, expected, output)))
    else {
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

/// The lines of a TuringLang script's output, without the brackets that the script prints around
/// each tape. A test may leave the brackets out.
fn printed_tapes(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').map(|line| {
        line.trim().strip_prefix('[').and_then(|line| line.strip_suffix(']')).unwrap_or(line)
    })
}

/// Replaces `□` with the blank and `␣` with a space in `expected`, because diagrams and tables show
/// them that way. A sign that the program or its output really uses is not replaced.
fn replace_placeholders(program: &Program, expected: &str, output: &str) -> String {
    let mut text = String::from(expected);
    for (placeholder, symbol) in [('□', &*program.symbol_text(program.blank)), ('␣', " ")] {
        if !output.contains(placeholder) && !program.source.text().contains(placeholder) {
            text = text.replace(placeholder, symbol);
        }
    }
    text
}

/// Prints a tape as a run's output shows it, without the blanks around the non-blank cells.
fn print(program: &Program, rows: &[Vec<Symbol>]) -> String {
    let is_non_blank = |&symbol: &Symbol| symbol != program.blank;
    let left = rows.iter().filter_map(|row| row.iter().position(is_non_blank)).min().unwrap_or(0);
    let line = |row: &Vec<Symbol>| {
        let cells = row.iter().rposition(is_non_blank).map_or(&[][..], |last| &row[left..=last]);
        let names: Vec<_> = cells.iter().map(|&symbol| program.symbol_text(symbol)).collect();
        names.join(program.separator())
    };
    let lines: Vec<_> = rows.iter().map(line).collect();
    let first = lines.iter().position(|line| !line.is_empty()).unwrap_or(0);
    let end = lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
    lines[first..end].join("\n")
}

/// The end of a message that names the first symbol at which two long outputs differ.
fn difference(program: &Program, wanted: &str, output: &str) -> Option<String> {
    (wanted.len().min(output.len()) >= SHORTEST_EXPLAINED).then_some(())?;
    let same = match program.separator() {
        "" => wanted.chars().zip(output.chars()).take_while(|(a, b)| a == b).count(),
        comma => wanted.split(comma).zip(output.split(comma)).take_while(|(a, b)| a == b).count(),
    };
    Some(format!(
        ", which differs at symbol {}",
        with_thousands_separators(&(same + 1).to_string())
    ))
}
