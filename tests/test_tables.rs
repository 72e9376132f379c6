//! Tests reading and writing tables of tests, in the forms that people and spreadsheets write.

mod common;

use common::{for_each_case, tally::Tally};
use proptest::prelude::*;
use turingdeck::{Expects, Language, Test, TestTable, parse};

const DECIDER: &str = "0 a a r halt-accept";

fn tests_for(source: &str, table: &[u8]) -> Vec<Test> {
    let table = TestTable::read(table).unwrap_or_else(|error| panic!("{error}"));
    table.tests(&parse(source, &Language::Morphett.into())).map(|(_, test)| test).collect()
}

/// Reads a table, and describes each test as `input|kind|value|limit`, without empty parts at the
/// end.
fn read(table: impl AsRef<[u8]>) -> Vec<String> {
    let spell = |Test { input, expects, expected, max_steps, .. }| {
        format!("{input}|{expects}|{expected}|{max_steps}").trim_end_matches('|').into()
    };
    tests_for(DECIDER, table.as_ref()).into_iter().map(spell).collect()
}

#[test]
fn every_form_of_a_table_of_verdicts_gives_the_same_tests() {
    let wanted = ["0011|accept", "|accept", "10|reject"];
    for table in [
        "0011,accept\n,accept\n10,reject",
        "0011\tAccept\r\n\tAccept\r\n10\tReject\r\n",
        "0011;TRUE\rε;TRUE\r10;FALSE\r",
        "0011, yes\n\"\", yes\n\n10 , no\n",
        "\u{feff}\"Input\",\"Accepted?\"\n\"0011\",\"1\"\n\"\",\"1\"\n\"\",\"\"\n\"10\",\"0\"\n",
        "sep=;\nWeek 3, part 1;;\n;;\nResult;Input string;\nAccept;=\"0011\";\nAccept;λ;\nReject;10;\n",
        "#,Word,Expected,Comment\n1,'0011,accepted,\"even, so yes\"\n2,(empty),accepted\n3,10,rejected,",
        "```csv\nTests for week 3\n0011,accept\n,accept\n10,reject\n```\n",
        "accept,0011\naccept,\nreject,10",
        "0011 Accept\nAccept\n10   Reject",
        "Input  Result\n0011   Accept\n       Accept\n10     Reject",
        "0011 -> true\n\"\" -> true\n10 -> false",
        "| input | verdict |\n| --- | :-: |\n| 0011 | Y |\n| ε | Y |\n| 10 | N |",
        "input,expect\n0011,accept\n,accept\ninput,expect\n10,reject\n\x1a",
    ] {
        assert_eq!(read(table), wanted, "{table}");
        let utf16 = "\u{feff}".encode_utf16().chain(table.encode_utf16());
        assert_eq!(read(utf16.flat_map(u16::to_le_bytes).collect::<Vec<_>>()), wanted, "{table}");
    }
}

#[test]
fn columns_are_read_by_their_headings_or_their_cells() {
    for (table, wanted) in [
        ("0011\n\"\"\n\n a b \n'a", &["0011|nothing", "|nothing", "a b|nothing", "'a|nothing"][..]),
        ("input\nX, Y\nY,X,Y", &["X, Y|nothing", "Y,X,Y|nothing"]),
        ("a,A\nb,\nc,yes", &["a|output|A", "b|output", "c|output|yes"]),
        ("X,Y;Y,X", &["X,Y|output|Y,X"]),
        ("X,Y;accept", &["X,Y|accept"]),
        ("\"1\n11\",\" a\"\"\"", &["1\n11|output| a\""]),
        (
            "a\taccept\nb\tstate: q1\nc\tC\nd\t",
            &["a|accept", "b|state|q1", "c|output|C", "d|nothing"],
        ),
        ("a,A,1.5E+9999", &["a|output|A|15e9998"]),
        ("a,A,5000\nb,B,1.5E+06\nc,C,", &["a|output|A|5000", "b|output|B|1500000", "c|output|C"]),
        ("a\tstate\tq1\t9\nb\taccept\t\t", &["a|state|q1|9", "b|accept"]),
        ("a,N,reject", &["a|reject|N"]),
        ("word,accept\ntape,reject", &["word|accept", "tape|reject"]),
        ("input,output\na,accept\nb,yes", &["a|output|accept", "b|output|yes"]),
        ("Input 2,Input 1,Output,Result\nb,a,c,Accept", &["a\nb|accept|c"]),
        ("input,final state,max steps\na,q1,1 000", &["a|state|q1|1000"]),
        ("input,output,state\na,A,q1\nb,,q2", &["a|output|A", "a|state|q1", "b|state|q2"]),
        ("input,limit\na,1'000\nb,'0", &["a|nothing||1000", "b|nothing||'0"]),
        ("input,expected,result\na,A,pass", &["a|output|A"]),
    ] {
        assert_eq!(read(table), wanted, "{table}");
    }
}

#[test]
fn yes_is_an_output_for_a_machine_without_verdicts() {
    let [test] = &tests_for("0 a a r halt", b"a,yes")[..] else { panic!() };
    assert_eq!((test.expects, &*test.expected), (Expects::Output, "yes"));
}

#[test]
fn what_is_unclear_is_refused_with_its_line_and_a_fix() {
    for (table, words) in [
        ("a,b\nb,a,b", ["line 2: it is unclear", "just `input`"]),
        ("a\nb\na,b", ["line 3: this row could be several cells", "just `input`"]),
        ("a,accept,easy", ["line 1: it is unclear what these 3 cells", "`input,output`"]),
        ("a,b;c", ["line 1: either commas or semicolons", "`sep=;`"]),
        ("input,output\n\n111,1,0", ["line 3: this row has 3 cells", "quotes"]),
        ("a,A\n\"b,B\nc,C", ["line 2: a quote opens", "double each quote"]),
        ("input,output\n\"a\"b,B", ["line 2: a cell goes on", "quotes around"]),
        (
            "input,verdict\n\"a\n\",accept\nb,maybe",
            ["line 4: `maybe` is not a verdict", "`reject`"],
        ),
        ("a,accept\nb,rejcet", ["line 2: `rejcet` is not a verdict", "`reject`"]),
        ("sep=;\ninput;kind;value\na;halts;", ["line 3: a test cannot expect `halts`", "`state`"]),
        ("input,colour\na,red", ["line 1: it is unclear what the column `colour`", "`output`"]),
        ("Case,Expected\na,A", ["line 1: this looks like a header", "`input`"]),
        ("input,output,out\na,A,B", ["line 1: the columns `output` and `out`", "delete one"]),
        ("1.01E+11,accept", ["line 1: `1.01E+11` looks like", "as text"]),
        ("input,output\n,\n", ["no tests", "`0011,accept`"]),
        ("PK\x03\x04", ["a spreadsheet file", "CSV"]),
    ] {
        let error = TestTable::read(table.as_bytes()).expect_err(table).to_string();
        assert!(words.iter().all(|words| error.contains(words)), "{table}: {error}");
    }
}

#[test]
fn each_assumption_is_noted_with_its_line() {
    for (table, words) in [
        (&b"Title\ninput,output\na,A"[..], "line 2: this is the header"),
        (b"input,output,who\na,A,me", "line 1: the column `who` is left out"),
        (b"input,output,Points\na,A,2", "line 1: the column `Points` is left out"),
        (b"input,output\na,A\nb,", "line 3: an empty cell"),
        (b"My tests\na\tA\nb\tB", "line 2: the table starts here"),
        (b"a\taccept\nb\tmaybe", "line 2: this is not `accept`"),
        (b"a\ne\xcc\x81", "line 2: an accent"),
        (b"input,verdict\na,accept\nTotal,", "line 3: this row expects nothing"),
        (b"a\n\nb", "line 2: a blank line"),
        (b"a,b", "line 1: with no header"),
        (b"a\tyes", "line 1: this column is read as verdicts"),
        (b"input,limit\na,1.000", "line 2: the step limit"),
        (b"a\n\xe9", "line 2: the file is not UTF-8"),
    ] {
        let table = TestTable::read(table).unwrap();
        assert!(matches!(table.notes(), [note] if note.starts_with(words)), "{table:?}");
    }
}

#[test]
fn a_table_has_at_most_100_000_lines() {
    assert_eq!(tests_for(DECIDER, "a\r\n".repeat(100_000).as_bytes()).len(), 100_000);
    let error = TestTable::read("a\r".repeat(100_001).as_bytes()).unwrap_err();
    assert!(error.to_string().contains("more than 100000 lines"), "{error}");
}

#[test]
fn the_frozen_export_opens_without_loss() {
    let frozen = include_str!("frozen/tests-v1.csv");
    let wanted = [
        "0011|accept",
        "|reject||5000",
        "a b|output|say \"hi\", é",
        "ab\ncd|output-only|=1+1|1e9",
        "ε|state|q2",
        "'-|nothing",
    ];
    assert_eq!(read(frozen), wanted);
    assert_eq!(TestTable::write(&tests_for(DECIDER, frozen.as_bytes())), frozen);
}

#[test]
fn an_export_gives_a_spreadsheet_nothing_to_compute_or_round() {
    let inputs = ["=1+1", "+a", "-", "@a", "\t=a", "0011", "111111111111", "1,0", "101", "ab"];
    let test = |input: &str| {
        let mut test = Test::default();
        test.input = input.into();
        test
    };
    let text = TestTable::write(&inputs.map(test));
    let cells: Vec<_> =
        text.lines().skip(1).filter_map(|row| row.strip_suffix(",output,,")).collect();
    let wanted = "'=1+1 '+a '- '@a \"'\t=a\" '0011 '111111111111 \"'1,0\" 101 ab";
    assert_eq!(cells.join(" "), wanted);
}

fn cell() -> impl Strategy<Value = String> {
    let pieces = "(input|output|accept|yes|sep=|ε|1E\\+11|1\\.0|[01ab'\"=@,;|\t\n -]|\\PC){0,4}";
    proptest::string::string_regex(pieces).unwrap()
}

proptest! {
    #![proptest_config(common::seeded(1000))]

    #[test]
    fn an_export_reads_back_as_the_same_tests(rows in prop::collection::vec((cell(), 0..6usize, cell(), cell()), 1..5)) {
        let kinds = ["output", "output-only", "accept", "reject", "state", "nothing"];
        let mut tests = Vec::new();
        for (input, kind, expected, max_steps) in rows {
            let mut test = Test::default();
            (test.input, test.expected, test.max_steps) = (input, expected, max_steps);
            test.expects = kinds[kind].parse().unwrap();
            tests.push(test);
        }
        prop_assert_eq!(tests_for(DECIDER, TestTable::write(&tests).as_bytes()), tests);
    }
}

#[test]
fn any_text_gives_tests_or_a_message() {
    let program = parse(DECIDER, &Language::Morphett.into());
    let tally = Tally::default();
    for_each_case(1000, prop::collection::vec(cell(), 0..8), |cells| {
        let table = TestTable::read(cells.concat().as_bytes());
        tally.record("an error", table.is_err());
        tally.record("tests", table.is_ok());
        tally.record("notes", table.as_ref().is_ok_and(|table| !table.notes().is_empty()));
        match table {
            Ok(table) => {
                assert!(table.tests(&program).next().is_some());
                assert!(table.notes().iter().all(|note| note.starts_with("line ")));
            }
            Err(error) => assert!(error.to_string().contains("; ")),
        }
    });
    tally.assert_at_least(3);
}
