//! Tests that exceeding a size or memory limit gives a clear error.

use turingdeck::{Language, Link, RunOptions, RunResult, Status, decode, parse, run};

fn run_plain(language: Language, source: &str, input: Option<String>) -> RunResult {
    let mut options = RunOptions::default();
    (options.input, options.plain, options.no_output) = (input, true, true);
    run(&parse(source, &language.into()), &options)
}

#[track_caller]
fn assert_refused(language: Language, source: &str, input: Option<String>, words: &str) {
    let result = run_plain(language, source, input);
    assert!(result.status == Status::Error && result.reason.contains(words), "{result:?}");
    let has_hints = result.diagnostics.iter().all(|diagnostic| diagnostic.hint.is_some());
    assert!(!result.diagnostics.is_empty() && has_hints, "{result:?}");
}

fn distinct_characters(count: usize) -> Option<String> {
    Some(('\u{10000}'..).take(count).collect())
}

#[test]
fn source_input_and_file_size() {
    assert_refused(Language::Tur, &" ".repeat((8 << 20) + 1), None, "program is too large");
    assert_refused(Language::Tur, "", Some(" ".repeat((8 << 20) + 1)), "input is too large");
    assert!(decode(&vec![b' '; 17 << 20]).unwrap_err().to_string().contains("too large"));
}

#[test]
fn symbols_and_table_size() {
    assert_refused(Language::Tur, "0 a a R 0", distinct_characters(70_000), "too many symbols");
    let states: String = (0..100).map(|state| format!("{state} * * r {}\n", state + 1)).collect();
    assert_refused(Language::Morphett, &states, distinct_characters(60_000), "states times");
}

#[test]
fn a_range_over_all_of_unicode() {
    let upper =
        run(&parse("0 \"!-\u{10ffff}\" x R 0", &Language::Tur.into()), &RunOptions::default());
    assert_eq!(upper.status, Status::Halted);
    assert_refused(
        Language::Tur,
        "0 \" -\u{10fffe}\" \"!-\u{10ffff}\" R 0",
        None,
        "too many symbols",
    );
}

#[test]
fn yaml_nesting_and_aliases() {
    assert_refused(Language::TuringmachineIo, &"- ".repeat(100_000), None, "levels of nesting");
    assert_refused(Language::TuringmachineIo, &"[".repeat(100_000), None, "limit");
    let doubling: String =
        (1..60).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
    assert_refused(Language::TuringmachineIo, &format!("a0: &a0 x\n{doubling}"), None, "aliases");
    assert_refused(Language::TuringmachineIo, "table: &a [*a]", None, "aliases");
    let long_text = format!("a: &a {}\nb: [{}]", "x".repeat(100_000), "*a, ".repeat(1000));
    assert_refused(Language::TuringmachineIo, &long_text, None, "aliases");
}

#[test]
fn a_link_that_inflates() {
    let mut link = Link::default();
    link.source = " ".repeat(17 << 20);
    assert!(Link::from_url(&link.to_fragment()).unwrap_err().to_string().contains("too large"));
}

#[test]
fn the_hint_for_a_full_tape_mentions_a_number_only_if_a_long_move_filled_it() {
    let hint = |language, source| run_plain(language, source, None).diagnostics.pop()?.hint;
    assert!(hint(Language::ScripTur, "(0, 65, 1000000000000, 1)").unwrap().contains("number"));
    assert!(hint(Language::Tur, "0 '_ x R 1  1 '_ x D 0").unwrap().contains("writes for ever"));
}

#[test]
fn tape_and_stack_memory() {
    assert_refused(Language::TuringLang, "ELONGATE R 0 99999999999", None, "memory limit");
    assert_refused(Language::ScripTur, "(0, 65, 1000000000000, 1)", None, "memory limit");
    assert_refused(Language::ScripTur, "(0, 0, 4611686018427387904, 1)", None, "2^62 cells");
    assert_refused(Language::Tur, "0 '_ x R 1  1 '_ x D 0", None, "tape would pass");
    assert_refused(Language::Tur, "0 '_ ', _ 0", None, "stack would pass");
    assert_refused(Language::Tur, "0 '_ x R 0", None, "tape would pass");
}

#[test]
fn a_script_cannot_copy_or_print_without_end() {
    let long_tape = "TAPE [0]\nELONGATE R 1 30000000\n";
    assert_refused(
        Language::TuringLang,
        &(long_tape.to_owned() + &"CUT x\n".repeat(100)),
        None,
        "cells copied",
    );
    assert_refused(
        Language::TuringLang,
        &(long_tape.to_owned() + &"READ\n".repeat(3)),
        None,
        "output would pass",
    );
}

#[test]
fn a_count_has_at_most_100_000_digits() {
    assert!("1e99999".parse::<turingdeck::Count>().is_ok());
    assert!("9999999999999999E99999".parse::<turingdeck::Count>().is_err());
    assert!("1e100000".parse::<turingdeck::Count>().is_err());
}

#[test]
fn ten_thousand_errors_are_cut_to_a_list() {
    let diagnostics =
        run_plain(Language::ScripTur, &"(0, 0, 0, -2)\n".repeat(10_000), None).diagnostics;
    assert_eq!(
        (diagnostics.len(), &*diagnostics[200].message),
        (201, "9800 more errors are not shown")
    );
}

#[test]
fn tapes_share_the_memory() {
    let source = "init: p\naccept: q\np,_,_\np,a,b,>,<";
    let result = run_plain(Language::Tms, source, None);
    assert!(result.reason.contains("tapes together would pass the memory limit"), "{result:?}");
    assert!((1 << 23..=1 << 24).contains(&result.steps.to_u64().unwrap()), "{}", result.steps);
}

#[test]
fn the_table_of_several_tapes() {
    let rules = (0..40).map(|state| format!("{state},a,a\n{},a,a,>,>\n", state + 1));
    let source = rules.collect::<String>() + "init: 0\naccept: 40";
    assert_refused(Language::Tms, &source, distinct_characters(60_000), "table would pass");
}

/// Builds a JFLAP file with building blocks nested `levels` deep, in which each block contains the
/// next one `uses` times.
fn nested_blocks(levels: usize, uses: usize) -> String {
    let level = |level: usize| {
        let block = |id: usize| {
            let (read, initial) =
                (char::from(b'A' + (level % 60) as u8), if id == 0 { "<initial/>" } else { "" });
            format!(
                "<block id='{id}'><tag>b{}</tag>{initial}</block>
                <transition><from>{id}</from><to>{}</to><read>{read}</read></transition>",
                level + 1,
                (id + 1) % uses
            )
        };
        format!("<b{level}>{}</b{level}>", (0..uses).map(block).collect::<String>())
    };
    let inner: String = (0..levels).map(level).collect();
    format!(
        "<structure><type>turing</type><block id='0'><tag>b0</tag><initial/></block>{inner}</structure>"
    )
}

#[test]
fn xml_and_building_blocks() {
    assert_refused(Language::Jflap, &"<structure>".repeat(1000), None, "XML nests deeper");
    assert_refused(Language::Jflap, &nested_blocks(1000, 1), None, "blocks nest deeper");
    assert_refused(Language::Jflap, &nested_blocks(40, 2), None, "blocks expand to more than");
    // These blocks have no transitions, so this checks that the copies of their states count
    // towards the limit too.
    let uses: String =
        (1..5000).map(|id| format!("<block id='{id}'><tag>b0</tag></block>")).collect();
    let chain: String = (0..60)
        .map(|level| {
            format!(
                "<b{level}><block id='0'><tag>b{}</tag><initial/></block></b{level}>",
                level + 1
            )
        })
        .collect();
    let many_uses = format!(
        "<structure><type>turing</type><state id='0'><initial/></state>{uses}{chain}</structure>"
    );
    assert_refused(Language::Jflap, &many_uses, None, "blocks expand to more than");
    assert!(parse(&nested_blocks(8, 2), &Language::Jflap.into()).is_ok());
}

#[test]
fn a_thousand_tapes_in_tms() {
    let [blanks, moves] = [",_", ",>"].map(|field| field.repeat(1000));
    let source = format!("init: s\naccept: s\ns{blanks}\ns{blanks}{moves}");
    assert_refused(Language::Tms, &source, None, "has 1000 tapes");
}

#[test]
fn wildcards_and_variables_in_a_conversion() {
    let refusal = |tapes: usize, parts: Vec<String>, input: String| {
        let transitions: String = (0..).zip(parts).map(|(from, parts)| {
            format!("<state id='{}'/><transition><from>{from}</from><to>{}</to>{parts}</transition>", from + 1, from + 1)
        }).collect();
        let source = format!(
            "<structure><type>turing</type><tapes>{tapes}</tapes><state id='0'><initial/></state>{transitions}</structure>"
        );
        let mut options = turingdeck::ConvertOptions::default();
        options.input = Some(input);
        let conversion =
            turingdeck::convert(&parse(&source, &Language::Jflap.into()), Language::Tms, &options);
        conversion.diagnostics.last().unwrap().message.clone()
    };
    let anything = (1..=5).map(|tape| format!("<read tape='{tape}'>~</read>")).collect();
    let input = (distinct_characters(100).unwrap() + "\n").repeat(5);
    assert!(refusal(5, vec![anything], input).contains("size limit"));
    let stores = ('a'..='z').map(|letter| format!("<read>0,1}}{letter}</read>"));
    let writes = ('a'..='z').map(|letter| format!("<write>{letter}</write>"));
    assert!(refusal(1, stores.chain(writes).collect(), "01".into()).contains("size limit"));
}

#[test]
fn errors_past_the_list_are_only_counted() {
    let diagnostics = run_plain(Language::ScripTur, &"(a)".repeat(100_000), None).diagnostics;
    assert!(diagnostics[200].message.ends_with("more errors are not shown"));
}

/// Programs in which a fix would repeat a name of `length` characters many times.
fn programs_with_a_name(length: usize) -> [(Language, String); 6] {
    let (long, zeros) = ("x".repeat(length), "0".repeat(length));
    let symbols: String = (0..200).map(|number| format!(", a{number}")).collect();
    let tau =
        |states: &str| format!("symbols = a{symbols}\nstart = s\nend = {long}\n---\n{states}");
    [
        (Language::Tau, tau("s {}")),
        (Language::Tau, tau("s { _ = a, R, elsewhere }")),
        (Language::Tau, tau(&format!("s {{ a{symbols} = a, R, {long} }}"))),
        (Language::Tau, tau(&format!("s {{ {} }}", "a = a, R, halt\n".repeat(100)))),
        (Language::TuringLang, format!("ALPHABET [0{long}]\ns 00Rt INIT\nRUN\nREAD")),
        (
            Language::Jflap,
            format!(
                "<structure><type>turing</type><state name='a' id='{zeros}'><initial/></state>{}</structure>",
                "<transition><from>a</from><to>a</to></transition>".repeat(100)
            ),
        ),
    ]
}

#[test]
fn a_fix_does_not_multiply_a_long_name() {
    // A fix may be left out for a long name, so first make sure that a short name gets one.
    for (language, source) in programs_with_a_name(4) {
        let parsed = parse(&source, &language.into());
        assert!(parsed.diagnostics().iter().any(|found| found.fix.is_some()), "{source}");
    }
    for (language, source) in programs_with_a_name(20_000) {
        let parsed = parse(&source, &language.into());
        assert!(!parsed.diagnostics().is_empty());
        for fix in parsed.diagnostics().iter().filter_map(|found| found.fix.as_ref()) {
            assert!(fix.apply(&source).len() < 2 * source.len(), "{language}: {}", fix.title);
        }
    }
}
