//! What a machine's table shows, and the exact text that each kind of edit writes.

use turingdeck::{
    Language::{self, *},
    unstable::{MachineEdit, MachineTable, RuleText, TableRequest, WrittenMachine},
};

fn machine(language: Language, source: &str) -> WrittenMachine {
    WrittenMachine::new(source, &language.into(), 0).unwrap()
}

fn table(machine: &WrittenMachine) -> MachineTable {
    machine.table(&TableRequest { row_count: 100, ..TableRequest::default() })
}

/// A rule for one tape, from its five words.
fn rule(words: &str) -> RuleText {
    let [state, read, write, way, next] =
        words.split(' ').map(String::from).collect::<Vec<_>>().try_into().unwrap();
    RuleText { state, reads: vec![read], writes: vec![write], moves: vec![way], next }
}

fn add(words: &str) -> MachineEdit {
    MachineEdit::AddRule { rule: rule(words) }
}

/// The text after an edit, or the refusal. A `‸` in `source` marks the rule that `edit` is given.
fn edited(language: Language, source: &str, edit: impl Fn(usize) -> MachineEdit) -> String {
    let outcome =
        machine(language, &source.replace('‸', "")).edit(&edit(source.find('‸').unwrap_or(0)));
    outcome.map_or_else(|refusal| refusal.to_string(), |edited| edited.machine.text().into())
}

fn change(language: Language, source: &str, words: &str) -> String {
    edited(language, source, |at| MachineEdit::ChangeRule { at, rule: rule(words) })
}

/// The row of `state`, with a cell as `write move next`, and `via` after a rule from another cell.
fn cells(table: &MachineTable, state: &str) -> Vec<String> {
    let row = table.rows.iter().find(|row| row.state == state).unwrap();
    let shown = row.cells.iter().map(|cell| match cell {
        Some(cell) => {
            let via = cell.via.as_ref().map(|via| format!(" via {via}")).unwrap_or_default();
            format!("{} {} {}{via}", cell.text.writes[0], cell.text.moves[0], cell.text.next)
        }
        None => "-".into(),
    });
    shown.collect()
}

fn reads(table: &MachineTable) -> Vec<&str> {
    table.columns.iter().map(|column| &*column.read).collect()
}

const TAU: &str =
    "symbols = x, a  # two\nstart = go\n---\ngo {\n  a = a, R, go  # on\n  _ = x, S, HALT\n}\n";

#[test]
fn a_class_is_one_rule_and_its_symbols_show_what_it_does() {
    let table = table(&machine(Tur, "0 a x R 0\n0 \"a-c\" 'u R 0\n0 '. '= L H"));
    assert_eq!(reads(&table), ["a", "b", "c", "x", "blank", "\"a-c\"", "any"]);
    let expected = [
        "x R 0",
        "B R 0 via \"a-c\"",
        "C R 0 via \"a-c\"",
        "x L H via any",
        "blank L H via any",
        "'u R 0",
        "same L H",
    ];
    assert_eq!(cells(&table, "0"), expected);
    assert_eq!(table.states, ["0", "H"]);
}

#[test]
fn scriptur_shows_characters_with_their_codes() {
    let table = table(&machine(ScripTur, "(97, 32, 3, 0) (10, 0, -1, 1)"));
    let columns: Vec<_> =
        table.columns.iter().map(|column| (&*column.read, column.code.unwrap())).collect();
    assert_eq!(columns, [("#10", 10), ("space", 32), ("a", 97), ("blank", 0)]);
    assert_eq!(cells(&table, "1"), ["blank L 1", "-", "space +3 0", "-"]);
}

#[test]
fn several_tapes_and_choice_are_listed_by_state() {
    let two_tapes = table(&machine(Tms, "init: s\naccept: t\ns,a,_\nt,a,a,>,-"));
    assert!(!two_tapes.is_grid && two_tapes.rows[0].rules[0].text.reads == ["a", "blank"]);
    let choice = machine(Jflap, "")
        .edit(&add("q0 a a R q0"))
        .unwrap()
        .machine
        .edit(&add("q0 a b L q0"))
        .unwrap();
    let choice = table(&choice.machine);
    assert!(!choice.is_grid && choice.rows[0].rules.len() == 2);
}

#[test]
fn a_script_has_a_table_for_each_run() {
    let script = "TAPE [0]\na 01XH INIT\nRUN\nWIPE\na 10Xb INIT\nb 00XH\nRUN\nREAD";
    let second = WrittenMachine::new(script, &TuringLang.into(), 1).unwrap();
    assert_eq!(
        (table(&second).runs, cells(&table(&second), "a")),
        (2, vec!["-".into(), "0 S b".into()])
    );
    assert_eq!(table(&machine(TuringLang, script)).states, ["a", "H"]);
    let edited = second.edit(&add("a 0 1 R a")).unwrap();
    assert_eq!(edited.machine.text(), script.replace("10Xb", "10Xb 01Ra"));
}

#[test]
fn a_program_with_errors_shows_what_can_be_read() {
    let faulty = machine(Tau, "symbols = x\nstart = a\n---\na { x = x, R, b }\nb { x = x, UP }");
    assert_eq!(
        (cells(&table(&faulty), "a")[0].as_str(), faulty.faulty_states()),
        ("x R b", vec!["b".into()])
    );
    assert_eq!(machine(Tur, "0 a b R 1\n1 a b R 0\n0 c d ? 0").faulty_states(), ["0"]);
}

#[test]
fn a_new_rule_follows_the_style_around_it() {
    let cases = [
        (Tau, TAU, "go x a L go", TAU.replace("  _ =", "  x = a, L, go\n  _ =")),
        (Tur, "0abR00ccR0", "0 b a L 0", "0abR00ccR00baL0".into()),
        (Tur, "0 '. '= > 0", "0 a _ L halt", "0 a '_ < H\n0 '. '= > 0".into()),
        (
            Morphett,
            "0     a b R next ; why\n",
            "next blank a L 0",
            "0     a b R next ; why\nnext  _ a L 0\n".into(),
        ),
        (ScripTur, "(97,98,1,1)", "1 b a -2 3", "(97,98,1,1) (98,97,-2,3)\n\n\n".into()),
        (
            Tms,
            "init: s\naccept: t\n\ns, a\nt, b, >\n",
            "s b a L s",
            "init: s\naccept: t\n\ns, a\nt, b, >\n\ns, b\ns, a, <\n".into(),
        ),
        (Bbchallenge, "1RB---_1LA---", "B 1 2 R C", "1RB------_1LA2RC---_---------".into()),
    ];
    for (language, source, words, expected) in cases {
        assert_eq!(edited(language, source, |_| add(words)), expected);
    }
}

#[test]
fn a_change_touches_only_its_fields() {
    assert_eq!(
        change(Tau, &TAU.replace("a = a", "‸a = a"), "go a a L HALT"),
        TAU.replace("R, go", "L, HALT")
    );
    assert_eq!(change(Tur, "‸0 a b H", "0 a c S H"), "0 a c H");
    assert_eq!(change(Tur, "‸0 a b H", "0 a b R H"), "0 a b R H");
    let yaml = "blank: ' '\nstart state: s\ntable:\n  s:\n    ‸a:  # why\n      R: s\n";
    assert_eq!(
        change(TuringmachineIo, yaml, "s a b L s"),
        yaml.replace('‸', "").replace("R: s", "write: b\n      L: s")
    );
}

#[test]
fn a_state_is_renamed_even_while_the_program_has_errors() {
    let rename = |language, source, name: &str, to: &str| {
        edited(language, source, |_| MachineEdit::RenameState { name: name.into(), to: to.into() })
    };
    assert_eq!(rename(Tau, TAU, "go", "walk"), TAU.replace("go", "walk"));
    let unfinished = "symbols = a, b\nstart = q0\n---\nq0 {\n  a = a, R, q0\n}";
    assert_eq!(rename(Tau, unfinished, "q0", "s"), unfinished.replace("q0", "s"));
    let unnamed = "<structure><type>turing</type><state id='3'><initial/></state></structure>";
    assert_eq!(rename(Jflap, unnamed, "q3", "a<b"), unnamed.replace("'3'", "'3' name=\"a&lt;b\""));
    assert!(rename(Morphett, "0 a a r s\ns a a r t", "s", "t").contains("already a state `t`"));
    assert!(rename(Morphett, "0 a a r 0", "0", "t").contains("in which the run starts"));
}

#[test]
fn turs_wildcard_pops_the_stack_where_it_is_written() {
    assert_eq!(change(Tur, "‸0 a '. R 0", "0 b '. L 0"), "0 b '. L 0");
    assert_eq!(change(Morphett, "‸0 * a r 0", "0 * * R 0"), "0 * * r 0");
}

#[test]
fn a_rule_that_never_fires_is_listed_so_that_it_can_be_removed() {
    let table = table(&machine(Tur, "0 '. '= R 0\n0 a b L 0"));
    assert_eq!((table.is_grid, table.rows[0].rules.len()), (false, 2));
}

#[test]
fn an_error_on_a_rules_second_line_marks_the_rules_own_state() {
    let source = "init: a\naccept: c\n\na,0\nb,1,>\n\nb,0\nc,1,Q\n\nb,1\nc,1,>\n";
    assert_eq!(machine(Tms, source).faulty_states(), ["b"]);
}

#[test]
fn an_empty_document_has_no_errors() {
    assert!(table(&machine(Tau, "")).rows.iter().all(|row| !row.has_error));
}

#[test]
fn a_tau_state_accepts_only_as_the_end_state() {
    let accepts = |source: &str| table(&machine(Tau, source)).rows.iter().any(|row| row.accepts);
    assert!(!accepts(&TAU.replace("go", "accept")));
    assert!(accepts(&TAU.replace("HALT", "accept").replace("---", "end = accept\n---")));
}

#[test]
fn the_books_are_kept() {
    let expected = TAU.replace("x, a ", "x, a, b ").replace("  _ =", "  b = x, R, back\n  _ =")
        + "\nback {\n}\n";
    assert_eq!(edited(Tau, TAU, |_| add("go b x R back")), expected);
    assert_eq!(
        edited(TuringLang, "TAPE [0]\nRUN", |_| add("s 0 x R H")),
        "ALPHABET [01x]\nTAPE [0]\ns 0xRH INIT\nRUN"
    );
    let remove = |name: &'static str| move |_| MachineEdit::RemoveState { name: name.into() };
    assert_eq!(
        edited(ScripTur, "(1,1,1,3) (2,2,1,2)\n(1,1,1,1)\n(1,1,1,3)", remove("2")),
        "(1,1,1,2)\n(1,1,1,2)"
    );
    assert_eq!(edited(Bbchallenge, "1RB1LC_1LA1RZ_0RC1LA", remove("B")), "---1LB_0RB1LA");
}

#[test]
fn a_rule_for_one_symbol_beats_the_general_rule() {
    let yaml = "blank: ' '\nstart state: s\ntable:\n  s:\n    [0, 1, 2]: R\n";
    assert_eq!(
        edited(TuringmachineIo, yaml, |_| add("s 1 0 L s")),
        yaml.replace("1, 2]: R", "2]: R\n    1: {write: 0, L}")
    );
    let any = machine(Jflap, "").edit(&add("q0 any same R q0")).unwrap().machine;
    let table = table(&any.edit(&add("q0 a b L q0")).unwrap().machine);
    assert!(table.is_grid && cells(&table, "q0")[..2] == ["b L q0", "b R q0 via !a"]);
}

#[test]
fn what_a_language_cannot_say_is_refused_with_one_that_can() {
    let yaml = "blank: ' '\nstart state: s\ntable:\n  s:\n";
    let refusals = [
        (
            edited(TuringmachineIo, yaml, |_| add("s a a S s")),
            "cannot stay in place in turingmachine.io; it can in tau",
        ),
        (edited(Tau, TAU, |_| add("go x x +2 go")), "ScripTur has longer moves"),
        (
            edited(Tau, TAU, |_| add("go a x L go")),
            "already has a rule for `a`, and tau has no choice between rules; JFLAP has",
        ),
        (edited(Tms, "", |_| add("q0 any same R q0")), "no rule for any symbol; morphett has one"),
        (edited(Morphett, "", |_| add("0 one two R 0")), "a symbol in tau can"),
        (
            edited(Tur, "0 a b R 1", |_| MachineEdit::SetStart { name: "1".into() }),
            "tau lets you choose",
        ),
        (
            edited(Tau, TAU, |_| MachineEdit::SetAccepting { name: "go".into(), accepts: true }),
            "as `yes` or `no`, or use JFLAP",
        ),
        (
            edited(Tur, "0 a b R 1", |_| MachineEdit::SetAccepting {
                name: "1".into(),
                accepts: true,
            }),
            "JFLAP can",
        ),
        (
            edited(Tau, TAU, |_| MachineEdit::AddSymbol { name: "b, c".into() }),
            "one symbol at a time",
        ),
    ];
    for (refusal, words) in refusals {
        assert!(refusal.contains(words), "{refusal}");
    }
}

#[test]
fn jflap_keeps_its_blocks_and_takes_positions() {
    let inner = "<inc><state id=\"0\"><initial/></state><transition><from>0</from><to>0</to><read>1</read></transition></inc>";
    let source = format!(
        "<structure><type>turing</type><automaton><block id=\"0\" name=\"add\"><tag>inc</tag><initial/></block>\
         <state id=\"1\" name=\"old\"/>{inner}</automaton></structure>"
    );
    let mut machine = machine(Jflap, &source);
    assert_eq!(table(&machine).states, ["add", "old"]);
    let positions = vec![("add".into(), [70, 80]), ("done".into(), [300, 90])];
    for edit in [
        add("add blank x S done"),
        MachineEdit::RemoveState { name: "old".into() },
        MachineEdit::PlaceStates { positions },
    ] {
        machine = machine.edit(&edit).unwrap().machine;
    }
    let text = machine.text();
    assert!(
        text.contains(inner)
            && text.contains("<x>70</x><y>80</y>")
            && text.contains("<x>300</x><y>90</y>"),
        "{text}"
    );
    let mut options = turingdeck::RunOptions::default();
    options.input = Some("11".into());
    assert_eq!(
        turingdeck::run(&turingdeck::parse(text, &Jflap.into()), &options).output.as_deref(),
        Some("x")
    );
}
