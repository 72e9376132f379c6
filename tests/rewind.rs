//! Checks that going to a step, forwards or backwards, gives the same machine as a new run of that
//! many steps.

mod common;

use common::{Sample, model::deterministic, rich_tur, seeded, table};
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

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn going_to_a_step_equals_a_fresh_run(sample in any_sample(), steps in vec(prop_oneof![3 => 0..40u64, 1 => 0..900_000u64], 6)) {
        // A tur machine's output is left out, because printing a long walk on the plane takes far
        // longer than running it.
        let fresh = || sample.machine(|options| {
            options.plain = true;
            options.no_output = sample.language == Language::Tur;
        });
        let mut traveller = fresh();
        for step in steps {
            traveller.go_to(step);
            let mut direct = fresh();
            direct.run(step);
            prop_assert_eq!(observe(&mut traveller), observe(&mut direct));
        }
    }

    #[test]
    fn the_same_holds_with_several_tapes(model in deterministic(), steps in vec(prop_oneof![3 => 0..40u64, 1 => 0..150_000u64], 6)) {
        let fresh = || model.machine(|options| options.plain = true);
        let mut traveller = fresh();
        for step in steps {
            traveller.go_to(step);
            let mut direct = fresh();
            direct.run(step);
            prop_assert_eq!(observe(&mut traveller), observe(&mut direct));
        }
    }

    #[test]
    fn slicing_a_run_changes_nothing(sample in any_sample()) {
        let [mut whole, mut sliced] = [(); 2].map(|()| sample.machine(|_| {}));
        whole.run(150);
        for _ in 0..150 {
            sliced.step();
        }
        prop_assert_eq!(observe(&mut whole), observe(&mut sliced));
    }
}
