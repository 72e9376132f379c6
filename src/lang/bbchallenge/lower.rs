//! Lowers a text that holds exactly one machine to a program.

use super::{
    cell::{Content, Triple},
    check::check,
    likeness::{SITE, likeness},
    malformed::SHAPE,
    names::LETTERS,
    raw::{RawMachine, span_of},
    scanner::{Found, Scanner},
};
use crate::{
    diagnostic::{Diagnostic, quote},
    lang::{
        builder::{Builder, Role},
        likeness::Likeness,
    },
    limits,
    program::{InitialTape, Move, Program, Rule, Symbol, SymbolSet, Write},
    source::Span,
};

fn digit(value: usize) -> Symbol {
    Symbol(u32::from('0') + value as u32)
}

pub fn read_input(program: &Program, input: &str) -> Result<InitialTape, Diagnostic> {
    let symbols = program.rules.iter().filter(|rule| rule.state == Some(0)).count();
    match input.char_indices().find(|&(_, c)| !(digit(0)..digit(symbols)).contains(&c.into())) {
        None => Ok(InitialTape::row(Symbol::all_of(input))),
        Some((at, c)) => Err(Diagnostic::input_error(
            input,
            Span::new(at, at + c.len_utf8()),
            &format!("the input has {}, which is not a symbol", quote(&c.to_string())),
            &format!("this machine's symbols are the digits 0 to {}", symbols.saturating_sub(1)),
        )),
    }
}

pub fn lower(builder: &mut Builder) {
    builder.program.blank = digit(0);
    let (machines, count) = find_machines(builder);
    highlight(builder, &machines, count);
    match &machines[..] {
        _ if builder.has_errors() => {}
        [] => report_absence(builder),
        [machine] => {
            if check(builder, machine) {
                lower_machine(builder, machine);
            }
        }
        [_, second, ..] => builder.error(
            second.span,
            &format!("this is a list of {count} machines"),
            "pick one, or run them all with `turingdeck run FILE --each`",
        ),
    }
}

/// Returns the first machines in the text, which are kept for highlighting, and the number of all
/// its machines.
fn find_machines(builder: &mut Builder) -> (Vec<RawMachine>, usize) {
    const MOST_KEPT: usize = 1000;
    let (mut scanner, mut machines, mut count) = (Scanner::default(), Vec::new(), 0);
    let mut offset = 0;
    for line in builder.source.text().split('\n').map(Some).chain([None]) {
        match line {
            Some(line) => scanner.push(line, offset),
            None => scanner.finish(),
        }
        offset += line.map_or(0, str::len) + 1;
        for found in scanner.found.drain(..) {
            match found {
                Found::Machine(machine) => {
                    count += 1;
                    machines.extend((count <= MOST_KEPT).then_some(machine));
                }
                Found::Stray(_) => {}
                Found::TooLong(span) => builder.error(
                    Span::new(span.start, span.start),
                    &format!("this line passes the limit of {} MiB", limits::LIST_LINE_BYTES >> 20),
                    "give each machine a line of its own",
                ),
            }
        }
    }
    (machines, count)
}

fn report_absence(builder: &mut Builder) {
    let text = builder.source.text();
    match text.find(SITE).map(|at| at + SITE.len()) {
        Some(at) => builder.error(
            Span::new(at, text[at..].find(char::is_whitespace).map_or(text.len(), |end| at + end)),
            "this address names a machine but does not hold it",
            "copy the machine's standard text from that page",
        ),
        None if likeness(text) == Likeness::Good
            && text.trim_start().starts_with(['#', ';', '%', '/']) =>
        {
            builder.error(
                Span::default(),
                "there is no machine here outside the comments",
                "delete the comment's mark before the one to run",
            )
        }
        None => builder.error(Span::default(), "there is no machine here", SHAPE),
    }
}

/// Highlights the cells and labels of `machines`. All other words are highlighted as comments.
fn highlight(builder: &mut Builder, machines: &[RawMachine], count: usize) {
    let mut parts = Vec::new();
    for machine in machines {
        for &(span, role, _) in &machine.labels {
            builder.mark(span, role);
            parts.push(span);
        }
        for cell in machine.cells() {
            match cell.content {
                Content::Triple(_, offsets) => {
                    for (at, role) in
                        offsets.into_iter().zip([Role::Symbol, Role::Move, Role::State])
                    {
                        builder.mark(Span::new(at, at + 1), role);
                    }
                }
                Content::NoRule => builder.mark(cell.span, Role::Special),
                Content::Malformed => {}
            }
            parts.push(cell.span);
        }
    }
    let text = builder.source.text();
    parts.sort_unstable_by_key(|span| span.start);
    parts.extend(
        (count > 0 && count == machines.len()).then_some(Span::new(text.len(), text.len())),
    );
    let mut at = 0;
    for part in parts {
        for line in text[at..part.start.max(at)].split('\n') {
            if line.contains(char::is_alphanumeric) {
                let start = at + line.len() - line.trim_start().len();
                builder.mark(Span::new(start, at + line.trim_end().len()), Role::Comment);
            }
            at += line.len() + 1;
        }
        at = part.end;
    }
}

fn lower_machine(builder: &mut Builder, machine: &RawMachine) {
    let states = machine.rows.len();
    for (state, row) in machine.rows.iter().enumerate() {
        let label = machine.labels.iter().find(|label| (label.1, label.2) == (Role::State, state));
        builder.state(&LETTERS[state..=state], label.map_or(span_of(row), |label| label.0));
    }
    for (state, row) in machine.rows.iter().enumerate() {
        for (read, cell) in row.iter().enumerate() {
            let (write, goes_left, next) = match cell.content {
                Content::Triple(Triple { write, goes_left, next }, _) => {
                    (write, goes_left, &LETTERS[next..=next])
                }
                Content::NoRule => (1, false, if states < LETTERS.len() { "Z" } else { "halt" }),
                Content::Malformed => continue,
            };
            let next =
                builder.find_state(next).unwrap_or_else(|| builder.halting_state(next, cell.span));
            builder.program.rules.push(Rule::new(
                state,
                SymbolSet::one(digit(read)),
                Write::Symbol(digit(write)),
                if goes_left { Move::LEFT } else { Move::RIGHT },
                next,
                cell.span,
            ));
        }
    }
}
