//! Tests reading lists of busy beavers, in the many forms in which people keep them.

mod common;

use std::io::{self, Read};

use common::{seeded, table};
use proptest::prelude::*;
use turingdeck::{Language, parse, read_list};

/// Reads a list, and describes each entry as `line:column machine`. The machine is in the standard
/// text format, or is `bad` and the original text if it does not parse.
fn entries(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let describe = |entry: turingdeck::ListEntry| {
        let is_ok = parse(&entry.source, &Language::Bbchallenge.into()).is_ok();
        let text = entry.machine.filter(|_| is_ok).unwrap_or(format!("bad {}", entry.source));
        format!("{}:{} {text}", entry.line, entry.column)
    };
    read_list(bytes.as_ref()).map(Result::unwrap).map(describe).collect()
}

#[test]
fn headings_and_comments_are_passed_over_and_bad_lines_are_not() {
    let list = "id,machine\n1,1RB1LB_1LA1RZ\n\n# two\n2,1RB1xB_1LA1RZ\noops\n3,1rb0lb_1la...";
    let expected =
        ["2:3 1RB1LB_1LA1RZ", "5:3 bad 1RB1xB_1LA1RZ", "6:1 bad oops", "7:3 1RB0LB_1LA---"];
    assert_eq!(entries(list), expected);
}

#[test]
fn a_bad_row_is_not_read_as_a_heading_or_as_part_of_a_table() {
    let list = "2-state machines\n1,oops\n2,1RB1LB_1LA1RZ\n???\n=====";
    assert_eq!(entries(list), ["2:1 bad 1,oops", "3:3 1RB1LB_1LA1RZ", "4:1 bad ???"]);
    let list = entries("1RB 1LB 1LA 1RC\n3RB 1LB 1LA 1RZ\n1RB 1LB 1LA 1RZ");
    assert_eq!(list.len(), 3);
}

/// Prints a machine in one form, given each state's triples such as `1RB`.
type Form = fn(&[Vec<String>]) -> String;

const FORMS: &[Form] = &[
    |rows| join(rows, "", "_", |_| String::new()),
    |rows| join(rows, "", " ", |_| String::new()).to_lowercase() + " | Halt 12 5",
    |rows| format!("17 `{}` # remark", join(rows, " ", "  ", |_| String::new())),
    |rows| join(rows, "\t", "\n", |row| format!("{}\t", letter(row))),
    |rows| {
        let states: Vec<_> = (0..rows.len()).map(letter).collect();
        let column = |symbol: usize| rows.iter().map(|row| row[symbol].clone()).collect();
        let columns: Vec<_> = (0..rows[0].len()).map(column).collect();
        let body = join(&columns, " | ", " |\n", |symbol| format!("| {symbol} | "));
        format!("| | {} |\n|---|---|\n{body} |", states.join(" | "))
    },
];

fn letter(state: usize) -> String {
    char::from(b'A' + state as u8).into()
}

fn join(rows: &[Vec<String>], within: &str, between: &str, label: fn(usize) -> String) -> String {
    let rows = rows.iter().enumerate().map(|(index, row)| label(index) + &row.join(within));
    rows.collect::<Vec<_>>().join(between)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_form_of_a_machine_reads_the_same(table in table(&[-1, 1])) {
        let states = table.rows.len();
        prop_assume!(states > 1);
        let triple = |entry: &common::Entry| match (entry.next == states, entry.write) {
            (true, 0) => "---".into(),
            (halts, write) => {
                let next = letter(if halts { 25 } else { entry.next });
                format!("{write}{}{next}", if entry.shift < 0 { 'L' } else { 'R' })
            }
        };
        let rows: Vec<Vec<_>> = table.rows.iter().map(|row| row.iter().map(triple).collect()).collect();
        for form in FORMS {
            let text = form(&rows);
            let found = entries(&text);
            let machines: Vec<_> = found.iter().filter_map(|entry| Some(entry.split_once(' ')?.1)).collect();
            prop_assert_eq!(machines, [FORMS[0](&rows)], "{}", text);
        }
    }
}

#[test]
fn lines_with_single_spaces_are_machines_however_many() {
    for count in [2, 4, 26, 27, 100] {
        let found = entries("1RB 1LB 1LA 1RZ 6 4\n".repeat(count));
        let expected: Vec<_> = (1..=count).map(|line| format!("{line}:1 1RB1LB_1LA1RZ")).collect();
        assert_eq!(found, expected);
    }
}

#[test]
fn machines_may_be_named_by_letters_or_numbers() {
    for (first, second) in [("a", "b"), ("A", "B"), ("0", "1")] {
        for gap in [" ", "  "] {
            let list = format!("{first} B1R B1L{gap}A1L H1R\n{second} B1R B0L{gap}A1L H1R");
            assert_eq!(entries(list), ["1:3 1RB1LB_1LA1RH", "2:3 1RB0LB_1LA1RH"]);
        }
    }
}

#[test]
fn tables_follow_each_other() {
    let list =
        "First\n  0 1\nA 1RB 1LB\nB 1LA 1RZ\nSecond\nA 1RB 0LB\nB 1LA 1RZ\n\n0RB 1LB\n1LA ---";
    assert_eq!(entries(list), ["2:3 1RB1LB_1LA1RZ", "6:1 1RB0LB_1LA1RZ", "9:1 0RB1LB_1LA---"]);
}

#[test]
fn a_list_may_be_a_table_or_stand_on_one_line() {
    let markdown =
        "| Machine | Steps |\n|---|--:|\n| `1RB1LB_1LA1RZ` | 6 |\n| `0RB1LB_1LA---` | 5 |";
    assert_eq!(entries(markdown), ["3:4 1RB1LB_1LA1RZ", "4:4 0RB1LB_1LA---"]);
    let wiki = "{|\n! TM\n|-\n| {{TM|1RB1LB_1LA1RZ|halt}}\n| 6\n|-\n| {{TM|0RB1LB_1LA---}}\n|}";
    assert_eq!(entries(wiki), ["4:8 1RB1LB_1LA1RZ", "7:8 0RB1LB_1LA---"]);
    let json = r#"["1RB1LB_1LA1RZ", "0RB1LB_1LA---"]"#;
    assert_eq!(entries(json), ["1:3 1RB1LB_1LA1RZ", "1:20 0RB1LB_1LA---"]);
}

#[test]
fn any_encoding_and_any_line_end() {
    let expected = ["1:4 1RB1LB_1LA1RZ", "3:1 0RB1LB_1LA---"];
    for end in ["\n", "\r\n", "\r"] {
        let list = format!("éé 1RB\u{a0}1LB\u{a0} 1LA 1RZ{end}{end}0RB1LB_1LA---{end}");
        let marked = format!("\u{feff}{list}");
        assert_eq!(entries(&marked), expected);
        assert_eq!(entries(list.chars().map(|c| c as u8).collect::<Vec<_>>()), expected);
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            for text in [&list, &marked] {
                assert_eq!(
                    entries(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()),
                    expected
                );
            }
        }
    }
}

#[test]
fn a_line_past_the_limit_is_one_bad_entry() {
    let list = io::repeat(b'x').take(3 << 20).chain(&b"\n1RB1LB_1LA1RZ"[..]);
    let found: Vec<_> = read_list(list).map(Result::unwrap).collect();
    let parsed = parse(&found[0].source, &Language::Bbchallenge.into());
    assert!(parsed.diagnostics()[0].message.contains("limit of 1 MiB"));
    assert_eq!((found.len(), found[1].line), (2, 2));
}

#[test]
fn entries_come_before_the_list_ends() {
    struct Endless(&'static [u8]);
    impl Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            { self.0 }.read(buffer)
        }
    }
    for line in ["1RB1LB_1LA1RZ\n", "1RB 1LB 1LA 1RZ\n", "A 1RB 1LB\nB 1LA 1RZ\n"] {
        let entry = read_list(Endless(line.as_bytes())).nth(1000).unwrap().unwrap();
        assert_eq!(entry.machine.as_deref(), Some("1RB1LB_1LA1RZ"));
    }
}
