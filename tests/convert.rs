//! Tests that a converted machine gives the same verdict as the original, and the same tapes apart
//! from the symbols that it reports as renamed.

mod common;

use std::collections::HashSet;

use common::{
    Sample, for_each_case, table,
    tally::Tally,
    wild::{wild_jflap, wild_morphett, wild_tms, wild_tur},
};
use proptest::prelude::*;
use turingdeck::{
    Conversion, ConvertOptions, DiagramFormat, Language, Machine, ParseOptions, RunOptions,
    RunResult, Status, convert, diagram, parse,
};

const MOST_STEPS: u64 = 35;

fn converted(sample: &Sample, to: Language) -> Conversion {
    let mut options = ConvertOptions::default();
    options.input = Some(sample.input.clone());
    convert(&sample.parsed(), to, &options)
}

fn start_converted(conversion: &Conversion, to: Language) -> Machine {
    let mut options = RunOptions::default();
    options.input = conversion.input.clone();
    options.max_steps = Some(10_000.into());
    Machine::new(&parse(conversion.source.as_ref().unwrap(), &to.into()), &options)
}

fn run_converted(conversion: &Conversion, to: Language) -> RunResult {
    let mut machine = start_converted(conversion, to);
    while machine.run_slice() == Status::Running {}
    machine.result()
}

fn symbols(result: &RunResult) -> Vec<String> {
    let output = result.output.as_deref().unwrap();
    let output = &*result.tapes.as_ref().map_or(output.into(), |tapes| tapes.join("\n"));
    match result.language.unwrap() {
        Language::Tau => output.split_terminator(',').map(String::from).collect(),
        Language::TuringLang => output[1..output.len() - 1].chars().map(String::from).collect(),
        _ => output.chars().map(String::from).collect(),
    }
}

/// How much of a conversion [`compare`] was able to check.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Checked {
    /// The conversion was refused, for a reason that the two languages allow.
    Refusal,
    /// The original did not halt within [`MOST_STEPS`], so only the start of the run was compared.
    StartOfRun,
    /// Both machines halted, and their tapes and verdicts were compared.
    WholeRun,
}

/// Converts `sample` to another language, and asserts that the new machine does the same.
fn compare(sample: &Sample, to: Language) -> Checked {
    let conversion = converted(sample, to);
    let context = format!("{}\ninput {:?}\n{conversion:#?}", sample.source, sample.input);
    if conversion.source.is_none() {
        let message = &conversion.diagnostics.last().unwrap().message;
        assert!(
            (to == Language::Bbchallenge && message.contains("has room for"))
                || (sample.language == Language::Jflap && message.contains("with choice")),
            "{context}"
        );
        return Checked::Refusal;
    }
    let mut machine = sample.machine(|_| {});
    let status = machine.run(MOST_STEPS);
    let (before, after) = (machine.result(), run_converted(&conversion, to));
    let rename = |symbol: String| {
        conversion
            .renamed_symbols
            .iter()
            .find(|(old, _)| *old == symbol)
            .map_or(symbol, |(_, new)| new.clone())
    };
    if status != Status::Halted {
        assert!(after.steps >= before.steps, "{context}");
        if conversion.same_steps {
            let mut new_machine = start_converted(&conversion, to);
            new_machine.run(MOST_STEPS);
            let cells = |machine: &Machine| machine.tapes(4).into_iter().flat_map(|it| it.cells);
            let expected: Vec<_> = cells(&machine).map(rename).collect();
            assert_eq!(cells(&new_machine).collect::<Vec<_>>(), expected, "{context}");
        }
        return Checked::StartOfRun;
    }
    assert_eq!(after.status, Status::Halted, "{context}");
    assert_eq!(
        symbols(&after),
        symbols(&before).into_iter().map(rename).collect::<Vec<_>>(),
        "{context}"
    );
    assert!(after.steps == before.steps || !conversion.same_steps, "{context}");
    let is_lost = conversion.notes.iter().any(|note| note.contains("whether it accepts"));
    match (to, before.accepted) {
        (Language::Jflap | Language::Tms, None) => assert!(after.accepted.is_some(), "{context}"),
        // These languages have one halt state, so a conversion may lose the verdict if it says so.
        (Language::Tau | Language::ScripTur | Language::TuringLang | Language::Bbchallenge, _)
            if is_lost =>
        {
            assert_eq!(after.accepted, None, "{context}");
        }
        _ => assert_eq!(after.accepted, before.accepted, "{context}"),
    }
    Checked::WholeRun
}

/// Compares conversions, and counts how much was checked for each pair of languages.
#[derive(Default)]
struct Comparisons {
    converted: Tally,
    halted: Tally,
}

impl Comparisons {
    fn compare(&self, sample: &Sample, to: Language) -> Checked {
        let checked = compare(sample, to);
        let pair = format!("{} to {to}", sample.language);
        self.converted.record(&pair, checked != Checked::Refusal);
        self.halted.record(&pair, checked == Checked::WholeRun);
        checked
    }

    /// Converts `sample` to every language. `may_be_refused` says for which targets a refusal can
    /// be right.
    fn compare_all(&self, sample: &Sample, may_be_refused: impl Fn(Language) -> bool) {
        for &to in Language::ALL {
            if to == sample.language {
                // A program converts to its own language unchanged, even if it has choice.
                assert_eq!(converted(sample, to).source.as_ref(), Some(&sample.source));
            } else if self.compare(sample, to) == Checked::Refusal {
                assert!(may_be_refused(to), "to {to}: {sample:#?}");
            }
        }
    }

    /// Fails unless these percentages of the samples were converted, and were compared up to their
    /// halt, for every pair of languages.
    #[track_caller]
    fn assert_at_least(&self, converted: usize, halted: usize) {
        self.converted.assert_at_least(converted);
        self.halted.assert_at_least(halted);
    }
}

/// Whether a conversion to this language may be refused for having too many states or symbols.
fn is_small(to: Language) -> bool {
    to == Language::Bbchallenge
}

#[test]
fn all_pairs_leave_the_same_tape() {
    let tables = (table(&[-1, 1]), table(&[-1, 0, 1]), table(&[-3, -1, 0, 1, 2]));
    let comparisons = Comparisons::default();
    for_each_case(60, tables, |(unit_moves, with_stays, with_long_moves)| {
        for &from in Language::ALL {
            let table = match from {
                Language::Bbchallenge | Language::TuringmachineIo => &unit_moves,
                Language::ScripTur => &with_long_moves,
                _ => &with_stays,
            };
            // Five states still fit into bbchallenge when stays are split up. Long moves need more.
            let may_be_refused = |to| from == Language::ScripTur && is_small(to);
            comparisons.compare_all(&table.write_in(from), may_be_refused);
        }
    });
    // Few random tables halt soon.
    comparisons.assert_at_least(80, 3);
}

#[test]
fn features_that_the_target_lacks_are_rewritten() {
    let comparisons = Comparisons::default();
    for_each_case(60, (wild_morphett(), wild_tur()), |(morphett, tur)| {
        comparisons.compare_all(&morphett, is_small);
        comparisons.compare_all(&tur, is_small);
    });
    comparisons.assert_at_least(80, 50);
}

#[test]
fn all_pairs_keep_the_verdict() {
    let (direct, onward) = (Comparisons::default(), Comparisons::default());
    for_each_case(60, (wild_jflap(1), wild_tms(1)), |(jflap, tms)| {
        // A few of the JFLAP samples have choice, which no target takes.
        direct.compare_all(&jflap, |_| true);
        direct.compare_all(&tms, is_small);
        for &from in Language::ALL {
            // Four states and four symbols fit into every language.
            let Conversion { source, input, .. } = converted(&tms, from);
            // A sample's input replaces the tape in its text. So where the converted program holds
            // its own tape, the second conversion is compared on a blank tape.
            let input = input.unwrap_or_default();
            onward
                .compare_all(&Sample { language: from, source: source.unwrap(), input }, is_small);
        }
    });
    direct.assert_at_least(60, 15);
    onward.assert_at_least(80, 50);
}

#[test]
fn several_tapes_go_both_ways() {
    let samples = (2..=3usize).prop_flat_map(|tapes| (wild_jflap(tapes), wild_tms(tapes)));
    let comparisons = Comparisons::default();
    for_each_case(60, samples, |(jflap, tms)| {
        comparisons.compare(&jflap, Language::Tms);
        comparisons.compare(&tms, Language::Jflap);
    });
    comparisons.assert_at_least(60, 50);
}

#[test]
fn tau_keeps_a_verdict_that_every_halt_shares() {
    for (halt, accepted) in [("halt-accept", true), ("halt-reject", false)] {
        let source = format!("0 * * r {halt}");
        let sample = Sample { language: Language::Morphett, source, input: "a".into() };
        let result = run_converted(&converted(&sample, Language::Tau), Language::Tau);
        assert_eq!(result.accepted, Some(accepted));
    }
}

#[test]
fn the_4_state_beaver_takes_107_steps_in_every_language() {
    let beaver = parse("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", &Default::default());
    for &to in Language::ALL {
        let conversion = convert(&beaver, to, &ConvertOptions::default());
        let result = run_converted(&conversion, to);
        assert_eq!(
            (result.status, result.steps, result.diagnostics),
            (Status::Halted, 107.into(), vec![])
        );
        assert!(conversion.same_steps);
        assert_eq!(parse(&conversion.source.unwrap(), &Default::default()).language(), Some(to));
    }
}

#[test]
fn what_cannot_be_expressed_is_refused_at_its_place() {
    for (language, source, line, words) in [
        (Language::Tur, "0 a a R 0\n0 b ', R 0", 2, "the stack"),
        (Language::Tur, "0 a a D 0", 1, "two-dimensional"),
        (Language::TuringLang, "TAPE [0]\ns 00XH INIT\nRUN\nRUN", 4, "second `RUN`"),
        (Language::ScripTur, "(0,0,1,2)\n(0,1,4611686018427387904,1)", 2, "size limit"),
        (
            Language::Tms,
            "init: s\naccept: s\ns,a,a\ns,a,a,>,>",
            3,
            "has 2 tapes, and tau has only one",
        ),
        (Language::Jflap, include_str!("../examples/jflap/twice.jff"), 23, "with choice"),
    ] {
        let conversion =
            convert(&parse(source, &language.into()), Language::Tau, &ConvertOptions::default());
        let error = conversion.diagnostics.last().unwrap();
        assert!(
            conversion.source.is_none() && error.line == line && error.message.contains(words),
            "{conversion:?}"
        );
    }
}

#[test]
fn names_are_kept_and_every_change_is_reported() {
    let sample = Sample {
        language: Language::Morphett,
        source: "0 a * * look-back\nlook-back a % l halt-yes\nlook-back _ _ r halt-no".into(),
        input: "a".into(),
    };
    let conversion = converted(&sample, Language::TuringmachineIo);
    assert!(
        conversion
            .source
            .unwrap()
            .contains("  look-back:\n    ' ': {R: halt-no}\n    a:   {write: '%', L: halt-yes}\n")
    );
    assert!(
        !conversion.same_steps
            && conversion.notes[0].contains("no stay")
            && conversion.renamed_states.is_empty()
    );
    assert_eq!(
        converted(&sample, Language::ScripTur).notes,
        [
            "there is one halt state in ScripTur, so `halt-yes` and `halt-no` can no longer be told apart",
            "state `halt-yes` is now `0`",
            "state `halt-no` is now `0`",
            "state `0` is now `1`",
            "state `look-back` is now `2`",
            "run it with the input `a`",
        ]
    );
}

#[test]
fn turingmachine_io_gets_no_symbol_that_its_site_rejects() {
    let sample = Sample {
        language: Language::Morphett,
        source: "0 🐑 🐐 r 0\n0 é 𝟘 r halt".into(),
        input: "🐑é".into(),
    };
    let conversion = converted(&sample, Language::TuringmachineIo);
    assert!(conversion.source.unwrap().chars().all(|c| c.len_utf16() == 1));
    assert_eq!(conversion.renamed_symbols.len(), 3);
    assert_eq!(compare(&sample, Language::TuringmachineIo), Checked::WholeRun);
}

#[test]
fn jflap_gets_no_symbol_on_which_it_fails() {
    let sample = Sample {
        language: Language::Morphett,
        source: "0 🐑 } r 0\n0 é { r halt".into(),
        input: "🐑é".into(),
    };
    let conversion = converted(&sample, Language::Jflap);
    assert!(conversion.source.unwrap().chars().all(|c| c.len_utf16() == 1 && c != '}'));
    assert_eq!(conversion.renamed_symbols.len(), 2);
    assert_eq!(compare(&sample, Language::Jflap), Checked::WholeRun);
}

#[test]
fn morphetts_variants_are_refused_only_where_they_matter() {
    let refusal = |source, configure: fn(&mut ParseOptions)| {
        let mut options = ParseOptions::from(Language::Morphett);
        configure(&mut options);
        let mut conversion =
            convert(&parse(source, &options), Language::Jflap, &ConvertOptions::default());
        conversion.diagnostics.pop().map(|error| error.message)
    };
    assert!(refusal("0 a b l 0", |options| options.one_way = true).unwrap().contains("one-way"));
    for (source, forks) in [
        ("0 a b r 0\n0 a c r 0", true),
        ("0 a b r 0\n* * c r 0\n* * d r 0", true),
        ("0 a b r 0\n0 * c r 0", false),
        ("0 a a r 0\n0 a * r *", false),
        ("0 a b r 0\n* a c r 0\n* a d r 0", false),
    ] {
        let message = refusal(source, |options| options.nondeterministic = true);
        assert_eq!(message.is_some_and(|message| message.contains("choice")), forks, "{source}");
    }
}

#[test]
fn unreachable_states_are_kept_between_jflap_and_tms() {
    for [read, moves] in [["a", ">"], ["a,_", ">,<"]] {
        let rules = format!("p,{read}\np,{read},{moves}\nlater,{read}\ndone,{read},{moves}");
        let source = format!("init: p\naccept: done, spare\n{rules}");
        let mut sample = Sample { language: Language::Tms, source, input: "a".into() };
        for to in [Language::Jflap, Language::Tms] {
            assert_eq!(compare(&sample, to), Checked::WholeRun);
            (sample.source, sample.language) = (converted(&sample, to).source.unwrap(), to);
        }
        for part in ["accept: done, spare\n", &format!("later,{read}\ndone,{read},{moves}")] {
            assert!(sample.source.contains(part), "{}", sample.source);
        }
    }
}

#[test]
fn other_conversions_leave_out_unreachable_states() {
    let source = "0 a b r halt\nlater a b r 0".into();
    let pruned = converted(
        &Sample { language: Language::Morphett, source, input: "a".into() },
        Language::Tur,
    );
    assert!(!pruned.source.unwrap().contains("later"));
    assert_eq!(pruned.notes[0], "states that are never reached are left out: `later`");
}

#[test]
fn a_jflap_file_has_states_that_lie_apart() {
    let mirror = parse(include_str!("../examples/tms/mirror.tms"), &Language::Tms.into());
    let text = convert(&mirror, Language::Jflap, &ConvertOptions::default()).source.unwrap();
    let states = text.lines().filter(|line| line.contains("<state "));
    let places: HashSet<_> =
        states.map(|line| &line[line.find("<x>").unwrap()..line.find("</y>").unwrap()]).collect();
    assert!(places.len() == 4 && !text.contains("<block"), "{text}");
}

#[test]
fn diagrams_show_each_tape_and_ring_what_accepts() {
    let program = parse("init: s\naccept: s\ns,a,_\nt,b,_,>,<", &Language::Tms.into());
    let [dot, tikz] =
        [DiagramFormat::Dot, DiagramFormat::Tikz].map(|format| diagram(&program, format).unwrap());
    for line in [r#"s0 [label="s", shape=doublecircle]"#, r#"s1 [label="t"]"#, "a→b, R | □→L"]
    {
        assert!(dot.contains(line), "{dot}");
    }
    assert_eq!(tikz.matches("accepting").count(), 1);
}

#[test]
fn the_padding_is_as_asked() {
    let mut options = ConvertOptions::default();
    options.padding = Some(3);
    let conversion =
        convert(&parse("1RA1RA", &Language::Bbchallenge.into()), Language::TuringLang, &options);
    let result = run_converted(&conversion, Language::TuringLang);
    assert_eq!((result.status, result.steps), (Status::Error, 4.into()));
}

#[test]
fn names_stay_text_in_dot_and_tikz() {
    let program = parse("0 % \" r \\input{x}\"]&lt<b>\x1b", &Language::Morphett.into());
    let [dot, tikz] =
        [DiagramFormat::Dot, DiagramFormat::Tikz].map(|format| diagram(&program, format).unwrap());
    assert!(
        dot.contains(r#"[label="\\input{x}\"]&amp;lt<b>�", shape=doublecircle]"#)
            && dot.contains(r#"[label="%→\", R"]"#),
        "{dot}"
    );
    assert!(
        tikz.contains(r#"{\textbackslash{}input\{x\}"]\&lt<b>\codepoint{001B}}"#)
            && tikz.contains(r#"{\%$\to$", R}"#),
        "{tikz}"
    );
}
