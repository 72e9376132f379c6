//! Runs tests/cases natively. tests/api/cases.test.js runs the same files through the wasm.

use std::{fs, path::Path};

use turingdeck::{ParseOptions, RunOptions, parse, run};

fn faults(file_language: &str, case: &toml::Value) -> Vec<String> {
    let field = |name| case.get(name).and_then(toml::Value::as_str);
    let mut reading = ParseOptions::default();
    reading.language = file_language.parse().ok();
    reading.filename = field("filename").map(String::from);
    reading.config = field("config").unwrap_or_default().into();
    reading.start = field("start").map(String::from);
    reading.one_way = case.get("oneWay").is_some();
    reading.nondeterministic = case.get("nondeterministic").is_some();
    let mut running = RunOptions::default();
    running.input = field("input").map(String::from);
    running.max_steps = field("maxSteps").map(|count| count.parse().unwrap());
    let result = run(&parse(field("source").unwrap(), &reading), &running);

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
    let agrees = |(found, expected): (&turingdeck::Diagnostic, &toml::Value)| {
        let place = format!("{:?} {}:{} ", found.severity, found.line, found.column).to_lowercase();
        let words = expected.as_str().unwrap().strip_prefix(&place);
        let said = found.hint.as_ref().map(|hint| format!("{}; {hint}", found.message));
        words.zip(said).is_some_and(|(words, said)| said.contains(words))
    };
    if expected.len() != result.diagnostics.len()
        || !result.diagnostics.iter().zip(&expected).all(agrees)
    {
        faults.push(format!("the diagnostics are {}", json["diagnostics"]));
    }
    faults
}

#[test]
fn every_case_gives_its_result() {
    let (mut count, mut report) = (0, Vec::new());
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        for (name, case) in fs::read_to_string(&path).unwrap().parse::<toml::Table>().unwrap() {
            report
                .extend(faults(stem, &case).iter().map(|fault| format!("{stem}: {name}: {fault}")));
            count += 1;
        }
    }
    assert!(count > 0 && report.is_empty(), "\n{}", report.join("\n"));
}
