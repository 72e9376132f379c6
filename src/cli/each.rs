//! Implements `turingdeck run --each`, which runs every machine in a list of busy beavers and
//! prints one line for each.

use std::{
    io::{self, Write},
    time::{Duration, Instant},
};

use serde::Serialize;
use turingdeck::{Language, ListEntry, Machine, RunOptions, RunResult, Severity, Status};

use crate::{
    args::RunArgs,
    exit::{DID_NOT_HALT, ERROR, Failure},
    files, report,
};

pub fn run_each(args: &RunArgs, mut options: RunOptions) -> Result<u8, Failure> {
    if args.program.language.is_some_and(|language| language != Language::Bbchallenge) {
        return Err(Failure::Usage("--each reads lists of busy beavers, in bbchallenge".into()));
    }
    options.no_output |= !args.json;
    let (name, reader) = files::open(&args.program.file)?;
    let mut parse_options = files::parse_options(&args.program, &name);
    parse_options.language = Some(Language::Bbchallenge);
    let (mut is_empty, mut has_errors, mut all_halt) = (true, false, true);
    let mut warnings = 0;
    for entry in turingdeck::read_list(reader) {
        let entry = entry.map_err(|error| files::unreadable(&name, &error))?;
        let machine = Machine::new(&turingdeck::parse(&entry.source, &parse_options), &options);
        let mut result = finish(machine, &entry, options.max_steps.is_none());
        place_in_list(&mut result, &entry);
        if args.json {
            let (line, machine) = (entry.line, entry.machine.as_deref());
            report::json(&Record { line, machine, result: &result })?;
        } else {
            print_line(&entry, &result)?;
            print_diagnostics(&name, &result, &mut warnings);
        }
        is_empty = false;
        has_errors |= result.status == Status::Error;
        all_halt &= result.status == Status::Halted;
    }
    if is_empty {
        let hint = "--each reads busy beavers, such as 1RB1LB_1LA1RZ";
        report::note(&format!("error: {name} holds no machine; {hint}"));
    }
    Ok(match (is_empty || has_errors, all_halt) {
        (true, _) => ERROR,
        (false, true) => 0,
        (false, false) => DID_NOT_HALT,
    })
}

#[derive(Serialize)]
struct Record<'a> {
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    machine: Option<&'a str>,
    #[serde(flatten)]
    result: &'a RunResult,
}

/// Runs `machine` to its end. Without a step limit, one machine can block the list for ever, so
/// after a few seconds a note suggests `--max-steps`.
fn finish(mut machine: Machine, entry: &ListEntry, mut may_never_end: bool) -> RunResult {
    const NOTE_DELAY: Duration = Duration::from_secs(3);
    let start = Instant::now();
    while machine.run_slice() == Status::Running {
        if may_never_end && start.elapsed() > NOTE_DELAY {
            may_never_end = false;
            report::note(&format!(
                "note: the machine on line {} is still running; use --max-steps so that one machine cannot hold up the list",
                entry.line
            ));
        }
    }
    machine.result()
}

/// Shifts the positions in the result's diagnostics, which count from the start of one machine, so
/// that they count from the start of the list.
fn place_in_list(result: &mut RunResult, entry: &ListEntry) {
    let shift = |line: &mut usize, column: &mut usize| {
        *column += if *line == 1 { entry.column - 1 } else { 0 };
        *line += entry.line - 1;
    };
    for diagnostic in result.diagnostics.iter_mut().filter(|diagnostic| !diagnostic.in_input) {
        shift(&mut diagnostic.line, &mut diagnostic.column);
        shift(&mut diagnostic.end_line, &mut diagnostic.end_column);
        for edit in diagnostic.fix.iter_mut().flat_map(|fix| &mut fix.edits) {
            shift(&mut edit.line, &mut edit.column);
            shift(&mut edit.end_line, &mut edit.end_column);
        }
    }
}

fn print_line(entry: &ListEntry, result: &RunResult) -> io::Result<()> {
    let RunResult { steps, non_blank, reason, .. } = result;
    let status = serde_json::to_value(result.status)?;
    let (line, machine) = (entry.line, entry.machine.as_deref().unwrap_or("?"));
    let status = status.as_str().unwrap_or_default();
    // A spreadsheet would read `---1RB` as a formula, so it gets an apostrophe. No other column can
    // start like a formula.
    let guard = if machine.starts_with('-') { "'" } else { "" };
    let text = format!("{line}\t{guard}{machine}\t{status}\t{steps}\t{non_blank}\t{reason}\n");
    io::stdout().write_all(text.as_bytes())
}

/// Prints each diagnostic on one line. `warnings` counts the warnings of the whole list, and only
/// the first few are printed, because a generated list can have one for nearly every machine.
fn print_diagnostics(name: &str, result: &RunResult, warnings: &mut usize) {
    const MOST_WARNINGS: usize = 20;
    for found in &result.diagnostics {
        let is_error = found.severity == Severity::Error;
        *warnings += usize::from(!is_error);
        if is_error || *warnings <= MOST_WARNINGS {
            let name = if found.in_input { "<input>" } else { name };
            let hint = found.hint.as_ref().map(|hint| format!("; {hint}")).unwrap_or_default();
            let place = format!("{name}:{}:{}", found.line, found.column);
            let severity = if is_error { "error" } else { "warning" };
            report::note(&format!("{place}: {severity}: {}{hint}", found.message));
        } else if *warnings == MOST_WARNINGS + 1 {
            report::note("note: further warnings are left out; --json has them all");
        }
    }
}
