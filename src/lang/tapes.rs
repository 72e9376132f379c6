//! Reads the input of a machine with several tapes, which has one line for each tape.

use crate::{
    diagnostic::Diagnostic,
    program::{InitialTape, Program, Symbol},
    source::Span,
};

pub fn read_input(
    program: &Program,
    input: &str,
    symbol: fn(char) -> Symbol,
) -> Result<InitialTape, Diagnostic> {
    let input = input.trim_end_matches('\n');
    let tapes = program.tape_count();
    if let Some((end, _)) = input.match_indices('\n').nth(tapes - 1) {
        let has = if tapes == 1 { "one tape".into() } else { format!("{tapes} tapes") };
        return Err(Diagnostic::input_error(
            input,
            Span::new(end + 1, input.len()),
            &format!("the input has {} lines, but the machine has {has}", input.lines().count()),
            "each line fills one tape; delete the rest",
        ));
    }
    let mut lines = input.split('\n').map(|line| line.chars().map(symbol).collect());
    let first = InitialTape::row(lines.next().unwrap_or_default());
    Ok(InitialTape { other_tapes: lines.collect(), ..first })
}
