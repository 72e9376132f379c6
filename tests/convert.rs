//! A converted machine leaves the same tapes, under the renaming that was reported, and the same verdict.

mod common;

use std::collections::HashSet;

use common::{
    Sample, seeded, table,
    wild::{wild_jflap, wild_morphett, wild_tms, wild_tur},
};
use proptest::prelude::*;
use turingdeck::{
    Conversion, ConvertOptions, DiagramFormat, Language, ParseOptions, RunOptions, RunResult,
    Status, convert, diagram, parse, run,
};

const MOST_STEPS: u64 = 35;

fn converted(sample: &Sample, to: Language) -> Conversion {
    let mut options = ConvertOptions::default();
    options.input = Some(sample.input.clone());
    convert(&sample.parsed(), to, &options)
}

fn run_converted(conversion: &Conversion, to: Language) -> RunResult {
    let mut options = RunOptions::default();
    options.input = conversion.input.clone();
    options.max_steps = Some(10_000.into());
    run(&parse(conversion.source.as_ref().unwrap(), &to.into()), &options)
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

fn assert_same_tape(sample: &Sample, to: Language) {
    let conversion = converted(sample, to);
    let context = format!("{}\ninput {:?}\n{conversion:#?}", sample.source, sample.input);
    if conversion.source.is_none() {
        let message = &conversion.diagnostics.last().unwrap().message;
        return assert!(
            (to == Language::Bbchallenge && message.contains("has room for"))
                || (sample.language == Language::Jflap && message.contains("with choice")),
            "{context}"
        );
    }
    // It is the same text, choice and all.
    if sample.language == to {
        return assert_eq!(conversion.source.as_ref(), Some(&sample.source));
    }
    let mut machine = sample.machine(|_| {});
    let status = machine.run(MOST_STEPS);
    let (before, after) = (machine.result(), run_converted(&conversion, to));
    if status != Status::Halted {
        return assert!(after.steps >= before.steps, "{context}");
    }
    let rename = |symbol: String| {
        conversion
            .renamed_symbols
            .iter()
            .find(|(old, _)| *old == symbol)
            .map_or(symbol, |(_, new)| new.clone())
    };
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
        // These have one halt state.
        (Language::Tau | Language::ScripTur | Language::TuringLang | Language::Bbchallenge, _)
            if is_lost =>
        {
            assert_eq!(after.accepted, None, "{context}");
        }
        _ => assert_eq!(after.accepted, before.accepted, "{context}"),
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn all_pairs_leave_the_same_tape(turning in table(&[-1, 1]), staying in table(&[-1, 0, 1]), leaping in table(&[-3, -1, 0, 1, 2])) {
        for &from in Language::ALL {
            let table = match from {
                Language::Bbchallenge | Language::TuringmachineIo => &turning,
                Language::ScripTur => &leaping,
                _ => &staying,
            };
            for &to in Language::ALL.iter().filter(|&&to| to != from) {
                assert_same_tape(&table.write_in(from), to);
            }
        }
    }

    #[test]
    fn what_a_target_lacks_is_made_up_for(morphett in wild_morphett(), tur in wild_tur()) {
        for &to in Language::ALL {
            assert_same_tape(&morphett, to);
            assert_same_tape(&tur, to);
        }
    }

    #[test]
    fn all_pairs_keep_the_verdict(jflap in wild_jflap(1), tms in wild_tms(1)) {
        for &from in Language::ALL {
            assert_same_tape(&jflap, from);
            assert_same_tape(&tms, from);
            let Conversion { source: Some(source), input, .. } = converted(&tms, from) else { continue };
            // The input is only ever replaced: a language that holds its own starts on a blank tape.
            let sample = Sample { language: from, source, input: input.unwrap_or_default() };
            for &to in Language::ALL {
                assert_same_tape(&sample, to);
            }
        }
    }

    #[test]
    fn several_tapes_go_both_ways((jflap, tms) in (2..=3usize).prop_flat_map(|tapes| (wild_jflap(tapes), wild_tms(tapes)))) {
        assert_same_tape(&jflap, Language::Tms);
        assert_same_tape(&tms, Language::Jflap);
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
    assert_same_tape(&sample, Language::TuringmachineIo);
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
fn states_that_are_not_reached_yet_go_between_jflap_and_tms() {
    for [read, moves] in [["a", ">"], ["a,_", ">,<"]] {
        let rules = format!("p,{read}\np,{read},{moves}\nlater,{read}\ndone,{read},{moves}");
        let source = format!("init: p\naccept: done, spare\n{rules}");
        let mut sample = Sample { language: Language::Tms, source, input: "a".into() };
        for to in [Language::Jflap, Language::Tms] {
            assert_same_tape(&sample, to);
            (sample.source, sample.language) = (converted(&sample, to).source.unwrap(), to);
        }
        for part in ["accept: done, spare\n", &format!("later,{read}\ndone,{read},{moves}")] {
            assert!(sample.source.contains(part), "{}", sample.source);
        }
    }
}

#[test]
fn elsewhere_states_that_are_never_reached_are_left_out() {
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
