//! Times the workloads that run.js sends as JSON on standard input. Use `npm run bench`.

mod baseline;

use std::time::Instant;

use serde::Deserialize;
use turingdeck::{Language, ParseOptions, RunOptions, parse, run};

#[derive(Deserialize)]
struct Plan {
    rounds: usize,
    workloads: Vec<Workload>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Workload {
    /// The language of `source`. An empty string selects the baseline loop instead of a program.
    language: String,
    source: String,
    input: Option<String>,
    max_steps: Option<String>,
    nondeterministic: bool,
    plain: bool,
    keep_going: bool,
    parse_only: bool,
}

/// Carries out the workload once, and returns the number of steps that it took.
fn perform(workload: &Workload) -> String {
    let Ok(language) = workload.language.parse::<Language>() else {
        return baseline::baseline().to_string();
    };
    let mut settings = ParseOptions::from(language);
    settings.nondeterministic = workload.nondeterministic;
    let program = parse(&workload.source, &settings);
    assert!(program.is_ok());
    if workload.parse_only {
        return "0".into();
    }
    let mut options = RunOptions::default();
    options.input = workload.input.clone();
    options.max_steps = workload.max_steps.as_ref().map(|count| count.parse().unwrap());
    (options.plain, options.keep_going, options.no_output) =
        (workload.plain, workload.keep_going, true);
    run(&program, &options).steps.to_string()
}

fn main() {
    let plan: Plan = serde_json::from_reader(std::io::stdin().lock()).expect("use `npm run bench`");
    let time = |workload| {
        let start = Instant::now();
        let steps = perform(workload);
        (start.elapsed().as_secs_f64() * 1000.0, steps)
    };
    let rounds: Vec<Vec<_>> =
        (0..plan.rounds).map(|_| plan.workloads.iter().map(time).collect()).collect();
    println!("{}", serde_json::json!(rounds));
}
