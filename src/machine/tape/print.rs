//! Prints a tape as text. Each printing function returns `None` if the text would be longer than
//! `most` bytes.

use std::{borrow::Cow, fmt::Write};

use dashu_int::{IBig, UBig};

use super::{
    compressed::{CompressedTape, Reader},
    plane::Plane,
};
use crate::{
    limits,
    machine::{
        cell::{BLANK, Cell},
        compiled::Compiled,
    },
};

/// The longest pattern that run-length encoding looks for.
const LONGEST_PATTERN: usize = 64;
/// How many cells a repeating pattern must cover to be printed as a run with a count.
const SHORTEST_RUN: usize = 2 * LONGEST_PATTERN;

pub struct Printed {
    pub text: String,
    pub run_length_encoded: bool,
}

fn spellings(compiled: &Compiled) -> Vec<Cow<'_, str>> {
    compiled.alphabet.symbols().iter().map(|&symbol| compiled.program.symbol_text(symbol)).collect()
}

fn push_cells(
    text: &mut String,
    cells: &[Cell],
    names: &[Cow<str>],
    separator: &str,
    most: usize,
) -> Option<()> {
    for (index, &cell) in cells.iter().enumerate() {
        text.push_str(if index == 0 { "" } else { separator });
        text.push_str(&names[usize::from(cell)]);
        (text.len() <= most).then_some(())?;
    }
    Some(())
}

/// Prints a one-dimensional tape from its first non-blank cell to its last. A tape that is too long
/// to print in full is run-length encoded.
pub fn print_line(
    compiled: &Compiled,
    compressed: &CompressedTape,
    most: usize,
) -> Option<Printed> {
    let (first, end) = compressed.extent().unwrap_or_default();
    let (names, separator) = (spellings(compiled), compiled.program.separator());
    let Some(length) = usize::try_from(&end - &first)
        .ok()
        .filter(|&length| length <= limits::EXPANDED_CELLS.min(most))
    else {
        return Some(Printed {
            text: encode_runs(compressed, first, &end, names, separator, most)?,
            run_length_encoded: true,
        });
    };
    let mut cells = vec![BLANK; length];
    compressed.read(&first, &mut cells);
    let mut text = String::new();
    push_cells(&mut text, &cells, &names, separator, most)?;
    Some(Printed { text, run_length_encoded: false })
}

/// Prints the cells from `at` up to `end` in run-length form, such as `10 1^374676383 (01)^500`.
/// The text depends only on the cells, and not on how the tape stores them.
fn encode_runs(
    compressed: &CompressedTape,
    mut at: IBig,
    end: &IBig,
    mut names: Vec<Cow<str>>,
    separator: &str,
    most: usize,
) -> Option<String> {
    // Spaces separate the runs in the output, so a space symbol needs a visible stand-in.
    for name in names.iter_mut().filter(|name| *name == " ") {
        *name = "␣".into();
    }
    let mut text = String::new();
    let mut loose = Vec::new();
    let mut reader = compressed.reader();
    let mut buffer = [BLANK; SHORTEST_RUN];
    while at < *end {
        reader.read(&at, &mut buffer);
        let whole = end - &at >= IBig::from(SHORTEST_RUN);
        let Some(period) = (1..=LONGEST_PATTERN)
            .find(|&period| whole && buffer[period..].iter().zip(&buffer).all(|(a, b)| a == b))
        else {
            loose.push(buffer[0]);
            (loose.len() <= most).then_some(())?;
            at += 1;
            continue;
        };
        if !loose.is_empty() {
            push_cells(&mut text, &std::mem::take(&mut loose), &names, separator, most)?;
            text.push(' ');
        }
        let pattern = &buffer[..period];
        let repeats = run_length(reader.clone(), &at, end, pattern) / period;
        let (open, close) = if period == 1 { ("", "") } else { ("(", ")") };
        text.push_str(open);
        push_cells(&mut text, pattern, &names, separator, most)?;
        write!(text, "{close}^{repeats} ").ok()?;
        at += repeats * period;
    }
    push_cells(&mut text, &loose, &names, separator, most)?;
    text.truncate(text.trim_end_matches(' ').len());
    Some(text)
}

/// Returns for how many cells from `start` the tape repeats `pattern`, counting no further than
/// `end`.
fn run_length(mut reader: Reader, start: &IBig, end: &IBig, pattern: &[Cell]) -> UBig {
    let total = UBig::try_from(end - start).unwrap_or_default();
    let mut length = UBig::ZERO;
    let mut buffer = [BLANK; SHORTEST_RUN];
    while length < total {
        let at = start + &length;
        reader.read(&at, &mut buffer);
        let expected = pattern.iter().cycle().skip(&length % pattern.len());
        let matching = buffer.iter().zip(expected).take_while(|(a, b)| a == b).count();
        if matching < buffer.len() {
            length += matching;
            break;
        }
        // Two periodic sequences that agree for the sum of their periods agree for ever (the
        // theorem of Fine and Wilf). So the rest of a stored run with a short pattern can be
        // skipped.
        let run_rest = reader
            .seek(&at)
            .filter(|(run, _)| run.pattern.len() <= LONGEST_PATTERN)
            .and_then(|(run, from)| UBig::try_from(from + run.length() - &at).ok());
        length += run_rest.unwrap_or_default().max(matching.into());
    }
    length.min(total)
}

/// Prints the smallest rectangle that holds every non-blank cell, and drops each row's trailing
/// blanks.
pub fn print_plane(compiled: &Compiled, plane: &Plane, most: usize) -> Option<Printed> {
    let (left, top, bottom) = plane
        .non_blank_cells()
        .fold((i64::MAX, i64::MAX, i64::MIN), |(left, top, bottom), (x, y, _)| {
            (left.min(x), top.min(y), bottom.max(y))
        });
    let height = if bottom < top {
        0
    } else {
        usize::try_from(bottom - top + 1).ok().filter(|&height| height <= most)?
    };
    let mut widths = vec![0; height];
    for (x, y, _) in plane.non_blank_cells() {
        let width = &mut widths[(y - top) as usize];
        *width = (x - left + 1).max(*width);
    }
    (widths.iter().fold(0i64, |sum, &width| sum.saturating_add(width)) <= most as i64)
        .then_some(())?;
    let names = spellings(compiled);
    let mut text = String::new();
    for (row, &width) in (0..).zip(&widths) {
        text.push_str(if row == 0 { "" } else { "\n" });
        text.extend(
            (0..width).map(|column| &*names[usize::from(plane.get(left + column, top + row))]),
        );
    }
    Some(Printed { text, run_length_encoded: false })
}
