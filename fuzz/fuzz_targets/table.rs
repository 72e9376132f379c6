//! Fuzzes the reader of test tables. A table that it accepts must give the same tests after it is
//! written and read again.
#![no_main]

use turingdeck::{Language, Test, TestTable, parse};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(table) = TestTable::read(bytes) else { return };
    let program = parse("0 a b R 0", &Language::Tur.into());
    let tests = |table: TestTable| table.tests(&program).map(|(_, test)| test).collect();
    let first: Vec<Test> = tests(table);
    let text = TestTable::write(&first);
    // A file with many control characters is refused as binary, so it cannot be read back.
    if !text.contains(|c: char| c.is_control() && !c.is_whitespace()) {
        assert_eq!(tests(TestTable::read(text.as_bytes()).unwrap()), first);
    }
});
