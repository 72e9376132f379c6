//! Implements `turingdeck test`, which runs a table of tests on one or more programs.

use std::{
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
};

use serde::Serialize;
use turingdeck::{
    Diagnostic, Language, RunOptions, Severity, Status, Test, TestResult, TestTable,
    unstable::csv_cell,
};

use crate::{
    args::{ProgramArgs, TestArgs},
    exit::{ERROR, Failure},
    files::{ProgramFile, files_under, read_bytes},
    report,
};

/// How many characters of an input or an output the report shows.
const SHOWN_CHARS: usize = 100;

/// The results of all the tests on one program.
#[derive(Default, Serialize)]
struct Report {
    file: String,
    ok: bool,
    /// The reason why no test could run, such as a missing file or an error in the program.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<Language>,
    passed: usize,
    failed: usize,
    diagnostics: Vec<Diagnostic>,
    tests: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    /// The test's line number in the table.
    line: usize,
    #[serde(flatten)]
    test: Test,
    #[serde(flatten)]
    result: TestResult,
}

pub fn test(args: &TestArgs) -> Result<u8, Failure> {
    let paths = programs(args)?;
    if paths.iter().chain([&args.cases]).filter(|&path| path == Path::new("-")).count() > 1 {
        return Err(Failure::Usage("only one file can come from standard input".into()));
    }
    let table = read_table(&args.cases)?;
    let mut options = RunOptions::default();
    (options.max_steps, options.plain) = (args.max_steps.clone(), args.plain);
    let (mut reports, mut good) = (Vec::new(), 0);
    if args.csv {
        // Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
        let mark = if io::stdout().is_terminal() { "" } else { "\u{feff}" };
        writeln!(io::stdout(), "{mark}file,passed,failed,first problem")?;
    }
    for path in &paths {
        let program = ProgramArgs { file: path.clone(), ..args.program.clone() };
        let report = test_file(&program, &table, &options, paths.len() == 1 && !args.json)?;
        good += usize::from(report.ok);
        if args.json {
            reports.push(report);
        } else if args.csv {
            print_row(&report)?;
        } else {
            print(&report, args.all || paths.len() == 1)?;
        }
    }
    let ok = good == paths.len();
    if args.json {
        report::json(&serde_json::json!({"ok": ok, "notes": table.notes(), "programs": reports}))?;
    } else if paths.len() > 1 && !args.csv {
        writeln!(io::stdout(), "\n{good} of {} programs had no failure", paths.len())?;
    }
    Ok(if ok { 0 } else { ERROR })
}

/// The paths of the programs to test. A folder is replaced with the files in it, except for the
/// table of tests.
fn programs(args: &TestArgs) -> Result<Vec<PathBuf>, Failure> {
    let table = args.cases.canonicalize().ok();
    let mut programs = Vec::new();
    for path in std::iter::once(&args.program.file).chain(&args.more) {
        if !path.is_dir() {
            programs.push(path.clone());
            continue;
        }
        let mut files = files_under(path)?;
        files.retain(|file| table.is_none() || file.canonicalize().ok() != table);
        if files.is_empty() {
            return Err(Failure::Usage(format!("the folder {} holds no program", path.display())));
        }
        programs.extend(files);
    }
    Ok(programs)
}

fn read_table(path: &Path) -> Result<TestTable, Failure> {
    let (name, bytes) = read_bytes(path)?;
    let table =
        TestTable::read(&bytes).map_err(|error| Failure::Usage(format!("{name}: {error}")))?;
    for note in table.notes() {
        report::note(&format!("note: {name}: {note}"));
    }
    Ok(table)
}

/// Runs every test on one program. A program that cannot be read or parsed gives a report in which
/// all tests fail. A mistake in the table is an `Err` instead, because it would affect every
/// program.
fn test_file(
    args: &ProgramArgs,
    table: &TestTable,
    options: &RunOptions,
    shows_diagnostics: bool,
) -> Result<Report, Failure> {
    let mut report = Report { file: args.file.display().to_string(), ..Report::default() };
    let cannot_run = |error, report| {
        // The number of tests does not depend on the program, so an empty one will do.
        let failed = table.tests(&turingdeck::parse("", &Default::default())).count();
        Ok(Report { error: Some(error), failed, ..report })
    };
    let file = match ProgramFile::read(args) {
        Ok(file) => file,
        Err(Failure::Usage(message)) => return cannot_run(message, report),
        Err(Failure::Unreadable { error, .. }) => return cannot_run(error.to_string(), report),
        Err(failure) => return Err(failure),
    };
    let program = &file.parsed;
    if shows_diagnostics {
        report::diagnostics(&file, None, program.diagnostics());
    }
    (report.language, report.diagnostics) = (program.language(), program.diagnostics().to_vec());
    if let Some(error) = report.diagnostics.iter().find(|each| each.severity == Severity::Error) {
        return cannot_run(format!("line {}: {}", error.line, error.message), report);
    }
    for (line, test) in table.tests(program) {
        let result = turingdeck::run_test(program, &test, options)
            .map_err(|error| Failure::Usage(format!("line {line} of the table: {error}")))?;
        report.passed += usize::from(result.passed == Some(true));
        report.failed += usize::from(result.passed == Some(false));
        report.tests.push(Row { line, test, result });
    }
    Ok(Report { ok: report.failed == 0, ..report })
}

fn print(report: &Report, shows_passes: bool) -> io::Result<()> {
    let (passed, judged) = (report.passed, report.passed + report.failed);
    let shown = report.tests.len() - judged.min(report.tests.len());
    let score = match (&report.error, judged, shown) {
        (Some(error), ..) => format!("cannot run: {error}"),
        (None, 0, _) => format!("{shown} run, with nothing expected"),
        (None, _, 0) => format!("{passed} of {judged} passed"),
        (None, ..) => format!("{passed} of {judged} passed, and {shown} run with nothing expected"),
    };
    // A teacher may paste the report into a spreadsheet, so a file name that a student chose must
    // not start like a formula.
    let folder = if report.file.starts_with(['=', '+', '-', '@']) { "./" } else { "" };
    let mut text = in_one_cell(&format!("{folder}{}: {score}", report.file)) + "\n";
    for row in report.tests.iter().filter(|row| shows_passes || row.result.passed != Some(true)) {
        let mark = match row.result.passed {
            Some(true) => "pass",
            Some(false) => "FAIL",
            None => "ran ",
        };
        text += &format!("  {mark}  {}\n", describe(row, "\n        "));
    }
    write!(io::stdout(), "{}", report::printable(&text))
}

fn print_row(report: &Report) -> io::Result<()> {
    let failure = report.tests.iter().find(|row| row.result.passed == Some(false));
    let problem = match &report.error {
        Some(error) => format!("cannot run: {error}"),
        None => failure.map(|row| describe(row, "; ")).unwrap_or_default(),
    };
    let [file, problem] = [&report.file, &problem].map(|text| csv_cell(&report::printable(text)));
    writeln!(io::stdout(), "{file},{},{},{problem}", report.passed, report.failed)
}

fn describe(Row { line, test, result }: &Row, before_fault: &str) -> String {
    let input = if test.input.is_empty() { "empty input".into() } else { excerpt(&test.input) };
    let mut text = format!("line {line}, {input}: {}", result.summary);
    match result.run.output.as_deref().filter(|_| result.run.status == Status::Halted) {
        Some("") => text += ", with an empty output",
        Some(output) => text += &format!(", with the output {}", excerpt(output)),
        None => {}
    }
    text.extend(result.fault.iter().map(|fault| format!("{before_fault}{fault}")));
    text
}

fn excerpt(text: &str) -> String {
    let shown: String = text.chars().take(SHOWN_CHARS).collect();
    format!("`{}{}`", in_one_cell(&shown), if shown.len() < text.len() { "…" } else { "" })
}

/// Escapes line breaks and tabs, so that `text` stays in one cell when it is pasted into a
/// spreadsheet.
fn in_one_cell(text: &str) -> String {
    text.replace('\n', "\\n").replace('\t', "\\t")
}
