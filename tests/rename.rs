//! Tests that a rename either leaves every run the same or is refused with a reason.

mod common;

use std::fs;

use common::{
    Sample, for_each_case, rich_tur, table,
    tally::Tally,
    wild::{wild_jflap, wild_morphett, wild_tms, wild_tur},
};
use proptest::{prelude::*, sample::Index};
use turingdeck::{
    Language::{self, *},
    Machine, ParseOptions, RunOptions, parse,
    unstable::{Name, NameKind, Outline, Renamed},
};

/// New names that have a special meaning, or need quotes, in at least one language.
const AWKWARD: &[&str] = &[
    "z",
    "0",
    "7",
    "H",
    "L",
    "é",
    "😀",
    " ",
    "_",
    "*",
    "#",
    ";",
    ",",
    ":",
    "'",
    "\"",
    "\\",
    "-",
    "~",
    "!",
    "<",
    "&",
    "[",
    "}",
    "HALT",
    "halt2",
    "accepted",
    "no-reject",
    "RUN",
    "INIT",
    "null",
    "010",
    "a b",
    "a'b",
    "a: b",
    "x//y",
    "init",
    "<<",
    "write",
    "\"q\"",
    "'.",
    "fresh",
];

/// Lists each state and symbol of a program once, with the offset of its first use.
fn names(outline: &Outline) -> Vec<(usize, Name)> {
    let found = (0..outline.text().len()).filter_map(|at| Some((at, outline.name_at(at)?)));
    found.filter(|(at, name)| name.uses[0].start == *at).collect()
}

fn outline_of(sample: &Sample) -> Outline {
    Outline::new(&sample.source, &sample.language.into())
}

/// Renames the name at `offset`, and asserts that the old and the new machine agree at every step.
/// Returns the renamed sample, or the reason why the rename was refused.
fn rename_and_compare(sample: &Sample, offset: usize, new: &str) -> Result<Sample, String> {
    let outline = outline_of(sample);
    let name = outline.name_at(offset).unwrap();
    let renamed = outline
        .rename(offset, new, std::slice::from_ref(&sample.input))
        .map_err(|error| error.to_string())?;
    let changed = Sample { source: renamed.source, input: renamed.tapes[0].clone(), ..*sample };
    let context = format!("{name:?} to {new:?}\n{sample:#?}\n{changed:#?}");
    let shown = |name: &str| match name.parse() {
        Ok(code) if sample.language == ScripTur => char::from_u32(code).unwrap().to_string(),
        _ => name.into(),
    };
    let (old, new) = (shown(&name.text), shown(new));
    let cell = |cell: &String| {
        if name.kind == NameKind::Symbol && *cell == old { new.clone() } else { cell.clone() }
    };
    // A JFLAP sample may be nondeterministic, and then each step can double the work of the search.
    let steps: u64 = if sample.language == Jflap { 8 } else { 40 };
    let limit = |options: &mut RunOptions| options.max_steps = Some(steps.into());
    let (mut before, mut after) = (sample.machine(limit), changed.machine(limit));
    for _ in 0..steps {
        for (one, other) in before.tapes(12).iter().zip(after.tapes(12)) {
            assert_eq!(one.cells.iter().map(cell).collect::<Vec<_>>(), other.cells, "{context}");
        }
        if let Some((one, other)) = before.state().zip(after.state()) {
            assert!(renamed.states.contains(&(one.into(), other.into())), "{context}");
        }
        assert_eq!(before.step(), after.step(), "{context}");
    }
    let outcome = |machine: &Machine| {
        let result = machine.result();
        (result.steps, result.accepted, result.non_blank)
    };
    assert_eq!(outcome(&before), outcome(&after), "{context}");
    Ok(changed)
}

/// The kinds of names that a language lets the user change.
fn renamable_kinds(language: Language) -> &'static [NameKind] {
    match language {
        Bbchallenge => &[],
        ScripTur => &[NameKind::Symbol],
        _ => &[NameKind::State, NameKind::Symbol],
    }
}

/// The only reason for which a rename of `name` to an unused, ordinary name may be refused.
/// `None` if that rename must succeed.
fn allowed_refusal(language: Language, name: &Name) -> Option<&'static str> {
    match (language, name.kind, &*name.text) {
        (Tur | Morphett, NameKind::State, "0") => Some("the state in which the run starts"),
        (TuringLang, NameKind::State, "H") => Some("the halt state"),
        (ScripTur, NameKind::State, _) => Some("the number of its line"),
        (Tur, NameKind::Symbol, " ")
        | (ScripTur, NameKind::Symbol, "0")
        | (Morphett | Tms, NameKind::Symbol, "_") => Some("the blank"),
        _ => None,
    }
}

/// Renames every name of `sample` in turn to an unused, ordinary name. Asserts that the new name
/// replaces the old one, or that the refusal is the one that [`allowed_refusal`] gives.
fn rename_every_name(sample: &Sample) {
    let sorted = |mut names: Vec<(bool, String)>| {
        names.sort();
        names
    };
    let entry = |name: &Name, text: &str| (name.kind == NameKind::State, text.to_owned());
    let before = names(&outline_of(sample));
    for (offset, name) in &before {
        // A state keeps its name as a prefix, because `halt` or `accept` in it can have a meaning.
        let new = match name.kind {
            NameKind::State => format!("{}z", name.text),
            NameKind::Symbol if sample.language == ScripTur => "1046".into(),
            NameKind::Symbol => "Ж".into(),
        };
        let context = format!("{name:?} to {new:?} in {sample:#?}");
        match rename_and_compare(sample, *offset, &new) {
            Ok(changed) => {
                let expected = before
                    .iter()
                    .map(|(at, it)| entry(it, if at == offset { &new } else { &it.text }));
                let after = names(&outline_of(&changed));
                let found = after.iter().map(|(_, it)| entry(it, &it.text));
                assert_eq!(sorted(found.collect()), sorted(expected.collect()), "{context}");
            }
            Err(reason) => {
                let allowed = allowed_refusal(sample.language, name);
                assert!(allowed.is_some_and(|words| reason.contains(words)), "{reason}: {context}");
            }
        }
    }
}

/// Renames some names of each kind to [`AWKWARD`] names. Many of these renames are rightly
/// refused, so `tally` records how many changed the program.
fn try_awkward_names(sample: &Sample, picks: &[(Index, Index)], tally: &Tally) {
    for &kind in renamable_kinds(sample.language) {
        let mut names = names(&outline_of(sample));
        names.retain(|(_, name)| name.kind == kind);
        for (old, new) in picks {
            let is_changed = !names.is_empty()
                && rename_and_compare(sample, old.get(&names).0, new.get::<&str>(AWKWARD))
                    .is_ok_and(|changed| changed.source != sample.source);
            tally.record(format!("{} {kind:?}", sample.language), is_changed);
        }
    }
}

#[test]
fn every_name_can_be_renamed_and_the_run_stays() {
    let tally = Tally::default();
    for_each_case(24, (table(&[-1, 1]), any::<[(Index, Index); 8]>()), |(table, picks)| {
        for &language in Language::ALL.iter().filter(|&&language| language != Bbchallenge) {
            let sample = table.write_in(language);
            rename_every_name(&sample);
            try_awkward_names(&sample, &picks, &tally);
        }
    });
    tally.assert_at_least(10);
}

#[test]
fn wild_programs_run_the_same() {
    let samples = (
        wild_morphett(),
        wild_tur(),
        rich_tur(),
        wild_tms(1),
        wild_tms(2),
        wild_jflap(1),
        wild_jflap(2),
    );
    let tally = Tally::default();
    for_each_case(24, (samples, any::<[(Index, Index); 8]>()), |(samples, picks)| {
        for sample in <[Sample; 7]>::from(samples) {
            rename_every_name(&sample);
            try_awkward_names(&sample, &picks, &tally);
        }
    });
    tally.assert_at_least(10);
}

#[test]
fn an_example_changes_only_where_the_name_is() {
    let (tally, mut total) = (Tally::default(), 0);
    for &language in Language::ALL {
        for file in fs::read_dir(format!("examples/{language}")).unwrap() {
            let source = fs::read_to_string(file.unwrap().path()).unwrap();
            let options = ParseOptions::default();
            let outline = Outline::new(&source, &options);
            let mut renames = 0;
            for (at, name) in names(&outline) {
                let Ok(there) = outline.rename(at, "Ж", &[]) else { continue };
                let first = there.edits[0].0.start;
                let at = first + there.source[first..].find('Ж').unwrap_or(0);
                let back =
                    Outline::new(&there.source, &options).rename(at, &name.text, &[]).unwrap();
                let unquoted = |text: &str| text.replace(['\'', '"'], "");
                assert_eq!(unquoted(&back.source), unquoted(&source), "{name:?}");
                assert!(parse(&there.source, &options).is_ok());
                renames += 1;
            }
            if !renamable_kinds(language).is_empty() {
                tally.record(language, renames > 0);
            }
            total += renames;
        }
    }
    assert!(total > 150, "{total}");
    // An example may have no name to change, if it uses only built-in names and classes.
    tally.assert_at_least(75);
}

/// Outlines a program in which `‸` shows the cursor. Also returns the cursor's offset.
fn outline(marked: &str, options: impl Into<ParseOptions>) -> (Outline, usize) {
    (Outline::new(&marked.replace('‸', ""), &options.into()), marked.find('‸').unwrap())
}

fn rename(language: Language, marked: &str, new: &str, tapes: &[&str]) -> Result<Renamed, String> {
    let (outline, at) = outline(marked, language);
    let tapes: Vec<_> = tapes.iter().map(|&tape| tape.into()).collect();
    outline.rename(at, new, &tapes).map_err(|error| error.to_string())
}

fn yaml(rest: &str) -> String {
    format!("blank: ' '\nstart state: s\n{rest}")
}

fn jflap(automaton: &str) -> String {
    format!("<structure><type>turing</type>{automaton}</structure>")
}

#[test]
fn only_the_name_changes_and_it_is_quoted_as_needed() {
    let check = |language, marked: &str, new, expected: &str| {
        assert_eq!(rename(language, marked, new, &[]).map(|it| it.source).as_deref(), Ok(expected));
    };
    check(Tur, "0 a a R ‸a a a b R 'a", "go on", "0 a a R \"go on\" \"go on\" a b R 'a");
    check(Tur, "0aaR‸'b \"b\"aaR0 H'b\"b\"", "'", "0aaR'' ''aaR0 H''\"b\"");
    check(
        Tur,
        "0 ‸x \"x\" R 0 0 \"xa-c\" 'x R 0 H0\"ox\"",
        "-",
        "0 - - R 0 0 \"\\-a-c\" 'x R 0 H0\"o-\"",
    );
    check(Tur, "0 ‸a b R 0 0 'l '= R 0", "z", "0 z b R 0 0 'l '= R 0");
    check(
        Tau,
        "symbols = R\nstart = R‸ # R\n---\nR { R = R, R, R }",
        "not_rejected",
        "symbols = R\nstart = not_rejected # R\n---\nnot_rejected { R = R, R, not_rejected }",
    );
    check(ScripTur, "(‸97, +097, 97, 1)", "b", "(98, 98, 97, 1)");
    check(ScripTur, "(‸97, 97, 1, 1)", "5", "(5, 5, 1, 1)");
    check(TuringLang, "‸a 00Ra INIT\nWIPE\na 00Ra", "b", "b 00Rb INIT\nWIPE\na 00Ra");
    check(
        TuringLang,
        "ALPHABET [0R]\nTAPE [R0R]\nR ‸RRRR INIT\nRUN\nCUT R",
        "x",
        "ALPHABET [0x]\nTAPE [x0x]\nR xxRR INIT\nRUN\nCUT x",
    );
    check(Morphett, "; r $INITIAL_TAPE: r*r\n0 ‸r r r r", "x", "; r $INITIAL_TAPE: x*x\n0 x x r r");
    check(Morphett, "0 a a r ‸halt", "halt-done", "0 a a r halt-done");
    check(
        Tms,
        "init: ‸a b\naccept: c,ab\nab,a\nc,a,>",
        "accept",
        "init: accept\naccept: c,accept\naccept,a\nc,a,>",
    );
    check(
        TuringmachineIo,
        &yaml("input: aba\ntable:\n  s:\n    b,‸a: {write: \"a\", R: a}\n  a: {[a]: L}"),
        "#",
        &yaml("input: '#b#'\ntable:\n  s:\n    'b,#': {write: \"#\", R: a}\n  a: {['#']: L}"),
    );
    check(
        TuringmachineIo,
        &yaml("table:\n  s: &all {a: {R: ‸t}}\n  't': *all"),
        "it's: 1",
        &yaml("table:\n  s: &all {a: {R: 'it''s: 1'}}\n  'it''s: 1': *all"),
    );
    let export = "source code: |\n  blank: 0\n  start state: ‸§\n  table:\n    §:\npositions:\n  §: {x: 1, y: 2}";
    check(
        TuringmachineIo,
        &export.replace('§', "s"),
        "go",
        &export.replace('§', "go").replace('‸', ""),
    );
    let machine =
        "<state id='0'§><initial/></state><transition><from>‸0</from><to>0</to></transition>";
    for name in ["", " name=\"0\""] {
        let expected = machine.replace('§', " name=\"&lt;&apos;\"").replace('‸', "");
        check(Jflap, &jflap(&machine.replace('§', name)), "<'", &jflap(&expected));
    }
    let machine = "<state id='0'><initial/></state><transition><from>0</from><to>0</to><read>a,‸§}w</read></transition><transition><from>0</from><to>0</to><read>!§</read><write>§</write></transition>";
    let expected = machine.replace('§', "&lt;").replace('‸', "");
    check(Jflap, &jflap(&machine.replace('§', "&amp;")), "<", &jflap(&expected));
}

#[test]
fn a_refusal_gives_its_reason() {
    let tau = "symbols = a, b\nstart = s\n---\ns { _ = a, R, HALT }";
    for (language, marked, new, reason) in [
        (Tur, "0 a b ‸R 0", "x", "no state or symbol here"),
        (Tur, "‸0 a b R 0", "x", "the state in which the run starts"),
        (Tur, "0 a b R ‸1", "H", "`H` halts"),
        (Tur, "0 a b R ‸1", "a\"b", "cannot name a state"),
        (Tur, "0 ‸'_ b R 1", "x", "the blank"),
        (Tur, "0 ‸a b R 0", "b", "already a symbol `b`"),
        (Tur, "0 ‸a b R 0", "xy", "one character"),
        (Tur, "0 ‸a b R 0\n0 'l b R 0", "%", "a class or a range on line 2"),
        (Tur, "0 ‸% b R 0\n0 \"a-f\" b R 0", "c", "a class or a range on line 2"),
        (Tur, "0 ‸a b R 0\n0 'l 'u R 0", "c", "a class or a range on line 2"),
        (Tur, "0 a b R ‸1 1 a b ? 0", "2", "has errors"),
        (Tau, &tau.replace("HALT", "‸HALT"), "done", "the halt state"),
        (Tau, &tau.replace("= s", "= ‸s"), "HALT", "the halt state"),
        (Tau, &tau.replace("= s", "= ‸s"), "a-b", "letters, digits"),
        (Tau, &tau.replace("= s", "= ‸s"), "", "type the new name"),
        (ScripTur, "(97, 98, 1, ‸1)", "2", "the number of its line"),
        (ScripTur, "(97, ‸0, 1, 1)", "2", "the blank"),
        (TuringLang, "‸a 00RH INIT", "RUN", "not a command"),
        (TuringLang, "a ‸00RH INIT\nRUN", "x", "`ALPHABET`"),
        (Morphett, "‸0 a b r 1", "go", "the state in which the run starts"),
        (Morphett, "‸go a b r go", "0", "the state in which the run starts"),
        (Morphett, "0 a b r ‸1", "halting", "`halting` halts"),
        (Morphett, "0 a b r ‸halt", "done", "`halt` halts"),
        (Morphett, "0 a b r ‸halt-accept", "halt-yes", "keep `accept`"),
        (Morphett, "0 a b r ‸halt", "halt-reject", "out of the name"),
        (Morphett, "0 a b r ‸1\n2 a a r 1", "2", "already a state `2`"),
        (Morphett, "0 ‸_ b r 1", "x", "the blank"),
        (Morphett, "0 ‸a b r 1", "!", "the input or a test already has `!`"),
        (Bbchallenge, "1R‸B1LB_1LA1RZ", "C", "its place in the table"),
        (Tms, "init: ‸s\naccept: s\ns,a\ns,a,>", "a,b", "cannot name a state"),
    ] {
        let refusal = rename(language, marked, new, &["!"]).expect_err(marked);
        assert!(refusal.contains(reason), "{marked} to {new}: {refusal}");
    }
}

#[test]
fn a_rename_updates_the_inputs_and_the_start_setting() {
    let tau = "symbols = ‸a, b, c\nstart = s\n---\ns { _ = a, R, HALT }";
    let tapes = |new| rename(Tau, tau, new, &["a, b a", "abc", "bc", "a,?"]).unwrap().tapes;
    assert_eq!(tapes("x"), ["x, b x", "xbc", "bc", "x,?"]);
    assert_eq!(tapes("bc"), ["bc, b bc", "bc,b,c", "b,c", "bc,?"]);
    let mut options = ParseOptions::from(Morphett);
    options.start = Some("go".into());
    let (outline, at) = outline("‸go a b r 0\n0 a a r go", options);
    assert_eq!(outline.rename(at, "first", &[]).unwrap().start.as_deref(), Some("first"));
    assert_eq!(outline.rename(9, "second", &[]).unwrap().start.as_deref(), Some("go"));
}

#[test]
fn a_state_has_its_definition_and_uses() {
    let block = "<block id='0'><tag>B</tag><initial/></block><B><state id='0'><initial/></state><transition><from>‸0</from><to>0</to></transition></B>";
    for (language, marked, from_definition, uses) in [
        (Tur, "0 1 1 R ‸1\n1 a a R 1", Some("1 a a R 1"), 3),
        (Tau, "symbols = a\nstart = s‸\n---\ns { a = a, R, typo }", Some("s { a"), 2),
        (Tau, "symbols = a\nstart = s\n---\ns { a = a, R, ‸typo }", None, 1),
        (ScripTur, "(1,1,1,‸2)\n(2,2,2,02)", Some("(2,2,2"), 2),
        (TuringLang, "a 00Ra INIT\nWIPE\nb 00R‸a INIT\na 11RH", Some("a 11RH"), 2),
        (Morphett, "0 a a r ‸go ; go\ngo b b r halt", Some("go b"), 2),
        (TuringmachineIo, &yaml("table:\n  s: {a: {R: ‸t}}\n  t:"), Some("t:"), 2),
        (Bbchallenge, "1R‸B1LB_1LA1RZ", Some("1LA1RZ"), 2),
        (Jflap, &jflap(block), Some("<state id"), 3),
        (Tms, "init: ‸s\naccept: t\ns,a\nt,a,>", Some("s,a"), 2),
    ] {
        let (outline, at) = outline(marked, language);
        let name = outline.name_at(at).expect(marked);
        let found = name.definition.map(|range| &outline.text()[range.start..]);
        assert_eq!(found.is_some(), from_definition.is_some(), "{marked}");
        assert!(
            found.unwrap_or("").starts_with(from_definition.unwrap_or("")),
            "{marked}: {found:?}"
        );
        assert_eq!(name.uses.len(), uses, "{marked}");
    }
}
