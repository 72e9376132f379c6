//! Tests when a run counts as accepted or rejected.

use turingdeck::{Language, RunOptions, Status, parse, run};

fn outcome(language: Language, source: &str) -> (Status, Option<bool>) {
    let mut options = RunOptions::default();
    options.max_steps = Some(5.into());
    let result = run(&parse(source, &language.into()), &options);
    (result.status, result.accepted)
}

#[test]
fn the_name_of_the_last_state_gives_the_verdict() {
    let verdict = |source| outcome(Language::Morphett, source);
    assert_eq!(verdict("0 _ _ r halt-Accept"), (Status::Halted, Some(true)));
    assert_eq!(verdict("0 _ _ r halt-REJECT"), (Status::Halted, Some(false)));
    assert_eq!(verdict("0 _ _ r halt"), (Status::Halted, None));
    assert_eq!(outcome(Language::Tur, "0 '_ a R \"accepted\""), (Status::Halted, Some(true)));
}

#[test]
fn only_a_run_that_halts_has_a_verdict() {
    let source = "0 _ _ r accept\naccept _ _ r accept";
    assert_eq!(outcome(Language::Morphett, source), (Status::StepLimit, None));
}
