//! Implements `turingdeck run`, which runs one program and prints its output.

use std::{
    io::{self, BufWriter, IsTerminal, Write},
    time::{Duration, Instant},
};

use indicatif::ProgressBar;
use turingdeck::{Count, Machine, RunOptions, RunResult, Status, TapeWindow};

use crate::{
    args::RunArgs,
    each::run_each,
    exit::{DID_NOT_HALT, ERROR, Failure},
    files::{ProgramFile, read_input},
    report,
};

pub fn run(args: &RunArgs) -> Result<u8, Failure> {
    let mut options = RunOptions::default();
    options.input = read_input(&args.program, args.input.as_deref())?;
    options.max_steps = args.max_steps.clone();
    options.plain = args.plain || args.trace;
    options.keep_going = args.keep_going;
    options.no_output = args.no_output;
    if args.each {
        return run_each(args, options);
    }
    let file = ProgramFile::read(&args.program)?;
    // Warnings come first, since they may explain why the run never ends.
    let parse_diagnostics = file.parsed.diagnostics();
    if !args.json {
        report::diagnostics(&file, None, parse_diagnostics);
    }
    let mut machine = Machine::new(&file.parsed, &options);
    match (args.trace, args.json) {
        (true, true) => trace(&mut machine, args.view_width, io::stderr())?,
        (true, false) => trace(&mut machine, args.view_width, io::stdout())?,
        (false, _) => run_with_progress(&mut machine),
    }
    let result = machine.result();
    if args.json {
        report::json(&result)?;
    } else {
        print_output(&result)?;
        report::diagnostics(
            &file,
            options.input.as_deref(),
            &result.diagnostics[parse_diagnostics.len()..],
        );
        summarize(&result);
    }
    Ok(match result.status {
        Status::Halted => 0,
        Status::Error => ERROR,
        _ => DID_NOT_HALT,
    })
}

fn print_output(result: &RunResult) -> io::Result<()> {
    match &result.output {
        Some(output) if output.is_empty() && result.status == Status::Error => Ok(()),
        Some(output) => writeln!(io::stdout(), "{}", report::for_stdout(output)),
        None => Ok(()),
    }
}

/// Says on standard error how the run ended. A halt without a verdict is reported only if standard
/// error is a terminal, or if no output was printed.
fn summarize(result: &RunResult) {
    let verdict = match result.status {
        Status::Halted if result.accepted == Some(true) => "accepted after",
        Status::Halted if result.accepted == Some(false) => "rejected after",
        Status::Halted if io::stderr().is_terminal() || result.output.is_none() => "halted after",
        Status::StepLimit => "stopped after",
        Status::NonHalting => "never halts, as proven after",
        Status::Undecided => "undecided after",
        _ => return,
    };
    let noun = if result.steps.to_u64() == Some(1) { "step" } else { "steps" };
    report::note(&format!("{verdict} {} {noun}: {}", result.steps, result.reason));
}

fn run_with_progress(machine: &mut Machine) {
    const UPDATE_INTERVAL: Duration = Duration::from_millis(250);
    let mut spinner = None;
    let mut shown = Instant::now();
    while machine.run_slice() == Status::Running {
        if shown.elapsed() > UPDATE_INTERVAL {
            shown = Instant::now();
            // indicatif draws nothing unless standard error is a terminal.
            let spinner: &ProgressBar = spinner.get_or_insert_with(ProgressBar::new_spinner);
            spinner.set_message(format!("{} steps; Ctrl+C stops", abbreviate(&machine.steps())));
            spinner.tick();
        }
    }
    if let Some(spinner) = spinner {
        spinner.finish_and_clear();
    }
}

fn abbreviate(count: &Count) -> String {
    count.to_u64().map_or_else(
        || format!("over 10^{}", count.to_string().len() - 1),
        |count| indicatif::HumanCount(count).to_string(),
    )
}

fn trace(machine: &mut Machine, width: u16, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    let mut last_shown = None;
    while let Some(state) = machine.state().filter(|_| last_shown != Some(machine.steps())) {
        let mut heading = format!("{:>6}  {state:<10} ", machine.steps());
        for window in machine.tapes(width / 2) {
            let line = format!("{heading}{}", draw(&window, width));
            writeln!(out, "{}", report::printable(line.trim_end()))?;
            heading = " ".repeat(heading.chars().count());
        }
        last_shown = Some(machine.steps());
        machine.step();
    }
    out.flush()
}

/// Draws the last `width` cells of `window` on one line, with brackets around the cell under the
/// head.
fn draw(window: &TapeWindow, width: u16) -> String {
    let mut line = String::new();
    for (index, cell) in
        window.cells.iter().enumerate().skip(window.cells.len() - usize::from(width))
    {
        let (open, close) = if index == window.head { ('[', ']') } else { (' ', ' ') };
        line += &format!("{open}{:1}{close}", cell.replace('\n', "␊"));
    }
    line
}
