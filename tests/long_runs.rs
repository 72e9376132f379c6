//! Tests the nested-loop prover, on runs that are mostly far too long for the plain stepper to
//! finish.

mod common;

use common::{for_each_case, tally::Tally};
use proptest::{
    prelude::*,
    sample::{Index, select},
};
use turingdeck::{Count, Language, Machine, RunOptions, RunResult, Status, parse};

/// Pavel Kropitz's machines, which halt after about 10^21132, 10^36534 and 10↑↑15 steps.
const KROPITZ: [&str; 3] = [
    "1RB0LD_1RC0RF_1LC1LA_0LE1LZ_1LA0RB_0RC0RE",
    "1RB1LE_1RC1RF_1LD0RB_1RE0LC_1LA0RD_1LZ1RC",
    "1RB0LD_1RC0RF_1LC1LA_0LE1RZ_1LF0RB_0RC0RE",
];

/// A machine that multiplies in unary: for each `a` on the tape, it appends one `c` for each `b`.
const PRODUCT: &str = "
0 a _ r seek
0 b b * halt
seek a a r seek
seek b B r put
seek c c l restore
put _ c l back
put * * r put
back B B r seek
back * * l back
restore B b l restore
restore a a l restore
restore _ _ r 0";

fn start(source: &str, configure: impl FnOnce(&mut RunOptions)) -> Machine {
    let mut options = RunOptions::default();
    configure(&mut options);
    let language = if source == PRODUCT { Language::Morphett } else { Language::Bbchallenge };
    Machine::new(&parse(source, &language.into()), &options)
}

/// Runs `machine` to its end, and fails if that takes more than 400 time slices. Without the
/// nested-loop prover, each run in this file would take thousands.
fn finish_soon(machine: &mut Machine) -> RunResult {
    assert!((0..400).any(|_| machine.run_slice() != Status::Running));
    machine.result()
}

fn count(text: &str) -> Count {
    text.parse().unwrap()
}

/// Shortens a huge number to its first and last twelve digits, and the number of its digits.
fn abbreviate(count: &Count) -> String {
    let digits = count.to_string();
    format!("{}…{} ({})", &digits[..12], &digits[digits.len() - 12..], digits.len())
}

/// The numbers' lengths and first digits are published. The other digits were computed by applying
/// rules one outer iteration at a time, without the nested-loop prover.
#[test]
fn champions_halt_with_their_exact_counts() {
    let expected = [
        ["380914784329…134483559719 (21133)", "318711900972…564928090906 (10567)"],
        ["741207853509…944260478608 (36535)", "351474952523…395618690847 (18268)"],
    ];
    for (source, expected) in KROPITZ.into_iter().zip(expected) {
        let result = finish_soon(&mut start(source, |options| options.no_output = true));
        assert_eq!(result.status, Status::Halted);
        assert_eq!([&result.steps, &result.non_blank].map(abbreviate), expected);
    }
}

#[test]
fn a_tower_of_steps_ends_at_the_last_step_within_the_limit() {
    let mut machine = start(KROPITZ[2], |options| options.no_output = true);
    let result = finish_soon(&mut machine);
    assert_eq!(result.status, Status::Error);
    assert_eq!(result.reason, "the step count would pass the limit of 100000 digits");
    assert_eq!(result.steps, count(&"9".repeat(100_000)));
    assert_eq!(machine.go_to(count("1e30000")), Status::Running);
    assert_eq!(machine.steps(), count("1e30000"));
}

#[test]
fn a_loop_within_a_loop_agrees_with_the_plain_stepper() {
    let input = |a: usize, b: usize| Some("a".repeat(a) + &"b".repeat(b));
    let [mut fast, mut plain] = [false, true].map(|plain| {
        start(PRODUCT, |options| (options.input, options.plain) = (input(700, 9), plain))
    });
    for step in [30_000_001, 41_234_567, u64::MAX] {
        assert_eq!(fast.go_to(step), plain.go_to(step));
        assert_eq!((fast.result(), fast.tape(50)), (plain.result(), plain.tape(50)));
    }
    let result = finish_soon(&mut start(PRODUCT, |options| options.input = input(1_000_000, 1000)));
    assert_eq!(result.output.as_deref(), Some("b^1000 c^1000000000"));
}

#[test]
fn a_loop_of_rules_in_which_nothing_shrinks_never_ends() {
    // A 4-state machine that halts does so within 107 steps, so this one is known to be endless.
    let source = "1RB0LC_1RC1RA_1LA0RD_1RC---";
    assert_eq!(finish_soon(&mut start(source, |_| {})).status, Status::NonHalting);
    let far = Some(count("1e5000"));
    let mut machine =
        start(source, |options| (options.keep_going, options.max_steps) = (true, far.clone()));
    let result = finish_soon(&mut machine);
    assert_eq!((result.status, Some(result.steps)), (Status::StepLimit, far));
}

/// Each short jump adds less than half to the step count, so it never has room for two iterations
/// of an outer loop. The short jumps therefore check the nested-loop prover without using it.
#[test]
fn one_long_jump_equals_many_short_ones() {
    let tally = Tally::default();
    let cases = (select(&KROPITZ[..]), (0..2u8, any::<Index>()), 150..300usize);
    for_each_case(12, cases, |(source, input, digits)| {
        let input = Some("1".repeat(usize::from(input.0) * input.1.index(40)));
        let [mut direct, mut hopping] = [(); 2].map(|()| {
            start(source, |options| (options.input, options.keep_going) = (input.clone(), true))
        });
        for power in 0..digits {
            for lead in [10, 14, 20, 28, 40, 55, 75] {
                hopping.go_to(count(&format!("{lead}e{power}")));
            }
        }
        let goal = count(&format!("75e{}", digits - 1));
        direct.go_to(goal.clone());
        let observe = |machine: &Machine| {
            let RunResult { status, steps, state, output, .. } = machine.result();
            (status, steps, state, output, machine.tape(300))
        };
        assert_eq!(observe(&direct), observe(&hopping));
        // Two machines that both stopped early would agree without having jumped far.
        tally.record("reached the goal", direct.steps() == goal);
    });
    tally.assert_at_least(75);
}
