//! The search for mistakes, on programs that have been damaged at random.

mod common;

use std::{fs, path::Path, sync::LazyLock};

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};
use turingdeck::{Language, parse};

/// The source of every case that names its language.
static PROGRAMS: LazyLock<Vec<(Language, String)>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut programs = Vec::new();
    for language in Language::ALL {
        for file in [format!("{language}.toml"), format!("{language}.mistakes.toml")] {
            let cases: toml::Table =
                fs::read_to_string(folder.join(file)).unwrap_or_default().parse().unwrap();
            programs.extend(
                cases.values().map(|case| (*language, case["source"].as_str().unwrap().to_owned())),
            );
        }
    }
    programs
});

const SCRAPS: &str = "¦¦¦ ¦\n¦\r\n¦\t¦,¦;¦:¦=¦->¦-¦---¦{¦}¦(¦)¦[¦]¦<¦>¦/¦'¦\"¦“¦’¦#¦//¦/*¦*/¦_¦*¦é¦🐑¦\u{feff}¦\u{a0}¦\u{3000}¦\x1b¦0¦H¦R¦INIT¦q0";

/// Each scrap takes the place of up to three characters.
fn damaged(source: &str, scraps: &[(Index, usize, &str)]) -> String {
    let mut characters: Vec<char> = source.chars().collect();
    for (place, length, scrap) in scraps {
        let start = place.index(characters.len() + 1);
        characters.splice(start..characters.len().min(start + length), scrap.chars());
    }
    characters.into_iter().collect()
}

proptest! {
    #![proptest_config(common::seeded(3000))]

    #[test]
    fn every_place_is_real_and_every_fix_changes_the_text(
        program in any::<Index>(),
        scraps in vec((any::<Index>(), 0..4usize, select(SCRAPS.split('¦').collect::<Vec<_>>())), 1..4),
    ) {
        let (language, source) = program.get(&PROGRAMS);
        let text = damaged(source, &scraps);
        let lines = text.split(['\n', '\r']).count();
        for found in parse(&text, &(*language).into()).diagnostics() {
            prop_assert!(found.end_line <= lines, "{text:?}: {found:?}");
            let Some(fix) = &found.fix else { continue };
            let places = fix.edits.iter().flat_map(|edit| [(edit.line, edit.column), (edit.end_line, edit.end_column)]);
            prop_assert!(places.is_sorted() && !fix.title.is_empty(), "{text:?}: {fix:?}");
            prop_assert_ne!(&fix.apply(&text), &text, "{:?}", fix);
        }
    }
}
