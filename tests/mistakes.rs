//! The search for mistakes, on programs that have been damaged at random.

mod common;

use std::{fs, path::Path, sync::LazyLock};

use common::{for_each_case, tally::Tally};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};
use toml_edit::DocumentMut;
use turingdeck::{Edit, Language, parse};

/// The source of every case that names its language.
static PROGRAMS: LazyLock<Vec<(Language, String)>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut programs = Vec::new();
    for language in Language::ALL {
        for file in [format!("{language}.toml"), format!("{language}.mistakes.toml")] {
            let cases: DocumentMut =
                fs::read_to_string(folder.join(file)).unwrap().parse().unwrap();
            let sources = cases.iter().map(|(_, case)| case["source"].as_str().unwrap().to_owned());
            programs.extend(sources.map(|source| (*language, source)));
        }
    }
    programs
});

/// Pieces of text with which a program is damaged, divided by `¦`.
const SCRAPS: &str = "¦¦¦ ¦\n¦\r\n¦\t¦,¦;¦:¦=¦->¦-¦---¦{¦}¦(¦)¦[¦]¦<¦>¦/¦'¦\"¦“¦’¦#¦//¦/*¦*/¦_¦*¦é¦🐑¦\u{feff}¦\u{a0}¦\u{3000}¦\x1b¦0¦H¦R¦INIT¦q0";

/// Puts each scrap into `source` at its place, where it replaces the given number of characters.
fn damaged(source: &str, scraps: &[(Index, usize, &str)]) -> String {
    let mut characters: Vec<char> = source.chars().collect();
    for (place, length, scrap) in scraps {
        let start = place.index(characters.len() + 1);
        characters.splice(start..characters.len().min(start + length), scrap.chars());
    }
    characters.into_iter().collect()
}

/// In a debug build, parsing also asserts that the syntax tree keeps every character.
#[test]
fn every_place_is_real_and_every_fix_changes_the_text() {
    let scrap = select(SCRAPS.split('¦').collect::<Vec<_>>());
    let scraps = vec((any::<Index>(), 0..4usize, scrap), 1..4);
    let with_fixes = Tally::default();
    for_each_case(3000, (any::<Index>(), scraps), |(program, scraps)| {
        let (language, source) = program.get(&PROGRAMS);
        let text = damaged(source, &scraps);
        let lines = text.split(['\n', '\r']).count();
        let parsed = parse(&text, &(*language).into());
        with_fixes.record(language, parsed.diagnostics().iter().any(|found| found.fix.is_some()));
        for found in parsed.diagnostics() {
            assert!(found.end_line <= lines, "{text:?}: {found:?}");
            let Some(fix) = &found.fix else { continue };
            let ends = |edit: &Edit| [(edit.line, edit.column), (edit.end_line, edit.end_column)];
            assert!(fix.edits.iter().flat_map(ends).is_sorted(), "{text:?}: {fix:?}");
            assert!(!fix.title.is_empty() && fix.apply(&text) != text, "{text:?}: {fix:?}");
        }
    });
    with_fixes.assert_at_least(3);
}
