//! Checks that going to a step, forwards or backwards, gives the same machine as a new run of that
//! many steps.

mod common;

use common::{Sample, for_each_case, model::deterministic, rich_tur, table, tally::Tally};
use proptest::{collection::vec, prelude::*};
use turingdeck::{Language, Machine};

fn any_sample() -> impl Strategy<Value = Sample> {
    let several_runs = table(&[-1, 0, 1]).prop_map(|table| {
        let mut sample = table.write_in(Language::TuringLang);
        sample.source += "ELONGATE L 1 3\nRUN\nCUT 0 1\nREAD\nHEAD 9\nRUN\nREAD";
        sample
    });
    prop_oneof![
        rich_tur(),
        several_runs,
        table(&[-1, 0, 1]).prop_map(|table| table.write_in(Language::Tau)),
        table(&[-3, -1, 0, 1, 2]).prop_map(|table| table.write_in(Language::ScripTur)),
    ]
}

/// Records the machine now and 60 steps later. The stack, the clipboard and the heading are not in
/// a result, and show only in what the machine does next.
fn observe(machine: &mut Machine) -> impl PartialEq + std::fmt::Debug + use<> {
    let now = (machine.result(), machine.tapes(20));
    machine.run(60);
    (now, machine.result(), machine.tapes(20))
}

/// Takes one machine to each of `steps` in turn, and compares it with a fresh run of that length.
/// Returns whether it ever went back to a step after the start. A machine that halts early may
/// never do so, since it stays at its end for every later step.
fn travel(fresh: impl Fn() -> Machine, steps: &[u64]) -> bool {
    let (mut traveller, mut has_gone_back) = (fresh(), false);
    for &step in steps {
        let before = traveller.steps();
        traveller.go_to(step);
        if before > step.into() {
            assert_eq!(traveller.steps(), step.into());
            has_gone_back |= step > 0;
        }
        let mut direct = fresh();
        direct.run(step);
        assert_eq!(observe(&mut traveller), observe(&mut direct));
    }
    has_gone_back
}

#[test]
fn going_to_a_step_equals_a_fresh_run() {
    let tally = Tally::default();
    let steps = vec(prop_oneof![3 => 0..40u64, 1 => 0..900_000u64], 6);
    for_each_case(120, (any_sample(), steps), |(sample, steps)| {
        // A tur machine's output is left out, because printing a long walk on the plane takes far
        // longer than running it.
        let fresh = || {
            sample.machine(|options| {
                options.plain = true;
                options.no_output = sample.language == Language::Tur;
            })
        };
        tally.record(sample.language, travel(fresh, &steps));
    });
    tally.assert_at_least(35);
}

#[test]
fn the_same_holds_with_several_tapes() {
    let tally = Tally::default();
    let steps = vec(prop_oneof![3 => 0..40u64, 1 => 0..150_000u64], 6);
    for_each_case(120, (deterministic(), steps), |(model, steps)| {
        let fresh = || model.machine(|options| options.plain = true);
        tally.record(format!("{} tapes", fresh().tapes(0).len()), travel(fresh, &steps));
    });
    tally.assert_at_least(60);
}

#[test]
fn slicing_a_run_changes_nothing() {
    let tally = Tally::default();
    for_each_case(120, any_sample(), |sample| {
        let [mut whole, mut sliced] = [(); 2].map(|()| sample.machine(|_| {}));
        whole.run(150);
        for _ in 0..150 {
            sliced.step();
        }
        tally.record(sample.language, whole.steps() >= 20.into());
        assert_eq!(observe(&mut whole), observe(&mut sliced));
    });
    tally.assert_at_least(35);
}
