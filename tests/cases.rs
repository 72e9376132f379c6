//! Runs tests/cases natively. tests/api/cases.test.js runs the same files through the wasm.
//!
//! With `REFRESH_CASES=1`, every expectation that no longer holds is first rewritten in its file.

use std::{env, fs, iter::successors, path::Path, sync::LazyLock};

use toml_edit::{Array, DocumentMut, Item, Table, Value};
use turingdeck::{Diagnostic, ParseOptions, RunOptions, RunResult, Severity, parse, run};

/// The fields of a run's result that a case may expect.
const RESULT_FIELDS: [&str; 8] =
    ["status", "language", "output", "steps", "nonBlank", "reason", "accepted", "tapes"];

struct Case {
    /// The name of the case's file, without `.toml`.
    file: String,
    name: String,
    fields: Table,
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut cases = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        let file = path.file_stem().unwrap().to_str().unwrap();
        let mut document: DocumentMut = fs::read_to_string(&path).unwrap().parse().unwrap();
        let mut has_changed = false;
        for (name, item) in document.iter_mut() {
            let fields = item.as_table_mut().unwrap();
            let mut case =
                Case { file: file.into(), name: name.get().into(), fields: fields.clone() };
            if env::var_os("REFRESH_CASES").is_some() && case.refresh() {
                (*fields, has_changed) = (case.fields.clone(), true);
            }
            cases.push(case);
        }
        if has_changed {
            fs::write(&path, document.to_string()).unwrap();
        }
    }
    cases
});

impl Case {
    fn text(&self, field: &str) -> Option<&str> {
        self.fields.get(field).and_then(Item::as_str)
    }

    fn source(&self) -> &str {
        self.text("source").unwrap()
    }

    fn diagnose(&self, source: &str) -> Vec<Diagnostic> {
        parse(source, &self.parse_options()).diagnostics().to_vec()
    }

    fn parse_options(&self) -> ParseOptions {
        let mut options = ParseOptions::default();
        options.language = self.file.trim_end_matches(".mistakes").parse().ok();
        options.filename = self.text("filename").map(String::from);
        options.config = self.text("config").unwrap_or_default().into();
        options.start = self.text("start").map(String::from);
        options.one_way = self.fields.contains_key("oneWay");
        options.nondeterministic = self.fields.contains_key("nondeterministic");
        options
    }

    fn run(&self) -> RunResult {
        let mut options = RunOptions::default();
        options.input = self.text("input").map(String::from);
        options.max_steps = self.text("maxSteps").map(|count| count.parse().unwrap());
        run(&parse(self.source(), &self.parse_options()), &options)
    }

    /// `source` once every fix has been taken, the first one each time.
    fn fixed(&self, source: String) -> String {
        let fix_first = |text: &String| {
            self.diagnose(text).iter().find_map(|found| Some(found.fix.as_ref()?.apply(text)))
        };
        successors(Some(source), fix_first).take(20).last().unwrap()
    }

    /// Each field whose expectation does not hold, with what it would have to say. That is `None`
    /// for a field that the result does not have.
    fn outdated_fields(&self) -> Vec<(&'static str, Option<Value>)> {
        let result = self.run();
        let json = serde_json::to_value(&result).unwrap();
        let mut outdated = Vec::new();
        for field in RESULT_FIELDS {
            let written = self.fields.get(field).and_then(Item::as_value).map(to_json);
            let expected = written.or((field == "status").then(|| "halted".into()));
            if expected.is_some_and(|expected| expected != json[field]) {
                outdated.push((field, to_toml(&json[field])));
            }
        }
        let expected =
            self.fields.get("diagnostics").and_then(Item::as_array).into_iter().flatten();
        let expected: Vec<_> = expected.map(|line| line.as_str().unwrap()).collect();
        let actual: Vec<_> =
            result.diagnostics.iter().map(|found| describe(found, &expected)).collect();
        if actual != expected {
            outdated.push((
                "diagnostics",
                (!actual.is_empty()).then(|| Array::from_iter(actual).into()),
            ));
        }
        if let Some(expected) = self.text("fixed") {
            let fixed = self.fixed(self.source().into());
            if fixed != expected {
                outdated.push(("fixed", Some(fixed.into())));
            }
        }
        outdated
    }

    /// Makes the case expect what happens now. Returns whether that changed anything.
    fn refresh(&mut self) -> bool {
        let outdated = self.outdated_fields();
        for (field, value) in &outdated {
            self.fields[*field] = value.clone().map_or(Item::None, Item::Value);
        }
        !outdated.is_empty()
    }
}

fn to_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Array(items) => items.iter().map(to_json).collect(),
        Value::Boolean(truth) => (*truth.value()).into(),
        text => text.as_str().unwrap().into(),
    }
}

fn to_toml(value: &serde_json::Value) -> Option<Value> {
    let array = value.as_array().map(|items| items.iter().filter_map(to_toml).collect());
    array.or(value.as_bool().map(Value::from)).or(value.as_str().map(Value::from))
}

/// The `expected` line that describes `found`, or else a new line with all its words.
fn describe(found: &Diagnostic, expected: &[&str]) -> String {
    let place = format!("{:?} {}:{} ", found.severity, found.line, found.column).to_lowercase();
    let hint = found.hint.as_ref().unwrap_or_else(|| panic!("{found:?} has no hint"));
    let said = format!("{}; {hint}", found.message);
    let fits = |line: &&&str| line.strip_prefix(&place).is_some_and(|words| said.contains(words));
    expected.iter().find(fits).map_or(place.clone() + &said, |line| line.to_string())
}

/// Fails with all the faults that `faults_of` finds in any case.
fn check_every_case(faults_of: impl Fn(&Case) -> Vec<String>) {
    let named = |case: &Case, fault| format!("{}: {}: {fault}", case.file, case.name);
    let faults: Vec<_> = CASES
        .iter()
        .flat_map(|case| faults_of(case).into_iter().map(move |fault| named(case, fault)))
        .collect();
    assert!(!CASES.is_empty() && faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn every_case_gives_its_result() {
    check_every_case(|case| {
        let fault = |(field, value): (_, Option<Value>)| match value {
            Some(value) => format!("`{field}` is now {value}"),
            None => format!("`{field}` is now absent"),
        };
        case.outdated_fields().into_iter().map(fault).collect()
    });
}

#[test]
fn every_fix_ends_its_diagnostic_and_brings_no_error() {
    let count_like = |like: &Diagnostic, all: &[Diagnostic]| {
        all.iter().filter(|other| other.message == like.message).count()
    };
    check_every_case(|case| {
        let (before, mut faults) = (case.diagnose(case.source()), Vec::new());
        for (diagnostic, fix) in
            before.iter().filter_map(|found| Some((found, found.fix.as_ref()?)))
        {
            let after = case.diagnose(&fix.apply(case.source()));
            if count_like(diagnostic, &after) >= count_like(diagnostic, &before) {
                faults
                    .push(format!("after {:?}, it still says {:?}", fix.title, diagnostic.message));
            }
            for error in after.iter().filter(|found| found.severity == Severity::Error) {
                if count_like(error, &after) > count_like(error, &before) {
                    faults.push(format!("{:?} brings the error {:?}", fix.title, error.message));
                }
            }
        }
        if case.text("fixed").is_some() && before.iter().all(|found| found.fix.is_none()) {
            faults.push("no fix is offered".into());
        }
        faults
    });
}

#[test]
fn fixes_keep_windows_line_ends_and_a_byte_order_mark() {
    let as_on_windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    check_every_case(|case| {
        // A text of one line shows no kind of line end to keep.
        let expected = case
            .text("fixed")
            .filter(|fixed| case.source().contains('\n') || !fixed.contains('\n'));
        let fixed = expected
            .map(|expected| (case.fixed(as_on_windows(case.source())), as_on_windows(expected)));
        let wrong = fixed.filter(|(actual, expected)| actual != expected);
        wrong.map(|(actual, _)| format!("the fixes give {actual:?}")).into_iter().collect()
    });
}

#[test]
fn a_refresh_rewrites_only_what_no_longer_holds() {
    let text = "source = '(97, 98, R, 7)'\noutput = 'x'\ndiagnostics = ['error 1:10 not a move']\nfixed = ''";
    let fields = text.parse::<DocumentMut>().unwrap().into_table();
    let mut case = Case { file: "scriptur".into(), name: String::new(), fields };
    assert!(case.refresh());
    assert_eq!((case.text("status"), case.text("output")), (Some("error"), Some("")));
    assert_eq!(case.text("fixed"), Some("(97, 98, 1, 0)"));
    let diagnostics = to_json(case.fields["diagnostics"].as_value().unwrap());
    assert_eq!(diagnostics[0], "error 1:10 not a move");
    assert!(
        diagnostics[1].as_str().unwrap().starts_with("warning 1:13 line `7` is past the last line")
    );
    assert!(!case.refresh());
}
