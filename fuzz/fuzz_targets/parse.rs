//! Fuzzes the parser of the language that `FUZZ_LANGUAGE` names. Without that variable, it fuzzes
//! language detection and all the parsers. Every diagnostic must lie within the text, and applying
//! the first fix must not panic.
#![no_main]

use turingdeck::{DiagramFormat, ParseOptions, decode, diagram, parse, read_list};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let lines: Vec<_> = read_list(bytes).map(|entry| entry.unwrap().line).collect();
    assert!(lines.is_sorted(), "{lines:?}");
    let Ok(text) = decode(bytes) else { return };
    let mut options = ParseOptions::default();
    options.language = std::env::var("FUZZ_LANGUAGE").ok().map(|id| id.parse().unwrap());
    options.config = if bytes.len().is_multiple_of(7) { "w" } else { "" }.into();
    options.nondeterministic = bytes.len().is_multiple_of(3);
    let parsed = parse(&text, &options);
    for found in parsed.diagnostics() {
        assert!((found.line, found.column) <= (found.end_line, found.end_column), "{found:?}");
        assert!(found.end_line <= text.split(['\n', '\r']).count(), "{found:?}");
    }
    if let Some(fix) = parsed.diagnostics().iter().find_map(|found| found.fix.as_ref()) {
        parse(&fix.apply(&text), &options);
    }
    assert_eq!(diagram(&parsed, DiagramFormat::Tikz).is_ok(), parsed.is_ok());
});
