//! Checks that endless machines are proven non-halting, and that no machine is if the plain stepper
//! reaches its end.

mod common;

use std::panic::{RefUnwindSafe, UnwindSafe};

use common::{
    Sample, for_each_case, rich_tur, table,
    tally::Tally,
    wild::{wild_jflap, wild_tms},
};
use proptest::{collection::vec, prelude::*, sample::select};
use turingdeck::{
    Language, Machine, ParseOptions, RunOptions, RunResult, Status, parse, run,
    unstable::ask_every_decider,
};

/// The work that each decider gets, in plain steps. A cycle that a decider finds therefore starts
/// within this many steps.
const BUDGET: u64 = 3000;

/// A binary counter that would halt only on reading a `2`, which it never writes.
const COUNTER: &str = "1RB1LA2RZ_0LA0RB2RZ";

fn outcome(language: Language, source: &str, input: &str, limit: Option<u64>) -> RunResult {
    let mut options = RunOptions::default();
    (options.input, options.no_output) = (Some(input.into()).filter(|_| !input.is_empty()), true);
    options.max_steps = limit.map(Into::into);
    run(&parse(source, &language.into()), &options)
}

#[track_caller]
fn assert_endless(result: RunResult, words: &str) {
    assert!(result.status == Status::NonHalting && result.reason.contains(words), "{result:?}");
}

#[track_caller]
fn assert_fails(result: RunResult, words: &str) {
    assert!(result.status == Status::Error && result.reason.contains(words), "{result:?}");
}

/// Generates a machine whose input has long repeated patterns. They delay any halt, so that an
/// unsound decider would miss it.
fn on_stretches(shifts: &'static [i64], language: Language) -> impl Strategy<Value = Sample> {
    (table(shifts), vec((vec(0..2usize, 1..4), 1..40usize), 0..4)).prop_map(
        move |(mut table, stretches)| {
            table
                .input
                .extend(stretches.iter().flat_map(|(pattern, count)| pattern.repeat(*count)));
            table.write_in(language)
        },
    )
}

fn several_tapes() -> impl Strategy<Value = Sample> {
    let part = || (select(&["_", "_", "1"][..]), select(&["<", ">", "-"][..]));
    let next = prop_oneof![6 => Just("p"), 6 => Just("q"), 1 => Just("end")];
    (vec((next, part(), part()), 8), "1{0,20}_?1{0,9}\n_{0,9}1{0,20}").prop_map(|(rules, input)| {
        let mut source = String::from("init: p\naccept: end\n");
        for (index, (next, first, second)) in rules.into_iter().enumerate() {
            let (state, read) = (["p", "q"][index / 4], ["_,_", "_,1", "1,_", "1,1"][index % 4]);
            source += &format!(
                "{state},{read}\n{next},{},{},{},{}\n",
                first.0, second.0, first.1, second.1
            );
        }
        Sample { language: Language::Tms, source, input }
    })
}

/// Generates a tur machine that uses the plane and the stack. It halts if it needs the rule that
/// was removed, or pops the empty stack.
fn plane_and_stack() -> impl Strategy<Value = Sample> {
    (rich_tur(), "( {0,12}a{0,12}[ b]?\n){0,12}", 0..14usize).prop_map(
        |(sample, input, missing)| {
            let lines = sample.source.lines().enumerate().filter(|&(index, _)| index != missing);
            Sample { source: lines.map(|(_, line)| format!("{line}\n")).collect(), input, ..sample }
        },
    )
}

fn any_sample() -> impl Strategy<Value = Sample> {
    prop_oneof![
        3 => on_stretches(&[-1, 1], Language::Bbchallenge),
        2 => on_stretches(&[-1, -1, 0, 1, 1], Language::Morphett),
        1 => on_stretches(&[-5, -2, -1, 0, 1, 3], Language::ScripTur),
        1 => on_stretches(&[-1, -1, 0, 1, 1], Language::TuringLang),
        2 => plane_and_stack(),
        2 => several_tapes(),
        1 => prop_oneof![wild_tms(3), wild_jflap(1), wild_jflap(2)],
    ]
}

/// Returns the period that `verdict` gives, or `None` if it is not about a cycle. Unknown wording
/// makes this panic, so that a reworded cycle cannot go unchecked.
fn period(verdict: &str) -> Option<u64> {
    if verdict.ends_with("makes it halt") || verdict.ends_with("none of them halts") {
        return None;
    }
    let words = verdict.strip_prefix("it repeats every ").and_then(|rest| rest.split_once(','));
    let (period, _) = words.unwrap_or_else(|| panic!("unknown verdict: {verdict}"));
    Some(if period == "step" { 1 } else { period.trim_end_matches(" steps").parse().unwrap() })
}

#[test]
fn no_decider_is_contradicted_by_the_plain_stepper() {
    let [proven, by_decider, halters, cycles] = [(); 4].map(|()| Tally::default());
    let cases = (any_sample(), any::<bool>(), prop_oneof![Just(0), 0..300u64]);
    for_each_case(1000, cases, |(sample, one_way, start)| {
        let mut settings = ParseOptions::from(sample.language);
        settings.one_way = one_way && sample.language == Language::Morphett;
        let mut options = RunOptions::default();
        (options.input, options.plain) = (Some(sample.input), true);
        let mut plain = Machine::new(&parse(&sample.source, &settings), &options);
        // No decider runs on a nondeterministic machine. Such a sample is skipped, because its
        // search could take long.
        if ask_every_decider(&plain, 0).is_empty() {
            return proven.record(sample.language, false);
        }
        let was_running = plain.go_to(start) == Status::Running;
        let answers = ask_every_decider(&plain, BUDGET);
        for (index, answer) in answers.iter().enumerate() {
            by_decider.record(format!("decider {index}"), answer.is_some());
        }
        let verdicts: Vec<_> = answers.iter().flatten().collect();
        let has_ended = plain.run(4 * BUDGET) != Status::Running;
        assert!(verdicts.is_empty() || !has_ended, "{verdicts:?}");
        proven.record(sample.language, !verdicts.is_empty());
        halters.record("halts after the deciders were asked", was_running && has_ended);

        for verdict in verdicts {
            let Some(period) = period(verdict) else { continue };
            let is_stationary = verdict.ends_with("in the same place");
            cycles.record("cycles in place", is_stationary);
            cycles.record("cycles that move", !is_stationary);
            let radius = if is_stationary { 50 } else { 0 };
            let view =
                |machine: &Machine| (machine.state().map(String::from), machine.tapes(radius));
            let before = view(&plain);
            plain.run(period);
            assert_eq!(view(&plain), before, "{verdict}");
        }
    });
    proven.assert_at_least(3);
    by_decider.assert_at_least(10);
    halters.assert_at_least(8);
    cycles.assert_at_least(10);
}

#[test]
fn each_technique_says_why() {
    for (source, words) in [
        (COUNTER, "the 3 cells around its head always form one of"),
        ("0RB0LD_1LA0RC_1RB---_0LA---", "each with the last"),
        ("1RB0RB_1LC1RB_---0LD_1RA1LD", "or more repeats of a word count as the same"),
    ] {
        assert_endless(outcome(Language::Bbchallenge, source, "", None), words);
    }
}

#[test]
fn a_proof_depends_on_the_input() {
    let ones = "1".repeat(100_000);
    let on =
        |end| outcome(Language::Bbchallenge, COUNTER, &format!("0{ones}{end}"), Some(100_000_000));
    assert_endless(on("02"), "the 5 cells around its head");
    assert_eq!(on("2").status, Status::Halted);
    // This machine counts through all 22-digit binary numbers before its carry reaches the `#` and
    // it halts.
    let late =
        "r * * r r\nr _ _ l up\n0 * * r r\nup 1 0 l up\nup 0 1 r r\nup _ 1 r r\nup # # * halt";
    let result = outcome(Language::Morphett, late, &format!("#{}", "0".repeat(22)), None);
    assert_eq!(result.status, Status::Halted);
    assert_endless(outcome(Language::Morphett, late, &"0".repeat(22), None), "around its head");
}

#[test]
fn a_proof_can_start_from_the_current_tape() {
    // This machine first erases the `a`s from both ends, and halts if their number is odd. The
    // deciders cannot tell that from the input, so the proof must start from a later tape.
    let source = "0 a _ r right\n0 _ _ r up\nright a a r right\nright _ _ l last\nlast a _ l left\nlast _ _ * halt
        left a a l left\nleft _ _ r 0\nup 1 0 l up\nup 0 1 r back\nup _ 1 r back\nback _ _ l up\nback * * r back";
    let result = outcome(Language::Morphett, source, &"a".repeat(20_000), None);
    assert!(result.steps.to_u64() > Some(200_000_000));
    assert_endless(result, "around its head");
    assert_eq!(
        outcome(Language::Morphett, source, &"a".repeat(20_001), None).status,
        Status::Halted
    );
}

#[test]
fn deciders_run_before_the_step_limit_is_reported() {
    let program = parse(COUNTER, &Language::Bbchallenge.into());
    let status = |limit: u64, configure: fn(&mut RunOptions)| {
        let mut options = RunOptions::default();
        options.max_steps = Some(limit.into());
        configure(&mut options);
        let result = run(&program, &options);
        assert_eq!(result.steps, limit.into());
        assert_eq!(Machine::new(&program, &options).go_to(limit), result.status);
        result.status
    };
    assert_eq!(status(10_000, |_| {}), Status::NonHalting);
    assert_eq!(status(1000, |_| {}), Status::StepLimit);
    assert_eq!(status(1_000_000, |options| options.plain = true), Status::StepLimit);
    assert_eq!(status(1_000_000, |options| options.keep_going = true), Status::StepLimit);
}

#[test]
fn cycles_are_found_on_every_kind_of_tape() {
    let variables = "<structure><type>turing</type><state id='0'><initial/></state><transition><from>0</from><to>0</to>
        <read>a,b}v</read><write>v</write><move>S</move></transition></structure>";
    let two_runs =
        "TAPE [01]\nfirst 00RH INIT\nRUN\nWIPE\nALPHABET [01x]\nloop 1xXloop x1Xloop INIT\nRUN";
    let (a, ones) = ("a".repeat(500), "1".repeat(3000));
    let sweep =
        format!("ALPHABET [01]\nTAPE [0{ones}0]\nHEAD 1\nr 11Rr 00Ll INIT\nl 11Ll 00Rr\nRUN");
    for (language, source, input, words) in [
        (Language::Tur, "0 '_ # c 0  0 # '_ c 0", "", "every 8 steps, in the same place"),
        (
            Language::Tur,
            "0 '_ '_ R 1  1 '_ '_ U 0",
            "",
            "2 steps, 1 cell further right and 1 cell further up",
        ),
        (
            Language::Tur,
            "0 '_ '_ - 1  0 a a + 0  1 a a + 0",
            &format!("{a}\nb"),
            "1002 steps, in the same place",
        ),
        (Language::Tur, "0 '. ', _ 1  1 '. '. _ 0", "a", "every 2 steps, in the same place"),
        (Language::Tur, "0 '. 'c L 0", "a", "every step, 1 cell further left"),
        (
            Language::TuringLang,
            "TAPE [01]\na 00Rb INIT\nb 11La\nRUN",
            "",
            "2 steps, in the same place",
        ),
        (Language::TuringLang, two_runs, "", "2 steps, in the same place"),
        (Language::TuringLang, &sweep, "", "it "),
        (
            Language::Tms,
            "init: p\naccept: q\np,a,_\np,a,b,-,-\np,a,b\np,a,_,-,-",
            "a",
            "2 steps, in the same place",
        ),
        (
            Language::Tms,
            "init: p\naccept: q\np,a,_\np,a,_,-,<",
            "a",
            "every step, 1 cell further left on tape 2",
        ),
        (Language::Jflap, variables, "a", "every step, in the same place"),
    ] {
        assert_endless(outcome(language, source, input, Some(1_000_000)), words);
        assert_endless(outcome(language, source, input, None), words);
    }
}

#[test]
fn a_run_that_must_end_in_an_error_gets_no_verdict() {
    let script = |rest: &str| {
        outcome(
            Language::TuringLang,
            &format!("TAPE [0]\nELONGATE R 0 3000000\n{rest}\nRUN"),
            "",
            None,
        )
    };
    assert_fails(script("go 00Rgo 11Rgo INIT"), "off the right end");
    assert_fails(script("ELONGATE R x 1\ngo 00Rgo xxXgo INIT"), "not in the alphabet");
    assert_fails(script("ELONGATE R 1 1\ngo 00Rgo 11Xnowhere INIT"), "not defined");
    assert_fails(outcome(Language::ScripTur, "(0, 0, 35184372088832, 1)", "", None), "2^62 cells");
    for (language, source, words) in [
        (Language::Tur, "0 '_ ', _ 0", "every step, with more on the stack"),
        (Language::Tur, "0 '_ x D 0", "every step, 1 cell further down"),
        (Language::Tms, "init: p\naccept: q\np,_,_\np,a,b,>,<", "further right on tape 1"),
    ] {
        assert_fails(outcome(language, source, "", None), "memory limit");
        // With a step limit, the run stops before the memory is full, and so gets a verdict.
        assert_endless(outcome(language, source, "", Some(100_000)), words);
    }
}

#[test]
fn langtons_ant_is_proven_to_stay_on_its_highway() {
    let ant = include_str!("../examples/tur/langtons-ant.tur");
    assert_endless(
        outcome(Language::Tur, ant, "", Some(10_000_000)),
        "every 104 steps, 2 cells further",
    );
}

#[test]
fn a_stack_that_shrinks_is_no_cycle() {
    let result = outcome(
        Language::Tur,
        "0 a ', R 0  0 '_ '_ _ 1  1 '. '. _ 1",
        &"a".repeat(1_000_000),
        None,
    );
    assert_eq!((result.status, &*result.reason), (Status::Halted, "it popped the empty stack"));
}

#[test]
fn a_machine_with_a_proof_under_way_can_cross_threads_and_panics() {
    fn hand_over(machine: impl Send + Sync + UnwindSafe + RefUnwindSafe + 'static) {
        assert!(std::thread::spawn(|| drop(machine)).join().is_ok());
    }
    hand_over(Machine::new(&parse(COUNTER, &Language::Bbchallenge.into()), &RunOptions::default()));
}
