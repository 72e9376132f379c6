//! Reports the errors and warnings of a machine that the scanner has found.

use super::{
    cell::{Cell, Content},
    malformed::{self, SHAPE},
    names::{LETTERS, MOST_SYMBOLS, is_usual_halt, letter},
    raw::{LayoutProblem, RawMachine, span_of, standard_text},
    shape,
};
use crate::{
    diagnostic::{quote, quote_list},
    lang::{
        advice::Advice,
        builder::Builder,
        mistakes::{Findings, Mistake},
    },
    source::Span,
};

/// Reports what is wrong with `machine`. Returns whether it can be lowered, which needs clear rows
/// and at most 26 states and 10 symbols.
pub fn check(builder: &mut Builder, machine: &RawMachine) -> bool {
    check_cells(builder, machine);
    if !check_layout(builder, machine) {
        return false;
    }
    let symbols = usual_width(machine);
    if machine.rows.len() > LETTERS.len() || symbols > MOST_SYMBOLS {
        let hint =
            "a state is one letter and a symbol one digit; a larger machine needs another language";
        builder.error(machine.span, "this format has at most 26 states and 10 symbols", hint);
        return false;
    }
    if check_widths(builder, machine, symbols) {
        check_writes(builder, machine, symbols);
    }
    if !builder.has_errors() {
        check_halts(builder, machine);
    }
    true
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn check_cells(builder: &mut Builder, machine: &RawMachine) {
    let mistake = |cell: &Cell| {
        let text = builder.source.slice(cell.span);
        let (cause, advice) = malformed::explain(text, cell.span);
        Mistake::new(cell.span, format!("{} {cause}", quote(text)), advice).grouped_as(cause)
    };
    let mut findings = Findings::default();
    findings.extend(machine.cells().filter(|cell| cell.is_malformed()).map(mistake));
    findings.report_as_errors(builder);
}

/// Reports any problem in how the cells were divided into states. Returns whether the rows are
/// reliable enough for further checks.
fn check_layout(builder: &mut Builder, machine: &RawMachine) -> bool {
    let cell_name = |state, symbol| format!("state `{}` and symbol {symbol}", letter(state));
    match machine.layout_problem {
        None => return true,
        Some(_) if builder.has_errors() => {}
        Some(LayoutProblem::Inferred) => {
            let shape = describe(machine.rows.len(), machine.rows[0].len());
            let message = format!("nothing shows where each state ends, so this is read as {shape}");
            builder.warn(machine.span, &message, "put `_` between the states; Markdown drops it");
            builder.advise(|_| Some(rewrite(machine, machine.standard_text()?)));
            return true;
        }
        Some(LayoutProblem::Unclear(ref fitting)) => ask_for_shape(builder, machine, fitting),
        Some(LayoutProblem::Twice(span, state, symbol)) => builder.error(
            span,
            &format!("the table has a second triple for {}", cell_name(state, symbol)),
            "check the headings, or delete one of the two",
        ),
        Some(LayoutProblem::Missing(state, symbol)) => builder.error(
            machine.span,
            &format!("the table has no triple for {}", cell_name(state, symbol)),
            "the states run from `A` and the symbols from 0, with none left out; write `---` for no rule",
        ),
        Some(LayoutProblem::NumberedRows) => builder.error(
            machine.span,
            "the rows of this table could be symbols or states",
            "if they are symbols, put the states' letters above the columns; if states, label them `A`, `B` and so on",
        ),
    }
    false
}

fn describe(states: usize, symbols: usize) -> String {
    format!("{} and {}", counted(states, "state"), counted(symbols, "symbol"))
}

fn rewrite(machine: &RawMachine, text: String) -> Advice {
    Advice::default().titled("Put `_` between the states").replace(machine.span, text)
}

fn ask_for_shape(builder: &mut Builder, machine: &RawMachine, fitting: &[usize]) {
    let cells = &machine.rows[0];
    let triples = counted(cells.len(), "triple");
    if fitting.is_empty() {
        return builder.error(
            machine.span,
            &format!("these {triples} fit no number of states and symbols"),
            "look for one that is missing or doubled, and put `_` or two spaces between the states",
        );
    }
    let shapes = fitting.iter().map(|&symbols| describe(cells.len() / symbols, symbols));
    let texts = fitting.iter().filter_map(|&symbols| standard_text(cells.chunks(symbols)));
    builder.error(
        machine.span,
        &format!("these {triples} could be {}", shapes.collect::<Vec<_>>().join(", or ")),
        &format!(
            "say which, with `_` or two spaces between the states: `{}`",
            texts.collect::<Vec<_>>().join("` or `")
        ),
    );
}

fn is_sound(row: &[Cell]) -> bool {
    !row.iter().any(Cell::is_malformed)
}

/// Returns the most common number of cells in a row, which is taken as the number of symbols. In a
/// tie, it prefers a width that divides every row's width, and then the earliest row's.
fn usual_width(machine: &RawMachine) -> usize {
    let rows = || machine.rows.iter().take(LETTERS.len());
    let widths = || rows().filter(|row| is_sound(row)).map(Vec::len);
    let score = |&width: &usize| {
        let divides = width > 1 && widths().all(|other| other.is_multiple_of(width));
        (widths().filter(|&other| other == width).count(), divides)
    };
    widths().rev().max_by_key(score).unwrap_or(machine.rows[0].len().min(MOST_SYMBOLS))
}

/// Reports rows that do not have `symbols` cells. Returns whether enough rows agree for that number
/// of symbols to be trusted.
fn check_widths(builder: &mut Builder, machine: &RawMachine, symbols: usize) -> bool {
    let rows = || machine.rows.iter().enumerate().filter(|(_, row)| is_sound(row));
    let Some((usual, _)) = rows().find(|(_, row)| row.len() == symbols) else { return false };
    let cells: Vec<_> = machine.cells().copied().collect();
    let lost_underscores = rows().all(|(_, row)| row.len().is_multiple_of(symbols))
        && cells.iter().any(|cell| cell.gap.has_underscore)
        && !builder.source.slice(machine.span).contains('\n')
        && shape::fitting(&cells).contains(&symbols);
    for (state, row) in rows().filter(|(_, row)| row.len() != symbols) {
        let message = format!(
            "state `{}` has {}, but `{}` has {symbols}",
            letter(state),
            counted(row.len(), "triple"),
            letter(usual)
        );
        if lost_underscores {
            builder.error(span_of(row), &message, "a `_` is missing; Markdown drops them in pairs");
            builder.advise(|_| Some(rewrite(machine, standard_text(cells.chunks(symbols))?)));
            return false;
        }
        let hint = "every state has one triple for each symbol; write `---` for no rule";
        builder.error(span_of(row), &message, hint);
    }
    // Without a majority, as with two rows of different widths, either width may be the wrong one.
    rows().filter(|(_, row)| row.len() == symbols).count() * 2 > machine.rows.len()
        || rows().all(|(_, row)| row.len() == symbols)
}

fn check_writes(builder: &mut Builder, machine: &RawMachine, symbols: usize) {
    let mut reported = [false; MOST_SYMBOLS];
    for cell in machine.cells() {
        if let Some(triple) = cell.triple()
            && triple.write >= symbols
            && triple.next < machine.rows.len()
            && !std::mem::replace(&mut reported[triple.write], true)
        {
            let message = format!("this writes `{}`, which no state can read", triple.write);
            let hint = match symbols {
                1 => SHAPE.into(),
                _ => format!("each state has triples for the symbols 0 to {}", symbols - 1),
            };
            builder.error(cell.span, &message, &hint);
        }
    }
}

/// Warns of rules that lead past the last state with a letter other than `Z` or `H`. Any such
/// letter halts, but it often means that the machine's text was cut off.
fn check_halts(builder: &mut Builder, machine: &RawMachine) {
    let unusual_halt = |cell: &Cell| match cell.content {
        Content::Triple(triple, [.., at]) if triple.next >= machine.rows.len() => {
            (!is_usual_halt(triple.next)).then_some((triple.next, at))
        }
        _ => None,
    };
    let Some((_, at)) = machine.cells().find_map(unusual_halt) else { return };
    let mut names: Vec<_> = machine
        .cells()
        .filter_map(unusual_halt)
        .map(|(state, _)| &LETTERS[state..=state])
        .collect();
    names.sort_unstable();
    names.dedup();
    if let [cells] = &machine.rows[..]
        && let [symbols] = shape::fitting(cells)[..]
        && symbols < cells.len()
    {
        let message = format!("this is a single state, so going to {} halts", quote_list(&names));
        builder.warn(machine.span, &message, "put `_` between the states; Markdown drops it");
        return builder.advise(|_| Some(rewrite(machine, standard_text(cells.chunks(symbols))?)));
    }
    builder.warn(
        Span::new(at, at + 1),
        &format!("the machine has no triples for {}, so going there halts", quote_list(&names)),
        "if it is cut off, add the states that are missing; to halt, write `Z`",
    );
}
