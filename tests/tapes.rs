//! Tests machines with several tapes, and machines with a one-way tape.

mod common;

use common::{model::deterministic, seeded};
use proptest::prelude::*;
use turingdeck::{Count, Language, ParseOptions, RunOptions, RunResult, Status, parse, run};

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_run_equals_the_naive_simulator(model in deterministic(), steps in 0..400usize) {
        let levels = model.levels(model.start(), steps);
        let expected = levels.last().unwrap().first().unwrap();
        let mut machine = model.machine(|_| {});
        machine.run(steps as u64);
        let result = machine.result();
        prop_assert!(expected.is_shown_by(&machine));
        prop_assert_eq!(result.steps, Count::from(levels.len() as u64 - 1));
        prop_assert_eq!(result.accepted, model.accepts(expected).then_some(true));
        let outputs = expected.outputs();
        prop_assert_eq!(result.non_blank, Count::from(outputs.concat().replace(' ', "").len() as u64));
        prop_assert_eq!(result.output.as_ref(), outputs.first());
        prop_assert_eq!(result.tapes, Some(outputs).filter(|outputs| outputs.len() > 1));
    }
}

fn run_one_way(source: &str, input: &str, limit: &str) -> RunResult {
    let mut settings = ParseOptions::from(Language::Morphett);
    settings.one_way = true;
    let mut options = RunOptions::default();
    (options.input, options.max_steps) = (Some(input.into()), limit.parse().ok());
    options.keep_going = options.max_steps.is_some();
    run(&parse(source, &settings), &options)
}

#[test]
fn the_edge_is_at_the_first_cell_wherever_the_head_starts() {
    let result = run_one_way("0 _ x l 0\n0 a b l 0\n0 x y r halt", " a*a", "");
    assert_eq!((result.output.as_deref(), result.steps), (Some("ybb"), 4.into()));
}

#[test]
fn a_walk_to_the_left_stops_at_the_edge_however_long_it_is() {
    // On a two-way tape this machine would go left for ever, and be proven non-halting.
    let result = run_one_way("0 _ x l 0\n0 x x * halt", &format!("{}*", " ".repeat(100_000)), "");
    assert_eq!((result.status, result.steps), (Status::Halted, 100_002.into()));
}

#[test]
fn a_one_way_tape_keeps_proofs_and_acceleration() {
    let stuck = run_one_way("0 _ _ l 0", "", "");
    assert_eq!(stuck.status, Status::NonHalting);
    assert!(stuck.reason.contains("in the same place"), "{}", stuck.reason);
    let far = run_one_way("0 _ _ r 1\n1 _ x r 1", "", "1e30");
    assert_eq!(far.output, Some(format!("x^{}", "9".repeat(30))));
}

#[test]
fn ten_tapes_with_thirty_symbols_fit_within_the_limits() {
    let symbols: String = ('a'..='z').chain('0'..='3').collect();
    let mut source = String::from("init: copy\naccept: copy\n");
    for symbol in symbols.chars() {
        let (blanks, copies) = (",_".repeat(9), format!(",{symbol}").repeat(10));
        source += &format!("copy,{symbol}{blanks}\ncopy{copies}{}\n", ",>".repeat(10));
    }
    let mut options = RunOptions::default();
    options.input = Some(symbols.clone());
    let result = run(&parse(&source, &Language::Tms.into()), &options);
    assert_eq!((result.accepted, result.tapes), (Some(true), Some(vec![symbols; 10])));
}

#[test]
fn a_missing_rule_is_reported_with_what_every_head_read() {
    let mut options = RunOptions::default();
    options.input = Some("a\nb".into());
    let result =
        run(&parse("init: p\naccept: q\np,_,_,_\nq,_,_,_,-,-,-", &Language::Tms.into()), &options);
    assert_eq!(result.reason, "state `p` has no rule for `a`, `b` and a blank");
    assert_eq!(result.accepted, Some(false));
}
