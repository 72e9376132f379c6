//! Checks that the nondeterministic search agrees with a naive one, and that the branch it finds
//! can be stepped and rewound like any run.

mod common;

use common::{
    for_each_case,
    model::{Configuration, Model, any_model},
    seeded,
    tally::Tally,
};
use proptest::{collection::vec, prelude::*, sample::Index};
use turingdeck::{
    Count, Language, Machine, ParseOptions, RunOptions, Status, parse,
    unstable::{choices, choose},
};

const LIMIT: usize = 7;

fn limited(model: &Model) -> Machine {
    model.machine(|options| options.max_steps = Some((LIMIT as u64).into()))
}

fn finish(machine: &mut Machine) {
    while machine.run_slice() == Status::Running {}
}

/// Returns the final status, acceptance and step count that the naive search gives for a run that
/// is at `from` after `steps` steps.
fn naive_end(model: &Model, from: &Configuration, steps: usize) -> (Status, Option<bool>, Count) {
    let levels = model.levels(from.clone(), LIMIT - steps);
    let (last, steps) = (levels.last().unwrap(), Count::from((steps + levels.len() - 1) as u64));
    if last.iter().any(|now| model.accepts(now)) {
        (Status::Halted, Some(true), steps)
    } else if last.iter().all(|now| model.successors(now).is_empty()) {
        (Status::Halted, Some(false), steps)
    } else {
        (Status::StepLimit, None, steps)
    }
}

fn end(machine: &mut Machine) -> (Status, Option<bool>, Count) {
    finish(machine);
    let result = machine.result();
    (result.status, result.accepted, result.steps)
}

/// Steps `machine` once, and returns the model's successor of `now` by the rule that the machine
/// says it takes.
fn step(model: &Model, now: &Configuration, machine: &mut Machine) -> Configuration {
    machine.run(0);
    let (choices, successors) = (choices(machine), model.successors(now));
    machine.step();
    let Some(taken) = choices.iter().position(|choice| choice.taken) else {
        // If all of a machine's overlapping rules have the same effect, it counts as deterministic
        // and offers no choices.
        assert!(choices.is_empty() && successors.iter().all(|(_, next)| *next == successors[0].1));
        return successors[0].1.clone();
    };
    assert!(choices.iter().map(|choice| choice.line).eq(successors.iter().map(|&(line, _)| line)));
    successors[taken].1.clone()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_search_equals_a_naive_one(model in any_model()) {
        let mut machine = limited(&model);
        prop_assert_eq!(end(&mut machine), naive_end(&model, &model.start(), 0));
        let last = model.levels(model.start(), LIMIT).pop().unwrap();
        let winners: Vec<_> = last.iter().filter(|now| model.accepts(now)).map(Configuration::outputs).collect();
        if let Some(first) = winners.first() {
            let (agree, result) = (winners.iter().all(|other| other[0] == first[0]), machine.result());
            prop_assert_eq!(result.output.as_ref(), agree.then_some(&first[0]));
            let all_agree = first.len() > 1 && winners.iter().all(|other| other == first);
            prop_assert_eq!(result.tapes.as_ref(), all_agree.then_some(first));
        }
    }

    #[test]
    fn stepping_follows_a_real_branch_to_the_same_end_and_back(model in any_model()) {
        let (mut machine, mut branch) = (limited(&model), vec![model.start()]);
        while machine.status() == Status::Running {
            branch.push(step(&model, branch.last().unwrap(), &mut machine));
        }
        prop_assert_eq!(end(&mut machine), naive_end(&model, &model.start(), 0));
        for (steps, expected) in branch.iter().enumerate().rev() {
            machine.go_to(steps as u64);
            prop_assert!(expected.is_shown_by(&machine));
        }
    }
}

#[test]
fn a_choice_searches_again_and_reset_undoes_it() {
    let tally = Tally::default();
    for_each_case(400, (any_model(), vec(any::<Index>(), 0..LIMIT)), |(model, picks)| {
        let (mut machine, mut now) = (limited(&model), model.start());
        let mut has_left_branch = false;
        for (steps, pick) in picks.into_iter().enumerate() {
            if machine.status() != Status::Running {
                break;
            }
            let forks = choices(&machine);
            assert!(!choose(&mut machine, forks.len()));
            if !forks.is_empty() {
                let index = pick.index(forks.len());
                // Before the first step the search has not run, so no rule is taken yet.
                has_left_branch |= forks.iter().any(|fork| fork.taken) && !forks[index].taken;
                assert!(choose(&mut machine, index));
                assert!(choices(&machine)[index].taken);
            }
            now = step(&model, &now, &mut machine);
            assert_eq!(end(&mut machine), naive_end(&model, &now, steps + 1));
            machine.go_to(steps as u64 + 1);
            assert!(now.is_shown_by(&machine));
        }
        let mut fresh = limited(&model);
        machine.reset();
        assert_eq!(end(&mut machine), end(&mut fresh));
        assert_eq!(machine.result(), fresh.result());
        tally.record("chose a rule that the search had not", has_left_branch);
    });
    tally.assert_at_least(10);
}

fn guessing(source: &str, configure: impl FnOnce(&mut RunOptions)) -> Machine {
    let mut settings = ParseOptions::from(Language::Morphett);
    settings.nondeterministic = true;
    let mut options = RunOptions::default();
    configure(&mut options);
    Machine::new(&parse(source, &settings), &options)
}

#[test]
fn a_branch_that_loops_is_endless_and_not_a_rejection() {
    let source = "0 _ _ * halt-reject\n0 _ x * 1\n1 x _ * 0";
    let (status, accepted, _) = end(&mut guessing(source, |_| {}));
    assert_eq!((status, accepted), (Status::NonHalting, None));
    let mut plain = guessing(source, |options| {
        (options.plain, options.max_steps) = (true, Some(10_001.into()))
    });
    assert_eq!(end(&mut plain), (Status::StepLimit, None, 10_001.into()));
    assert_eq!(plain.result().output.as_deref(), Some("x"));
}

/// Checks the worked example that opens `src/search/mod.rs`.
#[test]
fn branches_that_merge_die_together_and_the_longest_is_played() {
    let source = "0 _ _ * 2\n0 _ _ * 1\n1 _ _ * 2\n2 _ _ * 3";
    assert_eq!(end(&mut guessing(source, |_| {})), (Status::Halted, Some(false), 3.into()));
    let looping = format!("{source}\n2 _ _ * 0");
    assert_eq!(end(&mut guessing(&looping, |_| {})).0, Status::NonHalting);
}

#[test]
fn a_choice_drops_the_checkpoints_of_the_way_not_taken() {
    let source = "0 a x r x\n0 a y r y\nx a x r x\ny a y r y\nx _ _ * halt\ny _ _ * halt-reject";
    let mut machine = guessing(source, |options| options.input = Some("a".repeat(50_000)));
    let symbol_behind = |machine: &mut Machine| {
        machine.go_to(45_000);
        machine.tape(1).cells.swap_remove(0)
    };
    machine.step();
    machine.go_to(0);
    assert_eq!(symbol_behind(&mut machine), "x");
    machine.go_to(0);
    assert!(choose(&mut machine, 1));
    assert_eq!(symbol_behind(&mut machine), "y");
    machine.reset();
    assert_eq!(symbol_behind(&mut machine), "x");
}

#[test]
fn past_the_memory_limit_it_is_undecided() {
    let mut machine = guessing("0 _ a r 0\n0 _ b r 0", |_| {});
    let (status, accepted, steps) = end(&mut machine);
    assert_eq!((status, accepted), (Status::Undecided, None));
    assert!(steps >= 19.into(), "a million configurations should fit, but it stopped at {steps}");
    assert!(machine.result().reason.contains("160 MiB"));
    assert_eq!(machine.step(), Status::Undecided);
}
