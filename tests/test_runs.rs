//! Tests how `run_test` judges a run.

use turingdeck::{
    Expects::{self, *},
    Language::{self, *},
    ParseOptions, Parsed, RunOptions, Test, TestResult, parse, run, run_test,
};

/// A morphett program with a different ending for each input. On `a` it writes `Y` and accepts, on
/// `b` it writes `N` and rejects, on `c` it has no rule, on `d` it halts without a verdict, and on
/// `e` it loops.
const JUDGE: &str = "0 a Y * halt-accept\n0 b N * halt-reject\n0 d d * halt\n0 e e * 0";

fn program(language: Language, source: &str) -> Parsed {
    parse(source, &language.into())
}

fn example(file: &str) -> Parsed {
    let path = format!("{}/examples/{file}", env!("CARGO_MANIFEST_DIR"));
    parse(&std::fs::read_to_string(path).unwrap(), &ParseOptions::default())
}

fn run_one(program: &Parsed, input: &str, expects: Expects, expected: &str) -> TestResult {
    let mut test = Test::default();
    (test.input, test.expects, test.expected) = (input.into(), expects, expected.into());
    run_test(program, &test, &RunOptions::default()).unwrap()
}

fn passes(program: &Parsed, input: &str, expects: Expects, expected: &str) -> bool {
    run_one(program, input, expects, expected).passed.unwrap()
}

#[test]
fn each_kind_judges_each_ending() {
    let judge = program(Morphett, JUDGE);
    for (expects, expected, passing) in [
        (Accept, "", "a"),
        (Accept, "Y", "a"),
        (Accept, "N", ""),
        (Reject, "", "bc"),
        (Reject, "N", "b"),
        (Output, "Y", "a"),
        (Output, "N", ""),
        (Output, "d", "d"),
        (Output, "e", ""),
        (OutputOnly, "N", "b"),
        (State, "0", "c"),
        (State, " halt ", "d"),
        (State, "", ""),
    ] {
        let passed = ["a", "b", "c", "d", "e"].into_iter();
        let passed: String =
            passed.filter(|input| passes(&judge, input, expects, expected)).collect();
        assert_eq!(passed, passing, "{expects} {expected}");
    }
}

#[test]
fn every_result_says_what_happened() {
    let judge = program(Morphett, JUDGE);
    for (input, summary) in [
        ("a", "accepted in state `halt-accept` after 1 step"),
        ("b", "rejected in state `halt-reject` after 1 step"),
        ("c", "halted in state `0` after 0 steps"),
        ("e", "never halts: "),
    ] {
        let result = run_one(&judge, input, Nothing, "");
        assert!(result.summary.starts_with(summary) && result.passed.is_none(), "{result:?}");
    }
    for (program, input, summary) in [
        (
            program(Tur, "0 '_ ': L 1  0 '. '= R 0  1 1 0 L 1  1 '. 1 R 0"),
            "",
            "no halt within the limit of 1,000,000 steps",
        ),
        (program(Bbchallenge, "1RB1LB_1LA1RZ"), "7", "error: the input has `7`"),
        (program(Tau, "symbols"), "", "error on line 1: "),
    ] {
        let result = run_one(&program, input, Reject, "");
        assert!(result.summary.starts_with(summary) && result.passed == Some(false), "{result:?}");
    }
    assert_eq!(run_one(&program(Tau, "symbols"), "", Nothing, "").passed, Some(false));
}

#[test]
fn a_fault_says_what_to_do() {
    let judge = program(Morphett, JUDGE);
    let long = "x".repeat(30);
    for (input, expects, expected, words) in [
        ("b", Output, "N", "the output is right, but it rejected"),
        ("d", Accept, "", "`accept` or `reject` in the state's name"),
        ("a", State, "halt-acept", "did you mean `halt-accept`?"),
        (&format!("{long}a"), Output, &format!("{long}b"), "differs at symbol 31"),
    ] as [(&str, _, &str, _); 4]
    {
        let fault = run_one(&judge, input, expects, expected).fault.unwrap();
        assert!(fault.contains(words), "{fault}");
    }
}

#[test]
fn a_machine_that_cannot_accept_computes_a_function() {
    let jflap = |other: &str| {
        let states = format!(r#"<state id="0"><initial/></state><state id="1">{other}</state>"#);
        let rule = "<from>0</from><to>0</to><read>a</read><write>b</write><move>R</move>";
        let parts = format!("<automaton>{states}<transition>{rule}</transition></automaton>");
        program(Jflap, &format!("<structure><type>turing</type>{parts}</structure>"))
    };
    assert!(passes(&jflap(""), "a", Output, "b"));
    assert!(!passes(&jflap("<final/>"), "a", Output, "b"));
    assert!(!passes(&program(Morphett, "0 a b r 0"), "a", Reject, ""));
}

#[test]
fn outputs_are_compared_as_symbols() {
    let tau = "symbols = e, X, Y, XX\nblank = e\nstart = go\n---\ngo {\n e = e, STAY, HALT\n _ = X, STAY, HALT\n}";
    let gap = "0 a _ r halt";
    let (tau, gap, still) = (program(Tau, tau), program(Morphett, gap), program(Tur, "0 z z R 0"));
    let (beaver, script) =
        (program(Bbchallenge, "1RB1LB_1LA1RZ"), example("turinglang/negate.turing"));
    let printed = run_one(&script, "0110", Nothing, "").run.output.unwrap();
    let bare = printed.replace(['[', ']'], "");
    for (program, input, same, different) in [
        (
            &tau,
            "X,Y",
            &["X,Y", "X, Y", "X Y", "XY", "e,X,Y,e"][..],
            &["Y,X", "X,e,Y", "X,Z", ""][..],
        ),
        (&tau, "X,X", &["X X"], &["XX"]),
        (&gap, "b*ab", &["b b", "b_b", "_b□b__", " b b\n"], &["bb", "b  b", "b,b"]),
        (&gap, "a", &["", "_"], &["a"]),
        (&still, "a\n b", &["a\n b", "\n  a \n   b\n"], &["a\nb", "a b"]),
        (&beaver, "", &["1111", "011110"], &["111", "11011"]),
        (&script, "0110", &[&printed, &bare], &["", "0"]),
    ] {
        for expected in same {
            assert!(passes(program, input, Output, expected), "{expected:?}");
        }
        for expected in different {
            assert!(!passes(program, input, Output, expected), "{expected:?}");
        }
    }
}

#[test]
fn further_lines_are_further_tapes() {
    let copy = program(Tms, "init: q\naccept: q\nq,a,_\nq,a,b,>,>");
    assert!(passes(&copy, "aa", Output, "aa") && passes(&copy, "aa", Output, "aa\nbb_"));
    assert_eq!(run_one(&copy, "aa", Output, "aa\nb").fault.unwrap(), "expected `b` on tape 2");
}

#[test]
fn a_test_gets_the_same_result_as_a_plain_call_of_run() {
    let mut options = ParseOptions::from(Morphett);
    (options.nondeterministic, options.one_way, options.start) = (true, true, Some("s".into()));
    let guess = parse("s a x l halt\ns a y l halt\ns b b l t\ns b c r s\nt b z r halt", &options);
    for program in [guess.clone(), example("jflap/twice.jff"), example("tms/mirror.tms")] {
        let mut verdicts = Vec::new();
        for input in ["", "a", "b", "c", "abab", "abba", "0110"] {
            let mut options = RunOptions::default();
            (options.input, options.max_steps) = (Some(input.into()), Some(1_000_000.into()));
            let mut ran = run(&program, &options);
            ran.diagnostics.drain(..program.diagnostics().len());
            let result = run_one(&program, input, Accept, "");
            verdicts.push(ran.accepted);
            assert_eq!((result.passed, result.run), (Some(ran.accepted == Some(true)), ran));
        }
        assert!(verdicts.contains(&Some(true)) && verdicts.contains(&Some(false)), "{verdicts:?}");
    }
    let either = run_one(&guess, "a", Output, "x");
    assert!(either.passed == Some(false) && either.summary.contains("different tapes"));
}
