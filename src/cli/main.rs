//! The `turingdeck` command. It uses only what the library makes public.

mod args;
mod convert;
mod each;
mod exit;
mod files;
mod report;
mod run;
mod test;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use args::{CheckArgs, Cli, Command, LinkArgs};
use clap::Parser;
use exit::{ERROR, Failure, WRONG_USAGE};
use files::ProgramFile;
use turingdeck::Link;

/// The length of a Discord message. A link this long gets a warning.
const LONG_LINK: usize = 2000;

fn main() -> ExitCode {
    let (outcome, json) = match Cli::parse().command {
        Command::Run(args) => (run::run(&args), args.json),
        Command::Check(args) => (check(&args), args.json),
        Command::Test(args) => (test::test(&args), args.json),
        Command::Convert(args) => (convert::convert(&args), args.json),
        Command::Link(args) => (link(args), false),
    };
    let (code, message) = match outcome {
        Ok(code) => return code.into(),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => (ERROR, format!("cannot write the output: {error}")),
        Err(Failure::Usage(message)) => (WRONG_USAGE, message),
        Err(Failure::Unreadable { name, error }) => {
            if json {
                let diagnostic = serde_json::json!({"severity": "error", "message": error.to_string(), "line": 1, "column": 1, "endLine": 1, "endColumn": 1});
                let result = serde_json::json!({"ok": false, "status": "error", "reason": error.to_string(), "steps": "0", "nonBlank": "0", "diagnostics": [diagnostic]});
                // If the JSON cannot be written, the exit code and the message below still report
                // the failure.
                let _ = report::json(&result);
            }
            (ERROR, format!("{name}: {error}"))
        }
    };
    report::note(&format!("error: {message}"));
    code.into()
}

fn check(args: &CheckArgs) -> Result<u8, Failure> {
    let file = ProgramFile::read(&args.program)?;
    let parsed = &file.parsed;
    if args.json {
        report::json(
            &serde_json::json!({"ok": parsed.is_ok(), "language": parsed.language(), "diagnostics": parsed.diagnostics()}),
        )?;
    } else {
        report::diagnostics(&file, None, parsed.diagnostics());
        if let Some(language) = parsed.language().filter(|_| parsed.is_ok()) {
            writeln!(io::stdout(), "{}: no errors ({language})", report::printable(&file.name))?;
        }
    }
    Ok(if parsed.is_ok() { 0 } else { ERROR })
}

/// Prints a permalink. A program with errors gets one too, because people share links to ask for
/// help.
fn link(args: LinkArgs) -> Result<u8, Failure> {
    let input = files::read_input(&args.program, args.input.as_deref())?;
    let file = ProgramFile::read(&args.program)?;
    report::diagnostics(&file, None, file.parsed.diagnostics());
    let Some(language) = file.parsed.language() else { return Ok(ERROR) };
    let mut link = Link::from_save_file(&file.text).unwrap_or_else(|| {
        let mut link = Link::default();
        link.source = file.text;
        link
    });
    link.language = Some(language);
    link.input = input.or(link.input);
    link.config = args.program.config.unwrap_or_default();
    link.start = args.program.start.or(link.start);
    link.one_way |= args.program.one_way;
    link.nondeterministic |= args.program.nondeterministic;
    link.step = args.step;
    if let Some(name) = args.program.file.file_stem().filter(|&name| name != "-") {
        link.name = name.to_string_lossy().into();
    }
    let base = args.base.split('#').next().unwrap_or_default();
    if !base.contains("://") {
        report::note(
            "warning: the base is not a full address; it should start with a scheme such as https://",
        );
    }
    let address = format!("{base}#{}", link.to_fragment());
    if address.len() >= LONG_LINK {
        report::note(&format!(
            "warning: the link has {} characters; a Discord message can have at most {LONG_LINK}",
            address.len()
        ));
    }
    writeln!(io::stdout(), "{address}")?;
    Ok(0)
}
