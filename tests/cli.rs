//! Tests the `turingdeck` command by running it as a user would.
#![cfg(feature = "cli")]

use std::{
    io::{Read, Write},
    process::{Child, Command, Stdio},
};

const SHOUT: &str = "0 'l 'u R 0";
const ENDLESS: &str = "0 '_ x R 0";

fn start(args: &[&str], stdin: impl AsRef<[u8]>) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_turingdeck"));
    let mut child = command
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The write may fail, because on wrong usage the command exits without reading its input.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
    child
}

/// Runs the command, and returns its exit code, standard output and standard error.
fn call(args: &[&str], stdin: impl AsRef<[u8]>) -> (i32, String, String) {
    let output = start(args, stdin).wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn run_prints_the_output_alone() {
    assert_eq!(call(&["run", "-", "hi"], SHOUT), (0, "HI\n".into(), String::new()));
}

#[test]
fn the_input_can_come_from_standard_input() {
    let path = format!("{}/SHOUT.TUR", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, SHOUT).unwrap();
    assert_eq!(call(&["run", &path, "-"], "hi\r\n").1, "HI\n");
    assert_eq!(call(&["run", &path, "-"], "h\0i").1, "H\0i\n");
    assert_eq!(call(&["run", "-", "-"], SHOUT).0, 2);
}

#[test]
fn a_step_limit_exits_with_3_under_either_name() {
    for flag in ["--max-steps", "--max-iter"] {
        let (code, output, notes) = call(&["run", "-", flag, "3"], ENDLESS);
        assert_eq!((code, &*output), (3, "xxx\n"));
        assert!(notes.contains("after 3 steps"), "{notes}");
    }
}

#[test]
fn json_goes_to_standard_output_whatever_the_outcome() {
    let (code, output, _) =
        call(&["run", "--json", "--no-output", "--plain", "--max-steps", "1e6", "-"], ENDLESS);
    let result = json(&output);
    assert_eq!((code, &result["steps"], result.get("output")), (3, &"1000000".into(), None));
    for source in [&b"0 a b ? 0"[..], b"\x7fELF\0\0\x01"] {
        let (code, output, _) = call(&["run", "--json", "--language", "tur", "-"], source);
        assert_eq!((code, &json(&output)["status"]), (1, &"error".into()));
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    for args in [
        &["run"][..],
        &["run", "no-such-file"],
        &["run", "-", "--language", "c"],
        &["run", "-", "--max-steps", "x"],
    ] {
        let (code, output, notes) = call(args, "");
        assert_eq!((code, &*output), (2, ""), "{args:?}");
        assert!(notes.contains("error"));
    }
}

#[test]
fn a_link_in_place_of_a_file_gets_a_hint() {
    let (code, _, notes) = call(&["run", "https://example.org/#v1.eNo"], "");
    assert!(code == 2 && notes.contains("open it in a browser"), "{notes}");
}

#[test]
fn check_shows_the_line_with_a_caret_and_a_hint() {
    let (code, _, notes) = call(&["check", "-", "--language", "tur"], "0 a b R 0\r\n0 é b ? 0");
    assert_eq!(code, 1);
    assert!(
        notes.contains("<stdin>:2:7")
            && notes.contains("2 | 0 é b ? 0 \n  |       ^")
            && notes.contains("hint: use L, R"),
        "{notes}"
    );
    assert_eq!(
        call(&["check", "-"], ENDLESS),
        (0, "<stdin>: no errors (tur)\n".into(), String::new())
    );
    assert_eq!(json(&call(&["check", "-", "--json"], ENDLESS).1)["language"], "tur");
}

#[test]
fn check_shows_a_fix_as_a_patch_and_gives_it_as_edits() {
    let source = "symbols = é\r\nstart = carry\r\n---\r\ncarry { é = é, R, crary }";
    let (_, _, notes) = call(&["check", "-"], source);
    assert!(
        notes.contains("fix: Replace `crary` with `carry`")
            && notes.contains("4 + carry { é = é, R, carry }"),
        "{notes}"
    );
    assert_eq!(
        json(&call(&["check", "-", "--json"], source).1)["diagnostics"][0]["fix"]["edits"],
        json(r#"[{"line": 4, "column": 19, "endLine": 4, "endColumn": 24, "text": "carry"}]"#)
    );
}

#[test]
fn a_patch_that_deletes_lines_keeps_those_between() {
    let (_, _, notes) = call(&["check", "-", "-l", "tur"], "# one\n0 a b R 0\n# two\n0 b a R 0");
    assert!(notes.contains("1 + 0 a b R 0\n2 + 0 b a R 0"), "{notes}");
}

#[test]
fn the_trace_shows_every_step_in_the_width_asked_for() {
    let expected =
        "     0  0             [a] b\n     1  0           A [b]\n     2  0           B [ ]\nAB\n";
    for flag in ["--trace", "-d", "--debug"] {
        assert_eq!(call(&["run", "-", "ab", flag, "--view-width", "3"], SHOUT).1, expected);
    }
    assert_eq!(json(&call(&["run", "-", "ab", "--trace", "--json"], SHOUT).1)["output"], "AB");
}

#[test]
fn the_trace_shows_every_tape_and_the_verdict_is_said() {
    let copy = "init: p\naccept: p\np,a,_\np,a,a,>,-";
    let (code, output, notes) = call(&["run", "-", "a", "--trace", "--view-width", "3"], copy);
    let lines = [
        "     0  p             [a]",
        "                      [ ]",
        "     1  p           a [ ]",
        "                      [a]",
        "a",
    ];
    assert_eq!((code, output.lines().collect()), (0, lines.to_vec()));
    assert!(notes.contains("accepted after 1 step"), "{notes}");
}

#[test]
fn config_w_makes_spaces_units() {
    assert_eq!(call(&["run", "-", "--language", "tur", "--config", "w"], "0 xH").1, "x\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = start(&["run", "-", "--trace"], ENDLESS);
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let source = "0 a b R \"\x1b[2J\"\n\"\x1b]0;\u{9b}\" a b R 0\n0 b b \x07 0";
    for (args, escaped) in [
        (&["check", "-", "-l", "tur"][..], "␇"),
        (&["run", "-", "a", "-l", "tur", "--json"], "\\u{7}"),
    ] {
        let (_, output, notes) = call(args, source);
        let printed = output + &notes;
        assert!(printed.contains(escaped), "{printed}");
        assert!(!printed.contains(['\x1b', '\x07', '\u{9b}']));
    }
    let (_, trace, _) = call(&["run", "-", "a", "-d", "-l", "tur"], "0 a b R \"\x1b[2J\"");
    assert!(trace.contains("␛[2J"), "{trace}");
}

#[test]
fn link_holds_the_program_and_its_input() {
    let (code, url, _) =
        call(&["link", "-", "hi", "--base", "http://localhost/deck/#old", "--step", "1"], SHOUT);
    assert!(code == 0 && url.starts_with("http://localhost/deck/#v1."), "{url}");
    let link = turingdeck::Link::from_url(&url).unwrap().unwrap();
    assert_eq!((&*link.source, link.input.as_deref(), link.step), (SHOUT, Some("hi"), 1.into()));
}

#[test]
fn link_takes_its_base_from_the_environment_and_its_name_from_the_file() {
    let output = Command::new(env!("CARGO_BIN_EXE_turingdeck"))
        .args(["link", "examples/tur/rot13.tur"])
        .env("TURINGDECK_URL", "https://example.org/deck/")
        .output()
        .unwrap();
    let url = String::from_utf8(output.stdout).unwrap();
    assert!(url.starts_with("https://example.org/deck/#v1."), "{url}");
    assert_eq!(turingdeck::Link::from_url(&url).unwrap().unwrap().name, "rot13");
}

#[test]
fn a_link_too_long_for_a_chat_message_gets_a_warning() {
    let input: String = (0..1500u32).map(|n| (n * n * n).to_string()).collect();
    let (code, url, notes) = call(&["link", "-", &input, "--base", "https://example.org/"], SHOUT);
    assert!(code == 0 && url.len() > 2000 && notes.contains("Discord"), "{notes}");
}

#[test]
fn convert_prints_the_program_and_notes_apart() {
    let (code, program, notes) = call(&["convert", "-", "hi", "--to", "morphett"], SHOUT);
    assert_eq!((code, &*notes), (0, ""));
    assert_eq!(call(&["run", "-"], program).1, "HI\n");
    let (_, program, notes) =
        call(&["convert", "-", "--to", "turinglang", "--padding", "7"], ENDLESS);
    assert!(
        program.contains("ELONGATE L _ 7") && notes.contains("note: a space is now `_`"),
        "{notes}"
    );
    assert!(call(&["convert", "-", "--to", "dot"], SHOUT).1.starts_with("digraph"));
    let (code, output, _) = call(&["convert", "-", "--to", "tau", "--json"], "0 a ', R 0");
    assert_eq!((code, json(&output).get("source")), (1, None));
}

#[test]
fn a_verdict_exits_with_3_unless_asked_to_keep_going() {
    let (code, _, notes) = call(&["run", "-"], ENDLESS);
    assert!(
        code == 3 && notes.contains("never halts") && notes.contains("1 cell further right"),
        "{notes}"
    );
    assert_eq!(
        call(&["run", "-", "--keep-going", "--max-steps", "1e15"], ENDLESS).1,
        "x^1000000000000000\n"
    );
}

#[test]
fn link_reads_the_settings_of_a_save_file() {
    let saved =
        r#"{"program":"go a b l halt\n","initialtape":"a","initialstate":"go","variant":"1"}"#;
    let (_, url, _) =
        call(&["link", "-", "--nondeterministic", "--base", "https://example.org/"], saved);
    let link = turingdeck::Link::from_url(&url).unwrap().unwrap();
    assert_eq!(
        (
            &*link.source,
            link.input.as_deref(),
            link.start.as_deref(),
            link.one_way,
            link.nondeterministic
        ),
        ("go a b l halt\n", Some("a"), Some("go"), true, true)
    );
}

#[test]
fn the_likely_start_state_is_offered_and_converts() {
    let source = "go a b r go\ngo _ _ * halt";
    let checked = json(&call(&["check", "-", "--json"], source).1);
    assert_eq!(checked["diagnostics"][0]["suggestedStart"], "go");
    let with_mistake = json(&call(&["check", "-", "--json"], format!("{source}\n// note")).1);
    assert_eq!(with_mistake["diagnostics"][0]["suggestedStart"], "go");
    let (_, program, _) =
        call(&["convert", "-", "aa", "--start", "go", "--to", "morphett"], source);
    assert_eq!(call(&["run", "-"], program), (0, "bb\n".into(), String::new()));
}

const LIST: &str = "machine\n1RB1LB_1LA1RZ\n7 1RB1xB_1LA1RZ\n1RB 1RB  0LA ...\n";

#[test]
fn each_prints_a_line_for_every_machine_and_goes_on_past_a_bad_one() {
    let (code, output, notes) = call(&["run", "-", "--each"], LIST);
    let rows: Vec<Vec<_>> = output.lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!((code, rows.len()), (1, 3));
    assert_eq!(rows[0][..5], ["2", "1RB1LB_1LA1RZ", "halted", "6", "4"]);
    assert_eq!(rows[1][..3], ["3", "?", "error"]);
    assert_eq!(rows[2][..3], ["4", "1RB1RB_0LA---", "non-halting"]);
    assert!(notes.starts_with("<stdin>:3:6: error: `1xB`"), "{notes}");
}

#[test]
fn no_cell_of_a_report_is_a_formula_to_a_spreadsheet() {
    let (_, list, _) = call(&["run", "-", "--each"], "---1RB_1LA1RZ\n=1+1\n@1 1RB1LB_=1A1RZ");
    assert!(list.starts_with("1\t'---1RB_1LA1RZ\thalted"), "{list}");
    assert!(call(&["run", "-", "--each"], "'---1RB_1LA1RZ").1.contains("1LA1RZ\thalted"));
    let [program] = write_files("formulas", [("any.tm", b"0 * * * halt")]);
    let args = ["test", &program, "=1+1", "@a\t+b", "--cases", "-", "--all"];
    let (_, report, _) = call(&args, "input,output\n\"a\t=1\",\"b\t=2\"");
    assert!(report.contains("`a\\t=1`") && report.contains("\n./=1+1: cannot run"), "{report}");
    for cell in (list + &report).split(['\t', '\n']) {
        assert!(!cell.starts_with(['=', '+', '-', '@']), "{cell}");
    }
}

#[test]
fn each_prints_json_lines_with_places_in_the_list() {
    let (_, output, _) = call(&["run", "-", "--each", "--json"], LIST);
    let results: Vec<_> = output.lines().map(json).collect();
    assert_eq!((&results[0]["line"], &results[0]["output"]), (&2.into(), &"1111".into()));
    let error = &results[1]["diagnostics"][0];
    assert_eq!((&error["line"], &error["column"]), (&3.into(), &6.into()));
    assert_eq!(results[2]["machine"], "1RB1RB_0LA---");
}

#[test]
fn each_gives_only_the_first_warnings() {
    let (code, output, notes) = call(&["run", "-", "--each"], "1RB1LB_1LA1RC\n".repeat(30));
    assert_eq!((code, output.lines().count(), notes.lines().count()), (0, 30, 21));
    assert!(
        notes.starts_with("<stdin>:1:13: warning: the machine has no triples for `C`"),
        "{notes}"
    );
}

#[test]
fn a_list_of_any_size_asks_for_the_flag() {
    for count in [2, 700_000, 1_300_000] {
        let (code, _, notes) = call(&["run", "-"], "1RB1LB_1LA1RZ\n".repeat(count));
        assert!(code == 1 && notes.contains("--each"), "{notes}");
    }
}

#[test]
fn each_exits_with_the_worst_outcome() {
    let code = |list, more: &[&str]| call(&[&["run", "-", "--each"], more].concat(), list).0;
    assert_eq!(code("1RB1LB_1LA1RZ\n1RB1LB_1LA---", &[]), 0);
    assert_eq!(code("1RB1LB_1LA1RZ\n1RZ1RZ", &["--max-steps", "5"]), 3);
    assert_eq!(code(SHOUT, &[]), 1);
    assert_eq!(code(LIST, &["--language", "tur"]), 2);
}

#[test]
fn each_ends_quietly_when_its_output_is_closed() {
    let mut child = start(&["run", "-", "--each", "--json"], "1RB1LB_1LA1RZ\n".repeat(560));
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

/// Writes `files` into a temporary folder named `folder`, and returns their paths.
fn write_files<const N: usize>(folder: &str, files: [(&str, &[u8]); N]) -> [String; N] {
    let folder = format!("{}/{folder}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::create_dir_all(&folder).unwrap();
    files.map(|(name, content)| {
        std::fs::write(format!("{folder}/{name}"), content).unwrap();
        format!("{folder}/{name}")
    })
}

#[test]
fn test_reports_on_every_program_even_if_some_cannot_run() {
    let [good, wrong, endless, broken, binary] = write_files(
        "class",
        [
            ("good.tm", b"0 a a r halt-accept\n0 * * r halt-reject"),
            ("wrong.tm", b"0 * * r halt-accept"),
            ("endless.tur", b"0 '. ': _ 0"),
            ("broken.tau", b"symbols = x\n---\ngo {"),
            ("binary.tm", b"\0\0\0\x01\x02"),
        ],
    );
    let table = "input,verdict\na,accept\nb,reject\n";
    let files = [&broken, &binary, "missing.tm", &endless, &wrong, &good];
    let args = [&["test", "--cases", "-", "--max-steps", "500"][..], &files].concat();
    let (code, text, _) = call(&args, table);
    assert_eq!(code, 1);
    for words in [
        "broken.tau: cannot run: line ",
        "binary.tm: cannot run: ",
        "missing.tm: cannot run: cannot read",
        "FAIL  line 2, `a`: no halt within the limit of 500 steps",
        "wrong.tm: 1 of 2 passed\n  FAIL  line 3, `b`: accepted in state `halt-accept` after 1 step, with the output `b`\n        expected rejection\n",
        "good.tm: 2 of 2 passed\n\n1 of 6 programs had no failure\n",
    ] {
        assert!(text.contains(words), "{words} in {text}");
    }
    let (code, text, _) = call(&[&args[..], &["--json"]].concat(), table);
    let programs = json(&text)["programs"].as_array().unwrap().clone();
    let passed: Vec<_> =
        programs.iter().map(|program| program["passed"].as_u64().unwrap()).collect();
    assert_eq!((code, &passed[..]), (1, &[0, 0, 0, 0, 1, 2][..]));
    let failed: Vec<_> = programs.iter().map(|program| program["failed"].clone()).collect();
    assert_eq!(failed, [2, 2, 2, 2, 1, 0]);
    let row = &programs[4]["tests"][1];
    assert_eq!((&row["line"], &row["passed"]), (&3.into(), &false.into()));
    assert_eq!((&row["expects"], &row["result"]["accepted"]), (&"reject".into(), &true.into()));
    assert_eq!(call(&["test", &good, "--cases", "-"], table).0, 0);
}

#[test]
fn test_gives_a_row_for_each_program_as_csv() {
    let [good, wrong] = write_files(
        "rows",
        [("good.tm", b"0 * * r halt-accept"), ("wrong.tm", b"0 * * r halt-reject")],
    );
    let (code, text, _) =
        call(&["test", &good, &wrong, "=1+1", "--cases", "-", "--csv"], "a,accept");
    let rows: Vec<_> = text.lines().collect();
    assert_eq!((code, rows.len(), rows[0]), (1, 4, "\u{feff}file,passed,failed,first problem"));
    assert!(
        rows[1].ends_with(",1,0,") && rows[2].contains(",0,1,\"line 1, `a`: rejected"),
        "{text}"
    );
    assert!(rows[2].ends_with("; expected acceptance\""), "{text}");
    assert!(rows[3].starts_with("'=1+1,0,1,\"cannot run: "), "{text}");
}

#[test]
fn test_takes_the_files_under_a_folder() {
    let accepts = &b"0 * * r halt-accept"[..];
    write_files("handed-in/Lee, Max", [("b.tm", accepts), (".hidden", b"")]);
    let [_, table] = write_files("handed-in", [("z.tm", accepts), ("tests.csv", b"a,accept")]);
    let folder = table.strip_suffix("/tests.csv").unwrap();
    let (code, text, _) = call(&["test", folder, "--cases", &table], "");
    let wanted =
        "/Lee, Max/b.tm: 1 of 1 passed\n/z.tm: 1 of 1 passed\n\n2 of 2 programs had no failure\n";
    assert_eq!((code, &*text.replace(folder, "").replace('\\', "/")), (0, wanted));
    let [hidden] = write_files("nothing-handed-in", [(".hidden", b"")]);
    let (code, _, message) =
        call(&["test", hidden.strip_suffix(".hidden").unwrap(), "--cases", &table], "");
    assert!(code == 2 && message.contains("holds no program"), "{message}");
}

#[test]
fn test_takes_the_settings_of_run_and_refuses_an_unclear_table() {
    let [guess] = write_files("settings", [("guess.txt", b"go a b r halt\ngo a a r stuck")]);
    let args = ["test", &guess, "--cases", "-", "-l", "morphett", "--start", "go"];
    assert_eq!(call(&args, "a accept").0, 1);
    let (code, text, _) = call(&[&args[..], &["--nondeterministic"]].concat(), "a accept");
    assert!(code == 0 && text.contains("pass  line 1, `a`: accepted in state `halt`"), "{text}");
    let (code, text, _) = call(&args, "a\n\x1b");
    assert!(
        code == 0 && text.contains("2 run, with nothing expected") && text.contains('␛'),
        "{text}"
    );
    let (code, _, message) = call(&args, "a,b\nb,a,b");
    assert!(code == 2 && message.contains("<stdin>: line 2"), "{message}");
    assert_eq!(call(&["test", "-", "--cases", "-"], SHOUT).0, 2);
}
