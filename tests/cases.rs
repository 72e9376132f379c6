//! Runs tests/cases natively. tests/api/cases.test.js runs the same files through the wasm.

use std::{fs, iter::successors, path::Path};

use turingdeck::{Diagnostic, ParseOptions, RunOptions, Severity, parse, run};

/// Fails with all that `faults` finds. It gets each case with the options to read it by.
fn check_every_case(faults: impl Fn(&toml::Value, &ParseOptions) -> Vec<String>) {
    let (mut count, mut report) = (0, Vec::new());
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        for (name, case) in fs::read_to_string(&path).unwrap().parse::<toml::Table>().unwrap() {
            let faults = faults(&case, &reading(stem.trim_end_matches(".mistakes"), &case));
            report.extend(faults.iter().map(|fault| format!("{stem}: {name}: {fault}")));
            count += 1;
        }
    }
    assert!(count > 0 && report.is_empty(), "\n{}", report.join("\n"));
}

fn reading(file_language: &str, case: &toml::Value) -> ParseOptions {
    let field = |name| case.get(name).and_then(toml::Value::as_str);
    let mut reading = ParseOptions::default();
    reading.language = file_language.parse().ok();
    reading.filename = field("filename").map(String::from);
    reading.config = field("config").unwrap_or_default().into();
    reading.start = field("start").map(String::from);
    reading.one_way = case.get("oneWay").is_some();
    reading.nondeterministic = case.get("nondeterministic").is_some();
    reading
}

fn result_faults(case: &toml::Value, reading: &ParseOptions) -> Vec<String> {
    let field = |name| case.get(name).and_then(toml::Value::as_str);
    let mut running = RunOptions::default();
    running.input = field("input").map(String::from);
    running.max_steps = field("maxSteps").map(|count| count.parse().unwrap());
    let result = run(&parse(field("source").unwrap(), reading), &running);

    let json = serde_json::to_value(&result).unwrap();
    let mut faults = Vec::new();
    for name in ["status", "language", "output", "steps", "nonBlank", "reason", "accepted", "tapes"]
    {
        let expected = case.get(name).map(|value| serde_json::to_value(value).unwrap());
        let expected = expected.or((name == "status").then(|| "halted".into()));
        if let Some(expected) = expected.filter(|expected| json[name] != *expected) {
            faults.push(format!("{name} is {}, not {expected}", json[name]));
        }
    }
    let expected =
        case.get("diagnostics").and_then(toml::Value::as_array).cloned().unwrap_or_default();
    let agrees = |(found, expected): (&Diagnostic, &toml::Value)| {
        let place = format!("{:?} {}:{} ", found.severity, found.line, found.column).to_lowercase();
        let words = expected.as_str().unwrap().strip_prefix(&place);
        let said = found.hint.as_ref().map(|hint| format!("{}; {hint}", found.message));
        words.zip(said).is_some_and(|(words, said)| said.contains(words))
    };
    if expected.len() != result.diagnostics.len()
        || !result.diagnostics.iter().zip(&expected).all(agrees)
    {
        faults.push(format!("the diagnostics are {:#?}", summaries(&result.diagnostics)));
    }
    faults
}

/// Each diagnostic as a case would write it in full.
fn summaries(diagnostics: &[Diagnostic]) -> Vec<String> {
    let summary = |found: &Diagnostic| {
        let place = format!("{:?} {}:{}", found.severity, found.line, found.column).to_lowercase();
        format!("{place} {}; {}", found.message, found.hint.as_deref().unwrap_or_default())
    };
    diagnostics.iter().map(summary).collect()
}

/// How many of `diagnostics` say what `like` says.
fn count_like(like: &Diagnostic, diagnostics: &[Diagnostic]) -> usize {
    diagnostics.iter().filter(|other| other.message == like.message).count()
}

fn fix_faults(case: &toml::Value, reading: &ParseOptions) -> Vec<String> {
    let source = case["source"].as_str().unwrap();
    let read = |text: &str| parse(text, reading).diagnostics().to_vec();
    let before = read(source);
    let mut faults = Vec::new();
    for (diagnostic, fix) in before.iter().filter_map(|found| Some((found, found.fix.as_ref()?))) {
        let after = read(&fix.apply(source));
        if count_like(diagnostic, &after) >= count_like(diagnostic, &before) {
            faults.push(format!("after {:?}, it still says {:?}", fix.title, diagnostic.message));
        }
        for error in after.iter().filter(|found| found.severity == Severity::Error) {
            if count_like(error, &after) > count_like(error, &before) {
                faults.push(format!("{:?} brings the error {:?}", fix.title, error.message));
            }
        }
    }
    if let Some(expected) = case.get("fixed").and_then(toml::Value::as_str) {
        // As another system saves it, too.
        for save in [str::to_owned, |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"))]
        {
            let fix_first = |text: &String| {
                read(text).iter().find_map(|found| Some(found.fix.as_ref()?.apply(text)))
            };
            let fixed = successors(Some(save(source)), fix_first).take(20).last().unwrap();
            // A text of one line shows no kind of line end to keep.
            if fixed != save(expected)
                && (source.contains('\n') || fixed.replace('\u{feff}', "") != expected)
            {
                faults.push(format!("the fixes give {fixed:?}"));
                break;
            }
        }
    }
    faults
}

#[test]
fn every_case_gives_its_result() {
    check_every_case(result_faults);
}

#[test]
fn every_fix_ends_its_diagnostic_and_brings_no_error() {
    check_every_case(fix_faults);
}
