//! A converted machine leaves the same tape, under the renaming that was reported.

mod common;

use common::{Sample, seeded, table};
use proptest::{prelude::*, sample::select};
use turingdeck::{
    Conversion, ConvertOptions, DiagramFormat, Language, RunOptions, RunResult, Status, convert,
    diagram, parse, run,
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
    match result.language.unwrap() {
        Language::Tau => output.split_terminator(',').map(String::from).collect(),
        Language::TuringLang => output[1..output.len() - 1].chars().map(String::from).collect(),
        _ => output.chars().map(String::from).collect(),
    }
}

fn assert_same_tape(sample: &Sample, to: Language) {
    let mut machine = sample.machine(|_| {});
    let status = machine.run(MOST_STEPS);
    let conversion = converted(sample, to);
    let context = format!("{}\ninput {:?}\n{conversion:#?}", sample.source, sample.input);
    if conversion.source.is_none() {
        let message = &conversion.diagnostics.last().unwrap().message;
        return assert!(
            to == Language::Bbchallenge && message.contains("has room for"),
            "{context}"
        );
    }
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
}

/// Wildcards, missing rules, several halt states, a head inside the input, and awkward names.
fn wild_morphett() -> impl Strategy<Value = Sample> {
    const STATES: &[&str] = &["0", "H", "§\"'#", "RUN", "null", "_x", "HALT_", "*"];
    const SYMBOLS: &[&str] = &["_", "*", "#", "'", "\"", ",", "H", "é"];
    let next = prop_oneof![4 => select(STATES), 1 => select(&["halt", "halt-no"][..])];
    let rule =
        (select(STATES), select(SYMBOLS), select(SYMBOLS), select(&["l", "r", "*"][..]), next);
    (proptest::collection::vec(rule, 1..30), "[#', ]{0,3}\\*?[\"Hé]{0,3}").prop_map(
        |(rules, input)| Sample {
            language: Language::Morphett,
            source: rules
                .iter()
                .map(|(state, read, write, way, next)| {
                    format!("{state} {read} {write} {way} {next}\n")
                })
                .collect(),
            input,
        },
    )
}

/// Classes, translation and halt texts.
fn wild_tur() -> impl Strategy<Value = Sample> {
    let rule = (
        0..3,
        select(&["'_", "'2", "\"ab\"", "'.", "'D"][..]),
        select(&["'_", "'=", "\"ba\"", "'2", "*"][..]),
        select(&["L 0", "R 1", "R 2", "_ 3", "L H", "H"][..]),
    );
    (proptest::collection::vec(rule, 1..9), "[01ab ]{0,5}").prop_map(|(rules, input)| Sample {
        language: Language::Tur,
        source: rules
            .iter()
            .map(|(state, read, write, rest)| format!("{state} {read} {write} {rest}\n"))
            .collect::<String>()
            + "H 1 \"\" H 3 \"a;\" H '. _",
        input,
    })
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
        tikz.contains(r#"{\textbackslash{}input\{x\}"]\&lt<b>�}"#)
            && tikz.contains(r#"{\%$\to$", R}"#),
        "{tikz}"
    );
}
